import { readdirSync } from 'node:fs';
import { cpus } from 'node:os';
import { join } from 'node:path';
import { Command } from 'commander';
import { planFile } from './measure.ts';
import { paperPlan } from './paper-family.ts';
import { solvePlans, type BenchOptions } from './solve-plans.ts';

const program = new Command('npm run bench --')
  .argument('[folder]', 'solve the plans in this folder instead of generated ones')
  .option('--match <pattern>', 'only files whose name matches this regular expression', '')
  .option('--seeds <count>', 'runs of each plan', Number, 3)
  .option('--time-limit <seconds>', 'for each run', Number, 60)
  .option('--gap <share>', 'the gap to reach', Number, 0.01)
  .parse();
const [folder] = program.args;
const options = program.opts<BenchOptions & { match: string }>();

console.log(`${cpus().length} cores of ${cpus()[0].model}, Node ${process.versions.node}`);
if (folder) {
  const names = readdirSync(folder).filter(
    (name) => /(?<!\.result)\.(json|txt)$/.test(name) && new RegExp(options.match).test(name),
  );
  await solvePlans(
    'Plans of a folder',
    names.sort(new Intl.Collator('en', { numeric: true }).compare).map((name) => join(folder, name)),
    options,
  );
} else {
  const plans = [12, 24, 36, 48, 60, 72].flatMap((employees) =>
    [0, 0.2].map((preferences) => paperPlan({ employees, weeks: 8, preferences, seed: employees })),
  );
  await solvePlans('The paper’s family', plans.map(planFile), options);
}
