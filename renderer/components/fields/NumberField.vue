<script setup lang="ts" generic="Optional extends boolean = false">
import { InputError, message } from '../../../shared/messages/message.ts';
import { commit } from './commit.ts';

type Value = Optional extends true ? number | undefined : number;

const props = withDefaults(
  defineProps<{
    value?: number;
    label: string;
    min?: number;
    max?: number;
    step?: number;
    optional?: Optional & boolean;
  }>(),
  {
    value: undefined,
    min: 0,
    max: 100_000,
    step: undefined,
    optional: undefined,
  },
);
const emit = defineEmits<{ update: [value: Value] }>();

/** Without a step the number must be whole. */
function handOver(text: string): void {
  if (text === '' && props.optional) return emit('update', undefined as Value);
  const { label, min, max, step } = props;
  const value = text === '' ? NaN : Number(text);
  if (value >= min && value <= max && (step || Number.isInteger(value))) return emit('update', value as Value);
  throw new InputError(message(step ? 'field.number' : 'field.wholeNumber', { label, min, max }));
}
</script>

<template>
  <input
    v-memo="[value, label, min, max]"
    type="number"
    :value="value"
    :min="min"
    :max="max"
    :step="step ? 'any' : 1"
    :aria-label="label"
    @change="commit($event, handOver, () => String(value ?? ''))"
  />
</template>
