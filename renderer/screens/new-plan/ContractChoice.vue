<script setup lang="ts">
import type { Start } from '../../../shared/editing/new-plan.ts';
import { t } from '../../../shared/messages/translate.ts';
import FormField from '../../components/fields/FormField.vue';
import NumberField from '../../components/fields/NumberField.vue';
import WeeklyHoursField from '../../components/fields/WeeklyHoursField.vue';

export type Contract = Pick<Start, 'weeklyHours' | 'vacationDays' | 'office' | 'onCall'>;

defineProps<{ offersOnCall: boolean }>();
const contract = defineModel<Contract>({ required: true });
const update = (fields: Contract): unknown => (contract.value = { ...contract.value, ...fields });
</script>

<template>
  <section class="card stack">
    <div>
      <h2>{{ t('contract.title') }}</h2>
      <p class="muted">{{ t('contract.lead') }}</p>
    </div>
    <div class="row wide bottom">
      <WeeklyHoursField :value="contract.weeklyHours" @update="update({ weeklyHours: $event })" />
      <FormField v-slot="{ label }" :label="t('book.vacationDays')">
        <NumberField
          :value="contract.vacationDays"
          :disabled="!contract.weeklyHours"
          :label="label"
          :max="366"
          :step="0.5"
          @update="update({ vacationDays: $event })"
        />
      </FormField>
    </div>
    <div class="stack tight">
      <label class="check"
        ><input
          type="checkbox"
          :disabled="!contract.weeklyHours"
          :checked="contract.office && !!contract.weeklyHours"
          @change="update({ office: !contract.office })"
        />{{ t('contract.offerOffice') }}</label
      >
      <label v-if="offersOnCall" class="check"
        ><input type="checkbox" :checked="contract.onCall" @change="update({ onCall: !contract.onCall })" />{{
          t('contract.offerOnCall')
        }}</label
      >
    </div>
  </section>
</template>
