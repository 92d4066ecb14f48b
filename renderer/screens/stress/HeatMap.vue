<script setup lang="ts">
import { computed } from 'vue';
import { formatDate, formatDates, t } from '../../../shared/messages/translate.ts';
import { range } from '../../../shared/numbers.ts';
import { Calendar } from '../../../shared/plan/calendar.ts';
import type { Plan } from '../../../shared/plan/format/schema.ts';
import { nameOf } from '../../../shared/plan/names.ts';
import { interval, pooledDraws, type StressFindings } from '../../../shared/planning/stress.ts';

const props = defineProps<{ plan: Plan; findings: StressFindings }>();
const calendar = computed(() => new Calendar(props.plan));

function cellOf(type: number, day: number): { text: string; hint: string; style?: Record<string, string> } {
  const { openBy, unbacked } = props.findings;
  const { from, to, draws, open } = pooledDraws(props.findings, type, day);
  const { dates } = calendar.value;
  const counts = t('stress.cell', {
    date: formatDates(dates[from], dates[to]),
    type: nameOf(props.plan.shiftTypes[type]),
    open,
    struck: draws,
  });
  const hint = unbacked[type][day] ? `${counts}; ${t('stress.unbacked')}` : counts;
  // A single draw is chance, and colours nothing.
  if (open < 2 || openBy[type][day] === 0) return { text: unbacked[type][day] ? '•' : '', hint };
  const style =
    interval(open, draws).low > 0.15
      ? { color: 'var(--surface)', background: 'var(--bad)' }
      : { color: 'var(--bad)', background: 'var(--bad-soft)' };
  return { text: String(Math.ceil((100 * open) / draws)), hint, style };
}
</script>

<template>
  <section class="card stack">
    <div>
      <h2>{{ t('stress.map') }}</h2>
      <p class="muted">{{ t('stress.mapLead') }}</p>
    </div>
    <table v-for="{ from, to } in calendar.months()" :key="from">
      <thead>
        <tr>
          <th class="label">{{ formatDate(calendar.dates[from], 'month') }}</th>
          <th v-for="day in range(from, to)" :key="day" :class="calendar.kinds[day]">
            {{ Number(calendar.dates[day].slice(8)) }}
          </th>
          <td v-for="filler in 30 - to + from" :key="`after ${filler}`" class="filler" />
        </tr>
      </thead>
      <tbody>
        <tr v-for="(type, index) in plan.shiftTypes" :key="type.id">
          <th scope="row" class="label">{{ nameOf(type) }}</th>
          <td
            v-for="day in range(from, to)"
            :key="day"
            :class="calendar.kinds[day]"
            :style="cellOf(index, day).style"
            :title="cellOf(index, day).hint"
          >
            {{ cellOf(index, day).text }}
          </td>
        </tr>
      </tbody>
    </table>
  </section>
</template>

<style scoped>
table {
  table-layout: fixed;
}
table :is(thead, tbody) tr > * {
  height: 24px;
  padding: 0;
  font-size: var(--tiny);
  font-weight: 600;
  text-align: center;
  vertical-align: middle;
  border: 1px solid var(--line);
}
table :is(thead, tbody) tr > :is(.label, .filler) {
  border: 0;
}
table :is(thead, tbody) tr > .label {
  width: 130px;
  font-size: var(--small);
  text-align: left;
}
table tbody tr > .label {
  font-weight: 400;
}
.weekend,
.holiday {
  background: var(--shade);
}
</style>
