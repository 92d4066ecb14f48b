<script setup lang="ts">
import { computed } from 'vue';
import type { Layout } from '../../../shared/import/description.ts';
import { t } from '../../../shared/messages/translate.ts';
import SelectField from '../../components/fields/SelectField.vue';
import type { SheetImport } from './use-sheet-import.ts';

const props = defineProps<{ job: SheetImport }>();
const options = computed(() =>
  [...props.job.reading.layouts, 'none' as const].map((value: Layout) => ({ value, label: t(`layout.${value}`) })),
);
</script>

<template>
  <SelectField
    :value="job.reading.layout"
    :label="t('layout.title')"
    :options="options"
    @update="job.change({ layout: $event })"
  />
</template>
