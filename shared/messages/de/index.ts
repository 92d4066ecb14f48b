import { ahead } from './ahead.ts';
import { app } from './app.ts';
import { changes } from './changes.ts';
import { common } from './common.ts';
import { cover } from './cover.ts';
import { desks } from './desks.ts';
import { faults } from './faults.ts';
import { files } from './files.ts';
import { hours } from './hours.ts';
import { inputs } from './inputs.ts';
import { journal } from './journal.ts';
import { law } from './law.ts';
import { daily } from './daily.ts';
import { sheets } from './sheets.ts';
import { rotations } from './rotations.ts';
import { results } from './results.ts';
import { rules } from './rules.ts';
import { runs } from './runs.ts';
import { years } from './years.ts';

/** Swiss Standard German, model-written. Workbooks are read by these words, so see docs/architecture.md before changing one. */
export const de = {
  ...ahead,
  ...app,
  ...changes,
  ...common,
  ...cover,
  ...faults,
  ...files,
  ...hours,
  ...inputs,
  ...journal,
  ...law,
  ...daily,
  ...desks,
  ...sheets,
  ...rotations,
  ...results,
  ...rules,
  ...runs,
  ...years,
};
