import { excusePins } from '../../../shared/constraints/excuse.ts';
import { indexesOf } from '../../../shared/constraints/forms.ts';
import type { Grid } from '../../../shared/constraints/grid.ts';
import { isComplete, isHard, score } from '../../../shared/constraints/score.ts';
import { loweredDemand } from '../../../shared/editing/demand.ts';
import { message } from '../../../shared/messages/message.ts';
import { PlanContext } from '../../../shared/plan/context.ts';
import { toLines } from '../../../shared/plan/duties/roster.ts';
import { pinningBefore } from '../../../shared/plan/duties/stretches.ts';
import type { Plan } from '../../../shared/plan/format/schema.ts';
import {
  describeOverbooking,
  overbookingsIn,
  withMoves,
  withVacationsFrom,
  type VacationFindings,
} from '../../../shared/planning/vacations.ts';
import type { Conflict } from '../../../shared/report/verdict/conflict.ts';
import { openShiftsOf } from '../../../shared/report/verdict/open-time.ts';
import { findShortfalls } from '../../../shared/report/verdict/shortfalls.ts';
import { compile, type CompiledPlan } from '../../../shared/rules/compile.ts';
import { addDays, daysBetween } from '../../../shared/time/dates.ts';
import type { Channel } from '../../solver/core/channel.ts';
import { withDeadline } from '../../solver/core/budget.ts';
import { Random } from '../../solver/core/random.ts';
import { highs, type Highs } from '../../solver/milp/highs.ts';
import { findClash, type Clash } from '../explain/clash.ts';
import { describeClash } from '../explain/explain.ts';
import { improveBriefly, tryToFill } from '../feasibility.ts';
import { PLANNING } from '../parameters.ts';
import { Arrangement } from './arrangement.ts';

const TUNING = PLANNING.vacations;

/**
 * Vacation co-optimization. The arrangement with the fewest and shortest moves is tried against the real rules; each
 * clash that this proves is forbidden, and the next arrangement is tried, until one has a complete roster.
 */
export async function* planVacations(
  given: Plan,
  start: Grid | undefined,
  channel: Channel,
  firstOpen = given.start,
): AsyncGenerator<VacationFindings> {
  const plan = withVacationsFrom(start ? pinningBefore(given, start, firstOpen) : given, firstOpen);
  const solver = await highs();
  const random = new Random(plan.solver.seed);
  const arrangement = new Arrangement(plan);
  const solved: Conflict[] = findShortfalls(excusePins(compile(plan)));
  const seen = new Set<string>();
  /** Clashes that no move mends. The cover that is part of them is waived, so that the rest can still be arranged. */
  const lasting: Conflict[] = [];
  const waived: Plan['specialCover'] = [];
  let { demand } = plan;
  let [grid, moves, tried] = [start, [] as { index: number; from: string }[], 0];
  while (channel.secondsLeft() > 0) {
    yield { tried };
    const arranged = arrangement.solve(solver, channel.secondsLeft() / 4);
    if (!arranged) break;
    moves = arranged;
    const specialCover = [...plan.specialCover, ...waived];
    const problem = excusePins(compile({ ...withMoves(plan, moves), specialCover, demand }));
    const { verdict, best } = tryToFill(
      solver,
      problem,
      random,
      withDeadline(channel, TUNING.trialSeconds * (1 + tried++ / 4)),
      grid,
    );
    grid = best.grid;
    if (verdict === 'complete') break;
    const small = clashIn(solver, problem, grid, channel);
    if (!small && verdict === 'unknown') continue;
    // Without a small clash, only this very arrangement is known to fail.
    const clash = small ?? { ...problem.calendar.within(), sources: [] };
    const involved = small ? indexesOf(small.sources, 'absence') : [...plan.absences.keys()];
    const conflict = small ? describeClash(problem, small) : { text: message('conflict.proved') };
    const key = JSON.stringify([clash, moves]);
    // The cheapest arrangement comes again only if it has paid for its clash, because every other would clash too.
    if (seen.has(key) && !arrangement.isCheapest) break;
    if (!seen.has(key) && arrangement.forbid(involved, clash)) solved.push(conflict);
    else {
      const shifts = indexesOf(clash.sources, 'cover');
      lasting.push(conflict);
      const entries = indexesOf(clash.sources, 'demand');
      if (shifts.length + entries.length === 0) break;
      const dates = problem.calendar.dates.slice(clash.from, clash.to + 1);
      demand = loweredDemand(
        problem.context.plan,
        entries.flatMap((index) => dates.map((date) => ({ demand: index, date, min: 0 }))),
      );
      for (const shift of shifts) waived.push(...waiver(problem, shift, clash));
    }
    seen.add(key);
  }

  const problem = excusePins(compile(withMoves(plan, moves)));
  const overbooked = overbookingsIn(new PlanContext(plan));
  const describe = (roster: Grid): VacationFindings => {
    const scored = score(problem, roster);
    const conflicts = isComplete(scored) ? [] : lasting.length > 0 ? lasting : [{ text: message('conflict.notFound') }];
    const described = moves.map(({ index, from }) => {
      const old = plan.absences[index];
      const clashes = solved.filter(
        ({ absences, from: first = old.from, to = old.to }) =>
          absences?.includes(index) && first <= old.to && old.from <= to,
      );
      const reasons = [
        ...overbooked.filter((one) => one.from <= old.to && old.from <= one.to).map(describeOverbooking),
        ...clashes.map(({ text }) => text),
      ];
      return {
        index,
        from,
        to: addDays(from, daysBetween(old.from, old.to)),
        clashes: reasons.length > 0 ? reasons.slice(0, 3) : [message('vacations.makesRoom')],
      };
    });
    const status = isComplete(scored) ? 'feasible' : lasting.length > 0 ? 'impossible' : 'incomplete';
    return {
      tried,
      result: {
        status,
        moves: described,
        ...toLines(plan, roster),
        objective: scored.objective,
        openShifts: openShiftsOf(problem, scored, roster),
        conflicts,
      },
    };
  };
  grid ??= new Uint8Array(problem.employees * problem.calendar.days);
  yield describe(grid);
  yield describe(improveBriefly(problem, grid, TUNING.polishMovesPerCell, random, channel, TUNING.polishSeconds).grid);
}

function clashIn(solver: Highs, problem: CompiledPlan, grid: Grid, channel: Channel): Clash | undefined {
  const [shortfall] = findShortfalls(problem);
  const around = shortfall
    ? problem.calendar.within(shortfall.from, shortfall.to)
    : score(problem, grid).breaches.find(isHard);
  const own = withDeadline(channel, channel.secondsLeft() / 2);
  return around && findClash(solver, problem, { from: around.from, to: around.to }, () => own.secondsLeft() > 0);
}

function waiver({ context, calendar }: CompiledPlan, shift: number, { from, to }: Clash): Plan['specialCover'] {
  return calendar.dates.slice(from, to + 1).map((date, i) => {
    const { max } = context.demand[shift][from + i];
    return {
      shift: context.plan.shifts[shift].id,
      from: date,
      to: date,
      min: 0,
      max: max < Infinity ? max : undefined,
    };
  });
}
