<script setup lang="ts">
import { computed } from 'vue';
import type { Grid } from '../../../shared/constraints/grid.ts';
import { formatDate, t } from '../../../shared/messages/translate.ts';
import { range } from '../../../shared/numbers.ts';
import type { PlanContext } from '../../../shared/plan/context.ts';
import { codeOf, colorOf } from '../../../shared/plan/names.ts';
import { PALETTE } from '../../../shared/plan/palette.ts';
import { realTimesOf } from '../../../shared/report/duty-text.ts';
import { HOLIDAY_FILL, shadeOf, showsAbsent, weekLabel } from '../../../shared/report/handout.ts';
import { isoWeek } from '../../../shared/time/dates.ts';
import { daysIn, type DayRange } from '../../../shared/time/days.ts';

/** One person's days of one month. */
export interface PrintedRow extends DayRange {
  label: string;
  employee: number;
}

/** With `sameDays` the rows share one month, so weekdays stand in the heading and not in each cell. `room` is the rows' height in all. */
const props = defineProps<{ context: PlanContext; grid: Grid; rows: PrintedRow[]; sameDays: boolean; room: number }>();

const numberOf = (day: number): number => Number(props.context.calendar.dates[day].slice(8));
const weekdayOf = (day: number): string => formatDate(props.context.calendar.dates[day], 'shortWeekday').slice(0, 2);
const numbers = computed(() =>
  props.sameDays ? range(numberOf(props.rows[0].from), numberOf(props.rows[0].to)) : range(1, 31),
);
const daysOf = ({ from, to }: DayRange): (number | undefined)[] =>
  numbers.value
    .map((number) => from + number - numberOf(from))
    .map((day) => (from <= day && day <= to ? day : undefined));

function cellOf(
  employee: number,
  day: number,
): { text: string; class: Record<string, boolean>; style?: Record<string, string> } {
  const { plan, calendar } = props.context;
  const duty = props.grid[employee * calendar.days + day];
  const classes = {
    [shadeOf(props.context, day)]: true,
    absent: !duty && showsAbsent(props.context, employee, day),
    monday: props.sameDays && calendar.weekdays[day] === 0,
  };
  if (!duty) return { text: classes.absent ? t('handout.absentMark') : '', class: classes };
  const { fill, ink } = PALETTE[colorOf(plan.shifts, calendar.alphabet.members[duty][0] - 1)];
  return {
    text:
      calendar.alphabet.shiftsOf(duty).map(codeOf).join('\n') +
      (realTimesOf(props.context, props.grid, employee, day) ? '*' : ''),
    class: classes,
    style: { background: fill, color: ink },
  };
}
</script>

<template>
  <table :style="{ '--height': `${Math.min(42, room / rows.length)}px`, '--holiday': HOLIDAY_FILL }">
    <colgroup>
      <col class="labels" />
    </colgroup>
    <thead>
      <tr v-if="sameDays">
        <td class="label" />
        <th
          v-for="week in context.calendar.weeks(rows[0])"
          :key="week.from"
          :colspan="daysIn(week)"
          :class="{ monday: context.calendar.weekdays[week.from] === 0 }"
        >
          <small>{{ weekLabel(context.calendar, week) }}</small>
        </th>
      </tr>
      <tr>
        <td class="label" />
        <th
          v-for="(day, i) in daysOf(rows[0])"
          :key="i"
          :class="sameDays && day !== undefined && { ...cellOf(0, day).class, absent: false }"
        >
          <small v-if="sameDays && day !== undefined">{{ weekdayOf(day) }}</small>{{ numbers[i] }}
        </th>
      </tr>
    </thead>
    <tbody>
      <tr v-for="row in rows" :key="row.label">
        <th scope="row" class="label">{{ row.label }}</th>
        <template v-for="(day, i) in daysOf(row)" :key="i">
          <td v-if="day === undefined" class="none" />
          <td v-else :class="cellOf(row.employee, day).class" :style="cellOf(row.employee, day).style">
            <small v-if="!sameDays" class="corner"
              >{{ weekdayOf(day)
              }}<template v-if="context.calendar.weekdays[day] === 0">
                {{ isoWeek(context.calendar.dates[day]) }}</template
              ></small
            >{{ cellOf(row.employee, day).text }}
          </td>
        </template>
      </tr>
    </tbody>
  </table>
</template>

<style scoped>
table {
  table-layout: fixed;
  font-size: var(--tiny);
}
table :is(thead, tbody) tr > * {
  position: relative;
  padding: 0;
  overflow: hidden;
  color: inherit;
  font-size: inherit;
  font-weight: 650;
  text-align: center;
  border: 1px solid #c3cad5;
}
tbody tr {
  height: var(--height);
}
table :is(thead, tbody) tr > .label {
  width: 132px;
  padding: 0 6px;
  font-size: var(--small);
  font-weight: 550;
  white-space: nowrap;
  text-align: left;
  text-overflow: ellipsis;
}
small {
  display: block;
  font-size: 9px;
  font-weight: 400;
}
.corner {
  position: absolute;
  top: 0;
  left: 2px;
  font-size: 7px;
}
td {
  line-height: 1.05;
  white-space: pre-line;
}
.weekend {
  background: #e6eaf0;
}
.holiday {
  background: var(--holiday);
}
.labels {
  width: 132px;
}
table tbody tr > .absent {
  font-size: 9px;
  font-weight: 400;
  font-style: italic;
}
table :is(thead, tbody) tr > .monday {
  border-left: 2px solid #7d8aa0;
}
table tbody tr > .none {
  border: 0;
}
</style>
