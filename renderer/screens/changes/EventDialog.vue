<script setup lang="ts">
import { computed, reactive, watch } from 'vue';
import { isHard } from '../../../shared/constraints/score.ts';
import { Trial } from '../../../shared/constraints/trial.ts';
import { lastDayOf } from '../../../shared/editing/chain/reach.ts';
import { applyEvents, type PlanEvent } from '../../../shared/editing/events.ts';
import { formatDate, formatDates, say, t } from '../../../shared/messages/translate.ts';
import { pinsOf, UNSET } from '../../../shared/plan/duties/stretches.ts';
import { absenceKindsOf, absenceName } from '../../../shared/plan/hours/absence-kinds.ts';
import { codeOf, nameOf, rowNames } from '../../../shared/plan/names.ts';
import { changeLists } from '../../../shared/report/change-lists.ts';
import { formatHours } from '../../../shared/report/sentences.ts';
import { describeBreach } from '../../../shared/report/verdict/breaches.ts';
import { addDays, daysBetween, latest, type IsoDate } from '../../../shared/time/dates.ts';
import CheckList from '../../components/fields/CheckList.vue';
import DateField from '../../components/fields/DateField.vue';
import FormField from '../../components/fields/FormField.vue';
import NumberField from '../../components/fields/NumberField.vue';
import SelectField from '../../components/fields/SelectField.vue';
import AppDialog from '../../components/frames/AppDialog.vue';
import { useChanges, type NextStep } from '../../stores/changes.ts';
import { useClock } from '../../stores/clock.ts';
import { useNeighbours } from '../../stores/neighbours.ts';
import { usePast } from '../../stores/past.ts';
import { usePlan } from '../../stores/plan.ts';
import { eventOf, FIELDS, type EventForm, type EventKind } from './event-form.ts';

const props = defineProps<{ kind: EventKind; preset?: Partial<EventForm> }>();
const emit = defineEmits<{ close: []; add: [event: PlanEvent, next: NextStep] }>();
const { plan } = usePlan();
const neighbours = useNeighbours();

const { today } = useClock();
const isGoingOn = plan.start <= today && (today <= plan.end || !!plan.linked?.next);
// Days that have been worked cannot be swapped any more.
const { firstOpen } = usePast();
const soonest = props.kind !== 'swap' ? plan.start : today > plan.end && isGoingOn ? today : firstOpen;
const first = latest(isGoingOn ? today : plan.start, soonest);
const lastDay = computed(() => (neighbours.next?.work.plan ?? plan).end);
const form = reactive<EventForm>({
  ...{
    employee: '',
    partner: '',
    reason: 'sick',
    vacation: 'add',
    wish: 'free',
  },
  ...{
    shift: plan.shifts[0]?.id ?? '',
    heads: 1,
    name: '',
    fte: 100,
    type: plan.shiftTypes[0]?.id ?? '',
    from: first,
    to: first,
  },
  licenses: plan.shiftTypes.map(({ id }) => id),
  ...{ joins: first, licensedFrom: first, last: first, backFrom: '', backTo: '' },
  ...props.preset,
});
const fields: readonly (keyof EventForm)[] = FIELDS[props.kind];
const people = [
  { value: '', label: t('import.choose') },
  ...rowNames(plan.employees).map((label, i) => ({ value: plan.employees[i].id, label })),
];
/** The further dates, and how early each may be. */
const EARLIEST: Partial<Record<keyof EventForm, () => IsoDate>> = {
  joins: () => plan.start,
  licensedFrom: () => form.joins,
  last: () => plan.start,
  backFrom: () => soonest,
  backTo: () => form.backFrom,
};
const types = plan.shiftTypes.map((type) => ({ value: type.id, label: nameOf(type) }));
// One that has been taken is corrected where it was entered.
const vacations = computed(() =>
  plan.absences.filter(
    ({ employee, kind, to }) => employee === form.employee && kind === 'vacation' && to >= firstOpen,
  ),
);

const choices = computed((): Partial<Record<keyof EventForm, { value: string; label: string }[]>> => ({
  employee: people,
  partner: people,
  reason: [...new Set(['sick', ...absenceKindsOf(plan)])]
    .filter((kind) => kind !== 'vacation')
    .map((value) => ({ value, label: absenceName(plan, value) })),
  vacation: [
    { value: 'add', label: t('eventField.addVacation') },
    ...(['move', 'cancel'] as const).flatMap((action) =>
      vacations.value.flatMap(({ from, to, hours }, i) => {
        const dates = [formatDates(from, to), ...(hours ? [formatHours(hours)] : [])].join(', ');
        return hours && action === 'move'
          ? []
          : { value: `${action} ${i}`, label: t(`eventField.${action}Vacation`, { dates }) };
      }),
    ),
  ],
  wish: [
    { value: 'free', label: t('wish.free') },
    { value: 'work', label: t('wish.work') },
    ...plan.shifts.flatMap((shift) => [
      { value: `work ${shift.id}`, label: t('wish.shift', { shift: codeOf(shift) }) },
      { value: `free ${shift.id}`, label: t('wish.notShift', { shift: codeOf(shift) }) },
    ]),
  ],
  shift: plan.shifts.map((shift) => ({ value: shift.id, label: codeOf(shift) })),
  type: types,
}));

const isReady = computed(
  () =>
    (['name', 'employee', 'partner'] as const).every((field) => form[field] || !fields.includes(field)) &&
    (props.kind !== 'swap' || form.employee !== form.partner),
);

