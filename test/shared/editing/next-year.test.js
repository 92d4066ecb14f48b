import { expect, test } from 'vitest';
import { ofForm } from '../../../shared/constraints/forms.ts';
import { PlanContext } from '../../../shared/plan/context.ts';
import { patternGrid } from '../../../shared/plan/duties/patterns.ts';
import { toLines } from '../../../shared/plan/duties/roster.ts';
import { compile } from '../../../shared/rules/compile.ts';
import { nextAfter } from '../../support/chains.js';
import { gridOf, people, planOf, rowsOf, shift, shiftsIn } from '../../support/plans.js';
import { solved } from '../../support/solver.js';

const day = [shift('D', '08:00-16:00')];

test('next year has the team, the running pattern, history, balances, and Christmas for someone else', async () => {
  const employees = [...people(2), { id: 'E3', licenses: ['T'], leaves: '2027-12-31', fte: 0 }];
  employees[1].fteChanges = [{ from: '2027-12-31', fte: 0.8 }];
  const before = planOf({
    start: '2027-12-24',
    days: 8,
    shifts: day,
    employees,
    holidays: ['2027-12-25'],
    patterns: [{ id: 'P', shifts: shiftsIn('DDDD----'), employees: ['E1'] }],
    weights: { wishShare: 1 },
  });
  const grid = gridOf(before, ['DDDD----', '----DDDD', '--------']);
  const next = nextAfter(before, grid, {
    end: '2028-12-31',
    holidays: [{ date: '2028-08-01', name: 'National day' }],
    takesTurns: true,
  });
  expect(next).toMatchObject({
    start: '2028-01-01',
    holidays: ['2027-12-25', '2028-08-01', '2028-12-25'],
    employees: [
      { carried: { weekends: [{ surplus: 1 }], holidays: 0.5, workedHolidays: ['2028-12-25'] } },
      { fte: 0.8 },
    ],
    history: [{ employee: 'E1', from: '2027-12-24', shifts: shiftsIn('DDDD----') }, { employee: 'E2' }],
  });
  expect(rowsOf(toLines(next, patternGrid(new PlanContext(next))).roster)[0].slice(0, 8)).toBe('DDDD----');
  const weekends = (plan) =>
    ofForm(compile(plan), 'balance').find(({ source }) => source.kind === 'weekend').members[0].target;
  expect(weekends(next)).toBeCloseTo((106 * 1) / 1.8 - 1);
  expect((await solved(next, { gap: 0.05 })).roster.E2[359]).toBe('D');
});
