<script setup lang="ts">
import { t } from '../../../shared/messages/translate.ts';
import FormField from './FormField.vue';
import NumberField from './NumberField.vue';

defineProps<{ value?: number; placeholder?: number }>();
const emit = defineEmits<{ update: [hours: number | undefined] }>();
</script>

<template>
  <FormField v-slot="{ label }" :label="t('contract.weeklyHours')">
    <NumberField
      :value="value"
      :placeholder="placeholder"
      :label="label"
      :min="1"
      :max="168"
      :step="0.5"
      :optional="true"
      @update="emit('update', $event)"
    />
  </FormField>
</template>
