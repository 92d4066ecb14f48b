import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { Plan } from '../../shared/plan/format/schema.ts';
import type { Outcome } from '../../shared/report/run.ts';

const ROOT = join(import.meta.dirname, '../..');
const TURN_MS = 25;
const SAMPLE_MS = 50;

export const scratch = mkdtempSync(join(tmpdir(), 'watchbill-bench-'));
process.on('exit', () => rmSync(scratch, { recursive: true, force: true }));

export interface Measurement {
  result: Outcome;
  resultFile: string;
  /** Of the whole command, from start to exit. */
  seconds: number;
  firstRoster?: number;
  /** The complete rosters that the log names. */
  rosters: { seconds: number; score: number }[];
  log: string;
  /** Peak resident memory in MB of each process. Empty where there is no /proc. */
  peaks: number[];
}

export function planFile(plan: Plan): string {
  const file = join(scratch, `${plan.name.replace(/\W+/g, '-')}.json`);
  writeFileSync(file, JSON.stringify(plan));
  return file;
}

function readProc(path: string): string {
  try {
    return readFileSync(`/proc/${path}`, 'utf8');
  } catch {
    return '';
  }
}

export interface Conditions {
  /** A built checkout to run in place of this one. */
  root?: string;
  /** Held to one core, and let run for one turn in four. It needs Linux. */
  onQuarterCore?: boolean;
}

/** Runs a command of the built command line, as a user would. */
export async function measure(
  args: string[],
  { root = ROOT, onQuarterCore = false }: Conditions = {},
): Promise<Measurement> {
  const resultFile = join(scratch, 'result.json');
  rmSync(resultFile, { force: true });
  const started = performance.now();
  const elapsed = (): number => (performance.now() - started) / 1000;
  const line = [process.execPath, join(root, 'dist/main/cli.js'), ...args, '--out', resultFile, '--language', 'en'];
  const [program, ...rest] = onQuarterCore ? ['taskset', '-c', '0', ...line] : line;
  const child = spawn(program, rest, { stdio: ['ignore', 'ignore', 'pipe'], detached: onQuarterCore });
  let turn = 0;
  const throttle = setInterval(
    () => onQuarterCore && child.pid && process.kill(-child.pid, ++turn % 4 ? 'SIGSTOP' : 'SIGCONT'),
    TURN_MS,
  );
  child.on('exit', () => clearInterval(throttle));
  let log = '';
  const rosters: Measurement['rosters'] = [];
  child.stderr.on('data', (text: Buffer) => {
    log += text.toString();
    for (const [, score] of text.toString().matchAll(/Found a .*score (?:is )?([\d',’.]*\d)/g))
      rosters.push({ seconds: elapsed(), score: Number(score.replace(/[',’]/g, '')) });
  });
  const peaks = new Map<string, number>();
  const sampler = setInterval(() => {
    for (const pid of `${child.pid} ${readProc(`${child.pid}/task/${child.pid}/children`)}`.trim().split(' ')) {
      const kilobytes = /VmHWM:\s*(\d+)/.exec(readProc(`${pid}/status`))?.[1];
      if (kilobytes) peaks.set(pid, Number(kilobytes) / 1024);
    }
  }, SAMPLE_MS);
  await once(child, 'close');
  clearInterval(sampler);
  if (child.exitCode !== 0 && child.exitCode !== 1) throw new Error(log);
  return {
    result: JSON.parse(readFileSync(resultFile, 'utf8')) as Outcome,
    resultFile,
    seconds: elapsed(),
    firstRoster: rosters.at(0)?.seconds,
    rosters,
    log,
    peaks: [...peaks.values()],
  };
}
