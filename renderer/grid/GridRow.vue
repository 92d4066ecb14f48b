<script setup lang="ts">
import { computed } from 'vue';
import type { CellView, Position } from './cells.ts';
import GridCell from './GridCell.vue';
import { stripColor, stripOf } from './strip.ts';

interface Slot {
  day: number;
  view: CellView;
  title: string;
  look: string;
}

/** One person's days. Without `days` the whole row is drawn as a strip. */
const props = defineProps<{
  gridId: string;
  employee: number;
  days: number[];
  /** How many days stand before day 0. */
  lead: number;
  dayCount: number;
  dayWidth: number;
  bare: boolean;
  cellAt: (position: Position) => CellView;
}>();

/** An edit changes few cells, and drawing all the others again would take longer than scoring it. */
const cells = computed<Slot[]>((before) => {
  const next = props.days.map((day, i): Slot => {
    const view = props.cellAt({ employee: props.employee, day });
    const title = view.describe();
    const look = title + JSON.stringify(view);
    return before?.[i]?.look === look ? before[i] : { day, view, title, look };
  });
  return before?.length === next.length && next.every((slot, i) => slot === before[i]) ? before : next;
});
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
    v-for="{ day, view, title } in cells"
    :id="`${gridId}-${employee}-${day}`"
    :key="day"
    class="slot"
    role="gridcell"
    :aria-colindex="lead + day + 2"
    :title="title"
    :style="{ left: `${(lead + day) * dayWidth}px` }"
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
