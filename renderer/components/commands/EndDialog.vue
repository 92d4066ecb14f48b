<script setup lang="ts">
import { computed, ref } from 'vue';
import type { Order } from '../../../shared/editing/commands/index.ts';
import { t } from '../../../shared/messages/translate.ts';
import type { IsoDate } from '../../../shared/time/dates.ts';
import { usePast } from '../../stores/past.ts';
import { usePlan } from '../../stores/plan.ts';
import { useRoster } from '../../stores/roster.ts';
import DateField from '../fields/DateField.vue';
import FormField from '../fields/FormField.vue';
import AppDialog from '../frames/AppDialog.vue';
import CommandPreview from './CommandPreview.vue';
import { usePreview } from './use-preview.ts';

/** Asked in place of deleting a person or a shift that has a past. */
const props = defineProps<{ name: string; worked: IsoDate[]; ending: (last: IsoDate) => Order; erasing: Order }>();
const emit = defineEmits<{ close: [] }>();
const { plan } = usePlan();
const roster = useRoster();
const last = ref([usePast().firstOpen, plan.end].sort()[0]);
const order = computed(() => props.ending(last.value));
const foreseen = usePreview(() => order.value);
const erased = usePreview(() => props.erasing);

async function finish(chosen: Order, confirmed?: string): Promise<void> {
  if (await roster.run(chosen, confirmed)) emit('close');
}
</script>

<template>
  <AppDialog
    :title="t('end.title', { name })"
    :lead="t(worked.length > 0 ? 'end.lead' : 'end.leadRecord', { name, count: worked.length })"
    :width="540"
    @close="$emit('close')"
  >
    <FormField v-slot="{ label }" :label="t('team.leaves')"
      ><DateField :value="last" :label="label" :min="plan.start" @update="last = $event"
    /></FormField>
    <CommandPreview :foreseen="foreseen" />
    <template #actions>
      <button v-if="erased?.preview" class="link bad erase" @click="finish(erasing)">{{ t('end.erase') }}</button>
      <button @click="$emit('close')">{{ t('action.cancel') }}</button>
      <button class="primary" @click="finish(order, foreseen?.preview?.confirmation)">{{ t('end.do') }}</button>
    </template>
  </AppDialog>
</template>

<style scoped>
.erase {
  margin-right: auto;
}
</style>
