import { expect, test } from 'vitest';
import { reportedRules } from '../../../shared/report/verdict/compliance-report.ts';
import { isGreen, verdictOf } from '../../../shared/report/verdict/verdict.ts';
import { RULE_KINDS } from '../../../shared/rules/library.ts';
import { judge, lastChristmas, MONDAY, people, shift, THREE_SHIFTS } from '../../support/plans.js';

const away = (from, to, kind = 'vacation') => ({ absences: [{ employee: 'E1', kind, from, to }] });
const oneShift = { shifts: [shift('M', '06:00-14:00')], specialCover: [] };
const lopsided = ['MMMMMMM'.repeat(4), '-------'.repeat(4)];
const mentor = { employees: people(2).with(1, { id: 'E2', licenses: ['T'], groups: ['G'] }), groups: [{ id: 'G' }] };
const withOffice = {
  shifts: [THREE_SHIFTS[0], shift('O', '07:00-15:00', 0)],
  specialCover: [{ shift: 'M', min: 0, ideal: 1 }, { shift: 'O' }],
};
const wishes = { preferences: ['2027-01-04', '2027-01-05'].map((date) => ({ employee: 'E1', date, work: false })) };
const holidays = ['2027-01-04', '2027-01-05', '2027-01-06', '2027-01-07'];

/** A rule, and rows that a manager would call a plain breach of its sentence. Many lie where the rule eases or skips something. */
const CASES = [
  [{ kind: 'restHours', min: 11 }, 'AM'],
  [{ kind: 'weeklyRest', hours: 35 }, 'MMMMMMM M'],
  [{ kind: 'daysInLieu', weeks: 2 }, 'MMMMMMM'.repeat(3)],
  [{ kind: 'restForSunday', afterHours: 5, hours: 35 }, 'MMMMMMM MMMMMM-'],
  [{ kind: 'halfDay' }, 'OOOOOO-', withOffice],
  [{ kind: 'restDays', min: 4 }, 'MMMMMM- MMMMMM-'],
  [{ kind: 'restAfterRun', only: 'nights', length: 1, days: 2 }, 'NN-M'],
  [{ kind: 'shiftsPerWeek', min: 4 }, '-M-----', away(MONDAY, MONDAY)],
  [
    { kind: 'dutyCount', min: 1, per: 'month' },
    '-'.repeat(28),
    { start: '2027-02-01', ...away('2027-02-01', '2027-02-21') },
  ],
  [{ kind: 'hourCount', max: 40, per: 'week' }, '-----MM', away(MONDAY, '2027-01-08', 'training')],
  [
    { kind: 'dutyLength', max: 8, weekendMax: 8 },
    'M-M',
    {
      shifts: [{ ...shift('M', '06:00-18:00'), earlier: [{ until: MONDAY, hours: '06:00-14:00' }] }],
      specialCover: [{ shift: 'M' }],
    },
  ],
  [
    { kind: 'dutyLength', max: 8, weekendMax: 8 },
    'M------ M',
    {
      shifts: [{ ...shift('M', '06:00-18:00'), earlier: [{ until: MONDAY, hours: '06:00-14:00' }] }],
      specialCover: [{ shift: 'M' }],
    },
  ],
  [{ kind: 'workRun', max: 5 }, 'MMMMMM'],
  [{ kind: 'offRun', min: 2 }, 'M-M'],
  [{ kind: 'sameShiftRun', min: 2 }, 'MMAN-'],
  [{ kind: 'pause', only: 'nights', days: 5 }, 'NN--NN'],
  [{ kind: 'pause', only: 'nights', days: 14, within: 28 }, `${'N---------'.repeat(4)}${'-'.repeat(20)}`],
  [{ kind: 'forbiddenSequence', shifts: ['N', null, 'M'] }, 'N-M'],
  [{ kind: 'succession', shifts: ['N'], next: ['A'] }, 'NA'],
  [{ kind: 'forwardRotation' }, 'NA'],
  [{ kind: 'forwardBlocks', days: 3 }, 'NN--AA'],
  [{ kind: 'oneShiftPerWeek' }, 'M--A'],
  [{ kind: 'block', shifts: ['N'], firstDay: 5, lastDay: 7 }, '----NN-'],
  [{ kind: 'wholeWeekends' }, '-----M-'],
  [{ kind: 'weekendsInARow', max: 1 }, '-----M- ------M'],
  [
    { kind: 'weekendCount', min: 1, per: 'month' },
    '-'.repeat(28),
    { start: '2027-02-01', ...away('2027-02-01', '2027-02-07') },
  ],
  [{ kind: 'restSundays', min: 1, between: '00:00-24:00' }, '-----N- ------M'],
  [{ kind: 'noNightBeforeVacation' }, 'N--', away('2027-01-05', '2027-01-06')],
  [{ kind: 'weekendsAroundVacation' }, '-----M-', away(MONDAY, '2027-01-08')],
  [{ kind: 'protection', employees: ['E1'], between: '20:00-06:00' }, 'A'],
  [{ kind: 'together' }, ['M', 'A']],
  [{ kind: 'onlyWith', employees: ['E1'], withGroups: ['G'] }, ['M', 'O'], { ...mentor, ...withOffice }],
  [{ kind: 'practice', shifts: ['N'], min: 1, length: 4 }, 'NMMMM'],
  [{ kind: 'seats', shifts: ['M'], min: 3, max: 5 }, ['M', 'M', '-']],
  [{ kind: 'attendance', shifts: ['O'] }, ['-O', '--'], withOffice],
  [
    { kind: 'traineeShare', shifts: ['S'], percent: 70, employees: ['E2'] },
    ['NNNNNNN', '-------'],
    { shifts: [THREE_SHIFTS[2], shift('S', '22:00-06:00', 0)], specialCover: [{ shift: 'S' }] },
  ],
  [{ kind: 'workRun', only: 'long', max: 4 }, 'DDDDD', { shifts: [shift('D', '07:00-19:00')], specialCover: [] }],
  [{ kind: 'apart' }, ['M', 'M']],
  [{ kind: 'groupCover', groups: ['G'], shifts: ['M'], min: 1 }, ['M', '-'], mentor],
  [{ kind: 'standIns', shifts: ['M'], min: 2 }, ['M', 'A', '-']],
  [{ kind: 'fairDuties', per: 'plan' }, lopsided, oneShift],
  [{ kind: 'fairWeekends', per: 'plan' }, lopsided, oneShift],
  [{ kind: 'fairHolidays' }, lopsided, { ...oneShift, holidays }],
  [{ kind: 'fairHours' }, lopsided, oneShift],
  [
    { kind: 'rotateHolidays' },
    'M',
    { holidays: [MONDAY], employees: [{ id: 'E1', licenses: ['T'], carried: { workedHolidays: [MONDAY] } }] },
  ],
  [{ kind: 'hoursBalance', per: 'plan' }, 'MM-----', { weeklyHours: 40 }],
  [{ kind: 'fairSeasons' }, ['MM', '--'], { ...lastChristmas, shifts: [shift('M', '06:00-14:00')], specialCover: [] }],
  [{ kind: 'fairWishes' }, 'MM', wishes],
  [
    { kind: 'own', text: 'exactly 1 M per quarter' },
    '-'.repeat(90),
    { start: '2027-01-01', ...away(MONDAY, '2027-01-10') },
  ],
  [{ kind: 'own', text: 'at most 3 shifts per week' }, 'MMMM'],
  [{ kind: 'own', text: 'at most 3 days per week' }, 'MMAA'],
  [{ kind: 'own', text: 'at least 1 person with N' }, 'M'],
];

