import type { Span } from '../time/clock.ts';
import type { DayRange } from '../time/days.ts';

/** 1 for each duty in the set, by duty. */
export type DutySet = Uint8Array;

/** The weight of a constraint that must hold. */
export const HARD = Infinity;

export interface Bounds {
  min: number;
  max: number;
  /** What days outside the problem contribute. It is already taken off both bounds. */
  carried?: number;
}

/** Each of these days on which the employee has one of `duties` is a breach. */
export interface CellForm extends DayRange {
  form: 'cell';
  employee: number;
  duties: DutySet;
}

/** How many people have one of `duties` on a day. */
export interface CoverForm extends Bounds {
  form: 'cover';
  day: number;
  duties: DutySet;
  /** Who counts, and with what sign. Without it, everyone counts once. */
  members?: CoverMember[];
  /** Where people share a shift's hours, the part of them that this count is for. */
  span?: Span;
  /** Cells of other days that count too, such as a night that stays into the morning. The solver sees them only once fixed. */
  neighbours?: { employee: number; day: number; duties: DutySet }[];
}

export interface CoverMember {
  employee: number;
  sign: number;
  /** What counts for this member, in place of the form's own duties. */
  duties?: DutySet;
}

/** How many people are at work throughout a stretch of time. Cells from `from` to `to` count, such as last night's. */
export interface HeadsForm extends DayRange, Bounds {
  form: 'heads';
  /** The day under which a breach is told. */
  day: number;
  terms: HeadsTerm[];
  span: Span;
  /** Only duties outside the plan run then. */
  isSettled?: boolean;
  /** The hours belong to the day before or after the plan. */
  isBeside?: boolean;
}

export interface HeadsTerm {
  day: number;
  duties: DutySet;
  /** By default everyone. */
  employees?: number[];
}

/** A weighted sum of one employee's cells. */
export interface SumForm extends DayRange, Bounds {
  form: 'sum';
  employee: number;
  /** Whole numbers by `day * duties + duty`, in the same measure as the bounds. */
  table: Float64Array;
  /** The size of one unit of breach: 60 when the table holds minutes and the rule speaks of hours. */
  unit: number;
  /** What it counts, where one rule limits several loads. */
  load?: Load;
}

/** One sum for each of many overlapping windows. As single forms, a year of them would fill the memory. */
export interface RollingForm extends DayRange, Pick<SumForm, 'employee' | 'table' | 'unit'> {
  form: 'rolling';
  /** Their first days never fall, nor do their last. Forms share this list, and their bounds where these agree. */
  windows: DayRange[];
  /** By window, as in `Bounds`. */
  mins: Float64Array;
  maxes: Float64Array;
  carried?: Float64Array;
}

/** In how many groups of days, such as weekends, the employee has one of `duties`. */
export interface GroupsForm extends Bounds {
  form: 'groups';
  employee: number;
  groups: DayRange[];
  duties: DutySet;
}

/** Duties that must not follow each other on consecutive days. Run lengths and blocks are sets of these. */
export interface SequenceForm {
  form: 'sequence';
  employees: number[];
  steps: DutySet[];
  /** The days on which a match may begin. All of its steps lie inside the plan. */
  starts: number[];
}

/** How many of these people have, on each day from `from` to `to`, one of the duties of that day's step. */
export interface ReserveForm extends DayRange, Bounds {
  form: 'reserve';
  employees: number[];
  steps: DutySet[];
}

/** When each duty starts and ends in real time, by `day * duties + duty`. NaN for one that does not count. */
export interface Times {
  starts: Float64Array;
  ends: Float64Array;
  /** Whether someone can hold duties of two days whose times overlap, as with on-call beside work. */
  canOverlap: boolean;
}

/** How many whole rest periods fit between the employee's duties. Each stretch first loses `lead`. */
export interface RestForm extends DayRange, Bounds {
  form: 'rest';
  employee: number;
  /** Of what interrupts rest. On a day with a course, even OFF does. */
  times: Times;
  window: Span;
  /** In minutes. */
  length: number;
  lead: number;
  /** With these, it counts the marks that lie inside a rest of `length`, such as free Sundays. It then has no maximum. */
  marks?: Mark[];
}

/** A time on one day. Marks are sorted, and do not overlap. */
export interface Mark extends Span {
  day: number;
}

/** Rest that is owed by a deadline, such as days in lieu. Each due needs a period of its own, and each one missed is a breach. */
export interface DuesForm extends DayRange, Pick<RestForm, 'employee' | 'times' | 'length' | 'lead'> {
  form: 'dues';
  /** By deadline. Without `slots`, also by their start. */
  dues: Due[];
  /** The only periods that will do, sorted and apart. They need no lead. */
  slots?: Span[];
  /** Duties outside these days. What lies before the first of `before` is not known, and so is no rest. */
  before: Span[];
  after: Span[];
  /** How many dues are missed whatever these days hold. */
  excused: number;
}

export interface Due {
  within: Span;
  /** Nothing is owed if this time is free. */
  unless?: Span;
  /** What the rest is owed for. */
  days: DayRange;
}

export interface Member {
  employee: number;
  table: Float64Array;
  target: number;
  /** What is fair, where the optimizer aims a little lower. */
  share?: number;
  /** How far from the target still counts as fair, where the verdict asks. It changes no score. */
  leeway?: number;
  /** Stands for people outside the problem: the table is empty, and the target is their largest deviation. */
  absent?: boolean;
}

