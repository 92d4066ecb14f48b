import type { Ref } from 'vue';
import { clamp } from '../../shared/numbers.ts';
import type { Position, Selection } from './cells.ts';

export interface Corner {
  row: number;
  column: number;
}

/** A rectangle of cells. `focus` is the corner that the pointer and the keys move. */
export interface CellRange {
  anchor: Corner;
  focus: Corner;
  /** It takes in whole rows or whole columns. */
  whole?: 'row' | 'column';
}

/** What a grid tells the selection about itself. */
export interface SelectableGrid {
  size(): { rows: number; columns: number };
  /** Outside the grid, the nearest cell. */
  cornerAt(event: PointerEvent): Corner;
  range(): CellRange | undefined;
  select(range: CellRange): void;
  /** Where the first key lands. By default the first cell. */
  home?(): Corner;
}

export interface CellSelection {
  press(event: PointerEvent, whole?: CellRange['whole']): void;
  /** Says whether a press is being dragged. */
  drag(event: PointerEvent): boolean;
  /** Says whether one was. */
  release(): boolean;
  /** Says whether the key was one that moves. */
  move(event: KeyboardEvent): boolean;
  widen(whole: CellRange['whole']): void;
}

const PAGE_COLUMNS = 7;

/** Selecting as in a spreadsheet, for any grid: press, drag, Shift and the arrow keys. It draws nothing. */
export function useCellSelection(grid: SelectableGrid): CellSelection {
  let isDragging = false;
  const isEmpty = (): boolean => grid.size().rows * grid.size().columns === 0;
  const home = (): Corner => grid.home?.() ?? { row: 0, column: 0 };

  function select(focus: Corner, extend: boolean, whole?: CellRange['whole']): void {
    grid.select({ anchor: (extend && grid.range()?.anchor) || focus, focus, whole });
  }

  return {
    press(event, whole) {
      if (event.button !== 0 || isEmpty()) return;
      isDragging = true;
      (event.currentTarget as Element).setPointerCapture(event.pointerId);
      select(grid.cornerAt(event), event.shiftKey, whole);
    },
    drag(event) {
      if (!isDragging) return false;
      const [corner, range] = [grid.cornerAt(event), grid.range()];
      if (corner.row !== range?.focus.row || corner.column !== range.focus.column) select(corner, true, range?.whole);
      return true;
    },
    release() {
      const wasDragging = isDragging;
      isDragging = false;
      return wasDragging;
    },
    move(event) {
      const step = stepOf(event);
      if (!step || event.altKey || isEmpty()) return false;
      event.preventDefault();
      const [range, { rows, columns }] = [grid.range(), grid.size()];
      const focus = range && {
        row: clamp(range.focus.row + step[0], 0, rows - 1),
        column: clamp(range.focus.column + step[1], 0, columns - 1),
      };
      select(focus ?? home(), event.shiftKey, event.shiftKey ? range?.whole : undefined);
      return true;
    },
    widen(whole) {
      if (!isEmpty()) grid.select({ ...(grid.range() ?? { anchor: home(), focus: home() }), whole });
    },
  };
}

export function cornerOf({ employee, day }: Position): Corner {
  return { row: employee, column: day };
}

/** The same for a grid of duties, which holds its selection by people and days. */
export function useSelectionOfDays(
  selection: Ref<Selection | undefined>,
  grid: Omit<SelectableGrid, 'range' | 'select'>,
): CellSelection {
  const positionOf = ({ row, column }: Corner): Position => ({ employee: row, day: column });
  return useCellSelection({
    ...grid,
    range: () =>
      selection.value && { anchor: cornerOf(selection.value.anchor), focus: cornerOf(selection.value.focus) },
    select: ({ anchor, focus }) => (selection.value = { anchor: positionOf(anchor), focus: positionOf(focus) }),
  });
}

function stepOf({ key, ctrlKey, metaKey }: KeyboardEvent): [down: number, right: number] | undefined {
  const far = ctrlKey || metaKey ? Infinity : 1;
  const steps: Record<string, [number, number] | undefined> = {
    ArrowUp: [-far, 0],
    ArrowDown: [far, 0],
    ArrowLeft: [0, -far],
    ArrowRight: [0, far],
    PageUp: [0, -PAGE_COLUMNS],
    PageDown: [0, PAGE_COLUMNS],
    Home: [0, -Infinity],
    End: [0, Infinity],
  };
  return steps[key];
}
