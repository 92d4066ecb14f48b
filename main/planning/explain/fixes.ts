import { excusePins } from '../../../shared/constraints/excuse.ts';
import { mustsOf } from '../../../shared/constraints/forms.ts';
import type { Grid } from '../../../shared/constraints/grid.ts';
import {
  compareStandings,
  isComplete,
  isOpenShift,
  score,
  type Breach,
  type Score,
} from '../../../shared/constraints/score.ts';
import { tolerating } from '../../../shared/constraints/tolerate.ts';
import { applyFix } from '../../../shared/editing/fixes.ts';
import { message } from '../../../shared/messages/message.ts';
import { toGrid, toLines } from '../../../shared/plan/duties/roster.ts';
import type { Fix } from '../../../shared/report/verdict/conflict.ts';
import { compile, type CompiledPlan } from '../../../shared/rules/compile.ts';
import type { Channel } from '../../solver/core/channel.ts';
import type { Solution } from '../../solver/core/solution.ts';
import { freeing } from '../../solver/milp/domains.ts';
import type { Highs } from '../../solver/milp/highs.ts';
import { MilpSession } from '../../solver/milp/session.ts';
import { PLANNING } from '../parameters.ts';
import { candidatesFor, type Candidate, type Offer } from './candidates.ts';
import type { Clash } from './clash.ts';

const TUNING = PLANNING.explaining;

const MOST_OF_A_KIND = 3;
const MOST_TRIALS = 12;

/** Ways out of a clash, each tried on a copy of the plan and kept only if it gives a better roster than `closest`. */
export function* checkedFixes(
  solver: Highs,
  problem: CompiledPlan,
  clash: Clash,
  closest: Solution,
  channel: Channel,
  hasTime: () => boolean,
): Generator<Offer> {
  const before = { ...closest, objective: 0 };
  for (const candidates of candidatesFor(problem, clash, closest.grid)) {
    for (const candidate of candidates.filter(({ days }) => days.length > 0).slice(0, MOST_OF_A_KIND)) {
      if (!hasTime()) return;
      const attempt = (days: number[], start: Grid): Solution & Score =>
        tryFix(solver, problem, candidate.over(days).fix, clash, start, channel);
      const after = attempt(candidate.days, closest.grid);
      if (compareStandings(after, before) >= 0) continue;
      const { fix, text } = candidate.over(fewestDays(candidate, after, attempt, hasTime));
      const field = after.broken < before.broken ? 'broken' : 'open';
      // An option reaches beyond the days that were tried, so their figures would undersell it.
      const clears =
        fix.kind === 'option' && !after.breaches.some(({ from, to }) => from <= clash.to && clash.from <= to);
      const solved = fix.kind === 'lowerCover' && fix.days.some(({ min }) => min === 0) ? 'empties' : 'solves';
      const effect = isComplete(after) ? solved : clears ? 'clears' : field === 'open' ? 'helps' : 'mends';
      const told = message(`fixText.${effect}`, { fix: text, before: before[field], after: after[field] });
      const condition = fix.kind === 'option' ? [message(`condition.${fix.option}`)] : [];
      yield {
        fix,
        text: condition.length > 0 ? message('sentence', { text: { inTurn: [told, ...condition] } }) : told,
      };
    }
  }
}

/** Drops the days that the trial's roster does not use, and then each other day without which it does as well. */
function fewestDays(
  { days: all, isUsed = () => true }: Candidate,
  best: Solution,
  attempt: (days: number[], start: Grid) => Solution,
  hasTime: () => boolean,
): number[] {
  let { grid } = best;
  const usedIn = (days: number[]): number[] => days.filter((day) => isUsed(grid, day));
  let days = usedIn(all).length > 0 ? usedIn(all) : all;
  // From both ends inwards, since a softened rule keeps the days between its first and last.
  const order = days.toSorted(
    (a, b) => Math.abs(2 * b - all[0] - all[all.length - 1]) - Math.abs(2 * a - all[0] - all[all.length - 1]),
  );
  for (const day of order.slice(0, MOST_TRIALS)) {
    if (days.length === 1 || !hasTime()) break;
    if (!days.includes(day)) continue;
    const fewer = days.filter((other) => other !== day);
    const found = attempt(fewer, grid);
    if (compareStandings(found, best) > 0) continue;
    ({ grid } = found);
    days = usedIn(fewer).length > 0 ? usedIn(fewer) : fewer;
  }
  return days;
}

function tryFix(
  solver: Highs,
  { context }: CompiledPlan,
  fix: Fix,
  clash: Clash,
  start: Grid,
  channel: Channel,
): Solution & Score {
  const plan = structuredClone(context.plan);
  applyFix(plan, fix);
  // A meeting is a new shift, which renumbers the pairs.
  const grid = fix.kind === 'meeting' ? toGrid(plan, toLines(context.plan, start)) : start;
  const musts = mustsOf(excusePins(compile(plan)));
  const [first, last] = [clash.from - TUNING.trialDays, clash.to + TUNING.trialDays];
  // What is broken beyond the trial's days would make it impossible.
  const isBeyond = (breach: Breach): boolean => !isOpenShift(breach) && (breach.to < first || last < breach.from);
  const problem = tolerating(musts, grid, isBeyond);
  const session = new MilpSession(problem, { ...channel, send: () => undefined }, plan.solver.seed);
  session.consider(grid);
  const domain = freeing(problem, grid, (_, day) => first <= day && day <= last);
  if (!session.complete) session.solve(solver, { domain, gap: 0, seconds: TUNING.trialSeconds, elastic: true });
  const found = session.best?.grid ?? grid;
  return { ...score(musts, found), grid: found };
}
