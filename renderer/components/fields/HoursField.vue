<script setup lang="ts">
import { readHours, readShiftHours } from '../../../shared/editing/typed.ts';
import { InputError, message } from '../../../shared/messages/message.ts';
import { formatHours } from '../../../shared/report/sentences.ts';
import TextField from './TextField.vue';

/** A shift's hours may come in parts, or last beyond a day. */
const props = defineProps<{ value?: string; label: string; required?: boolean; ofShift?: boolean }>();
const emit = defineEmits<{ update: [value: string] }>();

/** An empty text means no hours. */
function handOver(text: string): void {
  const hours = text && (props.ofShift ? readShiftHours : readHours)(text);
  if (hours === undefined) throw new InputError(message(props.ofShift ? 'field.shiftHours' : 'field.hours', { text }));
  emit('update', hours);
}
</script>

<template>
  <TextField
    class="hours"
    :style="{ minWidth: `${(value?.length ?? 0) + 2}ch` }"
    :value="value && formatHours(value)"
    :label="label"
    :required="required"
    @update="handOver"
  />
</template>

<style scoped>
.hours {
  width: 112px;
  font-variant-numeric: tabular-nums;
}
</style>
