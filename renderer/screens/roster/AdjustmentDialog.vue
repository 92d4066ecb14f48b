<script setup lang="ts">
import { Lock, Trash2, Wrench } from '@lucide/vue';
import { computed, reactive, ref } from 'vue';
import { useRouter } from 'vue-router';
import { OFF } from '../../../shared/constraints/grid.ts';
import { isHard, score } from '../../../shared/constraints/score.ts';
import { readShiftHours } from '../../../shared/editing/typed.ts';
import { faultsOf, InputError, message } from '../../../shared/messages/message.ts';
import { formatDate, say, t } from '../../../shared/messages/translate.ts';
import { isOnCall } from '../../../shared/plan/duties/alphabet.ts';
import { entryKey } from '../../../shared/plan/format/digest.ts';
import type { Adjustment } from '../../../shared/plan/format/schema.ts';
import { firstToBookOn } from '../../../shared/editing/past/late-correction.ts';
import { keepsAccounts } from '../../../shared/plan/hours/contract.ts';
import { nameOf } from '../../../shared/plan/names.ts';
import { describeAdjustment, formatHours } from '../../../shared/report/sentences.ts';
import { describeBreach } from '../../../shared/report/verdict/breaches.ts';
import { compile } from '../../../shared/rules/compile.ts';
import { parsePlan } from '../../../shared/rules/parse-plan.ts';
import { DAY, totalOverlap, wallSpan } from '../../../shared/time/clock.ts';
import { addDays, type IsoDate } from '../../../shared/time/dates.ts';
import { daysIn } from '../../../shared/time/days.ts';
import SegmentedControl from '../../components/fields/SegmentedControl.vue';
import AppDialog from '../../components/frames/AppDialog.vue';
import IconButton from '../../components/frames/IconButton.vue';
import type { Position } from '../../grid/cells.ts';
import { useChanges } from '../../stores/changes.ts';
import { useClock } from '../../stores/clock.ts';
import { usePlan } from '../../stores/plan.ts';
import { useRoster } from '../../stores/roster.ts';

/** What really happened on one day: other times, a call-out, or a correction of the account. */
const props = defineProps<{ position: Position }>();
const emit = defineEmits<{ close: [] }>();
const plans = usePlan();
const roster = useRoster();
const router = useRouter();
const { employee, day } = props.position;
const { calendar } = plans.problem;
const person = plans.plan.employees[employee];
const dutyOn = (on: number): number => (on < 0 ? OFF : roster.grid[employee * calendar.days + on]);
const isOnCallAround = [day - 1, day].some((on) => calendar.alphabet.shiftsOf(dutyOn(on)).some(isOnCall));
const kinds = (['times', 'callOut', 'correction'] as const).filter(
  (kind) =>
    (kind !== 'callOut' || plans.plan.shifts.some(isOnCall)) && (kind !== 'correction' || keepsAccounts(plans.plan)),
);
const form = reactive({
  kind: isOnCallAround ? 'callOut' : dutyOn(day) === OFF && kinds.includes('correction') ? 'correction' : 'times',
  text: '',
  note: '',
  fault: '',
} as { kind: (typeof kinds)[number]; text: string; note: string; fault: string });

const all = computed(() => plans.plan.adjustments ?? []);
const { closedUntil = '' } = plans.plan;
const isClosed = calendar.dates[day] <= closedUntil;
const closedLead = computed(() => {
  const firstOpen = firstToBookOn(plans.plan);
  if (!firstOpen) return t('fault.noOpenMonth', { when: { date: calendar.dates[day] } });
  const booked = t('adjust.lateLead', { month: { month: firstOpen } });
  return `${booked} ${t(form.kind === 'correction' ? 'adjust.lateAmount' : 'adjust.lateTimes')}`;
});
// This day's, and the call-outs in the night that follows it. A late one shows on both of its days.
const entered = computed(() =>
  all.value.filter(({ employee: id, date, kind, forDate = date, forCallOut }) => {
    const isNightAfter = calendar.dayOf(forDate) === day + 1 && (kind === 'callOut' || !!forCallOut);
    return id === person.id && (isNightAfter || [date, forDate].includes(calendar.dates[day]));
  }),
);
const planned = computed(() => {
  const shift = plans.problem.context.shiftOf(dutyOn(day));
  return shift && formatHours(calendar.hoursOf(day, shift));
});
const broken = computed(() =>
  entered.value.length === 0 || isClosed
    ? []
    : roster.problems.filter(
        (breach) => isHard(breach) && breach.employees.includes(employee) && breach.from <= day + 2 && day <= breach.to,
      ),
);

/** One for each rule, the nearest first: a limit on any seven days breaks seven times over. */
const listed = computed(() =>
  [
    ...Map.groupBy(
      broken.value.toSorted((a, b) => daysIn(a) - daysIn(b)),
      ({ constraint }) => JSON.stringify(constraint.source),
    ).values(),
  ].map(([first]) => first),
);

/** The small hours of a night on call lie on the date after the cell's. In a week on call, two nights touch that cell. */
const callOutDates = computed((): IsoDate[] => {
  const hours = form.kind === 'callOut' && readShiftHours(form.text);
  const isOnCallAt = (on: number, at: number): boolean =>
    calendar.alphabet.members[dutyOn(on)].some(
      (one) =>
        !!hours &&
        isOnCall(plans.plan.shifts[one - 1]) &&
        totalOverlap(calendar.partsOf(on, one), calendar.spans(at, hours)) > 0,
    );
  const own = calendar.dates[day];
  if (isOnCallAt(day, day) || !isOnCallAt(day, day + 1)) return [own];
  return isOnCallAt(day - 1, day) ? [own, addDays(own, 1)] : [addDays(own, 1)];
});
const chosenDate = ref<IsoDate>();
// The cell's own night, unless that is still to come.
const callOutDate = computed(
  () =>
    callOutDates.value.find((date) => date === chosenDate.value) ??
    callOutDates.value.findLast((date) => date <= useClock().today) ??
    callOutDates.value[0],
);

