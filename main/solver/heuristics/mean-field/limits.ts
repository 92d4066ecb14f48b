import {
  HARD,
  isCount,
  type Constraint,
  type DutySet,
  type Problem,
  type SumForm,
  type Times,
} from '../../../../shared/constraints/forms.ts';
import { OFF } from '../../../../shared/constraints/grid.ts';
import { impliedSums } from '../../../../shared/constraints/implied.ts';
import { cellsOf, teamTermsOf } from '../../../../shared/constraints/measure.ts';
import { unrolled } from '../../../../shared/constraints/rolling.ts';
import { EPSILON, gcd, range, sum } from '../../../../shared/numbers.ts';
import type { DayRange } from '../../../../shared/time/days.ts';
import { idOf } from '../../core/resources.ts';
import type { Choices } from './arcs.ts';
import { GROUP_WORKED, type Events } from './events.ts';
import { Multipliers, type Limit } from './multipliers.ts';
import { Pressure } from './pressure.ts';
import { Terms } from './terms.ts';

/** A slot of the team's that some duties on one day add to. */
interface Stake {
  slot: number;
  duties: DutySet;
  sign: number;
}

/** Bounds on a sum over some days of one person. */
export type OwnLimit = DayRange & Pick<SumForm, 'min' | 'max' | 'unit'> & { weight: number; isTarget?: boolean };

/** Limits that count the same thing over different days. */
export interface Series {
  /** By choice. */
  values: Float64Array;
  limits: OwnLimit[];
  /** Of worked weekends, which a price holds worst of all. */
  countsGroups?: boolean;
}

/** The counts across the team, as limits. Those that read the same cells share a slot. */
export class TeamLimits {
  readonly multipliers: Multipliers;
  readonly pressure: Pressure;
  /** The highest price of a must. */
  readonly hardPrice: number;
  /** By day for everyone, and by cell. */
  private readonly common: Stake[][];
  private readonly single = new Map<number, Stake[]>();

  constructor(problem: Problem, hardPrice: number) {
    const { days } = problem.calendar;
    this.hardPrice = hardPrice;
    const slots = new Map<unknown, number>();
    this.common = range(1, days).map(() => []);
    const counts = problem.constraints.filter(isCount).filter(({ weight }) => weight > 0);
    const limits = counts.map((form): Limit => {
      const key =
        form.form === 'cover' ? `${form.day} ${idOf(form.duties)} ${form.members && idOf(form.members)}` : form.terms;
      const slot = slots.get(key) ?? slots.size;
      const terms = teamTermsOf(form);
      if (!slots.has(key) && terms)
        for (const { day, duties } of terms) this.common[day].push({ slot, duties, sign: 1 });
      else if (!slots.has(key))
        for (const { employee, day, duties, sign } of cellsOf(problem, form))
          this.single.set(employee * days + day, [
            ...(this.single.get(employee * days + day) ?? []),
            { slot, duties, sign },
          ]);
      slots.set(key, slot);
      const weight = form.weight === HARD ? hardPrice : form.weight;
      return { first: slot, last: slot, min: form.min, max: form.max, weight, largest: 1, slack: 0 };
    });
    this.multipliers = new Multipliers(slots.size, limits);
    this.pressure = new Pressure(slots.size, limits);
  }

  termsOf(employee: number, { starts, duties }: Choices): Terms {
    const [choices, slots, values]: number[][] = [[], [], []];
    for (const [day, common] of this.common.entries()) {
      const stakes = [...common, ...(this.single.get(employee * this.common.length + day) ?? [])];
      for (let choice = starts[day]; choice < starts[day + 1]; choice++)
        for (const stake of stakes) {
          if (!stake.duties[duties[choice]]) continue;
          choices.push(choice);
          slots.push(stake.slot);
          values.push(stake.sign);
        }
    }
    return new Terms(this.multipliers, choices, slots, values);
  }
}

