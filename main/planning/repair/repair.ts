import { cellTables } from '../../../shared/constraints/cells.ts';
import { crop, cut, partOf, paste, type Part } from '../../../shared/constraints/crop.ts';
import {
  highestUrgency,
  mustsOf,
  weightRange,
  type Constraint,
  type Problem,
} from '../../../shared/constraints/forms.ts';
import { OFF, type Grid } from '../../../shared/constraints/grid.ts';
import { relaxedTo } from '../../../shared/constraints/relax.ts';
import { isComplete, isHard, isOpenShift, score, type Breach } from '../../../shared/constraints/score.ts';
import { range } from '../../../shared/numbers.ts';
import type { DayRange } from '../../../shared/time/days.ts';
import type { Channel } from '../../solver/core/channel.ts';
import { withDeadline } from '../../solver/core/budget.ts';
import type { Solution } from '../../solver/core/solution.ts';
import type { CellColumns } from '../../solver/milp/cell-columns.ts';
import { freeing } from '../../solver/milp/domains.ts';
import type { Highs } from '../../solver/milp/highs.ts';
import { Expression } from '../../solver/milp/linear.ts';
import { MilpSession, type MilpOptions } from '../../solver/milp/session.ts';
import { PLANNING } from '../parameters.ts';
import { LEAST_DISRUPTION, type Disruption } from './disruption.ts';

const TUNING = PLANNING.repair;

/** In changed cells, and for a broken must times the highest urgency of a shift. */
const OPEN_PRICE = 2000;
const BROKEN_PRICE = 50_000;
/** The other way round, where exceptions are allowed. One duty can break a limit in each of a hundred windows. */
const EXCEPTION_PRICE = 100;
const OPEN_PRICE_WITH_EXCEPTIONS = 200_000;

export interface Repaired extends Solution {
  disruption: number;
  /** The days that were free to change. */
  days: Set<number>;
  proven: boolean;
}

/** Some days to solve again, while the rest stays as in `grid`. */
interface Subproblem extends Pick<MilpOptions, 'seconds' | 'countsBreaches'> {
  grid: Grid;
  days: Set<number>;
  uncropped?: boolean;
  openPrice?: number;
  extend(cells: CellColumns, part: Part): void;
}

/** Mends a roster near its trouble with HiGHS. The problem has the past and the pins fixed and excused. */
export class Repair {
  private readonly solver: Highs;
  private readonly problem: Problem;
  private readonly musts: Problem;
  private readonly start: Grid;
  private readonly firstDay: number;
  private readonly disruption: Disruption;
  private readonly channel: Channel;
  private readonly trouble: DayRange[];
  private readonly brokenPrice: number;

  constructor(
    solver: Highs,
    problem: Problem,
    before: Grid,
    firstDay: number,
    disruption: Disruption,
    channel: Channel,
  ) {
    const { days, duties } = problem.calendar;
    const { allowed } = cellTables(problem);
    this.solver = solver;
    this.problem = problem;
    this.musts = mustsOf(problem);
    this.brokenPrice = BROKEN_PRICE * highestUrgency(problem);
    this.firstDay = firstDay;
    this.disruption = disruption;
    this.channel = channel;
    this.start = before.map((duty, cell) =>
      allowed[cell * duties + duty] ? duty : allowed.indexOf(1, cell * duties) - cell * duties,
    );
    const forced = range(0, days - 1).filter((day) =>
      range(0, problem.employees - 1).some((row) => before[row * days + day] !== this.start[row * days + day]),
    );
    const breaches = score(this.musts, this.start)
      .breaches.filter(isHard)
      .map((breach) => (breach.constraint.form === 'heads' ? breach.constraint : breach));
    this.trouble = [...forced.map((day) => ({ from: day, to: day })), ...breaches];
  }

  /** The fewest broken musts, then the fewest open shifts, then the least disruption. It must differ clearly from each of `unlike`. */
  fewestChanges(unlike: Repaired[] = [], margins = TUNING.margins): Repaired {
    return [...this.narrowing(unlike, margins)].reduce((_, last) => last);
  }

