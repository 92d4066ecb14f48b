import { existsSync } from 'node:fs';
import { fail, run } from '../main/hosts/launch/runtime.js';
import { build, runScript } from '../main/hosts/launch/setup.js';
import { findBrowser } from './support/find-browser.js';

if (!findBrowser() && process.getuid?.() === 0 && existsSync('/usr/bin/apt-get')) {
  console.error('Installing Chromium for the end-to-end tests…');
  await run('apt-get', ['update', '-qq']);
  await run('apt-get', ['install', '-y', '-qq', '--no-install-recommends', 'chromium'], {
    env: { ...process.env, DEBIAN_FRONTEND: 'noninteractive' },
  });
}
if (!findBrowser()) {
  fail(
    'The end-to-end tests need Edge, Chrome or Chromium. Install one (on Debian: sudo apt-get install chromium), or set WATCHBILL_BROWSER to its path.',
  );
}
await build();
await runScript('node_modules/vitest/vitest.mjs', ['run', ...process.argv.slice(2)]);
