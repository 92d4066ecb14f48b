<script setup lang="ts">
import { computed } from 'vue';
import type { Shift } from '../../../shared/plan/format/schema.ts';
import { codeOf, colorOf } from '../../../shared/plan/names.ts';
import { PALETTE } from '../../../shared/plan/palette.ts';

const props = defineProps<{ shifts: Shift[]; index: number }>();
const colors = computed(() => PALETTE[colorOf(props.shifts, props.index)]);
</script>

<template>
  <span class="chip" :style="{ background: colors.fill, color: colors.ink }">{{ codeOf(shifts[index]) }}</span>
</template>

<style scoped>
.chip {
  display: inline-block;
  flex: none;
  min-width: 24px;
  padding: 0 4px;
  font-size: var(--tiny);
  font-weight: 650;
  line-height: 20px;
  text-align: center;
  border-radius: 4px;
}
</style>
