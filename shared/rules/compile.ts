import { HARD, mustsOf, type Constraint, type Form, type Problem, type Source } from '../constraints/forms.ts';
import { range } from '../numbers.ts';
import type { Calendar } from '../plan/calendar.ts';
import { PlanContext } from '../plan/context.ts';
import { deviationsFromPattern, followersOf, patternRow, patternWeight } from '../plan/duties/patterns.ts';
import { pinsOf, UNSET } from '../plan/duties/stretches.ts';
import { withoutCosmetics } from '../plan/format/fingerprint.ts';
import type { Plan } from '../plan/format/schema.ts';
import { isRecalled } from '../plan/hours/work-during-leave.ts';
import { WorkingTime } from '../plan/hours/working-time.ts';
import { absenceDays } from '../plan/needs/entries.ts';
import { wishCells } from '../plan/needs/wishes.ts';
import { MOST_NIGHTS, totalOverlap, type Span } from '../time/clock.ts';
import { adjustments } from './adjustments.ts';
import { balances } from './balances.ts';
import { cover } from './cover.ts';
import { hourlyDemand } from './demand.ts';
import { compileWithHistory, type Reach } from './history.ts';
import { homeDesks } from './home-desks.ts';
import { parseRule } from './language/parse.ts';
import { overlappingPairs, overlaps } from './overlaps.ts';
import { inForce, isRestored } from './sets/in-force.ts';

export interface CompiledPlan extends Problem {
  context: PlanContext;
  calendar: Calendar;
}

/** Turns a plan into the general constraint forms, which are all that scorer and solver know. */
export function compile(plan: Plan): CompiledPlan {
  return compileParts(plan, [
    cover,
    hourlyDemand,
    licenses,
    absences,
    pins,
    adjustments,
    pairs,
    (context) => compileWithHistory(context, succession),
    balances,
    homeDesks,
    wishes,
    patterns,
  ]);
}

/** As `compile`, but a plan that differs from the one before only in names, colours or settings keeps its constraints. */
export function recompile(before: CompiledPlan | undefined, plan: Plan): CompiledPlan {
  if (!before || substanceOf(before.context.plan) !== substanceOf(plan)) return compile(plan);
  const context = new PlanContext(plan);
  return { ...before, context, calendar: context.calendar };
}

function substanceOf(plan: Plan): string {
  const rules = plan.rules.map((rule) =>
    rule.kind === 'own' ? { ...rule, text: parseRule(rule.text, plan).statement } : rule,
  );
  return withoutCosmetics({ ...plan, rules });
}

const judgedBy = new WeakMap<Constraint[], Constraint[]>();

/**
 * What a roster is judged by: the plan's constraints, and those of each law whose copy in the plan has been edited. Between
 * linked plans, a minimum holds in full.
 */
export function withLaw(problem: CompiledPlan): CompiledPlan {
  const { context, constraints } = problem;
  const { plan } = context;
  const restored = [...inForce(context).rules.entries()].slice(plan.rules.length);
  const lacksLaw = restored.length > 0 && !constraints.some((form) => isRestored(context, form));
  if (!lacksLaw && !plan.linked) return problem;
  const inFull = (form: Constraint): Constraint =>
    form.stated ? { ...form.stated, source: form.source, weight: form.weight, crossesEdge: true } : form;
  const all =
    judgedBy.get(constraints) ??
    [...constraints, ...(lacksLaw ? compileWithHistory(context, () => [], restored) : [])].map(inFull);
  judgedBy.set(constraints, all);
  return { ...problem, constraints: all };
}

/** For judging a roster without shoulds, wishes and balances, which take most of the time. */
export function compileMusts(plan: Plan): CompiledPlan {
  const rules = (context: PlanContext): Constraint[] =>
    compileWithHistory(
      context,
      succession,
      [...inForce(context).rules.entries()].filter(([, { weight }]) => weight === undefined),
    );
  return mustsOf(compileParts(plan, [cover, hourlyDemand, licenses, absences, pins, adjustments, pairs, rules]));
}

/** Only the plan's rules, for trying one out. */
export function compileRules(plan: Plan): CompiledPlan {
  return compileParts(plan, [(context) => compileWithHistory(context, () => [])]);
}

function compileParts(plan: Plan, parts: ((context: PlanContext) => Iterable<Constraint>)[]): CompiledPlan {
  const context = new PlanContext(plan);
  const constraints = parts.flatMap((part) => [...part(context)]);
  return { context, calendar: context.calendar, employees: plan.employees.length, constraints };
}

