import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { Plan } from '../../shared/plan/format/schema.ts';
import type { Outcome } from '../../shared/report/run.ts';

const CLI = join(import.meta.dirname, '../../dist/main/cli.js');
const SAMPLE_MS = 50;

export const scratch = mkdtempSync(join(tmpdir(), 'watchbill-bench-'));
process.on('exit', () => rmSync(scratch, { recursive: true, force: true }));

export interface Measurement {
  result: Outcome;
  resultFile: string;
  /** Of the whole command, from start to exit. */
  seconds: number;
  firstRoster?: number;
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

/** Runs a command of the built command line, as a user would. */
export async function measure(args: string[]): Promise<Measurement> {
  const resultFile = join(scratch, 'result.json');
  rmSync(resultFile, { force: true });
  const started = performance.now();
  const elapsed = (): number => (performance.now() - started) / 1000;
  const child = spawn(process.execPath, [CLI, ...args, '--out', resultFile, '--language', 'en'], {
    stdio: ['ignore', 'ignore', 'pipe'],
  });
  let log = '';
  let firstRoster: number | undefined;
  child.stderr.on('data', (text: Buffer) => {
    log += text.toString();
    if (log.includes('Found a roster that fills')) firstRoster ??= elapsed();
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
    firstRoster,
    peaks: [...peaks.values()],
  };
}
