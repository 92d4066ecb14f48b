import { isDeepStrictEqual } from 'node:util';
import { excusePins } from '../../../shared/constraints/excuse.ts';
import { OFF, type Grid } from '../../../shared/constraints/grid.ts';
import {
  compareStandings,
  isComplete,
  isHard,
  score,
  type Breach,
  type Score,
} from '../../../shared/constraints/score.ts';
import { gapOf, type Phase, type Role } from '../../../shared/constraints/solving.ts';
import { message, type Message } from '../../../shared/messages/message.ts';
import {
  closestStarts,
  followersOf,
  hasOpenStarts,
  patternGrid,
  patternWeight,
  withStarts,
  type PatternStarts,
} from '../../../shared/plan/duties/patterns.ts';
import { toLines } from '../../../shared/plan/duties/roster.ts';
import { pinsOf } from '../../../shared/plan/duties/stretches.ts';
import type { Plan } from '../../../shared/plan/format/schema.ts';
import type { Outcome, Status, Trace } from '../../../shared/report/run.ts';
import { describeBreach } from '../../../shared/report/verdict/breaches.ts';
import { mergeConflicts, type Conflict } from '../../../shared/report/verdict/conflict.ts';
import { openShiftsOf } from '../../../shared/report/verdict/open-time.ts';
import { withoutLifted } from '../../../shared/report/verdict/provisos.ts';
import { findShortfalls } from '../../../shared/report/verdict/shortfalls.ts';
import { compile, type CompiledPlan } from '../../../shared/rules/compile.ts';
import { countingBound } from '../../solver/bounds/counting.ts';
import { keepsBoundsOf, type EarlierRun } from './earlier-run.ts';
import { KnownBounds } from './known-bounds.ts';
import type { Report } from './protocol.ts';
import { RunLog } from './run-log.ts';

const MOST_EXCUSED = 20;

/** What a run knows so far. No roster gets in without being scored afresh by the plain scorer. */
export class Progress {
  readonly trace: Trace = { log: [], points: [], phases: [] };
  /** Each bound as a worker reported it, before any check. */
  readonly reportedBounds: number[] = [];
  /** As the plan states it. The run's own standing is judged with the pins excused. */
  problem: CompiledPlan;
  grid: Grid;
  score: Score;
  effort = 0;
  private judged: CompiledPlan;
  private impossible: boolean;
  private readonly shortfalls: Conflict[];
  private clashes: Conflict[] = [];
  private goal?: Extract<Report, { type: 'goal' }>;
  private patternStarts?: PatternStarts;
  private readonly wantedGap: number;
  private readonly startedAt: number;
  private readonly lines = new RunLog(this.trace.log);
  /** For the problem as it is being solved, and for every choice of pattern starts. Without open starts they are one. */
  private bounds = new KnownBounds();
  private readonly overAllStarts = this.bounds;
  private readonly stated: Plan;
  private readonly earlier?: EarlierRun;

  constructor(problem: CompiledPlan, wantedGap: number, startedAt: number, start?: Grid, earlier?: EarlierRun) {
    const { plan } = problem.context;
    this.stated = plan;
    this.problem = problem;
    this.judged = excusePins(problem);
    this.wantedGap = wantedGap;
    this.startedAt = startedAt;
    this.grid = start ?? Uint8Array.from(pinsOf(plan), (duty) => Math.max(OFF, duty));
    this.score = score(this.judged, this.grid);
    this.shortfalls = findShortfalls(this.judged);
    this.impossible = this.shortfalls.length > 0;
    this.log(message('log.start', { people: problem.employees, days: problem.calendar.days }));
    if (start) this.log(message('log.continued'));
    // Open starts cost nothing here, so this bound holds for all of them.
    this.overAllStarts.add(countingBound(this.judged));
    if (start && earlier && keepsBoundsOf(earlier.plan, problem, start)) this.earlier = earlier;
    this.overAllStarts.add(this.earlier?.bound ?? 0);
    if (hasOpenStarts(plan) && isComplete(this.score)) this.fixStarts(closestStarts(problem.context, this.grid));
    else this.plot();
  }

  get hasStarts(): boolean {
    return !!this.patternStarts;
  }

  /** Whether the roster is close enough to the best for its pattern starts, while other starts may still beat it. */
  get isDoneWithStarts(): boolean {
    return this.hasStarts && isComplete(this.score) && gapOf(this.score.objective, this.bounds.best) <= this.wantedGap;
  }

