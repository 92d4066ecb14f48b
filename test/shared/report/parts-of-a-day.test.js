import fc from 'fast-check';
import { expect, test } from 'vitest';
import { PlanContext } from '../../../shared/plan/context.ts';
import { Accounts } from '../../../shared/report/hours/accounts.ts';
import { between } from '../../support/choices.js';
import { judge, MONDAY, shift } from '../../support/plans.js';
import { absent, accountOf, adjusted, asNeeded } from '../../support/working-time.js';

const LONG = shift('D', '08:00-20:00', 0);
const OFFICE = shift('O', '08:00-16:30', 0, { creditedHours: 8 });
const NIGHT = shift('N', '21:00-06:00', 0, { creditedHours: 8 });
const judged = (row, fields) => judge([row], { weeklyHours: 40, ...asNeeded(LONG, OFFICE, NIGHT), ...fields });
const hoursOf = (row, fields) => accountOf(judged(row, fields));

test.each([
  ['a weekday', 'D', 0],
  ['a Saturday', '-----D', 5],
])('whoever goes home sick on %s has the whole duty, with or without its times entered', (_, row, day) => {
  const absences = [absent('sick', day, day, { hours: '11:00-20:00' })];
  for (const adjustments of [undefined, [adjusted('times', day, '08:00-11:00')]])
    expect(hoursOf(row, { absences, adjustments })).toMatchObject({ worked: 3, absent: 9 });
});

test('sickness after midnight belongs to the night that it cuts short, and no break is due yet', () => {
  expect(hoursOf('N-', { absences: [absent('sick', 1, 1, { hours: '01:00-06:00' })] })).toMatchObject({
    worked: 4,
    absent: 4,
  });
});

test.each([
  ['Europe/Berlin', '08:00-13:00', 5],
  ['Europe/Berlin', '08:00-14:10', 6],
  ['Europe/Berlin', '08:00-15:00', 6.5],
  ['Europe/Berlin', '08:00-19:00', 10.25],
  ['Europe/Berlin', '08:00-12:00,13:00-17:00', 8],
  ['Europe/Zurich', '08:00-14:30', 6.25],
  ['Europe/Zurich', '08:00-19:00', 10],
  ['Europe/Paris', '08:00-13:00', 5],
  ['Europe/Paris', '08:00-19:00', 10.5],
])('in %s, an office day of %s counts %d hours', (timeZone, hours, worked) => {
  expect(hoursOf('O', { timeZone, adjustments: [adjusted('times', 0, hours)] }).worked).toBe(worked);
});

test('a desk that cannot be left gets no break, and staying longer never counts less', () => {
  expect(hoursOf('D', { adjustments: [adjusted('times', 0, '08:00-21:00')] }).worked).toBe(13);
  const until = (minutes) =>
    `08:00-${String(8 + Math.floor(minutes / 60)).padStart(2, '0')}:${String(minutes % 60).padStart(2, '0')}`;
  const property = fc.property(
    fc.constantFrom('Europe/Berlin', 'Europe/Zurich', 'Europe/Paris'),
    between(300, 640),
    between(1, 20),
    (timeZone, minutes, more) => {
      const [short, long] = [minutes, minutes + more].map(
        (length) => hoursOf('O', { timeZone, adjustments: [adjusted('times', 0, until(length))] }).worked,
      );
      expect(long).toBeGreaterThanOrEqual(short);
    },
  );
  fc.assert(property, { numRuns: 300 });
});

test('sickness over half a day of leave is credited once, and takes no leave', () => {
  const { plan, grid } = judged('-', {
    absences: [absent('vacation', 0, 0, { hours: '13:00-17:00' }), absent('sick', 0, 0, { hours: '12:00-17:00' })],
  });
  expect([accountOf({ plan, grid }).absent, new Accounts(new PlanContext(plan), grid).leave(0)[0].taken]).toEqual([
    5, 0,
  ]);
});

test('work during leave counts if it is short or its times are entered, and the leave stands', () => {
  const fields = { ...asNeeded(OFFICE, shift('K', '09:00-11:00', 0)), absences: [absent('vacation', 0, 1)] };
  expect(hoursOf('K-', fields)).toMatchObject({ worked: 2, absent: 16 });
  expect(hoursOf('O-', fields)).toMatchObject({ worked: 0, absent: 16 });
  const recalled = judged('O-', { ...fields, adjustments: [adjusted('times', 0, '08:00-16:30')] });
  expect([accountOf(recalled), recalled.broken]).toMatchObject([{ worked: 8, absent: 16 }, 0]);
});

test('a break earns no supplement where its time is known', () => {
  const supplements = [{ id: 'night', hours: '23:00-06:00', timeShare: 0.1 }];
  const creditWith = (breakAt) => hoursOf('N-', { supplements, ...asNeeded({ ...NIGHT, breakAt }) }).credit;
  expect([undefined, '01:30', '22:30'].map(creditWith)).toEqual([0.7, 0.6, 0.65]);
});

test('of supplements that exclude each other, an hour earns only the highest', () => {
  const both = (onlyHighest) => [
    { id: 'late', hours: '16:00-22:00', timeShare: 0.25, onlyHighest },
    { id: 'feast', hours: '00:00-18:00', days: ['holiday'], timeShare: 1, onlyHighest },
  ];
  const earned = (onlyHighest) => hoursOf('D', { holidays: [MONDAY], supplements: both(onlyHighest) });
  expect([undefined, true].map(earned)).toMatchObject([
    { supplements: [4, 10], credit: 11 },
    { supplements: [2, 10], credit: 10.5 },
  ]);
});
