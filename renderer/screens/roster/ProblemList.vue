<script setup lang="ts">
import { CircleAlert, Info } from '@lucide/vue';
import { ref } from 'vue';
import { isComplete, isHard, type Breach } from '../../../shared/constraints/score.ts';
import { say, t } from '../../../shared/messages/translate.ts';
import { describeBreach } from '../../../shared/report/verdict/breaches.ts';
import { usePlan } from '../../stores/plan.ts';
import { useRoster } from '../../stores/roster.ts';

defineEmits<{ go: [breach: Breach] }>();
const PAGE = 100;
const plans = usePlan();
const roster = useRoster();
const listed = ref(PAGE);
</script>

<template>
  <section class="card problems stack" :aria-label="t('sheet.problems')">
    <h2>{{ t(isComplete(roster.score) ? 'roster.shouldsTitle' : 'sheet.problems') }}</h2>
    <p v-if="isComplete(roster.score)" class="muted small">{{ t('roster.shouldsLead') }}</p>
    <RouterLink v-if="roster.score.open + roster.score.broken > 0 && !roster.stale" :to="{ name: 'optimize' }">{{
      t('conflicts.see')
    }}</RouterLink>
    <ul class="stack">
      <li v-for="(breach, i) in roster.problems.slice(0, listed)" :key="i">
        <CircleAlert v-if="isHard(breach)" class="bad" /><Info v-else class="warn" />
        <button class="link small" @click="$emit('go', breach)">
          {{ say(describeBreach(plans.problem, roster.grid, breach)) }}
        </button>
      </li>
    </ul>
    <button v-if="roster.problems.length > listed" @click="listed += PAGE">{{ t('action.more') }}</button>
  </section>
</template>

<style scoped>
.problems {
  flex: none;
  width: 280px;
  padding: 12px;
  overflow: auto;
}
li {
  display: flex;
  gap: 8px;
}
</style>
