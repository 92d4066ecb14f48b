<script setup lang="ts">
import { formatDate, t } from '../../../shared/messages/translate.ts';
import type { Plan } from '../../../shared/plan/format/schema.ts';
import { usePlan } from '../../stores/plan.ts';

defineProps<{ earlier: Plan['earlierHours'] }>();
const plans = usePlan();
</script>

<template>
  <p
    v-for="{ until, weeklyHours } in earlier?.filter((one) => one.until >= plans.plan.start)"
    :key="until"
    class="muted small"
  >
    {{
      t('retime.earlier', {
        hours: weeklyHours ? t('unit.hours', { count: weeklyHours }) : t('terms.planHours'),
        date: formatDate(until, 'date'),
      })
    }}
  </p>
</template>
