<script setup lang="ts">
import { computed, reactive, ref } from 'vue';
import { applyForm, readForm, type WishForm } from '../../../shared/import/forms.ts';
import { message, type Message } from '../../../shared/messages/message.ts';
import { t } from '../../../shared/messages/translate.ts';
import type { Plan } from '../../../shared/plan/format/schema.ts';
import { parsePlan } from '../../../shared/rules/parse-plan.ts';
import type { OpenedFile } from '../../../shared/tasks.ts';
import type { ImportResult } from './result.ts';

const props = defineProps<{ files: OpenedFile[]; plan: Plan }>();
const forms = props.files.map(({ name, sheets }) => readForm(name, sheets, props.plan));
const used = reactive(forms.map(() => true));

/** Faults of single cells, without which the rest of a form still stands. */
const isOfCell = ({ key }: Message): boolean => key === 'fault.cell';
const skipsCells = ref(false);

const result = computed((): ImportResult => {
  const chosen = forms.filter((_, i) => used[i]);
  const all = chosen.flatMap((form, i) => {
    const isSecond = form.employee && chosen.slice(0, i).some(({ employee }) => employee === form.employee);
    return [...form.faults, ...(isSecond ? [message('fault.formTwice', { name: form.name })] : [])].map((fault) => ({
      isSkipped: skipsCells.value && isOfCell(fault),
      text: message('fault.inFile', { file: form.file, fault }),
    }));
  });
  const [faults, skipped] = [false, true].map((is) =>
    all.filter(({ isSkipped }) => isSkipped === is).map(({ text }) => text),
  );
  if (faults.length > 0 || chosen.length === 0) return { faults, skipped: [] };
  const plan = structuredClone(props.plan);
  for (const form of chosen) applyForm(plan, form);
  return { archive: { plan: parsePlan(plan) }, faults, skipped };
});

const isNamedTwice = (form: WishForm): boolean => forms.some((other) => other !== form && other.name === form.name);

defineExpose({ result });
</script>

<template>
  <div v-if="forms.length > 1" class="row" role="group" :aria-label="t('handout.forms')">
    <label v-for="(form, i) in forms" :key="i" class="check" :title="form.file"
      ><input v-model="used[i]" type="checkbox" />{{ isNamedTwice(form) ? form.file : form.name || form.file }}</label
    >
  </div>
  <label v-if="forms.some(({ faults }) => faults.some(isOfCell))" class="check"
    ><input v-model="skipsCells" type="checkbox" />{{ t('import.skipCells') }}</label
  >
</template>
