<script setup lang="ts">
import { CircleAlert, Info, TriangleAlert } from '@lucide/vue';
import { ref } from 'vue';
import { isComplete, isHard, type Breach } from '../../../shared/constraints/score.ts';
import { say, t } from '../../../shared/messages/translate.ts';
import { describeBreach } from '../../../shared/report/verdict/breaches.ts';
import { exceptionFor } from '../../../shared/report/verdict/exceptions.ts';
import { usePlan } from '../../stores/plan.ts';
import { useRoster } from '../../stores/roster.ts';
import ExceptionButton from './ExceptionButton.vue';

defineEmits<{ go: [breach: Breach] }>();
const PAGE = 100;
const plans = usePlan();
const roster = useRoster();
const listed = ref(PAGE);
const isRecorded = (breach: Breach): boolean => !!exceptionFor(plans.problem.context, breach);
</script>

<template>
  <section class="card problems stack" :aria-label="t('sheet.problems')">
    <h2>{{ t(isComplete(roster.score) ? 'roster.shouldsTitle' : 'sheet.problems') }}</h2>
    <p v-if="isComplete(roster.score)" class="muted small">{{ t('roster.shouldsLead') }}</p>
    <RouterLink v-if="roster.flaws.open + roster.flaws.broken > 0 && !roster.stale" :to="{ name: 'optimize' }">{{
      t('conflicts.see')
    }}</RouterLink>
    <ul class="stack">
      <li v-for="(breach, i) in roster.listed.slice(0, listed)" :key="i">
        <TriangleAlert v-if="isRecorded(breach)" class="warn" />
        <CircleAlert v-else-if="isHard(breach)" class="bad" /><Info v-else class="warn" />
        <div>
          <button class="link small" @click="$emit('go', breach)">
            {{ say(describeBreach(plans.problem, roster.grid, breach)) }}
          </button>
          <ExceptionButton v-if="isHard(breach)" :breach="breach" />
        </div>
      </li>
    </ul>
    <button v-if="roster.listed.length > listed" @click="listed += PAGE">{{ t('action.more') }}</button>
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
