import { cellTables } from '../../../shared/constraints/cells.ts';
import { ofForm, weightRange, type GroupsForm, type Problem } from '../../../shared/constraints/forms.ts';
import type { Grid } from '../../../shared/plan/roster.ts';
import { RowGraph } from '../columns/row-graph.ts';
import type { Random } from '../random.ts';
import { Automaton } from '../search/automaton.ts';
import { sequenceGroups } from '../sequence-groups.ts';
import { RowChances } from './chances.ts';
import { limitsOf, type Limits } from './limits.ts';

const MOST_ARCS_A_GRAPH = 6e6;
/** The highest price of a must, and the first and last temperature, as multiples of the largest weight. */
const HARD_PRICE = 20;
const HOT = 0.3;
const COLD = 0.025;
const COOLING_SHARE = 0.2;
/** The last pull of each row towards its own habits, in temperatures. */
const PULL = 8;
const FASTEST_HABIT = 0.15;
/** How often habits are renewed over a whole settling. */
const RENEWALS = 35;
const NOISE = 0.1;

/**
 * Mean-field annealing. Each person has a chance of every row that keeps their sequences, and prices steer these
 * chances towards cover and totals. As each is drawn more and more to their own likeliest duties, a roster emerges.
 */
export class MeanField {
  private readonly problem: Problem;
  private readonly rows: RowChances[];
  private readonly limits: Limits;
  private readonly habits: Float32Array;
  private readonly teamPrices: Float64Array;
  private readonly prices: Float64Array;
  private readonly crowd: Float64Array;

  private constructor(problem: Problem, rows: RowChances[], limits: Limits) {
    const { days, duties } = problem.calendar;
    this.problem = problem;
    this.rows = rows;
    this.limits = limits;
    this.habits = new Float32Array(problem.employees * days * duties);
    this.teamPrices = new Float64Array(2 * days * duties);
    this.prices = this.teamPrices.slice();
    this.crowd = this.teamPrices.slice();
  }

  /** Undefined if the sequences are too many. */
  static build(problem: Problem): MeanField | undefined {
    const { days, duties } = problem.calendar;
    const { allowed } = cellTables(problem);
    const counts = ofForm(problem, 'groups').filter(({ weight }) => weight > 0);
    const isMarked = (form: GroupsForm): boolean => form.duties.join() === counts[0].duties.join();
    const marked = counts[0] && { ...counts[0], groups: counts.filter(isMarked).flatMap(({ groups }) => groups) };
    const rows: RowChances[] = [];
    for (const { employees, sequences } of sequenceGroups(problem)) {
      const automaton = new Automaton(sequences, days, duties);
      const open = Uint8Array.from({ length: days * duties }, (_, at) =>
        Number(employees.some((employee) => allowed[employee * days * duties + at])),
      );
      const graph = RowGraph.marking(automaton, marked, open, duties, MOST_ARCS_A_GRAPH);
      if (!graph) return undefined;
      const chances = new RowChances(graph, 2 * duties);
      for (const employee of employees) rows[employee] = chances;
    }
    return new MeanField(problem, rows, limitsOf(problem, isMarked, HARD_PRICE * weightRange(problem).largest));
  }

  /** `progress` says after each sweep how far the settling should be, from 0 to 1. */
  settle(random: Random, progress: (sweeps: number) => number): Grid {
    const { largest } = weightRange(this.problem);
    for (let at = 0; at < this.habits.length; at++) this.habits[at] = NOISE * random.next();
    for (let sweeps = 0, done = 0; done < 1; done = progress(++sweeps)) {
      const temperature = largest * HOT * (COLD / HOT) ** Math.min(1, done / COOLING_SHARE);
      const pull = PULL * Math.max(0, (done - COOLING_SHARE) / (1 - COOLING_SHARE));
      this.sweep(temperature, pull * temperature, pull > 0 ? Math.min(FASTEST_HABIT, (RENEWALS * done) / sweeps) : 0);
    }
    return this.likeliest(largest * COLD * PULL);
  }

  private sweep(temperature: number, pull: number, renewal: number): void {
    const { habits, prices, teamPrices, crowd, limits } = this;
    const { days, duties } = this.problem.calendar;
    const [chances, variances, heads, spread] = [0, 1, 2, 3].map(() => new Float64Array(prices.length));
    teamPrices.fill(0);
    for (const limit of limits.team) limit.addTo(teamPrices, crowd);
    for (const [employee, row] of this.rows.entries()) {
      this.price(employee, pull);
      if (!row.find(prices, temperature, chances)) continue;
      for (let at = 0; at < chances.length; at++) {
        const variance = chances[at] * (1 - chances[at]);
        heads[at] += chances[at];
        spread[at] += variance;
        // Limits that overlap, such as rolling windows, would together overshoot.
        variances[at] = variance * Math.max(1, crowd[at]);
      }
      for (const limit of limits.rows[employee]) limit.adjust(chances, variances, temperature);
      for (let day = 0, cell = employee * days * duties; day < days; day++)
        for (let at = 2 * day * duties, end = at + duties; at < end; at++, cell++)
          habits[cell] += renewal * (chances[at] + chances[at + duties] - habits[cell]);
    }
    for (const limit of limits.team) limit.adjust(heads, spread, temperature);
  }

  private price(employee: number, pull: number): void {
    const { prices, teamPrices, habits } = this;
    const { days, duties } = this.problem.calendar;
    const { allowed, cost } = cellTables(this.problem);
    for (let day = 0, cell = employee * days * duties; day < days; day++)
      for (let at = 2 * day * duties, end = at + duties; at < end; at++, cell++)
        prices[at] = prices[at + duties] = allowed[cell] ? cost[cell] + teamPrices[at] - pull * habits[cell] : Infinity;
    this.crowd.fill(0);
    for (const limit of this.limits.rows[employee]) limit.addTo(prices, this.crowd);
  }

  private likeliest(pull: number): Grid {
    const { days, duties } = this.problem.calendar;
    const grid = new Uint8Array(this.rows.length * days);
    for (const [employee, { graph }] of this.rows.entries()) {
      this.price(employee, pull);
      graph.cheapest(this.prices, grid.subarray(employee * days, (employee + 1) * days));
    }
    return grid.map((label) => label % duties);
  }
}