/** What a swap would break, before anything is done about it. */
const effect = computed(() => {
  if (props.kind !== 'swap' || !isReady.value) return undefined;
  const events = [eventOf('swap', form, [])];
  const { problem, grid } = neighbours.spanning(lastDayOf(events));
  const { swapped } = applyEvents(problem.context.plan, grid, events);
  const pins = pinsOf(problem.context.plan);
  const { days } = problem.calendar;
  const edits = [...swapped.keys()]
    .filter((cell) => swapped[cell] !== grid[cell])
    .map((cell) => ({ employee: Math.floor(cell / days), day: cell % days, duty: swapped[cell] }));
  const broken = new Trial(problem, grid).effect(edits).worse.filter(isHard);
  const oneOfEach = Map.groupBy(broken, ({ constraint, employees }) => JSON.stringify([constraint.source, employees]));
  const { context, calendar } = problem;
  const isSwapped = (date: IsoDate): boolean =>
    (form.from <= date && date <= form.to) || (form.backFrom <= date && date <= form.backTo);
  const isLeft = (day: number): boolean => {
    const cells = [form.employee, form.partner].map((id) => context.employee(id) * days + day);
    return grid[cells[0]] !== grid[cells[1]] && cells.some((cell) => pins[cell] !== UNSET);
  };
  return {
    pinned: calendar.dates.filter((date, day) => isSwapped(date) && isLeft(day)).map((date) => formatDate(date, 'day')),
    lists: changeLists({ context, grid }, { context, grid: swapped }),
    broken: [...oneOfEach.values()].map(([breach]) => say(describeBreach(problem, swapped, breach))),
  };
});
const next = computed(() => (effect.value?.broken.length === 0 ? 'accept' : 'propose'));

/** The end moves along, so that the length stays. */
function moveStart(from: string): void {
  Object.assign(form, { from, to: addDays(from, daysBetween(form.from, form.to)) });
}

function setDate(field: keyof EventForm, date: IsoDate): void {
  Object.assign(form, { [field]: date });
  if (field === 'joins' && form.licensedFrom < date) form.licensedFrom = date;
  if (field === 'backFrom') form.backTo = date && addDays(date, daysBetween(form.from, form.to));
}

async function add(step: NextStep): Promise<void> {
  const event = eventOf(props.kind, form, vacations.value);
  if (plan.closedUntil) await useChanges().check(event);
  emit('add', event, step);
}

watch(
  () => form.employee,
  () => (form.vacation = 'add'),
);
watch(
  () => form.vacation,
  (choice) => {
    const { from = form.from, to = form.to } = vacations.value[Number(choice.split(' ')[1])] ?? {};
    Object.assign(form, { from, to });
  },
);
</script>

<template>
  <AppDialog :title="t(`eventName.${kind}`)" :width="600" @close="$emit('close')">
    <div class="fields">
      <template v-for="field in fields" :key="field">
        <CheckList
          v-if="field === 'licenses'"
          class="whole"
          :label="t('eventField.licenses')"
          :options="types"
          :chosen="form.licenses"
          @update="form.licenses = $event"
        />
        <FormField v-else-if="field !== 'backTo' || form.backFrom" v-slot="{ label }" :label="t(`eventField.${field}`)">
          <SelectField
            v-if="choices[field]"
            :value="String(form[field])"
            :label="label"
            :options="choices[field]"
            @update="Object.assign(form, { [field]: $event })"
          />
          <DateField
            v-else-if="field === 'from'"
            :value="form.from"
            :label="label"
            :min="soonest"
            :max="lastDay"
            @update="moveStart"
          />
          <DateField
            v-else-if="field === 'to'"
            :value="form.to"
            :label="label"
            :min="form.from"
            :max="addDays(plan.end, 366)"
            @update="form.to = $event"
          />
          <DateField
            v-else-if="field in EARLIEST"
            :value="String(form[field])"
            :label="label"
            :min="EARLIEST[field]?.()"
            :max="field === 'licensedFrom' ? undefined : lastDay"
            :optional="field === 'backFrom'"
            @update="setDate(field, $event)"
          />
          <input v-else-if="field === 'name'" v-model.trim="form.name" type="text" maxlength="200" />
          <NumberField
            v-else
            :value="Number(form[field])"
            :label="label"
            :max="200"
            @update="Object.assign(form, { [field]: $event })"
          />
        </FormField>
      </template>
    </div>
    <div v-if="effect" class="stack tight" role="status">
      <p v-for="{ name, lines } in effect.lists" :key="name" class="small">
        <strong>{{ name }}</strong> {{ lines.join('; ') }}
      </p>
      <p v-if="effect.pinned.length > 0" class="banner warn">{{ t('swap.pinned', { days: effect.pinned }) }}</p>
      <p v-if="effect.lists.length === 0" class="banner warn">{{ t('swap.nothing') }}</p>
      <p v-else-if="effect.broken.length === 0" class="banner good">{{ t('changes.swapFine') }}</p>
      <p v-else class="banner bad">{{ t('swap.breaks') }}</p>
      <p v-for="text in effect.broken.slice(0, 6)" :key="text" class="bad small">{{ text }}</p>
    </div>
    <template #actions>
      <button @click="$emit('close')">{{ t('action.cancel') }}</button>
      <button v-if="!preset" :disabled="!isReady" @click="add('wait')">{{ t('changes.addMore') }}</button>
      <button class="primary" :disabled="!isReady || effect?.lists.length === 0" @click="add(next)">
        {{ t(next === 'accept' ? 'swap.do' : effect ? 'swap.mend' : 'changes.propose') }}
      </button>
    </template></AppDialog
  >
</template>

<style scoped>
.fields {
  display: grid;
  grid-template-columns: repeat(2, minmax(0, 1fr));
  gap: 12px;
}
.whole {
  grid-column: 1 / -1;
}
</style>