  /** The same comes last. Before it comes each better complete repair as it is found, since proving takes longer. */
  *narrowing(unlike: Repaired[] = [], margins = TUNING.margins): Generator<Repaired, void, void> {
    let best = this.judge(this.start, this.daysAround(0));
    if (isComplete(best) || this.firstDay === this.problem.calendar.days) return yield { ...best, proven: true };
    for (const margin of margins) {
      const days = this.daysAround(margin);
      const isWhole = days.size >= this.problem.calendar.days - this.firstDay;
      const minimize = (cells: CellColumns, part: Part): void => {
        cells.program.addToObjective(this.disruption.expression(cells, part.from));
        for (const other of unlike) this.demandDifference(cells, part, other);
      };
      const seconds = this.channel.secondsLeft() / 2;
      // Cropping eases what is out of reach, so a proof is made on the problem as it is.
      const setting = { grid: best.grid, days, seconds, extend: minimize, uncropped: isWhole };
      let found = this.solve(this.musts, setting);
      if (found.status === 'infeasible')
        found = this.solve(softened(this.musts, this.brokenPrice), {
          ...setting,
          seconds: seconds / 2,
          countsBreaches: true,
        });
      const mended = found.grid && this.judge(found.grid, days);
      // The start may look cheaper only because it breaks what never gives way.
      const isSettled = isWhole && found.status === 'solved' && best.grid === this.start && unlike.length === 0;
      if (mended && isComplete(mended) && this.costOf(mended) < this.costOf(best)) yield mended;
      if (mended && (isSettled || this.costOf(mended) <= this.costOf(best))) best = mended;
      const mayProve = unlike.length === 0 && found.status === 'solved';
      if (mayProve && (isWhole ? this.attains(best, found.bound) : margin !== margins.at(-1) && this.isLeast(best)))
        return yield { ...best, proven: true };
      if (isWhole || this.channel.secondsLeft() <= 0) break;
    }
    yield best;
  }

  /** The same without the proof: days further off are only tried while shifts stay open. */
  firstComplete(): Repaired {
    const near = this.fewestChanges([], TUNING.margins.slice(0, 1));
    return isComplete(near) ? near : this.fewestChanges([], TUNING.margins.slice(1, 2));
  }

  /** The roster without the duties that cannot be worked. */
  untouched(): Repaired {
    return this.judge(this.start, new Set());
  }

  /** The fewest open shifts, then the fewest breaches of what may give way, by changing only days that would be open. */
  withExceptions(givesWay: (form: Constraint) => boolean): Repaired {
    const open = score(this.musts, this.start).breaches.filter(isOpenShift);
    const days = new Set(open.flatMap(daysBehind).filter((day) => day >= this.firstDay));
    const { grid } = this.solve(softened(this.musts, EXCEPTION_PRICE, givesWay), {
      grid: this.start,
      days,
      seconds: this.channel.secondsLeft() / 2,
      extend: (cells, part) => cells.program.addToObjective(this.disruption.expression(cells, part.from)),
      countsBreaches: true,
      openPrice: OPEN_PRICE_WITH_EXCEPTIONS,
    });
    return this.judge(grid ?? this.start, days);
  }

  /** The best score among repairs that disturb at most `extra` more. */
  fairest(mended: Repaired, extra: number, unlike: Repaired[] = []): Repaired {
    if (mended.broken > 0 || mended.disruption + extra === 0) return mended;
    const days = extra > 0 ? new Set([...mended.days, ...this.daysAround(TUNING.fairnessMargin)]) : mended.days;
    const seconds = Math.min(this.channel.secondsLeft() / 2, (extra > 0 ? 4 : 1) * TUNING.refiningSeconds);
    const extend = (cells: CellColumns, part: Part): void => {
      const total = this.disruption.expression(cells, part.from);
      // A change that gains nothing is not worth telling anyone about.
      cells.program.addToObjective(total, weightRange(this.problem).smallest / 20);
      cells.program.row(total, -Infinity, mended.disruption + extra);
      for (const other of unlike) this.demandDifference(cells, part, other);
    };
    const { grid } = this.solve(this.problem, { grid: mended.grid, days, seconds, extend });
    const found = grid && this.judge(grid, days);
    const isBetter =
      found &&
      found.broken === 0 &&
      found.open + found.urgent <= mended.open + mended.urgent &&
      found.objective < mended.objective;
    return isBetter ? { ...found, proven: mended.proven && extra === 0 } : mended;
  }

