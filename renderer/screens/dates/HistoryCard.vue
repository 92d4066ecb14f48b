<script setup lang="ts">
import { computed, ref, shallowRef } from 'vue';
import { OFF } from '../../../shared/constraints/grid.ts';
import type { Edits } from '../../../shared/editing/cell-edits.ts';
import { t } from '../../../shared/messages/translate.ts';
import { PlanContext } from '../../../shared/plan/context.ts';
import { HISTORY_DAYS, layStretches } from '../../../shared/plan/duties/stretches.ts';
import { addDays } from '../../../shared/time/dates.ts';
import SelectField from '../../components/fields/SelectField.vue';
import BrushPicker from '../../grid/BrushPicker.vue';
import DayGrid from '../../grid/DayGrid.vue';
import { cellView, type CellView, type Position, type Selection } from '../../grid/cells.ts';
import { NO_BRUSH, useCellEditing } from '../../grid/use-cell-editing.ts';
import { usePlan } from '../../stores/plan.ts';

const plans = usePlan();
const days = ref(28);
const isOpen = ref(plans.plan.history.length > 0);
const selection = shallowRef<Selection>();
const lengths = [2, 4, 8, HISTORY_DAYS / 7].map((count) => ({
  value: 7 * count,
  label: t('history.weeks', { count }),
}));

const context = computed(
  () =>
    new PlanContext({
      ...plans.plan,
      start: addDays(plans.plan.start, -days.value),
      end: addDays(plans.plan.start, -1),
    }),
);
const grid = computed(() =>
  Uint8Array.from(layStretches(plans.plan, plans.plan.history, context.value.plan.start, days.value), (duty) =>
    Math.max(OFF, duty),
  ),
);
const cellAt = (position: Position): CellView =>
  cellView(context.value, position, undefined, grid.value[position.employee * days.value + position.day]);

function write(edits: Edits): void {
  const { dates, alphabet } = context.value.calendar;
  const cells = [...edits].map(([cell, duty]) => ({
    employee: plans.plan.employees[Math.floor(cell / days.value)].id,
    date: dates[cell % days.value],
    shifts: alphabet.shiftsOf(duty).map(({ id }) => id),
  }));
  void plans.run({ kind: 'history.set', days: days.value, cells });
}

const { brush, ...editing } = useCellEditing(selection, () => ({ grid: grid.value, days: days.value }), write);
</script>

<template>
  <section class="card stack">
    <div class="row">
      <div>
        <h2>{{ t('history.title') }}</h2>
        <p class="muted">{{ t('history.lead') }}</p>
      </div>
      <button v-if="!isOpen" class="push" @click="isOpen = true">{{ t('history.enter') }}</button>
    </div>
    <template v-if="isOpen">
      <div class="row">
        <BrushPicker v-model="brush" />
        <SelectField :value="days" :label="t('rules.period')" :options="lengths" @update="days = $event" />
        <button v-if="plans.plan.history.length > 0" class="push" @click="plans.run({ kind: 'history.clear' })">
          {{ t('history.clear') }}
        </button>
      </div>
      <DayGrid
        v-model:selection="selection"
        class="history"
        :context="context"
        :label="t('history.title')"
        zoom="month"
        :cell-at="cellAt"
        :movable="brush === NO_BRUSH"
        @stroke="editing.stroke"
        @move="editing.move"
        @keydown="editing.onKey"
      />
    </template>
  </section>
</template>

<style scoped>
.history {
  max-height: 460px;
}
</style>
