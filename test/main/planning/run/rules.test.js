import { expect, test } from 'vitest';
import { readRoster } from '../../../../main/exchange/roster-file.ts';
import { writeWorkbook } from '../../../../main/exchange/workbook/write.ts';
import { countingBound } from '../../../../main/solver/bounds/counting.ts';
import { applyFix } from '../../../../shared/editing/fixes.ts';
import { say } from '../../../../shared/messages/translate.ts';
import { nightWorkOf } from '../../../../shared/report/hours/night-work.ts';
import { complianceOf } from '../../../../shared/report/verdict/compliance.ts';
import { findShortfalls } from '../../../../shared/report/verdict/shortfalls.ts';
import { verdictOf } from '../../../../shared/report/verdict/verdict.ts';
import { compile } from '../../../../shared/rules/compile.ts';
import { spareOf } from '../../../../shared/rules/define.ts';
import { datesBetween } from '../../../../shared/time/dates.ts';
import { judge, MONDAY, people, planOf, rowsOf, shift } from '../../../support/plans.js';
import { solved } from '../../../support/solver.js';

const day = (cover = 1) => [shift('D', '08:00-16:00', cover)];
const count = (row, test) => [...row].filter(test).length;
const weeklyOnCall = {
  shifts: [shift('P', '06:00-06:00', 1, { creditedHours: 0 })],
  rules: [{ kind: 'block', firstDay: 1, lastDay: 7, pause: 7 }],
};

test('three needed and two available: date, license and shortfall are named, and the rest is planned', async () => {
  const plan = planOf({
    shifts: day(3),
    employees: people(3),
    absences: [{ employee: 'E2', kind: 'training', from: '2027-01-06', to: '2027-01-06' }],
  });
  const sentence =
    'Wed 6 Jan 2027: D cannot be filled. People with the T license: 3 needed, 2 available, 1 short. Absent: E2.';
  expect(findShortfalls(compile(plan)).map(({ text }) => say(text))).toEqual([sentence]);
  const { status, openShifts, conflicts } = await solved(plan);
  expect({ status, openShifts }).toEqual({
    status: 'impossible',
    openShifts: [{ date: '2027-01-06', shift: 'D', missing: 1 }],
  });
  expect(conflicts.map(({ text }) => say(text))).toEqual([sentence]);
  expect(conflicts[0].fixes.map(({ fix }) => fix.kind)).toEqual(['recall', 'lowerCover']);
});

test('with demand at 150% of capacity, shifts stay open and no other must is broken', async () => {
  const { progress, status, conflicts } = await solved(
    planOf({ days: 6, shifts: day(2), employees: people(2), rules: [{ kind: 'shiftsPerWeek', max: 4 }] }),
  );
  expect([status, progress.score.broken, progress.score.open]).toEqual(['impossible', 0, 4]);
  expect(say(conflicts[0].text)).toMatch(/the shifts need 12 duties, but .* only 8 duties/);
});

test('two on-call people, no two weeks running, one away for two: leave and rule are named, and each fix helps', async () => {
  const absences = [{ employee: 'E1', kind: 'vacation', from: '2027-01-11', to: '2027-01-24' }];
  const plan = planOf({ days: 28, employees: people(2), absences, ...weeklyOnCall });
  const { status, roster, conflicts, progress } = await solved(plan);
  expect([status, progress.score.open, rowsOf(roster)[0].slice(7, 21)]).toEqual(['impossible', 7, '-'.repeat(14)]);
  expect(conflicts).toMatchObject([{ rules: [0], absences: [0] }]);
  expect(conflicts[0].fixes.length).toBeGreaterThan(0);
  for (const { fix } of conflicts[0].fixes) {
    const fixed = structuredClone(plan);
    applyFix(fixed, fix);
    expect((await solved(fixed, { gap: 0.5 })).progress.score.open).toBeLessThan(7);
  }
});

test('at 100%, 80% and 50%, duties, nights and weekends follow the percentages', async () => {
  const employees = [1, 1, 0.8, 0.8, 0.5, 0.5].map((fte, i) => ({ id: `E${i + 1}`, licenses: ['T'], fte }));
  const shifts = [...day(), shift('N', '22:00-06:00')];
  const plan = planOf({
    days: 23,
    shifts,
    employees,
    rules: [{ kind: 'fairDuties', only: 'nights', per: 'plan', weight: 1 }],
  });
  for (const [i, row] of rowsOf((await solved(plan)).roster).entries()) {
    const share = employees[i].fte / 4.6;
    expect(count(row, (duty) => duty !== '-')).toBeCloseTo(46 * share);
    expect(Math.abs(count(row, (duty) => duty === 'N') - 23 * share)).toBeLessThan(1);
    expect(Math.abs(count(row, (duty, at) => duty !== '-' && at % 7 > 4) - 12 * share)).toBeLessThan(1);
  }
});

test('5 people and 10 holidays get 2 each, in the export too', async () => {
  const holidays = datesBetween(MONDAY, '2027-01-13');
  const plan = planOf({
    days: 30,
    holidays,
    shifts: day(),
    employees: people(5),
    rules: [{ kind: 'fairHolidays', weight: 1 }],
  });
  const { roster, progress } = await solved(plan);
  expect(rowsOf(roster).map((row) => count(row.slice(0, 10), (duty) => duty === 'D'))).toEqual([2, 2, 2, 2, 2]);
  expect(await readRoster(plan, await writeWorkbook(progress.problem, progress.grid))).toEqual(progress.grid);
});

test('whole blocks raise the bound to what whole weeks allow', async () => {
  const plan = planOf({ days: 28, employees: people(3), weights: { weekend: 0 }, ...weeklyOnCall });
  const least = 7 * (0.5 * (4 / 3) + 0.5 * (2 / 3));
  expect(countingBound(compile(plan))).toBeCloseTo(least);
  expect((await solved(plan)).objective).toBeCloseTo(least);
});

test('compliance gives each person’s margin, and the night credit', () => {
  const rules = [
    { kind: 'restHours', min: 11 },
    { kind: 'hourCount', max: 30, per: 'week' },
    { kind: 'workRun', max: 3, employees: ['E1'] },
  ];
  const { problem, grid } = judge(['MM-NN--', 'AM-----'], { rules });
  const standings = complianceOf(verdictOf(problem, grid));
  expect(standings.map((rule) => rule.map((standing) => standing && spareOf(standing.margin)))).toEqual([
    [5, -3],
    [-2, 14],
    [1, undefined],
  ]);
  expect(standings.map((rule) => rule.map((standing) => standing?.breaches.length))).toEqual([
    [0, 1],
    [1, 0],
    [0, undefined],
  ]);
  expect(nightWorkOf(problem, grid)[0]).toEqual({ days: [3, 4], hours: 14, credit: expect.closeTo(1.4) });
});
