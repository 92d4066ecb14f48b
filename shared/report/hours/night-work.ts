import type { Grid } from '../../constraints/grid.ts';
import { tableSum } from '../../constraints/measure.ts';
import { range } from '../../numbers.ts';
import { NIGHT } from '../../plan/hours/duty-time.ts';
import type { CompiledPlan } from '../../rules/compile.ts';
import { HOUR, MOST_NIGHTS, totalOverlap } from '../../time/clock.ts';

const NIGHTS_A_YEAR = 25;
export const CREDIT_SHARE = 0.1;

export interface NightWork {
  /** The days on which a duty reaches into the night. */
  days: number[];
  hours: number;
  /** Hours of time off earned under ArG 17b. A plan shorter than a year is judged at its yearly rate. */
  credit: number;
}

export function nightWorkOf({ calendar, context, employees }: CompiledPlan, grid: Grid): NightWork[] {
  const minutes = calendar.table((day, shift, duty) =>
    shift && context.credited[day * calendar.duties + duty] > 0
      ? totalOverlap(
          range(day - 1, day + MOST_NIGHTS).map((night) => calendar.span(night, NIGHT)),
          calendar.partsOf(day, duty),
        )
      : 0,
  );
  return range(0, employees - 1).map((employee) => {
    const days = range(0, calendar.days - 1).filter(
      (day) => minutes[day * calendar.duties + grid[employee * calendar.days + day]] > 0,
    );
    const hours = tableSum({ calendar, employees, constraints: [] }, minutes, employee, calendar.within(), grid) / HOUR;
    const years = calendar.days === 366 ? 1 : calendar.days / 365;
    return { days, hours, credit: days.length >= NIGHTS_A_YEAR * years ? CREDIT_SHARE * hours : 0 };
  });
}
