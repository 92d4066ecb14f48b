import { HARD, type Constraint, type Form, type Problem, type Source } from './constraints/forms.ts';
import { spacing } from './constraints/spacing.ts';
import { range } from './numbers.ts';
import { overlap } from './plan/clock.ts';
import { PlanContext } from './plan/context.ts';
import { absenceDays } from './plan/entries.ts';
import type { Plan } from './plan/schema.ts';
import { fairShares, withAgreedTargets } from './plan/targets.ts';
import { wishCells } from './plan/wishes.ts';
import { compileRule } from './rules/library.ts';

export interface CompiledPlan extends Problem {
  context: PlanContext;
}

/** Turns a plan into the general constraint forms, which are all that scorer and solver know. */
export function compile(plan: Plan): CompiledPlan {
  return compileParts(plan, [cover, licenses, absences, overlaps, rules, balances, wishes]);
}

/** Only the plan's rules, for trying one out. */
export function compileRules(plan: Plan): CompiledPlan {
  return compileParts(plan, [rules]);
}

function compileParts(plan: Plan, parts: ((context: PlanContext) => Iterable<Constraint>)[]): CompiledPlan {
  const context = new PlanContext(plan);
  const constraints = parts.flatMap((part) => [...part(context)]);
  return { context, calendar: context.calendar, employees: plan.employees.length, constraints };
}

function from(source: Source, weight: number, form: Form): Constraint {
  return { ...form, source, weight };
}

function* cover(context: PlanContext): Generator<Constraint> {
  for (const [index, shift] of context.plan.shifts.entries()) {
    const source = { kind: 'cover', index } as const;
    const duties = context.dutiesWhere((other) => other === shift);
    for (const [day, { min, ideal, max, underWeight, overWeight }] of context.demand[index].entries()) {
      const form = { form: 'cover', day, duties } as const;
      if (min > 0 || max < Infinity) yield from(source, HARD, { ...form, min, max });
      if (ideal > min) yield from(source, underWeight, { ...form, min: ideal, max: Infinity });
      if (ideal < max) yield from(source, overWeight, { ...form, min: 0, max: ideal });
    }
  }
}

function* licenses(context: PlanContext): Generator<Constraint> {
  const { calendar, plan } = context;
  for (const [employee, { licenseDates }] of plan.employees.entries()) {
    const stretches = licenseDates?.length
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
  const anyDuty = context.dutiesWhere(() => true);
  for (const [index, absence] of context.plan.absences.entries()) {
    const { hours } = absence;
    const employee = context.employee(absence.employee);
    // Hours on the day before or after can still overlap a duty that runs through midnight.
    const absent = new Set(absenceDays(calendar, absence, hours ? 1 : 0));
    const days = new Set(hours ? [...absent].flatMap((day) => [day - 1, day, day + 1]) : absent);
    for (const day of [...days].filter((day) => day >= 0 && day < calendar.days)) {
      const clashes = (duty: number, hours: string): boolean =>
        range(day - 1, day + 1).some(
          (near) => absent.has(near) && overlap(calendar.span(near, hours), calendar.dutySpan(day, duty)) > 0,
        );
      const duties = hours ? context.dutiesWhere((_, duty) => clashes(duty, hours)) : anyDuty;
      if (duties.includes(1))
        yield from({ kind: 'absence', index }, HARD, { form: 'cell', employee, duties, from: day, to: day });
    }
  }
}

function overlaps(context: PlanContext): Constraint[] {
  const { calendar, plan } = context;
  const sequences = spacing(
    calendar,
    [...plan.employees.keys()],
    calendar.within(),
    context.dutiesWhere(() => true),
    0,
  );
  return sequences.map((sequence) => from({ kind: 'overlap' }, HARD, sequence));
}

function* rules(context: PlanContext): Generator<Constraint> {
  for (const [index, rule] of context.plan.rules.entries()) {
    if (rule.enabled === false) continue;
    for (const form of compileRule(rule, context)) yield from({ kind: 'rule', index }, rule.weight ?? HARD, form);
  }
}

function* balances(context: PlanContext): Generator<Constraint> {
  const { calendar, plan } = context;
  for (const kind of ['workload', 'weekend'] as const) {
    for (const [index, type] of plan.shiftTypes.entries()) {
      const counted = (day: number): boolean => kind === 'workload' || calendar.kinds[day] === 'weekend';
      const table = calendar.table((day, shift) => Number(shift?.type === type.id && counted(day)));
      const agreed = plan.employees.map(({ targets }) => targets?.find((target) => target.type === type.id)?.[kind]);
      const members = withAgreedTargets(fairShares(context, table), agreed).map((target, employee) => ({
        employee,
        table,
        target,
      }));
      const sumShare = plan.weights[`${kind}SumShare`];
      yield from({ kind, index }, plan.weights[kind], { form: 'balance', members, sumShare, ...calendar.within() });
    }
  }
}

function wishes(context: PlanContext): Constraint[] {
  return wishCells(context).map(({ index, weight, cell }) =>
    from({ kind: 'wish', index }, context.plan.weights.preferences * weight, cell),
  );
}
