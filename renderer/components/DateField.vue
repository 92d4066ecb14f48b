<script setup lang="ts">
import { InputError, message } from '../../shared/messages/message.ts';
import { isIsoDate, type IsoDate } from '../../shared/plan/dates.ts';
import { commit } from './commit.ts';

const props = defineProps<{ value?: IsoDate; label: string; optional?: boolean; min?: IsoDate; max?: IsoDate }>();
const emit = defineEmits<{ update: [value: IsoDate] }>();
let typing = false;

/** An empty text means no date. */
function handOver(text: string): void {
  const { label, min, max } = props;
  if (text === (props.value ?? '') || (text === '' && !props.optional)) return;
  if (text && !isIsoDate(text)) throw new InputError(message('field.date', { label }));
  if (text && min && text < min) throw new InputError(message('field.notBefore', { label, limit: { date: min } }));
  if (text && max && text > max) throw new InputError(message('field.notAfter', { label, limit: { date: max } }));
  emit('update', text);
}

// A date field reports a change at each digit of the year, so typed dates wait until the user is done.
function finish(event: Event): void {
  typing = false;
  commit(event, handOver, () => props.value ?? '');
}
</script>

<template>
  <input
    v-memo="[value, label, min, max]"
    type="date"
    :value="value"
    :min="min"
    :max="max ?? '2199-12-31'"
    :aria-label="label"
    @keydown="$event.key === 'Enter' ? finish($event) : (typing = true)"
    @pointerdown="typing = false"
    @change="typing || finish($event)"
    @blur="finish"
  />
</template>
