<script setup lang="ts">
import { Undo2 } from '@lucide/vue';
import { computed } from 'vue';
import { ROLES, type CellRole } from '../../../shared/import/description.ts';
import { anchored } from '../../../shared/import/recall.ts';
import { t } from '../../../shared/messages/translate.ts';
import SelectField from '../../components/fields/SelectField.vue';
import IconButton from '../../components/frames/IconButton.vue';
import { toneOf } from './sheet-looks.ts';
import type { SheetImport } from './use-sheet-import.ts';

/** Gives the selected cells a role. Its buttons are also the key to the sheet's colours. */
const props = defineProps<{ job: SheetImport }>();
const COMMON: CellRole[] = ['date', 'person', 'duty', 'entries', 'skip'];
const others = [
  { value: 'none' as const, label: t('point.more') },
  ...ROLES.filter((role) => role !== 'none' && !COMMON.includes(role)).map((value) => ({
    value,
    label: t(`cellRole.${value}`),
  })),
];

function give(role: CellRole): void {
  const { selection, survey, corrections } = props.job;
  if (selection && role !== 'none')
    props.job.change({
      marks: [...corrections.marks, anchored({ ...selection, role }, survey.tables[selection.sheet])],
    });
}

function readOnly(): void {
  const { selection, survey } = props.job;
  if (selection)
    props.job.change({
      only: anchored({ ...selection, role: 'entries' }, survey.tables[selection.sheet]),
      layout: undefined,
      blocks: {},
    });
}

const isTable = computed(() => {
  const { top = 0, bottom = 0, left = 0, right = 0 } = props.job.selection ?? {};
  return bottom > top && right > left;
});
</script>

<template>
  <div class="row tight" role="group" :aria-label="t('point.takeAs')">
    <span class="muted">{{ t('point.takeAs') }}</span>
    <button
      v-for="role in COMMON"
      :key="role"
      :class="`tone-${toneOf(role)}`"
      :disabled="!job.selection"
      @click="give(role)"
    >
      {{ t(`cellRole.${role}`) }}
    </button>
    <button :disabled="!isTable" @click="readOnly">{{ t('point.only') }}</button>
    <SelectField
      :value="'none' as CellRole"
      :label="t('point.more')"
      :options="others"
      :disabled="!job.selection"
      @update="give"
    />
    <IconButton :icon="Undo2" :label="t('point.undo')" :disabled="!job.canUndo" @click="job.undo()" />
  </div>
</template>

<style scoped>
button:not(.icon) {
  background: var(--tone, var(--surface));
  opacity: 1;
}
button:disabled:not(.icon) {
  color: var(--muted);
}
select {
  width: 110px;
}
</style>
