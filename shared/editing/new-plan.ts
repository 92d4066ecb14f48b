import { range, sum } from '../numbers.ts';
import { isOnCall } from '../plan/duties/alphabet.ts';
import type { Rule } from '../plan/format/rule-schema.ts';
import type { Plan, Shift } from '../plan/format/schema.ts';
import { nameOf } from '../plan/names.ts';
import { findShortfalls } from '../report/verdict/shortfalls.ts';
import { compile } from '../rules/compile.ts';
import { LONG_PLAN_DAYS, setLevelled } from '../rules/level.ts';
import { withoutPace } from '../rules/parts/quota.ts';
import { startWithSets } from '../rules/sets/choice.ts';
import { chooseOption } from '../rules/sets/editions.ts';
import { SET_OPTIONS, type OptionName, type RuleSetName } from '../rules/sets/sets.ts';
import { daysBetween, type IsoDate } from '../time/dates.ts';
import { addOfficeDay, addOnCall, setSteered } from './contract.ts';
import { startWithDesks } from './desks.ts';
import { parseEntered } from './field-names.ts';
import { uniqueId } from './lists.ts';
import { emptyPlan, shiftSystem, type ShiftSystem } from './systems.ts';
import { giveRoles, type Roles } from './trainees.ts';

/** What the guided start asks for. */
export interface Start {
  name: string;
  start: IsoDate;
  end: IsoDate;
  region?: string;
  timeZone?: string;
  holidays?: IsoDate[];
  sets: RuleSetName[];
  /** Of those sets. */
  options?: OptionName[];
  system: ShiftSystem;
  /** Their names, where the system's shifts are worked at several. */
  desks?: string[];
  people: ({ name?: string; fte: number } & Roles)[];
  /** Of a full post. Without it the plan keeps no accounts. */
  weeklyHours?: number;
  vacationDays?: number;
  office?: boolean;
  onCall?: boolean;
}

export function newPlan({
  name,
  start,
  end,
  region,
  timeZone,
  holidays,
  sets,
  options = [],
  system,
  desks = [],
  people,
  ...contract
}: Start): Plan {
  const { weeklyHours, vacationDays, office, onCall } = contract;
  const made = shiftSystem(system);
  const licenses = made.shiftTypes.map(({ id }) => id);
  const plan = parseEntered({
    ...emptyPlan(name, start, end, timeZone),
    ...made,
    region,
    holidays,
    ...(weeklyHours && { weeklyHours }),
    employees: people.map((person, i) => ({
      id: `E${i + 1}`,
      ...(person.name !== undefined && { name: person.name }),
      fte: person.fte,
      licenses,
      ...(system === 'daytime' && { outsideRotation: true }),
      ...(weeklyHours && vacationDays !== undefined && { vacationDays }),
    })),
  });
  if (desks.length > 0) startWithDesks(plan, desks, uniqueId);
  if (onCall && !plan.shifts.some(isOnCall)) addOnCall(plan);
  if (weeklyHours && office) addOfficeDay(plan);
  if (desks.length > 1) {
    // A license that the list never names is everyone's, unless it is a desk's.
    const named = [...desks, ...people.flatMap(({ licenses: own = [] }) => own)];
    const chosen = plan.shiftTypes.filter((type) => named.includes(nameOf(type))).map(({ id }) => id);
    people.forEach((roles, i) => giveRoles(plan, plan.employees[i], roles, chosen, uniqueId));
  }
  startWithSets(plan, sets);
  for (const option of options.filter((one) => sets.some((set) => SET_OPTIONS[one].set === set)))
    chooseOption(plan, option, true);
  // Without a shift to fill up with, steering could only trade fair duties for even balances.
  setSteered(plan, !!weeklyHours && !!office);
  setLevelled(plan, daysBetween(start, end) >= LONG_PLAN_DAYS);
  return plan;
}

/** With more days on duty a week than this, on-call included, days off no longer come in pairs. */
const DAYS_A_WEEK = 5;
const VACATION_WEEKS = 5;
/** A year of whole weeks, since a shorter plan rounds yearly quotas down. */
const YEAR = { name: '', start: '2027-01-04', end: '2028-01-02', timeZone: 'UTC' };

export type TeamNeed =
  /** Full posts when nobody is away, and about as many with vacations. */
  | { people: number; withVacations: number }
  /** No team can work these shifts. */
  | { forbiddenBy: Rule };

/** The smallest team against which counting finds nothing, over a year. */
export function teamNeeded(
  system: ShiftSystem,
  sets: RuleSetName[],
  onCall = false,
  options: OptionName[] = [],
  desks = 1,
): TeamNeed {
  const staffed = (people: number): Plan => {
    const plan = newPlan({ ...YEAR, sets, options, system, onCall, people: range(1, people).map(() => ({ fte: 1 })) });
    // For counting, several desks are one with more people on each shift.
    const times = ({ weekday, weekend, holiday }: Shift['cover']): Shift['cover'] => ({
      weekday: desks * weekday,
      weekend: desks * weekend,
      holiday: desks * holiday,
    });
    const shifts = plan.shifts.map((shift) =>
      shift.type === plan.shiftTypes[0].id ? { ...shift, cover: times(shift.cover) } : shift,
    );
    return { ...plan, shifts };
  };
  const weekly = sum(staffed(0).shifts.map(({ cover }) => 5 * cover.weekday + 2 * cover.weekend));
  /** True if counting finds nothing, and a rule if that bars everyone. */
  const judged = (people: number): boolean | Rule => {
    const plan = staffed(people);
    // Whoever works on a Sunday evening cannot count on that Sunday, though the law may.
    const byDate = (rule: Rule): Rule => (rule.kind === 'restSundays' ? { ...rule, between: undefined } : rule);
    const musts = plan.rules.filter(({ weight }) => weight === undefined).map((rule) => withoutPace(byDate(rule)));
    const shortfalls = findShortfalls(compile({ ...plan, rules: musts }));
    const [barring] = shortfalls.flatMap(({ rules = [], employees = [] }) =>
      employees.length === people ? rules : [],
    );
    return shortfalls.length === 0 || (barring !== undefined && musts[barring]);
  };
  let [tooFew, people] = [Math.ceil(weekly / DAYS_A_WEEK) - 1, Math.ceil(weekly / DAYS_A_WEEK)];
  for (let found = judged(people); found !== true; found = judged(people)) {
    if (found) return { forbiddenBy: found };
    [tooFew, people] = [people, people + desks];
  }
  while (people - tooFew > 1) {
    const middle = (people + tooFew) >> 1;
    [tooFew, people] = judged(middle) === true ? [tooFew, middle] : [middle, people];
  }
  return { people, withVacations: Math.ceil((people * 52) / (52 - VACATION_WEEKS)) };
}
