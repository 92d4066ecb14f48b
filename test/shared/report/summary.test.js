import { expect, test } from 'vitest';
import { furthestFromShare, hardshipsOf, worstOff } from '../../../shared/report/figures/summary.ts';
import { judge, MONDAY, people, shift } from '../../support/plans.js';

test('hardships are counted where they occur, with whoever has the most', () => {
  const preferences = [true, false].map((work) => ({ employee: 'E2', date: MONDAY, work }));
  const { problem, grid } = judge(['M-A-NN- MM---MM', 'NN--MA- ------M'], { preferences });
  const found = hardshipsOf(problem, grid);
  const listed = (name) => [found[name].places.map(({ employee, from }) => [employee, from]), found[name].of];
  expect(listed('loneDuties')).toEqual([
    [
      [0, 2],
      [1, 4],
      [1, 5],
    ],
    13,
  ]);
  expect(listed('splitWeekends')).toEqual([
    [
      [0, 5],
      [1, 5],
      [1, 12],
    ],
    4,
  ]);
  expect(listed('shortRecoveries')).toEqual([[[0, 5]], 2]);
  expect(listed('unmetWishes')).toEqual([[[1, 0]], 2]);
  expect(worstOff(found.splitWeekends.places)).toEqual({ employees: [1], count: 2 });
});

test('the one furthest from their share is named', () => {
  const { problem, grid } = judge(['DDDD--', '----DD', '------'], {
    shifts: [shift('D', '08:00-16:00')],
    employees: people(3).with(2, { id: 'E3', licenses: ['T'], fte: 0.5 }),
  });
  expect(furthestFromShare(problem, grid)).toEqual({ employee: 0, type: 0, offset: expect.closeTo(1.6) });
});
