<script setup lang="ts">
import { Settings2, Trash2, TriangleAlert } from '@lucide/vue';
import { computed, ref } from 'vue';
import { isHard } from '../../../shared/constraints/score.ts';
import { formatArticle, say, t } from '../../../shared/messages/translate.ts';
import { entryKey } from '../../../shared/plan/format/digest.ts';
import { describeRule, qualifiersOf, sentenceOf } from '../../../shared/report/sentences.ts';
import { IMPORTANCE, importanceOf, IMPORTANCES } from '../../../shared/rules/importance.ts';
import { definitionOf, scopeOf } from '../../../shared/rules/library.ts';
import { isRestored, ruleBehind } from '../../../shared/rules/sets/in-force.ts';
import { isLaw, keyOf } from '../../../shared/rules/sets/sets.ts';
import SelectField from '../../components/fields/SelectField.vue';
import SentenceWithBlanks from '../../components/fields/SentenceWithBlanks.vue';
import BreachLinks from '../../components/findings/BreachLinks.vue';
import AppDialog from '../../components/frames/AppDialog.vue';
import AppPopover from '../../components/frames/AppPopover.vue';
import IconButton from '../../components/frames/IconButton.vue';
import { usePlan } from '../../stores/plan.ts';
import { useRoster } from '../../stores/roster.ts';
import RuleBlank from './RuleBlank.vue';
import RuleScope from './RuleScope.vue';

const props = defineProps<{ index: number }>();
const plans = usePlan();
const roster = useRoster();
const showBreaches = ref(false);
const rule = computed(() => plans.plan.rules[props.index]);
const name = computed(() => t(`ruleName.${rule.value.kind}`));
const sentence = computed(() => sentenceOf(rule.value));
const qualifiers = computed(() => qualifiersOf(plans.plan, rule.value).map(say));
const breaches = computed(() =>
  (roster.exists ? roster.listed : []).filter(({ constraint }) => {
    const { context } = plans.problem;
    const own = ruleBehind(context, constraint);
    if (own && isRestored(context, constraint)) return own.set === rule.value.set && keyOf(own) === keyOf(rule.value);
    return constraint.source.kind === 'rule' && constraint.source.index === props.index;
  }),
);
const caveat = computed(() =>
  rule.value.enabled === false
    ? undefined
    : definitionOf(rule.value.kind).caveat?.(rule.value, scopeOf(rule.value, plans.problem.context)),
);
const strengths = (['must', ...IMPORTANCES.toReversed()] as const).map((value) => ({
  value,
  label: t(`rules.${value}`),
}));

function update(fields: object): void {
  void plans.run({ kind: 'rule.update', entry: entryKey(rule.value), fields: { ...fields } });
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
    <div class="words">
      <SentenceWithBlanks
        v-slot="{ blank, first }"
        :text="sentence.key"
        :blanks="Object.keys(sentence.blanks)"
        :count="sentence.count"
      >
        <RuleBlank :rule="rule" :name="blank" :blank="sentence.blanks[blank]" :first="first" @update="update" />
      </SentenceWithBlanks>
      <span v-if="qualifiers.length > 0">, {{ qualifiers.join(', ') }}</span>
      <span v-if="rule.article" class="muted small nowrap article">{{ formatArticle(rule.article) }}</span>
      <p v-if="caveat" class="warn small"><TriangleAlert /> {{ say(caveat) }}</p>
    </div>
    <button
      v-if="breaches.length > 0"
      class="link small nowrap misses"
      :class="breaches.some(isHard) ? 'bad' : 'warn'"
      @click="showBreaches = true"
    >
      {{ t('rules.breaches', { count: breaches.length }) }}
    </button>
    <SelectField
      v-if="!isLaw(rule.set) || rule.weight !== undefined"
      class="strength"
      :value="rule.weight === undefined ? 'must' : importanceOf(rule.weight)"
      :label="t('rules.strength')"
      :options="strengths"
      @update="update({ weight: $event === 'must' ? undefined : IMPORTANCE[$event] })"
    />
    <div class="nowrap">
      <AppPopover :label="t('rules.scope')">
        <template #trigger><IconButton :icon="Settings2" :label="t('rules.scope')" /></template>
        <RuleScope :rule="rule" @update="update" />
      </AppPopover>
      <IconButton
        :icon="Trash2"
        :label="t('action.removeIt', { name })"
        @click="plans.run({ kind: 'rule.remove', entry: entryKey(rule) })"
      />
    </div>
    <AppDialog
      v-if="showBreaches"
      :title="say(describeRule(plans.plan, rule))"
      :lead="t('rules.breachesLead')"
      :width="720"
      @close="showBreaches = false"
    >
      <BreachLinks :problem="plans.problem" :breaches="breaches" />
    </AppDialog>
  </li>
</template>

<style scoped>
.rule {
  display: flex;
  align-items: center;
  gap: 10px;
  padding: 5px 8px 5px 14px;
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
.article {
  margin-left: 10px;
}
.misses {
  flex: none;
}
.strength {
  flex: none;
}
</style>