function from(source: Source, weight: number, form: Form): Constraint {
  return { ...form, source, weight };
}

function* licenses(context: PlanContext): Generator<Constraint> {
  const { calendar, plan } = context;
  for (const [employee, { licenseDates, joins, leaves }] of plan.employees.entries()) {
    const stretches =
      licenseDates?.length || joins || leaves
        ? calendar.dates.map((_, day) => ({ from: day, to: day }))
        : [calendar.within()];
    for (const days of stretches) {
      const duties = context.dutiesWhere((shift) => !context.isLicensed(employee, shift.type, days.from));
      if (duties.includes(1)) yield from({ kind: 'license' }, HARD, { form: 'cell', employee, duties, ...days });
    }
  }
}

function* absences(context: PlanContext): Generator<Constraint> {
  const { calendar } = context;
  const [anyDuty, time] = [context.dutiesWhere(() => true), WorkingTime.of(context)];
  for (const [index, absence] of context.plan.absences.entries()) {
    const { hours, shift } = absence;
    const employee = context.employee(absence.employee);
    // Hours on the day before or after can still overlap a duty that runs through midnight.
    const absent = new Set(absenceDays(calendar, absence, hours ? MOST_NIGHTS : 0));
    const days = new Set(hours ? [...absent].flatMap((day) => range(day - MOST_NIGHTS, day + 1)) : absent);
    for (const day of [...days].filter((day) => day >= 0 && day < calendar.days)) {
      const clashes = (parts: Span[], hours: string): boolean =>
        range(day - 1, day + MOST_NIGHTS).some(
          (near) => absent.has(near) && totalOverlap(calendar.spansIn(near, shift, hours), parts) > 0,
        );
      const isBanned = (duty: number): boolean => {
        if (!hours) return !isRecalled(context, employee, day, duty);
        const parts = calendar.alphabet.members[duty].map((single) => time.partsOf(employee, day, duty, single));
        const leavesNothing =
          parts.some((own) => own.length === 0) && time.cutsOf(employee, day, duty).includes(absence);
        return leavesNothing || clashes(parts.flat(), hours);
      };
      const isPlain = !hours && !time.changedDays(employee).has(day);
      const duties = isPlain ? anyDuty : anyDuty.map((member, duty) => member && Number(isBanned(duty)));
      if (duties.includes(1))
        yield from({ kind: 'absence', index }, HARD, { form: 'cell', employee, duties, from: day, to: day });
    }
  }
}

function pairs(context: PlanContext): Constraint[] {
  return [...overlappingPairs(context)].map((cell) => from({ kind: 'overlap' }, HARD, cell));
}

function succession({ context, employees, days }: Reach): Constraint[] {
  return overlaps(context, employees, days).map((sequence) => from({ kind: 'overlap' }, HARD, sequence));
}

function wishes(context: PlanContext): Constraint[] {
  const { preferences, wishShare } = context.plan.weights;
  const rate = followersOf(context.plan).length > 0 ? preferences * wishShare : preferences;
  return wishCells(context).map(({ index, weight, cell }) => from({ kind: 'wish', index }, rate * weight, cell));
}

/** Only for those whose start is fixed; choosing the others' is the solver's first stage. */
function* patterns(context: PlanContext): Generator<Constraint> {
  const { plan } = context;
  const weight = patternWeight(plan);
  const strays = deviationsFromPattern(context).map((deviations) =>
    [1, 2, 3, 4]
      .map((steps) => deviations.map((deviation) => Number(deviation >= steps)))
      .filter((duties) => duties.includes(1)),
  );
  for (const { employee, pattern, starts } of weight > 0 ? followersOf(plan) : []) {
    for (const [day, wanted] of starts.length === 1 ? patternRow(context, pattern, starts[0]).entries() : []) {
      if (!context.isEmployed(employee, day)) continue;
      for (const duties of strays[wanted])
        yield from({ kind: 'pattern' }, weight, { form: 'cell', employee, duties, from: day, to: day });
    }
  }
}

function* pins({ plan, calendar }: PlanContext): Generator<Constraint> {
  const all = range(0, calendar.duties - 1);
  const others = all.map((pinned) => Uint8Array.from(all, (duty) => Number(duty !== pinned)));
  for (const [cell, duty] of plan.pins.length > 0 ? pinsOf(plan).entries() : []) {
    const [employee, day] = [Math.floor(cell / calendar.days), cell % calendar.days];
    if (duty !== UNSET)
      yield from({ kind: 'pin' }, HARD, { form: 'cell', employee, duties: others[duty], from: day, to: day });
  }
}
