import { expect, test } from 'vitest';
import { COMMANDS } from '../../shared/editing/commands/index.ts';
import { range } from '../../shared/numbers.ts';
import { simulate, Tally } from './simulate.js';
import { STEPS } from './steps.js';

const SEEDS = 66;

test('every kind of command is in the draw', () => {
  expect(Object.keys(COMMANDS).filter((kind) => !Object.hasOwn(STEPS, kind))).toEqual([]);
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
    'gone home sick',
    'half days',
    'other times',
    'reliefs',
    'exceptions',
    'refusals',
    'releases',
    'green edges',
    'sick across the edge',
    'commands on several plans',
    'joint hand-outs',
  ];
  expect([...wanted, 'fault.closed', 'unconfirmed'].filter((what) => !tally.has(what))).toEqual([]);
});