  private judge(grid: Grid, days: Set<number>): Repaired {
    const { broken, open, urgent, objective } = score(this.problem, grid);
    return { grid, broken, open, urgent, objective, days, disruption: this.disruption.of(grid), proven: false };
  }

  private daysAround(margin: number): Set<number> {
    const last = this.problem.calendar.days - 1;
    const spots =
      this.trouble.length > 0 ? this.trouble : [{ from: this.firstDay + margin, to: this.firstDay + margin }];
    const distinct = new Map(spots.map(({ from, to }) => [`${from} ${to}`, { from, to }]));
    return new Set(
      [...distinct.values()].flatMap(({ from, to }) =>
        range(Math.max(this.firstDay, from - margin), Math.min(last, to + margin)),
      ),
    );
  }

  private solve(
    problem: Problem,
    { grid, days, seconds, extend, uncropped, countsBreaches, openPrice = OPEN_PRICE }: Subproblem,
  ): { status: string; grid?: Grid; bound: number } {
    if (days.size === 0) return { status: 'solved', grid, bound: 0 };
    const part = partOf(problem, { from: uncropped ? 0 : Math.min(...days), to: Math.max(...days) });
    const window = uncropped ? problem : crop(problem, grid, part);
    const piece = cut(problem, grid, part);
    const session = new MilpSession(window, withDeadline(this.channel, seconds), 1);
    session.consider(piece);
    const found = session.solve(this.solver, {
      domain: freeing(window, piece, (_, day) => days.has(part.from + day)),
      gap: 0,
      seconds,
      elastic: { price: openPrice },
      countsBreaches,
      extend: (cells) => extend(cells, part),
    });
    return { ...found, grid: found.grid && paste(problem, grid, part, found.grid) };
  }

  /** Proves a repair least by solving what the musts demand of its days alone, with nothing fixed around them. */
  private isLeast(mended: Repaired): boolean {
    const first = Math.min(...mended.days);
    // The past costs nothing to include, and holds the days after it to their rules.
    const days = {
      from: first === this.firstDay ? Math.max(0, first - TUNING.lookBackDays) : first,
      to: Math.max(...mended.days),
    };
    const relaxed = { ...this.musts, constraints: relaxedTo(this.musts.constraints, days) };
    const { bound } = this.solve(mended.broken > 0 ? softened(relaxed, this.brokenPrice) : relaxed, {
      grid: mended.grid,
      days: new Set(range(days.from, days.to)),
      seconds: this.channel.secondsLeft() / 4,
      extend: (cells, part) => cells.program.addToObjective(this.disruption.expression(cells, part.from)),
      countsBreaches: true,
    });
    return this.attains(mended, bound);
  }

  /** The one measure of a repair. The MILP minimizes just this, so its bound can prove a repair least. */
  private costOf({ broken, open, urgent, disruption }: Repaired): number {
    return this.brokenPrice * broken + OPEN_PRICE * (open + urgent) + disruption;
  }

  private attains(mended: Repaired, bound: number): boolean {
    return Math.abs(this.costOf(mended) - bound) < LEAST_DISRUPTION / 2;
  }

  /** At least a third of the duties that another repair hands out must go elsewhere. */
  private demandDifference(cells: CellColumns, part: Part, { grid }: Repaired): void {
    const { days, duties } = this.problem.calendar;
    const same = new Expression();
    let count = 0;
    for (const [cell, duty] of grid.entries()) {
      const day = (cell % days) - part.from;
      if (duty === OFF || duty === this.start[cell] || day < 0 || day > part.to - part.from) continue;
      cells.addCell(same, Math.floor(cell / days), day, new Uint8Array(duties).fill(1, duty, duty + 1));
      count++;
    }
    cells.program.row(same, -Infinity, Math.ceil((2 * count) / 3 + 0.1) - 1);
  }
}

/** Open hours can be the end of the day before's night. */
function daysBehind({ constraint, from }: Breach): number[] {
  return constraint.form === 'heads' ? range(constraint.from, constraint.to) : [from];
}

/** For musts that clash even with every shift open: each rule may be broken, dearly. */
function softened(
  problem: Problem,
  weight: number,
  givesWay = ({ source }: Constraint): boolean => source.kind === 'rule',
): Problem {
  const soften = (form: Constraint): Constraint => (givesWay(form) ? { ...form, weight } : form);
  return { ...problem, constraints: problem.constraints.map(soften) };
}
