<script setup lang="ts">
import type { Grid } from '../../../shared/constraints/grid.ts';
import { say, t } from '../../../shared/messages/translate.ts';
import { describeBreach } from '../../../shared/report/verdict/breaches.ts';
import type { Departure } from '../../../shared/report/verdict/exceptions.ts';
import type { CompiledPlan } from '../../../shared/rules/compile.ts';

/** The musts that a roster would break, and the manager's reason for taking that on. */
defineProps<{ problem: CompiledPlan; grid: Grid; departures: Departure[] }>();
const reason = defineModel<string>({ required: true });
</script>

<template>
  <section class="exception stack tight" :aria-label="t('exception.title')">
    <ul class="stack tight small">
      <li v-for="({ worst }, i) in departures" :key="i">{{ say(describeBreach(problem, grid, worst)) }}</li>
    </ul>
    <label class="row"
      ><strong>{{ t('exception.why') }}</strong
      ><input v-model="reason" type="text" maxlength="200" required data-first
    /></label>
    <p class="small">{{ t('exception.lead') }}</p>
  </section>
</template>

<style scoped>
.exception {
  padding: 10px 14px;
  background: var(--warn-soft);
  border-radius: var(--radius);
}
input {
  flex: 1;
}
</style>
