import { build, runScript } from '../../main/hosts/launch/setup.js';

await build();
await runScript('test/bench/bench.ts', process.argv.slice(2), process.env.INIT_CWD);
