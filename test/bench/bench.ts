import { cpus, totalmem } from 'node:os';
import { Command, Option } from 'commander';
import { defaultPath } from './default-path.ts';
import { severalDesks } from './desks.ts';
import { everydayWork } from './everyday.ts';
import { timeToGaps } from './gaps.ts';
import { partsOfTheMethod } from './parts.ts';
import { loadedCentres, manyShifts, partsUnderRealRules, slowestOfTheFamily } from './real-rules.ts';
import { rotationTimes } from './rotation-times.ts';
import { screenTimes } from './screen.ts';
import { sickCalls } from './sick-calls.ts';
import { paperFamily, solveFolder, type BenchOptions } from './solve-plans.ts';
import { tenYears } from './ten-years.ts';
import { manyVersions } from './versions.ts';
import { weekendSpread } from './weekend-spread.ts';

const TABLES = {
  start: defaultPath,
  family: paperFamily,
  gaps: timeToGaps,
  parts: partsOfTheMethod,
  weekends: weekendSpread,
  everyday: everydayWork,
  'sick-calls': sickCalls,
  centres: loadedCentres,
  desks: severalDesks,
  'engine-parts': partsUnderRealRules,
  'many-shifts': manyShifts,
  tail: slowestOfTheFamily,
  rotations: rotationTimes,
  screen: screenTimes,
  versions: manyVersions,
  'ten-years': tenYears,
};
type Name = keyof typeof TABLES;

const program = new Command('npm run bench --')
  .argument('[folder]', 'solve the plans or Curtois instances in this folder instead of generated ones')
  .addOption(new Option('--only <tables...>', 'leave the other tables out').choices(Object.keys(TABLES)))
  .option('--match <pattern>', 'only plans whose name matches this regular expression', '')
  .option('--seeds <count>', 'runs of each plan', Number, 5)
  .option('--time-limit <seconds>', 'for each run', Number, 60)
  .option('--cap <seconds>', 'for the slow variants in the table of gaps', Number, 20)
  .option('--gap <share>', 'the gap to reach', Number, 0.01)
  .parse();
const [folder] = program.args;
const options = program.opts<BenchOptions & { only?: Name[] }>();

console.log(
  `${cpus().length} cores of ${cpus()[0].model}, ${Math.round(totalmem() / 2 ** 30)} GB, Node ${process.versions.node}`,
);
if (folder && options.only?.includes('rotations')) await rotationTimes(options, folder);
else if (folder && options.only?.includes('sick-calls')) await sickCalls(options, folder);
else if (folder && options.only?.includes('desks')) await severalDesks(options, folder);
else if (folder) await solveFolder(folder, options);
else for (const name of options.only ?? (Object.keys(TABLES) as Name[])) await TABLES[name](options);
