<script setup lang="ts">
import { computed } from 'vue';
import { DATE_ORDERS } from '../../../shared/import/cells/values.ts';
import type { ChosenBlock } from '../../../shared/import/layout/choose-blocks.ts';
import type { Doubt } from '../../../shared/import/questions/doubt.ts';
import { marksFor } from '../../../shared/import/questions/questions.ts';
import { say, t } from '../../../shared/messages/translate.ts';
import { addDays, daysBetween, type IsoDate } from '../../../shared/time/dates.ts';
import DateField from '../../components/fields/DateField.vue';
import LayoutField from './LayoutField.vue';
import type { SheetImport } from './use-sheet-import.ts';

/** A doubt, with the answers other than its guess. */
const props = defineProps<{ job: SheetImport; doubt: Doubt }>();
const inUse = computed(() => props.job.reading.blocks.filter(({ used }) => used));
const blocks = computed(() =>
  'blocks' in props.doubt ? props.doubt.blocks : inUse.value.filter(({ sheet }) => sheet === props.doubt.at?.sheet),
);

function setBlocks(changes: [ChosenBlock, { used?: boolean; first?: IsoDate }][]): void {
  const said = props.job.corrections.blocks;
  const own = changes.map(([{ run }, fields]) => [run.place, { ...said[run.place], ...fields }] as const);
  props.job.change({ blocks: { ...said, ...Object.fromEntries(own) } });
}

/** Tables without dates of their own follow the first. Those with a wrong year all have it. */
function setFirst(first: IsoDate): void {
  const shift = daysBetween(blocks.value[0].run.first, first);
  const moved = props.doubt.about === 'title' ? blocks.value : blocks.value.slice(0, 1);
  setBlocks(moved.map((block) => [block, { first: addDays(block.run.first, shift) }]));
}

function readBlocks(isInstead: boolean): void {
  const others = isInstead ? inUse.value : [];
  setBlocks([...others, ...blocks.value].map((block) => [block, { used: !others.includes(block) }]));
}

function readCells(): void {
  const { doubt, job } = props;
  const marks = doubt.about === 'cells' ? doubt.lines.flatMap((cells) => marksFor(cells, 'entries', job.reading)) : [];
  job.change({ marks: [...job.corrections.marks, ...marks] });
}
</script>

<template>
  <p>
    {{ say(doubt.text) }}
    <button v-if="doubt.at" class="link accent" @click="job.select(doubt.at)">{{ t('ask.show') }}</button>
  </p>
  <div v-if="doubt.about === 'order'" class="row tight">
    <button v-for="order in DATE_ORDERS" :key="order" @click="job.change({ order })">
      {{ t('import.order') }} {{ t(`import.${order}`) }}
    </button>
  </div>
  <div v-else-if="doubt.about === 'weekly'" class="row tight">
    <button @click="job.change({ weekly: true })">{{ t('ask.wholeWeek') }}</button>
    <button @click="job.change({ weekly: false })">{{ t('ask.oneDay') }}</button>
  </div>
  <LayoutField v-else-if="doubt.about === 'layout'" :job="job" />
  <label v-else-if="doubt.about === 'dates' || doubt.about === 'title'" class="row tight">
    {{ t('dates.start') }}
    <DateField :value="blocks[0].run.first" :label="t('dates.start')" @update="setFirst" />
  </label>
  <div v-else-if="doubt.about === 'block'" class="row tight">
    <button @click="readBlocks(false)">{{ t('ask.readToo') }}</button>
    <button @click="readBlocks(true)">{{ t('ask.readInstead') }}</button>
  </div>
  <div v-else-if="doubt.about === 'cells' && doubt.cause !== 'loose'">
    <button @click="readCells">{{ t('ask.readToo') }}</button>
  </div>
  <div v-else-if="doubt.about === 'stays'">
    <button @click="job.change({ stays: false })">{{ t('ask.noStays') }}</button>
  </div>
</template>