/** How far each member's sum lies from their target: the total of these deviations, and the largest. */
export interface BalanceForm extends DayRange {
  form: 'balance';
  members: Member[];
  /** How much of the weight goes to the total; the rest goes to the largest. */
  sumShare: number;
  /** The team's total is not known beforehand, so a roster is judged against shares of its own total. */
  isEstimate?: boolean;
  /** By employee and day, the part of the target that is due by then. */
  pace?: () => Float64Array[];
}

export type Form =
  | CellForm
  | CoverForm
  | HeadsForm
  | SumForm
  | RollingForm
  | GroupsForm
  | SequenceForm
  | ReserveForm
  | RestForm
  | DuesForm
  | BalanceForm;

/** Marks the share of a limit that falls on the known part of its period. Missing it breaks nothing yet. */
export interface Pace {
  /** For the whole period, in the rule's unit. */
  limit: number;
  /** Of the period, outside the plan and its history. */
  otherDays: number;
}

/** The part of the plan that a constraint comes from. `index` points into the list that the kind names. */
export type Source =
  | { kind: 'license' | 'overlap' | 'pin' | 'pattern' | 'change' | 'home' }
  | { kind: 'rule'; index: number; pace?: Pace }
  | { kind: 'absence' | 'wish' | 'adjustment'; index: number }
  /** `urgency` is what one open shift counts, where that is more than 1. */
  | { kind: 'cover'; index: number; urgency?: number }
  | { kind: 'demand'; index: number; urgency?: number }
  | { kind: 'workload' | 'weekend'; index: number }
  /** Over all desks together. With `type`, the targets that were agreed for one of them. */
  | { kind: 'load'; load: Load; type?: number };

export const LOADS = ['duties', 'weekends', 'nights', 'holidays'] as const;
export type Load = (typeof LOADS)[number];

/** `weight` is the cost of one unit of breach, or HARD. */
export type Constraint<F extends Form = Form> = F & {
  source: Source;
  weight: number;
  /** Some of its days lie before or after the plan. */
  crossesEdge?: true;
  /** What it asks in full, where those days have put its minimum out of reach. */
  stated?: Form;
};

/** What scorer and solver need of a calendar. */
export interface Timetable {
  days: number;
  /** How many values a cell can take. */
  duties: number;
  /** By day; 0 is Monday. */
  weekdays: number[];
}

export interface Problem {
  calendar: Timetable;
  employees: number;
  constraints: Constraint[];
}

export function ofForm<Name extends Form['form']>(problem: Problem, form: Name): Extract<Constraint, { form: Name }>[] {
  return problem.constraints.filter(
    (constraint): constraint is Extract<Constraint, { form: Name }> => constraint.form === form,
  );
}

export type RestingForm = RestForm | DuesForm;

/** Forms that go by the clock. They are dear to follow and seldom bind, so methods take them up once they are broken. */
export function restsOf({ constraints }: Problem): Constraint<RestingForm>[] {
  return constraints.filter((form) => form.form === 'rest' || form.form === 'dues');
}

export function spanIn({ starts, ends }: Times, at: number): Span | undefined {
  return Number.isNaN(starts[at]) ? undefined : { start: starts[at], end: ends[at] };
}

export function complement(duties: DutySet): DutySet {
  return duties.map((member) => 1 - member);
}

export function boundsOf({ min, max }: Partial<Bounds>, unit = 1): Bounds {
  return { min: Math.round((min ?? 0) * unit), max: Math.round((max ?? Infinity) * unit) };
}

/** Whether it says how many people a shift or some hours need. */
export function isCover({ source }: Constraint): boolean {
  return source.kind === 'cover' || source.kind === 'demand';
}

/** The forms that count people across the team. */
export type CountForm = CoverForm | HeadsForm;

export function isCount(form: Constraint): form is Constraint<CountForm> {
  return form.form === 'cover' || form.form === 'heads';
}

/** Falling short of required cover leaves a shift open, which is better than breaking any other hard rule. */
export function isRequiredCover(constraint: Constraint): boolean {
  return isCover(constraint) && constraint.weight === HARD;
}

export function urgencyOf({ source }: Constraint): number {
  return ('urgency' in source && source.urgency) || 1;
}

export function highestUrgency({ constraints }: Problem): number {
  return constraints.reduce((highest, constraint) => Math.max(highest, urgencyOf(constraint)), 1);
}

export function indexesOf(sources: Source[], kind: Source['kind']): number[] {
  return [...new Set(sources.flatMap((source) => (source.kind === kind && 'index' in source ? source.index : [])))];
}

/** The span of the soft weights, which sets the scale of temperatures and tolerances. */
export function weightRange(problem: Problem): { smallest: number; largest: number } {
  const weights = [...new Set(problem.constraints.map(({ weight }) => weight))].filter(
    (weight) => weight > 0 && weight !== HARD,
  );
  const largest = weights.reduce((a, b) => Math.max(a, b), 0) || 1;
  return {
    largest,
    smallest: Math.max(
      largest / 1000,
      weights.reduce((a, b) => Math.min(a, b), largest),
    ),
  };
}

export function mustsOf<Whole extends Problem>(problem: Whole): Whole {
  return { ...problem, constraints: problem.constraints.filter(({ weight }) => weight === HARD) };
}
