import { ofForm, type BalanceForm } from '../../constraints/forms.ts';
import { judgedBalance, tableSum } from '../../constraints/measure.ts';
import { pooledDesks } from '../../plan/desks.ts';
import { historyStartOf, layStretches, toStretches } from '../../plan/duties/stretches.ts';
import { touches, withEntries } from '../../plan/format/own-part.ts';
import type { Rule } from '../../plan/format/rule-schema.ts';
import type { Absence, Employee, Plan } from '../../plan/format/schema.ts';
import { hasContract } from '../../plan/hours/contract.ts';
import { diaryBefore, letterFor, REMEMBERED_YEARS, UNKNOWN, type Diary } from '../../plan/needs/seasons.ts';
import { Accounts } from '../../report/hours/accounts.ts';
import type { ClosedMonth } from '../../report/hours/closed-month.ts';
import { balances } from '../../rules/balances.ts';
import { compileRules } from '../../rules/compile.ts';
import { gridOfDraft } from '../../storage/versions.ts';
import { HOUR } from '../../time/clock.ts';
import { addDays, daysBetween, yearOf, type IsoDate } from '../../time/dates.ts';
import { beyond } from '../lists.ts';
import { contextOf, gridOfWork, type Work } from '../work.ts';

type Carried = NonNullable<Employee['carried']>;

/** All that a plan tells the one after it. It sums up every plan before, so none of those needs reading. */
export interface Handover {
  /** Its terms and its last entries. `history` has its last days, and each person's `carried` what they take along. */
  plan: Plan;
  /** By employee, for seasons and holidays that the next plan may name. */
  diaries: Diary[];
}

export const FAIR_NIGHTS: Rule = { kind: 'fairDuties', only: 'nights', per: 'plan', weight: 1 };
export const FAIR_HOLIDAYS: Rule = { kind: 'fairHolidays', weight: 1 };
/** A holiday's last turn lies a year and a few weeks back at most. */
const HOLIDAY_REACH = 400;
const DIARY_DAYS = 366 * (REMEMBERED_YEARS + 1);

/** A plan's last night, or a course over its last weekend, depends on the next plan's holidays for so many days. */
const DAYS_OF_HOLIDAYS = 14;

/** Those that the accounts of the plan before depend on. */
export function firstHolidays({ start, holidays }: Plan): IsoDate[] {
  return holidays.filter((date) => start <= date && date < addDays(start, DAYS_OF_HOLIDAYS));
}

/** A roster in which nobody has a duty yet says nothing of anyone's days. */
export function hasDuties({ plan, draft }: Pick<Work, 'plan' | 'draft'>): boolean {
  return !!draft && gridOfDraft(plan, draft).some(Boolean);
}

/** `work` is as the app shows it, and `before` what it was told itself. */
export function handoverOf(work: Work, closed: ClosedMonth[] = [], before?: Handover): Handover {
  const { plan } = work;
  const next = addDays(plan.end, 1);
  const reach = { from: historyStartOf(next), to: plan.end };
  const isWorked = hasDuties(work);
  const accounts = new Accounts(contextOf(plan), gridOfWork(work), closed);
  const shares = isWorked ? sharesOf(work) : plan.employees.map(({ carried }) => carried);
  const employees = plan.employees.map((person, row): Employee => {
    const { weekends, nights, holidays } = shares[row] ?? {};
    const told = before?.plan.employees.find(({ id }) => id === person.id);
    const owed = hasContract(plan, person) && {
      hours: isWorked ? exactHours(accounts.balanceAt(row)) : person.carried?.hours,
      leave: leaveFor(accounts, row, yearOf(next)),
    };
    return { ...person, carried: { weekends, nights, holidays, seasons: (told ?? person).carried?.seasons, ...owed } };
  });
  const stretches = isWorked ? [...plan.history, ...toStretches(plan, gridOfWork(work), plan.start)] : [];
  const days = daysBetween(reach.from, next);
  return {
    plan: {
      ...withEntries({ ...plan, absences: creditedIn(plan, accounts.context.plan) }, (entries) =>
        entries.filter((entry) => touches(entry, reach)),
      ),
      holidays: plan.holidays.filter((date) => date >= addDays(next, -HOLIDAY_REACH) && date < next),
      employees,
      history: toStretches(plan, layStretches(plan, stretches, reach.from, days), reach.from),
      leaveKnownFrom: plan.leaveKnownFrom ?? plan.start,
      ...{ preferences: [], notes: undefined, calls: undefined, rules: [], pins: [], future: undefined },
    },
    diaries: plan.employees.map((_, row) => diaryOf(work, row, isWorked, before)),
  };
}

