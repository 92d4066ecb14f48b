<script setup lang="ts">
import { computed } from 'vue';
import { confirming, markAround, type Question } from '../../../shared/import/meaning/questions.ts';

import { DATE_ORDERS } from '../../../shared/import/cells/values.ts';
import { say, t } from '../../../shared/messages/translate.ts';
import DateField from '../../components/fields/DateField.vue';
import DoubleField from './DoubleField.vue';
import LayoutField from './LayoutField.vue';
import MeaningField from './MeaningField.vue';
import PersonField from './PersonField.vue';
import type { SheetImport } from './use-sheet-import.ts';

const props = defineProps<{ job: SheetImport }>();
const LISTED = 20;
const questions = computed(() => props.job.reading.questions);

function confirm(asked: Question[]): void {
  const { corrections, reading } = props.job;
  props.job.change(asked.reduce((sofar, question) => confirming(sofar, question, reading), corrections));
}

function leavesOut(question: Question): boolean {
  return (
    ['block', 'cells'].includes(question.about) ||
    (question.about === 'word' && props.job.reading.words.get(question.key)?.meaning.kind === 'unknown')
  );
}
</script>

<template>
  <section v-if="questions.length > 0" class="stack tight" :aria-label="t('ask.title', { count: questions.length })">
    <div class="row">
      <h3 class="warn">{{ t('ask.title', { count: questions.length }) }}</h3>
      <button v-if="questions.length > 1" class="link accent push" @click="confirm(questions)">
        {{ t('ask.confirmAll') }}
      </button>
    </div>
    <ul class="stack tight">
      <li v-for="question in questions.slice(0, LISTED)" :key="JSON.stringify(question.text)" class="stack tight">
        <p>
          {{ say(question.text) }}
          <button v-if="question.at" class="link accent" @click="job.select(question.at)">{{ t('ask.show') }}</button>
        </p>
        <div v-if="question.about === 'order'" class="row tight">
          <button v-for="order in DATE_ORDERS" :key="order" @click="job.change({ order })">
            {{ t('import.order') }} {{ t(`import.${order}`) }}
          </button>
        </div>
        <div v-else-if="question.about === 'weekly'" class="row tight">
          <button @click="job.change({ weekly: true })">{{ t('ask.wholeWeek') }}</button>
          <button @click="job.change({ weekly: false })">{{ t('ask.oneDay') }}</button>
        </div>
        <div v-else class="row tight">
          <LayoutField v-if="question.about === 'layout'" :job="job" />
          <DateField
            v-else-if="question.about === 'dates'"
            :value="question.block.run.first"
            :label="t('dates.start')"
            @update="job.setBlock(question.block.run.place, { first: $event })"
          />
          <button
            v-else-if="question.about === 'block'"
            @click="job.setBlock(question.block.run.place, { used: true })"
          >
            {{ t('ask.readToo') }}
          </button>
          <button
            v-else-if="question.about === 'cells' && question.text.key !== 'ask.loose'"
            @click="
              job.change({ marks: [...job.corrections.marks, markAround(question.cells, 'entries', job.reading)] })
            "
          >
            {{ t('ask.readToo') }}
          </button>
          <MeaningField v-else-if="question.about === 'word'" :job="job" :word="question.key" />
          <PersonField v-else-if="question.about === 'person'" :job="job" :name="question.key" />
          <DoubleField v-else-if="question.about === 'double'" :job="job" :pair="question.key" />
          <button @click="confirm([question])">{{ t(leavesOut(question) ? 'ask.leaveOut' : 'ask.confirm') }}</button>
        </div>
      </li>
    </ul>
    <p v-if="questions.length > LISTED" class="muted">{{ t('fault.more', { count: questions.length - LISTED }) }}</p>
  </section>
</template>

<style scoped>
li {
  padding: 8px 10px;
  overflow-wrap: anywhere;
  background: var(--warn-soft);
  border-radius: var(--radius);
}
</style>
