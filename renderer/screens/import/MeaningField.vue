<script setup lang="ts">
import { computed } from 'vue';
import { ON_CALL_HOURS, usualHoursOf } from '../../../shared/import/cells/words.ts';
import type { Meaning } from '../../../shared/import/description.ts';
import { hoursIn } from '../../../shared/import/layout/legend.ts';
import { USUAL_HOURS } from '../../../shared/import/meaning/meanings.ts';
import { t } from '../../../shared/messages/translate.ts';
import { Alphabet } from '../../../shared/plan/duties/alphabet.ts';
import type { Shift } from '../../../shared/plan/format/schema.ts';
import { absenceKindsOf, absenceName } from '../../../shared/plan/hours/absence-kinds.ts';
import { codeOf } from '../../../shared/plan/names.ts';
import HoursField from '../../components/fields/HoursField.vue';
import SelectField from '../../components/fields/SelectField.vue';
import type { SheetImport } from './use-sheet-import.ts';

const props = defineProps<{ job: SheetImport; word: string }>();
const MOST_OTHERS = 40;

const meaning = computed((): Meaning => props.job.reading.words.get(props.word)?.meaning ?? { kind: 'unknown' });
const text = computed(() => props.word.trim() || t('meaning.blank'));
const keyOf = (own: Meaning): string =>
  JSON.stringify(own.kind === 'new' ? ['new', !!own.isOnCall] : Object.values(own).filter(Boolean));

const choices = computed((): [Meaning, string][] => {
  const { plan } = props.job.survey.known;
  const alphabet = new Alphabet(plan.shifts);
  const own = meaning.value.kind === 'new' ? meaning.value : undefined;
  const hours = own?.hours ?? hoursIn(props.word) ?? usualHoursOf(props.word);
  const others = [...props.job.reading.words]
    .filter(([key, other]) => key !== props.word && other.text && other.meaning.kind === 'new')
    .map(([key]) => key);
  const same = new Set([
    ...(meaning.value.kind === 'same' ? [meaning.value.word] : []),
    ...others.slice(0, MOST_OTHERS),
  ]);
  return [
    [{ kind: 'unknown' }, t('import.choose')],
    ...alphabet.members.slice(1).map((members, i): [Meaning, string] => {
      const [one, other] = members.map((member) => plan.shifts[member - 1]) as [Shift, Shift?];
      return [
        { kind: 'shift', id: one.id, second: other?.id },
        other ? alphabet.codeOf(i + 1) : `${codeOf(one)} ${one.name ?? one.hours}`,
      ];
    }),
    [{ kind: 'new', name: own?.name, hours: hours ?? USUAL_HOURS }, t('import.newShift')],
    [{ kind: 'new', name: own?.name, hours: hours ?? ON_CALL_HOURS, isOnCall: true }, t('meaning.newOnCall')],
    ...[...same].map((word): [Meaning, string] => [{ kind: 'same', word }, t('meaning.same', { word: word.trim() })]),
    ...absenceKindsOf(plan).map((absence): [Meaning, string] => [
      { kind: 'absence', absence },
      absenceName(plan, absence),
    ]),
    [{ kind: 'off' }, t('import.off')],
    [{ kind: 'ignore' }, t('role.none')],
  ];
});
</script>

<template>
  <HoursField
    v-if="meaning.kind === 'new'"
    :value="meaning.hours"
    :label="t('field.of', { field: t('shifts.hours'), name: text })"
    required
    of-shift
    @update="job.setMeaning(word, { ...meaning, hours: $event })"
  />
  <SelectField
    :value="choices.findIndex(([one]) => keyOf(one) === keyOf(meaning))"
    :label="t('import.meaningOf', { code: text })"
    :options="choices.map(([, label], value) => ({ value, label }))"
    @update="job.setMeaning(word, choices[$event][0])"
  />
</template>

<style scoped>
select {
  width: 132px;
}
</style>
