import { cellTables } from '../../../shared/constraints/cells.ts';
import type { Problem } from '../../../shared/constraints/forms.ts';
import type { Grid } from '../../../shared/constraints/grid.ts';
import { compareStandings } from '../../../shared/constraints/score.ts';
import { gapOf, type Phase, type Role } from '../../../shared/constraints/solving.ts';
import type { Channel } from '../core/channel.ts';
import { ALONE, gathered, type Crew } from '../core/crew.ts';
import { PARAMETERS, type Parameters } from '../core/parameters.ts';
import { Portfolio } from '../core/portfolio.ts';
import { Random } from '../core/random.ts';
import { hasRulesOnRuns } from '../core/row-graphs.ts';
import { bestOfAll } from '../core/solution.ts';
import { scoreStep } from '../core/whole-numbers.ts';
import { workDone } from '../core/work.ts';
import { LocalSearch } from '../heuristics/annealing/local-search.ts';
import type { Alternatives } from '../heuristics/mean-field/rows.ts';
import type { CellColumns } from '../milp/cell-columns.ts';
import type { RunOutcome } from '../milp/highs.ts';
import { entriesOf, fitsMemory } from '../milp/model-size.ts';
import { buildModel } from '../milp/model.ts';
import { MilpSession } from '../milp/session.ts';

/** Parts of the method that can be switched off, so that the benchmark can measure what each is worth. */
export const PARTS = [
  'search',
  'scatter',
  'first-order',
  'relax-and-fix',
  'tightening',
  'horizon',
  'mean-field',
  'guided',
  'tallies',
  'lagrangian',
  'columns',
  'windows',
  // It names no part any more, and is taken so that earlier scripts still run.
  're-deals',
] as const;
export type MethodPart = (typeof PARTS)[number];

export interface Settings {
  method: 'hybrid' | 'milp';
  gap: number;
  periodWeeks: number;
  seed: number;
  without?: MethodPart[];
  parameters?: Parameters;
}

/** One thread's place in a run. */
export interface Seat {
  role: Role;
  channel: Channel;
  crew?: Crew;
  /** A roster to continue from. */
  start?: Grid;
  /** A roster to begin with if there is none, such as the company's pattern. */
  guide?: Grid;
  /** Other problems that differ from this one in the costs of cells, and are to be bounded too. */
  alternatives?: Alternatives;
}

/** What the steps of one thread share: the best roster and bound, the model, and the operators that take turns. */
export class Run {
  verdict: RunOutcome['status'] = 'unfinished';
  bound = 0;
  /** How much of each choice column generation's solution takes. */
  shares?: Float64Array;
  /** Whether there are rules on runs or weekends. */
  readonly hasRuns: boolean;
  readonly hasModel: boolean;
  readonly problem: Problem;
  readonly settings: Settings;
  readonly parameters: Parameters;
  readonly seat: Seat;
  readonly channel: Channel;
  readonly crew: Crew;
  readonly session: MilpSession;
  /** This thread's dice, and those that fall alike for all. */
  readonly random: Random;
  readonly common: Random;
  /** What it does by itself, and what all do together. */
  readonly ownTurns: Portfolio;
  readonly crewTurns: Portfolio;
  private readonly isWhole: boolean;
  private model?: CellColumns;
  private search?: LocalSearch;

  constructor(problem: Problem, settings: Settings, seat: Seat) {
    this.problem = problem;
    this.settings = settings;
    this.parameters = settings.parameters ?? PARAMETERS;
    this.seat = seat;
    this.crew = seat.crew ?? ALONE;
    this.channel = channelAt(this.crew, seat.channel);
    this.session = new MilpSession(problem, this.channel, settings.seed, this.parameters);
    this.random = new Random(settings.seed ^ (this.crew.seat << 20));
    this.common = new Random(~settings.seed);
    this.ownTurns = new Portfolio(ALONE, this.parameters.portfolio);
    this.crewTurns = new Portfolio(this.crew, this.parameters.portfolio);
    this.hasRuns = hasRulesOnRuns(problem);
    this.hasModel = fitsMemory(problem);
    this.isWhole = scoreStep(problem) === 1;
    const { allowed, bans } = cellTables(problem);
    if (seat.role === 'exact' && allowed.some((isAllowed, choice) => isAllowed && bans[choice]))
      this.verdict = 'infeasible';
    if (seat.start) this.session.consider(seat.start);
  }

  /** Built when first needed, since many plans never need it. */
  get cells(): CellColumns {
    this.model ??= buildModel(this.problem, { rests: new Set() });
    if (this.model.program.contradictory) this.verdict = 'infeasible';
    return this.model;
  }

  get localSearch(): LocalSearch {
    return (this.search ??= new LocalSearch(this.session, this.random));
  }

  get suitsSimplex(): boolean {
    const most = this.parameters.exact.mostEntriesForSimplex;
    // The estimate is at most a few times too high.
    return entriesOf(this.problem) <= 3 * most && this.cells.program.entryColumns.length <= most;
  }

  get isDone(): boolean {
    const { complete } = this.session;
    const isCloseEnough = !!complete && gapOf(complete.objective, this.bound) <= this.settings.gap;
    return this.verdict !== 'unfinished' || this.channel.workLeft() <= 0 || isCloseEnough;
  }

  readonly onBound = (found: number): void => {
    const bound = this.isWhole ? Math.ceil(found - 1e-4) : found;
    if (bound > this.bound) this.channel.send({ type: 'bound', bound: (this.bound = bound) });
  };

  isOn(part: MethodPart): boolean {
    return !this.settings.without?.includes(part);
  }

  enter(phase: Phase): void {
    this.channel.send({ type: 'phase', phase });
  }

  tellEffort(): void {
    if (this.crew.seat === 0) this.channel.send({ type: 'effort', effort: workDone() });
  }

  /** It first takes in what other threads have found. */
  async isFinished(): Promise<boolean> {
    await this.session.catchUp();
    return this.isDone;
  }

  /** All seats take over the best roster, bound and verdict. Returns the least work that any has left, or 0 if the run is over. */
  meet(): number {
    const { session, crew } = this;
    const [own, best] = [session.best, bestOfAll(crew, session.best)];
    if (best && crew.isInStep && (!own || compareStandings(best, own) < 0))
      this.channel.send({ type: 'roster', grid: best.grid });
    session.best = best;
    const all = gathered(crew, {
      bound: this.bound,
      verdict: this.verdict,
      left: this.isDone ? 0 : this.channel.workLeft(),
    });
    this.onBound(Math.max(...all.map(({ bound }) => bound)));
    this.verdict = all.find(({ verdict }) => verdict !== 'unfinished')?.verdict ?? 'unfinished';
    return Math.min(...all.map(({ left }) => left));
  }
}

/** In step, only the first seat tells of rosters and bounds, so that they come in one order. */
function channelAt(crew: Crew, outer: Channel): Channel {
  const isMute = crew.isInStep && crew.seat > 0;
  return {
    send: (news) => (isMute && news.type !== 'phase' ? undefined : outer.send(news)),
    receive: () => (crew.isInStep ? Promise.resolve([]) : outer.receive()),
    secondsLeft: () => outer.secondsLeft(),
    workLeft: () => (crew.isCalledOff() ? 0 : outer.workLeft()),
  };
}
