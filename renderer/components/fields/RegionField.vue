<script setup lang="ts">
import { computed, shallowRef, watchEffect } from 'vue';
import { t } from '../../../shared/messages/translate.ts';
import { call } from '../../api.ts';
import SelectField from './SelectField.vue';

type Option = { value: string; label: string };

const props = defineProps<{ value: string }>();
defineEmits<{ update: [region: string] }>();
const country = computed(() => props.value.split('-')[0]);
const state = computed(() => props.value.split('-').slice(0, 2).join('-'));
const districts = shallowRef<Option[]>([]);
const countries = shallowRef<Option[]>([]);
const states = shallowRef<Option[]>([]);

async function regions(within?: string): Promise<Option[]> {
  return (await call('holidays.regions', { country: within })).map(({ code, name }) => ({ value: code, label: name }));
}

watchEffect(async () => (countries.value = await regions()));
watchEffect(async () => (states.value = country.value ? await regions(country.value) : []));
watchEffect(async () => (districts.value = state.value.includes('-') ? await regions(state.value) : []));
</script>

<template>
  <label class="field">
    <span>{{ t('dates.country') }}</span>
    <SelectField
      class="region"
      :value="country"
      :label="t('dates.country')"
      :options="[{ value: '', label: t('dates.noRegion') }, ...countries]"
      @update="$emit('update', $event)"
    />
  </label>
  <label v-if="states.length > 0" class="field">
    <span>{{ t('dates.state') }}</span>
    <SelectField
      class="region"
      :value="state"
      :label="t('dates.state')"
      :options="[{ value: country, label: t('dates.wholeCountry') }, ...states]"
      @update="$emit('update', $event)"
    />
  </label>
  <label v-if="districts.length > 0" class="field">
    <span>{{ t('dates.district') }}</span>
    <SelectField
      class="region"
      :value="value"
      :label="t('dates.district')"
      :options="[{ value: state, label: t('dates.anyDistrict') }, ...districts]"
      @update="$emit('update', $event)"
    />
  </label>
</template>

<style scoped>
.region {
  width: 210px;
}
</style>