function read(): Adjustment {
  const { kind, text, note } = form;
  const entry = { employee: person.id, date: calendar.dates[day], kind, ...(note && { note }) };
  if (kind === 'correction') {
    const amount = Number(text.replace(',', '.').replace('−', '-'));
    if (!amount) throw new InputError(message('adjust.amountFault'));
    return { ...entry, amount };
  }
  const hours = readShiftHours(text);
  if (!hours) throw new InputError(message('field.hours', { text }));
  return { ...entry, hours, date: kind === 'callOut' ? callOutDate.value : entry.date };
}

function add(): void {
  try {
    const entry = read();
    const problem = compile(
      parsePlan({
        ...plans.plan,
        rules: [],
        adjustments: [entry, ...all.value.filter(({ kind }) => kind === 'relief')],
      }),
    );
    const misfit = score(problem, roster.grid).breaches.find(
      ({ constraint: { source } }) => source.kind === 'adjustment' && source.index === 0,
    );
    if (misfit) throw new InputError(describeBreach(problem, roster.grid, misfit));
    void roster.run({ kind: 'adjustment.add', adjustment: entry });
    Object.assign(form, { text: '', note: '', fault: '' });
  } catch (error) {
    form.fault = faultsOf(error).map(say).join(' ');
  }
}

/** What is typed is not lost by closing. */
function finish(): void {
  if (form.text) add();
  else emit('close');
}

async function mend(): Promise<void> {
  const changes = useChanges();
  // The duty before a call-out has been worked, so only those after it can make room.
  const isBeforeDuty = ({ kind, hours }: Adjustment): boolean =>
    kind === 'callOut' && !!hours && wallSpan(hours).start < DAY / 2;
  const [from] = entered.value
    .map((entry) => addDays(entry.date, Number(!isBeforeDuty(entry))))
    .sort()
    .reverse();
  changes.options.from = from < plans.plan.end ? from : plans.plan.end;
  await router.push({ name: 'changes' });
  await changes.propose();
}
</script>

<template>
  <AppDialog
    :title="t('adjust.title')"
    :lead="`${nameOf(person)}, ${formatDate(calendar.dates[day])}`"
    :width="620"
    @close="$emit('close')"
  >
    <div>
      <SegmentedControl
        v-model="form.kind"
        :label="t('adjust.title')"
        :options="kinds.map((value) => ({ value, label: t(`adjust.${value}`) }))"
        @update:model-value="form.fault = ''"
      />
    </div>
    <p class="muted">{{ t(`adjust.${form.kind}Lead`) }}</p>
    <p v-if="isClosed" class="banner"><Lock />{{ closedLead }}</p>
    <form class="row bottom" @submit.prevent="add">
      <label class="field"
        ><span>{{ t(form.kind === 'correction' ? 'adjust.amount' : 'adjust.hours') }}</span>
        <input
          v-model.trim="form.text"
          class="what"
          type="text"
          maxlength="60"
          :placeholder="{ times: planned, callOut: '01:00–03:00', correction: '−4' }[form.kind]"
      /></label>
      <SegmentedControl
        v-if="callOutDates.length > 1"
        :model-value="callOutDate"
        :label="t('adjust.date')"
        :options="callOutDates.map((value) => ({ value, label: formatDate(value, 'day') }))"
        @update:model-value="chosenDate = $event"
      />
      <label class="field note"
        ><span>{{ t('adjust.note') }}</span
        ><input v-model.trim="form.note" type="text" maxlength="200"
      /></label>
      <button type="submit" hidden />
    </form>
    <p v-if="form.fault" class="banner bad" role="alert">{{ form.fault }}</p>
    <ul v-if="entered.length > 0">
      <li v-for="(entry, i) in entered" :key="i" class="row">
        <span class="muted">{{ formatDate(entry.date, 'day') }}</span><strong>{{
          say(describeAdjustment(plans.plan, entry))
        }}</strong
        ><span>{{ entry.note }}</span>
        <IconButton
          v-if="entry.date > closedUntil"
          class="push"
          :icon="Trash2"
          :label="t('action.removeIt', { name: describeAdjustment(plans.plan, entry) })"
          @click="roster.run({ kind: 'adjustment.remove', entry: entryKey(entry) })"
        />
      </li>
    </ul>
    <p v-for="(breach, i) in listed" :key="i" class="bad small" role="status">
      {{ say(describeBreach(plans.problem, roster.grid, breach)) }}
    </p>
    <p v-if="broken.length > 0" class="muted small">{{ t('adjust.waysOut') }}</p>
    <template #actions>
      <button v-if="broken.length > 0" @click="mend"><Wrench />{{ t('changes.mend') }}</button>
      <button class="primary" @click="finish">{{ t(form.text ? 'adjust.enter' : 'action.done') }}</button>
    </template>
  </AppDialog>
</template>

<style scoped>
.what {
  width: 170px;
}
[hidden] {
  display: none;
}
.note {
  flex: 1;
  min-width: 0;
}
.note input {
  width: 100%;
}
</style>
