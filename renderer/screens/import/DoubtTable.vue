<script setup lang="ts">
import { computed, shallowRef, watch } from 'vue';
import type { Doubt } from '../../../shared/import/questions/doubt.ts';
import { say, t } from '../../../shared/messages/translate.ts';
import DoubleField from './DoubleField.vue';
import MeaningField from './MeaningField.vue';
import PersonField from './PersonField.vue';
import type { SheetImport } from './use-sheet-import.ts';

type Row = Extract<Doubt, { key: string }>;

/** The codes or names that are in doubt, each with its choice. A row that is answered stays, so that the next does not jump. */
const props = defineProps<{ job: SheetImport; doubts: Row[] }>();
const LISTED = 100;
/** Their row says all there is to say. */
const PLAIN = ['fault.cell', 'ask.hours'];

const seen = shallowRef<Row[]>([]);
const idOf = ({ about, key }: Row): string => `${about} ${key}`;
watch(
  () => props.doubts,
  (doubts) => (seen.value = [...new Map([...seen.value, ...doubts].map((row) => [idOf(row), row])).values()]),
  { immediate: true },
);
const rows = computed(() => {
  const { words, names, doubles } = props.job.reading;
  return seen.value.filter(({ about, key }) => ({ word: words, person: names, double: doubles })[about].has(key));
});

function labelOf({ about, key }: Row): { text: string; count?: number } {
  const { words, doubles } = props.job.reading;
  if (about === 'person') return { text: key };
  if (about === 'word') return { text: key.trim() || t('meaning.blank'), count: words.get(key)?.entries.length };
  return { text: doubles.get(key)?.words.join(' + ') ?? '', count: doubles.get(key)?.count };
}
</script>

<template>
  <table v-if="rows.length > 0">
    <tbody v-for="row in rows.slice(0, LISTED)" :key="idOf(row)">
      <tr>
        <th scope="row">
          <button class="link" :title="say(row.text)" @click="row.at && job.select(row.at)">
            {{ labelOf(row).text }}
            <span v-if="labelOf(row).count" class="muted small nowrap">{{ labelOf(row).count }}×</span>
          </button>
        </th>
        <td>
          <div class="row tight">
            <MeaningField v-if="row.about === 'word'" :job="job" :word="row.key" />
            <PersonField v-else-if="row.about === 'person'" :job="job" :name="row.key" />
            <DoubleField v-else :job="job" :pair="row.key" />
          </div>
        </td>
      </tr>
      <tr v-if="!PLAIN.includes(row.text.key)">
        <td colspan="2" class="small">{{ say(row.text) }}</td>
      </tr>
    </tbody>
  </table>
  <p v-if="rows.length > LISTED" class="muted">{{ t('fault.more', { count: rows.length - LISTED }) }}</p>
  <p v-if="doubts.some(({ text }) => text.key === 'ask.hours')" class="small">{{ t('ask.checkHours') }}</p>
</template>

<style scoped>
tbody :is(th, td) {
  padding: 2px 0;
  border: 0;
}
th button {
  height: auto;
  font-weight: 600;
  text-align: left;
  white-space: normal;
}
.row {
  flex-wrap: nowrap;
  justify-content: flex-end;
}
</style>
