<script setup lang="ts">
import { computed } from 'vue';
import { formatDates, say, t } from '../../../shared/messages/translate.ts';
import { PlanContext } from '../../../shared/plan/context.ts';
import { linesIn, toGrid } from '../../../shared/plan/duties/roster.ts';
import { entryKey } from '../../../shared/plan/format/digest.ts';
import type { Plan } from '../../../shared/plan/format/schema.ts';
import { nameOf } from '../../../shared/plan/names.ts';
import { withMoves, type VacationFindings } from '../../../shared/planning/vacations.ts';
import ConflictList from '../../components/findings/ConflictList.vue';
import DayGrid from '../../grid/DayGrid.vue';
import { cellView, lookOf, type CellView, type Position } from '../../grid/cells.ts';
import { usePlan } from '../../stores/plan.ts';

const props = defineProps<{ plan: Plan; result: NonNullable<VacationFindings['result']> }>();
const emit = defineEmits<{ applied: [] }>();
const plans = usePlan();

const moved = computed(() => new PlanContext(withMoves(props.plan, props.result.moves)));
const grid = computed(() => toGrid(props.plan, props.result));
const count = computed(() => props.result.moves.length);
const moves = computed(() =>
  props.result.moves.map(({ index, from, to, clashes }) => {
    const old = props.plan.absences[index];
    const name = nameOf(props.plan.employees[moved.value.employee(old.employee)]);
    return {
      text: t('vacations.move', { name, before: formatDates(old.from, old.to), after: formatDates(from, to) }),
      clashes,
    };
  }),
);

function cellAt(position: Position): CellView {
  const kind = moved.value.away[position.employee][position.day];
  return {
    ...cellView(
      moved.value,
      position,
      undefined,
      grid.value[position.employee * moved.value.calendar.days + position.day],
    ),
    absence: kind ? lookOf(props.plan, kind) : undefined,
  };
}

async function apply(withRoster: boolean): Promise<void> {
  const chosen = props.result.moves.map(({ index, from }) => ({ entry: entryKey(props.plan.absences[index]), from }));
  if (await plans.run({ kind: 'vacations.move', moves: chosen, lines: withRoster ? linesIn(props.result) : undefined }))
    emit('applied');
}
</script>

<template>
  <p v-if="plan !== plans.plan" class="banner warn">{{ t('ahead.stale') }}</p>
  <section v-else class="card stack" role="status">
    <div class="row">
      <h2>
        {{
          result.status === 'feasible'
            ? t(count > 0 ? 'vacations.moves' : 'vacations.fine', { count })
            : t(result.status === 'impossible' ? 'vacations.partly' : 'status.incomplete')
        }}
      </h2>
      <button class="push" @click="apply(true)">
        {{ t(count > 0 ? 'vacations.applyAll' : 'vacations.useRoster') }}
      </button>
      <button v-if="count > 0" class="primary" @click="apply(false)">{{ t('vacations.apply') }}</button>
    </div>
    <div v-for="{ text, clashes } in moves" :key="text">
      <strong>{{ text }}</strong>
      <p v-for="(clash, i) in clashes" :key="i" class="muted small">{{ say(clash) }}</p>
    </div>
    <ConflictList v-if="result.conflicts.length > 0" :conflicts="result.conflicts" outdated />
    <details>
      <summary>{{ t('vacations.proof') }}</summary>
      <DayGrid class="proof" :context="moved" :label="t('vacations.proof')" zoom="month" :cell-at="cellAt" />
    </details>
  </section>
</template>

<style scoped>
.proof {
  max-height: 470px;
}
</style>
