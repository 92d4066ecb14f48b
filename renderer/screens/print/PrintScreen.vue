<script setup lang="ts">
import { computed, ref } from 'vue';
import { useRoute } from 'vue-router';
import { formatDate, formatDates, formatMoment, t } from '../../../shared/messages/translate.ts';
import { sum } from '../../../shared/numbers.ts';
import { PlanContext } from '../../../shared/plan/context.ts';
import { hasDesks } from '../../../shared/plan/desks.ts';
import { rowNames } from '../../../shared/plan/names.ts';
import { realTimesIn } from '../../../shared/report/duty-text.ts';
import { earlierHoursFrom, HOLIDAY_FILL, isInTeam, notices, released } from '../../../shared/report/handout.ts';
import { describeShift } from '../../../shared/report/sentences.ts';
import { gridOfDraft } from '../../../shared/storage/versions.ts';
import { isIsoDate, isoWeek } from '../../../shared/time/dates.ts';
import type { DayRange } from '../../../shared/time/days.ts';
import SegmentedControl from '../../components/fields/SegmentedControl.vue';
import SelectField from '../../components/fields/SelectField.vue';
import ShiftChip from '../../components/findings/ShiftChip.vue';
import { useClock } from '../../stores/clock.ts';
import { usePlan } from '../../stores/plan.ts';
import { useVersions } from '../../stores/versions.ts';
import DeskWeek from '../roster/DeskWeek.vue';
import PaperPages from './PaperPages.vue';
import PrintedTable, { type PrintedRow } from './PrintedTable.vue';

const ALL = -1;
/** In pixels: what a sheet of A4 leaves below its headings, the least that a row needs, and a line of small print. */
const [ROOM, LEAST_ROW, LINE] = [600, 25, 17];
const LETTERS_A_LINE = 170;
const MOST_NOTE_LINES = 20;
const { query } = useRoute();
const plans = usePlan();
const versions = useVersions();
const version = computed(() => (query.version ? versions.published : undefined));
const context = computed(() => new PlanContext(version.value ? released(version.value.plan) : plans.plan));
const grid = computed(() => gridOfDraft(context.value.plan, version.value?.draft ?? plans.draft));
const names = computed(() => rowNames(context.value.plan.employees));
const months = computed(() =>
  context.value.calendar
    .months()
    .map((days) => ({ ...days, title: formatDate(context.value.calendar.dates[days.from], 'month') })),
);

const weeks = computed(() => {
  const { dates } = context.value.calendar;
  return context.value.calendar.weeks().map(({ from, to }) => ({
    from,
    to,
    title: `${t('grid.week', { week: isoWeek(dates[from]) })}: ${formatDates(dates[from], dates[to])}`,
  }));
});

const KINDS = (['month', 'person', 'desk'] as const).filter((kind) => kind !== 'desk' || hasDesks(context.value));
const by = ref<(typeof KINDS)[number]>(
  query.week && KINDS.includes('desk') ? 'desk' : query.employee ? 'person' : 'month',
);
const today = context.value.calendar.dayOf(useClock().today);
const current = months.value.findIndex(({ from, to }) => from <= today && today <= to);
const wanted = isIsoDate(String(query.week)) ? context.value.calendar.dayOf(String(query.week)) : today;
const only = ref({
  month: current < 0 ? ALL : current,
  person: context.value.employee(String(query.employee)),
  desk: weeks.value.findIndex(({ from, to }) => from <= wanted && wanted <= to),
});
const deskPages = computed(() => weeks.value.filter((_, i) => [ALL, i].includes(only.value.desk)));
const choices = computed(() => [
  {
    value: ALL,
    label: t(({ month: 'print.allMonths', person: 'files.everyone', desk: 'print.allWeeks' } as const)[by.value]),
  },
  ...(by.value === 'person'
    ? names.value
    : (by.value === 'month' ? months : weeks).value.map(({ title }) => title)
  ).map((label, value) => ({
    value,
    label,
  })),
]);

const legend = computed(() => {
  const { plan } = context.value;
  return plan.shifts.map((shift) => describeShift(plan, shift));
});
const linesOf = (texts: string[]): number => Math.ceil(sum(texts.map((text) => text.length + 12)) / LETTERS_A_LINE);

