<script setup lang="ts">
import { computed, nextTick, useId, useTemplateRef, watch } from 'vue';
import { cellName } from '../../../shared/import/cells/sheet.ts';
import { t } from '../../../shared/messages/translate.ts';
import { clamp, range } from '../../../shared/numbers.ts';
import { useCellSelection, type CellRange } from '../../grid/use-cell-selection.ts';
import { useViewport, visibleItems } from '../../grid/use-viewport.ts';
import { doubtsIn, toneOf } from './sheet-looks.ts';
import type { SheetArea, SheetImport } from './use-sheet-import.ts';

/** The user's sheet, coloured by what each cell is taken for. Only what is in view is rendered. */
const props = defineProps<{ job: SheetImport }>();

const ROW = 22;
const MARGIN = 40;
const gridId = useId();
const scroller = useTemplateRef('scroller');
const viewport = useViewport(scroller);
let corners: (CellRange & { area: SheetArea }) | undefined;

const table = computed(() => props.job.survey.tables[props.job.sheet]);
const doubts = computed(() => doubtsIn(props.job.reading, props.job.sheet));
/** By cell, the fill that the file gives it. Colours of a theme or a palette are shown alike. */
const fills = computed(
  () =>
    new Map(
      Object.entries(table.value.sheet.fills ?? {}).flatMap(([colour, cells]) =>
        cells.map(
          ([row, column]) => [`${row} ${column}`, /^[\dA-F]{6}$/.test(colour) ? `#${colour}` : 'var(--muted)'] as const,
        ),
      ),
    ),
);

/** Where each column begins, and the last ends. Most of its texts fit, and a long title does not count. */
const edges = computed(() => {
  const { width, height, texts } = table.value;
  const all = [0];
  for (let column = 0; column < width; column++) {
    const lengths = range(0, Math.min(height, 60) - 1)
      .map((row) => texts[row * width + column].length)
      .filter(Boolean)
      .sort((a, b) => a - b);
    const isDated = range(0, Math.min(height, 12) - 1).some((row) =>
      /^\d{4}-\d\d-\d\d$/.test(texts[row * width + column]),
    );
    all.push(
      all[column] +
        clamp(
          12 + 7 * (lengths.findLast((length) => length <= 1.6 * lengths[lengths.length >> 1] + 1) ?? 0),
          isDated ? 46 : 30,
          170,
        ),
    );
  }
  return all;
});
const columnAt = (x: number): number =>
  clamp(
    edges.value.findLastIndex((edge) => edge <= x),
    0,
    table.value.width - 1,
  );
const rows = computed(() => range(...visibleItems(viewport.top, viewport.height, ROW, table.value.height, 4)));
const columns = computed(() =>
  table.value.width === 0 ? [] : range(columnAt(viewport.left - 200), columnAt(viewport.left + viewport.width)),
);

const rowName = (row: number): string => String((table.value.sheet.origins?.rows[row] ?? row) + 1);
const columnName = (column: number): string =>
  cellName(0, table.value.sheet.origins?.columns[column] ?? column).slice(0, -1);
const placing = (column: number): Record<string, string> => ({
  left: `${MARGIN + edges.value[column]}px`,
  width: `${edges.value[column + 1] - edges.value[column]}px`,
});

function viewOf(row: number, column: number): { text: string; classes: unknown[]; title?: string } {
  const { texts, width } = table.value;
  const { reading, sheet } = props.job;
  const cell = row * width + column;
  const [text, role, isUsed] = [texts[cell], reading.canvases[sheet].roleOf(cell), reading.used[sheet][cell]];
  const isTitle =
    isUsed &&
    role === 'none' &&
    reading.blocks.some((block) => block.sheet === sheet && block.run.clues.includes(cell));
  const taken = isTitle ? 'month' : isUsed && toneOf(role) === 'skip' ? 'legend' : !isUsed && text ? 'none' : role;
  const isNarrow = edges.value[column + 1] - edges.value[column] < 80;
  // Each cell of a merged title has its text, which is shown once.
  const isRest = (at: number): boolean =>
    at % width > 0 &&
    texts[at] === texts[at - 1] &&
    texts[at].length > 10 &&
    !reading.canvases[sheet].isEntry(at) &&
    !reading.canvases[sheet].isHeading(at);
  return {
    text: isRest(cell) ? '' : isNarrow ? text.replace(/^\d{4}-(\d\d)-(\d\d)$/, '$2.$1.') : text,
    classes: [
      `tone-${toneOf(taken)}`,
      doubts.value.get(cell),
      {
        unused: !isUsed,
        spills:
          ['none', 'skip', 'legend'].includes(role) && text && !isRest(cell) && (!texts[cell + 1] || isRest(cell + 1)),
      },
    ],
    title: text ? `${text} · ${t(`cellRole.${taken}`)}` : undefined,
  };
}

const outline = computed(() => {
  const { selection } = props.job;
  if (!selection || table.value.width === 0) return undefined;
  const { top, bottom, left, right } = selection;
  return {
    top: `${(top + 1) * ROW}px`,
    height: `${(bottom - top + 1) * ROW}px`,
    left: `${MARGIN + edges.value[left]}px`,
    width: `${edges.value[right + 1] - edges.value[left]}px`,
  };
});

/** A selection that was made elsewhere has its first cell for both corners. */
function current(): CellRange {
  const { selection } = props.job;
  const first = { row: selection?.top ?? 0, column: selection?.left ?? 0 };
  return corners && corners.area === selection ? corners : { anchor: first, focus: first, whole: selection?.whole };
}

