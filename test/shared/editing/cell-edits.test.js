import fc from 'fast-check';
import { expect, test } from 'vitest';
import { copyText, edited, moving, pasting } from '../../../shared/editing/cell-edits.ts';
import { toLines } from '../../../shared/plan/duties/roster.ts';
import { layStretches, toStretches } from '../../../shared/plan/duties/stretches.ts';
import { between } from '../../support/choices.js';
import { faultsFrom, gridOf, people, planOf, rowsOf, shift } from '../../support/plans.js';

const plan = planOf({ days: 4, employees: people(2) });
const cells = { grid: gridOf(plan, ['MAN-', '--AM']), days: 4 };
const area = (top, bottom, from, to) => ({ top, bottom, from, to });
const after = (edits) => rowsOf(toLines(plan, edited(cells.grid, edits)).roster);

test('moved cells change places with what they land on, also where the two overlap', () => {
  expect(after(moving(cells, area(0, 0, 1, 2), 1, 0))).toEqual(['M-A-', '-ANM']);
  expect(after(moving(cells, area(0, 0, 0, 1), 0, 1))).toEqual(['NMA-', '--AM']);
  expect(moving(cells, area(0, 0, 0, 1), 0, 3).size).toBe(0);
});

test('copied text is Excel’s, and pasting repeats it over a larger selection', () => {
  expect(copyText(cells, plan.shifts, area(0, 1, 2, 3))).toBe('N\t\r\nA\tM\r\n');
  expect(after(pasting(cells, plan.shifts, area(0, 1, 0, 3), ' n \t-\r\n'))).toEqual(['N-N-', 'N-N-']);
  expect(copyText({ grid: Uint8Array.of(1), days: 1 }, [shift('=1', '06:00-14:00')], area(0, 0, 0, 0))).toBe(' =1\r\n');
});

test('text that is no duty, or does not fit, pastes nothing and says why', async () => {
  expect(await faultsFrom(() => pasting(cells, plan.shifts, area(0, 0, 0, 0), 'M\tAnna'))).toEqual([
    expect.stringContaining('“Anna” is no shift'),
  ]);
  expect(await faultsFrom(() => pasting(cells, plan.shifts, area(0, 0, 3, 3), 'M\tM'))).toEqual([
    expect.stringContaining('do not fit'),
  ]);
});

test('any set of cells survives being stored as stretches', () => {
  const property = fc.property(fc.array(between(-1, 3), { minLength: 8, maxLength: 8 }), (duties) => {
    expect([...layStretches(plan, toStretches(plan, duties, plan.start), plan.start, 4)]).toEqual(duties);
  });
  fc.assert(property);
});