const pages = computed(() => {
  const { plan, calendar } = context.value;
  const all: { title: string; rows: PrintedRow[] }[] =
    by.value === 'month'
      ? months.value.map(({ title, from, to }) => ({
          title,
          rows: names.value
            .map((label, employee) => ({ label, employee, from, to }))
            .filter(({ employee }) => isInTeam(context.value, employee, { from, to })),
        }))
      : names.value.map((title, employee) => ({
          title,
          rows: months.value.map(({ title: label, from, to }) => ({ label, employee, from, to })),
        }));
  return all
    .filter(({ rows }, i) => rows.length > 0 && [ALL, i].includes(only.value[by.value]))
    .flatMap(({ title, rows }) => {
      const from = calendar.dates[rows[0].from];
      const person = by.value === 'person' ? rows[0].employee : undefined;
      const notes = notices(context.value, { from: rows[0].from, to: rows[rows.length - 1].to }, person);
      const times = realTimesIn(
        context.value,
        grid.value,
        { from: rows[0].from, to: rows[rows.length - 1].to },
        person,
      );
      const earlier = [...earlierHoursFrom(plan, from), ...times.map((line) => `* ${line}`)];
      const room =
        ROOM - LINE * (1.5 * (linesOf(legend.value) + 1) + Math.min(MOST_NOTE_LINES, linesOf([...earlier, ...notes])));
      const size = Math.ceil(rows.length / Math.ceil(rows.length / Math.max(4, Math.floor(room / LEAST_ROW))));
      return [...Map.groupBy(rows, (_, i) => Math.floor(i / size)).values()].map((part) => ({
        title,
        rows: part,
        room,
        notes: [...earlier, ...notes],
      }));
    });
});
const notesIn = (days: DayRange): string[] => notices(context.value, days);
const note = computed(
  () =>
    `${context.value.plan.name} · ${version.value ? `${t('version.published')} ${formatMoment(version.value.createdAt)}` : t('versions.draft')}`,
);
</script>

<template>
  <PaperPages
    :title="t('print.title')"
    :name="context.plan.name"
    :pages="(by === 'desk' ? deskPages : pages).map(({ title }) => ({ title, note }))"
  >
    <template #choices>
      <SegmentedControl
        v-model="by"
        :label="t('statistics.view')"
        :options="KINDS.map((value) => ({ value, label: t(`print.${value}`) }))"
      />
      <SelectField :value="only[by]" :label="t('print.pages')" :options="choices" @update="only[by] = $event" />
    </template>
    <template v-if="by === 'desk'" #default="{ index: page }">
      <DeskWeek :context="context" :grid="grid" :days="deskPages[page]" />
      <p class="legend">{{ notesIn(deskPages[page]).join(' · ') }}</p>
    </template>
    <template v-else #default="{ index: page }">
      <PrintedTable
        :context="context"
        :grid="grid"
        :rows="pages[page].rows"
        :same-days="by === 'month'"
        :room="pages[page].room"
      />
      <ul class="row wide legend">
        <li v-for="(shift, index) in context.plan.shifts" :key="shift.id">
          <ShiftChip :shifts="context.plan.shifts" :index="index" /> {{ legend[index] }}
        </li>
        <li>{{ t('sheet.legend', { name: t('handout.absentMark'), hours: t('legend.absent') }) }}</li>
        <li><span class="swatch" /> {{ t('print.weekend') }}</li>
        <li><span class="swatch" :style="{ background: HOLIDAY_FILL }" /> {{ t('legend.holiday') }}</li>
      </ul>
      <p v-if="pages[page].notes.length > 0" class="legend">{{ pages[page].notes.join(' · ') }}</p>
    </template>
  </PaperPages>
</template>

<style scoped>
.legend {
  row-gap: 4px;
  font-size: var(--tiny);
}
.swatch {
  display: inline-block;
  width: 24px;
  height: 14px;
  vertical-align: -3px;
  background: #e6eaf0;
  border: 1px solid #c3cad5;
}
</style>
