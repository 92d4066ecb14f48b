import { Command, CommanderError, InvalidArgumentError, Option } from 'commander';
import manifest from '../../../package.json' with { type: 'json' };
import { faultsOf, InputError } from '../../../shared/messages/message.ts';
import { languageAmong, LANGUAGES, say, setLanguage, t, type Language } from '../../../shared/messages/translate.ts';
import { METHODS } from '../../../shared/plan/format/schema.ts';
import { RULE_SETS, SET_OPTIONS } from '../../../shared/rules/sets/sets.ts';
import { ignoreClosedPipes } from '../closed-pipes.ts';
import { check } from './check.ts';
import { EXIT } from './exit.ts';
import { hours } from './hours.ts';
import { MOST_ROTATIONS, MOST_WEEKS } from '../../../shared/planning/rotation.ts';
import { rotation, ROTATION_SECONDS } from './rotation.ts';
import { serve } from './serve.ts';
import { solve } from './solve.ts';
import { PARTS } from '../../solver/run/run.ts';
import { MOST_SEATS } from '../../solver/core/thread-crew.ts';
import { isIsoDate } from '../../../shared/time/dates.ts';
import { reoptimize } from './reoptimize.ts';
import { DATE_ORDERS } from '../../../shared/import/cells/values.ts';
import { convert } from './convert.ts';
import { ABSENCE_MODELS } from '../../../shared/planning/staffing.ts';
import { staffing, vacations } from './planning.ts';

const LISTED_FAULTS = 30;

function numberIn(min: number, max: number, whole = false): (text: string) => number {
  return (text) => {
    const value = text.trim() === '' ? NaN : Number(text);
    if (value >= min && value <= max && (!whole || Number.isInteger(value))) return value;
    throw new InvalidArgumentError(`Give a ${whole ? 'whole ' : ''}number from ${min} to ${max}.`);
  };
}

function isoDate(text: string): string {
  if (isIsoDate(text)) return text;
  throw new InvalidArgumentError('Give a date as YYYY-MM-DD.');
}

const out = (): Option =>
  new Option('--out <file>', 'where to write the result, as .json or .xlsx').makeOptionMandatory();
const timeLimit = (usual = 60): Option =>
  new Option('--time-limit <seconds>', `stop after this long (default: ${usual})`).argParser(numberIn(0.001, 86_400));

const dates = (): Option =>
  new Option('--dates <order>', 'how to read dates such as 3/4/2027 in a spreadsheet').choices(DATE_ORDERS);

const previous = (): Option =>
  new Option('--previous <plan>', 'the plan before, with its roster: history, balances and leave come from it');
const next = (): Option => new Option('--next <plan>', 'the plan after, with its roster, which stays as it is');

const systemLanguage = (): Language =>
  languageAmong([process.env.WATCHBILL_LANGUAGE ?? '', Intl.DateTimeFormat().resolvedOptions().locale]);

const program = new Command('watchbill')
  .description(manifest.description)
  .version(manifest.version)
  .addOption(
    new Option(
      '--language <code>',
      'of messages and workbooks (default: WATCHBILL_LANGUAGE, else the system’s)',
    ).choices(LANGUAGES),
  )
  .hook('preAction', (command) => setLanguage(command.opts<{ language?: Language }>().language ?? systemLanguage()))
  .exitOverride()
  .showHelpAfterError('Add --help for the usage.');

program
  .command('solve')
  .description('find a roster for a plan')
  .argument('<plan>', 'plan file, workbook or Curtois instance')
  .addOption(out())
  .option('--gap <share>', 'stop when proven this close to the best possible (default: 0.01)', numberIn(0, 1))
  .addOption(timeLimit())
  .option('--seed <number>', 'seed of the search (default: 1)', numberIn(0, 2 ** 31 - 1, true))
  .addOption(new Option('--method <method>', 'hybrid (default), or the MILP solver alone').choices(METHODS))
  .option('--period-weeks <weeks>', 'length of the periods of a long plan (default: 8)', numberIn(1, 160, true))
  .addOption(new Option('--without <parts...>', 'switch parts of the method off, for experiments').choices(PARTS))
  .addOption(
    new Option(
      '--work <units>',
      'do this much work, about a second each, in place of a time limit: the same seed then gives the same roster',
    )
      .argParser(numberIn(0.001, 86_400))
      .conflicts('timeLimit'),
  )
  .option(
    '--threads <number>',
    'how many to use (default: one for each core, and at least 2)',
    numberIn(1, MOST_SEATS, true),
  )
  .option('--start <roster>', 'continue from this roster')
  .addOption(dates())
  .addOption(previous())
  .addOption(next())
  .action(solve);

program
  .command('check')
  .description('score a roster and list the hard rules that it breaks')
  .argument('<plan>', 'plan file, workbook or Curtois instance')
  .argument('<roster>', 'result file, workbook or CSV grid')
  .option('--json', 'print {objective, violations, warnings}')
  .addOption(new Option('--set <names...>', 'also check these rule sets').choices(RULE_SETS))
  .addOption(
    new Option('--option <names...>', 'with these alternatives of their law').choices(Object.keys(SET_OPTIONS)),
  )
  .addOption(dates())
  .addOption(previous())
  .addOption(next())
  .action(check);

