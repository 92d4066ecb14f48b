<script setup lang="ts">
import { TriangleAlert } from '@lucide/vue';
import { computed, ref } from 'vue';
import type { Grid } from '../../../shared/constraints/grid.ts';
import { formatArticle, say, t } from '../../../shared/messages/translate.ts';
import type { Rule } from '../../../shared/plan/format/rule-schema.ts';
import { describeRule } from '../../../shared/report/sentences.ts';
import { breakAsWork, lawNotesOf } from '../../../shared/report/verdict/law-notes.ts';
import { differs, outdatedSets, revisionsOf } from '../../../shared/rules/sets/editions.ts';
import type { RuleSetName } from '../../../shared/rules/sets/sets.ts';
import TextField from '../../components/fields/TextField.vue';
import AppDialog from '../../components/frames/AppDialog.vue';
import { useNotices } from '../../stores/notices.ts';
import { usePlan } from '../../stores/plan.ts';

/** What stands between the plan's rules and the law as it is, each with its remedy. */
const props = defineProps<{ grid?: Grid }>();
const plans = usePlan();
const comparing = ref<RuleSetName>();
const notes = computed(() => lawNotesOf(plans.problem.context, props.grid));
const revisions = computed(() =>
  comparing.value
    ? revisionsOf(plans.plan, comparing.value).filter(
        ({ before, after }) => !before || !after || differs(before, after),
      )
    : [],
);
const sentence = (rule: Rule): string => say(describeRule(plans.plan, rule));

const wordsOf = (rule: Rule): string[] => sentence(rule).split(/,? /);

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
  <p v-for="set in outdatedSets(plans.plan)" :key="set" class="banner warn">
    <TriangleAlert />{{ t('edition.outdated', { set: t(`set.${set}`) }) }}
    <button class="push" @click="comparing = set">{{ t('edition.compare') }}</button>
    <button @click="update(set)">{{ t('edition.update') }}</button>
  </p>
  <p v-for="({ text, shift }, i) in notes.slice(0, 4)" :key="i" class="banner warn">
    <TriangleAlert />{{ say(text) }}
    <TextField
      v-if="text.key === 'note.noRequest'"
      class="push request"
      :label="t('rules.request')"
      @update="plans.run({ kind: 'option.note', option: 'backward', note: $event })"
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
            <span v-if="before && after?.workers === 'rotation'" class="muted aside">{{ t('workers.rotation') }}</span>
            <span v-if="before && after && 'remainder' in after && !('remainder' in before)" class="muted aside">{{
              t('option.remainder')
            }}</span>
            <span v-if="before && after && 'pace' in after" class="muted aside">{{ t('option.pace') }}</span>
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
