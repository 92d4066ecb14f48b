<script setup lang="ts">
import { computed, ref, shallowRef, watch } from 'vue';
import type { CellEdit } from '../../../shared/constraints/trial.ts';
import { edited } from '../../../shared/editing/cell-edits.ts';
import type { PlanEvent } from '../../../shared/editing/events.ts';
import { formatDate, t } from '../../../shared/messages/translate.ts';
import { range } from '../../../shared/numbers.ts';
import { UNSET } from '../../../shared/plan/duties/stretches.ts';
import { nameOf } from '../../../shared/plan/names.ts';
import type { Vacancy } from '../../../shared/planning/stand-ins.ts';
import { changesBetween } from '../../../shared/report/changes.ts';
import { addDays } from '../../../shared/time/dates.ts';
import type { DayRange } from '../../../shared/time/days.ts';
import DateField from '../../components/fields/DateField.vue';
import SegmentedControl from '../../components/fields/SegmentedControl.vue';
import { usePast } from '../../stores/past.ts';
import { usePlan } from '../../stores/plan.ts';
import { useRoster } from '../../stores/roster.ts';
import QuickChange from './QuickChange.vue';
import StandInTable from './StandInTable.vue';

const props = defineProps<{ employee: number; days: DayRange }>();
defineEmits<{ close: [] }>();
const USUAL_LENGTHS = [1, 2, 3, 7];

const plans = usePlan();
const { grid, pins } = useRoster();
const { firstOpen } = usePast();
const { plan, calendar, asNeeded } = plans.problem.context;
const person = plan.employees[props.employee];
const from = calendar.dates[props.days.from];
const to = ref(calendar.dates[props.days.to]);
const releasesPins = ref(true);
const chosen = shallowRef<PlanEvent>();
const cellOf = (day: number): number => props.employee * calendar.days + day;
const sickDays = computed(() => range(props.days.from, calendar.within(from, to.value).to));
const pinned = computed(() => sickDays.value.filter((day) => pins[cellOf(day)] !== UNSET).length);
const needs = computed(() =>
  sickDays.value.flatMap((day) =>
    calendar.alphabet.members[grid[cellOf(day)]]
      .filter((duty) => !asNeeded[duty - 1])
      .map((duty): Vacancy => ({ day, duty, employee: props.employee })),
  ),
);
const vacancy = computed(() => needs.value.find(({ day }) => calendar.dates[day] >= firstOpen));
const events = computed((): PlanEvent[] => [
  { kind: 'absence', employee: person.id, reason: 'sick', from, to: to.value, releasesPins: releasesPins.value },
  ...(chosen.value ? [chosen.value] : []),
]);

function choose(edits: CellEdit[], standIn: number): void {
  const theirs = edits.filter(({ employee }) => employee !== props.employee);
  const next = edited(grid, new Map(theirs.map(({ employee, day, duty }) => [employee * calendar.days + day, duty])));
  chosen.value = {
    kind: 'standIn',
    employee: plan.employees[standIn].id,
    from: calendar.dates[edits[0].day],
    changes: changesBetween(plan, grid, next),
  };
}

watch(vacancy, (now, before) => now?.day !== before?.day && (chosen.value = undefined));
</script>

<template>
  <QuickChange
    :title="t('sick.title', { name: nameOf(person), date: formatDate(from, 'day') })"
    :events="events"
    @close="$emit('close')"
  >
    <template #form>
      <div class="row wide">
        <SegmentedControl
          :model-value="to"
          :label="t('sick.length')"
          :options="
            USUAL_LENGTHS.map((count) => ({ value: addDays(from, count - 1), label: t('unit.days', { count }) }))
          "
          @update:model-value="to = $event"
        />
        <label class="row"
          >{{ t('sick.until')
          }}<DateField
            :value="to"
            :label="t('sick.until')"
            :min="from"
            :max="addDays(plan.end, 366)"
            @update="to = $event"
        /></label>
        <label v-if="pinned > 0" class="check"
          ><input v-model="releasesPins" type="checkbox" />{{ t('sick.pins', { count: pinned }) }}</label
        >
      </div>
      <p v-if="needs[0] && needs[0] !== vacancy" class="banner warn">{{ t('sick.past') }}</p>
    </template>
    <template v-if="vacancy">
      <h3>
        {{
          t('sick.others', {
            shift: calendar.alphabet.codeOf(vacancy.duty),
            date: formatDate(calendar.dates[vacancy.day], 'day'),
          })
        }}
      </h3>
      <StandInTable :vacancy="vacancy" brief @take="choose" />
    </template>
  </QuickChange>
</template>
