<script setup lang="ts">
import { emptyPlan } from '../../../shared/editing/systems.ts';
import { formatArticle, say, t } from '../../../shared/messages/translate.ts';
import { describeRule } from '../../../shared/report/sentences.ts';
import { limitsOfSet } from '../../../shared/report/verdict/unchecked.ts';
import { rulesOf, type RuleSetName } from '../../../shared/rules/sets/sets.ts';
import { useClock } from '../../stores/clock.ts';

defineProps<{ name: RuleSetName }>();
/** A set names no shift and no person, so any plan will do for its sentences. */
const plan = emptyPlan('', useClock().today, useClock().today);
</script>

<template>
  <details class="small">
    <summary>{{ t('rules.setRules') }}</summary>
    <ul class="stack tight">
      <li v-for="(rule, i) in rulesOf(name)" :key="i">
        {{ say(describeRule(plan, rule)) }}
        <span v-if="rule.article" class="muted nowrap">({{ formatArticle(rule.article) }})</span>
      </li>
      <li v-for="(text, i) in limitsOfSet(name)" :key="-1 - i" class="muted">{{ t('rules.unchecked', { text }) }}</li>
    </ul>
  </details>
</template>
