import {
  Activity,
  ArrowDownUp,
  CalendarDays,
  CalendarOff,
  ChartColumn,
  Clock,
  History,
  Play,
  Repeat,
  Scale,
  ShieldCheck,
  SlidersHorizontal,
  Table2,
  TreePalm,
  Users,
  UsersRound,
  Wrench,
} from '@lucide/vue';
import { createRouter, createWebHashHistory } from 'vue-router';
import PlanShell from './PlanShell.vue';
import AbsencesScreen from './screens/absences/AbsencesScreen.vue';
import ComplianceScreen from './screens/compliance/ComplianceScreen.vue';
import DatesScreen from './screens/dates/DatesScreen.vue';
import NewPlanScreen from './screens/new-plan/NewPlanScreen.vue';
import OptimizeScreen from './screens/optimize/OptimizeScreen.vue';
import PlansScreen from './screens/plans/PlansScreen.vue';
import PrioritiesScreen from './screens/priorities/PrioritiesScreen.vue';
import RosterScreen from './screens/roster/RosterScreen.vue';
import RulesScreen from './screens/rules/RulesScreen.vue';
import ShiftsScreen from './screens/shifts/ShiftsScreen.vue';
import StatisticsScreen from './screens/statistics/StatisticsScreen.vue';
import TeamScreen from './screens/team/TeamScreen.vue';
import { useNotices } from './stores/notices.ts';
import { usePlan } from './stores/plan.ts';
import { useRuns } from './stores/runs.ts';
import ChangesScreen from './screens/changes/ChangesScreen.vue';
import PatternsScreen from './screens/patterns/PatternsScreen.vue';
import VersionsScreen from './screens/versions/VersionsScreen.vue';
import FilesScreen from './screens/files/FilesScreen.vue';
import PrintScreen from './screens/print/PrintScreen.vue';
import StaffingScreen from './screens/staffing/StaffingScreen.vue';
import StressScreen from './screens/stress/StressScreen.vue';
import VacationsScreen from './screens/vacations/VacationsScreen.vue';
import { InputError, message } from '../shared/messages/message.ts';
import { t } from '../shared/messages/translate.ts';

const SCREENS = [
  { name: 'dates', section: 'inputs', icon: CalendarDays, component: DatesScreen },
  { name: 'team', section: 'inputs', icon: Users, component: TeamScreen },
  { name: 'shifts', section: 'inputs', icon: Clock, component: ShiftsScreen },
  { name: 'rules', section: 'inputs', icon: Scale, component: RulesScreen },
  { name: 'patterns', section: 'inputs', icon: Repeat, component: PatternsScreen },
  { name: 'absences', section: 'inputs', icon: CalendarOff, component: AbsencesScreen },
  { name: 'priorities', section: 'inputs', icon: SlidersHorizontal, component: PrioritiesScreen },
  { name: 'optimize', section: 'results', icon: Play, component: OptimizeScreen },
  { name: 'roster', section: 'results', icon: Table2, component: RosterScreen },
  { name: 'changes', section: 'results', icon: Wrench, component: ChangesScreen },
  { name: 'versions', section: 'results', icon: History, component: VersionsScreen },
  { name: 'statistics', section: 'results', icon: ChartColumn, component: StatisticsScreen },
  { name: 'compliance', section: 'results', icon: ShieldCheck, component: ComplianceScreen },
  { name: 'files', section: 'results', icon: ArrowDownUp, component: FilesScreen },
  { name: 'vacations', section: 'ahead', icon: TreePalm, component: VacationsScreen },
  { name: 'staffing', section: 'ahead', icon: UsersRound, component: StaffingScreen },
  { name: 'stress', section: 'ahead', icon: Activity, component: StressScreen },
] as const;

export type Screen = Omit<(typeof SCREENS)[number], 'component'>;

export const router = createRouter({
  history: createWebHashHistory(),
  routes: [
    { path: '/', name: 'plans', component: PlansScreen },
    { path: '/new', name: 'new', component: NewPlanScreen },
    {
      path: '/plans/:id(\\d+)',
      name: 'plan',
      component: PlanShell,
      props: { screens: SCREENS },
      children: [...SCREENS, { name: 'print', component: PrintScreen }].map(({ name, component }) => ({
        path: name,
        name,
        component,
      })),
    },
    { path: '/:unknown(.*)', redirect: '/' },
  ],
});

router.beforeEach(async (to, from) => {
  const plans = usePlan();
  await plans.saved();
  if (plans.saveState === 'failed' && to.params.id !== from.params.id) {
    const run = (): unknown => (plans.abandon(), router.push(to));
    useNotices().fail(new InputError(message('fault.unsaved')), { label: t('fault.leaveUnsaved'), run });
    return false;
  }
  if (!to.params.id) return true;
  const id = Number(to.params.id);
  if (to.params.id !== from.params.id) {
    try {
      useNotices().clear();
      await plans.open(id);
      await useRuns().open(id);
    } catch (error) {
      useNotices().fail(error);
      return { name: 'plans' };
    }
  }
  return to.name !== 'plan' || { name: plans.draft ? 'roster' : 'optimize', params: { id } };
});
