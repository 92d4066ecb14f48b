import {
  complement,
  HARD,
  isCount,
  isRequiredCover,
  urgencyOf,
  type Constraint,
  type Problem,
} from '../../../../shared/constraints/forms.ts';
import { cellsOf } from '../../../../shared/constraints/measure.ts';
import { placeOf } from '../../../../shared/constraints/score.ts';
import type { DayRange } from '../../../../shared/time/days.ts';

export const SOFT = 0;
export const MUST = 1;
export const REQUIRED_COVER = 2;
/** Days worked in one group; its parent counts the groups above zero. */
export const GROUP = 3;
/** One employee's sum in a balance, which is its parent. */
export const MEMBER = 4;

/** One running number that a constraint watches. For a MEMBER both bounds are the target. */
export interface Counter extends DayRange {
  role: number;
  employee: number;
  min: number;
  max: number;
  /** The cost of each unit out of bounds. For a MUST, how much of one duty that unit is, and for cover its urgency. */
  rate: number;
  parent: number;
}

export interface BalanceLayout {
  first: number;
  last: number;
  largestWeight: number;
}

/** Which counters each choice of a cell adds to: those from `starts[choice]` up to `starts[choice + 1]`. */
export interface CounterLayout {
  counters: Counter[];
  balances: BalanceLayout[];
  starts: Int32Array;
  targets: Int32Array;
  amounts: Float64Array;
}

/** `table[day * stride + duty]` of one employee's days goes to a counter. */
interface Feed extends DayRange {
  counter: number;
  employee: number;
  table: ArrayLike<number>;
  stride: number;
  sign: number;
}

/** Lays out cover, sums, groups and balances as counters that single cells add to. */
export function layOutCounters(problem: Problem): CounterLayout {
  const { duties } = problem.calendar;
  const counters: Counter[] = [];
  const balances: BalanceLayout[] = [];
  const feeds: Feed[] = [];
  const feed = (employee: number, { from, to }: DayRange, table: ArrayLike<number>, stride: number, sign = 1): void => {
    feeds.push({ counter: counters.length - 1, employee, from, to, table, stride, sign });
  };
  const count = (
    role: number,
    employee: number,
    { from, to }: DayRange,
    min: number,
    max: number,
    rate: number,
    parent = -1,
  ): number => counters.push({ role, employee, from, to, min, max, rate, parent }) - 1;

  for (const constraint of problem.constraints) {
    if (constraint.weight === 0) continue;
    const role = isRequiredCover(constraint) ? REQUIRED_COVER : constraint.weight === HARD ? MUST : SOFT;
    if (isCount(constraint)) {
      count(role, -1, placeOf(constraint), constraint.min, constraint.max, rateOf(constraint, duties));
      for (const { employee, day, sign, duties: counted } of cellsOf(problem, constraint))
        feed(employee, { from: day, to: day }, counted, 0, sign);
    } else if (constraint.form === 'sum') {
      count(role, constraint.employee, constraint, constraint.min, constraint.max, rateOf(constraint, duties));
      feed(constraint.employee, constraint, constraint.table, duties);
    } else if (constraint.form === 'groups') {
      const parent = count(
        role,
        constraint.employee,
        placeOf(constraint),
        constraint.min,
        constraint.max,
        rateOf(constraint, duties),
      );
      for (const group of constraint.groups) {
        count(GROUP, constraint.employee, group, 0, 0, 0, parent);
        feed(constraint.employee, group, constraint.duties, 0);
      }
    } else if (constraint.form === 'reserve') {
      // Counted from the other side: each person is a group of the duties that would keep them from stepping in.
      const { employees, steps, from, min } = constraint;
      const parent = count(role, -1, constraint, -Infinity, employees.length - min, rateOf(constraint, duties));
      const blocking = steps.map(complement);
      for (const employee of employees) {
        count(GROUP, employee, constraint, 0, 0, 0, parent);
        blocking.forEach((step, i) => feed(employee, { from: from + i, to: from + i }, step, 0));
      }
    } else if (constraint.form === 'balance') {
      const first = counters.length;
      for (const { employee, table, target } of constraint.members) {
        count(MEMBER, employee, constraint, target, target, constraint.weight * constraint.sumShare, balances.length);
        feed(employee, constraint, table, duties);
      }
      balances.push({ first, last: counters.length - 1, largestWeight: constraint.weight * (1 - constraint.sumShare) });
    }
  }
  return { counters, balances, ...index(problem, feeds) };
}

function rateOf(constraint: Constraint, duties: number): number {
  if (constraint.form !== 'sum') return constraint.weight === HARD ? urgencyOf(constraint) : constraint.weight;
  if (constraint.weight !== HARD) return constraint.weight / constraint.unit;
  const entries = constraint.table.subarray(constraint.from * duties, (constraint.to + 1) * duties);
  return 1 / entries.reduce((largest, entry) => Math.max(largest, Math.abs(entry)), 1);
}

function index(problem: Problem, feeds: Feed[]): Pick<CounterLayout, 'starts' | 'targets' | 'amounts'> {
  const { days, duties } = problem.calendar;
  const eachEntry = (visit: (choice: number, counter: number, amount: number) => void): void => {
    for (const { counter, employee, from, to, table, stride, sign } of feeds) {
      for (let day = from; day <= to; day++) {
        for (let duty = 0; duty < duties; duty++) {
          const amount = table[day * stride + duty];
          if (amount !== 0) visit((employee * days + day) * duties + duty, counter, sign * amount);
        }
      }
    }
  };
  const starts = new Int32Array(problem.employees * days * duties + 1);
  eachEntry((choice) => starts[choice + 1]++);
  for (let choice = 1; choice < starts.length; choice++) starts[choice] += starts[choice - 1];
  const free = starts.slice();
  const targets = new Int32Array(starts[starts.length - 1]);
  const amounts = new Float64Array(targets.length);
  eachEntry((choice, counter, amount) => {
    targets[free[choice]] = counter;
    amounts[free[choice]++] = amount;
  });
  return { starts, targets, amounts };
}
