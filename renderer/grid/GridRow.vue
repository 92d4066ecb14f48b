<script setup lang="ts">
import { computed } from 'vue';
import type { CellView, Position } from './cells.ts';
import GridCell from './GridCell.vue';
import { stripColor, stripOf } from './strip.ts';

/** One person's days. Without `days` the whole row is drawn as a strip. */
const props = defineProps<{
  gridId: string;
  employee: number;
  days: number[];
  dayCount: number;
  dayWidth: number;
  bare: boolean;
  cellAt: (position: Position) => CellView;
}>();

const cells = computed(() => props.days.map((day) => ({ day, view: props.cellAt({ employee: props.employee, day }) })));
const strip = computed(() => {
  const colors = Array.from({ length: props.dayCount }, (_, day) =>
    stripColor(props.cellAt({ employee: props.employee, day }), props.bare),
  );
  return stripOf(colors, props.dayWidth);
});
</script>

<template>
  <div v-if="days.length === 0" class="strip" role="gridcell" :style="{ backgroundImage: strip }" />
  <GridCell
    v-for="{ day, view } in cells"
    :id="`${gridId}-${employee}-${day}`"
    :key="day"
    class="slot"
    role="gridcell"
    :aria-colindex="day + 2"
    :title="view.describe()"
    :style="{ left: `${day * dayWidth}px` }"
    :view="view"
    :roomy="dayWidth > 96"
    :bare="bare"
  />
</template>

<style scoped>
.strip {
  position: absolute;
  inset: 3px 0;
}
.cell.slot {
  position: absolute;
  width: var(--day-width);
  height: 100%;
}
</style>
