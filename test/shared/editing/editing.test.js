import fc from 'fast-check';
import { expect, test } from 'vitest';
import { removeEmployee, removeGroup, removeShift, removeShiftType } from '../../../shared/editing/lists.ts';
import { eraseAbsences, eraseWishes, paintAbsence, paintWish, repeatWeekly } from '../../../shared/editing/paint.ts';
import { readHours, readPeople } from '../../../shared/editing/typed.ts';
import { Calendar } from '../../../shared/plan/calendar.ts';
import { fingerprint } from '../../../shared/plan/format/fingerprint.ts';
import { absenceDays, wishDays } from '../../../shared/plan/needs/entries.ts';
import { followRenames } from '../../../shared/rules/language/assist.ts';
import { creditsOf } from '../../../shared/plan/hours/absence-credit.ts';
import { parsePlan } from '../../../shared/rules/parse-plan.ts';
import { addDays, datesBetween, weekdayOf } from '../../../shared/time/dates.ts';
import { plans } from '../../support/arbitraries.js';
import { between } from '../../support/choices.js';
import { MONDAY, planOf } from '../../support/plans.js';

test('after any strokes, each day holds exactly what was painted on it last, but sickness and vacation both stay', () => {
  const strokes = fc.array(
    fc.record({
      day: between(0, 27),
      length: between(0, 9),
      weekly: fc.boolean(),
      tool: fc.constantFrom('vacation', 'sick', 'training', 'erase'),
    }),
    { maxLength: 8 },
  );
  const property = fc.property(strokes, (list) => {
    const plan = planOf({ days: 42 });
    const calendar = new Calendar(plan);
    const expected = calendar.dates.map(() => []);
    for (const { day, length, weekly, tool } of list) {
      const once = { employee: 'E1', from: addDays(MONDAY, day), to: addDays(MONDAY, day + length) };
      const stroke = weekly ? repeatWeekly(once, plan.end) : once;
      if (tool === 'erase') for (const erase of [eraseAbsences, eraseWishes]) erase(plan, stroke);
      else {
        paintAbsence(plan, stroke, tool);
        paintWish(plan, stroke, { work: tool === 'sick' });
      }
      const weekdays = datesBetween(once.from, once.to).map(weekdayOf);
      for (let at = day; at < (weekly ? 42 : day + length + 1); at++) {
        const kept = expected[at].filter((kind) => kind === { sick: 'vacation', vacation: 'sick' }[tool]);
        // A course rests on a weekend that it spans, whatever is cut from it later.
        const friday = at - (at % 7) + 4;
        const rests = tool === 'training' && !weekly && at > friday && day <= friday && friday + 3 <= day + length;
        if (weekdays.includes(at % 7))
          expected[at] = tool === 'erase' ? [] : [...kept, ...(rests ? [] : [tool]), tool === 'sick'];
      }
    }
    const found = calendar.dates.map(() => []);
    for (const absence of parsePlan(plan).absences) {
      const credits = creditsOf(plan, plan.employees[0], [absence], plan.start, plan.end);
      for (const day of absenceDays(calendar, absence))
        if (credits.has(calendar.dates[day])) found[day].push(absence.kind);
    }
    for (const wish of plan.preferences) for (const day of wishDays(calendar, wish)) found[day].push(wish.work);
    expect(found).toEqual(expected);
  });
  fc.assert(property);
});

test.each([
  [removeEmployee, 'E1'],
  [removeShift, 'S1'],
  [removeShiftType, 'T1'],
  [removeGroup, 'G1'],
])('%o leaves a valid plan that no longer names it', (remove, id) => {
  const property = fc.property(plans(), (plan) => {
    const before = structuredClone(plan);
    remove(plan, id);
    followRenames(before, plan);
    expect(JSON.stringify(parsePlan(plan))).not.toContain(`"${id}"`);
  });
  fc.assert(property);
});

const sameInputs = (a, b) => fingerprint(a) === fingerprint(b);

test('names and solver settings do not outdate a roster; cover does', () => {
  const plan = planOf();
  expect(
    sameInputs(
      plan,
      planOf({ name: 'Other', solver: { seed: 9 }, employees: [{ id: 'E1', name: 'Ada', licenses: ['T'] }] }),
    ),
  ).toBe(true);
  expect(
    sameInputs(
      plan,
      planOf({ shifts: plan.shifts.map((shift) => ({ ...shift, cover: { ...shift.cover, holiday: 0 } })) }),
    ),
  ).toBe(false);
});

test('hours are read as people type them', () => {
  expect(['6-14', '0600-1400', '6.30 – 14:00', '22h-6h', '0-24', '25-3', '6', '6-14-22'].map(readHours)).toEqual([
    '06:00-14:00',
    '06:00-14:00',
    '06:30-14:00',
    '22:00-06:00',
    '00:00-24:00',
    undefined,
    undefined,
    undefined,
  ]);
});

test('people are read as typed or pasted', () => {
  expect(
    readPeople('Ada\r\n\r\nKeller, Bo\t80%\nCy, 50\nDi;0,6\nOperator 2\nEd 90 %').map(({ name, fte }) => [name, fte]),
  ).toEqual([
    ['Ada', 1],
    ['Keller, Bo', 0.8],
    ['Cy', 0.5],
    ['Di', 0.6],
    ['Operator 2', 1],
    ['Ed', 0.9],
  ]);
});

test.each([
  ['Quinn, 0,8', 'Quinn'],
  ['Quinn,0,8', 'Quinn'],
  ['Quinn,80', 'Quinn'],
  ['Quinn 0.8', 'Quinn'],
  ['Luca 80', 'Luca'],
  ['Rossi, Luca 80', 'Rossi, Luca'],
  ['Rossi, Luca, 80 %', 'Rossi, Luca'],
  ['Olga (80%)', 'Olga'],
  ['Olga - 80%', 'Olga'],
  ['Desk 2, 80', 'Desk 2'],
  ['Name\tPensum\nOlga Rehn\t80%\t079 123 45 67\tolga@example.org\t', 'Olga Rehn'],
  ['4711\tOlga\tRehn\t2019\t0,8\tNorth', 'Olga Rehn'],
])('%j is one person at 80%%', (text, name) => {
  expect(readPeople(text)).toEqual([{ name, fte: 0.8 }]);
});

test('numbered people keep their numbers', () => {
  const names = ['Operator 19', 'Operator 20', 'Post 7'];
  expect(readPeople(names.join('\n'))).toEqual(names.map((name) => ({ name, fte: 1 })));
});
