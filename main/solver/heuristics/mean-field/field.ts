import { cellTables } from '../../../../shared/constraints/cells.ts';
import { ofForm, weightRange, type Problem } from '../../../../shared/constraints/forms.ts';
import type { Grid } from '../../../../shared/constraints/grid.ts';
import { sum } from '../../../../shared/numbers.ts';
import { pooled, summed, type Crew } from '../../core/crew.ts';
import { MEMORY, type Parameters } from '../../core/parameters.ts';
import { Random } from '../../core/random.ts';
import { workDone } from '../../core/work.ts';
import { TeamLimits } from './limits.ts';
import type { Multipliers, Stepping } from './multipliers.ts';
import type { Row } from './row.ts';
import { rowsOf, type Detail } from './rows.ts';

/** Long before it would underflow, the fading is taken into the memories. */
const LEAST_FADING = 1e-100;

export interface Sweep {
  temperature: number;
  /** The reward for a remembered duty, and the share of the memory that is replaced. */
  pull?: number;
  renewal?: number;
  /** By how many duties a target may be missed. */
  leeway?: number;
  /** Multiplies the steps of prices. */
  boldness?: number;
}

/**
 * Each person has a probability of every row that keeps their sequences, and prices steer these towards cover and totals.
 * Each seat of the crew keeps some of the people, and a sweep ends with one sum over all seats.
 */
export class Field {
  /** The total variance of all choices. */
  doubt = 0;
  readonly problem: Problem;
  readonly crew: Crew;
  private readonly rows: Row[];
  private readonly people: Row[][];
  private readonly team: TeamLimits;
  private readonly parameters: Parameters;
  private readonly multipliers: Multipliers[];
  private readonly largestWeight: number;
  private sweeps = 0;

  private constructor(problem: Problem, crew: Crew, rows: Row[], team: TeamLimits, parameters: Parameters) {
    this.problem = problem;
    this.crew = crew;
    this.rows = rows;
    this.people = [...Map.groupBy(rows, ({ employee }) => employee).values()];
    this.team = team;
    this.largestWeight = weightRange(problem).largest;
    this.multipliers = [team, ...rows].map(({ multipliers }) => multipliers);
    this.parameters = parameters;
  }

  /** Undefined if the sequences are too many. */
  static build(problem: Problem, crew: Crew, parameters: Parameters, detail: Detail = {}): Field | undefined {
    if (sum(ofForm(problem, 'rolling').map(({ windows }) => windows.length)) > MEMORY.meanFieldWindows)
      return undefined;
    const team = new TeamLimits(problem, parameters.meanField.hardPrice * weightRange(problem).largest);
    for (const tried of [detail, { ...detail, isPlain: true }]) {
      const rows = rowsOf(problem, team, crew, tried);
      if (summed(crew, Number(!rows))[0] === 0 && rows) return new Field(problem, crew, rows, team, parameters);
    }
    return undefined;
  }

  /** Begins anew at these costs by cell and duty. */
  reset(seed: number, costs = cellTables(this.problem).cost): void {
    const size = costs.length / this.problem.employees;
    [this.sweeps, this.team.pressure.fading] = [0, 1];
    this.team.multipliers.forget();
    for (const row of this.rows) {
      const own = costs.subarray(row.employee * size, (row.employee + 1) * size);
      row.reset(own, this.parameters.meanField.noise, new Random(seed + 7919 * row.employee));
    }
    for (const rows of this.people) for (const row of rows) row.presence = 1 / rows.length;
  }

