<script setup lang="ts">
import { TriangleAlert } from '@lucide/vue';
import { computed, ref } from 'vue';
import type { Param } from '../../../shared/messages/message.ts';
import { formatArticle, say, t } from '../../../shared/messages/translate.ts';
import type { Rule } from '../../../shared/plan/format/rule-schema.ts';
import { describeRule } from '../../../shared/report/sentences.ts';
import { breakAsWork, lawNotesOf, type LawNote } from '../../../shared/report/verdict/law-notes.ts';
import { uncheckedLaw } from '../../../shared/report/verdict/unchecked.ts';
import type { Option } from '../../../shared/rules/define.ts';
import { differs, outdatedSets, revisionsOf } from '../../../shared/rules/sets/editions.ts';
import { inForce } from '../../../shared/rules/sets/in-force.ts';
import { LAWS, type RuleSetName } from '../../../shared/rules/sets/sets.ts';
import TextField from '../../components/fields/TextField.vue';
import AppDialog from '../../components/frames/AppDialog.vue';
import { useNotices } from '../../stores/notices.ts';
import { usePlan } from '../../stores/plan.ts';
import LawOfPlace from './LawOfPlace.vue';

/** What stands between the plan's rules and the law as it is, each with its remedy. */
const props = defineProps<{ notes?: LawNote[] }>();
const MOST_NOTES = 4;
const plans = usePlan();
const comparing = ref<RuleSetName>();
const shown = computed(() => (props.notes ?? lawNotesOf(plans.problem.context)).slice(0, MOST_NOTES));
/** The laws of which a rule is edited, switched off or removed. */
const edited = computed(() => {
  const { context } = plans.problem;
  const [changed, off] = [inForce(context).restored, uncheckedLaw(context)];
  const articlesOf = (rules: Rule[], law: string): Param[] =>
    [...new Set(rules.filter(({ set }) => set === law).map(({ article = '' }) => article))].map((article) => ({
      article,
    }));
  return LAWS.flatMap((law) => {
    const texts = (
      [
        ['law.edited', changed],
        ['law.switchedOff', off],
      ] as const
    ).flatMap(([key, rules]) =>
      articlesOf(rules, law).length > 0 ? t(key, { articles: articlesOf(rules, law) }) : [],
    );
    return texts.length > 0 ? { law, text: texts.join(' '), isEdited: articlesOf(changed, law).length > 0 } : [];
  });
});
const revisions = computed(() =>
  comparing.value
    ? revisionsOf(plans.plan, comparing.value).filter(
        ({ before, after }) => !before || !after || differs(before, after),
      )
    : [],
);
const sentence = (rule: Rule): string => say(describeRule(plans.plan, rule));

const wordsOf = (rule: Rule): string[] => sentence(rule).split(/,? /);

/** What the update switches on, where the sentence does not show it. */
function newOptions(before?: Rule, after?: Rule): Option[] {
  return (['remainder', 'pace', 'withTraining', 'withCallOuts'] as const).filter(
    (option) =>
      before && after && option in after && !(option in before) && !sentence(after).includes(t(`option.${option}`)),
  );
}

function update(set: RuleSetName): void {
  comparing.value = undefined;
  void plans.run({ kind: 'ruleSet.update', set });
}

async function countBreak(index: number): Promise<void> {
  const fields = breakAsWork(plans.problem.context, index);
  if (await plans.run({ kind: 'shift.retime', shift: plans.plan.shifts[index].id, fields }))
    useNotices().tell(t('note.counted'));
}
</script>

<template>
  <LawOfPlace />
  <p v-for="set in outdatedSets(plans.plan)" :key="set" class="banner warn">
    <TriangleAlert />{{ t('edition.outdated', { set: t(`set.${set}`) }) }}
    <button class="push" @click="comparing = set">{{ t('edition.compare') }}</button>
    <button @click="update(set)">{{ t('edition.update') }}</button>
  </p>
  <p v-for="{ law, text, isEdited } in edited" :key="law" class="banner warn">
    <TriangleAlert />{{ text }}
    <span class="push" />
    <RouterLink v-if="isEdited" class="button" :to="{ name: 'rules', query: { law } }">{{
      t('law.alternatives')
    }}</RouterLink>
    <button @click="plans.run({ kind: 'ruleSet.restore', set: law })">{{ t('law.restore') }}</button>
  </p>
  <p v-for="({ text, shift, option }, i) in shown" :key="i" class="banner warn">
    <TriangleAlert />{{ say(text) }}
    <TextField
      v-if="option"
      class="push request"
      :placeholder="t('rules.paperHint')"
      :label="t(option === 'backward' ? 'rules.request' : 'rules.paper')"
      @update="plans.run({ kind: 'option.note', option, note: $event })"
    />
    <button v-if="shift !== undefined" class="push" @click="countBreak(shift)">
      {{ t('note.count') }}
    </button>
  </p>
  <AppDialog
    v-if="comparing"
    :title="t(`set.${comparing}`)"
    :lead="t('edition.lead')"
    :width="960"
    @close="comparing = undefined"
  >
    <table class="small">
      <thead>
        <tr>
          <th>{{ t('book.article') }}</th>
          <th>{{ t('edition.before') }}</th>
          <th>{{ t('edition.after') }}</th>
        </tr>
      </thead>
      <tbody>
        <tr v-for="({ before, after }, i) in revisions" :key="i">
          <th scope="row" class="nowrap">{{ formatArticle((after ?? before)?.article) }}</th>
          <td class="muted">{{ before ? sentence(before) : t('edition.missing') }}</td>
          <td>
            <template v-for="(word, at) in after ? sentence(after).split(/(?<= )/) : []" :key="at"
              ><mark v-if="before && !wordsOf(before).includes(word.replace(/[, ]+$/, ''))">{{ word }}</mark
              ><template v-else>{{ word }}</template></template
            >
            <span v-if="before && !before.workers && after?.workers === 'rotation'" class="muted aside">{{
              t('workers.rotation')
            }}</span>
            <span v-for="option in newOptions(before, after)" :key="option" class="muted aside">{{
              t(`option.${option}`)
            }}</span>
          </td>
        </tr>
      </tbody>
    </table>
    <template #actions>
      <button @click="comparing = undefined">{{ t('action.cancel') }}</button>
      <button class="primary" @click="update(comparing)">{{ t('edition.update') }}</button>
    </template>
  </AppDialog>
</template>

<style scoped>
mark {
  color: inherit;
  background: var(--warn-soft);
}
.aside {
  display: block;
}
.request {
  flex: none;
  width: 280px;
}
</style>
