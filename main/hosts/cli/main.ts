import { Command, CommanderError, InvalidArgumentError, Option } from 'commander';
import manifest from '../../../package.json' with { type: 'json' };
import { faultsOf, InputError } from '../../../shared/messages/message.ts';
import { say, t } from '../../../shared/messages/translate.ts';
import { METHODS } from '../../../shared/plan/schema.ts';
import { check } from './check.ts';
import { EXIT } from './exit.ts';
import { serve } from './serve.ts';
import { solve } from './solve.ts';

const LISTED_FAULTS = 30;

function numberIn(min: number, max: number, whole = false): (text: string) => number {
  return (text) => {
    const value = text.trim() === '' ? NaN : Number(text);
    if (value >= min && value <= max && (!whole || Number.isInteger(value))) return value;
    throw new InvalidArgumentError(`Give a ${whole ? 'whole ' : ''}number from ${min} to ${max}.`);
  };
}

const program = new Command('watchbill')
  .description(manifest.description)
  .version(manifest.version)
  .exitOverride()
  .showHelpAfterError('Add --help for the usage.');

program
  .command('solve')
  .description('find a roster for a plan')
  .argument('<plan>', 'plan file')
  .requiredOption('--out <file>', 'where to write the result, as .json or .xlsx')
  .option('--gap <share>', 'stop when proven this close to the best possible (default: 0.01)', numberIn(0, 1))
  .option('--time-limit <seconds>', 'stop after this long (default: 60)', numberIn(0.001, 86_400))
  .option('--seed <number>', 'seed of the search (default: 1)', numberIn(0, 2 ** 31 - 1, true))
  .addOption(new Option('--method <method>', 'hybrid (default), or the MILP solver alone').choices(METHODS))
  .option('--period-weeks <weeks>', 'length of the periods of a long plan (default: 8)', numberIn(1, 160, true))
  .option('--start <roster>', 'continue from this roster')
  .action(solve);

program
  .command('check')
  .description('score a roster and list the hard rules that it breaks')
  .argument('<plan>', 'plan file')
  .argument('<roster>', 'result file, workbook or CSV grid')
  .option('--json', 'print {objective, violations}')
  .action(check);

program
  .command('serve')
  .description('run the app in a browser on this computer')
  .option('--data-dir <folder>', 'where plans are kept (default: WATCHBILL_DATA_DIR, else the user’s data folder)')
  .option('--port <number>', 'port on 127.0.0.1 (default: any free one)', numberIn(0, 65_535, true))
  .option('--open', 'open the default browser')
  .action(serve);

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
