import { HARD, type Constraint, type CountForm, type Problem } from '../../../../shared/constraints/forms.ts';
import { cellsOf } from '../../../../shared/constraints/measure.ts';
import { range } from '../../../../shared/numbers.ts';
import { newLimit, reprice, type Limit, type Stepping } from './multipliers.ts';

/** What one person's choices add to the limits on some of the team, entry by entry. */
interface Stakes {
  limits: Int32Array;
  choices: Int32Array;
  values: Int8Array;
}

/** Limits on how many of some people have a duty on a day. Unlike cover, their prices differ from person to person. */
export class GroupLimits {
  readonly limits: Limit[];
  private readonly stakes: Stakes[];
  private readonly means: Float64Array;
  private readonly variances: Float64Array;

  constructor(problem: Problem, covers: Constraint<CountForm>[], isMade: Uint8Array, hardPrice: number) {
    const { duties } = problem.calendar;
    const stakes = range(1, problem.employees).map((): number[][] => [[], [], []]);
    this.limits = covers.map((cover, index) => {
      for (const { employee, day, sign, duties: counted } of cellsOf(problem, cover)) {
        for (let label = 0, at = 2 * day * duties; label < 2 * duties; label++, at++)
          if (isMade[at] && counted[label % duties])
            [index, at, sign].forEach((value, list) => stakes[employee][list].push(value));
      }
      return newLimit({ from: 0, to: 0 }, cover.min, cover.max, cover.weight === HARD ? hardPrice : cover.weight, 1);
    });
    this.stakes = stakes.map(([limits, choices, values]) => ({
      limits: Int32Array.from(limits),
      choices: Int32Array.from(choices),
      values: Int8Array.from(values),
    }));
    this.means = new Float64Array(covers.length);
    this.variances = new Float64Array(covers.length);
  }

  addTo(employee: number, prices: Float64Array): void {
    const { limits, choices, values } = this.stakes[employee];
    for (let i = 0; i < limits.length; i++) prices[choices[i]] += this.limits[limits[i]].price * values[i];
  }

  count(employee: number, marginals: Float64Array): void {
    const { limits, choices, values } = this.stakes[employee];
    for (let i = 0; i < limits.length; i++) {
      const share = marginals[choices[i]];
      this.means[limits[i]] += values[i] * share;
      this.variances[limits[i]] += values[i] * values[i] * share * (1 - share);
    }
  }

  adjust(stepping: Stepping): void {
    for (let i = 0; i < this.limits.length; i++) reprice(this.limits[i], this.means[i], this.variances[i], stepping);
    this.means.fill(0);
    this.variances.fill(0);
  }
}
