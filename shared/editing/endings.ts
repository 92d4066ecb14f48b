import { OFF, type Grid } from '../constraints/grid.ts';
import { Alphabet } from '../plan/duties/alphabet.ts';
import { pinsOf, toStretches, UNSET } from '../plan/duties/stretches.ts';
import type { Plan } from '../plan/format/schema.ts';
import { parsePlan } from '../rules/parse-plan.ts';
import { addDays, daysBetween, type IsoDate } from '../time/dates.ts';

export interface Ended {
  plan: Plan;
  grid: Grid;
}

/** The person works until `last`, and keeps all that lies before. */
export function endEmployee(before: Plan, grid: Grid, id: string, last: IsoDate): Ended {
  const plan = structuredClone(before);
  const row = plan.employees.findIndex((employee) => employee.id === id);
  plan.employees[row].leaves = last;
  return clearing(plan, grid, last, (duty, employee) => (employee === row ? OFF : duty));
}

/** Nobody may have these shifts after `last`. */
export function endShifts(before: Plan, grid: Grid, ids: string[], last: IsoDate): Ended {
  const plan = structuredClone(before);
  const from = addDays(last, 1);
  plan.specialCover = [
    ...plan.specialCover.flatMap((entry) => {
      if (!ids.includes(entry.shift) || (entry.to ?? from) < from) return entry;
      return (entry.from ?? last) <= last ? { ...entry, to: last } : [];
    }),
    ...ids.map((shift) => ({ shift, from, min: 0, max: 0 })),
  ];
  const alphabet = new Alphabet(plan.shifts);
  const singles = ids.map((id) => alphabet.fromIds(id));
  return clearing(plan, grid, last, (duty) => singles.reduce((left, one) => alphabet.without(left, one), duty));
}

/** Changes duties and pins after `last`. A pin on what has gone is lifted. */
function clearing(plan: Plan, grid: Grid, last: IsoDate, left: (duty: number, employee: number) => number): Ended {
  const [days, lastDay] = [daysBetween(plan.start, plan.end) + 1, daysBetween(plan.start, last)];
  const after = (duty: number, cell: number): number =>
    cell % days > lastDay ? left(duty, Math.floor(cell / days)) : duty;
  const pins = pinsOf(plan).map((duty, cell) => (duty !== UNSET && after(duty, cell) === duty ? duty : UNSET));
  return { plan: parsePlan({ ...plan, pins: toStretches(plan, pins, plan.start) }), grid: grid.map(after) };
}
