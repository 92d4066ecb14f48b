<script setup lang="ts">
import { t } from '../../../shared/messages/translate.ts';
import FormField from '../../components/fields/FormField.vue';
import SelectField from '../../components/fields/SelectField.vue';
import type { Use } from './uses.ts';

defineProps<{ uses: Use[] }>();
const use = defineModel<Use>({ required: true });
</script>

<template>
  <FormField v-if="uses.length > 1" v-slot="{ label }" :label="t('import.use')">
    <SelectField
      :value="use"
      :label="label"
      :options="uses.map((value) => ({ value, label: t(`importUse.${value}`) }))"
      @update="use = $event"
    />
  </FormField>
</template>
