import type { Grid } from '../../shared/constraints/grid.ts';
import { t } from '../../shared/messages/translate.ts';
import type { PlanContext } from '../../shared/plan/context.ts';
import { WorkingTime } from '../../shared/plan/hours/working-time.ts';
import { codeOf, rowNames } from '../../shared/plan/names.ts';
import { HOUR } from '../../shared/time/clock.ts';
import type { IsoDate } from '../../shared/time/dates.ts';
import { writeCsv } from './write-csv.ts';

export const DUTY_HEADINGS = [
  'book.date',
  'book.person',
  'shifts.code',
  'special.shift',
  'shifts.hours',
  'shifts.credited',
] as const;

type DutyRow = [IsoDate, string, string, string, string, number];

/** One row for each shift that someone holds, by date, with the hours that it really has. */
export function dutyRows(context: PlanContext, grid: Grid): DutyRow[] {
  const { plan, calendar } = context;
  const [names, time] = [rowNames(plan.employees), WorkingTime.of(context)];
  return calendar.dates.flatMap((date, day) =>
    names.flatMap((name, employee) => {
      const duty = grid[employee * calendar.days + day];
      return calendar.alphabet.members[duty].map((single): DutyRow => [
        date,
        name,
        codeOf(plan.shifts[single - 1]),
        plan.shifts[single - 1].name ?? '',
        time.hoursOf(employee, day, duty, single),
        time.creditedOf(employee, day, duty, single) / HOUR,
      ]);
    }),
  );
}

export function writeDutyCsv(context: PlanContext, grid: Grid): string {
  return writeCsv([DUTY_HEADINGS.map((key) => t(key)), ...dutyRows(context, grid)]);
}
