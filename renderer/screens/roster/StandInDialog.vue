<script setup lang="ts">
import { computed, ref } from 'vue';
import { isOpenShift } from '../../../shared/constraints/score.ts';
import type { CellEdit } from '../../../shared/constraints/trial.ts';
import { formatDate, t } from '../../../shared/messages/translate.ts';
import { rowNames } from '../../../shared/plan/names.ts';
import type { Vacancy } from '../../../shared/planning/stand-ins.ts';
import SegmentedControl from '../../components/fields/SegmentedControl.vue';
import AppDialog from '../../components/frames/AppDialog.vue';
import type { Position } from '../../grid/cells.ts';
import { usePlan } from '../../stores/plan.ts';
import { useRoster } from '../../stores/roster.ts';
import StandInTable from './StandInTable.vue';

const props = defineProps<{ position: Position }>();
const emit = defineEmits<{ close: [] }>();
const plans = usePlan();
const roster = useRoster();
const { plan, calendar, asNeeded } = plans.problem.context;
const { employee, day } = props.position;
const names = rowNames(plan.employees);
const codeFor = (duty: number): string => calendar.alphabet.codeOf(duty);

/** The selected duty, and the shifts that are open on its day. */
const held = roster.grid[employee * calendar.days + day];
const vacancies: Vacancy[] = [
  // Nobody need stand in on an office day, so the shift that others count on comes first.
  ...calendar.alphabet.members[held]
    .toSorted((a, b) => Number(asNeeded[a - 1]) - Number(asNeeded[b - 1]))
    .map((duty) => ({ day, duty, employee })),
  ...roster.score.breaches.flatMap((breach) =>
    isOpenShift(breach) && breach.from === day && breach.constraint.source.kind === 'cover'
      ? { day, duty: breach.constraint.source.index + 1 }
      : [],
  ),
];
const titleOf = (vacancy: Vacancy): string =>
  t(vacancy.employee === undefined ? 'standIn.open' : 'standIn.held', {
    shift: codeFor(vacancy.duty),
    name: names[employee],
  });
const chosen = ref('0');
const vacancy = computed(() => vacancies.at(Number(chosen.value)));

function take(edits: CellEdit[]): void {
  void roster.edit(new Map(edits.map((edit) => [edit.employee * calendar.days + edit.day, edit.duty])));
  emit('close');
}
</script>

<template>
  <AppDialog
    :title="t('standIn.title')"
    :lead="`${formatDate(calendar.dates[day])}${vacancy ? `: ${titleOf(vacancy)}` : ''}`"
    :width="820"
    @close="$emit('close')"
  >
    <div v-if="vacancies.length > 1">
      <SegmentedControl
        v-model="chosen"
        :label="t('special.shift')"
        :options="vacancies.map((one, i) => ({ value: String(i), label: titleOf(one) }))"
      />
    </div>
    <p v-if="!vacancy" class="muted">{{ t('standIn.nothing') }}</p>
    <StandInTable v-else :vacancy="vacancy" @take="take" />
  </AppDialog>
</template>
