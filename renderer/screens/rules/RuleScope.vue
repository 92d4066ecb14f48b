<script setup lang="ts">
import { t } from '../../../shared/messages/translate.ts';
import { isOnCall } from '../../../shared/plan/duties/alphabet.ts';
import { WORKERS, type Rule } from '../../../shared/plan/format/rule-schema.ts';
import { namesPeople, unspokenBlanks } from '../../../shared/report/sentences.ts';
import type { Option } from '../../../shared/rules/define.ts';
import { IMPORTANCE } from '../../../shared/rules/importance.ts';
import { definitionOf } from '../../../shared/rules/library.ts';
import DateField from '../../components/fields/DateField.vue';
import FormField from '../../components/fields/FormField.vue';
import HoursField from '../../components/fields/HoursField.vue';
import NumberField from '../../components/fields/NumberField.vue';
import SelectField from '../../components/fields/SelectField.vue';
import { usePlan } from '../../stores/plan.ts';
import PeoplePicker from './PeoplePicker.vue';

const props = defineProps<{ rule: Rule }>();
defineEmits<{ update: [fields: object] }>();
const workers = [
  { value: '', label: t('workers.all') },
  ...WORKERS.map((value) => ({ value, label: t(`workers.${value}`) })),
];
const isOn = (option: Option): boolean => Reflect.get(props.rule, option) === true;
const textOf = (name: string): string | undefined => Reflect.get(props.rule, name) as string | undefined;
const valueOf = (name: string): number | undefined => Reflect.get(props.rule, name) as number | undefined;
</script>

<template>
  <label
    v-for="option in definitionOf(rule.kind).options?.filter(
      (one) => (one !== 'remainder' && one !== 'withCallOuts') || usePlan().plan.shifts.some(isOnCall),
    )"
    :key="option"
    class="check"
  >
    <input
      type="checkbox"
      :checked="isOn(option)"
      @change="$emit('update', { [option]: isOn(option) ? undefined : true })"
    />{{ t('sentence', { text: { capitalized: t(`option.${option}`) } }) }}
  </label>
  <FormField
    v-for="[name, blank] in unspokenBlanks(rule)"
    :key="name"
    v-slot="{ label }"
    :label="t(`blank.${name as 'pause'}`)"
  >
    <HoursField
      v-if="blank.type === 'clock'"
      :value="textOf(name)"
      :label="label"
      @update="$emit('update', { [name]: $event || undefined })"
    />
    <NumberField
      v-else-if="blank.type === 'number'"
      :value="valueOf(name) ?? blank.fallback"
      :label="label"
      :min="blank.min"
      :max="blank.max"
      :step="blank.step"
      @update="$emit('update', { [name]: $event })"
    />
  </FormField>
  <div class="row">
    <label class="field"
      ><span>{{ t('field.from') }}</span
      ><DateField
        :value="rule.from"
        :label="t('field.from')"
        :max="rule.to"
        optional
        @update="$emit('update', { from: $event || undefined })"
    /></label>
    <label class="field"
      ><span>{{ t('field.until') }}</span
      ><DateField
        :value="rule.to"
        :label="t('field.until')"
        :min="rule.from"
        optional
        @update="$emit('update', { to: $event || undefined })"
    /></label>
  </div>
  <button v-if="rule.softFrom" @click="$emit('update', { softFrom: undefined, softTo: undefined })">
    {{ t('rules.mustAgain') }}
  </button>
  <FormField v-if="!namesPeople(rule)" v-slot="{ label }" :label="t('rules.workers')">
    <SelectField
      :value="rule.workers ?? ''"
      :label="label"
      :options="workers"
      @update="$emit('update', { workers: $event || undefined })"
    />
  </FormField>
  <PeoplePicker v-if="!namesPeople(rule)" :rule="rule" @update="$emit('update', $event)" />
  <details v-if="rule.weight !== undefined">
    <summary>{{ t('advanced.title') }}</summary>
    <FormField v-slot="{ label }" :label="t('rules.weight')">
      <NumberField :value="rule.weight" :label="label" :step="1" @update="$emit('update', { weight: $event })" />
    </FormField>
    <p class="muted small">{{ t('rules.weightHint', IMPORTANCE) }}</p>
  </details>
</template>
