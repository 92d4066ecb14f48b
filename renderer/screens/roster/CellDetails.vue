<script setup lang="ts">
import { computed } from 'vue';
import { isHard } from '../../../shared/constraints/score.ts';
import { say } from '../../../shared/messages/translate.ts';
import { describeBreach } from '../../../shared/report/breaches.ts';
import type { CellView, Position } from '../../grid/cells.ts';
import { usePlan } from '../../stores/plan.ts';
import { useRoster } from '../../stores/roster.ts';

const props = defineProps<{ position: Position; view: CellView }>();
const plans = usePlan();
const roster = useRoster();
const breaches = computed(() => {
  const all = roster.breachesAt.get(props.position.employee * plans.problem.calendar.days + props.position.day) ?? [];
  return all.filter(({ constraint }) => constraint.source.kind !== 'wish');
});
</script>

<template>
  <div class="card details" role="status">
    <p>{{ view.describe() }}</p>
    <p v-for="(breach, i) in breaches" :key="i" class="small" :class="isHard(breach) ? 'bad' : 'warn'">
      {{ say(describeBreach(plans.problem, roster.grid, breach)) }}
    </p>
  </div>
</template>

<style scoped>
.details {
  flex: none;
  max-height: 96px;
  padding: 6px 12px;
  overflow: auto;
}
</style>
