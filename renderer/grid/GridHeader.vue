<script setup lang="ts">
import { Lock } from '@lucide/vue';
import { computed } from 'vue';
import { formatDate, t } from '../../shared/messages/translate.ts';
import { PlanContext } from '../../shared/plan/context.ts';
import { isoWeek } from '../../shared/time/dates.ts';

const props = defineProps<{
  context: PlanContext;
  dayWidth: number;
  days: number[];
  focusDay?: number;
  today: number;
  /** Of a linked plan, whose days these are. */
  name?: string;
}>();
const calendar = computed(() => props.context.calendar);
const notes = computed(() =>
  Map.groupBy(props.context.plan.notes?.filter(({ employee }) => !employee) ?? [], ({ date }) =>
    calendar.value.dayOf(date),
  ),
);

function titleOf(day: number): string | undefined {
  const marks = [
    day === props.today && t('today.title'),
    calendar.value.kinds[day] === 'holiday' && t('legend.holiday'),
  ];
  return [...marks, ...(notes.value.get(day) ?? []).map(({ text }) => text)].filter(Boolean).join('. ') || undefined;
}

function place(from: number, to = from): Record<string, string> {
  return { left: `${from * props.dayWidth}px`, width: `${(to - from + 1) * props.dayWidth}px` };
}

const months = computed(() =>
  calendar.value.months().map(({ from, to }) => {
    const room = (to - from + 1) * props.dayWidth;
    return {
      style: place(from, to),
      isClosed: calendar.value.dates[to] <= (props.context.plan.closedUntil ?? ''),
      mark:
        room < 260
          ? ''
          : [props.name, calendar.value.dates[from] > (props.context.plan.releasedUntil ?? '9') && t('versions.draft')]
              .filter(Boolean)
              .join(' · '),
      text: room < 36 ? '' : formatDate(calendar.value.dates[from], room < 124 ? 'shortMonth' : 'month'),
    };
  }),
);
const weeks = computed(() =>
  calendar.value.weeks().map(({ from, to }) => {
    const room = (to - from + 1) * props.dayWidth;
    const week = isoWeek(calendar.value.dates[from]);
    return {
      style: place(from, to),
      text: room >= 70 ? t('grid.week', { week }) : room >= 14 ? String(week) : '',
      narrow: room < 70,
    };
  }),
);
</script>

<template>
  <div class="dates">
    <div class="band">
      <div v-for="(month, i) in months" :key="i" class="month" :style="month.style">
        <span
          >{{ month.text }} <Lock v-if="month.isClosed && month.text" role="img" :aria-label="t('close.mark')" /><em
            v-if="month.mark"
            >{{ month.mark }}</em
          ></span
        >
      </div>
    </div>
    <div class="band">
      <div v-for="(week, i) in weeks" :key="i" class="week" :class="{ narrow: week.narrow }" :style="week.style">
        <span>{{ week.text }}</span>
      </div>
    </div>
    <div v-if="days.length > 0" class="band days">
      <div
        v-for="day in days"
        :key="day"
        class="day"
        :class="[calendar.kinds[day], { focused: day === focusDay, today: day === today, noted: notes.has(day) }]"
        :style="place(day)"
        :title="titleOf(day)"
      >
        <small>{{ formatDate(calendar.dates[day], 'shortWeekday').slice(0, dayWidth > 40 ? 3 : 2) }}</small>
        <b>{{ Number(calendar.dates[day].slice(8)) }}</b>
      </div>
    </div>
  </div>
</template>

<style scoped>
.dates {
  flex: none;
}
em {
  margin-left: 6px;
  color: var(--muted);
  font-style: normal;
  font-weight: 400;
}
.band {
  position: relative;
  height: 20px;
  font-size: var(--tiny);
  line-height: 20px;
  white-space: nowrap;
}
.band > div {
  position: absolute;
  height: 100%;
}
.month,
.week {
  border-left: 1px solid var(--line-strong);
}
.month {
  font-size: var(--small);
  font-weight: 600;
}
.week {
  color: var(--muted);
}
span {
  position: sticky;
  left: var(--name-width);
  padding: 0 6px;
}
.narrow {
  font-size: 9px;
  text-align: center;
}
.narrow span {
  position: static;
  padding: 0;
}
.days {
  height: 32px;
  line-height: 15px;
  text-align: center;
}
.day {
  display: grid;
}
small {
  color: var(--muted);
  font-size: 10px;
}
b {
  font-size: var(--small);
  font-weight: 600;
}
.weekend,
.holiday {
  background: var(--shade);
}
.holiday b {
  color: var(--accent-text);
  text-decoration: underline;
}
.focused {
  background: var(--accent-soft);
}
.today {
  background: var(--accent);
  border-radius: 4px 4px 0 0;
}
.day.today > * {
  color: var(--on-accent);
}
.noted::after {
  position: absolute;
  top: 0;
  right: 0;
  width: 8px;
  height: 8px;
  content: '';
  background: var(--warn);
  clip-path: polygon(0 0, 100% 0, 100% 100%);
}
.month svg.lucide {
  width: 12px;
  height: 12px;
  vertical-align: -1px;
}
</style>
