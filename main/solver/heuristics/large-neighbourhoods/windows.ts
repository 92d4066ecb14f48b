import { crop, cut, paste, type Part } from '../../../../shared/constraints/crop.ts';
import type { Problem } from '../../../../shared/constraints/forms.ts';
import { compareStandings, isComplete, isHard, score } from '../../../../shared/constraints/score.ts';
import { clamp, range } from '../../../../shared/numbers.ts';
import { withBudget } from '../../core/budget.ts';
import { Incumbent } from '../../core/incumbent.ts';
import { resultOf, type Operator } from '../../core/operator.ts';
import type { Parameters } from '../../core/parameters.ts';
import type { Random } from '../../core/random.ts';
import type { Solution } from '../../core/solution.ts';
import { countSteps, workDone } from '../../core/work.ts';

/** Looks for a better roster than `start` in a window: some days of some people, with the rest fixed. Undefined if it is too large. */
export type Neighbourhood = (window: Incumbent, start: Solution, random: Random) => Promise<Solution | undefined>;

/** Large neighbourhood search: each turn solves one window of the best roster again, sized by the work that the last ones took. */
export function windowOperator(incumbent: Incumbent, random: Random, solve: Neighbourhood): Operator {
  const { problem, channel, parameters } = incumbent;
  const tuning = parameters.windows;
  const sizes = tuning.shapes.map(() => tuning.firstCells);
  const run = async (): Promise<boolean> => {
    const { best } = incumbent;
    if (!best) return false;
    const shape = random.below(tuning.shapes.length);
    const part = choosePart(problem, best, sizes[shape], tuning.shapes[shape], tuning, random);
    const window = crop(problem, best.grid, part);
    const grid = cut(problem, best.grid, part);
    const start = { ...score(window, grid), grid };
    countSteps('movedCell', 20 * best.grid.length);
    const before = workDone();
    const own = new Incumbent(window, withBudget(channel, 3 * tuning.aimedWork), parameters);
    own.adopt(start);
    const found = await solve(own, start, random);
    const pace = clamp(found ? tuning.aimedWork / (workDone() - before + 1e-3) : 0, 0.4, 3);
    sizes[shape] = clamp(sizes[shape] * pace ** 0.25, 12, best.grid.length);
    if (!found || compareStandings(found, start) >= 0) return false;
    // The other threads may have gained elsewhere meanwhile, and both gains often fit together.
    await incumbent.catchUp();
    const bases = new Set([incumbent.best ?? best, best]);
    return [...bases].some((base) => incumbent.offer(paste(problem, base.grid, part, found.grid)));
  };
  return async () => resultOf(await run());
}

function choosePart(
  problem: Problem,
  best: Solution,
  cells: number,
  shape: number,
  tuning: Parameters['windows'],
  random: Random,
): Part {
  const { days } = problem.calendar;
  const between = (value: number, least: number, most: number): number =>
    clamp(Math.round(value), Math.min(least, most), most);
  const people = between(
    Math.min(problem.employees * (cells / best.grid.length) ** shape, cells / tuning.fewestDays),
    tuning.fewestPeople,
    problem.employees,
  );
  const length = between(cells / people, tuning.fewestDays, days);
  const breach = isComplete(best) ? undefined : random.pick(score(problem, best.grid).breaches.filter(isHard));
  const centre = breach ? breach.from + random.below(breach.to - breach.from + 1) : random.below(days);
  const from = clamp(centre - (length >> 1), 0, days - length);
  const candidates = new Set([
    ...(breach?.employees.slice(0, 2) ?? []),
    ...random.shuffled(range(0, problem.employees - 1)),
  ]);
  return { from, to: from + length - 1, employees: [...candidates].slice(0, people).sort((a, b) => a - b) };
}
