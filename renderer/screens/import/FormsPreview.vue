<script setup lang="ts">
import { computed, reactive } from 'vue';
import { applyForm, readForm, type WishForm } from '../../../shared/import/forms.ts';
import { message } from '../../../shared/messages/message.ts';
import { formatDates, t } from '../../../shared/messages/translate.ts';
import type { Plan } from '../../../shared/plan/format/schema.ts';
import { parsePlan } from '../../../shared/rules/parse-plan.ts';
import type { OpenedFile } from '../../../shared/tasks.ts';
import type { ImportResult } from './result.ts';

const props = defineProps<{ files: OpenedFile[]; plan: Plan }>();
const forms = props.files.map(({ name, sheets }) => readForm(name, sheets, props.plan));
const used = reactive(forms.map(() => true));

const result = computed((): ImportResult => {
  const chosen = forms.filter((_, i) => used[i]);
  const faults = chosen.flatMap((form, i) => {
    const isSecond = form.employee && chosen.slice(0, i).some(({ employee }) => employee === form.employee);
    return [...form.faults, ...(isSecond ? [message('fault.formTwice', { name: form.name })] : [])].map((fault) =>
      message('fault.inFile', { file: form.file, fault }),
    );
  });
  if (faults.length > 0 || chosen.length === 0) return { faults, skipped: [] };
  const plan = structuredClone(props.plan);
  for (const form of chosen) applyForm(plan, form);
  return { archive: { plan: parsePlan(plan) }, faults, skipped: [] };
});

function datesOf({ absences }: WishForm, kind: string): string {
  return (
    absences
      .filter((absence) => absence.kind === kind)
      .map(({ from, to }) => formatDates(from, to))
      .join('; ') || '–'
  );
}

function earlierOf({ employee }: WishForm): number {
  return [...props.plan.absences, ...props.plan.preferences].filter(
    (entry) => entry.fromForm && entry.employee === employee,
  ).length;
}

defineExpose({ result });
</script>

<template>
  <table>
    <thead>
      <tr>
        <th>{{ t('team.name') }}</th>
        <th>{{ t('absence.vacation') }}</th>
        <th>{{ t('absence.unavailable') }}</th>
        <th class="figure">{{ t('priority.preferences') }}</th>
        <th>{{ t('standIn.notes') }}</th>
      </tr>
    </thead>
    <tbody>
      <tr v-for="(form, i) in forms" :key="i">
        <th scope="row">
          <label class="check" :title="form.file"
            ><input v-model="used[i]" type="checkbox" />{{ form.name || form.file }}</label
          >
        </th>
        <td>{{ datesOf(form, 'vacation') }}</td>
        <td>{{ datesOf(form, 'unavailable') }}</td>
        <td class="figure">{{ form.preferences.length }}</td>
        <td>
          {{ form.remarks }}
          <span class="muted">{{ earlierOf(form) ? t('import.replaces', { count: earlierOf(form) }) : '' }}</span>
        </td>
      </tr>
    </tbody>
  </table>
</template>
