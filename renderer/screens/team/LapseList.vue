<script setup lang="ts">
import { TriangleAlert } from '@lucide/vue';
import { computed } from 'vue';
import { formatDate, t } from '../../../shared/messages/translate.ts';
import { nameOf } from '../../../shared/plan/names.ts';
import type { Lapse } from '../../../shared/report/figures/practice.ts';
import { usePlan } from '../../stores/plan.ts';

/** Whose license lapses for lack of practice, and when. The earliest come first. */
const props = defineProps<{ lapses: Lapse[] }>();
const plans = usePlan();
const rows = computed(() => {
  const { end, employees, shiftTypes } = plans.plan;
  return props.lapses.map(({ employee, type, date }) => ({
    name: nameOf(employees[employee]),
    desk: shiftTypes
      .filter(({ id }) => id === type)
      .map(nameOf)
      .join(),
    date,
    isInPlan: date <= end,
  }));
});
const lapsing = computed(() =>
  rows.value
    .filter(({ isInPlan }) => isInPlan)
    .map(({ name, desk, date }) => t('practice.of', { name, desk, date: { date } })),
);
</script>

<template>
  <p v-if="lapsing.length > 0" class="banner warn">
    <TriangleAlert />{{ t('practice.lapsing', { list: lapsing }) }}
    <RouterLink class="push nowrap" :to="{ name: 'changes' }">{{ t('changes.mend') }}</RouterLink>
  </p>
  <details v-if="rows.length > 0" class="card">
    <summary>
      {{ t('practice.first', { name: rows[0].name, desk: rows[0].desk, date: { date: rows[0].date } }) }}
    </summary>
    <p class="muted small">{{ t('practice.legend') }}</p>
    <ul>
      <li v-for="{ name, desk, date, isInPlan } in rows" :key="name + desk" :class="{ warn: isInPlan }">
        {{ formatDate(date, 'date') }}: {{ name }}, {{ desk }}
      </li>
    </ul>
  </details>
</template>

<style scoped>
ul {
  margin-top: 8px;
  columns: 280px;
}
</style>
