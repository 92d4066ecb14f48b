import { expect, test } from 'vitest';
import { commandLine } from '../../support/cli.js';
import { december, january } from '../../support/new-year.js';
import { shiftsIn } from '../../support/plans.js';

const fileOf = ({ plan, draft }, rows = {}) => ({ ...plan, roster: { ...draft.roster, ...rows } });
/** Kim takes the last night from Ida, and so works on into the first day. */
const swapped = { I: shiftsIn('--DDNN-'), K: shiftsIn('NN----N') };
const both = (rows, more) => commandLine({ 'a.json': fileOf(december(), rows), 'b.json': fileOf(january()), ...more });

test('check sees a breach across the edge from either side', () => {
  const { run } = both(swapped);
  const lines = ['a.json a.json', 'a.json a.json --next b.json', 'b.json b.json', 'b.json b.json --previous a.json'];
  expect(lines.map((line) => JSON.parse(run(`check ${line} --json`).stdout).violations.length)).toEqual([0, 1, 0, 1]);
});

test('hours opens with the balance of the plan before', () => {
  const { run, read } = both();
  run('hours b.json b.json --out alone.json');
  run('hours b.json b.json --previous a.json --out linked.json');
  expect(read('linked.json').months[0].balance - read('alone.json').months[0].balance).toBe(20);
});

test('solve and reoptimize keep the rest before the next plan’s first duties', () => {
  const absences = [{ employee: 'I', kind: 'sick', from: '2027-12-31', to: '2027-12-31' }];
  const { run, read } = both({}, { 'sick.json': december({ absences }).plan });
  expect(run('solve a.json --next b.json --out solved.json').status).toBe(0);
  expect(run('reoptimize sick.json --roster a.json --from 2027-12-31 --next b.json --out mended.json').status).toBe(0);
  expect(read('mended.json').roster.L[6]).toBe('N');
  expect(run('check a.json solved.json --next b.json').status).toBe(0);
});

test('files that do not abut are refused with their dates', () => {
  expect(both().run('check b.json b.json --next a.json')).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/7 Jan.*25 Dec/),
  });
});
