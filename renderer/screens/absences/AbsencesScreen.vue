<script setup lang="ts">
import { Eraser, MousePointer2, Settings2, TriangleAlert } from '@lucide/vue';
import { computed, reactive, ref, shallowRef, watch } from 'vue';
import { say, t } from '../../../shared/messages/translate.ts';
import { absenceKindsOf, absenceName } from '../../../shared/plan/hours/absence-kinds.ts';
import { codeOf, nameOf } from '../../../shared/plan/names.ts';
import { describeOverbooking } from '../../../shared/planning/vacations.ts';
import { formatHours } from '../../../shared/report/sentences.ts';
import { entriesByCell } from '../../../shared/report/verdict/cell-notes.ts';
import DateField from '../../components/fields/DateField.vue';
import HoursField from '../../components/fields/HoursField.vue';
import SegmentedControl from '../../components/fields/SegmentedControl.vue';
import SelectField from '../../components/fields/SelectField.vue';
import AppDialog from '../../components/frames/AppDialog.vue';
import EmptyState from '../../components/frames/EmptyState.vue';
import ScreenFrame from '../../components/frames/ScreenFrame.vue';
import DayGrid from '../../grid/DayGrid.vue';
import GridCell from '../../grid/GridCell.vue';
import ZoomControl from '../../grid/ZoomControl.vue';
import { cellView, lookOf, type CellView, type Position, type Zoom } from '../../grid/cells.ts';
import { linkTo, useLinkedSelection } from '../../grid/use-linked-selection.ts';
import { usePlan } from '../../stores/plan.ts';
import { isOverdrawn, useLeave } from '../hours/use-leave.ts';
import EmployeeDialog from '../team/EmployeeDialog.vue';
import EntryList from './EntryList.vue';
import KindsDialog from './KindsDialog.vue';
import { kindOf, painting, sickDaysUnder, type Brush, type Tool } from './brush.ts';
import { useSeasons } from './use-seasons.ts';

const STRENGTHS = [
  { value: 1, key: 'normal' },
  { value: 3, key: 'strong' },
  { value: 10, key: 'vital' },
] as const;

const plans = usePlan();
const zoom = ref<Zoom>('month');
const selection = useLinkedSelection();
const brush = reactive<Brush>({
  tool: 'look',
  when: 'day',
  hours: '12:00-18:00',
  weight: 1,
  repeat: false,
  until: plans.plan.end,
});
const entries = computed(() => entriesByCell(plans.problem));
const entriesAt = ({ employee, day }: Position): ReturnType<typeof entries.value.get> =>
  entries.value.get(employee * plans.problem.calendar.days + day);
const cellAt = (position: Position): CellView => cellView(plans.problem.context, position, entriesAt(position));
const editsKinds = ref(false);
const detailed = ref<number>();
const { leave, totals } = useLeave(
  () => selection.value?.focus.day,
  (employee) => (detailed.value = employee),
);
const overdrawn = computed(() =>
  plans.plan.employees.filter((_, one) => leave.value[one] && isOverdrawn(leave.value[one])).map(nameOf),
);
const { footer, overbooked, lastTurnsAt } = useSeasons();
const tools = computed((): { value: Tool; label: string }[] => [
  { value: 'look', label: t('brush.look') },
  ...absenceKindsOf(plans.plan).map((kind) => ({
    value: `absence:${kind}` as const,
    label: absenceName(plans.plan, kind),
  })),
  ...(['work', 'free', 'erase'] as const).map((value) => ({ value, label: t(`brush.${value}`) })),
]);
watch(tools, () => tools.value.some(({ value }) => value === brush.tool) || (brush.tool = 'look'));
const isWish = computed(() => brush.tool === 'work' || brush.tool === 'free');
const times = computed(() => [
  { value: 'day', label: t('brush.wholeDay') },
  ...plans.plan.shifts.map((shift) => ({
    value: `shift:${shift.id}`,
    label: t(isWish.value ? 'brush.shift' : 'brush.shiftHours', {
      shift: codeOf(shift),
      hours: formatHours(shift.hours),
    }),
  })),
  { value: 'hours', label: t('brush.otherHours') },
]);

/** A stroke that waits for the user's word, because it would paint over sickness. */
const asking = shallowRef<{ tool: Tool; sickDays: number }>();

function apply(tool: Tool, isConfirmed = false): void {
  const area = selection.value;
  asking.value = undefined;
  if (!area || tool === 'look') return;
  const sickDays = isConfirmed ? 0 : sickDaysUnder(plans.problem.context, { ...brush, tool }, area);
  if (sickDays > 0) asking.value = { tool, sickDays };
  else void plans.run(painting(plans.problem.context, { ...brush, tool }, area));
}
</script>