  get seconds(): number {
    return (Date.now() - this.startedAt) / 1000;
  }

  get gap(): number | null {
    return isComplete(this.score) ? gapOf(this.score.objective, this.overAllStarts.best) : null;
  }

  get status(): Status {
    const { gap } = this;
    if (gap === null) return this.impossible ? 'impossible' : 'incomplete';
    return gap === 0 ? 'optimal' : gap <= this.wantedGap ? 'within-gap' : 'feasible';
  }

  /** Whether the report brought a new best roster. */
  take(report: Report): boolean {
    if (report.type === 'phase') this.enter(report.role ?? 'exact', report.phase);
    else if (report.type === 'period') this.enterPeriod(report.role ?? 'search', report);
    else if (report.type === 'starts') this.fixStarts(report.starts);
    else if (report.type === 'otherStarts') this.offerStarts(report.starts, report.grid);
    else if (report.type === 'bound') this.raiseBound(report.bound, this.bounds);
    else if (report.type === 'widerBound') this.raiseBound(report.bound, this.overAllStarts);
    else if (report.type === 'impossible') this.impossible = true;
    else if (report.type === 'conflicts') this.clashes = report.conflicts;
    else if (report.type === 'effort') this.noteEffort(report.effort);
    else if (report.type === 'goal') this.goal = report;
    else if (report.type === 'failed') this.log(message('log.crashed', { detail: report.detail }));
    return report.type === 'roster' && this.offer(report.grid, report.partial);
  }

  reasonToEnd(): Message | undefined {
    const { status, gap, goal, score } = this;
    if (status === 'optimal') return message('log.end.optimal');
    if (status === 'within-gap') return message('log.end.gap', { gap: { percent: gap ?? 0 } });
    return goal && compareStandings(score, goal) <= 0 ? message('log.end.exhausted') : undefined;
  }

  /** With the slider fully at "pattern", a pattern that is complete as it stands is the roster. */
  keepsPattern(): boolean {
    const { context } = this.problem;
    if (context.plan.weights.wishShare > 0 || followersOf(context.plan).length === 0) return false;
    const grid = patternGrid(context);
    const scored = score(this.judged, grid);
    if (!isComplete(scored)) return false;
    [this.grid, this.score] = [grid, scored];
    this.plot();
    return true;
  }

  /** Scores before and after differ by the deviation from the patterns, so the plot starts afresh. */
  private fixStarts(starts: PatternStarts): void {
    this.trace.points.length = 0;
    this.adoptStarts(starts, compile(withStarts(this.stated, starts)), this.grid);
  }

  private offerStarts(starts: PatternStarts, grid: Grid): void {
    const problem = compile(withStarts(this.stated, starts));
    if (compareStandings(score(excusePins(problem), grid), this.score) >= 0) return;
    this.adoptStarts(starts, problem, grid);
    this.logSparingly(message('log.better', { objective: this.score.objective }));
  }

  private adoptStarts(starts: PatternStarts, problem: CompiledPlan, grid: Grid): void {
    this.patternStarts = starts;
    this.problem = problem;
    this.judged = excusePins(problem);
    [this.grid, this.score] = [grid, score(this.judged, grid)];
    // Where deviation costs nothing, all starts are alike.
    if (patternWeight(this.stated) > 0) this.bounds = new KnownBounds();
    this.bounds.add(countingBound(this.judged));
    if (isDeepStrictEqual(starts, this.earlier?.patternStarts)) this.bounds.add(this.earlier?.forStarts?.bound ?? 0);
    this.plot();
  }

  private enterPeriod(role: Role, { number, count, from, to }: Extract<Report, { type: 'period' }>): void {
    const { dates } = this.problem.calendar;
    this.trace.phases.push({ seconds: this.seconds, role, phase: 'period', period: number });
    this.log(message('log.phase.period', { number, total: count, when: { date: dates[from], to: dates[to] } }));
  }

