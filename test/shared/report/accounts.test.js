import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Random } from '../../../main/solver/core/random.ts';
import { score } from '../../../shared/constraints/score.ts';
import { applyEvents } from '../../../shared/editing/events.ts';
import { paintAbsence } from '../../../shared/editing/paint.ts';
import { sum } from '../../../shared/numbers.ts';
import { PlanContext } from '../../../shared/plan/context.ts';
import { creditingOnly } from '../../../shared/plan/hours/lost-duties.ts';
import { Accounts, inHours } from '../../../shared/report/hours/accounts.ts';
import { leaveOf } from '../../../shared/report/hours/leave.ts';
import { compile } from '../../../shared/rules/compile.ts';
import { parsePlan } from '../../../shared/rules/parse-plan.ts';
import { plans } from '../../support/arbitraries.js';
import { nextAfter } from '../../support/chains.js';
import { gridOf, judge, people, planOf, shift } from '../../support/plans.js';
import { absent, accountOf, adjusted, asNeeded, dateOf, OFFICE, on, ON_CALL } from '../../support/working-time.js';

const person = (fields) => ({ employees: [{ ...people(1)[0], ...fields }] });
const account = (row, fields, second) => accountOf(judge([row], { weeklyHours: 40, ...fields }, second && [second]));
const leave = (plan) => leaveOf(plan, plan.employees[0]).map(({ due, taken, left }) => [due, taken, left].map(inHours));
const vacation = (from, to) => ({ employee: 'E1', kind: 'vacation', from, to });
const long = asNeeded(shift('L', '07:00-19:00', 0));

test('a week with a holiday, a clock change, supplements, absences and a correction adds up', () => {
  expect(
    account('M----N-', {
      start: '2026-10-19',
      weeklyHours: 42,
      holidays: ['2026-10-19'],
      ...person({ fte: 0.5, carried: { hours: -2 } }),
      supplements: [
        { id: 'night', hours: '23:00-06:00', timeShare: 0.1 },
        { id: 'sunday', hours: '00:00-00:00', days: ['sunday', 'holiday'] },
      ],
      absences: [
        vacation('2026-10-20', '2026-10-21'),
        { employee: 'E1', kind: 'sick', from: '2026-10-22', to: '2026-10-22', creditedHours: 7 },
      ],
      adjustments: [{ employee: 'E1', date: '2026-10-23', kind: 'correction', amount: -1.5 }],
    }),
  ).toMatchObject({ target: 16.8, worked: 17, absent: 15.4, supplements: [8, 15], credit: 0.8, balance: 12.9 });
});

test.each([
  ['06:00-10:00,16:00-20:00', 8],
  ['07:00-07:15+1', 24.25],
])('a duty of %s counts %d hours', (hours, worked) => {
  expect(account('G', { shifts: [shift('G', hours)] }).worked).toBe(worked);
});

test('on-call counts its paid hours and its call-outs, and changed times keep the break', () => {
  const shifts = [OFFICE, { ...ON_CALL, paidHours: 1 }];
  const adjustments = [adjusted('times', 0, '07:00-17:00'), adjusted('callOut', 1, '01:00-02:30')];
  expect(account('OP', { shifts, adjustments }, 'P-')).toMatchObject({ worked: 12.5, onCall: 24, onCallDays: 2 });
});

test.each([
  [[absent('vacation', 0, 6)], 40],
  [[absent('unavailable', 0, 6)], 0],
  [[absent('vacation', 0, 0, { hours: '08:00-12:00' })], 4],
  [[absent('vacation', 0, 0, { hours: '06:00-20:00' })], 8],
  [[absent('training', 0, 0, { hours: '06:00-20:00' })], 14],
  [[absent('training', 5, 5)], 8],
  [[absent('vacation', 0, 4), absent('sick', 1, 2), absent('training', 2, 3)], 40],
])('%j credits %d hours', (absences, hours) => {
  expect(account('-------', { absences }).absent).toBe(hours);
});

