<script setup lang="ts">
import { Plus, Trash2 } from '@lucide/vue';
import { computed } from 'vue';
import { uniqueId } from '../../../shared/editing/lists.ts';
import type { MessageKey } from '../../../shared/messages/message.ts';
import { formatDate, t } from '../../../shared/messages/translate.ts';
import { CREDITS, type AbsenceKindEntry } from '../../../shared/plan/format/schema.ts';
import {
  absenceKindsOf,
  absenceMark,
  absenceName,
  isUsualKind,
  settingsOfKind,
  type Effects,
} from '../../../shared/plan/hours/absence-kinds.ts';
import { keepsAccounts } from '../../../shared/plan/hours/contract.ts';
import { SHIFT_COLORS } from '../../../shared/plan/palette.ts';
import SelectField from '../../components/fields/SelectField.vue';
import TextField from '../../components/fields/TextField.vue';
import { tick } from '../../components/fields/commit.ts';
import ActionsHeading from '../../components/frames/ActionsHeading.vue';
import AppDialog from '../../components/frames/AppDialog.vue';
import IconButton from '../../components/frames/IconButton.vue';
import { usePlan } from '../../stores/plan.ts';

defineEmits<{ close: [] }>();
/** Unlike those of the four. */
const OWN_COLORS = ['green', 'orange', 'teal', 'yellow'] as const;
const plans = usePlan();
const kinds = computed(() =>
  absenceKindsOf(plans.plan).map((id) => ({ ...settingsOfKind(plans.plan, id), name: absenceName(plans.plan, id) })),
);
const hasAccounts = computed(() => keepsAccounts(plans.plan));
const switches = computed(() => (hasAccounts.value ? (['work', 'leave'] as const) : (['work'] as const)));
const colors = [
  { value: '' as const, label: t('kinds.usual') },
  ...SHIFT_COLORS.map((value) => ({ value, label: t(`color.${value}`) })),
];
const labelOf = (field: MessageKey, name: string): string => t('field.of', { field: t(field), name });

function update(reason: string, fields: Partial<AbsenceKindEntry>): void {
  void plans.run({ kind: 'absenceKind.update', reason, fields });
}

function setEffects(reason: string, fields: Partial<Effects>): void {
  void plans.run({ kind: 'absenceKind.setEffects', reason, fields });
}
</script>

<template>
  <AppDialog :title="t('kinds.title')" :lead="t('kinds.lead')" :width="1020" @close="$emit('close')">
    <table>
      <thead>
        <tr>
          <th>{{ t('shifts.name') }}</th>
          <th>{{ t('shifts.code') }}</th>
          <th>{{ t('shifts.color') }}</th>
          <th v-if="hasAccounts">{{ t('kinds.credit') }}</th>
          <th v-for="field in switches" :key="field" class="centred">{{ t(`kinds.${field}`) }}</th>
          <th v-if="hasAccounts" class="centred">{{ t('kinds.lowersLeave') }}</th>
          <ActionsHeading />
        </tr>
      </thead>
      <tbody>
        <tr v-for="kind in kinds" :key="kind.id">
          <td>
            <TextField
              :value="kind.name"
              :label="labelOf('shifts.name', kind.name)"
              required
              @update="update(kind.id, { name: $event })"
            />
            <p
              v-for="{ until } in kind.earlier?.filter((one) => one.until >= plans.plan.start).slice(-1)"
              :key="until"
              class="muted small"
            >
              {{ t('terms.otherwise', { date: formatDate(until, 'date') }) }}
            </p>
          </td>
          <td>
            <TextField
              class="code"
              maxlength="4"
              :value="absenceMark(plans.plan, kind.id)"
              :label="labelOf('shifts.code', kind.name)"
              required
              @update="update(kind.id, { code: $event })"
            />
          </td>
          <td>
            <SelectField
              :value="kind.color ?? ''"
              :label="labelOf('shifts.color', kind.name)"
              :options="colors"
              @update="update(kind.id, { color: $event || undefined })"
            />
          </td>
          <td v-if="hasAccounts">
            <SelectField
              :value="kind.credit"
              :label="labelOf('kinds.credit', kind.name)"
              :options="CREDITS.map((value) => ({ value, label: t(`kinds.credit.${value}`) }))"
              @update="setEffects(kind.id, { credit: $event })"
            />
          </td>
          <td v-for="field in switches" :key="field" class="centred">
            <input
              type="checkbox"
              :checked="kind[field]"
              :aria-label="labelOf(`kinds.${field}`, kind.name)"
              @change="
                tick(
                  $event,
                  (on) => setEffects(kind.id, { [field]: on }),
                  () => settingsOfKind(plans.plan, kind.id)[field],
                )
              "
            />
          </td>
          <td v-if="hasAccounts" class="centred">
            <input
              type="checkbox"
              :checked="kind.lowersLeave"
              :aria-label="labelOf('kinds.lowersLeave', kind.name)"
              @change="update(kind.id, { lowersLeave: !kind.lowersLeave || undefined })"
            />
          </td>
          <td class="figure">
            <IconButton
              v-if="!isUsualKind(kind.id)"
              :icon="Trash2"
              :label="t('action.removeIt', { name: kind.name })"
              @click="plans.run({ kind: 'absenceKind.remove', reason: kind.id })"
            />
          </td>
        </tr>
      </tbody>
    </table>
    <p v-if="hasAccounts" class="muted small">{{ t('kinds.hint') }}</p>
    <template #actions>
      <button
        @click="update(uniqueId('A'), { name: t('kinds.new'), color: OWN_COLORS[kinds.length % OWN_COLORS.length] })"
      >
        <Plus />{{ t('kinds.add') }}
      </button>
      <button class="primary" @click="$emit('close')">{{ t('action.done') }}</button>
    </template>
  </AppDialog>
</template>

<style scoped>
.code {
  width: 60px;
}

th.centred {
  hyphens: auto;
  white-space: normal;
}
</style>
