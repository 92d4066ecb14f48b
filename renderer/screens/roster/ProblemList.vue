<script setup lang="ts">
import { CircleAlert, Info, TriangleAlert } from '@lucide/vue';
import { computed, ref } from 'vue';
import { isHard, type Breach } from '../../../shared/constraints/score.ts';
import type { Message } from '../../../shared/messages/message.ts';
import { say, t } from '../../../shared/messages/translate.ts';
import { describeBreach } from '../../../shared/report/verdict/breaches.ts';
import { exceptionFor } from '../../../shared/report/verdict/exceptions.ts';
import { isGreen } from '../../../shared/report/verdict/verdict.ts';
import { isRestored } from '../../../shared/rules/sets/in-force.ts';
import { usePlan } from '../../stores/plan.ts';
import { useRoster } from '../../stores/roster.ts';
import { useRuns } from '../../stores/runs.ts';
import ExceptionButton from './ExceptionButton.vue';

defineEmits<{ go: [breach: Breach] }>();
const PAGE = 100;
const plans = usePlan();
const roster = useRoster();
const listed = ref(PAGE);
const hasOnlyShoulds = computed(
  () => roster.listed.length + roster.verdict.notes.length === roster.verdict.shoulds.length,
);
/** Only a run explains what it left. The optimizer follows an edited law, so no repair would mend that. */
const wayOut = computed(() => {
  const { law, problem } = roster.verdict;
  if (law.some(({ constraint }) => isRestored(problem.context, constraint)))
    return { screen: 'compliance', text: 'conflicts.see' } as const;
  return !roster.stale && roster.isOfRun && useRuns().shown?.run.outcome.conflicts.length
    ? ({ screen: 'optimize', text: 'conflicts.see' } as const)
    : ({ screen: 'changes', text: 'changes.mend' } as const);
});
/** A note of the law matters more than a missed should. */
const items = computed<{ breach?: Breach; text: () => Message }[]>(() => {
  const all = roster.listed.map((breach) => ({
    breach,
    text: () => describeBreach(plans.problem, roster.grid, breach),
  }));
  const notes = roster.verdict.notes.map(({ text }) => ({ text: () => text }));
  const before = all.length - roster.verdict.shoulds.length;
  return [...all.slice(0, before), ...notes, ...all.slice(before)];
});
const inDraft = computed(() => new Set(roster.verdict.draft));
const isRecorded = (breach: Breach): boolean => !!exceptionFor(plans.problem.context, breach);
</script>

<template>
  <section class="card problems stack" :aria-label="t('sheet.problems')">
    <h2>{{ t(hasOnlyShoulds ? 'roster.shouldsTitle' : 'sheet.problems') }}</h2>
    <p v-if="hasOnlyShoulds && isGreen(roster.verdict)" class="muted small">{{ t('roster.shouldsLead') }}</p>
    <RouterLink v-if="roster.needsMending" :to="{ name: wayOut.screen }">{{ t(wayOut.text) }}</RouterLink>
    <ul class="stack">
      <li v-for="({ breach, text }, i) in items.slice(0, listed)" :key="i">
        <template v-if="!breach">
          <Info class="warn" /><RouterLink class="small note" :to="{ name: 'compliance' }">{{
            say(text())
          }}</RouterLink>
        </template>
        <template v-else>
          <TriangleAlert v-if="isRecorded(breach)" class="warn" />
          <CircleAlert v-else-if="isHard(breach)" :class="inDraft.has(breach) ? 'muted' : 'bad'" /><Info
            v-else
            class="warn"
          />
          <div>
            <button class="link small" @click="$emit('go', breach)">
              {{ inDraft.has(breach) ? t('release.inDraft', { what: text() }) : say(text()) }}
            </button>
            <ExceptionButton v-if="isHard(breach)" :breach="breach" />
          </div>
        </template>
      </li>
    </ul>
    <button v-if="items.length > listed" @click="listed += PAGE">{{ t('action.more') }}</button>
  </section>
</template>

<style scoped>
.problems {
  flex: none;
  width: 280px;
  padding: 12px;
  overflow: auto;
}
a.note {
  color: inherit;
  text-decoration: none;
}
li {
  display: flex;
  gap: 8px;
}
</style>
