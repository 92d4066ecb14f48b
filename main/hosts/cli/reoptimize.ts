import { say, t } from '../../../shared/messages/translate.ts';
import { toLines } from '../../../shared/plan/duties/roster.ts';
import { ownPart } from '../../../shared/plan/format/own-part.ts';
import type { RepairOptions } from '../../../shared/planning/repair.ts';
import { withChanges } from '../../../shared/report/changes.ts';
import { compile } from '../../../shared/rules/compile.ts';
import { isSame } from '../../../shared/storage/delta.ts';
import { readWith } from '../../exchange/files.ts';
import { readPlan } from '../../exchange/plan-file.ts';
import { readRoster } from '../../exchange/roster-file.ts';
import { answering } from '../../planning/repair/propose.ts';
import { firstDayToChange } from './first-day.ts';
import { withNeighbours, type NeighbourFlags } from './neighbours.ts';
import { assertWritable, countedOutcome, writeResult } from './result.ts';
import { runTask } from './task.ts';

type Flags = Pick<RepairOptions, 'from'> &
  Partial<RepairOptions> &
  NeighbourFlags & {
    roster: string;
    out: string;
    timeLimit?: number;
    allowExceptions?: boolean;
  };

export async function reoptimize(
  planFile: string,
  { roster, out, timeLimit, dates, allowExceptions, previous, next, ...options }: Flags,
): Promise<void> {
  const stated = await readWith(planFile, (bytes) => readPlan(bytes, dates));
  const before = await readWith(roster, (bytes) => readRoster(stated, bytes, { allowGaps: true, dates }));
  const linked = await withNeighbours(stated, before, { previous, next, dates, out });
  const plan = answering(linked, before);
  const from = firstDayToChange(plan, options.from);
  await assertWritable(out, planFile);
  const { proposals, small } = await runTask(
    'repair',
    { plan, ...toLines(plan, before), options: { ...options, from, exceptions: allowExceptions ? 'only' : undefined } },
    timeLimit ?? plan.solver.timeLimit,
  );
  const { changes, objective, openShifts, conflicts, violations, broken, proven } = small ?? proposals[0];
  const exceptions = small?.exceptions.map(say);
  const grid = withChanges(plan, before, changes);
  const problem = compile(plan);
  const { absences } = ownPart(plan);
  const status =
    openShifts.length === 0 && broken === 0 && !exceptions?.length ? 'feasible' : proven ? 'impossible' : 'incomplete';
  const outcome = countedOutcome(problem, {
    status,
    objective,
    ...toLines(plan, grid),
    openShifts,
    conflicts,
    excused: violations,
  });
  console.error(t(proven ? 'reoptimize.proven' : 'reoptimize.found', { count: changes.length }));
  for (const exception of exceptions ?? []) console.error(t('exception.needed', { exception }));
  await writeResult(out, problem, grid, outcome, {
    changes,
    fewestChanges: proven,
    exceptions,
    absences: isSame(absences, stated.absences) ? undefined : absences,
  });
}
