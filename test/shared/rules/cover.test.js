import fc from 'fast-check';
import { expect, test } from 'vitest';
import { excusePins } from '../../../shared/constraints/excuse.ts';
import { score } from '../../../shared/constraints/score.ts';
import { toLines } from '../../../shared/plan/duties/roster.ts';
import { openShiftsOf } from '../../../shared/report/verdict/open-time.ts';
import { verdictOf } from '../../../shared/report/verdict/verdict.ts';
import { watchesAt } from '../../../shared/report/watch.ts';
import { Oracle } from '../../simulation/oracle.js';
import { between } from '../../support/choices.js';
import { judge, MONDAY, shift, THREE_SHIFTS } from '../../support/plans.js';
import { dateOf } from '../../support/working-time.js';

const times = (employee, day, hours, more) => ({
  employee: `E${employee}`,
  date: dateOf(day),
  kind: 'times',
  hours,
  ...more,
});
const mornings = { shifts: [THREE_SHIFTS[0]] };
const openIn = (judged) => openShiftsOf(judged.problem, judged, judged.grid);

test('time that changed hours leave uncovered is open, with its hours', () => {
  const judged = judge(['M'], { ...mornings, adjustments: [times(1, 0, '08:00-10:00')] });
  expect(openIn(judged)).toEqual(
    ['06:00-08:00', '10:00-14:00'].map((hours) => ({ date: MONDAY, shift: 'M', missing: 1, hours })),
  );
  expect(judged.sentences('cover')).toEqual([
    'Mon 4 Jan 2027: M has 0 of the 1 it needs for 06:00–08:00, 10:00–14:00.',
  ]);
  const { context, calendar } = judged.problem;
  const onDutyAt = (hour) =>
    watchesAt(context, judged.grid, 0, calendar.instant(0, 60 * hour)).current.map(({ employees }) => employees);
  expect([9, 11].map(onDutyAt)).toEqual([[[0]], [[]]]);
});

test('two people who share a shift count as one, a handover may overlap, and a third is one too many', () => {
  const shared = (rows, second) =>
    judge(rows, { ...mornings, adjustments: [times(1, 0, '06:00-10:00'), times(2, 0, second)] });
  for (const second of ['10:00-14:00', '09:45-14:00', '06:00-14:00'])
    expect(shared(['M', 'M'], second)).toMatchObject({ open: 0, broken: 0 });
  expect(shared(['M', 'M', 'M'], '10:00-14:00')).toMatchObject({ open: 0, broken: 1 });
  expect(openIn(shared(['M', 'M'], '10:30-14:00'))).toMatchObject([{ hours: '10:00-10:30' }]);
});

test('a shift that lacks a whole person beside two who share it is open once', () => {
  const judged = judge(['M', 'M'], {
    shifts: [shift('M', '06:00-14:00', 2)],
    adjustments: [times(1, 0, '06:00-10:00'), times(2, 0, '10:00-14:00')],
  });
  expect([
    openIn(judged),
    verdictOf(judged.problem, judged.grid).open.reduce((open, { amount }) => open + amount, 0),
  ]).toEqual([[{ date: MONDAY, shift: 'M', missing: 1 }], 1]);
});

test('a night that stays on covers the next morning, but not at another desk', () => {
  const fields = (type, more) => ({
    shiftTypes: [{ id: 'T' }, { id: 'U' }],
    employees: ['E1', 'E2'].map((id) => ({ id, licenses: ['T', 'U'] })),
    shifts: [THREE_SHIFTS[0], shift('N', '22:00-06:00', 1, { type })],
    adjustments: [times(1, 0, '22:00-08:00', more), times(2, 1, '08:00-14:00')],
  });
  expect(['T', 'U'].map((type) => judge(['NN', 'MM'], fields(type)).open)).toEqual([0, 1]);
  // The solver sees it too, once it knows which shift that night is.
  const { problem, grid } = judge(['NN', 'MM'], fields('T', { shift: 'N' }));
  expect(score(excusePins(problem), grid).open).toBe(0);
});

test('one person who stays on fills one gap, not two', () => {
  const shifts = [shift('E', '04:00-08:00'), shift('D', '08:00-16:00'), shift('F', '08:00-12:00')];
  const adjustments = [times(1, 0, '04:00-09:00'), times(2, 0, '09:00-16:00'), times(3, 0, '09:00-12:00')];
  expect(judge(['E', 'D', 'F'], { shifts, adjustments }).open).toBe(1);
});

test('the open minutes are those that an independent count finds', () => {
  const clock = (hour) => `${String(hour % 24).padStart(2, '0')}:00`;
  const entry = fc
    .tuple(
      between(1, 4),
      between(0, 2),
      between(0, 23),
      between(1, 14),
      fc.constantFrom('times', 'times', 'relief'),
      fc.constantFrom(undefined, 'M', 'A', 'N'),
    )
    .map(([employee, day, start, length, kind, id]) =>
      times(employee, day, `${clock(start)}-${clock(start + length)}`, {
        kind,
        shift: kind === 'relief' ? (id ?? 'M') : id,
      }),
    );
  const row = fc.array(fc.constantFrom(...'MAN-'), { minLength: 3, maxLength: 3 }).map((days) => days.join(''));
  const entries = fc.uniqueArray(entry, {
    maxLength: 6,
    selector: ({ employee, date, kind }) => `${employee} ${date} ${kind}`,
  });
  const seen = new Set();
  const property = fc.property(fc.array(row, { minLength: 4, maxLength: 4 }), entries, (rows, adjustments) => {
    const judged = judge(rows, { adjustments: JSON.parse(JSON.stringify(adjustments)) });
    const { plan, grid } = judged;
    const oracle = new Oracle({ plan, draft: { start: plan.start, ...toLines(plan, grid) } });
    const expected = oracle.dates.flatMap((date) =>
      plan.shifts.flatMap((one) => oracle.gaps(one, date).map((gap) => [date, one.id, ...gap].join())),
    );
    const found = openIn(judged).flatMap(({ date, shift: id, hours }) => {
      seen.add(!!hours);
      const own = oracle.shift(id);
      return oracle.real(date, oracle.placed(date, own, hours ?? own.hours)).map((gap) => [date, id, ...gap].join());
    });
    expect(found.sort()).toEqual(expected.sort());
  });
  fc.assert(property, { numRuns: 400 });
  expect(seen.size).toBe(2);
});
