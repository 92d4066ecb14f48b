import { install, runScript } from '../../main/hosts/launch/setup.js';

await install();
await runScript('test/simulation/main.js', process.argv.slice(2));
