import { isComplete, isHard, score } from '../../../shared/constraints/score.ts';
import { clamp, range } from '../../../shared/numbers.ts';
import type { Random } from '../random.ts';
import { freeing } from './domains.ts';
import type { MilpSession } from './session.ts';

/** A window should take about this long. It grows when it is solved sooner, and shrinks when it is not solved. */
const AIMED_SECONDS = 1;
const FIRST_CELLS = 160;
/** The power of a window's share of all cells that is its share of people: all people, a square, or all days. */
const SHAPES = [0, 0.5, 1];

/** Improves the best roster by freeing some days of some people and solving just those exactly. */
export class Windows {
  private readonly session: MilpSession;
  private readonly random: Random;
  private readonly cells = SHAPES.map(() => FIRST_CELLS);

  constructor(session: MilpSession, random: Random) {
    this.session = session;
    this.random = random;
  }

  /** True once windows have grown to the whole roster, when they are no longer worth a turn. */
  get exhausted(): boolean {
    return this.cells.some((cells) => cells >= (this.session.best?.grid.length ?? 0));
  }

  solveOne(): void {
    const { session, random } = this;
    const { problem, best } = session;
    if (!best) return;
    const { days } = problem.calendar;
    const shape = random.below(SHAPES.length);
    const share = Math.min(1, this.cells[shape] / best.grid.length);
    const people = clamp(
      Math.round(problem.employees * share ** SHAPES[shape]),
      Math.min(2, problem.employees),
      problem.employees,
    );
    const length = clamp(Math.round(this.cells[shape] / people), Math.min(3, days), days);
    const breach = isComplete(best) ? undefined : random.pick(score(problem, best.grid).breaches.filter(isHard));
    const centre = breach ? breach.from + random.below(breach.to - breach.from + 1) : random.below(days);
    const from = clamp(centre - (length >> 1), 0, days - length);
    const chosen = new Set(
      [
        ...new Set([...(breach?.employees.slice(0, 2) ?? []), ...random.shuffled(range(0, problem.employees - 1))]),
      ].slice(0, people),
    );

    const started = performance.now();
    const domain = freeing(
      problem,
      best.grid,
      (employee, day) => chosen.has(employee) && from <= day && day < from + length,
    );
    const { status } = session.solve({ domain, gap: 0, seconds: 2 * AIMED_SECONDS, elastic: !isComplete(best) });
    const quick = performance.now() - started < AIMED_SECONDS * 1000;
    this.cells[shape] = clamp(
      this.cells[shape] * (status === 'unfinished' ? 0.7 : quick ? 1.2 : 0.95),
      12,
      best.grid.length,
    );
  }
}
