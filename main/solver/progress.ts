import type { CompiledPlan } from '../../shared/compile.ts';
import type { Conflict } from '../../shared/conflict.ts';
import { compareStandings, isComplete, score, type Score } from '../../shared/constraints/score.ts';
import { message, type Message } from '../../shared/messages/message.ts';
import { toRoster, type Grid } from '../../shared/plan/roster.ts';
import { openShiftsOf } from '../../shared/report/breaches.ts';
import { findShortfalls } from '../../shared/report/shortfalls.ts';
import { gapOf, type Outcome, type Phase, type Role, type Status, type Trace } from '../../shared/run.ts';
import type { Report } from './protocol.ts';
import { countingBound } from './whole-numbers.ts';

/** The log names at most one gain of each kind in this time; the plot has them all. */
const SECONDS_BETWEEN_LINES = 1;
const MOST_SHORTFALLS = 20;

/** What a run knows so far. No roster gets in without being scored afresh by the plain scorer. */
export class Progress {
  readonly trace: Trace = { log: [], points: [], phases: [] };
  grid: Grid;
  score: Score;
  private impossible: boolean;
  private readonly shortfalls: Conflict[];
  private clashes: Conflict[] = [];
  private goal?: Extract<Report, { type: 'goal' }>;
  readonly problem: CompiledPlan;
  private readonly wantedGap: number;
  private readonly startedAt: number;
  private readonly loggedAt = new Map<string, number>();
  private bound: number;

  constructor(problem: CompiledPlan, wantedGap: number, startedAt: number, start?: Grid) {
    this.problem = problem;
    this.wantedGap = wantedGap;
    this.startedAt = startedAt;
    this.grid = start ?? new Uint8Array(problem.employees * problem.calendar.days);
    this.score = score(problem, this.grid);
    this.bound = countingBound(problem);
    this.shortfalls = findShortfalls(problem);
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
    else if (report.type === 'bound') this.raiseBound(report.bound);
    else if (report.type === 'impossible') this.impossible = true;
    else if (report.type === 'conflicts') this.clashes = report.conflicts;
    else if (report.type === 'goal') this.goal = report;
    else if (report.type === 'failed') this.log(message('log.crashed', { detail: report.detail }));
    return report.type === 'roster' && this.offer(report.grid);
  }

  reasonToEnd(): Message | undefined {
    const { status, gap, goal, score } = this;
    if (status === 'optimal') return message('log.end.optimal');
    if (status === 'within-gap') return message('log.end.gap', { gap: { percent: gap ?? 0 } });
    return goal && compareStandings(score, goal) <= 0 ? message('log.end.exhausted') : undefined;
  }

  private offer(grid: Grid): boolean {
    const scored = score(this.problem, grid);
    if (compareStandings(scored, this.score) >= 0) return false;
    const { objective, open, broken } = scored;
    if (!isComplete(scored)) this.logSparingly(message('log.partial', { open, broken }));
    else if (isComplete(this.score)) this.logSparingly(message('log.better', { objective }));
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
    };
  }

  /** A day that counting explains keeps that plainer sentence, with the fixes that were tried for it. */
  private conflicts(): Conflict[] {
    const { shortfalls, clashes } = this;
    const alike = (a: Conflict, b: Conflict): boolean => a.from === b.from && a.to === b.to;
    const counted = shortfalls
      .slice(0, MOST_SHORTFALLS)
      .map((shortfall) => ({ ...shortfall, fixes: clashes.find((clash) => alike(clash, shortfall))?.fixes }));
    const all = [...counted, ...clashes.filter((clash) => !counted.some((shortfall) => alike(clash, shortfall)))];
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
