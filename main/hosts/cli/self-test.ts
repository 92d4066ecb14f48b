import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { openApp } from '../../app/app.ts';
import { coreChecks, runChecks } from '../../app/self-test.ts';
import { built } from '../built.ts';
import { forkLauncher } from '../node/launcher.ts';
import { EXIT } from './exit.ts';

export async function runSelfTest(): Promise<void> {
  const dataFolder = mkdtempSync(join(tmpdir(), 'watchbill-self-test-'));
  const app = openApp({ dataFolder, launch: forkLauncher(built('main', 'job.js')), emit: () => undefined });
  const passed = await runChecks(coreChecks(app.call), console.log);
  await app.close();
  rmSync(dataFolder, { recursive: true, force: true, maxRetries: 5 });
  process.exitCode = passed ? EXIT.complete : EXIT.incomplete;
}
