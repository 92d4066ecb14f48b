import { expect, test, vi } from 'vitest';
import { PlanContext } from '../../../shared/plan/context.ts';
import { patternGrid } from '../../../shared/plan/duties/patterns.ts';
import { toLines } from '../../../shared/plan/duties/roster.ts';
import { checkPattern } from '../../../shared/report/figures/patterns.ts';
import { planOf, rowsOf, shiftsIn } from '../../support/plans.js';

test.each(['Pacific/Kiritimati', 'America/Los_Angeles'])(
  'a Monday pattern lines up in a year that starts on Friday, on a computer in %s',
  (zone) => {
    vi.stubEnv('TZ', zone);
    const plan = planOf({ start: '2027-01-01', days: 11, patterns: [{ id: 'P', shifts: shiftsIn('MA----N') }] });
    expect(rowsOf(toLines(plan, patternGrid(new PlanContext(plan))).roster)).toEqual(['--NMA----NM']);
    vi.unstubAllEnvs();
  },
);

test('a pattern is checked where it wraps around', () => {
  const check = (row) =>
    checkPattern(planOf({ rules: [{ kind: 'restHours', min: 11 }] }), { id: 'P', shifts: shiftsIn(row) });
  expect(check('MM--NN-')).toEqual([]);
  expect(check('MM---NN')).toMatchObject([{ hard: true, days: [6, 0] }]);
});
