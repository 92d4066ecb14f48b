import { expect, test } from 'vitest';
import { judge, people, planOf, rowsOf, shift, shiftsIn } from '../../support/plans.js';
import { solved } from '../../support/solver.js';

const history = (employee, from, row) => ({ history: [{ employee, from, shifts: shiftsIn(row) }] });

const day = [shift('D', '08:00-16:00')];

test('whoever worked the last weekend of December has the first of January free', async () => {
  const fields = {
    start: '2027-01-01',
    shifts: day,
    rules: [{ kind: 'weekendsInARow', max: 1 }],
    ...history('E1', '2026-12-26', 'DD----'),
  };
  const { roster } = await solved(planOf({ ...fields, days: 3, employees: people(2) }));
  expect(rowsOf(roster).map((row) => row.slice(1))).toEqual(['--', 'DD']);
  expect(judge(['-D-', '---'], fields).sentences('rule')).toEqual([
    expect.stringContaining('the roster has 2 weekends'),
  ]);
});

test('a single night at the end of last year goes on, and a lone night on the last day is allowed', () => {
  const broken = (row) =>
    judge([row], {
      start: '2027-01-01',
      rules: [{ kind: 'workRun', only: 'nights', min: 2 }],
      ...history('E1', '2026-12-30', '-N'),
    }).from('rule').length;
  expect(['---', 'N--', 'N-N'].map(broken)).toEqual([1, 0, 0]);
});

test.each([{ per: 'week' }, { per: 'days', length: 7 }])(
  'a history excuses no minimum that lies within the plan: %o',
  (span) => {
    const fields = {
      start: '2027-01-04',
      shifts: day,
      rules: [{ kind: 'dutyCount', only: 'nights', min: 1, literal: true, ...span }],
    };
    const broken = (more) => judge(['DDDDD--'], { ...fields, ...more }).from('rule').length;
    expect([broken({}), broken(history('E1', '2027-01-03', '-'))]).toEqual([1, 1]);
  },
);

test('history counts towards rest and the week, but not towards a limit for the plan', () => {
  const breaks = (rule) =>
    judge(['MM-'], { start: '2027-01-01', rules: [rule], ...history('E1', '2026-12-28', '-MMN') }).from('rule').length;
  expect(
    [
      { kind: 'restHours', min: 11 },
      { kind: 'shiftsPerWeek', max: 4 },
      { kind: 'dutyCount', max: 2, per: 'plan' },
    ].map(breaks),
  ).toEqual([1, 1, 0]);
});
