<script setup lang="ts">
import { say, t } from '../../../shared/messages/translate.ts';
import type { Rule, RuleKind } from '../../../shared/plan/format/rule-schema.ts';
import { keepsAccounts } from '../../../shared/plan/hours/contract.ts';
import { isNight } from '../../../shared/plan/hours/duty-time.ts';
import { describeRule } from '../../../shared/report/sentences.ts';
import { definitionOf, exampleOf, RULE_KINDS } from '../../../shared/rules/library.ts';
import AppDialog from '../../components/frames/AppDialog.vue';
import { usePlan } from '../../stores/plan.ts';

defineEmits<{ close: []; add: [rule: Rule] }>();
const { plan, problem } = usePlan();
// The stand-in rule was measured to leave no fewer shifts open, so only plans that have it keep it.
const isOffered: Partial<Record<RuleKind, boolean>> = {
  standIns: false,
  own: false,
  hoursBalance: keepsAccounts(plan),
  // These two come with a course or a meeting, under Shifts.
  seats: false,
  attendance: false,
  traineeShare: plan.shifts.some((shift, index) => problem.context.asNeeded[index] && isNight(shift)),
};
const examples = RULE_KINDS.filter((kind) => isOffered[kind] ?? true).map((kind) =>
  exampleOf(
    kind,
    plan.shifts.map(({ id }) => id),
  ),
);
const families = Map.groupBy(examples, ({ kind }) => definitionOf(kind).family);
</script>

<template>
  <AppDialog :title="t('rules.add')" :lead="t('rules.addLead')" :width="860" @close="$emit('close')">
    <section v-for="[family, rules] in families" :key="family" class="stack tight">
      <h3>{{ t(`family.${family}`) }}</h3>
      <div class="kinds">
        <button v-for="rule in rules" :key="rule.kind" @click="$emit('add', rule)">
          <strong>{{ t(`ruleName.${rule.kind}`) }}</strong>
          <span class="muted small">{{ say(describeRule(plan, rule)) }}</span>
        </button>
      </div>
    </section>
  </AppDialog>
</template>

<style scoped>
.kinds {
  display: grid;
  grid-template-columns: repeat(auto-fill, minmax(250px, 1fr));
  gap: 6px;
}
.kinds button {
  display: grid;
  align-content: start;
  justify-content: stretch;
  gap: 1px;
  padding: 8px 10px;
  font-weight: 400;
  text-align: left;
  white-space: normal;
  border-color: var(--line);
}
</style>
