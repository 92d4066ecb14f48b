<script setup lang="ts">
import { reactive } from 'vue';
import { formatDate, t } from '../../../shared/messages/translate.ts';
import type { Note } from '../../../shared/plan/format/schema.ts';
import { nameOf } from '../../../shared/plan/names.ts';
import { notesOn } from '../../../shared/report/handout.ts';
import FormField from '../../components/fields/FormField.vue';
import AppDialog from '../../components/frames/AppDialog.vue';
import type { Position } from '../../grid/cells.ts';
import { usePlan } from '../../stores/plan.ts';

const props = defineProps<{ position: Position }>();
const emit = defineEmits<{ close: [] }>();
const plans = usePlan();
const person = plans.plan.employees[props.position.employee];
const date = plans.problem.calendar.dates[props.position.day];
const old = notesOn(plans.plan, date).filter(({ employee = person.id }) => employee === person.id);
const notes = reactive(
  [person.id, undefined].flatMap((employee): Note[] => {
    const own = old.filter((note) => note.employee === employee).map((note) => ({ ...note }));
    return own.length > 0 ? own : [{ date, employee, text: '' }];
  }),
);

function save(): void {
  const kept = notes.filter(({ text }) => text).map((note) => ({ ...note, public: note.public || undefined }));
  void plans.run({ kind: 'notes.set', employee: person.id, date, notes: kept });
  emit('close');
}
</script>

<template>
  <AppDialog :title="t('notes.title')" :lead="formatDate(date)" :width="540" @close="$emit('close')">
    <div v-for="(note, i) in notes" :key="i" class="stack tight">
      <FormField :label="note.employee ? t('notes.onDuty', { name: nameOf(person) }) : t('notes.onDay')">
        <textarea v-model.trim="note.text" rows="2" maxlength="2000" />
      </FormField>
      <label class="check"><input v-model="note.public" type="checkbox" />{{ t('notes.public') }}</label>
    </div>
    <template #actions>
      <button @click="$emit('close')">{{ t('action.cancel') }}</button>
      <button class="primary" @click="save">{{ t('action.save') }}</button>
    </template>
  </AppDialog>
</template>
