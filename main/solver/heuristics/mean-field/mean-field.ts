import { cellTables } from '../../../../shared/constraints/cells.ts';
import { ofForm, weightRange, type GroupsForm, type Problem } from '../../../../shared/constraints/forms.ts';
import type { Grid } from '../../../../shared/constraints/grid.ts';
import { clamp, sum } from '../../../../shared/numbers.ts';
import { PARAMETERS } from '../../core/parameters.ts';
import type { Random } from '../../core/random.ts';
import { rowAutomata, type RowAutomata } from '../../core/row-automata.ts';
import { RowGraph } from '../../core/row-graph.ts';
import { openToAny } from '../../core/row-graphs.ts';
import { choicesOf, flatten, type Choices } from './arcs.ts';
import { limitsOf, type Limits } from './limits.ts';
import { RowMarginals } from './marginals.ts';
import { refundOf, type Limit } from './multipliers.ts';
import { PullSchedule } from './pull-schedule.ts';
import { Shortlist } from './shortlist.ts';
import { temperaturesOf } from './temperatures.ts';

const TUNING = PARAMETERS.meanField;

interface Annealing {
  dips?: boolean;
  /** Over a year, a person's many overlapping totals swing together, and old prices that cancel each other never fade. */
  isCalm?: boolean;
  /** In place of the cells' own. */
  cost?: Float64Array;
  /** Rows flip to the very end, so of some late rosters the one is taken that this rates lowest. */
  rate?: (grid: Grid) => number;
}

interface Sweep {
  temperature: number;
  /** The reward for a remembered duty, and the share of the memory that is replaced. */
  pull?: number;
  renewal?: number;
  /** By how many duties a target may be missed. */
  leeway?: number;
  /** Multiplies the steps of prices. */
  boldness?: number;
  rowMomentum?: number;
}

interface Row {
  graph: RowGraph;
  finder: RowMarginals;
  choices: Choices;
  shortlist: Shortlist;
}

/**
 * Mean-field annealing. Each person has a probability of every row that keeps their sequences, and prices steer these
 * marginals towards cover and totals. As each is drawn more and more to their own likeliest duties, a roster emerges.
 */
export class MeanField {
  private readonly problem: Problem;
  private readonly rows: Row[];
  private readonly limits: Limits;
  private readonly plain: Int32Array;
  private readonly memory: Float32Array;
  private readonly teamPrices: Float64Array;
  private readonly prices: Float64Array;
  private readonly crowd: Float64Array;
  private readonly marginals: Float64Array;
  private readonly variances: Float64Array;
  private readonly heads: Float64Array;
  private readonly spread: Float64Array;
  private cost: Float64Array;

  private constructor(problem: Problem, rows: Row[], isMarked: (form: GroupsForm) => boolean) {
    const { days, duties } = problem.calendar;
    const byChoice = (): Float64Array => new Float64Array(2 * days * duties);
    const isMade = new Uint8Array(2 * days * duties);
    for (const { choices } of rows) for (const choice of choices.at) isMade[choice] = 1;
    this.problem = problem;
    this.rows = rows;
    this.cost = cellTables(problem).cost;
    this.limits = limitsOf(problem, isMarked, isMade, TUNING.hardPrice * weightRange(problem).largest);
    this.plain = Int32Array.from(isMade, (_, at) => plainChoice(at, duties));
    this.memory = new Float32Array(problem.employees * days * duties);
    this.teamPrices = byChoice();
    this.prices = byChoice();
    this.crowd = byChoice();
    this.marginals = byChoice();
    this.variances = byChoice();
    this.heads = byChoice();
    this.spread = byChoice();
  }

  private get allLimits(): Limit[] {
    const { team, rows, groups } = this.limits;
    return [...team, ...rows.flat(), groups].flatMap(({ limits }) => limits);
  }

