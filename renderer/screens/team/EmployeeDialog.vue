<script setup lang="ts">
import { computed } from 'vue';
import { ofForm } from '../../../shared/constraints/forms.ts';
import type { MessageKey } from '../../../shared/messages/message.ts';
import { formatNumber, t } from '../../../shared/messages/translate.ts';
import { desksOf, pooledDesks } from '../../../shared/plan/desks.ts';
import type { ShiftType } from '../../../shared/plan/format/schema.ts';
import { nameOf } from '../../../shared/plan/names.ts';
import DateField from '../../components/fields/DateField.vue';
import NumberField from '../../components/fields/NumberField.vue';
import AppDialog from '../../components/frames/AppDialog.vue';
import { usePlan } from '../../stores/plan.ts';
import EmploymentFields from './EmploymentFields.vue';
import ProtectionFields from './ProtectionFields.vue';

const props = defineProps<{ index: number }>();
defineEmits<{ close: []; train: [] }>();
const KINDS = ['workload', 'weekend'] as const;
const plans = usePlan();
const employee = computed(() => plans.plan.employees[props.index]);
const labelOf = (field: MessageKey, type: ShiftType): string => t('field.of', { field: t(field), name: nameOf(type) });

const rows = computed(() =>
  plans.plan.shiftTypes.flatMap((type, index) => {
    if (!employee.value.licenses.includes(type.id)) return [];
    const balances = ofForm(plans.problem, 'balance').filter(
      ({ source }) => (source.kind === 'workload' || source.kind === 'weekend') && source.index === index,
    );
    const periods = employee.value.licenseDates?.filter((entry) => entry.type === type.id) ?? [];
    return (periods.length > 0 ? periods : [undefined]).map((dates, period) => ({
      type,
      dates,
      period,
      targets: employee.value.targets?.find((entry) => entry.type === type.id),
      shares: pooledDesks(plans.problem.context).includes(type.id)
        ? []
        : balances.map(({ members }) => formatNumber(members[props.index].target, 1)),
    }));
  }),
);

/** An entry that says nothing but its type is dropped. */
function update(
  list: 'licenseDates' | 'targets',
  type: string,
  entry: { type: string } | undefined,
  fields: object,
): void {
  const entries: { type: string }[] = [...(employee.value[list] ?? [])];
  const at = entry ? entries.indexOf(entry) : -1;
  entries.splice(at < 0 ? entries.length : at, 1, { ...entries[at], type, ...fields });
  const kept = entries.filter((one) => Object.values(one).filter((value) => value !== undefined).length > 1);
  void plans.run({
    kind: 'person.update',
    employee: employee.value.id,
    fields: { [list]: kept.length > 0 ? kept : undefined },
  });
}
</script>

<template>
  <AppDialog :title="nameOf(employee)" :width="760" @close="$emit('close')">
    <EmploymentFields :index="index" />
    <ProtectionFields :index="index" />
    <div>
      <h3>{{ t('team.licenses') }}</h3>
      <p class="muted">{{ t(rows.length > 0 ? 'team.licensesLead' : 'team.noLicense') }}</p>
    </div>
    <table v-if="rows.length > 0">
      <thead>
        <tr>
          <th>{{ t('shifts.type') }}</th>
          <th>{{ t('team.validFrom') }}</th>
          <th>{{ t('team.validUntil') }}</th>
          <th v-for="kind in KINDS" :key="kind">{{ t(`team.target.${kind}`) }}</th>
        </tr>
      </thead>
      <tbody>
        <tr v-for="{ type, dates, period, targets, shares } in rows" :key="`${type.id} ${period}`">
          <th scope="row">{{ nameOf(type) }}</th>
          <td>
            <DateField
              :value="dates?.from"
              :label="labelOf('team.validFrom', type)"
              :max="dates?.to"
              optional
              @update="update('licenseDates', type.id, dates, { from: $event || undefined })"
            />
          </td>
          <td>
            <DateField
              :value="dates?.to"
              :label="labelOf('team.validUntil', type)"
              :min="dates?.from"
              optional
              @update="update('licenseDates', type.id, dates, { to: $event || undefined })"
            />
          </td>
          <td v-for="(kind, i) in KINDS" :key="kind">
            <NumberField
              v-if="period === 0"
              :value="targets?.[kind]"
              :placeholder="shares[i]"
              :label="labelOf(`team.target.${kind}`, type)"
              :step="1"
              :optional="true"
              @update="update('targets', type.id, targets, { [kind]: $event })"
            />
          </td>
        </tr>
      </tbody>
    </table>
    <template #actions
      ><button v-if="desksOf(plans.problem.context).length > 0" @click="$emit('train')">{{ t('trainee.open') }}</button
      ><button class="primary" @click="$emit('close')">{{ t('action.done') }}</button></template
    >
  </AppDialog>
</template>