  private offer(grid: Grid, partial?: boolean): boolean {
    const scored = score(this.judged, grid);
    // Where planning has got to, a run is cut off; that must not hide the periods before it.
    const fillsIn = partial && scored.open < this.score.open;
    if (!fillsIn && compareStandings(scored, this.score) >= 0) return false;
    const { objective, open, broken } = scored;
    if (!isComplete(scored)) {
      if (!partial) this.logSparingly(message('log.partial', { open, broken }));
    } else if (isComplete(this.score)) this.logSparingly(message('log.better', { objective }));
    else this.log(message('log.firstRoster', { objective }));
    [this.grid, this.score] = [grid, scored];
    if (isComplete(scored)) this.plot();
    return true;
  }

  private raiseBound(bound: number, bounds: KnownBounds): void {
    this.reportedBounds.push(bound);
    if (!bounds.add(bound)) return;
    this.plot();
    const wider = this.bounds === bounds ? 'log.bound' : 'log.boundForAllStarts';
    if (bounds.best === bound)
      this.logSparingly(message(bounds === this.overAllStarts ? wider : 'log.boundForStarts', { bound }));
  }

  private dropFalseBounds(): void {
    const { objective } = this.score;
    for (const bounds of isComplete(this.score) ? [this.bounds, this.overAllStarts] : []) {
      for (const bound of bounds.refute(objective)) {
        this.log(message('log.falseBound', { bound, objective }));
        for (const point of this.trace.points) if (point.bound === bound) point.bound = null;
      }
    }
  }

  /** Phases recur. The chart shows each turn, and the log names only the first. */
  private enter(role: Role, phase: Phase): void {
    const { phases } = this.trace;
    if (phases.findLast((entered) => entered.role === role)?.phase === phase) return;
    if (!phases.some((entered) => entered.phase === phase)) this.log(message(`log.phase.${phase}`));
    phases.push({ seconds: this.seconds, role, phase });
  }

  log(text: Message): void {
    this.lines.add(this.seconds, text);
  }

  outcome(): Outcome {
    const { status, gap, seconds } = this;

    return {
      status,
      objective: this.score.objective,
      bound: this.provenBound(this.overAllStarts),
      gap,
      forStarts: this.forStarts(),
      seconds,
      ...toLines(this.problem.context.plan, this.grid),
      openShifts: openShiftsOf(this.problem, this.score, this.grid),
      conflicts: gap === null ? this.conflicts() : [],
      excused: this.excused(),
      patternStarts: this.patternStarts,
    };
  }

  private forStarts(): Outcome['forStarts'] {
    const bound = this.provenBound(this.bounds) ?? 0;
    const saysMore = isComplete(this.score) && bound > (this.provenBound(this.overAllStarts) ?? 0);
    return saysMore ? { bound, gap: gapOf(this.score.objective, bound) } : undefined;
  }

  private excused(): Message[] | undefined {
    if (this.judged === this.problem) return undefined;
    const key = ({ constraint, employees, from, to }: Breach): string =>
      JSON.stringify([constraint.source, employees, from, to]);
    const own = new Set(this.score.breaches.filter(isHard).map(key));
    const breaches = score(this.problem, this.grid).breaches.filter(
      (breach) => isHard(breach) && !own.has(key(breach)),
    );
    return withoutLifted(this.problem.context, this.grid, breaches)
      .slice(0, MOST_EXCUSED)
      .map((breach) => describeBreach(this.problem, this.grid, breach));
  }

  private conflicts(): Conflict[] {
    const all = mergeConflicts(this.shortfalls, this.clashes);
    return all.length > 0 ? all : [{ text: message(this.impossible ? 'conflict.proved' : 'conflict.unfinished') }];
  }

  /** The solver's rounding may put its bound a hair above a roster that attains it. */
  private provenBound({ best }: KnownBounds): number | null {
    if (isComplete(this.score)) return gapOf(this.score.objective, best) === 0 ? this.score.objective : best;
    return this.impossible ? null : best;
  }

  /** A stall is counted from the first point that has any effort. */
  private noteEffort(effort: number): void {
    const isFirst = this.effort === 0;
    this.effort = effort;
    if (isFirst) this.plot();
  }

  /** Due after each change of roster or bound. */
  private plot(): void {
    this.dropFalseBounds();
    const objective = isComplete(this.score) ? this.score.objective : null;
    this.trace.points.push({
      seconds: this.seconds,
      effort: this.effort,
      objective,
      bound: this.provenBound(this.overAllStarts),
    });
  }

  private logSparingly(text: Message): void {
    this.lines.addGain(this.seconds, text);
  }
}
