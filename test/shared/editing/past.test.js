import fc from 'fast-check';
import { expect, test } from 'vitest';
import { score } from '../../../shared/constraints/score.ts';
import { execute } from '../../../shared/editing/commands/execute.ts';
import { endEmployee, endShifts } from '../../../shared/editing/endings.ts';
import { applyEvents } from '../../../shared/editing/events.ts';
import { removeEmployee, removeShift } from '../../../shared/editing/lists.ts';
import { PlanContext } from '../../../shared/plan/context.ts';
import { firstOpenDate } from '../../../shared/plan/duties/past.ts';
import { alignRoster, toLines } from '../../../shared/plan/duties/roster.ts';
import { pinning } from '../../../shared/plan/duties/stretches.ts';
import { entryKey } from '../../../shared/plan/format/digest.ts';
import { Ledger } from '../../../shared/plan/hours/ledger.ts';
import { retimed } from '../../../shared/plan/hours/shift-times.ts';
import { compile } from '../../../shared/rules/compile.ts';
import { draftFor, gridOfDraft } from '../../../shared/storage/versions.ts';
import { addDays } from '../../../shared/time/dates.ts';
import { gridOf, judge, MONDAY, people, planOf, rowsOf, shift } from '../../support/plans.js';

const shifts = [shift('D', '08:00-16:00'), shift('N', '22:00-06:00')];
const plan = planOf({ days: 6, shifts, employees: people(3), weeklyHours: 40 });
const ROWS = ['DDN-NN', 'N--DD-', '-NDN-D'];
const grid = gridOf(plan, ROWS);
const shown = ({ plan: own, grid: cells }) => rowsOf(toLines(own, cells).roster);
const on = (day) => addDays(MONDAY, day);

test.each([
  ['before the plan', -5, false, undefined, 0],
  ['under way', 2, false, undefined, 2],
  ['closed beyond today', 2, true, on(3), 4],
  ['over and published', 9, true, undefined, 6],
  ['over and never published', 9, false, undefined, 0],
])('the first open day, %s', (_, today, isPublished, closedUntil, expected) => {
  expect(firstOpenDate({ ...plan, closedUntil }, on(today), isPublished)).toBe(on(expected));
});

test('hours that change from a date leave the earlier days, their rest and their account as they were', () => {
  const twice = retimed(
    retimed(plan.shifts[0], { hours: '08:00-18:00' }, on(1)),
    { hours: '09:00-12:00', paidHours: 4 },
    on(3),
  );
  const context = new PlanContext({ ...plan, shifts: [twice, plan.shifts[1]] });
  expect([0, 1, 2, 3].map((day) => context.calendar.hoursOf(day, twice))).toEqual([
    '08:00-16:00',
    '08:00-18:00',
    '08:00-18:00',
    '09:00-12:00',
  ]);
  expect([0, 1, 3].map((day) => Ledger.of(context).ofDuty(0, day, 1).worked / 60)).toEqual([8, 10, 4]);
  const limit = { kind: 'dutyLength', max: 9, weekendMax: 9 };
  expect(
    judge(['DDDD'], { shifts: [twice], rules: [limit] })
      .from('rule')
      .map(({ from }) => from),
  ).toEqual([1, 2]);
});

test('a person or a shift that ends keeps the days before, and leaves nothing to fill that has gone', () => {
  expect(shown(endEmployee(plan, grid, 'E1', on(1)))).toEqual(['DD----', ROWS[1], ROWS[2]]);
  const special = { ...plan, specialCover: [{ shift: 'N', from: on(4), to: on(4), min: 2 }] };
  const ended = endShifts(
    pinning(special, grid, () => true),
    grid,
    ['N'],
    on(2),
  );
  expect(shown(ended)).toEqual(['DDN---', 'N--DD-', '-ND--D']);
  expect(score(compile(ended.plan), ended.grid)).toMatchObject({ open: 0, broken: 0 });
});

test('whatever state is brought back, the days before stay as they are and the days after are its own', () => {
  const absence = fc
    .tuple(fc.constantFrom('E1', 'E2'), fc.constantFrom('sick', 'vacation'), fc.nat(5), fc.nat(3))
    .map(([employee, kind, from, more]) => ({ employee, kind, from: on(from), to: on(from + more) }));
  const absences = fc.array(absence, { maxLength: 2 });
  const cells = fc.uint8Array({ minLength: 18, maxLength: 18, max: 2 });
  const property = fc.property(
    absences,
    absences,
    cells,
    fc.integer({ min: 1, max: 5 }),
    fc.nat(3),
    (own, theirs, otherGrid, first, lack) => {
      const now = { ...plan, absences: own, closedUntil: on(first - 1) };
      const other = structuredClone({ ...plan, absences: theirs });
      const lines = { start: MONDAY, ...toLines(other, otherGrid) };
      if (lack === 1) removeEmployee(other, 'E3');
      if (lack === 2) removeShift(other, 'N');
      if (lack === 0) other.employees[0].fte = 0.5;
      if (lack === 3) other.shifts[0].hours = '09:00-15:00';
      const order = {
        id: '1',
        kind: 'file.import',
        file: '',
        basis: entryKey(now),
        plan: other,
        draft: lines,
        keepsPast: true,
      };
      const { work, changesPast } = execute({ plan: now, draft: draftFor(now, grid) }, order, { time: 0 });
      expect(changesPast).toBe(false);
      const [context, kept] = [
        new PlanContext(work.plan),
        { plan: work.plan, grid: gridOfDraft(work.plan, work.draft) },
      ];
      const later = (rows) => rows.slice(0, 2).map((row) => row.slice(first));
      expect(later(shown(kept))).toEqual(later(shown({ plan: other, grid: alignRoster(other, lines, MONDAY) })));
      expect(later(context.away)).toEqual(later(new PlanContext(other).away));
    },
  );
  fc.assert(property, { numRuns: 200 });
});

test('a sickness that is reported late takes past duties out, and a newcomer’s licenses may come later', () => {
  const join = { kind: 'join', employee: 'E4', name: 'Di', fte: 1, licenses: ['T'], from: on(1), licensedFrom: on(4) };
  const { plan: next, swapped } = applyEvents(
    plan,
    grid,
    [{ kind: 'absence', employee: 'E1', reason: 'sick', from: on(1), to: on(2) }, join],
    on(2),
  );
  expect(shown({ plan: next, grid: swapped })[0]).toBe('D-N-NN');
  expect([3, 4].map((day) => new PlanContext(next).isLicensed(3, 'T', day))).toEqual([false, true]);
});