/** With the hours that absences took from this roster, which the next plan cannot work out. One that it holds too stays whole. */
function creditedIn({ absences, end }: Plan, credited: Plan): Absence[] {
  const split = beyond(absences, credited.absences).filter(({ to }) => to > end);
  const isPiece = ({ employee, kind, from, to }: Absence): boolean =>
    split.some((whole) => whole.employee === employee && whole.kind === kind && whole.from <= from && to <= whole.to);
  return [...beyond(credited.absences, beyond(credited.absences, absences).filter(isPiece)), ...split];
}

/** Finer than payroll's two decimals, so that a chain does not drift from one long plan. */
function exactHours(minutes: number): number {
  return Math.round((1e9 * minutes) / HOUR) / 1e9 + 0;
}

/** What is brought into a calendar year. If the plan lies in that year too, the next one counts its entries itself. */
function leaveFor(accounts: Accounts, row: number, year: number): number | undefined {
  const last = accounts.leave(row).find((one) => one.year === year - 1);
  return last ? exactHours(last.passedOn) : accounts.context.plan.employees[row].carried?.leave;
}

/** By employee, how much more than their share they have done. Each target already makes up for the plans before. */
function sharesOf(work: Work): Carried[] {
  const { plan } = work;
  // What the next plan enters must not change what it is told.
  const absences = plan.absences.filter(({ from }) => from <= plan.end);
  const problem = compileRules({
    ...plan,
    absences,
    rules: [FAIR_NIGHTS, FAIR_HOLIDAYS],
    history: [],
    future: undefined,
  });
  const all = ofForm({ ...problem, constraints: [...problem.constraints, ...balances(problem.context)] }, 'balance');
  const [nights, holidays, ...others] = all.map((balance) => judgedBalance(problem, balance, gridOfWork(work)));
  // What is shared over all desks is booked under the first.
  const pooled = pooledDesks(problem.context);
  const weekends = others.flatMap((balance) => {
    const { source } = balance;
    if (source.kind === 'load')
      return source.load === 'weekends' && source.type === undefined ? { type: pooled[0], balance } : [];
    const type = source.kind === 'weekend' && plan.shiftTypes[source.index].id;
    return type && !pooled.includes(type) ? { type, balance } : [];
  });
  const surplus = (balance: BalanceForm, row: number): number => {
    const { table, target } = balance.members[row];
    return Math.round(100 * (tableSum(problem, table, row, balance, gridOfWork(work)) - target)) / 100 + 0;
  };
  return plan.employees.map((_, row) => ({
    weekends: weekends
      .map(({ type, balance }) => ({ type, surplus: surplus(balance, row) }))
      .filter((entry) => entry.surplus !== 0),
    nights: surplus(nights, row),
    holidays: surplus(holidays, row),
  }));
}

function diaryOf(work: Work, row: number, isWorked: boolean, before?: Handover): Diary {
  const [context, grid] = [contextOf(work.plan), gridOfWork(work)];
  const { id, carried } = work.plan.employees[row];
  const { dates, days } = context.calendar;
  const told = before?.diaries[before.plan.employees.findIndex((person) => person.id === id)];
  // Records that a plan came with cover its history already.
  const earlier = told?.days ?? (carried?.seasons ? '' : diaryBefore(context, row).days);
  const own = dates.map((_, day) => (isWorked ? letterFor(context, row, day, grid[row * days + day]) : UNKNOWN));
  const all = (earlier + own.join('')).slice(-DIARY_DAYS);
  return { from: addDays(work.plan.end, 1 - all.length), days: all };
}