test('own kinds of absence credit, and use up leave, as they are defined', () => {
  const absenceKinds = [{ id: 'lieu', credit: 'none' }, { id: 'army' }, { id: 'bridge', leave: true }];
  const absences = [absent('lieu', 0), absent('army', 1, 2), absent('bridge', 3)];
  const judged = judge(['-------'], { weeklyHours: 40, absenceKinds, absences });
  expect([accountOf(judged).absent, leave(judged.plan)]).toEqual([24, [[200, 8, 192]]]);
  expect(() => planOf({ absences })).toThrow();
});

test('leave is due by twelfths, at the percentage of each day', () => {
  expect(leave(planOf({ weeklyHours: 42, ...person({ fte: 0.8, joins: '2027-04-01' }) }))[0][0]).toBe(126);
  const halved = person({ vacationDays: 20, fteChanges: [{ from: '2027-06-01', fte: 0.5 }] });
  expect(leave(planOf({ weeklyHours: 40, ...halved }))[0][0]).toBe(113.33);
});

test('sickness during vacation gives the leave back, whichever was painted first', () => {
  const strokes = [absent('vacation', 0, 4), absent('sick', 1, 2)];
  for (const order of [strokes, strokes.toReversed()]) {
    const plan = planOf({ weeklyHours: 40 });
    for (const { kind, ...stroke } of order) paintAbsence(plan, stroke, kind);
    expect([leave(plan)[0][1], compile(plan).context.away[0][1]]).toEqual([24, 'sick']);
  }
});

/** Enters sickness on a roster, and gives the hours of absence once `after` has replaced that roster. */
function fallSick(plan, row, days, after) {
  const event = { kind: 'absence', reason: 'sick', employee: 'E1', ...on(...days) };
  const stored = parsePlan(applyEvents(plan, gridOf(plan, [row]), [event]).plan);
  return { plan: stored, hours: accountOf({ plan: stored, grid: gridOf(plan, [after]) }).absent };
}

test('sickness credits the duties that were lost and nothing for a day off, before and after a repair', () => {
  expect(account('L--L-L-', { ...long, absences: [absent('sick', 2, 5)] })).toMatchObject({ worked: 12, absent: 24 });
  const plan = planOf({ weeklyHours: 40, ...long });
  expect(fallSick(plan, 'L--L-L-', [2, 5], 'L------').hours).toBe(24);
  expect(fallSick(plan, 'L--L-L-', [1, 2], 'L--L-L-').hours).toBe(0);
});

test('a spell that is extended at either end keeps the hours that were stored', () => {
  const { plan } = fallSick(planOf({ weeklyHours: 40, ...long }), 'LL-L-L-', [1, 2], 'L--L-L-');
  expect(fallSick(plan, 'L--L-L-', [1, 4], 'L----L-').hours).toBe(24);
  expect(fallSick(plan, 'L--L-L-', [0, 2], '---L-L-').hours).toBe(24);
  expect(fallSick(plan, 'L--L-L-', [3, 5], 'L------').hours).toBe(36);
  paintAbsence(plan, { employee: 'E1', ...on(1, 3) }, 'sick');
  expect(accountOf({ plan, grid: gridOf(plan, ['L--L-L-']) }).absent).toBe(24);
});

test.each(['vacation', 'training', 'sick'])('sickness credits the daily target where it meets %s', (kind) => {
  const plan = planOf({ weeklyHours: 40, ...long, absences: [absent(kind, 0, 1)] });
  const after = fallSick(plan, '---L---', [1, 3], '-------');
  expect([after.hours, leave(after.plan)[0][1]]).toEqual([8 + 8 + 12, kind === 'vacation' ? 8 : 0]);
});

test('on-call that sickness took was not held', () => {
  expect(account('P', { shifts: [OFFICE, ON_CALL], absences: [absent('sick', 0)] }).onCallDays).toBe(0);
});

const next = (plan, row, end, holidays = []) => nextAfter(plan, gridOf(plan, [row]), { end, holidays });

