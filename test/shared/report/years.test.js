import Holidays from 'date-holidays';
import { expect, test } from 'vitest';
import { range } from '../../../shared/numbers.ts';
import { isNewYearAfter } from '../../../shared/plan/hours/supplements.ts';
import { inHours } from '../../../shared/report/hours/accounts.ts';
import { leaveOf } from '../../../shared/report/hours/leave.ts';
import { easterOf } from '../../../shared/time/dates.ts';
import { nextAfter } from '../../support/chains.js';
import { gridOf, judge, people, planOf, shift } from '../../support/plans.js';
import { accountOf, asNeeded, dateOf, ON_CALL, OFFICE } from '../../support/working-time.js';

const person = (fields) => ({ employees: [{ ...people(1)[0], ...fields }] });
const away = (from, to, kind = 'vacation') => ({ employee: 'E1', kind, from, to });
const figures = (plan, today) =>
  leaveOf(plan, plan.employees[0], today).map(({ due, left }) => [due, left].map(inHours));
const year = (own, fields) => planOf({ start: '2027-01-01', days: 365, weeklyHours: 40, ...person(own), ...fields });
const supplements = [{ id: 'holiday', hours: '00:00-24:00', days: ['holiday'], timeShare: 0.5 }];

test.each([
  ['CH-ZH', 6, 3],
  ['IL', 0, 0],
  [undefined, 0, 0],
])('in the region %s, the last night of a year has %d holiday hours', (region, hours, credit) => {
  const night = judge(['-N'], { start: '2029-12-30', weeklyHours: 40, supplements, region });
  expect(accountOf(night)).toMatchObject({ supplements: [hours], credit });
});

test('1 January counts where the holiday library has it', () => {
  const library = new Holidays();
  const wrong = Object.keys(library.getCountries()).filter((region) => {
    const isListed = [2027, 2028, 2029].every((one) =>
      new Holidays(region)
        .getHolidays(one)
        .some(({ date, type }) => type === 'public' && date.startsWith(`${one}-01-01`)),
    );
    return isListed !== isNewYearAfter({ end: '2026-12-31', region }, '2027-01-01');
  });
  expect(wrong).toEqual([]);
});

test('Easter falls where the holiday library has it', () => {
  const years = range(2000, 2099);
  const listed = years.map((one) =>
    new Holidays('DE')
      .getHolidays(one)
      .find(({ rule }) => rule === 'easter')
      .date.slice(0, 10),
  );
  expect(years.map(easterOf)).toEqual(listed);
});

test('a call-out after the last midnight counts once, in this plan or in the one that follows', () => {
  const adjustments = [{ employee: 'E1', date: '2028-01-01', kind: 'callOut', hours: '01:00-03:00' }];
  const alone = judge(['-P'], { start: '2027-12-30', weeklyHours: 40, ...asNeeded(OFFICE, ON_CALL), adjustments });
  expect(accountOf(alone).worked).toBe(2);
  const plan = nextAfter(alone.plan, alone.grid, { end: '2028-01-02' });
  expect(plan.employees[0].carried.hours).toBe(-16);
  expect(accountOf({ plan, grid: gridOf(plan, ['--']) })).toMatchObject({ worked: 2, balance: -14 });
});

test('what is left of one year is due in the next', () => {
  const plan = year(
    { vacationDays: 30, carried: { leave: 16 } },
    { start: '2027-07-01', absences: [away('2027-12-27', '2028-01-07')] },
  );
  expect(figures(plan)).toEqual([
    [256, 216],
    [456, 416],
  ]);
});

test('carried leave is used first, and the rest lapses once its day has passed', () => {
  const absences = [away('2027-03-01', '2027-03-02'), away('2027-07-05', '2027-08-09')];
  const plan = year({ vacationDays: 28, carried: { leave: 32 } }, { absences, leaveLapsesAfter: '2027-03-31' });
  expect([undefined, '2027-03-31', '2027-04-01'].map((today) => figures(plan, today)[0][1])).toEqual([16, 32, 16]);
});

test.each([
  [{ leaves: '2027-08-31' }, true, 240],
  [{ leaves: '2027-08-31' }, false, 160],
  [{ leaves: '2027-06-30' }, true, 120],
  [{ joins: '2027-06-01', leaves: '2027-08-31' }, true, 60],
])('%j, with whole leave after June set to %s, has %d hours', (dates, wholeLeaveAfterJune, due) => {
  expect(figures(year({ vacationDays: 30, ...dates }, { wholeLeaveAfterJune }))[0][0]).toBe(due);
});

test.each([
  [true, 120],
  [false, 240],
])('half a year of a kind that earns no leave (%s) leaves %d hours', (lowersLeave, due) => {
  const absenceKinds = [{ id: 'parental', credit: 'target', lowersLeave }];
  const plan = year({ vacationDays: 30 }, { absenceKinds, absences: [away('2027-07-01', '2027-12-31', 'parental')] });
  expect(figures(plan)[0][0]).toBe(due);
});

test('with fixed weekdays, a day of leave takes that weekday’s hours', () => {
  const week = judge(['--OH---'], {
    weeklyHours: 40,
    ...asNeeded(OFFICE, shift('H', '08:00-12:00', 0)),
    ...person({ fte: 0.5, workdays: [{ hours: [0, 8, 8, 4, 0, 0, 0] }] }),
    absences: [away(dateOf(1), dateOf(1))],
  });
  expect(accountOf(week)).toMatchObject({ target: 20, absent: 8, balance: 0 });
  const [{ taken, due, day }] = leaveOf(week.plan, week.plan.employees[0]);
  // Five weeks of three days.
  expect([inHours(taken), Math.round((100 * due) / day) / 100]).toEqual([8, 15]);
});

test('after a plan from 28 December to 2 January, the next has 25 days and what is left', () => {
  const plan = year({}, { start: '2026-12-28', days: 371, absences: [away('2027-07-05', '2027-07-30')] });
  const next = nextAfter(plan, gridOf(plan, ['M'.padEnd(371, '-')]), { end: '2028-12-31' });
  expect(figures(next)).toEqual([[240, 240]]);
});

test('after eight weeks, the next plan has the days that are left of the year', () => {
  const plan = planOf({ days: 56, weeklyHours: 40, absences: [away(dateOf(7), dateOf(11))] });
  expect(figures(nextAfter(plan, gridOf(plan, ['M'.padEnd(56, '-')]), { end: '2027-12-31' }))).toEqual([[200, 160]]);
});
