import { clamp, EPSILON, sum } from '../numbers.ts';
import type { DayRange } from '../time/days.ts';
import { missedDues } from './dues.ts';
import { HARD, isCount, isRequiredCover, urgencyOf, type Constraint, type Pace, type Problem } from './forms.ts';
import type { Grid } from './grid.ts';
import { deviations, matches, measure, type BoundedForm } from './measure.ts';
import { visitWindows, windowSum } from './rolling.ts';

/** One place where a roster departs from a constraint. */
export interface Breach extends DayRange {
  constraint: Constraint;
  /** Empty when it concerns the whole team. */
  employees: number[];
  /** In the units that the constraint's weight prices. */
  amount: number;
  /** For a bounded form, the number that was found. */
  found?: number;
}

/** Rosters are ranked by broken musts, then by open shifts and their priority, then by the objective. */
export interface Standing {
  /** Breaches of hard constraints, other than open shifts. */
  broken: number;
  /** People missing from required cover. */
  open: number;
  /** What open shifts of a higher priority count beyond one each. */
  urgent: number;
  objective: number;
}

export interface Score extends Standing {
  breaches: Breach[];
}

/** The plain scorer: the reference that the search's deltas and the MILP's rows are tested against. */
export function score(problem: Problem, grid: Grid): Score {
  const breaches = problem.constraints.flatMap((constraint) => breachesOf(problem, constraint, grid));
  const hard = breaches.filter(isHard);
  return {
    breaches,
    broken: hard.filter((breach) => !isOpenShift(breach)).length,
    open: sum(hard.filter(isOpenShift).map(({ amount }) => amount)),
    urgent: sum(hard.filter(isOpenShift).map(({ amount, constraint }) => amount * (urgencyOf(constraint) - 1))),
    objective: sum(breaches.map(costOf)),
  };
}

export function isHard(breach: Breach): boolean {
  return breach.constraint.weight === HARD;
}

export function costOf(breach: Breach): number {
  return isHard(breach) ? 0 : breach.constraint.weight * breach.amount;
}

export function paceOfBreach({ constraint: { source } }: Breach): Pace | undefined {
  return source.kind === 'rule' ? source.pace : undefined;
}

export function isOpenShift({ constraint, found = 0 }: Breach): boolean {
  return isRequiredCover(constraint) && isCount(constraint) && found < constraint.min;
}

export function isComplete({ broken, open }: Pick<Standing, 'broken' | 'open'>): boolean {
  return broken === 0 && open === 0;
}

/** Negative when `a` is the better roster. */
export function compareStandings(a: Standing, b: Standing): number {
  const difference = a.objective - b.objective;
  return (
    a.broken - b.broken || a.open + a.urgent - b.open - b.urgent || (Math.abs(difference) < EPSILON ? 0 : difference)
  );
}

export function breachesOf(problem: Problem, constraint: Constraint, grid: Grid): Breach[] {
  const { days } = problem.calendar;
  const breaches: Breach[] = [];
  switch (constraint.form) {
    case 'cell':
      for (let day = constraint.from; day <= constraint.to; day++) {
        if (!constraint.duties[grid[constraint.employee * days + day]]) continue;
        breaches.push({ constraint, employees: [constraint.employee], from: day, to: day, amount: 1 });
      }
      return breaches;
    case 'sequence':
      for (const employee of constraint.employees) {
        for (const from of constraint.starts) {
          if (!matches(constraint.steps, grid, employee * days + from)) continue;
          breaches.push({ constraint, employees: [employee], from, to: from + constraint.steps.length - 1, amount: 1 });
        }
      }
      return breaches;
    case 'rolling':
      visitWindows(problem, constraint, grid, (index, found) => {
        if (found < constraint.mins[index] || found > constraint.maxes[index])
          breaches.push(breachOf(windowSum(constraint, index), found));
      });
      return breaches;
    case 'dues':
      return missedDues(problem, constraint, grid)
        .slice(constraint.excused)
        .map(({ days }) => ({ constraint, employees: [constraint.employee], ...days, amount: 1 }));
    case 'balance': {
      const all = deviations(problem, constraint, grid);
      const amount = constraint.sumShare * sum(all) + (1 - constraint.sumShare) * Math.max(0, ...all);
      return amount > 0 ? [{ constraint, employees: [], from: constraint.from, to: constraint.to, amount }] : [];
    }
    default: {
      const found = measure(problem, constraint, grid);
      return found < constraint.min || found > constraint.max ? [breachOf(constraint, found)] : [];
    }
  }
}

function breachOf(constraint: Constraint<BoundedForm>, found: number): Breach {
  const { employees, from, to } = shownPlaceOf(constraint);
  const amount = (Math.max(0, constraint.min - found) + Math.max(0, found - constraint.max)) / unitOf(constraint);
  return { constraint, employees, from, to, amount, found };
}

export function unitOf(form: BoundedForm): number {
  return form.form === 'sum' ? form.unit : 1;
}

/** Without the days around them that only help to decide whether marks are free. */
export function shownPlaceOf(form: BoundedForm): DayRange & { employees: number[] } {
  if (form.form === 'heads') return { employees: [], from: form.day, to: form.day };
  const place = placeOf(form);
  if (form.form !== 'rest' || !form.marks?.length) return place;
  const [from, to] = [form.marks[0], form.marks[form.marks.length - 1]].map(({ day }) =>
    clamp(day, place.from, place.to),
  );
  return { ...place, from, to };
}

export function placeOf(form: BoundedForm): DayRange & { employees: number[] } {
  switch (form.form) {
    case 'cover': {
      if (form.span) return { employees: [], from: form.day, to: form.day };
      // Without a minimum, only those who add to the count can be at fault.
      const members = form.members?.filter(({ sign }) => sign > 0 || form.min > -Infinity) ?? [];
      return { employees: members.map(({ employee }) => employee), from: form.day, to: form.day };
    }
    case 'heads':
    case 'reserve':
      return { employees: [], from: form.from, to: form.to };
    case 'groups':
      return { employees: [form.employee], from: form.groups[0].from, to: form.groups[form.groups.length - 1].to };
    default:
      return { employees: [form.employee], from: form.from, to: form.to };
  }
}
