import { expect, test } from 'vitest';
import { statisticsOf } from '../../../shared/report/figures/statistics.ts';
import { judge, people, shift } from '../../support/plans.js';

const absent = (fields) => ({
  absences: [{ employee: 'E1', kind: 'vacation', from: '2027-01-05', to: '2027-01-05', ...fields }],
});
const wish = (fields) => ({ preferences: [{ employee: 'E1', date: '2027-01-04', ...fields }] });

test('a whole-day absence forbids duties that start on it, not the night that runs into it', () => {
  expect(judge(['N-M'], absent()).sentences('absence')).toEqual([]);
  expect(judge(['-N-'], absent()).sentences('absence')).toEqual(['E1, Tue 5 Jan 2027: has N while absent (Vacation).']);
});

test('an absence with hours forbids whatever overlaps them, even from the day before the plan', () => {
  const breaches = (row, fields) => judge([row], absent(fields)).from('absence').length;
  expect(['N--', '-M-', '-A-'].map((row) => breaches(row, { hours: '05:00-14:00' }))).toEqual([1, 1, 0]);
  expect(breaches('M--', { from: '2027-01-03', to: '2027-01-03', hours: '20:00-07:00' })).toBe(1);
});

test('licenses, overlaps and cover each say what is wrong', () => {
  const shifts = [shift('L', '19:00-09:00'), shift('M', '06:00-14:00', 0)];
  const { sentences, open } = judge(['LM'], { shifts, employees: people(1, []) });
  expect(sentences('license')[0]).toBe('E1, Mon 4 Jan 2027: has L without the T license.');
  expect(sentences('overlap')[0]).toMatch(/L and M overlap in time/);
  expect(sentences('cover')).toEqual([
    'Tue 5 Jan 2027: L has 0 of the 1 it needs.',
    'Tue 5 Jan 2027: M has 1 where at most 0 may work.',
  ]);
  expect(open).toBe(1);
});

test('a wish is met when having a matching duty equals its "work"', () => {
  const costs = (fields) => ['M', 'A', '-'].map((row) => judge([row], wish(fields)).cost('wish'));
  expect(costs({ work: true })).toEqual([0, 0, 1]);
  expect(costs({ work: true, shift: 'A', weight: 3 })).toEqual([3, 0, 3]);
  expect(costs({ work: false, hours: '13:00-14:00' })).toEqual([1, 0, 0]);
});

test('targets follow the percentages, unrounded, and imbalance mixes total and largest deviation', () => {
  const employees = [1, 0.5, 0.5].map((fte, i) => ({ id: `E${i + 1}`, licenses: ['T'], fte }));
  const { cost, problem, grid } = judge(['DDDDD--', '-----DD', '-------'], {
    employees,
    shifts: [shift('D', '08:00-16:00')],
    weights: { workloadSumShare: 0.25, weekend: 2 },
  });
  expect(cost('workload')).toBeCloseTo(0.25 * (1.5 + 0.25 + 1.75) + 0.75 * 1.75);
  expect(cost('weekend')).toBeCloseTo(2 * (0.5 * (1 + 1.5 + 0.5) + 0.5 * 1.5));
  expect(statisticsOf(problem, grid)[1]).toMatchObject({
    workload: [{ value: 2, target: 1.75, days: [5, 6] }],
    weekend: [{ value: 2, target: 0.5 }],
    hours: { value: 16 },
    restDays: { value: 5 },
    freeSundays: { value: 0 },
  });
});
