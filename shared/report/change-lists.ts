import type { Grid } from '../constraints/grid.ts';
import { formatDate, formatDates, t } from '../messages/translate.ts';
import { PlanContext } from '../plan/context.ts';
import type { Plan } from '../plan/format/schema.ts';
import { timesOf } from '../plan/hours/shift-times.ts';
import { codeOf, rowNames } from '../plan/names.ts';
import { realTimesOf } from './duty-text.ts';
import { formatHours } from './sentences.ts';

interface Side {
  context: PlanContext;
  grid: Grid;
}

export interface ChangeList {
  employee: number;
  name: string;
  /** The days on which a duty or its times differ. */
  days: number[];
  lines: string[];
}

/** The people, shifts and dates of one plan with the times of an earlier one, so that rosters of both can be compared. */
export function withTimesOf(plan: Plan, earlier: Plan): PlanContext {
  const isKnown = ({ employee, shift }: { employee: string; shift?: string }): boolean =>
    plan.employees.some(({ id }) => id === employee) && plan.shifts.some(({ id }) => id === (shift ?? id));
  const shifts = plan.shifts.map((shift) => {
    const old = earlier.shifts.find(({ id }) => id === shift.id) ?? shift;
    return { ...shift, ...timesOf(old), earlier: old.earlier };
  });
  const [absences, adjustments] = [earlier.absences.filter(isKnown), earlier.adjustments?.filter(isKnown)];
  return new PlanContext({
    ...plan,
    shifts,
    absences,
    adjustments,
    holidays: earlier.holidays,
    absenceKinds: earlier.absenceKinds,
  });
}

/** What each person needs to be told. It never says why, since the lists are handed out. */
export function changeLists(before: Side, after: Side, style: 'full' | 'day' = 'full'): ChangeList[] {
  const { plan, calendar } = after.context;
  return rowNames(plan.employees).flatMap((name, employee) => {
    const dutyIn = ({ grid }: Side, day: number): number => grid[employee * calendar.days + day];
    const plannedIn = (side: Side, day: number): string =>
      side.context.calendar.alphabet
        .shiftsOf(dutyIn(side, day))
        .map((shift) => `${codeOf(shift)} ${formatHours(side.context.calendar.hoursOf(day, shift))}`)
        .join(', ');
    const differences = calendar.dates.flatMap((_, day) => {
      const real = [before, after].map(({ context, grid }) => realTimesOf(context, grid, employee, day));
      const isSameDuty = dutyIn(before, day) === dutyIn(after, day);
      if (isSameDuty && dutyIn(after, day) === 0) return [];
      const [was, is] = [before, after].map(
        (side, i) =>
          real[i] ?? (isSameDuty ? plannedIn(side, day) : calendar.alphabet.codeOf(dutyIn(side, day)) || t('duty.off')),
      );
      return was === is ? [] : { day, was, is, isOfShift: isSameDuty && !real[0] && !real[1] };
    });
    // A shift's new hours are said once, not for each day on which someone has it.
    const alike = Map.groupBy(differences, ({ day, was, is, isOfShift }) => (isOfShift ? `${was} ${is}` : day));
    const lines = [...alike.values()].map((own) => {
      const [first, last] = [own[0], own[own.length - 1]].map(({ day }) => calendar.dates[day]);
      const date = first === last ? formatDate(first, style) : formatDates(first, last);
      return t('changes.line', { date, before: own[0].was, after: own[0].is });
    });
    return lines.length > 0 ? { employee, name, days: differences.map(({ day }) => day), lines } : [];
  });
}
