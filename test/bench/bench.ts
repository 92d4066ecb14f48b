import { cpus, totalmem } from 'node:os';
import { Command, Option } from 'commander';
import { defaultPath } from './default-path.ts';
import { severalDesks } from './desks.ts';
import { endingByItself, gainFromThreads, onSlowComputer, partsSwitchedOff, speed } from './engine.ts';
import { everydayWork } from './everyday.ts';
import { timeToGaps } from './gaps.ts';
import { importTimes } from './imports.ts';
import { partsOfTheMethod } from './parts.ts';
import { loadedCentres, manyShifts, slowestOfTheFamily } from './real-rules.ts';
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
  speed,
  ending: endingByItself,
  'slow-pc': onSlowComputer,
  threads: gainFromThreads,
  'engine-parts': partsSwitchedOff,
  'many-shifts': manyShifts,
  tail: slowestOfTheFamily,
  rotations: rotationTimes,
  screen: screenTimes,
  imports: importTimes,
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
  .option('--release <folder>', 'a built checkout to run beside this one, in the table of speed')
  .parse();
const [folder] = program.args;
const options = program.opts<BenchOptions & { only?: Name[] }>();

console.log(
  `${cpus().length} cores of ${cpus()[0].model}, ${Math.round(totalmem() / 2 ** 30)} GB, Node ${process.versions.node}`,
);
const FOR_FOLDERS: Name[] = [
  'rotations',
  'sick-calls',
  'desks',
  'speed',
  'ending',
  'slow-pc',
  'threads',
  'engine-parts',
];
const names = folder
  ? (options.only ?? []).filter((name) => FOR_FOLDERS.includes(name))
  : (options.only ?? (Object.keys(TABLES) as Name[]));
if (folder && names.length === 0) await solveFolder(folder, options);
for (const name of names) await TABLES[name](options, folder);