  /** Undefined if the sequences are too many. */
  static build(whole: Problem): MeanField | undefined {
    return MeanField.over(whole, rowAutomata(whole)) ?? MeanField.over(whole, rowAutomata(whole, false));
  }

  private static over(whole: Problem, { teams, chained }: RowAutomata): MeanField | undefined {
    const problem = {
      ...whole,
      constraints: chained.size ? whole.constraints.filter((form) => !chained.has(form)) : whole.constraints,
    };
    if (sum(ofForm(problem, 'rolling').map(({ windows }) => windows.length)) > PARAMETERS.memory.meanFieldWindows)
      return undefined;
    const { days, duties } = problem.calendar;
    const { allowed } = cellTables(problem);
    const counts = ofForm(problem, 'groups').filter(({ weight }) => weight > 0);
    const isMarked = (form: GroupsForm): boolean => form.duties.join() === counts[0].duties.join();
    const marked = counts[0] && { ...counts[0], groups: counts.filter(isMarked).flatMap(({ groups }) => groups) };
    const rows: Row[] = [];
    let arcsLeft = PARAMETERS.memory.meanFieldArcs;
    for (const { employees, automaton } of teams) {
      const open = openToAny(problem, employees);
      const graph = RowGraph.marking(automaton, marked, open, duties, PARAMETERS.memory.meanFieldArcsPerGraph);
      if (!graph || (arcsLeft -= sum(graph.arcs)) < 0) return undefined;
      const arcs = flatten(graph, 2 * duties);
      const finder = new RowMarginals(arcs);
      for (const employee of employees) {
        const choices = choicesOf(arcs, (at) => allowed[employee * days * duties + plainChoice(at, duties)] > 0);
        const shortlist = new Shortlist(days, PARAMETERS.memory.shortlistedArcs / problem.employees);
        rows[employee] = { graph, finder, choices, shortlist };
      }
    }
    return new MeanField(problem, rows, isMarked);
  }

  /** `progress` says after each sweep how far the annealing should be, from 0 to 1. */
  anneal(random: Random, progress: (sweeps: number) => number, annealing: Annealing = {}): Grid {
    const { dips = false, isCalm, cost, rate } = annealing;
    const rowMomentum = isCalm ? PARAMETERS.multipliers.calmMomentum : undefined;
    if (isCalm) this.forget();
    this.cost = cost ?? cellTables(this.problem).cost;
    const temperatureAt = temperaturesOf(this.problem, dips);
    for (let at = 0; at < this.memory.length; at++) this.memory[at] = TUNING.noise * random.next();
    const schedule = new PullSchedule();
    const grids: Grid[] = [];
    let pull = 0;
    let nextLook: number = TUNING.firstLook;
    for (let sweeps = 0, done = 0; done < 1; done = progress(++sweeps)) {
      const temperature = temperatureAt(done);
      pull = schedule.at((done - TUNING.pullFrom) / (1 - TUNING.pullFrom), sum(this.spread));
      const renewal = pull > 0 ? Math.min(TUNING.fastestRenewal, (TUNING.renewals * done) / sweeps) : 0;
      const leeway = TUNING.leeway * clamp((done - TUNING.leewayFrom) / TUNING.leewayOpening, 0, 1);
      this.sweep({ temperature, pull: pull * temperature, renewal, leeway, rowMomentum });
      if (!rate || done < nextLook) continue;
      grids.push(this.likeliest(pull * temperature));
      nextLook = done + Math.max(TUNING.lookEvery, (TUNING.leastSweepsPerLook * done) / sweeps);
    }
    grids.unshift(this.likeliest(temperatureAt(1) * Math.max(pull, TUNING.leastPull)));
    const ratings = grids.map((grid) => rate?.(grid) ?? 0);
    return grids[ratings.indexOf(Math.min(...ratings))];
  }

