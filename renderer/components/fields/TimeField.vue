<script setup lang="ts">
import { readTime } from '../../../shared/editing/typed.ts';
import { InputError, message } from '../../../shared/messages/message.ts';
import TextField from './TextField.vue';

defineProps<{ value?: string; label: string; required?: boolean }>();
const emit = defineEmits<{ update: [value: string] }>();

function handOver(text: string): void {
  const time = text && readTime(text);
  if (time === undefined) throw new InputError(message('fix.timeOfDay'));
  emit('update', time);
}
</script>

<template>
  <TextField class="time" :value="value" :label="label" :required="required" @update="handOver" />
</template>

<style scoped>
.time {
  width: 68px;
  font-variant-numeric: tabular-nums;
}
</style>
