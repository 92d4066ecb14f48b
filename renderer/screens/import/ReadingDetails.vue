<script setup lang="ts">
import { computed } from 'vue';
import type { CellRef } from '../../../shared/import/cells/table.ts';
import { NEW_PERSON, NOBODY, SAME_AS } from '../../../shared/import/description.ts';
import type { Word } from '../../../shared/import/meaning/meanings.ts';
import { formatDate, say, t } from '../../../shared/messages/translate.ts';
import DateField from '../../components/fields/DateField.vue';
import DateOrderField from './DateOrderField.vue';
import DoubleField from './DoubleField.vue';
import LayoutField from './LayoutField.vue';
import MeaningField from './MeaningField.vue';
import PersonField from './PersonField.vue';
import type { SheetImport } from './use-sheet-import.ts';

/** All that is settled about a file, each with the means to change it. */
const props = defineProps<{ job: SheetImport }>();
const LISTED = 300;
const settled = <Item extends { certainty: string }>(items: Map<string, Item>): [string, Item][] =>
  [...items].filter(([, { certainty }]) => certainty !== 'open').slice(0, LISTED);
const words = computed(() =>
  settled(props.job.reading.words).sort(([, a], [, b]) => b.entries.length - a.entries.length),
);
const names = computed(() => settled(props.job.reading.names));
const doubles = computed(() => settled(props.job.reading.doubles));
const newcomers = computed(
  () => names.value.filter(([, { who, certainty }]) => who === NEW_PERSON && certainty === 'guessed').length,
);

const refOf = (sheet: number, cell: number): CellRef => props.job.survey.tables[sheet].refOf(cell);
const labelOf = ({ text, isOther }: Word): string =>
  isOther ? t('meaning.other', { word: text }) : text || t('meaning.blank');
</script>

<template>
  <details v-if="words.length > 0" open>
    <summary>{{ t('import.codesTitle') }}</summary>
    <ul>
      <li v-for="[key, word] in words" :key="key">
        <button
          class="link text"
          :title="word.text"
          @click="job.select(refOf(word.entries[0].sheet, word.entries[0].cells[0]))"
        >
          <strong :class="word.certainty">{{ labelOf(word) }}</strong>
          <span class="muted small">{{ word.entries.length }}×</span>
        </button>
        <span v-if="word.certainty === 'guessed'" class="badge warn">{{ t('meaning.guess') }}</span>
        <MeaningField :job="job" :word="key" />
      </li>
      <li v-for="[key, double] in doubles" :key="key">
        <span class="text" :class="double.certainty"
          >{{ double.words.join(' + ') }} <span class="muted small">{{ double.count }}×</span></span
        >
        <DoubleField :job="job" :pair="key" />
      </li>
    </ul>
  </details>
  <details v-if="names.length > 0" :open="newcomers > 0">
    <summary>
      {{ t('team.count', { count: names.filter(([, { who }]) => who !== NOBODY && !who.startsWith(SAME_AS)).length })
      }}<span v-if="newcomers > 0" class="warn">, {{ t('point.newcomers', { count: newcomers }) }}</span>
    </summary>
    <ul>
      <li v-for="[name, { sheet, cell, certainty }] in names" :key="name">
        <button class="link text" :class="certainty" :title="name" @click="job.select(refOf(sheet, cell))">
          {{ name }}
        </button>
        <PersonField :job="job" :name="name" />
      </li>
    </ul>
  </details>
  <details :open="job.reading.dates.length === 0">
    <summary>{{ t('import.layout') }}</summary>
    <div class="stack tight">
      <LayoutField :job="job" />
      <DateOrderField
        v-if="job.corrections.order"
        :value="job.corrections.order"
        @update="job.change({ order: $event })"
      />
      <div v-for="{ run, used, to } in job.reading.blocks.slice(0, LISTED)" :key="run.place">
        <div class="row">
          <label class="check"
            ><input type="checkbox" :checked="used" @change="job.setBlock(run.place, { used: !used })" />{{
              run.place
            }}</label
          >
          <DateField
            class="push"
            :value="run.first"
            :label="t('field.of', { field: t('dates.start'), name: run.place })"
            @update="job.setBlock(run.place, { first: $event })"
          />
        </div>
        <p class="small muted">{{ t(`import.${run.evidence}`, { last: formatDate(to, 'date') }) }}</p>
      </div>
    </div>
  </details>
  <details v-if="job.reading.skipped.length > 0" :open="job.reading.skipped.length <= 5">
    <summary>{{ t('import.skipped', { count: job.reading.skipped.length }) }}</summary>
    <ul>
      <li v-for="({ text, ...area }, i) in job.reading.skipped.slice(0, 2 * LISTED)" :key="i">
        <button class="link text small muted" @click="job.select(area)">{{ say(text) }}</button>
      </li>
    </ul>
    <p v-if="job.reading.skipped.length > 2 * LISTED" class="muted">
      {{ t('fault.more', { count: job.reading.skipped.length - 2 * LISTED }) }}
    </p>
  </details>
</template>

<style scoped>
li {
  display: flex;
  align-items: center;
  gap: 6px;
  padding: 1px 0;
}
.text {
  display: block;
  flex: 1;
  min-width: 0;
  overflow: hidden;
  text-align: left;
  white-space: nowrap;
  text-overflow: ellipsis;
}
.text > .small {
  margin-left: 4px;
}
</style>
