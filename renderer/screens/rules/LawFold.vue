<script setup lang="ts">
import { computed } from 'vue';
import { t } from '../../../shared/messages/translate.ts';
import { ruleBehind } from '../../../shared/rules/sets/in-force.ts';
import { isChosen, optionsOf, SET_OPTIONS, type Law } from '../../../shared/rules/sets/sets.ts';
import { usePlan } from '../../stores/plan.ts';
import { useRoster } from '../../stores/roster.ts';
import RuleRow from './RuleRow.vue';
import SetOptions from './SetOptions.vue';

/** A law in one line, which opens to its alternatives and rules. */
const props = defineProps<{ law: Law; indexes: number[]; marked?: number }>();
const plans = usePlan();
const roster = useRoster();
const chosen = computed(() =>
  optionsOf(props.law).filter((name) => isChosen(plans.plan, name) && !SET_OPTIONS[name].isUsual),
);
const breaches = computed(() =>
  (roster.exists ? roster.verdict.law : []).filter(
    ({ constraint }) => ruleBehind(plans.problem.context, constraint)?.set === props.law,
  ),
);
</script>

<template>
  <details class="card flush" :open="$route.query.law === law || (marked !== undefined && indexes.includes(marked))">
    <summary>
      <strong>{{ t(`set.${law}`) }}</strong>
      <span class="muted">{{
        [t('law.rules', { count: indexes.length }), ...chosen.map((name) => t(`setOption.${name}`))].join(' · ')
      }}</span>
      <span v-if="breaches.length > 0" class="bad">{{ t('summary.breaches', { count: breaches.length }) }}</span>
    </summary>
    <SetOptions class="options" :set="law" />
    <ul>
      <RuleRow
        v-for="index in indexes"
        :id="`rule-${index}`"
        :key="index"
        :class="{ marked: index === marked }"
        :index="index"
      />
    </ul>
  </details>
</template>

<style scoped>
summary {
  padding: 10px 14px;
}
summary span {
  margin-left: 12px;
}
.options {
  margin: 0 14px 12px;
}
ul {
  border-top: 1px solid var(--line);
}
.marked {
  box-shadow: inset 4px 0 var(--accent);
}
</style>
