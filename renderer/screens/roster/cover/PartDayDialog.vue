<script setup lang="ts">
import { computed, reactive } from 'vue';
import { absenceAcross, momentAfter, restedAt, timeAt } from '../../../../shared/editing/by-the-clock.ts';
import type { PlanEvent } from '../../../../shared/editing/events.ts';
import { InputError, message } from '../../../../shared/messages/message.ts';
import { formatDate, t } from '../../../../shared/messages/translate.ts';
import { absenceKindsOf, absenceName } from '../../../../shared/plan/hours/absence-kinds.ts';
import { WorkingTime } from '../../../../shared/plan/hours/working-time.ts';
import { codeOf, nameOf } from '../../../../shared/plan/names.ts';
import { formatHours } from '../../../../shared/report/sentences.ts';
import {
  apartFrom,
  DAY,
  HOUR,
  hull,
  lengthOf,
  totalLength,
  totalOverlap,
  united,
  type Span,
} from '../../../../shared/time/clock.ts';
import HoursField from '../../../components/fields/HoursField.vue';
import SegmentedControl from '../../../components/fields/SegmentedControl.vue';
import SelectField from '../../../components/fields/SelectField.vue';
import TimeField from '../../../components/fields/TimeField.vue';
import type { Position } from '../../../grid/cells.ts';
import { usePast } from '../../../stores/past.ts';
import { usePlan } from '../../../stores/plan.ts';
import { useRoster } from '../../../stores/roster.ts';
import WayDialog from './WayDialog.vue';

/** Half a day of leave, coming late or staying longer, with whoever covers the rest. */
const props = defineProps<{ position: Position }>();
defineEmits<{ close: [] }>();
const KINDS = ['half', 'late', 'longer'] as const;

const { context, calendar } = usePlan().problem;
const { plan } = context;
const rostered = { context, grid: useRoster().grid };
const now = usePast().workedUntil();
const { employee, day } = props.position;
const duty = rostered.grid[employee * calendar.days + day];
const [single] = calendar.alphabet.members[duty];
const [shift, time] = [plan.shifts[single - 1], WorkingTime.of(context)];
const entered = time.enteredHours(employee, day, duty, single);
const parts = entered ? calendar.spansIn(day, shift.id, entered) : calendar.partsOf(day, single);
const span = hull(parts);
const middle = span.start + 30 * Math.round(lengthOf(span) / 60);
const hoursOf = (spans: Span[]): string => calendar.hoursAt(spans);
const halves = [
  { ...span, end: middle },
  { ...span, start: middle },
].map((half) => hoursOf([half]));
const [across, rested] = [absenceAcross(rostered, employee, day), restedAt(rostered, employee, day)];
const form = reactive({
  kind: (rested && !across ? 'late' : span.start < now && !across ? 'longer' : 'half') as (typeof KINDS)[number],
  reason: across?.kind ?? 'vacation',
  hours: across?.hours ?? halves[1],
  start: rested ?? Math.min(span.start + HOUR, middle),
  end: span.end + HOUR,
});

const events = computed((): PlanEvent[] => {
  const own = { employee: plan.employees[employee].id, from: calendar.dates[day] };
  if (form.kind === 'half')
    return [
      { kind: 'absence', ...own, to: own.from, reason: form.reason, part: { shift: shift.id, hours: form.hours } },
    ];
  const real =
    form.kind === 'late'
      ? apartFrom(parts, [{ ...span, end: form.start }])
      : united([...parts, { start: span.end, end: form.end }]);
  return [{ kind: 'times', ...own, shift: shift.id, hours: hoursOf(real) }];
});

function outside(): InputError {
  return new InputError(message('part.outside', { hours: formatHours(hoursOf(parts)) }));
}

function miss(hours: string): void {
  const missed = totalOverlap(calendar.spansIn(day, shift.id, hours), parts);
  if (missed === 0 || missed === totalLength(parts)) throw outside();
  form.hours = hours;
}

function begin(text: string): void {
  const start = momentAfter(context, span.start, text);
  if (start === span.start || start >= span.end) throw outside();
  form.start = start;
}

function finish(text: string): void {
  const end = momentAfter(context, span.end, text);
  if (end === span.end || end - span.start > Math.max(DAY, lengthOf(span) + DAY / 2))
    throw new InputError(message('part.notLonger', { time: timeAt(context, span.end) }));
  form.end = end;
}
</script>

<template>
  <WayDialog
    :title="`${nameOf(plan.employees[employee])}, ${formatDate(calendar.dates[day], 'day')}: ${codeOf(shift)} ${formatHours(hoursOf(parts))}`"
    :now="now"
    :events="events"
    @close="$emit('close')"
  >
    <div>
      <SegmentedControl
        v-model="form.kind"
        :label="t('part.button')"
        :options="KINDS.map((value) => ({ value, label: t(`part.${value}`) }))"
      />
    </div>
    <div v-if="form.kind === 'half'" class="row">
      <SelectField
        :value="form.reason"
        :label="t('eventField.reason')"
        :options="absenceKindsOf(plan).map((value) => ({ value, label: absenceName(plan, value) }))"
        @update="form.reason = $event"
      />
      <SegmentedControl
        v-model="form.hours"
        :label="t('part.half')"
        :options="halves.map((value, i) => ({ value, label: t(i === 0 ? 'part.first' : 'part.second') }))"
      />
      <label class="row"
        >{{ t('part.away') }}<HoursField :value="form.hours" :label="t('part.away')" required @update="miss"
      /></label>
    </div>
    <div v-else-if="form.kind === 'late'" class="row">
      <label class="row"
        >{{ t('part.begins')
        }}<TimeField :value="timeAt(context, form.start)" :label="t('part.begins')" required @update="begin"
      /></label>
      <span v-if="rested" class="muted">{{ t('part.rested', { time: timeAt(context, rested) }) }}</span>
    </div>
    <label v-else class="row"
      >{{ t('part.ends')
      }}<TimeField :value="timeAt(context, form.end)" :label="t('part.ends')" required @update="finish"
    /></label>
  </WayDialog>
</template>