/** One person's sums, shares and counts of events. `forms` are those that concern them. */
export function seriesOf(
  problem: Problem,
  employee: number,
  forms: Constraint[],
  { counts }: Events,
  choices: Choices,
): Series[] {
  const { duties } = problem.calendar;
  const series: Series[] = [];
  const known = new Map<unknown, OwnLimit[]>();
  // Different tables often count the same for the duties that one person can have.
  const limitsOn = (key: unknown, valueOf: (choice: number, day: number) => number): OwnLimit[] => {
    if (!known.has(key)) {
      const values = new Float64Array(choices.duties.length);
      for (let choice = 0; choice < values.length; choice++) values[choice] = valueOf(choice, choices.days[choice]);
      const twin = series.find((other) => other.values.every((value, choice) => value === values[choice]));
      known.set(
        key,
        (twin ?? series[series.push({ values, limits: [], countsGroups: key === GROUP_WORKED }) - 1]).limits,
      );
    }
    return known.get(key) ?? [];
  };
  const ofTable = (table: Float64Array): OwnLimit[] =>
    limitsOn(table, (choice, day) => table[day * duties + choices.duties[choice]]);
  const implied = impliedSums({ ...problem, constraints: forms.filter((form) => !counts.has(form)) });
  for (const form of unrolled([...forms, ...implied])) {
    const count = counts.get(form);
    if (count && 'min' in form) {
      const [from, to] = [count.days[0], count.days[count.days.length - 1]];
      const skipped = new Set(range(from, to));
      for (const day of count.days) skipped.delete(day);
      const isSkipped = (choice: number, day: number): boolean =>
        skipped.has(day) && (choices.events[choice] & count.bit) > 0;
      const hasGaps = range(choices.starts[from], choices.starts[to + 1] - 1).some((choice) =>
        isSkipped(choice, choices.days[choice]),
      );
      const valueOf = (choice: number, day: number): number =>
        Number((choices.events[choice] & count.bit) > 0 && !skipped.has(day));
      limitsOn(hasGaps ? form : count.bit, valueOf).push({
        from,
        to,
        min: form.min,
        max: form.max,
        unit: 1,
        weight: form.weight,
      });
    } else if (form.form === 'sum' && !(form.max === 0 && form.weight === HARD)) {
      const { from, to, unit, weight } = form;
      const { min, max } = weight === HARD ? attainable(form) : form;
      ofTable(form.table).push({ from, to, min, max, unit, weight, isTarget: weight !== HARD && min === max });
    } else if (form.form === 'balance')
      for (const { table, target } of form.members.filter((member) => member.employee === employee && !member.absent))
        ofTable(table).push({
          from: form.from,
          to: form.to,
          min: target,
          max: target,
          unit: 1,
          weight: form.weight,
          isTarget: true,
        });
  }
  return series;
}

export function ownTerms(all: Series[], choices: Choices, hardPrice: number): Terms {
  const series = all.filter(({ limits }) => limits.length > 0);
  const days = choices.starts.length - 1;
  const limits: Limit[] = [];
  let slotCount = 0;
  const slotsByDay = series.map(({ values, limits: own }) => {
    const slots = new Int32Array(days + 1);
    for (const { from, to } of own) slots[from] = slots[to + 1] = 1;
    for (let day = 0; day < days; day++) slots[day] = day === 0 || slots[day] ? slotCount++ : slotCount - 1;
    const largest = values.reduce((a, b) => Math.max(a, b), 0) || 1;
    for (const { from, to, min, max, unit, weight, isTarget } of own) {
      const highest = weight === HARD ? hardPrice / largest : weight / unit;
      limits.push({
        first: slots[from],
        last: slots[to],
        min,
        max,
        weight: highest,
        largest,
        slack: isTarget ? largest : 0,
        isMust: weight === HARD,
      });
    }
    return slots;
  });
  const [at, slots, values]: number[][] = [[], [], []];
  for (let choice = 0; choice < choices.duties.length; choice++)
    for (let i = 0; i < series.length; i++) {
      if (series[i].values[choice] === 0) continue;
      at.push(choice);
      slots.push(slotsByDay[i][choices.days[choice]]);
      values.push(series[i].values[choice]);
    }
  return new Terms(new Multipliers(slotCount, limits), at, slots, values);
}

const steps = new WeakMap<Float64Array, number>();

/** The limits, drawn in to multiples of what all duties count for. A price would hold a row between two totals otherwise. */
export function attainable({ table, min, max }: SumForm): { min: number; max: number } {
  const step = steps.get(table) ?? (table.every(Number.isInteger) ? Math.abs(table.reduce(gcd, 0)) : 0);
  steps.set(table, step);
  if (step === 0) return { min, max };
  const drawn = { min: step * Math.ceil(min / step - EPSILON), max: step * Math.floor(max / step + EPSILON) };
  return drawn.min <= drawn.max ? drawn : { min, max };
}

/** Prices cannot follow rest days or stand-ins exactly. Counts of free days steer towards them, and the polish does the rest. */
export function withRoughLimits(problem: Problem): Problem {
  const tables = new Map<Times, Float64Array>();
  const rough = problem.constraints.flatMap((form): Constraint | [] => {
    const { source, weight } = form;
    if (form.form === 'reserve') {
      const middle = form.steps.findIndex((step) => step[OFF] && sum(step) === Math.min(...form.steps.map(sum)));
      const members = form.employees.map((employee) => ({ employee, sign: 1 }));
      const [day, duties] = [form.from + middle, form.steps[middle]];
      return middle < 0 ? [] : { form: 'cover', day, duties, members, min: form.min, max: Infinity, source, weight };
    }
    if (form.form !== 'rest' || form.marks || form.min <= 0) return [];
    const table = tables.get(form.times) ?? form.times.starts.map((start) => Number(Number.isNaN(start)));
    tables.set(form.times, table);
    const { employee, from, to, min } = form;
    return { form: 'sum', employee, from, to, table, unit: 1, min, max: Infinity, source, weight };
  });
  return { ...problem, constraints: [...problem.constraints, ...rough] };
}
