<script setup lang="ts">
import { Plus } from '@lucide/vue';
import { computed, nextTick, ref } from 'vue';
import { t } from '../../../shared/messages/translate.ts';
import { definitionOf, type Rule } from '../../../shared/rules/library.ts';
import EmptyState from '../../components/EmptyState.vue';
import ScreenFrame from '../../components/ScreenFrame.vue';
import { usePlan } from '../../stores/plan.ts';
import AddRuleDialog from './AddRuleDialog.vue';
import RuleRow from './RuleRow.vue';

const plans = usePlan();
const adding = ref(false);
const families = computed(() =>
  Map.groupBy(plans.plan.rules.keys(), (index) => definitionOf(plans.plan.rules[index].kind).family),
);

async function add(rule: Rule): Promise<void> {
  plans.edit((plan) => plan.rules.push(rule));
  adding.value = false;
  await nextTick();
  document.getElementById(`rule-${plans.plan.rules.length - 1}`)?.scrollIntoView({ block: 'center' });
}
</script>

<template>
  <ScreenFrame :title="t('screen.rules')" :lead="t('rules.lead')">
    <template #actions
      ><button class="primary" :disabled="plans.plan.shifts.length === 0" @click="adding = true">
        <Plus />{{ t('rules.add') }}
      </button></template
    >
    <EmptyState v-if="families.size === 0" :title="t('rules.none')" :text="t('rules.noneText')" />
    <section v-for="[family, indexes] in families" :key="family" class="stack tight">
      <h2>{{ t(`family.${family}`) }}</h2>
      <ul class="card flush">
        <RuleRow v-for="index in indexes" :id="`rule-${index}`" :key="index" :index="index" />
      </ul>
    </section>
    <AddRuleDialog v-if="adding" @close="adding = false" @add="add" />
  </ScreenFrame>
</template>
