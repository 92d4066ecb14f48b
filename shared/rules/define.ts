import type { DutySet, Form, Pace, SequenceForm } from '../constraints/forms.ts';
import type { Message } from '../messages/message.ts';
import type { Calendar } from '../plan/calendar.ts';
import type { PlanContext } from '../plan/context.ts';
import { timesOf } from '../plan/desks.ts';
import type { RuleKind, RuleOf, Selection } from '../plan/format/rule-schema.ts';
import { concerns, isSelected, type People } from '../plan/needs/selection.ts';
import type { DayRange } from '../time/days.ts';

/** How a blank of the rule's sentence is shown and edited. It fills the field of the same name unless noted. */
export type Blank =
  | { type: 'number'; min?: number; max?: number; step?: number; fallback?: number }
  /** Fills `min` and `max`. */
  | { type: 'range'; min?: number; max?: number; step?: number }
  /** Fills the fields of `selection`. */
  | { type: 'selection' }
  /** Fills `per` and `length`. */
  | { type: 'period'; choices: readonly string[] }
  /** Fills `employees` and `groups`. */
  | { type: 'people' }
  | { type: 'sequence' | 'shifts' | 'groups' | 'desks' | 'weekday' | 'clock' | 'text' };

export const DUTIES: Blank = { type: 'selection' };
export const RANGE: Blank = { type: 'range' };
export const DAYS: Blank = { type: 'number', min: 1, max: 60 };
export const RUN_RANGE: Blank = { type: 'range', min: 1, max: 60 };

export const RULE_OPTIONS = [
  'byPercentage',
  'literal',
  'excludeVacation',
  'yearly',
  'wholeSpan',
  'beforeAny',
  'remainder',
  'pace',
  'withTraining',
  'withCallOuts',
  'twoShifts',
  'orWeekdays',
  'attendable',
] as const;
export type Option = (typeof RULE_OPTIONS)[number];
export const FAMILIES = ['rest', 'counts', 'runs', 'weekends', 'people', 'skills', 'fairness', 'own'] as const;
export type Unit = 'hours' | 'days' | 'duties' | 'weekends' | 'wishes' | 'sundays';

/** Whom and when a rule concerns, resolved against the plan. */
export interface Scope {
  context: PlanContext;
  calendar: Calendar;
  employees: number[];
  days: DayRange;
  /** The plan's own days. Any others are history or future. */
  own: DayRange;
  /** The sequences that the plan's musts forbid, for a rule that builds on them. */
  mustSequences(): SequenceForm[];
}

/** A form that may be the pace of a limit, which is a should even where the rule is a must. */
export type RuleForm<F extends Form = Form> = F & { paced?: { pace: Pace; weight: number } };

/** A figure of one row against its limit, in the rule's unit. */
export interface Margin extends DayRange {
  found: number;
  limit: number;
  isMinimum?: boolean;
  /** The limit is both the least and the most. */
  isExact?: boolean;
  /** The figures are the days until a rest that is owed. */
  isWait?: boolean;
  /** For an average: both figures are for one of so many weeks. */
  weeks?: number;
  pace?: Pace;
}

/** Negative once the limit is broken. */
export function spareOf({ found, limit, isMinimum }: Margin): number {
  return isMinimum ? found - limit : limit - found;
}

export interface RuleDefinition<Kind extends RuleKind = RuleKind> {
  kind: Kind;
  family: (typeof FAMILIES)[number];
  /** The blanks of the sentence `rule.<kind>` in the message catalogue. */
  blanks: Record<string, Blank>;
  /** Further blanks for a rule that reads differently as a must, whose sentence is `must.<kind>`. */
  mustBlanks?: Record<string, Blank>;
  /** Fields that are switched on and off beside the sentence. */
  options?: Option[];
  /** Another sentence, `<variant>.<kind>`, for settings that the usual one would not read well with. */
  variant?(rule: RuleOf<Kind>): string | undefined;
  /** Further clauses of the sentence, for settings that it does not name. */
  clauses?(rule: RuleOf<Kind>): (Message | false)[];
  /** The blank whose noun is singular or plural with it: the sentence's own noun, or `duties`. */
  counts?: { blank: string; duties?: boolean };
  /** Why the rule, as it stands, will not do what the user expects. */
  caveat?(rule: RuleOf<Kind>, scope: Scope): Message | undefined;
  /** What its margin is measured in. */
  unit?: Unit;
  /** Another unit, for some settings. */
  unitOf?(rule: RuleOf<Kind>): Unit | undefined;
  /** The blanks of the rule as it first appears when the user adds it. */
  example(shifts: string[]): Omit<RuleOf<Kind>, 'kind'>;
  compile(rule: RuleOf<Kind>, scope: Scope): Iterable<RuleForm>;
  /** Only for a rule whose margin cannot be read from the bounds of its forms. */
  margins?(rule: RuleOf<Kind>, scope: Scope, row: Uint8Array, employee: number): Margin[];
}

export function defineRule<Kind extends RuleKind>(definition: RuleDefinition<Kind>): RuleDefinition<Kind> {
  return definition;
}

export function selectDuties({ context }: Scope, selection: Selection): DutySet {
  return context.dutiesWhere((shift) => isSelected(context, selection, shift));
}

/** For each shift of the set, the duties that hold it. The first of these is the shift alone. */
export function eachShift({ context }: Scope, duties: DutySet): DutySet[] {
  return context.plan.shifts.flatMap((shift, index) =>
    duties[index + 1] ? [context.dutiesWhere((other) => other === shift)] : [],
  );
}

/** The same for each time of day, at whichever desk. */
export function eachTime({ context }: Scope, duties: DutySet): DutySet[] {
  return timesOf(context)
    .map((shifts) => context.dutiesWhere((_, single) => duties[single] === 1 && shifts.includes(single - 1)))
    .filter((own) => own.includes(1));
}

/** Whether any shift of the set may be staffed on a day. */
export function isStaffed({ context }: Scope, duties: DutySet, day: number): boolean {
  return context.demand.some((demand, shift) => duties[shift + 1] && demand[day].max > 0);
}

export function narrow(scope: Scope, { from, to, ...people }: People & { from?: string; to?: string }): Scope {
  const isMeant = (employee: number): boolean =>
    concerns(scope.context, people, scope.context.plan.employees[employee]);
  const days = scope.calendar.within(from, to);
  return {
    ...scope,
    employees: scope.employees.filter(isMeant),
    days: { from: Math.max(scope.days.from, days.from), to: Math.min(scope.days.to, days.to) },
  };
}

/** The variant `short`, for a sentence that need not name its duties while it is about all of them. */
export function shortForAllDuties({ types, shifts, only }: Selection): string | undefined {
  return types || shifts || only ? undefined : 'short';
}
