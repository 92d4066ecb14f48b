import { OFF, type Grid } from '../../constraints/grid.ts';
import { HOUR } from '../../time/clock.ts';
import { addDays } from '../../time/dates.ts';
import { split } from '../../time/days.ts';
import type { PlanContext } from '../context.ts';
import type { Absence, Plan } from '../format/schema.ts';
import { absenceDays } from '../needs/entries.ts';
import { datesOfAbsence } from './absence-credit.ts';
import { creditsDuties, effectsOn } from './absence-kinds.ts';
import { hasContract } from './contract.ts';
import { Ledger } from './ledger.ts';

/**
 * The plan with sickness crediting the duties that it took from `grid`, and nothing for days off. The hours are stored with
 * the absence, since a repair removes the duties. By default only a spell that meets a duty is taken to be new. `earlier`
 * are the absences that the roster was made with, which a new spell may have replaced.
 */
export function creditingLostDuties(
  context: PlanContext,
  grid: Grid,
  isNew?: (absence: Absence) => boolean,
  earlier: Absence[] = [],
): Plan {
  const { plan, calendar } = context;
  const absences = plan.absences.flatMap((absence) => {
    const employee = context.employee(absence.employee);
    const { hours, creditedHours, kind } = absence;
    if (hours || creditedHours !== undefined || !creditsDuties(plan, kind)) return absence;
    const days = absenceDays(calendar, absence);
    const isLost = isNew?.(absence) || days.some((day) => grid[employee * calendar.days + day] !== OFF);
    return isLost && days.length > 0 && hasContract(plan, plan.employees[employee])
      ? byLostHours(context, grid, absence, earlier)
      : absence;
  });
  return absences.every((absence, i) => absence === plan.absences[i]) ? plan : { ...plan, absences };
}

function byLostHours(context: PlanContext, grid: Grid, absence: Absence, earlier: Absence[]): Absence[] {
  const { plan, calendar } = context;
  const employee = context.employee(absence.employee);
  const dutyOn = (day: number): number => grid[employee * calendar.days + day];
  const creditOn = ({ kind }: Absence, day: number): string => effectsOn(plan, kind, calendar.dates[day]).credit;
  const daysOf = (absences: Absence[], credit: string): number[] =>
    absences
      .filter((other) => other.employee === absence.employee && !other.hours)
      .flatMap((other) => absenceDays(calendar, other).filter((day) => creditOn(other, day) === credit));
  // A day of vacation, or of sickness that the roster knew of, had no duty but was no day off either.
  const known = earlier.filter((other) => absenceDays(calendar, other).every((day) => dutyOn(day) === OFF));
  const excused = new Set([
    ...daysOf([...context.absencesOf(employee), ...earlier], 'target'),
    ...daysOf(known, 'rostered'),
  ]);
  const lostOn = (day: number): number | undefined =>
    day < 0 || day >= calendar.days || excused.has(day) || creditOn(absence, day) !== 'rostered'
      ? undefined
      : Ledger.of(context).ofDuty(employee, day, dutyOn(day)).worked / HOUR;
  const days = { from: calendar.dayOf(absence.from), to: calendar.dayOf(absence.to) };
  return split(days, (day) => lostOn(day) !== lostOn(day - 1))
    .map(({ from, to }) => ({
      ...absence,
      from: addDays(plan.start, from),
      to: addDays(plan.start, to),
      ...(lostOn(from) !== undefined && { creditedHours: lostOn(from) }),
    }))
    .filter((part) => datesOfAbsence(part).length > 0);
}
