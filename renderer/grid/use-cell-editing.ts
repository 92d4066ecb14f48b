import { onMounted, onUnmounted, ref, type Ref } from 'vue';
import { OFF } from '../../shared/constraints/grid.ts';
import {
  cellsIn,
  copyText,
  dutyOfCode,
  filling,
  moving,
  pasting,
  type Cells,
  type Edits,
} from '../../shared/editing/cell-edits.ts';
import { InputError, message } from '../../shared/messages/message.ts';
import { isOnCall } from '../../shared/plan/duties/alphabet.ts';
import { absenceKindsOf, absenceMark } from '../../shared/plan/hours/absence-kinds.ts';
import { codeOf, nameOf } from '../../shared/plan/names.ts';
import { usePlan } from '../stores/plan.ts';
import { boundsOf, type Position, type Selection } from './cells.ts';

/** Letters typed within this time make up one code. */
const TYPING_MS = 900;
export const NO_BRUSH = 'select';
const ARROWS: Record<string, [number, number] | undefined> = {
  ArrowUp: [-1, 0],
  ArrowDown: [1, 0],
  ArrowLeft: [0, -1],
  ArrowRight: [0, 1],
};

export interface CellEditing {
  /** NO_BRUSH, or the duty that a stroke paints. */
  brush: Ref<string>;
  stroke(): void;
  move(down: number, right: number): void;
  onKey(event: KeyboardEvent): void;
}

/** Typing, painting, moving and the clipboard, for any element with the role `grid` that shows duties. */
export function useCellEditing(
  selection: Ref<Selection | undefined>,
  cells: () => Cells,
  write: (edits: Edits) => void,
  { employeeAt = (row: number): number => row } = {},
): CellEditing {
  const plans = usePlan();
  const brush = ref(NO_BRUSH);
  let typed = { text: '', at: 0, selection: selection.value, isBeside: false };

  function fill(duty: number): void {
    if (selection.value) write(filling(cells(), boundsOf(selection.value), duty));
  }

  /** Gives each selected cell what `change` makes of its duty. */
  function alter(change: (held: number) => number): void {
    const { grid, days } = cells();
    if (selection.value)
      write(new Map(cellsIn(boundsOf(selection.value), days).map((cell) => [cell, change(grid[cell])])));
  }

  /** A stroke of on-call leaves the work that it may be held beside, and a stroke of work leaves the on-call. */
  function paint(single: number): void {
    const { alphabet } = plans.problem.calendar;
    const isCall = (one: number): boolean => isOnCall(plans.plan.shifts[one - 1]);
    if (single === OFF) return fill(single);
    alter(
      (held) =>
        alphabet.of([...alphabet.members[held].filter((one) => isCall(one) !== isCall(single)), single]) ?? single,
    );
  }

  /** Adds a shift beside the duty, or takes it away where all cells have it. */
  function toggleBeside(single: number): void {
    const { alphabet, dates } = plans.problem.calendar;
    const { grid, days } = cells();
    const chosen = selection.value ? cellsIn(boundsOf(selection.value), days) : [];
    const has = (held: number): boolean => alphabet.members[held].includes(single);
    if (chosen.every((cell) => has(grid[cell]))) return alter((held) => alphabet.without(held, single));
    const refused = chosen.find((cell) => !has(grid[cell]) && alphabet.adding(grid[cell], single) === undefined);
    if (refused === undefined) return alter((held) => (has(held) ? held : (alphabet.adding(held, single) ?? held)));
    const [one, other] = [alphabet.codeOf(grid[refused]), alphabet.codeOf(single)];
    const name = nameOf(plans.plan.employees[employeeAt(Math.floor(refused / days))]);
    throw new InputError(
      days === dates.length
        ? message('fault.pair', { name, when: { date: dates[refused % days] }, one, other })
        : message('fault.pairHere', { one, other }),
    );
  }

  function move(down: number, right: number): void {
    if (!selection.value) return;
    const edits = moving(cells(), boundsOf(selection.value), down, right);
    if (edits.size === 0) return;
    write(edits);
    const moved = ({ employee, day }: Position): Position => ({ employee: employee + down, day: day + right });
    selection.value = { anchor: moved(selection.value.anchor), focus: moved(selection.value.focus) };
  }

  function type(letter: string, at: number): void {
    const { shifts } = plans.plan;
    const begins = (text: string): number =>
      shifts.findIndex((shift) => codeOf(shift).toLowerCase().startsWith(text.toLowerCase()));
    const isRecent = at - typed.at < TYPING_MS && typed.selection === selection.value;
    const goesOn = isRecent && begins(typed.text + letter) >= 0;
    if (letter === '+' && !goesOn && begins(letter) < 0) {
      typed = { text: '', at: Infinity, selection: selection.value, isBeside: true };
      return;
    }
    // The first letters of a longer code must not add a shift of their own.
    const isBeside = goesOn && typed.isBeside;
    typed = { text: goesOn ? typed.text + letter : letter, at, selection: selection.value, isBeside };
    const exact = dutyOfCode(shifts, typed.text);
    const duty = exact ?? (begins(typed.text) + 1 || undefined);
    if (isBeside && exact) toggleBeside(exact);
    else if (!isBeside && duty !== undefined) fill(duty);
  }

  function onKey(event: KeyboardEvent): void {
    const arrow = ARROWS[event.key];
    if (event.altKey && arrow) move(...arrow);
    else if (event.key === 'Delete' || event.key === 'Backspace') fill(OFF);
    else if (event.key.length === 1 && event.key !== ' ' && !event.ctrlKey && !event.metaKey)
      type(event.key, event.timeStamp);
    else return;
    event.preventDefault();
  }

  // Without selected text, clipboard events go to the document and not to the focused element.
  function onClipboard(event: ClipboardEvent): void {
    if (!selection.value || !event.clipboardData || !document.activeElement?.matches('[role=grid]')) return;
    event.preventDefault();
    const area = boundsOf(selection.value);
    const { shifts } = plans.plan;
    const marks = absenceKindsOf(plans.plan).map((kind) => absenceMark(plans.plan, kind));
    if (event.type === 'paste') write(pasting(cells(), shifts, area, event.clipboardData.getData('text/plain'), marks));
    else event.clipboardData.setData('text/plain', copyText(cells(), shifts, area));
    if (event.type === 'cut') fill(OFF);
  }
  const CLIPBOARD = ['copy', 'cut', 'paste'] as const;
  onMounted(() => CLIPBOARD.forEach((name) => document.addEventListener(name, onClipboard)));
  onUnmounted(() => CLIPBOARD.forEach((name) => document.removeEventListener(name, onClipboard)));

  return { brush, stroke: () => brush.value !== NO_BRUSH && paint(Number(brush.value)), move, onKey };
}