  sweep({ temperature, pull = 0, renewal = 0, leeway = 0, boldness = 1 }: Sweep): void {
    const { crew } = this;
    const { multipliers: team, pressure } = this.team;
    const { multipliers: tuning, shortlists, meanField } = this.parameters;
    const stride = boldness * temperature;
    const stepping = (step: number, momentum: number, leeway: number): Stepping => {
      return {
        step: step * stride,
        fastest: tuning.fastest * stride,
        longestStep: tuning.longestStep,
        momentum,
        leeway,
      };
    };
    const ofRows = stepping(tuning.ownStep, tuning.ownMomentum, leeway);
    // Renewals are gathered on some sweeps, or at each one all threads would wait for whichever has one to make.
    const listing = {
      temperature,
      leastFlow: shortlists.leastFlow,
      isCold: temperature < shortlists.coldBelow * this.largestWeight,
      life: this.sweeps % shortlists.life === 0 ? shortlists.life / 2 : Infinity,
      drift: this.sweeps % shortlists.sweepsPerLook === 0 ? shortlists.drift : shortlists.mostDrift,
    };
    const gauges = this.sweeps++ % tuning.sweepsPerGauge === 0;
    const fading = pressure.fading * (1 - renewal);
    pressure.strength = meanField.pressure * pull;
    // The spare slot at the end carries the doubt.
    const spare = team.variances.length - 1;
    for (const row of this.rows) {
      row.sweep(listing, pull * pressure.fading, renewal / fading);
      if (gauges) {
        team.variances[spare] += row.vary();
        row.multipliers.gauge(tuning.leastVariance);
      }
      row.multipliers.adjust(ofRows);
    }
    if (gauges) {
      crew.sum(team.variances);
      this.doubt = team.variances[spare];
      pressure.gauge(team.variances);
      team.gauge(tuning.leastVariance);
    }
    crew.sum(team.means);
    pressure.remember(team.means, pull > 0 ? renewal : 1);
    team.adjust(stepping(tuning.step, tuning.momentum, 0));
    pressure.fading = fading;
    if (fading > LEAST_FADING) return;
    for (const row of this.rows) row.fade(fading);
    pressure.fading = 1;
  }

  /** About how much work a sweep takes each seat, found by trying. */
  workASweep(): number {
    const [before, sweeps] = [workDone(), this.parameters.shortlists.life >> 1];
    this.reset(0);
    for (let left = sweeps; left > 0; left--)
      this.sweep({ temperature: this.parameters.meanField.warmest * this.largestWeight, boldness: 0 });
    return summed(this.crew, workDone() - before)[0] / this.crew.size / sweeps;
  }

  /** The Lagrangian bound at the present prices, for the forms that it sees. Someone's cheaper rows count for more from then on. */
  bound(): number {
    const own = this.people.map((rows) => {
      const values = rows.map((row) => row.leastCost() - row.multipliers.refund());
      const [least, most] = [Math.min(...values), Math.max(...values)];
      const weights = rows.map(
        ({ presence }, i) =>
          presence * (1 - this.parameters.lagrangian.shift * ((values[i] - least) / (most - least) || 0)),
      );
      rows.forEach((row, i) => (row.presence = weights[i] / sum(weights)));
      return least;
    });
    return summed(this.crew, sum(own))[0] - this.team.multipliers.refund();
  }

  /** This seat's prices, for `boundBeyond`. */
  savePrices(): Float64Array[] {
    return this.multipliers.map((some) => some.save());
  }

  /** The bound where prices would be if they went on by so much of their way since `earlier`. They stay as they are. */
  boundBeyond(earlier: Float64Array[], factor: number): number {
    const now = this.savePrices();
    this.multipliers.forEach((some, i) => some.extrapolate(now[i], earlier[i], factor));
    const bound = this.bound();
    this.multipliers.forEach((some, i) => some.extrapolate(now[i], now[i], 0));
    return bound;
  }

  likeliest(pull: number): Grid {
    const { days } = this.problem.calendar;
    const grid = new Uint8Array(this.problem.employees * days);
    const { step, tries } = this.parameters.meanField.enforcing;
    for (const row of this.rows)
      grid.set(row.likeliest(pull * this.team.pressure.fading, step * pull, tries), row.employee * days);
    return pooled(this.crew, grid);
  }
}
