<script setup lang="ts">
import { computed, ref } from 'vue';
import type { PlanEvent } from '../../../../shared/editing/events.ts';
import type { Circumstances } from '../../../../shared/editing/ways.ts';
import { formatDate, t } from '../../../../shared/messages/translate.ts';
import { WorkingTime } from '../../../../shared/plan/hours/working-time.ts';
import { nameOf } from '../../../../shared/plan/names.ts';
import { belowIdealOn, isWhole, vacanciesOn } from '../../../../shared/planning/stand-ins/vacancies.ts';
import { formatHours } from '../../../../shared/report/sentences.ts';
import { hull, sharedBy } from '../../../../shared/time/clock.ts';
import SegmentedControl from '../../../components/fields/SegmentedControl.vue';
import AppDialog from '../../../components/frames/AppDialog.vue';
import type { Position } from '../../../grid/cells.ts';
import { usePast } from '../../../stores/past.ts';
import { usePlan } from '../../../stores/plan.ts';
import { useRoster } from '../../../stores/roster.ts';
import WayDialog from './WayDialog.vue';

type Wanted = NonNullable<Circumstances['wanted']>;

const props = defineProps<{ position: Position }>();
defineEmits<{ close: [] }>();
const { context, calendar } = usePlan().problem;
const { grid } = useRoster();
const now = usePast().workedUntil();
const { employee, day } = props.position;
const duty = grid[employee * calendar.days + day];
const isUnderWay = ({ parts }: Wanted): boolean => hull(parts).start < now && now < hull(parts).end;

const held = calendar.alphabet.members[duty]
  // Nobody need stand in on an office day, so the shift that others count on comes first.
  .toSorted((a, b) => Number(context.asNeeded[a - 1]) - Number(context.asNeeded[b - 1]))
  .map((single): Wanted => ({
    day,
    single,
    parts: WorkingTime.of(context).partsOf(employee, day, duty, single),
    holder: employee,
  }))
  .filter(({ parts }) => parts.length > 0);
const open: Wanted[] = [
  ...vacanciesOn({ context, grid }, day > 0 ? [day - 1] : []).filter(isUnderWay),
  ...vacanciesOn({ context, grid }, [day]),
];
const isOwnGap = open.some((gap) => gap.day === day && held.some(({ single }) => single === gap.single));
const thin: Wanted[] = belowIdealOn({ context, grid }, [day]).filter(({ parts }) => hull(parts).end > now);
const vacancies = [...(isOwnGap ? [...open, ...held] : [...held, ...open]), ...thin];
const chosen = ref('0');
const wanted = computed(() => vacancies[Number(chosen.value)]);
// What its holder has worked of a duty stays theirs, so they go home and hand the rest over.
const events = computed((): PlanEvent[] => {
  const { holder, single, parts } = wanted.value;
  if (holder === undefined || !isUnderWay(wanted.value)) return [];
  const hours = calendar.hoursAt(sharedBy(parts, [{ start: -Infinity, end: now }]));
  return [
    {
      kind: 'times',
      employee: context.plan.employees[holder].id,
      from: calendar.dates[day],
      shift: context.plan.shifts[single - 1].id,
      hours,
    },
  ];
});

function titleOf(vacancy: Wanted): string {
  const code = calendar.alphabet.codeOf(vacancy.single);
  if (vacancy.holder !== undefined)
    return t('standIn.held', { shift: code, name: nameOf(context.plan.employees[employee]) });
  return t(thin.includes(vacancy) ? 'standIn.belowIdeal' : 'standIn.open', {
    shift: isWhole(context, vacancy) ? code : `${code} ${formatHours(calendar.hoursAt(vacancy.parts))}`,
  });
}
</script>

<template>
  <WayDialog
    v-if="wanted"
    :title="t('standIn.title')"
    :now="now"
    :events="events"
    :wanted="events.length > 0 ? undefined : wanted"
    @close="$emit('close')"
  >
    <div class="row">
      <span>{{ formatDate(calendar.dates[wanted.day]) }}</span>
      <SegmentedControl
        v-if="vacancies.length > 1"
        v-model="chosen"
        :label="t('special.shift')"
        :options="vacancies.map((one, i) => ({ value: String(i), label: titleOf(one) }))"
      />
      <strong v-else>{{ titleOf(wanted) }}</strong>
    </div>
  </WayDialog>
  <AppDialog v-else :title="t('standIn.title')" :lead="formatDate(calendar.dates[day])" @close="$emit('close')">
    <p class="muted">{{ t('standIn.nothing') }}</p>
  </AppDialog>
</template>