function verdictFor(rule, rows, fields) {
  const specialCover = THREE_SHIFTS.map(({ id }) => ({ shift: id, min: 0 }));
  const { problem, grid } = judge([rows].flat(), { timeZone: 'UTC', specialCover, rules: [rule], ...fields });
  return verdictOf(problem, grid);
}

test.each(CASES)('%o is not kept by %s', (rule, rows, fields) => {
  const [must, should] = [rule, { ...rule, weight: 1 }].map((one) => verdictFor(one, rows, fields));
  expect([must, should].map((verdict) => reportedRules(verdict)[0].worst.verdict)).toEqual(['breach', 'missed']);
  expect([isGreen(must), isGreen(should), should.shoulds.length > 0]).toEqual([false, true, true]);
});

test('every rule of the library has such a case', () => {
  expect(new Set(CASES.map(([{ kind }]) => kind))).toEqual(new Set(RULE_KINDS));
});

test.each([
  [{ kind: 'fairDuties', shifts: ['O'], per: 'plan', weight: 1 }, ['OOOOO', '-----'], withOffice],
  [{ kind: 'onlyWith', employees: ['E1'], withGroups: [] }, 'M'],
  [{ kind: 'rotateHolidays' }, 'M', { holidays: [MONDAY] }],
  [{ kind: 'hoursBalance', per: 'plan' }, 'M'],
])('%o can do nothing, and so is not called kept', (rule, rows, fields) => {
  const [{ worst, reading }] = reportedRules(verdictFor(rule, rows, fields));
  expect([worst.verdict, reading.length > 0]).toEqual(['unchecked', true]);
});

test('a rule that reads otherwise than its sentence says so', () => {
  const [{ worst, reading }] = reportedRules(verdictFor({ kind: 'restSundays', min: 1 }, '-----N-'));
  expect([worst.verdict, reading]).toEqual([
    'kept',
    expect.stringContaining('A night counts for the day on which it begins.'),
  ]);
});