program
  .command('hours')
  .description('count everyone’s hours by month, and their leave')
  .argument('<plan>', 'plan file or workbook')
  .argument('<roster>', 'result file, workbook, CSV grid, or a plan file that holds a roster')
  .requiredOption('--out <file>', 'where to write the hours, as .json, .xlsx or .csv')
  .addOption(dates())
  .addOption(previous())
  .addOption(next())
  .action(hours);

program
  .command('reoptimize')
  .description('mend a roster with the fewest changes')
  .argument('<plan>', 'the plan as it is now')
  .requiredOption('--roster <file>', 'the roster so far')
  .requiredOption('--from <date>', 'the first day that may change, as YYYY-MM-DD', isoDate)
  .addOption(out())
  .addOption(timeLimit())
  .option('--protect-days <days>', 'changes in so many days from then on count five times', numberIn(0, 1000, true))
  .option('--fewer-people', 'disturb as few people as possible')
  .option('--extra-changes <cells>', 'allow so many more changes for a fairer roster', numberIn(0, 100_000, true))
  .option('--allow-exceptions', 'change only the days that would be open, and break musts as little as possible')
  .addOption(dates())
  .addOption(previous())
  .addOption(next())
  .action(reoptimize);

program
  .command('vacations')
  .description('move the fewest vacations that make a roster possible')
  .argument('<plan>', 'plan file or workbook; a vacation may move unless it is approved')
  .option('--roster <file>', 'the roster so far')
  .option('--from <date>', 'the first day that may change, as YYYY-MM-DD; needs --roster', isoDate)
  .addOption(out())
  .addOption(timeLimit())
  .addOption(dates())
  .action(vacations);

program
  .command('staffing')
  .description('find the smallest team, and compare team sizes and license mixes')
  .argument('<plan>', 'plan file or workbook')
  .requiredOption('--out <file>', 'where to write the options, as .json')
  .addOption(timeLimit(50))
  .option('--person-cost <amount>', 'the cost of a full post (default: 100)', numberIn(0, 1_000_000))
  .option('--license-cost <amount>', 'the cost of each license held (default: 5)', numberIn(0, 1_000_000))
  .addOption(new Option('--absences <model>', 'typical (default), the plan’s own, or none').choices(ABSENCE_MODELS))
  .option('--sick-rate <share>', 'the share of days sick in typical absences (default: 0.03)', numberIn(0, 0.5))
  .addOption(dates())
  .action(staffing);

program
  .command('rotation')
  .description('design a rotation that meets the cover and keeps the rules, also from its last week into the first')
  .argument('<plan>', 'plan file or workbook')
  .requiredOption('--out <file>', 'where to write the rotation, as .json')
  .option(
    '--weeks <number>',
    'its length, with one crew in each week (default: the number of people)',
    numberIn(1, MOST_WEEKS, true),
  )
  .option(
    '--crew-size <people>',
    'people in a crew (default: as many as the team gives and some shift needs)',
    numberIn(1, 2000, true),
  )
  .option(
    '--count <number>',
    'how many different rotations to look for (default: 1)',
    numberIn(1, MOST_ROTATIONS, true),
  )
  .addOption(timeLimit(ROTATION_SECONDS))
  .addOption(dates())
  .action(rotation);

program
  .command('convert')
  .description('turn a plan file into a workbook or a web page, or any spreadsheet into a plan file')
  .argument('<in>', 'plan file, spreadsheet or Curtois instance')
  .argument('<out>', '.json, .xlsx, or .html for a read-only page of the roster')
  .option('--roster <file>', 'put this roster in')
  .addOption(dates())
  .action(convert);

program
  .command('serve')
  .description('run the app in a browser on this computer')
  .option('--data-dir <folder>', 'where plans are kept (default: WATCHBILL_DATA_DIR, else the user’s data folder)')
  .option('--port <number>', 'port on 127.0.0.1 (default: any free one)', numberIn(0, 65_535, true))
  .option('--open', 'open the default browser')
  .action(serve);

program
  .command('self-test')
  .description('check that this installation can store, solve and export, in a temporary folder')
  .action(async () => (await import('./self-test.ts')).runSelfTest());

ignoreClosedPipes();
try {
  await program.parseAsync();
} catch (error) {
  if (error instanceof CommanderError) process.exitCode = error.exitCode === 0 ? EXIT.complete : EXIT.badInput;
  else {
    const faults = faultsOf(error);
    for (const fault of faults.slice(0, LISTED_FAULTS)) console.error(say(fault));
    if (faults.length > LISTED_FAULTS) console.error(t('fault.more', { count: faults.length - LISTED_FAULTS }));
    process.exitCode = error instanceof InputError ? EXIT.badInput : EXIT.incomplete;
  }
}
