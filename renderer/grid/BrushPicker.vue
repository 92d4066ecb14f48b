<script setup lang="ts">
import { Eraser, MousePointer2 } from '@lucide/vue';
import { computed } from 'vue';
import { OFF } from '../../shared/constraints/grid.ts';
import { t } from '../../shared/messages/translate.ts';
import SegmentedControl from '../components/fields/SegmentedControl.vue';
import ShiftChip from '../components/findings/ShiftChip.vue';
import { usePlan } from '../stores/plan.ts';
import { NO_BRUSH } from './use-cell-editing.ts';

const brush = defineModel<string>({ required: true });
const plans = usePlan();
const options = computed(() => [
  { value: NO_BRUSH, label: t('brush.look') },
  ...plans.plan.shifts.map((_, index) => ({ value: String(index + 1), label: '' })),
  { value: String(OFF), label: t('brush.erase') },
]);
</script>

<template>
  <SegmentedControl v-slot="{ value }" v-model="brush" :label="t('brush.label')" :options="options">
    <MousePointer2 v-if="value === NO_BRUSH" />
    <Eraser v-else-if="value === String(OFF)" />
    <ShiftChip v-else :shifts="plans.plan.shifts" :index="Number(value) - 1" />
  </SegmentedControl>
</template>
