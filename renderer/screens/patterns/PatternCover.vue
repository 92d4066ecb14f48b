<script setup lang="ts">
import { computed } from 'vue';
import { formatNumber, formatWeekday, t } from '../../../shared/messages/translate.ts';
import { patternCover } from '../../../shared/report/figures/patterns.ts';
import ShiftChip from '../../components/findings/ShiftChip.vue';
import { usePlan } from '../../stores/plan.ts';

const plans = usePlan();
const cover = computed(() => patternCover(plans.problem.context));
</script>

<template>
  <section class="card stack tight">
    <h2>{{ t('patterns.cover') }}</h2>
    <p class="muted">{{ t('patterns.coverLead') }}</p>
    <table>
      <thead>
        <tr>
          <th>{{ t('special.shift') }}</th>
          <th v-for="day in 7" :key="day" class="centred">{{ formatWeekday(day, 'shortWeekday') }}</th>
        </tr>
      </thead>
      <tbody>
        <tr v-for="(days, shift) in cover" :key="shift">
          <th scope="row">
            <ShiftChip :shifts="plans.plan.shifts" :index="shift" /> {{ plans.plan.shifts[shift].name }}
          </th>
          <td v-for="({ heads, needed }, day) in days" :key="day" class="centred">
            <span v-if="Math.abs(heads - needed) < 0.01">{{ formatNumber(heads) }}</span>
            <span v-else class="badge warn">{{ t('roster.misstaffed', { count: heads, limit: needed }) }}</span>
          </td>
        </tr>
      </tbody>
    </table>
  </section>
</template>

<style scoped>
.badge {
  white-space: normal;
}
</style>
