import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { modernNode, ROOT, run } from './runtime.js';
import { build, runScript } from './setup.js';

const DOWNLOAD_MS = 5 * 60_000;

/**
 * The path of Electron's binary, which its package downloads on first use.
 * @returns {string | undefined}
 */
function findElectron() {
  if (process.platform === 'linux' && !process.env.DISPLAY && !process.env.WAYLAND_DISPLAY) return undefined;
  console.error('Looking for Electron; the first start downloads it…');
  const { stdout } = spawnSync(modernNode(), ['-p', "require('electron')"], {
    cwd: ROOT,
    encoding: 'utf8',
    timeout: DOWNLOAD_MS,
  });
  const path = stdout?.trim().split('\n').at(-1);
  return path && existsSync(path) ? path : undefined;
}

await build();
const inBrowser = process.argv.includes('--browser');
const args = process.argv.slice(2).filter((arg) => arg !== '--browser');
const cwd = process.env.INIT_CWD ?? ROOT;
const electron = inBrowser ? undefined : findElectron();
if (electron) process.exitCode = await run(electron, [ROOT, ...args], { cwd });
else {
  if (!inBrowser) console.error('Electron is not available here, so Watchbill runs in your browser.');
  await runScript('dist/main/cli.js', ['serve', ...(process.stdout.isTTY ? ['--open'] : []), ...args], cwd);
}
