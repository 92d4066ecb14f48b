import type { Grid } from '../constraints/grid.ts';
import { closestStarts, patternsFrom, withStarts } from '../plan/duties/patterns.ts';
import { EVER, listed, ownPart, touches, withEntries } from '../plan/format/own-part.ts';
import type { Rule } from '../plan/format/rule-schema.ts';
import type { Plan } from '../plan/format/schema.ts';
import { fteOn } from '../plan/hours/contract.ts';
import { addDays, inYear, yearOf, type IsoDate } from '../time/dates.ts';
import { FAIR_HOLIDAYS, FAIR_NIGHTS } from './chain/handover.ts';
import { removeEmployee } from './lists.ts';
import { contextOf } from './work.ts';

export interface Holiday {
  date: IsoDate;
  name: string;
}

export interface NextYear {
  name: string;
  end: IsoDate;
  /** Suggestions for both plans. Names tell which holiday is which, since Easter moves. */
  holidays: Holiday[];
  /** Adds the rules through which nights and holidays are made up for. */
  takesTurns: boolean;
}

export function aYearLater(date: IsoDate): IsoDate {
  return inYear(date, yearOf(date) + 1);
}

/**
 * The plan that is to follow from the day after this one ends. It has the team and the settings, and reads the rest once it is
 * linked. `grid` is this one's roster, if it has one.
 */
export function planNextYear(before: Plan, grid: Grid | undefined, { name, end, ...options }: NextYear): Plan {
  const start = addDays(before.end, 1);
  const successors = before.holidays.map((date) => successorOf(date, options.holidays));
  const holidays = [...options.holidays.map(({ date }) => date), ...successors, ...before.holidays];
  const isAhead = ({ to = start }: { to?: IsoDate }): boolean => to >= start;
  const people = before.employees.map(({ id }) => id);
  const plan = structuredClone(
    ownPart({
      ...withEntries(before, (entries) => entries.filter((entry) => touches(entry, { ...EVER, from: start }))),
      ...{ name, start, end, pins: [], closedUntil: undefined, releasedUntil: undefined, future: undefined },
      holidays: [...new Set(holidays)].filter((date) => date <= end).sort(),
      employees: before.employees.map((person) => ({
        ...person,
        fte: fteOn(person, start),
        fteChanges: listed(person.fteChanges?.filter(({ from }) => from > start)),
        targets: undefined,
      })),
      specialCover: before.specialCover.filter(isAhead),
      demand: listed(before.demand?.filter(isAhead)),
      rules: before.rules.filter(isAhead),
      patterns: patternsFrom(grid ? withStarts(before, closestStarts(contextOf(before), grid)) : before, start),
      supplements: before.supplements?.filter(isAhead),
      linked: { previous: { name: before.name, people } },
    }),
  );
  for (const { id, leaves = start } of before.employees) if (leaves < start) removeEmployee(plan, id);
  // A balance only counts through a rule that shares the thing out.
  const needed: Rule[] = options.takesTurns ? [FAIR_NIGHTS, FAIR_HOLIDAYS, { kind: 'rotateHolidays', weight: 3 }] : [];
  const isLike = (rule: Rule, other: Rule): boolean =>
    rule.kind === other.kind && (other.kind !== 'fairDuties' || (other.only === 'nights' && other.per === 'plan'));
  plan.rules.push(...needed.filter((rule) => !plan.rules.some((other) => isLike(rule, other))));
  return plan;
}

/** The next holiday of the same name or, for one that the user entered, the same date a year later. */
function successorOf(date: IsoDate, suggested: Holiday[]): IsoDate {
  const name = suggested.find((holiday) => holiday.date === date)?.name;
  return (
    suggested.find((holiday) => holiday.name === name && holiday.date > addDays(date, 300))?.date ?? aYearLater(date)
  );
}
