import { expect, test } from 'vitest';
import { writeRosterPage } from '../../../main/exchange/roster-page.ts';
import { removeEmployee } from '../../../shared/editing/lists.ts';
import { message } from '../../../shared/messages/message.ts';
import { say } from '../../../shared/messages/translate.ts';
import { PlanContext } from '../../../shared/plan/context.ts';
import { alignRoster, toLines } from '../../../shared/plan/duties/roster.ts';
import { retimed } from '../../../shared/plan/hours/shift-times.ts';
import { pooledDraws } from '../../../shared/planning/stress.ts';
import { faceOf, isShortNotice, noticeOf } from '../../../shared/report/handout.ts';
import { describeRule } from '../../../shared/report/sentences.ts';
import { inBrief } from '../../../shared/report/verdict/conflict.ts';
import { gridOf, MONDAY, people, planOf, shift } from '../../support/plans.js';

const plan = planOf({ days: 21, shifts: [shift('D', '08:00-16:00')], employees: people(2), weeklyHours: 40 });
const ROWS = ['D-'.repeat(11).slice(0, 21), '-D'.repeat(11).slice(0, 21)];
const grid = gridOf(plan, ROWS);
const changed = (change) => {
  const next = structuredClone(plan);
  change(next);
  return next;
};
const away = (kind) => (next) => next.absences.push({ employee: 'E1', kind, from: '2027-01-05', to: '2027-01-05' });

test.each([
  ['hours', (next) => (next.shifts[0].hours = '09:00-17:00')],
  ['a name', (next) => (next.employees[0].name = 'Ada')],
  ['a person gone', (next) => removeEmployee(next, 'E2')],
  ['an absence', away('sick')],
  ['a holiday', (next) => next.holidays.push('2027-01-06')],
  ['a public note', (next) => (next.notes = [{ date: MONDAY, text: 'Drill', public: true }])],
  ['a private note', (next) => (next.notes = [{ date: MONDAY, text: 'Secret' }])],
  ['a phone number', (next) => (next.employees[0].phone = '123')],
  ['a rule', (next) => next.rules.push({ kind: 'restHours', min: 11 })],
])('%s needs publishing exactly if the page changes', (_, change) => {
  const [before, after] = [plan, changed(change)].map((own) => {
    const context = new PlanContext(own);
    return { face: faceOf(context), page: writeRosterPage(context, alignRoster(own, toLines(plan, grid), MONDAY)) };
  });
  expect(before.face === after.face).toBe(before.page === after.page);
});

test('the page is the same whatever the reason for an absence', () => {
  const pages = ['sick', 'vacation', 'training'].map((kind) =>
    writeRosterPage(new PlanContext(changed(away(kind))), grid),
  );
  expect(new Set(pages).size).toBe(1);
  expect(pages[0]).toContain('<i>abs.</i>');
});

test('a relief inside an office day gives notice, though the day is as long as before', () => {
  const own = planOf({
    days: 2,
    shifts: [shift('D', '08:00-16:00'), shift('O', '08:00-16:00', 0)],
    employees: people(1),
  });
  const adjustments = [{ employee: 'E1', date: MONDAY, kind: 'relief', shift: 'D', hours: '10:00-12:00' }];
  const rostered = { plan: own, grid: gridOf(own, ['OO']) };
  expect(noticeOf(rostered, { ...rostered, plan: { ...own, adjustments } }, MONDAY)).toBe(0);
});

test('being called into a night after midnight is short notice, and no record of the past', () => {
  const own = planOf({ days: 2, shifts: [shift('N', '22:00-06:00')], employees: people(1) });
  const adjustments = [{ employee: 'E1', date: MONDAY, kind: 'times', hours: '02:00-06:00' }];
  const [before, after] = [
    { plan: own, grid: gridOf(own, ['--']) },
    { plan: { ...own, adjustments }, grid: gridOf(own, ['N-']) },
  ];
  expect(noticeOf(before, after, '2027-01-05')).toBe(0);
});

test('notice is counted to the nearest change that is still to come', () => {
  const noticeFor = (days, own = plan) =>
    noticeOf(
      { plan, grid },
      { plan: own, grid: grid.map((duty, cell) => (days.includes(cell) ? 1 - duty : duty)) },
      '2027-01-07',
    );
  expect([[], [17], [16, 19], [1, 5], [1]].map((days) => noticeFor(days))).toEqual([undefined, 14, 13, 2, -2]);
  expect([undefined, 14, 13, 0, -2].map(isShortNotice)).toEqual([false, false, true, true, false]);
  expect(
    noticeFor(
      [],
      changed((next) => (next.shifts[0] = retimed(next.shifts[0], { hours: '07:00-15:00' }, '2027-01-12'))),
    ),
  ).toBe(5);
});

test('conflicts spell a rule out once, and list their parts', () => {
  const rule = describeRule(plan, { kind: 'restHours', min: 11 });
  const parts = [message('conflict.cover', { shifts: ['D'] }), message('conflict.rule', { rule })];
  const conflict = {
    text: message('sentence', { text: { inTurn: [message('conflict.cannot', { when: { date: MONDAY }, parts })] } }),
  };
  expect(inBrief([conflict, conflict]).map(({ points }) => points)).toEqual([
    ['the cover of D', `the rule “${say(rule)}”`],
    ['the cover of D', 'the rule “At least 11 hours of…”'],
  ]);
});

test('the stress map judges a day with few draws together with those around it', () => {
  const findings = { struck: [30, ...Array(40).fill(2)], openBy: [[3, ...Array(40).fill(0)].with(20, 1)] };
  expect([0, 20].map((day) => pooledDraws(findings, 0, day))).toEqual([
    { from: 0, to: 0, draws: 30, open: 3 },
    { from: 10, to: 30, draws: 42, open: 1 },
  ]);
});
