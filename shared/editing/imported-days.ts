import { OFF, type Grid } from '../constraints/grid.ts';
import { range } from '../numbers.ts';
import type { PlanContext } from '../plan/context.ts';

/**
 * The days off that a sheet brought: those of its people, from its first duty to its last, on days that nobody has edited
 * since. There are none if all open shifts lie among them, since filling those is then what the user asks for.
 */
export function importedDaysOff(context: PlanContext, grid: Grid, imported: Grid): Set<number> {
  const { days, alphabet } = context.calendar;
  const rows = [...context.plan.employees.keys()];
  const people = new Set(rows.filter((row) => imported.subarray(row * days, (row + 1) * days).some(Boolean)));
  const worked = range(0, days - 1).filter((day) => rows.some((row) => imported[row * days + day]));
  const kept = new Set(
    range(worked[0] ?? 0, worked.at(-1) ?? -1).filter((day) =>
      rows.every((row) => grid[row * days + day] === imported[row * days + day]),
    ),
  );
  const canBeFilled = (day: number, index: number): boolean =>
    !kept.has(day) ||
    rows.some(
      (row) => !people.has(row) && context.plan.employees[row].licenses.includes(context.plan.shifts[index].type),
    );
  const heads = (day: number, index: number): number =>
    rows.filter((row) => alphabet.members[grid[row * days + day]].includes(index + 1)).length;
  const hasOtherWork =
    (kept.size < days && !!context.plan.demand?.length) ||
    context.demand.some((own, index) =>
      own.some(({ ideal }, day) => canBeFilled(day, index) && heads(day, index) < ideal),
    );
  const cells = hasOtherWork ? [...people].flatMap((row) => [...kept].map((day) => row * days + day)) : [];
  return new Set(cells.filter((cell) => grid[cell] === OFF));
}