test('leave that credits the lost duty takes its hours, also before they are stored', () => {
  const plan = planOf({
    weeklyHours: 40,
    ...long,
    employees: people(1),
    absenceKinds: [{ id: 'vacation', credit: 'rostered' }],
    absences: [vacation(dateOf(0), dateOf(1))],
  });
  const accounts = new Accounts(compile(plan).context, gridOf(plan, ['L------']));
  const [[, takenBefore]] = leave(next(plan, 'L------', '2027-12-31'));
  expect([inHours(accounts.leave(0)[0].taken), takenBefore]).toEqual([12, 12]);
});

test('next year begins with the hours and the leave that are left', () => {
  const absences = [vacation('2027-12-30', '2028-01-04')];
  const plan = planOf({
    start: '2027-12-27',
    days: 5,
    weeklyHours: 40,
    absences,
    ...person({ carried: { hours: 3 } }),
  });
  const [after, unsure] = [{ leaveKnownFrom: '2027-01-01' }, {}].map((known) =>
    next({ ...plan, ...known }, 'MM---', '2028-12-31'),
  );
  expect([after.employees[0].carried, leave(after)]).toMatchObject([{ hours: -5, leave: 184 }, [[384, 16, 368]]]);
  // Five days of December do not tell how much of that year's leave was taken.
  expect(leave(unsure)).toEqual([[200, 16, 184]]);
});

test('a next plan in the same year leaves as much leave, and gives back a day that turns out to be a holiday', () => {
  const plan = planOf({
    weeklyHours: 40,
    absences: [absent('vacation', 0, 1), absent('vacation', 14, 18)],
    ...person({ carried: { leave: 10 }, fteChanges: [{ from: dateOf(3), fte: 0.5 }] }),
  });
  const [[, , left]] = leave(plan);
  expect(leave(next(plan, '-------', dateOf(30)))[0][2]).toBeCloseTo(left, 1);
  const holidays = [{ date: dateOf(15), name: 'Feast' }];
  expect(leave(next(plan, '-------', dateOf(30), holidays))[0][2]).toBeCloseTo(left + 4, 1);
});

test('the rule on balances costs just the hours by which the accounts lie beyond its tolerance', () => {
  const cases = [plans({ kinds: ['hoursBalance'], rules: 1 }), fc.integer()];
  const property = fc.property(...cases, (drawn, seed) => {
    const { tolerance = 8 } = drawn.rules[0];
    const context = new PlanContext({
      ...drawn,
      rules: [{ kind: 'hoursBalance', per: 'month', tolerance, weight: 1 }],
    });
    const { calendar } = context;
    const random = new Random(seed);
    const grid = Uint8Array.from(context.away.flat(), (away) => (away ? 0 : random.below(calendar.duties)));
    const accounts = new Accounts(context, grid);
    // With the hours that sickness takes from a duty, as a repair stores them.
    const problem = compile(accounts.context.plan);
    const beyond = context.employment.flatMap((employed, employee) =>
      accounts
        .months(employee)
        .filter(({ from, to }) => employed.from <= to && from <= employed.to)
        .map(({ balance }) => Math.max(0, Math.abs(balance) / 60 - tolerance)),
    );
    const breaches = score(problem, grid).breaches.filter(({ constraint }) => constraint.source.kind === 'rule');
    // Without supplements the rule counts whole minutes.
    expect(Math.abs(sum(breaches.map(({ amount }) => amount)) - sum(beyond))).toBeLessThan(beyond.length / 120 + 1e-6);
  });
  fc.assert(property, { numRuns: 200 });
});

test('hours missed of a long duty that counts only a few are never credited below nothing', () => {
  const { problem, grid } = judge(['W-'], {
    weeklyHours: 40,
    shifts: [shift('W', '06:00-06:00', 1, { creditedHours: 7.5 })],
    adjustments: [{ employee: 'E1', date: dateOf(0), kind: 'times', hours: '19:00-09:00' }],
    absences: [{ employee: 'E1', kind: 'sick', from: dateOf(0), to: dateOf(0), hours: '22:00-06:00' }],
  });
  expect(creditingOnly(problem.context, grid, () => true).absences).toMatchObject([{ creditedHours: 0 }]);
});
