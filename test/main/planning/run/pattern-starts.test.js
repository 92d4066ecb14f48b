import { expect, test } from 'vitest';
import { ROTATIONS } from '../../../../shared/editing/rotations.ts';
import { PlanContext } from '../../../../shared/plan/context.ts';
import { adherenceOf, patternCover } from '../../../../shared/report/figures/patterns.ts';
import { judge, people, planOf, rowsOf, shift, shiftsIn, THREE_SHIFTS } from '../../../support/plans.js';
import { solved } from '../../../support/solver.js';

const day = [shift('D', '08:00-16:00')];
const dayAndNight = [shift('D', '06:00-18:00'), shift('N', '18:00-06:00')];

const patterned = (name, fields = {}) => {
  const { days, step } = ROTATIONS[name];
  const shifts = days.includes('D') ? dayAndNight : THREE_SHIFTS;
  return planOf({
    start: '2027-01-01',
    days: 61,
    shifts,
    employees: people(days.length / step),
    patterns: [{ id: 'P', shifts: shiftsIn(days), step }],
    weights: { wishShare: 0 },
    ...fields,
  });
};

test.each(Object.keys(ROTATIONS))(
  '%s covers every shift, and is reproduced exactly at "company pattern"',
  async (name) => {
    const plan = patterned(name, { preferences: [{ employee: 'E1', date: '2027-01-05', work: false, weight: 9 }] });
    expect(
      patternCover(new PlanContext(plan))
        .flat()
        .map(({ heads }) => heads),
    ).toEqual(new Array(7 * plan.shifts.length).fill(expect.closeTo(1)));
    const { progress } = await solved(plan);
    expect(progress.score).toMatchObject({ broken: 0, open: 0 });
    expect(adherenceOf(progress.problem, progress.grid).map(({ value }) => value)).toEqual(plan.employees.map(() => 1));
  },
);

test('at "personal wishes" the pattern is ignored, and in between a different shift deviates by 2', async () => {
  const plan = patterned('dupont', {
    days: 14,
    weights: { wishShare: 1 },
    preferences: [{ employee: 'E1', date: '2027-01-05', work: false }],
  });
  expect((await solved(plan)).objective).toBeCloseTo((await solved({ ...plan, patterns: [] })).objective);
  const patterns = [{ id: 'P', shifts: shiftsIn('MM-M'), starts: [{ employee: 'E1', day: 0 }] }];
  const { cost } = judge(['-NAM'], {
    patterns,
    weights: { preferences: 2, wishShare: 0.25 },
    preferences: [{ employee: 'E1', date: '2027-01-07', work: false }],
  });
  expect([cost('pattern'), cost('wish')]).toEqual([2 * 0.75 * (1 + 2 + 1), 2 * 0.25]);
});

test('the first stage minds absences and fixed starts, and a day of leave deviates only there', async () => {
  const pattern = { id: 'P', shifts: shiftsIn('DDDDDDD--------------'), starts: [{ employee: 'E3', day: 7 }] };
  const absences = [
    { employee: 'E1', kind: 'vacation', from: '2027-01-04', to: '2027-01-10' },
    { employee: 'E2', kind: 'vacation', from: '2027-01-06', to: '2027-01-06' },
  ];
  const { roster, patternStarts } = await solved(
    planOf({ days: 42, shifts: day, employees: people(3), patterns: [pattern], absences, weights: { wishShare: 0 } }),
  );
  expect(patternStarts).toEqual({ E1: 14, E2: 0, E3: 7 });
  expect(rowsOf(roster)[1]).toBe('DD-DDDD--------------DDDDDDD--------------');
});