<template>
  <ScreenFrame :title="t('screen.absences')" :lead="t('absences.lead')" fill>
    <template #status
      ><span v-if="overdrawn.length > 0" class="badge warn" role="status"
        ><TriangleAlert />{{
          t('leave.overdrawn', {
            names: overdrawn.length > 3 ? t('team.count', { count: overdrawn.length }) : overdrawn,
          })
        }}</span
      ><RouterLink
        v-if="overbooked.length > 0"
        class="badge warn"
        :to="linkTo('absences', plans.problem.calendar.within(overbooked[0].from, overbooked[0].to))"
        ><TriangleAlert />{{ say(describeOverbooking(overbooked[0]))
        }}{{ overbooked.length > 1 ? ` (+${overbooked.length - 1})` : '' }}</RouterLink
      ></template
    >
    <template #actions
      ><button @click="editsKinds = true"><Settings2 />{{ t('kinds.title') }}</button><ZoomControl v-model="zoom"
    /></template>
    <EmptyState v-if="plans.plan.employees.length === 0" :title="t('team.none')" :text="t('fault.noPeople')">
      <RouterLink class="button primary" :to="{ name: 'team' }">{{ t('screen.team') }}</RouterLink>
    </EmptyState>
    <template v-else>
      <div class="row">
        <SegmentedControl v-slot="{ value }" v-model="brush.tool" :label="t('brush.label')" :options="tools">
          <MousePointer2 v-if="value === 'look'" />
          <Eraser v-else-if="value === 'erase'" />
          <GridCell
            v-else
            class="swatch"
            aria-hidden="true"
            bare
            :view="
              value === 'work' || value === 'free'
                ? { wish: { work: value === 'work', unmet: false } }
                : { absence: lookOf(plans.plan, kindOf(value)) }
            "
          />
        </SegmentedControl>
      </div>
      <div class="row options">
        <template v-if="brush.tool !== 'look'">
          <template v-if="brush.tool !== 'erase'">
            <SelectField :value="brush.when" :label="t('brush.when')" :options="times" @update="brush.when = $event" />
            <HoursField
              v-if="brush.when === 'hours'"
              :value="brush.hours"
              :label="t('shifts.hours')"
              required
              @update="brush.hours = $event"
            />
            <SelectField
              v-if="isWish"
              :value="brush.weight"
              :label="t('brush.strength')"
              :options="STRENGTHS.map(({ value, key }) => ({ value, label: t(`brush.${key}`) }))"
              @update="brush.weight = $event"
            />
          </template>
          <label class="check"><input v-model="brush.repeat" type="checkbox" />{{ t('brush.repeat') }}</label>
          <DateField
            v-if="brush.repeat"
            :value="brush.until"
            :label="t('brush.until')"
            :min="plans.plan.start"
            @update="brush.until = $event"
          />
        </template>
        <span class="muted small push">{{ t('absences.keys') }}</span>
      </div>
      <DayGrid
        v-model:selection="selection"
        :context="plans.problem.context"
        :label="t('screen.absences')"
        :zoom="zoom"
        :cell-at="cellAt"
        :totals="totals"
        :footer="footer"
        bare
        @stroke="apply(brush.tool)"
        @keydown.enter.space.prevent="apply(brush.tool)"
        @keydown.delete.prevent="apply('erase')"
      />
      <EntryList
        :position="selection?.focus"
        :entries="selection && entriesAt(selection.focus)"
        :turns="selection && lastTurnsAt(selection.focus)"
        :leave="selection && leave[selection.focus.employee]"
      />
    </template>
    <AppDialog
      v-if="asking"
      :title="t('overSick.title', { count: asking.sickDays })"
      :lead="t(asking.tool === 'absence:vacation' ? 'overSick.vacation' : 'overSick.lead')"
      @close="asking = undefined"
    >
      <template #actions
        ><button @click="asking = undefined">{{ t('action.cancel') }}</button
        ><button class="primary" @click="apply(asking.tool, true)">{{ t('overSick.do') }}</button></template
      ></AppDialog
    >
    <KindsDialog v-if="editsKinds" @close="editsKinds = false" />
    <EmployeeDialog v-if="detailed !== undefined" :index="detailed" @close="detailed = undefined" />
  </ScreenFrame>
</template>

<style scoped>
.swatch {
  width: 24px;
  height: 20px;
  margin-left: -4px;
  overflow: hidden;
  border-radius: 4px;
}
.options {
  flex: none;
  min-height: 30px;
}
</style>
