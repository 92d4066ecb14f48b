<script setup lang="ts">
import { computed } from 'vue';
import type { Answers } from '../../../shared/api.ts';
import { formatDate, t } from '../../../shared/messages/translate.ts';
import type { IsoDate } from '../../../shared/time/dates.ts';

/** A region's holidays to tick off, with any `others` that the plan has. */
const props = defineProps<{ suggested: Answers['holidays.suggest']; others?: IsoDate[]; from?: IsoDate }>();
const chosen = defineModel<IsoDate[]>({ required: true });
const rows = computed(() => {
  const { holidays, halfDays, inDistricts } = props.suggested;
  const all = [
    ...(props.others ?? []).map((date) => ({ date, name: '', hint: t('dates.notOfRegion') })),
    ...inDistricts.map((one) => ({ ...one, hint: t('dates.someDistricts') })),
    ...halfDays.map((one) => ({ ...one, hint: t('dates.halfDay') })),
    ...holidays.map((one) => ({ ...one, hint: '' })),
  ];
  return [...new Map(all.map((row) => [row.date, row])).values()]
    .filter(({ date }) => date >= (props.from ?? ''))
    .sort((a, b) => a.date.localeCompare(b.date));
});
</script>

<template>
  <p v-if="rows.length === 0" class="muted">{{ t('dates.noneSuggested') }}</p>
  <fieldset v-else class="stack tight">
    <legend class="muted">{{ t('dates.confirm') }}</legend>
    <div class="days">
      <label v-for="{ date, name, hint } in rows" :key="date" class="check">
        <input v-model="chosen" type="checkbox" :value="date" />
        <span class="date">{{ formatDate(date) }}</span>
        <span
          >{{ name }} <span v-if="hint" class="warn small">{{ hint }}</span></span
        >
      </label>
    </div>
  </fieldset>
</template>

<style scoped>
legend {
  padding-bottom: 6px;
}
.days {
  display: grid;
  grid-template-columns: repeat(auto-fill, minmax(330px, 1fr));
  gap: 2px 16px;
}
.date {
  flex: none;
  width: 120px;
}
</style>