  /** The Lagrangian bound at the present prices, for the forms that it sees. */
  bound(): number {
    const { limits, teamPrices, prices } = this;
    const row = new Uint8Array(this.problem.calendar.days);
    teamPrices.fill(0);
    for (const multipliers of limits.team) multipliers.addTo(teamPrices, this.crowd);
    let bound = -refundOf(this.allLimits);
    for (const [employee, { graph, choices }] of this.rows.entries()) {
      prices.fill(Infinity);
      this.price(employee, choices, 0);
      bound += graph.cheapest(prices, row);
    }
    return bound;
  }

  sweep({ temperature, pull = 0, renewal = 0, leeway = 0, boldness = 1, rowMomentum }: Sweep): void {
    const ofTeam = { stride: boldness * temperature, leeway: 0, momentum: PARAMETERS.multipliers.momentum };
    const ofRows = { ...ofTeam, leeway, momentum: rowMomentum ?? ofTeam.momentum };
    const { teamPrices, heads, spread, limits } = this;
    for (const byChoice of [teamPrices, heads, spread]) byChoice.fill(0);
    for (const multipliers of limits.team) multipliers.addTo(teamPrices, this.crowd);
    for (const [employee, { finder, choices, shortlist }] of this.rows.entries()) {
      this.price(employee, choices, pull);
      if (finder.find(choices, this.prices, temperature, this.marginals, shortlist)) {
        this.learn(employee, choices, renewal);
        for (const own of limits.rows[employee]) own.adjust(this.marginals, this.variances, ofRows);
      }
      this.marginals.fill(0);
      this.variances.fill(0);
    }
    for (const multipliers of limits.team) multipliers.adjust(heads, spread, ofTeam);
    limits.groups.adjust(ofTeam);
  }

  private forget(): void {
    for (const limit of this.allLimits) limit.price = limit.velocity = 0;
    for (const { shortlist } of this.rows) shortlist.isKept = false;
  }

  /** Hands a row's marginals to its memory and the team's totals. */
  private learn(employee: number, { at: choices }: Choices, renewal: number): void {
    const { marginals, variances, heads, spread, crowd, plain } = this;
    const size = plain.length / 2;
    const memory = this.memory.subarray(employee * size, (employee + 1) * size);
    if (renewal > 0) for (let at = 0; at < size; at++) memory[at] *= 1 - renewal;
    for (let i = 0; i < choices.length; i++) {
      const at = choices[i];
      const variance = marginals[at] * (1 - marginals[at]);
      heads[at] += marginals[at];
      spread[at] += variance;
      // Limits that overlap, such as rolling windows, would together overshoot.
      variances[at] = crowd[at] > 1 ? variance * crowd[at] : variance;
      memory[plain[at]] += renewal * marginals[at];
    }
    this.limits.groups.count(employee, marginals);
  }

  private price(employee: number, { at: choices }: Choices, pull: number): void {
    const { prices, teamPrices, memory, plain, crowd, cost } = this;
    const first = (employee * plain.length) / 2;
    for (let i = 0; i < choices.length; i++) {
      const at = choices[i];
      const cell = first + plain[at];
      prices[at] = cost[cell] + teamPrices[at] - pull * memory[cell];
      crowd[at] = 0;
    }
    for (const multipliers of this.limits.rows[employee]) multipliers.addTo(prices, crowd);
    this.limits.groups.addTo(employee, prices);
  }

  private likeliest(pull: number): Grid {
    const { days, duties } = this.problem.calendar;
    const grid = new Uint8Array(this.rows.length * days);
    for (const [employee, { graph, choices }] of this.rows.entries()) {
      this.prices.fill(Infinity);
      this.price(employee, choices, pull);
      graph.cheapest(this.prices, grid.subarray(employee * days, (employee + 1) * days));
    }
    return grid.map((label) => label % duties);
  }
}

/** The place of a choice among a row's days and duties, where a marked duty is the plain one. */
function plainChoice(choice: number, duties: number): number {
  return Math.floor(choice / (2 * duties)) * duties + (choice % duties);
}
