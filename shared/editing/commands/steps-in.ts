import type { Grid } from '../../constraints/grid.ts';
import { range, sum } from '../../numbers.ts';
import { stintsAt } from '../../plan/duties/calls.ts';
import type { Call } from '../../plan/format/schema.ts';
import { stintsOn } from '../../plan/hours/stints.ts';
import type { Rostered } from '../../planning/stand-ins/vacancies.ts';
import { totalLength } from '../../time/clock.ts';
import { timeAt } from '../by-the-clock.ts';
import type { PlanEvent } from '../events.ts';
import type { Edit } from './edit.ts';

interface Step {
  row: number;
  day: number;
  single: number;
  inPlaceOf?: string;
}

export function stampOf({ past, context }: Edit): Pick<Call, 'calledOn' | 'calledAt'> {
  return { calledOn: past.today, calledAt: timeAt(context, past.now) };
}

/**
 * Whoever gains time on a shift that someone who dropped out has lost, or whom the manager has picked. So does whoever else
 * works more on that day: they take the shift that a stand-in leaves, or fill the same hours with another.
 */
export function stepsIn(edit: Edit, events: PlanEvent[], after: Rostered): Call[] {
  const { context, grid } = edit;
  const { plan, calendar, asNeeded } = context;
  const rows = [...plan.employees.keys()];
  const needed = plan.shifts.flatMap((_, shift) => (asNeeded[shift] ? [] : shift + 1));
  const minutesIn = (roster: Rostered, row: number, day: number, single: number): number =>
    totalLength(stintsAt(roster.context, roster.grid, row, day, single));
  const gainOf = (row: number, day: number, single: number): number =>
    minutesIn(after, row, day, single) - minutesIn({ context, grid }, row, day, single);
  const behind = (day: number, own: number): Step[] =>
    rows
      .filter((row) => row !== own && sum(needed.map((single) => gainOf(row, day, single))) > 0)
      .flatMap((row) =>
        needed
          .filter((single) => gainOf(row, day, single) > 0)
          .map((single) => {
            const left = rows.find((other) => gainOf(other, day, single) < 0) ?? own;
            return { row, day, single, inPlaceOf: plan.employees[left].id };
          }),
      );
  const steps = events.flatMap((event): Step[] => {
    const own = 'employee' in event ? context.employee(event.employee) : -1;
    if (own < 0 || !['absence', 'times', 'standIn'].includes(event.kind) || !('from' in event)) return [];
    const { from, to } = calendar.within(event.from, 'to' in event ? event.to : event.from);
    if (event.kind === 'standIn')
      return range(from, to).flatMap((day) =>
        needed
          .filter((single) => gainOf(own, day, single) > 0)
          .map((single) => ({ row: own, day, single, inPlaceOf: event.inPlaceOf })),
      );
    return range(from, to)
      .flatMap((day) => stintsOn(context, grid, own, day))
      .filter(({ day, single }) => needed.includes(single) && gainOf(own, day, single) < 0)
      .flatMap(({ day, single }) => [
        ...behind(day, own),
        ...rows.flatMap((row) =>
          gainOf(row, day, single) > 0 ? { row, day, single, inPlaceOf: plan.employees[own].id } : [],
        ),
      ]);
  });
  return [...new Map(steps.map((step) => [[step.row, step.day, step.single].join(), step])).values()].map(
    ({ row, day, single, inPlaceOf }) => ({
      employee: plan.employees[row].id,
      date: calendar.dates[day],
      shift: plan.shifts[single - 1].id,
      answer: 'steppedIn',
      inPlaceOf,
      ...stampOf(edit),
    }),
  );
}

/** The office days that stand-ins lose, each noted like their first call, so that it can come back with their release. */
export function givenUp({ context, grid }: Edit, steps: Call[], after: Grid): Call[] {
  const { plan, calendar, asNeeded } = context;
  const { members } = calendar.alphabet;
  return [...Map.groupBy(steps, ({ employee }) => employee).values()].flatMap(([step]) =>
    calendar.dates.flatMap((day, on) => {
      const cell = context.employee(step.employee) * calendar.days + on;
      return members[grid[cell]]
        .filter((single) => asNeeded[single - 1] && !members[after[cell]].includes(single))
        .map((single): Call => ({ ...step, date: day, shift: plan.shifts[single - 1].id, answer: 'gaveUp' }));
    }),
  );
}
