<script setup lang="ts">
import { Trash2 } from '@lucide/vue';
import { computed } from 'vue';
import { t } from '../../../shared/messages/translate.ts';
import { sentenceKey } from '../../../shared/report/sentences.ts';
import { definitionOf } from '../../../shared/rules/library.ts';
import IconButton from '../../components/IconButton.vue';
import SentenceWithBlanks from '../../components/SentenceWithBlanks.vue';
import { usePlan } from '../../stores/plan.ts';
import RuleBlank from './RuleBlank.vue';

const props = defineProps<{ index: number }>();
const plans = usePlan();
const rule = computed(() => plans.plan.rules[props.index]);
const name = computed(() => t(`ruleName.${rule.value.kind}`));
const blanks = computed(() => definitionOf(rule.value.kind).blanks);

function update(fields: object): void {
  plans.edit((plan) => Object.assign(plan.rules[props.index], fields));
}
</script>

<template>
  <li class="rule" :class="{ off: rule.enabled === false }" :aria-label="name">
    <input
      type="checkbox"
      :checked="rule.enabled !== false"
      :aria-label="t('rules.enabled', { name })"
      @change="update({ enabled: rule.enabled === false ? undefined : false })"
    />
    <SentenceWithBlanks v-slot="{ blank, first }" class="words" :text="sentenceKey(rule)" :blanks="Object.keys(blanks)">
      <RuleBlank :rule="rule" :name="blank" :blank="blanks[blank]" :first="first" @update="update" />
    </SentenceWithBlanks>
    <IconButton
      :icon="Trash2"
      :label="t('action.removeIt', { name })"
      @click="plans.edit((plan) => plan.rules.splice(index, 1), t('notice.removed', { name }))"
    />
  </li>
</template>

<style scoped>
.rule {
  display: flex;
  align-items: center;
  gap: 12px;
  padding: 6px 8px 6px 14px;
}
.rule + .rule {
  border-top: 1px solid var(--line);
}
.words {
  flex: 1;
}
.off .words {
  color: var(--muted);
  text-decoration: line-through;
}
</style>
