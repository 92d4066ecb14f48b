<script setup lang="ts">
import { computed } from 'vue';
import type { Imported } from '../../../shared/import/apply.ts';
import { formatDates, t } from '../../../shared/messages/translate.ts';
import { PlanContext } from '../../../shared/plan/context.ts';
import { layStretches, toStretches } from '../../../shared/plan/duties/stretches.ts';
import { LIMITS } from '../../../shared/plan/format/fields.ts';
import { addDays, daysBetween, type IsoDate } from '../../../shared/time/dates.ts';
import DayGrid from '../../grid/DayGrid.vue';
import { cellView, lookOf, single, type CellView, type Position } from '../../grid/cells.ts';

/** The file's days as they will be once it is imported. */
const props = defineProps<{ imported: Imported; dates: IsoDate[]; entry?: { employee: number; date: IsoDate } }>();

const shown = computed(() => {
  const { plan, grid } = props.imported;
  const [start] = props.dates;
  const end = addDays(start, Math.min(LIMITS.days - 1, daysBetween(start, props.dates[props.dates.length - 1])));
  const context = new PlanContext({ ...plan, start, end });
  return {
    context,
    cells: layStretches(plan, grid ? toStretches(plan, grid, plan.start) : plan.history, start, context.calendar.days),
  };
});

/** It follows the sheet's selection, and begins where the sheet does. */
const selection = computed(() =>
  single({
    employee: props.entry?.employee ?? 0,
    day: props.entry
      ? Math.min(shown.value.context.calendar.days - 1, daysBetween(props.dates[0], props.entry.date))
      : 0,
  }),
);

function cellAt(position: Position): CellView {
  const { context, cells } = shown.value;
  const kind = context.away[position.employee][position.day];
  return {
    ...cellView(
      context,
      position,
      undefined,
      Math.max(0, cells[position.employee * context.calendar.days + position.day]),
    ),
    absence: kind ? lookOf(context.plan, kind) : undefined,
  };
}
</script>

<template>
  <h3>
    {{
      t('point.result', {
        people: t('team.count', { count: imported.plan.employees.length }),
        dates: formatDates(dates[0], dates[dates.length - 1]),
      })
    }}
  </h3>
  <DayGrid
    class="result"
    :context="shown.context"
    :label="t('import.preview')"
    zoom="month"
    :cell-at="cellAt"
    :selection="selection"
  />
</template>

<style scoped>
.result {
  flex: 0 1 auto;
  min-height: 0;
  max-height: 38%;
}
</style>
