<script setup lang="ts">
import { TriangleAlert } from '@lucide/vue';
import { computed } from 'vue';
import { t } from '../../../shared/messages/translate.ts';
import { describeRule } from '../../../shared/report/sentences.ts';
import { lacksRules, missingRuleForLong, suggestedSets } from '../../../shared/rules/sets/choice.ts';
import { usePlan } from '../../stores/plan.ts';

const plans = usePlan();
const sets = computed(() => suggestedSets(plans.plan));
const names = computed(() => sets.value.map((name) => t(`setShort.${name}`)));
const forLong = computed(() => missingRuleForLong(plans.plan));
</script>

<template>
  <p v-if="plans.plan.shifts.length > 0 && lacksRules(plans.plan)" class="banner warn">
    <TriangleAlert />{{ t('optimize.noRules') }}
    <button class="push" @click="plans.run({ kind: 'ruleSets.add', sets })">{{ t('rules.addSets', { names }) }}</button>
  </p>
  <p v-else-if="forLong" class="banner">
    {{ t('rules.longOffer', { rule: describeRule(plans.plan, forLong) }) }}
    <button class="push" @click="plans.run({ kind: 'rule.add', rule: forLong })">{{ t('action.add') }}</button>
  </p>
</template>
