import { compile, type CompiledPlan } from '../../shared/compile.ts';
import type { Conflict } from '../../shared/conflict.ts';
import {
  compareStandings,
  isComplete,
  isHard,
  score,
  type Breach,
  type Score,
} from '../../shared/constraints/score.ts';
import { message, type Message } from '../../shared/messages/message.ts';
import { toRoster, type Grid } from '../../shared/plan/roster.ts';
import { describeBreach, openShiftsOf } from '../../shared/report/breaches.ts';
import { findShortfalls } from '../../shared/report/shortfalls.ts';
import { gapOf, type Outcome, type Phase, type Role, type Status, type Trace } from '../../shared/run.ts';
import type { Report } from './protocol.ts';
import { countingBound } from './whole-numbers.ts';
import { excusePins } from '../../shared/constraints/excuse.ts';
import { OFF } from '../../shared/plan/calendar.ts';
import { followersOf, patternGrid, withStarts, type PatternStarts } from '../../shared/plan/patterns.ts';
import { pinsOf } from '../../shared/plan/stretches.ts';
import { mergeConflicts } from './explain/merge.ts';

/** The log names at most one gain of each kind in this time; the plot has them all. */
const SECONDS_BETWEEN_LINES = 1;
const MOST_EXCUSED = 20;

/** What a run knows so far. No roster gets in without being scored afresh by the plain scorer. */
export class Progress {
  readonly trace: Trace = { log: [], points: [], phases: [] };
  /** As the plan states it. The run's own standing is judged with the pins excused. */
  problem: CompiledPlan;
  grid: Grid;
  score: Score;
  private judged: CompiledPlan;
  private impossible: boolean;
  private readonly shortfalls: Conflict[];
  private clashes: Conflict[] = [];
  private goal?: Extract<Report, { type: 'goal' }>;
  private patternStarts?: PatternStarts;
  private readonly wantedGap: number;
  private readonly startedAt: number;
  private readonly loggedAt = new Map<string, number>();
  private bound: number;

  constructor(problem: CompiledPlan, wantedGap: number, startedAt: number, start?: Grid) {
    this.problem = problem;
    this.judged = excusePins(problem);
    this.wantedGap = wantedGap;
    this.startedAt = startedAt;
    this.grid = start ?? Uint8Array.from(pinsOf(problem.context.plan), (duty) => Math.max(OFF, duty));
    this.score = score(this.judged, this.grid);
    this.bound = countingBound(this.judged);
    this.shortfalls = findShortfalls(this.judged);
    this.impossible = this.shortfalls.length > 0;
    this.log(message('log.start', { people: problem.employees, days: problem.calendar.days }));
    if (start) this.log(message('log.continued'));
    this.plot();
  }

  get seconds(): number {
    return (Date.now() - this.startedAt) / 1000;
  }

  get gap(): number | null {
    return isComplete(this.score) ? gapOf(this.score.objective, this.bound) : null;
  }

  get status(): Status {
    const { gap } = this;
    if (gap === null) return this.impossible ? 'impossible' : 'incomplete';
    return gap === 0 ? 'optimal' : gap <= this.wantedGap ? 'within-gap' : 'feasible';
  }

  /** Whether the report brought a new best roster. */
  take(role: Role, report: Report): boolean {
    if (report.type === 'phase') this.enter(role, report.phase);
    else if (report.type === 'period') this.enterPeriod(role, report);
    else if (report.type === 'starts') this.fixStarts(report.starts);
    else if (report.type === 'bound') this.raiseBound(report.bound);
    else if (report.type === 'impossible') this.impossible = true;
    else if (report.type === 'conflicts') this.clashes = report.conflicts;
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
    if (isComplete(scored)) [this.grid, this.score] = [grid, scored];
    return isComplete(scored);
  }

  /** Scores before and after differ by the deviation from the patterns, so the plot starts afresh. */
  private fixStarts(starts: PatternStarts): void {
    this.patternStarts = starts;
    this.problem = compile(withStarts(this.problem.context.plan, starts));
    this.judged = excusePins(this.problem);
    this.score = score(this.judged, this.grid);
    this.bound = countingBound(this.judged);
    this.trace.points.length = 0;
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

  private raiseBound(bound: number): void {
    if (gapOf(bound, this.bound) === 0) return;
    this.bound = bound;
    this.logSparingly(message('log.bound', { bound }));
    this.plot();
  }

  private enter(role: Role, phase: Phase): void {
    if (this.trace.phases.some((entered) => entered.phase === phase)) return;
    this.trace.phases.push({ seconds: this.seconds, role, phase });
    this.log(message(`log.phase.${phase}`));
  }

  log(text: Message): void {
    this.trace.log.push({ seconds: this.seconds, text });
  }

  outcome(): Outcome {
    const { status, gap, seconds } = this;

    return {
      status,
      objective: this.score.objective,
      bound: this.provenBound(),
      gap,
      seconds,
      roster: toRoster(this.problem.context.plan, this.grid),
      openShifts: openShiftsOf(this.problem, this.score),
      conflicts: gap === null ? this.conflicts() : [],
      excused: this.excused(),
      patternStarts: this.patternStarts,
    };
  }

  private excused(): Message[] | undefined {
    if (this.judged === this.problem) return undefined;
    const key = ({ constraint, employees, from, to }: Breach): string =>
      JSON.stringify([constraint.source, employees, from, to]);
    const own = new Set(this.score.breaches.filter(isHard).map(key));
    const breaches = score(this.problem, this.grid).breaches.filter(
      (breach) => isHard(breach) && !own.has(key(breach)),
    );
    return breaches.slice(0, MOST_EXCUSED).map((breach) => describeBreach(this.problem, this.grid, breach));
  }

  private conflicts(): Conflict[] {
    const all = mergeConflicts(this.shortfalls, this.clashes);
    return all.length > 0 ? all : [{ text: message(this.impossible ? 'conflict.proved' : 'conflict.unfinished') }];
  }

  /** The solver's rounding may put its bound a hair above a roster that attains it. */
  private provenBound(): number | null {
    if (isComplete(this.score)) return this.gap === 0 ? this.score.objective : this.bound;
    return this.impossible ? null : this.bound;
  }

  private plot(): void {
    const objective = isComplete(this.score) ? this.score.objective : null;
    this.trace.points.push({ seconds: this.seconds, objective, bound: this.provenBound() });
  }

  private logSparingly(text: Message): void {
    if (this.seconds - (this.loggedAt.get(text.key) ?? -Infinity) < SECONDS_BETWEEN_LINES) return;
    this.loggedAt.set(text.key, this.seconds);
    this.log(text);
  }
}
