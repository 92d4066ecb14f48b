<script setup lang="ts" generic="Value extends string | number">
import { commit } from './commit.ts';

const props = defineProps<{ value: Value; label: string; options: readonly { value: Value; label: string }[] }>();
const emit = defineEmits<{ update: [value: Value] }>();

function handOver(text: string): void {
  const chosen = props.options.find(({ value }) => String(value).trim() === text);
  if (chosen) emit('update', chosen.value);
}
</script>

<template>
  <select :value="value" :aria-label="label" @change="commit($event, handOver, () => String(value))">
    <option v-for="option in options" :key="option.value" :value="option.value" :selected="option.value === value">
      {{ option.label }}
    </option>
  </select>
</template>
