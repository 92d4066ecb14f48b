import type { Grid } from '../../constraints/grid.ts';
import { range } from '../../numbers.ts';
import type { PlanContext } from '../../plan/context.ts';
import { desksOf, isOccasion, trainingDesks } from '../../plan/desks.ts';
import type { ShiftType } from '../../plan/format/schema.ts';
import { isNight } from '../../plan/hours/duty-time.ts';
import { stintsOn } from '../../plan/hours/stints.ts';
import { attendeesOf, meetingsOf } from '../../plan/meetings.ts';
import { Presence } from '../../plan/needs/presence.ts';
import { apartFrom, united, wallSpan, type Span } from '../../time/clock.ts';
import type { DayRange } from '../../time/days.ts';

export interface Seated {
  employee: number;
  /** The day of their cell, which for a night that stays on is the one before. */
  day: number;
  /** Where they are not the shift's own. */
  hours?: string;
  isTrainee: boolean;
}

/** One shift over some days. */
export interface DeskRow {
  shift: number;
  /** `open` has the hours that lack someone, and is empty text for the whole shift. */
  cells: { people: Seated[]; open?: string }[];
}

/** Who is at each desk, by time and day. Last, under no desk, come on-call, courses and the like, but no office days. */
export function byDesk(context: PlanContext, grid: Grid, days: DayRange): { desk?: ShiftType; rows: DeskRow[] }[] {
  const { plan, calendar, asNeeded, demand } = context;
  const [desks, training] = [desksOf(context), trainingDesks(plan)];
  const placeOf = (shift: number): number => {
    const { type, hours } = plan.shifts[shift];
    const beside = plan.shifts.findIndex((other) => other.type === training.get(type) && other.hours === hours);
    return beside < 0 ? shift : beside;
  };
  const stints = range(Math.max(0, days.from - 1), Math.min(calendar.days - 1, days.to + 1)).flatMap((day) =>
    plan.employees.flatMap((_, employee) =>
      stintsOn(context, grid, employee, day).map((stint) => ({ stint, employee, day })),
    ),
  );
  const at = Map.groupBy(stints, ({ stint }) => `${placeOf(stint.single - 1)} ${stint.day}`);
  const rowOf = (shift: number): DeskRow => ({
    shift,
    cells: range(days.from, days.to).map((day) => {
      const planned = calendar.partsOf(day, shift + 1);
      const hoursOf = (spans: Span[]): string | undefined =>
        apartFrom(planned, spans).length + apartFrom(spans, planned).length > 0 ? calendar.hoursAt(spans) : undefined;
      const people = [...Map.groupBy(at.get(`${shift} ${day}`) ?? [], ({ employee }) => employee).values()].map(
        (own) => ({
          employee: own[0].employee,
          day: own[0].day,
          hours: hoursOf(united(own.map(({ stint: { start, end } }) => ({ start, end })))),
          isTrainee: own[0].stint.single !== shift + 1,
        }),
      );
      const present = meetingsOf(context).includes(shift) ? attendeesOf(context, grid, day, shift) : [];
      const others = present
        .filter((employee) => people.every((one) => one.employee !== employee))
        .map((employee) => ({ employee, day, isTrainee: false }));
      const gaps = demand[shift][day].min > 0 ? Presence.of(context).gapsAt(grid, day, shift + 1) : [];
      return {
        people: [...people, ...others].sort((a, b) => Number(a.isTrainee) - Number(b.isTrainee)),
        open: gaps.length > 0 ? (hoursOf(gaps) ?? '') : undefined,
      };
    }),
  });
  const isOffice = (shift: number): boolean =>
    asNeeded[shift] &&
    !isOccasion(context, shift) &&
    !plan.shifts.some((other) => other.type === plan.shifts[shift].type && isNight(other));
  const isUsed = ({ cells }: DeskRow): boolean =>
    cells.some(({ people, open }) => people.length > 0 || open !== undefined);
  const rowsOf = (isOwn: (type: string) => boolean): DeskRow[] =>
    [...plan.shifts.keys()]
      .filter((shift) => isOwn(plan.shifts[shift].type) && !isOffice(shift))
      .sort((a, b) => wallSpan(plan.shifts[a].hours).start - wallSpan(plan.shifts[b].hours).start)
      .map(rowOf)
      .filter(isUsed);
  return [
    ...desks.map((desk) => ({ desk, rows: rowsOf((type) => type === desk.id) })),
    { rows: rowsOf((type) => !desks.some(({ id }) => id === type)) },
  ].filter(({ rows }) => rows.length > 0);
}
