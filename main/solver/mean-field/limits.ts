import { HARD, type Constraint, type GroupsForm, type Problem } from '../../../shared/constraints/forms.ts';
import { clamp, range } from '../../../shared/numbers.ts';

const STEP = 0.05;
const MOMENTUM = 0.95;
/** Both keep a step short where a sum has almost settled. */
const LEAST_VARIANCE = 0.1;
const LONGEST_STEP = 3;

/** A weighted sum of a row's choices, by `day * width + duty` in the order of the days. */
interface Terms {
  at: Int32Array;
  values: Float64Array;
  largest: number;
}

/** Bounds on a sum, held by a price on it that rises while the sum is too high and falls while it is too low. */
export class Limit {
  private price = 0;
  private readonly terms: Terms;
  private readonly min: number;
  private readonly max: number;
  private readonly weight: number;
  private velocity = 0;

  constructor(terms: Terms, min: number, max: number, weight: number) {
    this.terms = terms;
    this.min = min;
    this.max = max;
    this.weight = weight;
  }

  /** `crowd` counts the limits that put a price on each choice. */
  addTo(prices: Float64Array, crowd: Float64Array): void {
    const { at, values } = this.terms;
    if (this.price === 0) return;
    for (let i = 0; i < at.length; i++) {
      prices[at[i]] += this.price * values[i];
      crowd[at[i]]++;
    }
  }

  /** A damped Newton step. The variance of a sum says how fast it answers to its price. */
  adjust(means: Float64Array, variances: Float64Array, temperature: number): void {
    const { at, values, largest } = this.terms;
    let mean = 0;
    let variance = LEAST_VARIANCE * largest ** 2;
    for (let i = 0; i < at.length; i++) {
      mean += values[i] * means[at[i]];
      variance += values[i] ** 2 * variances[at[i]];
    }
    const isUpper = this.price > 0 || (this.price === 0 && mean > this.max);
    if (!isUpper && this.price === 0 && mean >= this.min) return;
    const step = clamp(
      (mean - (isUpper ? this.max : this.min)) / variance,
      -LONGEST_STEP / largest,
      LONGEST_STEP / largest,
    );
    if (step * this.velocity < 0) this.velocity = 0;
    const wanted = this.price + MOMENTUM * this.velocity + STEP * temperature * step;
    const price = clamp(wanted, isUpper ? 0 : -this.weight, isUpper ? this.weight : 0);
    this.velocity = price === wanted ? price - this.price : 0;
    this.price = price;
  }
}

export interface Limits {
  team: Limit[];
  /** By employee. */
  rows: Limit[][];
}

/** The cover, sums, balances and marked groups of a problem. Its other forms are left to the local search. */
export function limitsOf(problem: Problem, isMarked: (form: GroupsForm) => boolean, hardPrice: number): Limits {
  const { duties } = problem.calendar;
  const limits: Limits = { team: [], rows: range(1, problem.employees).map(() => []) };
  const termsOf = (days: number[], valueOf: (day: number, label: number) => number): Terms => {
    const [at, values]: number[][] = [[], []];
    for (const day of days)
      for (let label = 0; label < 2 * duties; label++) {
        const value = valueOf(day, label);
        if (value !== 0) values[at.push(2 * day * duties + label) - 1] = value;
      }
    return {
      at: Int32Array.from(at),
      values: Float64Array.from(values),
      largest: values.reduce((a, b) => Math.max(a, b), 0) || 1,
    };
  };
  const known = new Map<Float64Array, Map<string, Terms>>();
  const ofTable = (table: Float64Array, from: number, to: number): Terms => {
    const byDays = known.get(table) ?? new Map<string, Terms>();
    const terms =
      byDays.get(`${from} ${to}`) ?? termsOf(range(from, to), (day, label) => table[day * duties + (label % duties)]);
    known.set(table, byDays.set(`${from} ${to}`, terms));
    return terms;
  };
  const limit = (
    terms: Terms,
    { min, max, weight }: Pick<Constraint<GroupsForm>, 'min' | 'max' | 'weight'>,
    unit = 1,
  ): Limit => new Limit(terms, min, max, weight === HARD ? hardPrice / terms.largest : weight / unit);

  for (const form of problem.constraints.filter(({ weight }) => weight > 0)) {
    if (form.form === 'cover' && !form.members)
      limits.team.push(
        limit(
          termsOf([form.day], (_, label) => form.duties[label % duties]),
          form,
        ),
      );
    else if (form.form === 'sum' && !(form.max === 0 && form.weight === HARD))
      limits.rows[form.employee].push(limit(ofTable(form.table, form.from, form.to), form, form.unit));
    else if (form.form === 'groups' && isMarked(form))
      limits.rows[form.employee].push(
        limit(
          termsOf(
            form.groups.flatMap(({ from, to }) => range(from, to)),
            (_, label) => Number(label >= duties),
          ),
          form,
        ),
      );
    else if (form.form === 'balance')
      for (const { employee, table, target } of form.members.filter(({ absent }) => !absent))
        limits.rows[employee].push(
          limit(ofTable(table, form.from, form.to), { min: target, max: target, weight: form.weight }),
        );
  }
  return limits;
}
