<script setup lang="ts">
import { t } from '../../../shared/messages/translate.ts';
import { namesPeople } from '../../../shared/report/sentences.ts';
import type { Option } from '../../../shared/rules/define.ts';
import { definitionOf, type Rule } from '../../../shared/rules/library.ts';
import DateField from '../../components/DateField.vue';
import PeoplePicker from './PeoplePicker.vue';

const props = defineProps<{ rule: Rule }>();
defineEmits<{ update: [fields: object] }>();
const isOn = (option: Option): boolean => Reflect.get(props.rule, option) === true;
</script>

<template>
  <label v-for="option in definitionOf(rule.kind).options" :key="option" class="check">
    <input
      type="checkbox"
      :checked="isOn(option)"
      @change="$emit('update', { [option]: isOn(option) ? undefined : true })"
    />{{ t('sentence', { text: { capitalized: t(`option.${option}`) } }) }}
  </label>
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
  <PeoplePicker v-if="!namesPeople(rule)" :rule="rule" @update="$emit('update', $event)" />
</template>
