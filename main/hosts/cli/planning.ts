import { extname } from 'node:path';
import type { Grid } from '../../../shared/constraints/grid.ts';
import { isComplete, score } from '../../../shared/constraints/score.ts';
import type { DateOrder } from '../../../shared/import/cells/values.ts';
import { InputError, message } from '../../../shared/messages/message.ts';
import { formatDates, say, t } from '../../../shared/messages/translate.ts';
import { linesIn, toGrid, toLines } from '../../../shared/plan/duties/roster.ts';
import type { Plan } from '../../../shared/plan/format/schema.ts';
import { nameOf } from '../../../shared/plan/names.ts';
import { verdictOf, type StaffingOptions } from '../../../shared/planning/staffing.ts';
import { withMoves, type VacationFindings } from '../../../shared/planning/vacations.ts';
import { openShiftsOf } from '../../../shared/report/verdict/open-time.ts';
import { compile } from '../../../shared/rules/compile.ts';
import type { IsoDate } from '../../../shared/time/dates.ts';
import { readWith, writeWhole } from '../../exchange/files.ts';
import { readPlan, writeJson } from '../../exchange/plan-file.ts';
import { readRoster } from '../../exchange/roster-file.ts';
import { EXIT } from './exit.ts';
import { firstDayToChange } from './first-day.ts';
import { assertWritable, countedOutcome, writeResult } from './result.ts';
import { findingsOf } from './task.ts';

interface Flags {
  out: string;
  timeLimit?: number;
  dates?: DateOrder;
}

const STAFFING_SECONDS = 50;

export async function vacations(
  planFile: string,
  { out, timeLimit, dates, roster, from }: Flags & { roster?: string; from?: IsoDate },
): Promise<void> {
  if (from && !roster) throw new InputError(message('fault.fromNeedsRoster'));
  const plan = await readWith(planFile, (bytes) => readPlan(bytes, dates));
  await assertWritable(out, planFile);
  const worked = roster
    ? await readWith(roster, (bytes) => readRoster(plan, bytes, { allowGaps: true, dates }))
    : undefined;
  const findings = await findingsOf(
    'vacations',
    { plan, ...(worked && { ...toLines(plan, worked), from: firstDayToChange(plan, from) }) },
    timeLimit ?? plan.solver.timeLimit,
  );
  const result = findings?.result ?? nothingMoved(plan, worked);
  const problem = compile(withMoves(plan, result.moves));
  const moves = result.moves.map(({ clashes, ...move }) => ({
    ...move,
    employee: plan.absences[move.index].employee,
    clashes: clashes.map(say),
  }));
  for (const { index, employee, from, to } of moves) {
    const [name, old] = [nameOf(plan.employees[problem.context.employee(employee)]), plan.absences[index]];
    console.error(t('vacations.move', { name, before: formatDates(old.from, old.to), after: formatDates(from, to) }));
  }
  const { status, objective, openShifts, conflicts } = result;
  const outcome = countedOutcome(problem, { status, objective, ...linesIn(result), openShifts, conflicts });
  await writeResult(out, problem, toGrid(plan, result), outcome, { moves, absences: problem.context.plan.absences });
}

/** The result of a search that ended before its first finding: the vacations and the roster as they are. */
function nothingMoved(plan: Plan, worked?: Grid): NonNullable<VacationFindings['result']> {
  const problem = compile(plan);
  const grid = worked ?? new Uint8Array(problem.employees * problem.calendar.days);
  const scored = score(problem, grid);
  return {
    status: isComplete(scored) ? 'feasible' : 'incomplete',
    moves: [],
    ...toLines(plan, grid),
    objective: scored.objective,
    openShifts: openShiftsOf(problem, scored, grid),
    conflicts: isComplete(scored) ? [] : [{ text: message('conflict.unfinished') }],
  };
}

export async function staffing(
  planFile: string,
  { out, timeLimit, dates, ...options }: Flags & Partial<StaffingOptions>,
): Promise<void> {
  const plan = await readWith(planFile, (bytes) => readPlan(bytes, dates));
  if (extname(out).toLowerCase() !== '.json') throw new InputError(message('fault.outJson', { file: out }));
  await assertWritable(out, planFile);
  const findings = await findingsOf('staffing', { plan, options }, timeLimit ?? STAFFING_SECONDS);
  const { options: teams = [], smallest, current, steps = [] } = findings ?? {};
  const verdict = findings?.smallest || findings?.none ? verdictOf(findings).map(say) : [t('fault.stoppedEarly')];
  await writeWhole(
    out,
    writeJson({
      verdict: verdict.join(' '),
      smallest: smallest && { people: smallest.people, oneFewer: smallest.oneFewer },
      current,
      steps: steps.map((step) => ({ ...step, text: say(step.text) })),
      options: teams,
    }),
  );
  console.error(verdict.join(' '));
  console.error(t('export.done', { file: out }));
  process.exitCode = teams.length > 0 ? EXIT.complete : EXIT.incomplete;
}
