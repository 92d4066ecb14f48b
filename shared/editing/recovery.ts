import { OFF, type Grid } from '../constraints/grid.ts';
import { range } from '../numbers.ts';
import { PlanContext } from '../plan/context.ts';
import { pinsOf, UNSET } from '../plan/duties/stretches.ts';
import { changesBetween, type Change } from '../report/changes.ts';
import { addDays, type IsoDate } from '../time/dates.ts';
import type { DayRange } from '../time/days.ts';
import type { PlanEvent } from './events.ts';

/** The last of the days in a row on which someone is sick, from `day` on. */
export function endOfSickness({ away }: PlanContext, employee: number, day: number): number {
  let last = day;
  while (away[employee][last + 1] === 'sick') last++;
  return last;
}

/** "Well again" on a day of a sickness. `earlier` is the roster from before the sick call. */
export function recoveryOn(
  context: PlanContext,
  { grid, earlier }: { grid: Grid; earlier: Grid },
  employee: number,
  day: number,
  firstOpen: IsoDate,
): PlanEvent {
  const { plan, calendar } = context;
  const last = endOfSickness(context, employee, day);
  const changes = givingBack(context, grid, earlier, employee, {
    from: Math.max(day, calendar.dayOf(firstOpen)),
    to: last,
  });
  // A spell that reaches the end of the plan may go on beyond it.
  const to = last === calendar.days - 1 ? addDays(plan.end, 366) : calendar.dates[last];
  return { kind: 'recover', employee: plan.employees[employee].id, from: calendar.dates[day], to, changes };
}

/**
 * The changes that give a person their duties of `earlier` back. Whoever stood in returns to what they had, and so on down
 * the chain. Other changes since then stay, as do pins and the days of people who are away now.
 */
export function givingBack(
  context: PlanContext,
  grid: Grid,
  earlier: Grid,
  employee: number,
  { from, to }: DayRange,
): Change[] {
  const { plan, calendar, away, asNeeded } = context;
  const { members } = calendar.alphabet;
  const [next, pins] = [grid.slice(), pinsOf(plan)];
  const standIns = new Set<number>();
  for (const day of range(from, to)) {
    const cellOf = (row: number): number => row * calendar.days + day;
    const isFree = (row: number): boolean => pins[cellOf(row)] === UNSET && context.isEmployed(row, day);
    const chain = isFree(employee) ? [employee] : [];
    for (const row of chain) {
      const regained = members[earlier[cellOf(row)]].filter(
        (one) => !asNeeded[one - 1] && !members[grid[cellOf(row)]].includes(one),
      );
      next[cellOf(row)] = earlier[cellOf(row)];
      for (const single of regained) {
        const standIn = plan.employees.findIndex(
          (_, other) =>
            !chain.includes(other) &&
            isFree(other) &&
            !away[other][day] &&
            members[grid[cellOf(other)]].includes(single) &&
            !members[earlier[cellOf(other)]].includes(single),
        );
        if (standIn < 0) continue;
        chain.push(standIn);
        standIns.add(standIn);
      }
    }
  }
  // They may also have given up office days around the duty, to keep their rest.
  for (const row of standIns)
    for (const day of range(from, Math.min(calendar.days - 1, to + 7))) {
      const cell = row * calendar.days + day;
      const isOpen = next[cell] === OFF && pins[cell] === UNSET && !away[row][day] && context.isEmployed(row, day);
      if (isOpen && members[earlier[cell]].every((one) => asNeeded[one - 1])) next[cell] = earlier[cell];
    }
  return changesBetween(plan, grid, next);
}
