<script setup lang="ts">
import { CalendarDays } from '@lucide/vue';
import { computed, useTemplateRef } from 'vue';
import { readDate, readDateParts } from '../../../shared/import/cells/values.ts';
import { InputError, message, type Message } from '../../../shared/messages/message.ts';
import { t } from '../../../shared/messages/translate.ts';
import type { IsoDate } from '../../../shared/time/dates.ts';
import { useClock } from '../../stores/clock.ts';
import { commit } from './commit.ts';

/** A browser's own date field would follow the system, which may put the month first. Only its calendar is used. */
const props = defineProps<{ value?: IsoDate; label: string; optional?: boolean; min?: IsoDate; max?: IsoDate }>();
const emit = defineEmits<{ update: [value: IsoDate] }>();
const calendar = useTemplateRef('calendar');
const shown = computed(() => props.value?.split('-').reverse().join('.') ?? '');

function faultOf(text: string, year: string): Message {
  const { label } = props;
  const parts = readDateParts(text, 'dmy');
  const month = parts?.month && readDate(`1.${parts.month}.${parts.year ?? year}`, 'dmy');
  return month
    ? message('field.noSuchDay', { label, month: { month }, day: parts.day })
    : message('field.date', { label });
}

/** An empty text means no date. One without a year takes that of the date so far. */
function handOver(text: string): void {
  const { label, value, min, max } = props;
  if (text === '') return props.optional && value ? emit('update', '') : undefined;
  const year = (value || min)?.slice(0, 4) ?? useClock().today.slice(0, 4);
  const date = readDate(text, 'dmy') ?? readDate(`${text} ${year}`, 'dmy');
  if (!date) throw new InputError(faultOf(text, year));
  if (min && date < min) throw new InputError(message('field.notBefore', { label, limit: { date: min } }));
  if (max && date > max) throw new InputError(message('field.notAfter', { label, limit: { date: max } }));
  if (date !== value) emit('update', date);
}
</script>

<template>
  <span class="date-field">
    <input
      v-memo="[value, label]"
      type="text"
      autocomplete="off"
      :value="shown"
      :placeholder="t('field.datePattern')"
      :aria-label="label"
      @change="commit($event, handOver, () => shown)"
      @keydown.alt.down.prevent="calendar?.showPicker()"
    />
    <input
      ref="calendar"
      v-memo="[value, min, max]"
      type="date"
      :value="value"
      :min="min"
      :max="max"
      @change="commit($event, handOver, () => value ?? '')"
    />
    <button type="button" class="icon" tabindex="-1" :title="t('field.pickDate')" @click="calendar?.showPicker()">
      <CalendarDays />
    </button>
  </span>
</template>

<style scoped>
.date-field {
  position: relative;
  display: inline-flex;
  flex: none;
  width: 124px;
  line-height: normal;
}
input {
  width: 100%;
  font-variant-numeric: tabular-nums;
}
[type='date'] {
  position: absolute;
  inset: 0;
  visibility: hidden;
}
button.icon {
  position: absolute;
  inset: 2px 2px 2px auto;
  width: 26px;
  min-height: 0;
}
</style>
