import { isHard, type Breach } from '../../shared/constraints/score.ts';
import type { Area } from '../../shared/editing/cell-edits.ts';
import { formatDate, say, t } from '../../shared/messages/translate.ts';
import type { PlanContext } from '../../shared/plan/context.ts';
import type { AbsenceKind, Plan } from '../../shared/plan/format/schema.ts';
import { absenceMark, absenceName, settingsOfKind } from '../../shared/plan/hours/absence-kinds.ts';
import { stintsOf } from '../../shared/plan/hours/stints.ts';
import { WorkingTime } from '../../shared/plan/hours/working-time.ts';
import { codeOf, colorOf, nameOf } from '../../shared/plan/names.ts';
import { PALETTE } from '../../shared/plan/palette.ts';
import { describeAbsence, describeAdjustment, describeWish, formatHours } from '../../shared/report/sentences.ts';
import { isEveryday, type CellEntries } from '../../shared/report/verdict/cell-notes.ts';

export type Zoom = 'week' | 'month' | 'year';

export interface Position {
  employee: number;
  day: number;
}

/** A rectangle of cells. `focus` is the corner that the keyboard moves. */
export interface Selection {
  anchor: Position;
  focus: Position;
}

export interface Chip {
  code: string;
  hours: string;
  fill: string;
  ink: string;
  strong: string;
}

export interface AbsenceLook {
  kind: AbsenceKind;
  name: string;
  mark: string;
  /** Where the user has chosen a colour. */
  tint?: string;
  hours?: string;
}

export function lookOf(plan: Pick<Plan, 'absenceKinds'>, kind: AbsenceKind, hours?: string): AbsenceLook {
  const { color } = settingsOfKind(plan, kind);
  return {
    kind,
    name: absenceName(plan, kind),
    mark: absenceMark(plan, kind),
    tint: color && PALETTE[color].strong,
    hours,
  };
}

export interface CellView {
  chip?: Chip;
  /** On a day with two duties. */
  second?: Chip;
  absence?: AbsenceLook;
  /** Changed times, a call-out or a correction is entered. */
  adjusted?: boolean;
  wish?: { work: boolean; unmet: boolean; detail?: string };
  problem?: 'hard' | 'soft';
  /** Before the person joins or after they leave. */
  outside?: boolean;
  pinned?: boolean;
  noted?: boolean;
  offPattern?: boolean;
  /** In a comparison, the code that the cell had before. */
  was?: string;
  /** The whole cell in words. Made on demand, since the year view needs thousands of cells and no words. */
  describe(): string;
}

/** Some days of a linked plan, which a grid shows before or after its own. */
export interface Side {
  name: string;
  /** Of just those days. */
  context: PlanContext;
}

/** Where a grid is scrolled to: the day at its left edge, with a fraction, and the pixels from its top. */
export interface Scrolled {
  day: number;
  top: number;
}

export interface TotalColumn {
  title: string;
  hint: string;
  value(employee: number): string;
  isAlarming?(employee: number): boolean;
  open(employee: number): void;
}

export interface FooterRow {
  shift?: number;
  label: string;
  /** `depth`, from 0 to 1, shades the day where there is no room for the text. */
  cell(day: number): { text: string; problem?: 'hard' | 'soft'; depth?: number; hint: string };
}

/** A breach that spans more days marks the person's name instead of each cell. */
const LONGEST_MARKED = 7;

export function isLocal({ from, to }: Breach): boolean {
  return to - from <= LONGEST_MARKED;
}

export function cellView(
  context: PlanContext,
  { employee, day }: Position,
  entries?: CellEntries,
  duty = 0,
  breaches: Breach[] = [],
): CellView {
  const { plan, calendar } = context;
  const time = WorkingTime.of(context);
  const held = calendar.alphabet.members[duty];
  const chipOf = (one: number, hours: string): Chip => ({
    code: codeOf(plan.shifts[one - 1]),
    hours: formatHours(hours),
    ...PALETTE[colorOf(plan.shifts, one - 1)],
  });
  const chips = held.map((one) => chipOf(one, time.hoursOf(employee, day, duty, one)));
  // A relief shows like a second duty, or the office would seem to be where that person is.
  const [relief] = plan.adjustments
    ? stintsOf(context, employee, day, duty).filter((stint) => !held.includes(stint.single))
    : [];
  const adjustments = plan.adjustments ? [...time.adjustmentsOn(employee, day), ...time.lateFor(employee, day)] : [];
  const absences = entries?.absences.map((index) => plan.absences[index]) ?? [];
  const wishes = entries?.wishes.map((index) => plan.preferences[index]) ?? [];
  const unmet = breaches.some(({ constraint }) => constraint.source.kind === 'wish');
  const problems = breaches.filter((breach) => !isEveryday(breach.constraint) && isLocal(breach));
  const absence = absences.find(({ kind, hours }) => !hours && kind === context.away[employee][day]) ?? absences[0];
  const wished = wishes[0] && plan.shifts.find(({ id }) => id === wishes[0].shift);
  return {
    chip: chips[0],
    second: relief ? chipOf(relief.single, calendar.hoursAt([relief])) : chips[1],
    absence: absence && lookOf(plan, absence.kind, absence.hours),
    adjusted: adjustments.length > 0 || time.cutsOf(employee, day, duty).length > 0,
    wish: wishes[0] && { work: wishes[0].work, unmet, detail: wished ? codeOf(wished) : wishes[0].hours?.slice(0, 2) },
    outside: !context.isEmployed(employee, day),
    problem: problems.some(isHard) ? 'hard' : problems.length > 0 ? 'soft' : undefined,
    describe: () =>
      [
        `${nameOf(plan.employees[employee])}, ${formatDate(calendar.dates[day])}`,
        ...chips.map(({ code, hours }) => `${code} ${hours}`),
        ...adjustments.map((adjustment) => say(describeAdjustment(plan, adjustment))),
        ...absences.map((one) => say(describeAbsence(plan, one))),
        ...wishes.map((wish) => say(describeWish(plan, wish))),
        ...(context.isEmployed(employee, day) ? [] : [t('legend.outside')]),
        ...(breaches.some(({ constraint }) => constraint.source.kind === 'home') ? [t('load.lent')] : []),
        ...(unmet ? [t('legend.unmet')] : []),
        ...(problems.length > 0 ? [t(problems.some(isHard) ? 'legend.hard' : 'legend.soft')] : []),
      ].join('. '),
  };
}

export function boundsOf({ anchor, focus }: Selection): Area {
  return {
    top: Math.min(anchor.employee, focus.employee),
    bottom: Math.max(anchor.employee, focus.employee),
    from: Math.min(anchor.day, focus.day),
    to: Math.max(anchor.day, focus.day),
  };
}

export function single(position: Position): Selection {
  return { anchor: position, focus: position };
}

/** The same cell with further marks, which its words name too. */
export function marked(
  view: CellView,
  marks: Pick<CellView, 'pinned' | 'offPattern' | 'was' | 'noted'>,
  notes: () => (string | false)[],
): CellView {
  return { ...view, ...marks, describe: () => [view.describe(), ...notes()].filter(Boolean).join('. ') };
}

export function contains(selection: Selection, { employee, day }: Position): boolean {
  const { top, bottom, from, to } = boundsOf(selection);
  return top <= employee && employee <= bottom && from <= day && day <= to;
}
