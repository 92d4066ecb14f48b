import { excusePins } from '../../../shared/constraints/excuse.ts';
import { HARD, isCover, type Constraint } from '../../../shared/constraints/forms.ts';
import type { Grid } from '../../../shared/constraints/grid.ts';
import { isComplete, isHard, isOpenShift, score, type Breach } from '../../../shared/constraints/score.ts';
import { tolerating } from '../../../shared/constraints/tolerate.ts';
import { message } from '../../../shared/messages/message.ts';
import { clamp } from '../../../shared/numbers.ts';
import { PlanContext } from '../../../shared/plan/context.ts';
import { closestStarts, withStarts } from '../../../shared/plan/duties/patterns.ts';
import { pinning } from '../../../shared/plan/duties/stretches.ts';
import type { Plan } from '../../../shared/plan/format/schema.ts';
import { creditingLostDuties } from '../../../shared/plan/hours/lost-duties.ts';
import { wishCells } from '../../../shared/plan/needs/wishes.ts';
import { handingOverBlocks } from '../../../shared/planning/lost-blocks.ts';
import type { Proposal, RepairOptions, Repairs } from '../../../shared/planning/repair.ts';
import { changesBetween } from '../../../shared/report/changes.ts';
import { describeBreach } from '../../../shared/report/verdict/breaches.ts';
import { mergeConflicts, type Conflict } from '../../../shared/report/verdict/conflict.ts';
import { exceptionFor, waivableRule } from '../../../shared/report/verdict/exceptions.ts';
import { openShiftsOf } from '../../../shared/report/verdict/open-time.ts';
import { provisoFor, withoutLifted } from '../../../shared/report/verdict/provisos.ts';
import { findShortfalls } from '../../../shared/report/verdict/shortfalls.ts';
import { isKnown, knownIn } from '../../../shared/report/verdict/standing.ts';
import { isOfDraft } from '../../../shared/report/verdict/verdict.ts';
import { compile, type CompiledPlan } from '../../../shared/rules/compile.ts';
import type { Channel } from '../../solver/core/channel.ts';
import { withDeadline } from '../../solver/core/budget.ts';
import { highs, type Highs } from '../../solver/milp/highs.ts';
import { explain } from '../explain/explain.ts';
import { PLANNING } from '../parameters.ts';
import { Disruption } from './disruption.ts';
import { Repair, type Repaired } from './repair.ts';
import { clockBans, settledCells } from './settled.ts';

const MOST_VIOLATIONS = 30;

export interface RepairSetting {
  /** With the past pinned, and the same with what the pins break excused. */
  stated: CompiledPlan;
  judged: CompiledPlan;
  repair: Repair;
}

export function setUpRepair(
  solver: Highs,
  given: Plan,
  before: Grid,
  options: RepairOptions,
  channel: Channel,
): RepairSetting {
  const plan = answering(given, before);
  const context = new PlanContext(plan);
  const firstDay = clamp(context.calendar.dayOf(options.from), 0, context.calendar.days);
  const settled = settledCells(context, before);
  const fixed = pinning(plan, before, (cell) => cell % context.calendar.days < firstDay || settled.has(cell));
  const stated = compile(withStarts(fixed, closestStarts(context, before)));
  const granted = wishCells(new PlanContext({ ...plan, preferences: options.grants })).map(({ cell }): Constraint => ({
    ...cell,
    source: { kind: 'change' },
    weight: HARD,
  }));
  const { known, now } = options;
  const last = context.calendar.within(undefined, plan.releasedUntil).to;
  const mayStay = ({ constraint }: Breach): boolean => constraint.source.kind === 'rule' || isCover(constraint);
  // The draft after the release is filled by optimizing it, unless a repair is asked for from there on.
  const isLeftToRun = (breach: Breach): boolean =>
    firstDay <= last && !known && mayStay(breach) && isOfDraft(breach, last);
  const stays = (breach: Breach): boolean =>
    isLeftToRun(breach) ||
    !!exceptionFor(context, breach) ||
    !!provisoFor(context, before, breach) ||
    (!!known && mayStay(breach) && isKnown(context, known, breach));
  const eased = tolerating(stated, before, stays);
  const bans = now === undefined ? [] : clockBans(context, before, firstDay, now);
  const judged = excusePins({ ...eased, constraints: [...eased.constraints, ...granted, ...bans] });
  const disruption = new Disruption(context, before, firstDay + options.protectDays, options.fewerPeople);
  return { stated, judged, repair: new Repair(solver, judged, before, firstDay, disruption, channel) };
}

