<script setup lang="ts">
import { computed } from 'vue';
import { score } from '../../../../shared/constraints/score.ts';
import { say, t } from '../../../../shared/messages/translate.ts';
import type { Rostered } from '../../../../shared/planning/stand-ins/vacancies.ts';
import { describeBreach } from '../../../../shared/report/verdict/breaches.ts';
import { withoutLifted } from '../../../../shared/report/verdict/provisos.ts';
import { compileRules } from '../../../../shared/rules/compile.ts';
import { isOfLaw } from '../../../../shared/rules/sets/sets.ts';

/** The law's shoulds that a way misses, and that were kept before. They would otherwise first show when it is published. */
const props = defineProps<{ before: Rostered; after: Rostered }>();
const MOST_SHOWN = 3;

function doubtsOf({ context: { plan }, grid }: Rostered): string[] {
  const rules = plan.rules.filter((rule) => isOfLaw(rule) && rule.weight !== undefined);
  if (rules.length === 0) return [];
  const problem = compileRules({ ...plan, rules });
  const breaches = withoutLifted(problem.context, grid, score(problem, grid).breaches);
  return breaches.map((breach) => say(describeBreach(problem, grid, breach)));
}

const known = computed(() => new Set(doubtsOf(props.before)));
const fresh = computed(() => doubtsOf(props.after).filter((text) => !known.value.has(text)));
</script>

<template>
  <p v-if="fresh.length > 0" class="warn small">
    <strong>{{ t('summary.doubts', { count: fresh.length }) }}.</strong> {{ fresh.slice(0, MOST_SHOWN).join(' ') }}
  </p>
</template>
