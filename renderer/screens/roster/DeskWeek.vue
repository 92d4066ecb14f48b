<script setup lang="ts">
import { computed } from 'vue';
import type { Grid } from '../../../shared/constraints/grid.ts';
import { formatDate, t } from '../../../shared/messages/translate.ts';
import { range } from '../../../shared/numbers.ts';
import type { PlanContext } from '../../../shared/plan/context.ts';
import { Hourly } from '../../../shared/plan/needs/hourly.ts';
import { nameOf, rowNames } from '../../../shared/plan/names.ts';
import { byDesk } from '../../../shared/report/figures/by-desk.ts';
import { shadeOf } from '../../../shared/report/handout.ts';
import { formatHours } from '../../../shared/report/sentences.ts';
import { united } from '../../../shared/time/clock.ts';
import type { DayRange } from '../../../shared/time/days.ts';
import ShiftChip from '../../components/findings/ShiftChip.vue';
import type { Position } from '../../grid/cells.ts';

/** Some days by desk, with names in the cells, for the screen and for paper. With `onPick`, a name can be clicked. */
const props = defineProps<{
  context: PlanContext;
  grid: Grid;
  days: DayRange;
  today?: string;
  picked?: Position;
  onPick?: (position: Position) => void;
}>();
const names = computed(() => rowNames(props.context.plan.employees));
const days = computed(() => range(props.days.from, props.days.to));
const desks = computed(() => byDesk(props.context, props.grid, props.days));
const shortHours = computed(() =>
  days.value.map((day) =>
    united(Hourly.of(props.context).flatMap((hourly) => hourly.gapsOn(props.grid, day))).map((span) =>
      formatHours(props.context.calendar.hoursAt([span])),
    ),
  ),
);

/** Where a day's hours differ from the row's, as on weekends. */
function otherHours(shift: number, day: number): string | undefined {
  const own = props.context.plan.shifts[shift];
  const hours = props.context.calendar.hoursOf(day, own);
  return hours === own.hours ? undefined : formatHours(hours);
}
</script>

<template>
  <table class="desk-week">
    <colgroup>
      <col class="desks" />
      <col class="times" />
    </colgroup>
    <thead>
      <tr>
        <td colspan="2" />
        <th
          v-for="day in days"
          :key="day"
          scope="col"
          :class="shadeOf(context, day)"
          :aria-current="context.calendar.dates[day] === today ? 'date' : undefined"
        >
          {{ formatDate(context.calendar.dates[day], 'day') }}
        </th>
      </tr>
    </thead>
    <tbody v-for="{ desk, rows } in desks" :key="desk?.id ?? ''">
      <tr v-for="({ shift, cells }, i) in rows" :key="shift">
        <th v-if="i === 0 && desk" :rowspan="rows.length" scope="rowgroup">{{ nameOf(desk) }}</th>
        <th v-if="!desk" scope="row">{{ context.plan.shifts[shift].name }}</th>
        <th scope="row" class="time">
          <ShiftChip :shifts="context.plan.shifts" :index="shift" /> {{ formatHours(context.plan.shifts[shift].hours) }}
        </th>
        <td v-for="({ people, open }, at) in cells" :key="at" :class="shadeOf(context, days[at])">
          <small v-if="people.length > 0 && otherHours(shift, days[at])">{{ otherHours(shift, days[at]) }}</small>
          <component
            :is="onPick ? 'button' : 'span'"
            v-for="{ employee, day, hours, isTrainee } in people"
            :key="employee"
            class="person"
            :class="{ link: onPick, trainee: isTrainee }"
            :aria-pressed="onPick && picked?.employee === employee && picked.day === day"
            @click="onPick?.({ employee, day })"
          >
            {{ isTrainee ? t('desks.withTrainee', { name: names[employee] }) : names[employee] }}
            <small v-if="hours">{{ formatHours(hours) }}</small>
          </component>
          <strong v-if="open !== undefined" class="open">{{ t('desks.open') }} {{ formatHours(open) }}</strong>
        </td>
      </tr>
    </tbody>
    <tbody v-if="shortHours.some(({ length }) => length > 0)">
      <tr>
        <th colspan="2" scope="row">{{ t('demand.tooFew') }}</th>
        <td v-for="(hours, at) in shortHours" :key="at">
          <strong v-for="span in hours" :key="span" class="open">{{ span }}</strong>
        </td>
      </tr>
    </tbody>
  </table>
</template>

<style scoped>
table {
  table-layout: fixed;
}
.desks {
  width: 96px;
}
.times {
  width: 128px;
}
table :is(thead, tbody) tr > * {
  height: auto;
  padding: 3px 6px;
  overflow-wrap: anywhere;
  color: inherit;
  font-size: var(--small);
  vertical-align: top;
  border: 1px solid var(--line);
}
tbody {
  border-top: 2px solid var(--muted);
}
table tbody tr > .time {
  font-size: var(--tiny);
  font-weight: 400;
}
.weekend,
.holiday {
  background: var(--page);
}
th.holiday {
  text-decoration: underline double;
}
th[aria-current] {
  box-shadow: inset 0 -3px var(--accent);
}
td > *,
td > button.person {
  display: block;
  width: 100%;
  height: auto;
  min-height: 0;
  padding: 0;
  color: inherit;
  font-size: inherit;
  font-weight: 400;
  line-height: 20px;
  text-align: left;
  white-space: normal;
}
td > button.person {
  min-height: 24px;
}
td > button[aria-pressed='true'] {
  background: var(--accent-soft);
  outline: 2px solid var(--accent);
}
.trainee {
  font-style: italic;
}
td small {
  font-size: var(--tiny);
  white-space: nowrap;
}
td > .open {
  color: var(--bad);
  font-weight: 650;
}
</style>