/** The plan with what its absences take from a roster stored in them, since a repair removes those duties. */
export function answering(plan: Plan, before: Grid): Plan {
  return handingOverBlocks(creditingLostDuties(new PlanContext(plan), before), before);
}

/** Event-driven re-optimization: the least disruptive repair first, and then others that clearly differ from it. */
export async function* proposeRepairs(
  plan: Plan,
  before: Grid,
  options: RepairOptions,
  channel: Channel,
): AsyncGenerator<Repairs> {
  const solver = await highs();
  const { stated, judged, repair } = setUpRepair(solver, plan, before, options, channel);
  const describe = (mended: Repaired, conflicts: Conflict[] = [], isTold?: (breach: Breach) => boolean): Proposal => {
    const { grid, objective, broken, proven } = mended;
    const openShifts = openShiftsOf(judged, score(judged, grid), grid);
    const isListed = (day: number): boolean => openShifts.some(({ date }) => date === stated.calendar.dates[day]);
    const violations = withoutLifted(stated.context, grid, score(stated, grid).breaches)
      .filter((breach) => isHard(breach) && !(isOpenShift(breach) && isListed(breach.from)) && !isTold?.(breach))
      .sort((a, b) => b.to - a.to)
      .slice(0, MOST_VIOLATIONS)
      .map((breach) => describeBreach(stated, grid, breach));
    return {
      changes: changesBetween(plan, before, grid),
      openShifts,
      objective,
      broken,
      proven,
      violations,
      conflicts,
    };
  };

  const ways: Omit<Repairs, 'proposals'> = {};
  const untouched = options.exceptions && repair.untouched();
  if (untouched && (untouched.open > 0 || options.exceptions === 'only')) {
    const small = repair.withExceptions((form) => !!waivableRule(stated.context, form));
    const isBroken = knownIn(stated.context, score(judged, small.grid).breaches);
    const known = knownIn(stated.context, score(stated, before).breaches);
    const isException = (breach: Breach): boolean =>
      isHard(breach) &&
      !!waivableRule(stated.context, breach.constraint) &&
      (isKnown(stated.context, isBroken, breach) || !isKnown(stated.context, known, breach));
    const exceptions = withoutLifted(
      stated.context,
      small.grid,
      score(stated, small.grid).breaches.filter(isException),
    );
    ways.small = {
      ...describe(small, [], isException),
      exceptions: exceptions.map((breach) => describeBreach(stated, small.grid, breach)),
    };
    ways.open = describe(untouched);
    yield { proposals: [], ...ways };
  }
  if (options.exceptions === 'only') return;

  const steps: Repaired[] = [];
  for (const step of repair.narrowing()) {
    steps.push(step);
    yield { proposals: [describe(step)], ...ways };
  }
  const fewest = steps[steps.length - 1];
  const found = [repair.fairest(fewest, options.extraChanges)];
  const proposals = [describe(found[0])];
  yield { proposals, ...ways };
  if (!isComplete(found[0])) {
    const shortfalls = findShortfalls(judged);
    let clashes: Conflict[] = [];
    const own = withDeadline(channel, PLANNING.explaining.secondsAfterRepair);
    explain(solver, judged, found[0], {
      ...own,
      send: (report) => report.type === 'conflicts' && (clashes = report.conflicts),
    });
    const conflicts = mergeConflicts(shortfalls, clashes);
    proposals[0].conflicts =
      conflicts.length > 0 ? conflicts : [{ text: message(fewest.proven ? 'conflict.proved' : 'conflict.notFound') }];
    yield { proposals, ...ways };
  }
  while (found.length < options.proposals && fewest.disruption > 0 && channel.secondsLeft() > 0) {
    const other = repair.fewestChanges(found, PLANNING.repair.alternativeMargins);
    const isNew = found.every(({ grid }) => grid.some((duty, cell) => duty !== other.grid[cell]));
    if (!isNew || other.broken > fewest.broken || other.open + other.urgent > fewest.open + fewest.urgent) break;
    found.push({ ...repair.fairest(other, options.extraChanges, found), proven: false });
    proposals.push(describe(found[found.length - 1], proposals[0].conflicts));
    yield { proposals, ...ways };
  }
}
