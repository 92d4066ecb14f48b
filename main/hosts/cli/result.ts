import { extname } from 'node:path';
import { excusePins } from '../../../shared/constraints/excuse.ts';
import type { Grid } from '../../../shared/constraints/grid.ts';
import { gapOf } from '../../../shared/constraints/solving.ts';
import { InputError, message } from '../../../shared/messages/message.ts';
import { say, t } from '../../../shared/messages/translate.ts';
import { isCompleteStatus, type Outcome } from '../../../shared/report/run.ts';
import { headlineOf, inOneLine } from '../../../shared/report/verdict/headline.ts';
import { isGreen, verdictOf } from '../../../shared/report/verdict/verdict.ts';
import type { CompiledPlan } from '../../../shared/rules/compile.ts';
import { isLaw, setsIn } from '../../../shared/rules/sets/sets.ts';
import { assertCanWrite, isSameFile, writeWhole } from '../../exchange/files.ts';
import { writeJson } from '../../exchange/plan-file.ts';
import { writeWorkbook } from '../../exchange/workbook/write.ts';
import { countingBound } from '../../solver/bounds/counting.ts';
import { contradicts } from '../../planning/run/known-bounds.ts';
import type { Progress } from '../../planning/run/progress.ts';
import { EXIT } from './exit.ts';

/** Finds out before a long search, not after it, that its result has nowhere to go. */
export async function assertWritable(file: string, planFile: string, ...otherEndings: string[]): Promise<void> {
  if (!['.json', '.xlsx', ...otherEndings].includes(extname(file).toLowerCase()))
    throw new InputError(message('fault.outKind', { file }));
  if (await isSameFile(file, planFile)) throw new InputError(message('fault.sameFile', { file }));
  await assertCanWrite(file);
}

/** Prints the log lines that are new since the last call. */
export function logPrinter(): (progress: Progress) => void {
  let printed = 0;
  return ({ trace }) => {
    for (const { seconds, text } of trace.log.slice(printed))
      console.error(`${seconds.toFixed(1).padStart(6)} s  ${say(text)}`);
    printed = trace.log.length;
  };
}

export async function writeResult(
  file: string,
  problem: CompiledPlan,
  grid: Grid,
  outcome: Outcome,
  more: object = {},
): Promise<void> {
  const conflicts = outcome.conflicts.map(({ text }) => say(text));
  const fixes = outcome.conflicts.flatMap(({ fixes = [] }) => fixes.map(({ text }) => say(text)));
  const excused = outcome.excused?.map(say);
  // The status is about the plan's own rules, which may ask less than the law.
  const verdict = setsIn(problem.context.plan).some(isLaw) ? verdictOf(problem, grid) : undefined;
  const status = message(`status.${outcome.status}`);
  const isQualified = verdict && !isGreen(verdict) && isCompleteStatus(outcome.status);
  const asWorkbook = extname(file).toLowerCase() === '.xlsx';
  await writeWhole(
    file,
    asWorkbook ? await writeWorkbook(problem, grid) : writeJson({ ...outcome, conflicts, fixes, excused, ...more }),
  );
  console.error(
    [
      ...conflicts,
      ...(excused ?? []),
      ...fixes.map((fix) => t('conflict.fix', { fix })),
      ...(verdict ? [inOneLine(headlineOf(verdict))] : []),
      t('solve.written', {
        status: isQualified ? message('status.byOwnRules', { status }) : status,
        objective: outcome.objective,
        file,
      }),
    ].join('\n'),
  );
  process.exitCode = isCompleteStatus(outcome.status) && !excused?.length ? EXIT.complete : EXIT.incomplete;
}

/** For a command that aims at something other than the score: all that is known about that is what counting gives. */
export function countedOutcome(problem: CompiledPlan, found: Omit<Outcome, 'bound' | 'gap' | 'seconds'>): Outcome {
  const counted = countingBound(excusePins(problem));
  // A roster whose past breaks the cover can score below every complete one.
  const held = contradicts(counted, found.objective) ? 0 : Math.min(found.objective, counted);
  const bound = isCompleteStatus(found.status) ? held : null;
  return {
    ...found,
    bound,
    gap: bound === null ? null : gapOf(found.objective, bound),
    seconds: performance.now() / 1000,
  };
}
