<script setup lang="ts">
import { computed } from 'vue';
import { BOTH, correct } from '../../../shared/import/description.ts';
import { COLOUR } from '../../../shared/import/layout/colours.ts';
import { t } from '../../../shared/messages/translate.ts';
import SelectField from '../../components/fields/SelectField.vue';
import type { SheetImport } from './use-sheet-import.ts';

/** Which of two duties on one day stays. */
const props = defineProps<{ job: SheetImport; pair: string }>();
const double = computed(() => props.job.reading.doubles.get(props.pair));
/** A third duty has no room beside two others. */
const choices = computed(() =>
  props.pair.endsWith('\t\t')
    ? [double.value?.kept ?? BOTH]
    : [...(double.value?.words ?? []), ...(props.pair.includes(COLOUR) ? [] : [BOTH])],
);
</script>

<template>
  <SelectField
    :value="choices.indexOf(double?.kept ?? BOTH)"
    :label="t('field.of', { field: t('ask.doubles'), name: double?.words.join(' + ') ?? '' })"
    :options="
      choices.map((word, value) => ({
        value,
        label:
          word === BOTH
            ? t(double?.isHalves ? 'ask.keepHalves' : 'ask.keepBoth')
            : t('ask.keep', { word: word.trim() }),
      }))
    "
    @update="job.change({ doubles: correct(job.corrections.doubles, pair, choices[$event]) })"
  />
</template>
