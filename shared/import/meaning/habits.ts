import { complement } from '../../constraints/forms.ts';
import type { Grid } from '../../constraints/grid.ts';
import { Calendar } from '../../plan/calendar.ts';
import { PlanContext } from '../../plan/context.ts';
import { isOnCall } from '../../plan/duties/alphabet.ts';
import type { Rule } from '../../plan/format/rule-schema.ts';
import type { Plan, Shift } from '../../plan/format/schema.ts';
import { isNight } from '../../plan/hours/duty-time.ts';
import type { IsoDate } from '../../time/dates.ts';
import { daysIn, split } from '../../time/days.ts';

/** A count that holds on this share of days is the shift's cover. */
const STEADY = 0.8;
/** Less than this says nothing about how long runs may be. */
const LEAST_DAYS = 21;

/** Gives new shifts the cover that the roster shows on these dates: exact where it is steady, and otherwise a range. */
export function adoptCover(plan: Plan, grid: Grid, shifts: Shift[], dates: IsoDate[]): void {
  const calendar = new Calendar(plan);
  const days = dates.map((date) => calendar.dayOf(date)).filter((day) => day >= 0 && day < calendar.days);
  for (const shift of shifts) {
    const holds = calendar.alphabet.members.map((own) => own.includes(plan.shifts.indexOf(shift) + 1));
    const countsOn = (isMeant: (day: number) => boolean): number[] =>
      days
        .filter(isMeant)
        .map((day) => plan.employees.filter((_, row) => holds[grid[row * calendar.days + day]]).length)
        .sort((a, b) => a - b);
    for (const [kind, weekdays] of [
      ['weekday', [1, 2, 3, 4, 5]],
      ['weekend', [6, 7]],
    ] as const) {
      const counts = countsOn((day) => calendar.kinds[day] === kind);
      const usual = mostUsual(counts);
      shift.cover[kind] = usual[0];
      const [min, max] = [counts[Math.floor(counts.length / 20)], counts[counts.length - 1]];
      // A weekday shift that often has nobody is worked as needed, like an office day.
      const isAsNeeded =
        kind === 'weekday' &&
        min === 0 &&
        max > 0 &&
        !isOnCall(shift) &&
        !countsOn((day) => calendar.kinds[day] === 'weekend').some(Boolean) &&
        usual.length < (usual[0] > 0 ? STEADY * counts.length : Infinity);
      if (isAsNeeded) shift.cover.weekday = 0;
      if (isAsNeeded || usual.length < STEADY * counts.length)
        plan.specialCover.push({ shift: shift.id, weekdays: [...weekdays], min, ...(!isAsNeeded && { max }) });
    }
    const onHolidays = countsOn((day) => calendar.kinds[day] === 'holiday');
    shift.cover.holiday =
      onHolidays.length > 0 && shift.cover.weekday > 0 ? mostUsual(onHolidays)[0] : shift.cover.weekend;
    // The few holidays of a sheet may differ, and the roster that it brings must fit each.
    for (const day of days.filter((one) => calendar.kinds[one] === 'holiday')) {
      const [[count], date] = [countsOn((one) => one === day), calendar.dates[day]];
      if (count !== shift.cover.holiday)
        plan.specialCover.push({ shift: shift.id, from: date, to: date, min: count, max: count });
    }
  }
}

function mostUsual(counts: number[]): number[] {
  return [...Map.groupBy(counts, (count) => count).values()].sort((a, b) => b.length - a.length).at(0) ?? [0];
}

/** The limits on runs that a roster keeps throughout, as rules. Runs that touch its edges may be cut short. */
export function runRulesOf(plan: Plan, grid: Grid): Rule[] {
  const context = new PlanContext(plan);
  const { days } = context.calendar;
  const work = context.dutiesWhere((shift) => !isOnCall(shift));
  const runsOf = (duties: Uint8Array): { length: number; isWhole: boolean }[] =>
    plan.employees.flatMap((_, row) => {
      const isIn = (day: number): number => duties[grid[row * days + day]];
      return split({ from: 0, to: days - 1 }, (day) => isIn(day) !== isIn(day - 1))
        .filter(({ from }) => isIn(from))
        .map((run) => ({ length: daysIn(run), isWhole: run.from > 0 && run.to < days - 1 }));
    });
  if (days < LEAST_DAYS || !grid.some((duty) => work[duty])) return [];
  const longest = (duties: Uint8Array): number =>
    runsOf(duties).reduce((most, { length }) => Math.max(most, length), 0);
  const shortest = (duties: Uint8Array): number =>
    runsOf(duties).reduce((least, { length, isWhole }) => (isWhole ? Math.min(least, length) : least), Infinity);
  const [most, nights, least, off] = [
    longest(work),
    longest(context.dutiesWhere(isNight)),
    shortest(work),
    shortest(complement(work)),
  ];
  const rules: (Rule | false)[] = [
    most <= 14 && { kind: 'workRun', only: 'work', max: most },
    nights > 0 && nights < Math.min(most, 14) && { kind: 'workRun', only: 'nights', max: nights },
    least > 1 && least <= 7 && { kind: 'workRun', only: 'work', min: least, weight: 1 },
    off > 1 && off <= 7 && { kind: 'offRun', only: 'work', min: off, weight: 1 },
  ];
  return rules.filter((rule) => rule !== false);
}
