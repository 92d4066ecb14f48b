<script setup lang="ts">
import { computed, ref } from 'vue';
import { correct, NEW_PERSON, NOBODY, SAME_AS } from '../../../shared/import/description.ts';
import { t } from '../../../shared/messages/translate.ts';
import { rowNames } from '../../../shared/plan/names.ts';
import SelectField from '../../components/fields/SelectField.vue';
import type { SheetImport } from './use-sheet-import.ts';

const props = defineProps<{ job: SheetImport; name: string }>();
/** Everyone is offered for everyone, so a list is filled only once it is reached for. */
const isReached = ref(false);
const who = computed(() => props.job.reading.names.get(props.name)?.who ?? NOBODY);

const choices = computed(() => {
  const { employees } = props.job.survey.known.plan;
  const all: [string, string][] = [
    [NEW_PERSON, t('import.newPerson')],
    [NOBODY, t('role.none')],
    ...rowNames(employees).map((label, i): [string, string] => [employees[i].id, label]),
    ...[...props.job.reading.names]
      .filter(
        ([other, person]) =>
          SAME_AS + other === who.value || (isReached.value && other !== props.name && person.who === NEW_PERSON),
      )
      .map(([word]): [string, string] => [SAME_AS + word, t('meaning.same', { word })]),
  ];
  return all.filter(([id]) => isReached.value || employees.length < 30 || [who.value, NEW_PERSON, NOBODY].includes(id));
});
</script>

<template>
  <SelectField
    :value="JSON.stringify(who)"
    :label="t('import.whoIs', { name })"
    :options="choices.map(([id, label]) => ({ value: JSON.stringify(id), label }))"
    @focus="isReached = true"
    @pointerenter="isReached = true"
    @update="job.change({ people: correct(job.corrections.people, name, JSON.parse($event) as string) })"
  />
</template>

<style scoped>
select {
  width: 150px;
}
</style>
