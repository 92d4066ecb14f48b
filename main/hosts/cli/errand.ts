import type { ErrandInput, ErrandName, Findings } from '../../../shared/errands.ts';
import { InputError, message } from '../../../shared/messages/message.ts';
import { startErrand } from '../../app/errands.ts';
import { built } from '../built.ts';
import { forkLauncher } from '../node/launcher.ts';

/** Runs an errand to its end, or until Ctrl+C, and gives what it has found by then. */
export async function runErrand<Name extends ErrandName>(
  name: Name,
  input: ErrandInput<Name>,
  seconds: number,
  onFindings?: (findings: Findings[Name]) => void,
): Promise<Findings[Name]> {
  const errand = startErrand(forkLauncher(built('main', 'job.js')), { name, input, seconds }, onFindings);
  for (const signal of ['SIGINT', 'SIGTERM']) process.once(signal, errand.stop);
  const findings = await errand.ended;
  if (!findings) throw new InputError(message('fault.nothingFound'));
  return findings;
}
