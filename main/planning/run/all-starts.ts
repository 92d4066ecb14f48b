import { excusePins } from '../../../shared/constraints/excuse.ts';
import type { Problem } from '../../../shared/constraints/forms.ts';
import { type Grid } from '../../../shared/constraints/grid.ts';
import { range, sum } from '../../../shared/numbers.ts';
import type { PlanContext } from '../../../shared/plan/context.ts';
import {
  closestStarts,
  deviationsFromPattern,
  followersOf,
  patternGrid,
  patternRow,
  patternShifts,
  patternWeight,
  type Follower,
} from '../../../shared/plan/duties/patterns.ts';
import type { Plan } from '../../../shared/plan/format/schema.ts';
import { compile } from '../../../shared/rules/compile.ts';
import type { Channel } from '../../solver/core/channel.ts';
import type { Report } from './protocol.ts';
import { PLANNING } from '../parameters.ts';
import type { Alternatives } from '../../solver/heuristics/mean-field/rows.ts';
import type { CellColumns } from '../../solver/milp/cell-columns.ts';
import { highs, runProgram } from '../../solver/milp/highs.ts';
import { Expression } from '../../solver/milp/linear.ts';
import { buildModel } from '../../solver/milp/model.ts';

export function suitsAllStarts({ employees, calendar }: Problem): boolean {
  return employees * calendar.days <= PLANNING.patternStarts.mostCellsForOthers;
}

/** What each open start would cost a person beyond the chosen one. Nothing if no start is open, or if they are too many to bound. */
export function otherStarts(context: PlanContext, patterns: Plan['patterns']): Alternatives | undefined {
  const { plan, calendar } = context;
  const open = followersOf({ ...plan, patterns }).filter(({ starts }) => starts.length > 1);
  const cells = calendar.days * sum(open.map(({ starts }) => starts.length));
  if (patternWeight(plan) === 0 || cells === 0 || cells > PLANNING.patternStarts.mostCellsForBound) return undefined;
  const [deviations, chosen] = [deviationsFromPattern(context), patternGrid(context)];
  const alternatives: Alternatives = [];
  for (const { employee, pattern, starts } of open)
    alternatives[employee] = starts.map((start) => {
      const row = patternRow(context, pattern, start);
      return new Float64Array(calendar.days * calendar.duties).map((_, at) => {
        const [day, duty] = [Math.floor(at / calendar.duties), at % calendar.duties];
        const more = deviations[row[day]][duty] - deviations[chosen[employee * calendar.days + day]][duty];
        return context.isEmployed(employee, day) ? patternWeight(plan) * more : 0;
      });
    });
  return alternatives;
}

/** One MILP that chooses the roster and the pattern starts together. Its bound holds for every choice of starts. */
export async function solveOverAllStarts(plan: Plan, channel: Channel<Report>, start?: Grid): Promise<void> {
  const problem = excusePins(compile(plan));
  const cells = buildModel(problem);
  for (const follower of followersOf(plan))
    if (follower.starts.length > 1) addDeviation(cells, problem.context, follower);
  const offer = (values: Float64Array): boolean => {
    const grid = cells.gridOf(values);
    channel.send({ type: 'otherStarts', starts: closestStarts(problem.context, grid), grid });
    return true;
  };
  const onBound = (bound: number): void => channel.send({ type: 'widerBound', bound });
  const { values, bound } = runProgram(await highs(), cells.program, {
    seconds: channel.secondsLeft(),
    work: channel.workLeft(),
    gap: plan.solver.gap,
    seed: plan.solver.seed,
    start: start && cells.valuesOf(start),
    onSolution: offer,
    onBound,
  });
  if (values) offer(values);
  if (Number.isFinite(bound)) onBound(bound);
}

/** A day deviates by its shifts plus the pattern's, less both where they are the same one. */
function addDeviation(cells: CellColumns, context: PlanContext, { employee, pattern, starts }: Follower): void {
  const { program } = cells;
  const { days } = context.calendar;
  const weight = patternWeight(context.plan);
  const choices = starts.map((start) => ({
    row: patternRow(context, pattern, start),
    column: program.column(0, 1, true),
  }));
  const total = (some: typeof choices, factor: number): Expression =>
    some.reduce((row, { column }) => row.add(column, factor), new Expression());
  program.row(total(choices, 1), 1, 1);
  const counts = patternShifts(context);
  const { members } = context.calendar.alphabet;
  for (const day of range(0, days - 1).filter((one) => context.isEmployed(employee, one))) {
    const wanted = choices.flatMap((choice) => members[choice.row[day]].map((single) => ({ ...choice, single })));
    const working = choices.reduce(
      (all, { row, column }) => all.add(column, members[row[day]].length),
      new Expression(),
    );
    program.addToObjective(cells.addCell(working, employee, day, counts), weight);
    for (const [duty, alike] of Map.groupBy(wanted, ({ single }) => single)) {
      const same = program.column(-(1 + counts[duty]) * weight, 1);
      const only = context.dutiesWhere((_, single) => single === duty);
      program.row(total(alike, -1).add(same, 1), -Infinity, 0);
      program.row(cells.addCell(new Expression().add(same, 1), employee, day, only, 0, -1), -Infinity, 0);
    }
  }
}
