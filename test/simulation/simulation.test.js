import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { COMMANDS } from '../../shared/editing/commands/index.ts';
import { range } from '../../shared/numbers.ts';
import { LEFT_OUT } from './left-out.js';
import { simulate, Tally } from './simulate.js';
import { STEPS } from './steps.js';

const SEEDS = 50;
const sourceOf = (name) => readFileSync(join(import.meta.dirname, name), 'utf8');

test('every kind of command is in the draw', () => {
  expect(Object.keys(COMMANDS).filter((kind) => !Object.hasOwn(STEPS, kind))).toEqual([]);
});

test('each step that is left out is one that would otherwise be drawn', () => {
  const asked = [...(sourceOf('sick-calls.js') + sourceOf('orders.js')).matchAll(/isDrawn\('([^']+)'\)/g)].map(
    ([, step]) => step,
  );
  expect(Object.keys(LEFT_OUT).filter((step) => !asked.includes(step))).toEqual([]);
});

test('the invariants hold, and the draw reaches every kind', { timeout: 900_000 }, async () => {
  const tally = new Tally();
  for (const seed of range(1, SEEDS)) expect(await simulate(seed, tally)).toBeUndefined();
  const wanted = [
    ...Object.keys(COMMANDS),
    'green rosters',
    'hand-outs',
    'sick and well',
    'first days moved back',
    'restarts',
    'restored backups',
    'repairs',
  ];
  expect([...wanted, 'fault.closed', 'unconfirmed'].filter((what) => !tally.has(what))).toEqual([]);
});
