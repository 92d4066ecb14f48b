import { OFF, type Grid } from '../../constraints/grid.ts';
import { sum } from '../../numbers.ts';
import { apartFrom, HOUR, totalOverlap, wallParts, type Span } from '../../time/clock.ts';
import { addDays } from '../../time/dates.ts';
import { split } from '../../time/days.ts';
import type { PlanContext } from '../context.ts';
import { isOnCall } from '../duties/alphabet.ts';
import type { Absence, Plan } from '../format/schema.ts';
import { absenceDays } from '../needs/entries.ts';
import { creditsOf, datesOfAbsence, paidMinutes } from './absence-credit.ts';
import { creditsDuties, effectsOn } from './absence-kinds.ts';
import { hasContract } from './contract.ts';
import { Ledger } from './ledger.ts';
import { WorkingTime } from './working-time.ts';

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
  return replacing(context.plan, (absence) => credited(context, grid, absence, !!isNew?.(absence), earlier));
}

/** The same for the chosen absences alone, all of which are taken to be new. */
export function creditingOnly(context: PlanContext, grid: Grid, isChosen: (absence: Absence) => boolean): Plan {
  return replacing(context.plan, (absence) => (isChosen(absence) ? credited(context, grid, absence, true) : [absence]));
}

function replacing(plan: Plan, partsOf: (absence: Absence) => Absence[]): Plan {
  const absences = plan.absences.flatMap(partsOf);
  return absences.every((absence, i) => absence === plan.absences[i]) ? plan : { ...plan, absences };
}

function credited(
  context: PlanContext,
  grid: Grid,
  absence: Absence,
  isNew: boolean,
  earlier: Absence[] = [],
): Absence[] {
  const { plan, calendar } = context;
  const employee = context.employee(absence.employee);
  const { hours, creditedHours, kind } = absence;
  if (creditedHours !== undefined || !creditsDuties(plan, kind) || !hasContract(plan, plan.employees[employee]))
    return [absence];
  if (hours) return byMissedHours(context, grid, absence);
  const days = absenceDays(calendar, absence);
  const isLost = days.some((day) => isNew || grid[employee * calendar.days + day] !== OFF);
  return isLost ? byLostHours(context, grid, absence, earlier) : [absence];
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
      : (Ledger.of(context).ofDuty(employee, day, dutyOn(day)).worked + leaveInDuty(context, grid, employee, day)) /
        HOUR;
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

/** Half a day of leave for which a duty was cut short. Sickness on that day replaces it, and so credits those hours too. */
function leaveInDuty(context: PlanContext, grid: Grid, employee: number, day: number): number {
  const { plan, calendar } = context;
  const duty = grid[employee * calendar.days + day];
  const [single] = calendar.alphabet.members[duty];
  const own = context.absencesOf(employee).filter(({ hours }) => hours);
  if (duty === OFF || own.length === 0 || !WorkingTime.of(context).changedDays(employee).has(day)) return 0;
  const date = calendar.dates[day];
  const missed = apartFrom(calendar.partsOf(day, single), WorkingTime.of(context).partsOf(employee, day, duty, single));
  const credits = creditsOf(plan, plan.employees[employee], own, date, date).get(date) ?? [];
  const isInDuty = ({ shift, hours = '' }: Absence): boolean =>
    totalOverlap(calendar.spansIn(day, shift, hours), missed) > 0;
  return sum(credits.filter(({ absence, credit }) => credit !== 'rostered' && isInDuty(absence)).map(paidMinutes));
}

/** Sickness for some hours of a duty cuts that duty short, and credits what it loses. It then has the duty's date. */
function byMissedHours(context: PlanContext, grid: Grid, absence: Absence): Absence[] {
  const { plan, calendar } = context;
  const employee = context.employee(absence.employee);
  const parts = datesOfAbsence(absence).map((date): Absence => {
    const day = calendar.dayOf(date);
    const single = { ...absence, from: date, to: date, weekdays: undefined };
    if (day < 0 || day > calendar.days || effectsOn(plan, absence.kind, date).credit !== 'rostered') return single;
    if (absence.shift && day === calendar.days) return single;
    const gap = calendar.spansIn(day, absence.shift, absence.hours ?? '');
    for (const on of absence.shift ? [day] : [day, day - 1]) {
      const loss =
        on >= 0 && on < calendar.days && lossIn(context, grid[employee * calendar.days + on], absence, on, gap);
      if (loss) return { ...single, from: calendar.dates[on], to: calendar.dates[on], ...loss };
    }
    return single;
  });
  return parts.some(({ creditedHours }) => creditedHours !== undefined) ? parts : [absence];
}

function lossIn(
  context: PlanContext,
  duty: number,
  absence: Absence,
  day: number,
  gap: Span[],
): Pick<Absence, 'shift' | 'creditedHours'> | undefined {
  const { plan, calendar } = context;
  const [employee, time] = [context.employee(absence.employee), WorkingTime.of(context)];
  const isMet = (parts: Span[]): boolean => totalOverlap(calendar.inRealTime(day, parts), gap) > 0;
  const midnight = calendar.wallAt(calendar.instant(day, 0));
  const onWall = gap.map(({ start, end }) => ({
    start: calendar.wallAt(start) - midnight,
    end: calendar.wallAt(end) - midnight,
  }));
  const credited = time.cutsOf(employee, day, duty).filter(({ creditedHours }) => creditedHours !== undefined);
  const losses = calendar.alphabet.members[duty].flatMap((single) => {
    const shift = plan.shifts[single - 1];
    const [planned, entered] = [calendar.hoursOf(day, shift), time.enteredHours(employee, day, duty, single)];
    // Times that leave the absence out were entered because of it.
    const own = entered ? calendar.wallPartsIn(day, shift, entered) : [];
    const whole = apartFrom(
      isMet(own) ? own : wallParts(planned),
      credited.flatMap(({ hours = '' }) => calendar.wallPartsIn(day, shift, hours)),
    );
    if (!isMet(whole)) return [];
    const [before, after] = [whole, apartFrom(whole, onWall)].map((parts) =>
      Ledger.of(context).paidIn(day, single, parts),
    );
    return { shift: shift.id, minutes: isOnCall(shift) ? 0 : Math.max(0, before - after) };
  });
  if (losses.length === 0) return undefined;
  return { shift: absence.shift ?? losses[0].shift, creditedHours: sum(losses.map(({ minutes }) => minutes)) / HOUR };
}
