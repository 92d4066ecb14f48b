<script setup lang="ts">
import { TriangleAlert } from '@lucide/vue';
import { computed } from 'vue';
import { t } from '../../../shared/messages/translate.ts';
import { nameOf } from '../../../shared/plan/names.ts';
import type { Lapse } from '../../../shared/report/figures/practice.ts';
import { usePlan } from '../../stores/plan.ts';

/** The licenses that lapse within the plan for lack of practice. */
const props = defineProps<{ lapses: Lapse[] }>();
const plans = usePlan();
const lines = computed(() => {
  const { end, employees, shiftTypes } = plans.plan;
  return props.lapses
    .filter(({ date }) => date <= end)
    .map(({ employee, type, date }) =>
      t('practice.of', {
        name: nameOf(employees[employee]),
        desk: shiftTypes.filter(({ id }) => id === type).map(nameOf),
        date: { date },
      }),
    );
});
</script>

<template>
  <p v-if="lines.length > 0" class="banner warn">
    <TriangleAlert />{{ t('practice.lapsing', { list: lines }) }}
    <RouterLink class="push nowrap" :to="{ name: 'optimize' }">{{ t('optimize.again') }}</RouterLink>
  </p>
</template>
