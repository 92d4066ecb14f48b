<script setup lang="ts">
import { commit } from './commit.ts';

const props = defineProps<{ value?: string; label: string; required?: boolean }>();
const emit = defineEmits<{ update: [value: string] }>();

function handOver(text: string): void {
  if (text || !props.required) emit('update', text);
}
</script>

<template>
  <input
    v-memo="[value, label]"
    type="text"
    maxlength="200"
    :value="value"
    :aria-label="label"
    @change="commit($event, handOver, () => value ?? '')"
  />
</template>
