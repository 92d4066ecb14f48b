<script setup lang="ts">
import { computed } from 'vue';
import type { Doubt } from '../../../shared/import/questions/doubt.ts';
import { confirming, questionsOf, type Question } from '../../../shared/import/questions/questions.ts';
import { t } from '../../../shared/messages/translate.ts';
import DoubtItem from './DoubtItem.vue';
import DoubtTable from './DoubtTable.vue';
import type { SheetImport } from './use-sheet-import.ts';

const props = defineProps<{ job: SheetImport }>();
const questions = computed(() => questionsOf(props.job.reading.doubts));

function confirm(doubts: Doubt[]): void {
  const { corrections, reading } = props.job;
  props.job.change(doubts.reduce((sofar, doubt) => confirming(sofar, doubt, reading), corrections));
}

const hasUnchosen = ({ doubts }: Question): boolean =>
  doubts.some((doubt) => doubt.about === 'word' && props.job.reading.words.get(doubt.key)?.meaning.kind === 'unknown');
const leavesOut = ({ doubts }: Question): boolean =>
  doubts.every(({ about }) => about === 'block' || about === 'cells');
</script>

<template>
  <section v-if="questions.length > 0" class="stack tight" :aria-label="t('ask.title', { count: questions.length })">
    <div class="row">
      <h3 class="warn">{{ t('ask.title', { count: questions.length }) }}</h3>
      <button v-if="questions.length > 1" class="link accent push" @click="confirm(job.reading.doubts)">
        {{ t('ask.confirmAll') }}
      </button>
    </div>
    <ul class="stack tight">
      <li v-for="question in questions" :key="question.topic" class="row tight question">
        <strong>{{ t(`ask.topic.${question.topic}`) }}</strong>
        <DoubtTable :job="job" :doubts="question.doubts.filter((doubt) => 'key' in doubt)" />
        <DoubtItem
          v-for="doubt in question.doubts.filter((one) => !('key' in one))"
          :key="JSON.stringify(doubt.text)"
          :job="job"
          :doubt="doubt"
        />
        <div v-if="question.doubts.some(({ about }) => about !== 'order' && about !== 'weekly')" class="row tight">
          <button @click="confirm(question.doubts.filter(({ about }) => about !== 'order' && about !== 'weekly'))">
            {{ t(leavesOut(question) ? 'ask.leaveOut' : 'ask.confirm') }}
          </button>
          <span v-if="hasUnchosen(question)" class="small muted">{{ t('ask.unchosen') }}</span>
        </div>
      </li>
    </ul>
  </section>
</template>

<style scoped>
.question {
  padding: 8px 10px;
  overflow-wrap: anywhere;
  background: var(--warn-soft);
  border-radius: var(--radius);
}
.question > :deep(:is(strong, p, table)) {
  width: 100%;
}
</style>
