<script setup lang="ts">
import { ChevronLeft, ChevronRight, Printer } from '@lucide/vue';
import { computed, ref } from 'vue';
import { formatDates, t } from '../../../shared/messages/translate.ts';
import { clamp } from '../../../shared/numbers.ts';
import { isoWeek } from '../../../shared/time/dates.ts';
import SelectField from '../../components/fields/SelectField.vue';
import IconButton from '../../components/frames/IconButton.vue';
import type { Position } from '../../grid/cells.ts';
import { useClock } from '../../stores/clock.ts';
import { usePlan } from '../../stores/plan.ts';
import { useRoster } from '../../stores/roster.ts';
import { useVersions } from '../../stores/versions.ts';
import DeskWeek from './DeskWeek.vue';
import HourChart from './HourChart.vue';

/** The roster a week at a time, by desk or by the hour. It opens on the picked cell's week, or on today's. */
const props = defineProps<{ by: 'desk' | 'hour'; picked?: Position }>();
const emit = defineEmits<{ pick: [position: Position] }>();
const plans = usePlan();
const roster = useRoster();
const clock = useClock();
const versions = useVersions();
const weeks = computed(() => plans.problem.calendar.weeks());
const today = plans.problem.calendar.dayOf(clock.today);
const day = ref(props.picked?.day ?? (plans.problem.calendar.dates[today] ? today : 0));
const at = computed(() =>
  Math.max(
    0,
    weeks.value.findLastIndex(({ from }) => from <= day.value),
  ),
);
const options = computed(() => {
  const { dates } = plans.problem.calendar;
  return weeks.value.map(({ from, to }, value) => ({
    value,
    label: `${t('grid.week', { week: isoWeek(dates[from]) })}: ${formatDates(dates[from], dates[to])}`,
  }));
});

function goTo(week: number): void {
  day.value = weeks.value[clamp(week, 0, weeks.value.length - 1)].from;
}
</script>

<template>
  <div class="row">
    <IconButton :icon="ChevronLeft" :label="t('week.previous')" :disabled="at === 0" @click="goTo(at - 1)" />
    <SelectField :value="at" :label="t('week.title')" :options="options" @update="goTo" />
    <IconButton
      :icon="ChevronRight"
      :label="t('week.next')"
      :disabled="at === weeks.length - 1"
      @click="goTo(at + 1)"
    />
    <button v-if="plans.problem.calendar.dates[today]" @click="day = today">{{ t('today.title') }}</button>
    <RouterLink
      v-if="by === 'desk'"
      class="button"
      :to="{
        name: 'print',
        query: { version: versions.published?.id, week: plans.problem.calendar.dates[weeks[at].from] },
      }"
      ><Printer />{{ t('print.print') }}</RouterLink
    >
    <span class="push" />
    <slot />
  </div>
  <div class="week stack" tabindex="0" role="region" :aria-label="t(`view.${by}`)">
    <DeskWeek
      v-if="by === 'desk'"
      class="surface"
      :context="plans.problem.context"
      :grid="roster.grid"
      :days="weeks[at]"
      :today="clock.today"
      :picked="picked"
      @pick="emit('pick', $event)"
    />
    <HourChart v-else :days="weeks[at]" />
  </div>
</template>

<style scoped>
.week {
  flex: 1;
  align-content: start;
  min-height: 0;
  overflow: auto;
}
.surface {
  background: var(--surface);
}
</style>
