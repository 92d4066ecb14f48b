<script setup lang="ts">
import { t } from '../../../shared/messages/translate.ts';
import { RULE_SETS, rulesOf, setsIn } from '../../../shared/rules/sets/sets.ts';
import AppDialog from '../../components/frames/AppDialog.vue';
import { usePlan } from '../../stores/plan.ts';
import RuleSetDetails from './RuleSetDetails.vue';
import SetOptions from './SetOptions.vue';

defineEmits<{ close: [] }>();
const plans = usePlan();
const sets = [...new Set([...setsIn(plans.plan), ...RULE_SETS])].map((name) => ({ name, rules: rulesOf(name) }));
</script>

<template>
  <AppDialog :title="t('rules.sets')" :lead="t('rules.setsLead')" :width="820" @close="$emit('close')">
    <section v-for="{ name, rules } in sets" :key="name" class="card stack tight" :aria-label="t(`set.${name}`)">
      <div class="row">
        <h3>{{ t(`set.${name}`) }}</h3>
        <button
          v-if="setsIn(plans.plan).includes(name)"
          class="push"
          @click="plans.run({ kind: 'ruleSet.remove', set: name })"
        >
          {{ t('action.remove') }}
        </button>
        <button v-else class="push primary" @click="plans.run({ kind: 'ruleSets.add', sets: [name] })">
          {{ t('rules.setAdd', { count: rules.length }) }}
        </button>
      </div>
      <p class="muted">{{ t(`setLead.${name}`) }}</p>
      <RuleSetDetails :name="name" />
      <SetOptions v-if="setsIn(plans.plan).includes(name)" :set="name" />
    </section>
    <template #actions
      ><button @click="$emit('close')">{{ t('action.done') }}</button></template
    >
  </AppDialog>
</template>
