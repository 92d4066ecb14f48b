<script setup lang="ts">
import { DATE_ORDERS, type DateOrder } from '../../../shared/import/cells/values.ts';
import { t } from '../../../shared/messages/translate.ts';
import FormField from '../../components/fields/FormField.vue';
import SelectField from '../../components/fields/SelectField.vue';

defineProps<{ value?: DateOrder }>();
defineEmits<{ update: [order: DateOrder | undefined] }>();
</script>

<template>
  <FormField v-slot="{ label }" :label="t('import.order')">
    <SelectField
      :value="value ?? ''"
      :label="label"
      :options="[
        { value: '' as const, label: t('import.choose') },
        ...DATE_ORDERS.map((order) => ({ value: order, label: t(`import.${order}`) })),
      ]"
      @update="$emit('update', $event || undefined)"
    />
  </FormField>
</template>
