<script setup lang="ts">
import { computed } from 'vue';
import { correct } from '../../../shared/import/description.ts';
import {
  listChoicesSchema,
  readStaffList,
  STAFF_COLUMNS,
  type ListChoices,
} from '../../../shared/import/staff-list.ts';
import { t } from '../../../shared/messages/translate.ts';
import type { Plan } from '../../../shared/plan/format/schema.ts';
import type { OpenedFile } from '../../../shared/tasks.ts';
import FormField from '../../components/fields/FormField.vue';
import SelectField from '../../components/fields/SelectField.vue';
import DateOrderField from './DateOrderField.vue';
import type { ImportResult } from './result.ts';
import { useRemembered } from './use-remembered.ts';

const props = defineProps<{ file: OpenedFile; plan: Plan; listsRows: boolean }>();
const { choices, recalled, remember } = useRemembered('staff', props.file.name, listChoicesSchema, {
  out: ({ order, columns }) => ({ order, columns }),
});
const reading = computed(() => readStaffList(props.file.sheets, props.plan, choices.value));
const result = computed((): ImportResult => ({
  ...reading.value,
  archive: reading.value.plan && reading.value.rows.length > 0 ? { plan: reading.value.plan } : undefined,
}));

const roles = (['none', ...STAFF_COLUMNS] as const).map((value) => ({
  value: String(value),
  label: t(`role.${value}`),
}));

function choose(fields: Partial<ListChoices>): void {
  choices.value = { ...choices.value, ...fields };
}

defineExpose({ result, remember });
</script>

<template>
  <p v-if="recalled" class="banner">{{ t('import.recalled') }}</p>
  <h3>{{ t('import.columns') }}</h3>
  <div class="row wide">
    <FormField v-if="file.sheets.length > 1" v-slot="{ label }" :label="t('import.sheet')">
      <SelectField
        :value="reading.sheet"
        :label="label"
        :options="file.sheets.map(({ name }, value) => ({ value, label: name }))"
        @update="choose({ sheet: $event })"
      />
    </FormField>
    <FormField
      v-for="({ heading, role }, i) in reading.columns.filter(({ samples }) => samples.length > 0)"
      :key="i"
      v-slot="{ label }"
      :label="heading"
    >
      <SelectField
        :value="role"
        :label="label"
        :options="roles"
        @update="choose({ columns: correct(choices.columns, heading, $event) })"
      />
    </FormField>
    <DateOrderField v-if="reading.asksOrder" :value="choices.order" @update="choose({ order: $event })" />
  </div>

  <h3>{{ t('import.rows', { count: reading.rows.length }) }}</h3>
  <div v-if="listsRows" class="card flush rows" tabindex="0" role="region" :aria-label="t('import.preview')">
    <table>
      <tbody>
        <tr v-for="(cells, row) in reading.rows.slice(0, 500)" :key="row">
          <td v-for="(cell, i) in cells" :key="i">{{ cell }}</td>
        </tr>
      </tbody>
    </table>
  </div>
</template>

<style scoped>
.rows {
  max-height: 260px;
}
</style>