const selecting = useCellSelection({
  size: () => ({ rows: table.value.height, columns: table.value.width }),
  range: () => props.job.selection && current(),
  cornerAt({ clientX, clientY }) {
    const { left = 0, top = 0 } = scroller.value?.getBoundingClientRect() ?? {};
    return {
      row: clamp(Math.floor((clientY - top + viewport.top) / ROW) - 1, 0, table.value.height - 1),
      column: columnAt(clientX - left + viewport.left - MARGIN),
    };
  },
  select({ anchor, focus, whole }) {
    const { height, width, index: sheet } = table.value;
    const [top, bottom] = whole === 'column' ? [0, height - 1] : [anchor.row, focus.row].sort((a, b) => a - b);
    const [left, right] = whole === 'row' ? [0, width - 1] : [anchor.column, focus.column].sort((a, b) => a - b);
    corners = { anchor, focus, whole, area: { sheet, top, bottom, left, right, whole } };
    props.job.select(corners.area);
  },
});

function press(event: PointerEvent): void {
  const role = (event.target as Element).getAttribute('role');
  selecting.press(event, role === 'rowheader' ? 'row' : role === 'columnheader' ? 'column' : undefined);
}

function onKey(event: KeyboardEvent): void {
  if (selecting.move(event) || event.key !== ' ') return;
  event.preventDefault();
  selecting.widen(event.shiftKey ? 'row' : event.ctrlKey ? 'column' : undefined);
}

const activeId = computed(() => {
  const { row, column } = current().focus;
  return props.job.selection && rows.value.includes(row) && columns.value.includes(column)
    ? `${gridId}-${row}-${column}`
    : undefined;
});

watch(
  () => props.job.selection,
  async () => {
    await nextTick();
    const { row, column } = current().focus;
    const { scrollLeft = 0, scrollTop = 0, clientWidth = 0, clientHeight = 0 } = scroller.value ?? {};
    scroller.value?.scrollTo(
      clamp(scrollLeft, edges.value[column + 1] + MARGIN - clientWidth, edges.value[column]),
      clamp(scrollTop, (row + 2) * ROW - clientHeight, row * ROW),
    );
  },
);
</script>

<template>
  <div
    ref="scroller"
    class="sheet"
    role="grid"
    tabindex="0"
    aria-multiselectable="true"
    :aria-label="t('point.sheet')"
    :aria-rowcount="table.height + 1"
    :aria-colcount="table.width + 1"
    :aria-activedescendant="activeId"
    @keydown="onKey"
  >
    <div
      class="paper"
      role="rowgroup"
      :style="{
        '--row': `${ROW}px`,
        '--margin': `${MARGIN}px`,
        width: `${MARGIN + edges[table.width]}px`,
        height: `${(table.height + 1) * ROW}px`,
      }"
      @pointerdown="press"
      @pointermove="selecting.drag"
      @pointerup="selecting.release"
      @pointercancel="selecting.release"
    >
      <div class="line head" role="row" aria-rowindex="1">
        <div class="edge corner" role="gridcell" />
        <div
          v-for="column in columns"
          :key="column"
          class="cell edge"
          role="columnheader"
          :style="placing(column)"
          :aria-label="t('point.column', { name: columnName(column) })"
        >
          {{ columnName(column) }}
        </div>
      </div>
      <div
        v-for="row in rows"
        :key="row"
        class="line"
        role="row"
        :aria-rowindex="row + 2"
        :style="{ top: `${(row + 1) * ROW}px` }"
      >
        <div class="edge corner" role="rowheader" :aria-label="t('point.row', { name: rowName(row) })">
          {{ rowName(row) }}
        </div>
        <div
          v-for="{ column, text, classes, title } in columns.map((column) => ({ column, ...viewOf(row, column) }))"
          :id="`${gridId}-${row}-${column}`"
          :key="column"
          class="cell"
          role="gridcell"
          :class="classes"
          :style="[placing(column), { '--fill': fills.get(`${row} ${column}`) }]"
          :title="title"
        >
          {{ text }}
        </div>
      </div>
      <div v-if="outline" class="outline" :style="outline" />
    </div>
  </div>
</template>

<style scoped>
.sheet {
  overflow: auto;
  font-size: var(--small);
  line-height: calc(var(--row, 22px) - 1px);
  border: 1px solid var(--line-strong);
  border-radius: var(--radius);
  user-select: none;
}
.paper {
  position: relative;
  cursor: cell;
}
.line {
  position: absolute;
  width: 100%;
  height: var(--row);
}
.line.head {
  position: sticky;
  top: 0;
  z-index: 4;
}
.cell,
.corner {
  height: var(--row);
  padding: 0 4px;
  overflow: hidden;
  white-space: nowrap;
  border: solid var(--line);
  border-width: 0 1px 1px 0;
}
.cell {
  position: absolute;
  top: 0;
  background: linear-gradient(to top, var(--fill, transparent) 5px, transparent 0) var(--tone, transparent);
}
.corner {
  position: sticky;
  left: 0;
  z-index: 3;
  width: var(--margin);
}
.edge {
  color: var(--muted);
  text-align: center;
  background: var(--shade);
  cursor: pointer;
}
.unused {
  color: var(--muted);
}
.spills {
  z-index: 1;
  overflow: visible;
}
.open {
  color: var(--bad);
  font-weight: 600;
  background: var(--bad-soft);
  box-shadow: inset 0 0 0 1px var(--bad);
}
.outline {
  position: absolute;
  z-index: 2;
  background: color-mix(in srgb, var(--accent) 10%, transparent);
  border: 2px solid var(--accent);
  pointer-events: none;
}
</style>
