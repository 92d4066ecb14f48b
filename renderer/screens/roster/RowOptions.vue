<script setup lang="ts">
import { ListFilter } from '@lucide/vue';
import { computed } from 'vue';
import { t } from '../../../shared/messages/translate.ts';
import { keepsAccounts } from '../../../shared/plan/hours/contract.ts';
import { nameOf } from '../../../shared/plan/names.ts';
import FormField from '../../components/fields/FormField.vue';
import SelectField from '../../components/fields/SelectField.vue';
import AppPopover from '../../components/frames/AppPopover.vue';
import IconButton from '../../components/frames/IconButton.vue';
import { usePlan } from '../../stores/plan.ts';
import { GROUPINGS, ORDERS, type RowChoice } from './use-rows.ts';

const choice = defineModel<RowChoice>({ required: true });
const plans = usePlan();
const orders = computed(() =>
  ORDERS.filter((order) => order !== 'balance' || keepsAccounts(plans.plan)).map((value) => ({
    value,
    label: t(`rows.order.${value}`),
  })),
);
const groupings = computed(() =>
  GROUPINGS.filter((one) => one !== 'groups' || plans.plan.groups.length > 0).map((value) => ({
    value,
    label: t(`rows.grouping.${value}`),
  })),
);
const filters = computed(() => [
  { value: '', label: t('files.everyone') },
  ...plans.plan.groups.map((group) => ({
    value: `group ${group.id}`,
    label: t('team.group', { name: nameOf(group) }),
  })),
  ...plans.plan.shiftTypes.map((type) => ({
    value: `license ${type.id}`,
    label: t('team.license', { type: nameOf(type) }),
  })),
]);
</script>

<template>
  <input
    v-model.trim="choice.search"
    class="search"
    type="text"
    :placeholder="t('rows.search')"
    :aria-label="t('rows.search')"
  />
  <AppPopover :label="t('rows.title')">
    <template #trigger
      ><IconButton :class="{ active: choice.filter }" :icon="ListFilter" :label="t('rows.title')"
    /></template>
    <div class="stack">
      <FormField v-slot="{ label }" :label="t('rows.filter')"
        ><SelectField :value="choice.filter" :label="label" :options="filters" @update="choice.filter = $event"
      /></FormField>
      <FormField v-slot="{ label }" :label="t('rows.order')"
        ><SelectField :value="choice.order" :label="label" :options="orders" @update="choice.order = $event"
      /></FormField>
      <FormField v-slot="{ label }" :label="t('rows.grouping')"
        ><SelectField :value="choice.grouping" :label="label" :options="groupings" @update="choice.grouping = $event"
      /></FormField>
    </div>
  </AppPopover>
</template>

<style scoped>
.search {
  width: 138px;
}
button.icon.active {
  color: var(--accent-text);
  background: var(--accent-soft);
}
</style>
