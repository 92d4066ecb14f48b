import { createRouter, createWebHashHistory } from 'vue-router';
import { InputError, message } from '../shared/messages/message.ts';
import { t } from '../shared/messages/translate.ts';
import { planOfDay } from '../shared/storage/plan-list.ts';
import { call } from './api.ts';
import PlanShell from './PlanShell.vue';
import { SCREENS } from './screens/index.ts';
import NewPlanScreen from './screens/new-plan/NewPlanScreen.vue';
import PlansScreen from './screens/plans/PlansScreen.vue';
import CouncilScreen from './screens/print/CouncilScreen.vue';
import PrintScreen from './screens/print/PrintScreen.vue';
import ReportScreen from './screens/print/ReportScreen.vue';
import StatementsScreen from './screens/print/StatementsScreen.vue';
import { useApp } from './stores/app.ts';
import { useClock } from './stores/clock.ts';
import { useNotices } from './stores/notices.ts';
import { usePlan } from './stores/plan.ts';
import { useRuns } from './stores/runs.ts';

/** Nobody has asked for a screen, as at a start of the app. The router gives the address one as soon as it exists. */
let isStart = location.hash === '';
let navigations = 0;
/** Plans open in turn, so that a slow one does not take the place of one that was asked for after it. */
let opening: Promise<unknown> = Promise.resolve();

export const router = createRouter({
  history: createWebHashHistory(),
  routes: [
    { path: '/', name: 'plans', component: PlansScreen },
    { path: '/new', name: 'new', component: NewPlanScreen },
    {
      path: '/plans/:id(\\d+)',
      name: 'plan',
      component: PlanShell,

      children: [
        ...SCREENS,
        { name: 'print', component: PrintScreen },
        { name: 'statements', component: StatementsScreen },
        { name: 'report', component: ReportScreen },
        { name: 'council', component: CouncilScreen },
      ].map(({ name, component }) => ({
        path: name,
        name,
        component,
      })),
    },
    { path: '/:unknown(.*)', redirect: '/' },
  ],
});

router.beforeEach(async (to, from) => {
  const [plans, navigation] = [usePlan(), ++navigations];
  if (isStart) {
    isStart = false;
    const today = planOfDay(await call('plans.list', {}).catch(() => []), useClock().today);
    // A loss of data is told on the list of plans.
    if (today && !useApp().about?.loss && navigation === navigations)
      return { name: 'roster', params: { id: today.id } };
  }
  await plans.saved();
  if (plans.saveState === 'failed' && to.params.id !== from.params.id) {
    const run = (): unknown => (plans.abandon(), router.push(to));
    useNotices().fail(new InputError(message('fault.unsaved')), { label: t('fault.leaveUnsaved'), run });
    return false;
  }
  if (!to.params.id) return true;
  const id = Number(to.params.id);
  const opened = opening.then(async () => {
    if (to.params.id === from.params.id && plans.id === id) return;
    useNotices().clear();
    await plans.open(id);
    await useRuns().open(id);
  });
  opening = opened.catch(() => undefined);
  try {
    await opened;
  } catch (error) {
    useNotices().fail(error);
    return { name: 'plans' };
  }
  return to.name !== 'plan' || { name: plans.draft ? 'roster' : 'optimize', params: { id } };
});

// The router hears of other addresses only after its first navigation, which opens a whole plan.
let asked: string | undefined;
const listening = new AbortController();
addEventListener('hashchange', () => (asked = location.hash.slice(1)), { signal: listening.signal });
void router.isReady().then(async () => {
  listening.abort();
  if (asked) await router.replace(asked);
});
