import { extname } from 'node:path';
import type { DateOrder } from '../../../shared/import/cells/values.ts';
import { InputError, message } from '../../../shared/messages/message.ts';
import { say, t } from '../../../shared/messages/translate.ts';
import { explainNone, MOST_WEEKS, usualCrewSize } from '../../../shared/planning/rotation.ts';
import { describeRule } from '../../../shared/report/sentences.ts';
import { rulesOffCycle } from '../../../shared/rules/cycle.ts';
import { readWith, writeWhole } from '../../exchange/files.ts';
import { readPlan, writeJson } from '../../exchange/plan-file.ts';
import { EXIT } from './exit.ts';
import { assertWritable } from './result.ts';
import { findingsOf } from './task.ts';

interface Flags {
  out: string;
  weeks?: number;
  crewSize?: number;
  count?: number;
  timeLimit?: number;
  dates?: DateOrder;
}

export const ROTATION_SECONDS = 30;

export async function rotation(planFile: string, { out, count = 1, timeLimit, dates, ...flags }: Flags): Promise<void> {
  const plan = await readWith(planFile, (bytes) => readPlan(bytes, dates));
  if (extname(out).toLowerCase() !== '.json') throw new InputError(message('fault.outJson', { file: out }));
  await assertWritable(out, planFile);
  const people = plan.employees.length;
  const weeks = flags.weeks ?? people;
  if (weeks < 1 || weeks > MOST_WEEKS) throw new InputError(message('design.needsWeeks', { limit: MOST_WEEKS }));
  const crewSize = flags.crewSize ?? usualCrewSize(plan, people, weeks);
  const findings = (await findingsOf(
    'rotation',
    { plan, options: { weeks, crewSize, count } },
    timeLimit ?? ROTATION_SECONDS,
  )) ?? { status: 'incomplete', rotations: [], rules: [], done: 0 };
  const [best, ...others] = findings.rotations.map(({ shifts, ...rest }) => ({ pattern: shifts, ...rest }));
  const conflicts = best ? [] : explainNone(plan, weeks, findings).map(say);
  const leftOut = rulesOffCycle(plan).map((index) => say(describeRule(plan, plan.rules[index])));
  const { status, nearest: nearestWeeks } = findings;
  await writeWhole(
    out,
    writeJson({
      status,
      weeks,
      crewSize,
      ...(best ?? { pattern: null, objective: null }),
      others,
      conflicts,
      nearestWeeks,
      leftOut,
    }),
  );
  for (const line of [
    ...(leftOut.length > 0 ? [t('design.leftOut', { count: leftOut.length }), ...leftOut] : []),
    ...conflicts,
    t('export.done', { file: out }),
  ])
    console.error(line);
  process.exitCode = best ? EXIT.complete : EXIT.incomplete;
}
