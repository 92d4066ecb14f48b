<script setup lang="ts">
import { computed } from 'vue';
import { applyReading, type GridUse, type Imported } from '../../../shared/import/apply.ts';
import type { Survey } from '../../../shared/import/detect/propose.ts';
import { faultsOf, message, type Message } from '../../../shared/messages/message.ts';
import { say, t } from '../../../shared/messages/translate.ts';
import { toLines } from '../../../shared/plan/duties/roster.ts';
import SelectField from '../../components/fields/SelectField.vue';
import { useRoster } from '../../stores/roster.ts';
import QuestionList from './QuestionList.vue';
import ReadingDetails from './ReadingDetails.vue';
import ResultGrid from './ResultGrid.vue';
import RoleBar from './RoleBar.vue';
import SheetGrid from './SheetGrid.vue';
import type { ImportResult } from './result.ts';
import { useSheetImport } from './use-sheet-import.ts';

const props = defineProps<{ survey: Survey; use: GridUse }>();
const job = useSheetImport(
  props.survey.fileName,
  () => props.survey,
  () => props.use === 'plan',
);

/** Made even while questions are open, so that the user sees what the rest looks like. */
const outcome = computed((): { imported?: Imported; faults: Message[] } => {
  const { reading } = job;
  const roster = props.use === 'roster' && useRoster().exists ? useRoster().grid : undefined;
  if (reading.dates.length === 0) return { faults: [message('point.nothingYet')] };
  try {
    const imported = applyReading(props.survey.known.plan, roster, reading, props.use);
    const when = { date: reading.dates[0], to: reading.dates[reading.dates.length - 1] };
    if (imported.taken === 0 && imported.outside > 0) return { faults: [message('fault.allOutside', { when })] };
    const isEmpty =
      imported.taken === 0 && reading.doubts.length === 0 && (props.use !== 'plan' || reading.words.size > 0);
    return { imported, faults: isEmpty ? [message('fault.noneMeant')] : [] };
  } catch (error) {
    return { faults: faultsOf(error) };
  }
});

const pointedAt = computed(() => {
  const { sheet = -1, top = 0, left = 0 } = job.selection ?? {};
  const cell = sheet < 0 ? -1 : top * props.survey.tables[sheet].width + left;
  const entry =
    cell < 0 ? undefined : job.reading.entries.find((one) => one.sheet === sheet && one.cells.includes(cell));
  const who = entry && job.reading.names.get(entry.name)?.who;
  const employee =
    outcome.value.imported?.plan.employees.findIndex(({ id, name }) => id === who || name === entry?.name) ?? -1;
  return entry && employee >= 0 ? { employee, date: entry.date } : undefined;
});

const result = computed((): ImportResult => {
  const { imported, faults } = outcome.value;
  const open = job.reading.doubts.length;
  const draft = imported?.grid && { start: imported.plan.start, ...toLines(imported.plan, imported.grid) };
  return {
    archive: imported && faults.length + open === 0 ? { plan: imported.plan, draft } : undefined,
    faults: [],
    skipped: [],
    open,
    dates: imported && { from: job.reading.dates[0], to: job.reading.dates[job.reading.dates.length - 1] },
  };
});

defineExpose({ result, remember: job.remember });
</script>

<template>
  <div class="halves">
    <div class="sheets-side">
      <div class="row">
        <RoleBar :job="job" />
        <SelectField
          v-if="survey.tables.length > 1"
          class="push sheets"
          :value="job.sheet"
          :label="t('import.sheet')"
          :options="survey.tables.map(({ sheet }, value) => ({ value, label: `${t('import.sheet')}: ${sheet.name}` }))"
          @update="job.select({ sheet: $event, row: 0, column: 0 })"
        />
      </div>
      <SheetGrid class="source" :job="job" />
      <p class="small muted">{{ t('point.hint') }}</p>
      <ResultGrid
        v-if="outcome.imported?.plan.employees.length"
        :imported="outcome.imported"
        :dates="job.reading.dates"
        :entry="pointedAt"
      />
    </div>
    <div class="stack side">
      <slot />
      <p v-if="job.recalled" class="banner">
        <span
          >{{ t('import.recalled') }}
          <button class="link accent" @click="job.forget()">{{ t('point.forget') }}</button></span
        >
      </p>
      <p v-if="job.corrections.only" class="banner">
        <span
          >{{ t('point.onlyRead') }}
          <button class="link accent" @click="job.change({ only: undefined })">{{ t('point.readAll') }}</button></span
        >
      </p>
      <p v-for="(fault, i) in outcome.faults.slice(0, 10)" :key="i" class="banner bad" role="alert">{{ say(fault) }}</p>
      <p v-if="outcome.imported?.outside" class="banner warn">
        {{ t('import.outside', { count: outcome.imported.outside }) }}
      </p>
      <!-- Remembered answers arrive late, and what they settle was never a question. -->
      <QuestionList :key="String(job.recalled)" :job="job" />
      <p v-if="result.archive" class="good">{{ t('ask.none') }}</p>
      <ReadingDetails :job="job" />
    </div>
  </div>
</template>

<style scoped>
.halves {
  display: grid;
  grid-template: minmax(0, 1fr) / minmax(0, 1fr) 400px;
  gap: 16px;
  height: max(380px, 100vh - 192px);
}
.sheets-side {
  display: flex;
  flex-direction: column;
  gap: 6px;
}
.source {
  flex: 1 1 0;
}
.sheets {
  max-width: 170px;
}
.side {
  align-content: start;
  padding: 2px 6px 2px 2px;
  overflow: auto;
}
</style>
