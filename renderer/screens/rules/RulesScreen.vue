<script setup lang="ts">
import { BookOpen, PenLine, Plus } from '@lucide/vue';
import { computed, nextTick, ref, watch } from 'vue';
import { useRoute } from 'vue-router';
import { t } from '../../../shared/messages/translate.ts';
import type { Rule } from '../../../shared/plan/format/rule-schema.ts';
import { FAMILIES } from '../../../shared/rules/define.ts';
import { definitionOf, isIdle } from '../../../shared/rules/library.ts';
import { isLaw, setsIn } from '../../../shared/rules/sets/sets.ts';
import EmptyState from '../../components/frames/EmptyState.vue';
import ScreenFrame from '../../components/frames/ScreenFrame.vue';
import { usePlan } from '../../stores/plan.ts';
import AddRuleDialog from './AddRuleDialog.vue';
import LawBanners from './LawBanners.vue';
import LawFold from './LawFold.vue';
import OwnRuleDialog from './OwnRuleDialog.vue';
import RuleRow from './RuleRow.vue';
import RuleSetOffer from './RuleSetOffer.vue';
import RuleSetsDialog from './RuleSetsDialog.vue';

const PAGE = 40;
const plans = usePlan();
const route = useRoute();
const dialog = ref<'add' | 'sets' | 'own'>();
const marked = ref<number>();
const listed = ref(PAGE);
const showsIdle = ref(false);
const idle = computed(() => plans.plan.rules.map((rule) => !showsIdle.value && isIdle(rule, plans.problem.context)));
const shownRules = computed(() => [...plans.plan.rules.keys()].filter((index) => !idle.value[index]));
const laws = computed(() =>
  setsIn(plans.plan)
    .filter(isLaw)
    .map((law) => ({ law, indexes: shownRules.value.filter((index) => plans.plan.rules[index].set === law) })),
);
const families = computed(() => {
  const indexes = Map.groupBy(
    shownRules.value.filter((index) => !isLaw(plans.plan.rules[index].set)),
    (index) => definitionOf(plans.plan.rules[index].kind).family,
  );
  return FAMILIES.flatMap((family) => {
    const all = indexes.get(family) ?? [];
    return all.length > 0
      ? {
          family,
          more: all.length > listed.value,
          shown: all.filter((index, place) => place < listed.value || index === marked.value),
        }
      : [];
  });
});

async function mark(index: number): Promise<void> {
  marked.value = index;
  await nextTick();
  document.getElementById(`rule-${index}`)?.scrollIntoView({ block: 'center' });
}

async function add(rule: Rule): Promise<void> {
  await plans.run({ kind: 'rule.add', rule });
  dialog.value = undefined;
  await mark(plans.plan.rules.length - 1);
}

watch(
  () => route.query.rule,
  (rule) => rule !== undefined && mark(Number(rule)),
  { immediate: true },
);
</script>

<template>
  <ScreenFrame :title="t('screen.rules')" :lead="t('rules.lead')">
    <template v-if="plans.plan.shifts.length > 0" #actions>
      <button @click="dialog = 'sets'"><BookOpen />{{ t('rules.sets') }}</button>
      <button @click="dialog = 'own'"><PenLine />{{ t('rules.write') }}</button>
      <button class="primary" @click="dialog = 'add'"><Plus />{{ t('rules.add') }}</button>
    </template>
    <RuleSetOffer />
    <LawBanners />
    <EmptyState
      v-if="families.length + laws.length === 0"
      :title="t('rules.none')"
      :text="t(plans.plan.shifts.length > 0 ? 'rules.noneText' : 'fault.noShifts')"
      ><button v-if="plans.plan.shifts.length > 0" @click="dialog = 'sets'">
        <BookOpen />{{ t('rules.chooseSet') }}
      </button></EmptyState
    >
    <LawFold v-for="{ law, indexes } in laws" :key="law" :law="law" :indexes="indexes" :marked="marked" />
    <section v-for="{ family, shown, more } in families" :key="family" class="stack tight">
      <h2>{{ t(`family.${family}`) }}</h2>
      <ul class="card flush">
        <RuleRow
          v-for="index in shown"
          :id="`rule-${index}`"
          :key="index"
          :class="{ marked: index === marked }"
          :index="index"
        />
      </ul>
      <button v-if="more" @click="listed += PAGE">{{ t('action.more') }}</button>
    </section>
    <p v-if="idle.includes(true)" class="muted small">
      {{ t('rules.idle', { count: idle.filter(Boolean).length }) }}
      <button class="link accent" @click="showsIdle = true">{{ t('rules.showIdle') }}</button>
    </p>
    <p class="muted small">{{ t('rules.always') }}</p>
    <AddRuleDialog v-if="dialog === 'add'" @close="dialog = undefined" @add="add" />
    <RuleSetsDialog v-if="dialog === 'sets'" @close="dialog = undefined" />
    <OwnRuleDialog
      v-if="dialog === 'own'"
      :rule="{ kind: 'own', text: '' }"
      @close="dialog = undefined"
      @save="add({ kind: 'own', text: $event })"
    />
  </ScreenFrame>
</template>

<style scoped>
.marked {
  box-shadow: inset 4px 0 var(--accent);
}
</style>
