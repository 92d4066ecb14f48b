import { install, runScript } from '../main/hosts/launch/setup.js';

await install();
await runScript('node_modules/vitest/vitest.mjs', ['run', '--mode', 'quick', ...process.argv.slice(2)]);
