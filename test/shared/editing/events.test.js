import { expect, test } from 'vitest';
import { applyEvents, withEvent } from '../../../shared/editing/events.ts';
import { addDays } from '../../../shared/time/dates.ts';
import { MONDAY, planOf } from '../../support/plans.js';

const on = (from, to = from) => ({ from: addDays(MONDAY, from), to: addDays(MONDAY, to) });

test('a vacation is moved or cancelled', () => {
  const plan = planOf({ absences: [{ employee: 'E1', kind: 'vacation', ...on(0, 1) }] });
  const after = (event) => applyEvents(plan, new Uint8Array(7), [{ employee: 'E1', ...event }]).plan.absences;
  expect(after({ kind: 'moveVacation', old: on(0, 1), ...on(1, 2) })).toEqual([
    { employee: 'E1', kind: 'vacation', ...on(1, 2) },
  ]);
  expect(after({ kind: 'cancelAbsence', ...on(0, 1) })).toEqual([]);
});

test('a second date for an ending replaces the first, with the ways out that were taken after it', () => {
  const leave = (employee, day) => ({ kind: 'leave', employee, last: on(day).from });
  const license = (type, day) => ({ kind: 'license', employee: 'E1', type, from: on(day).from });
  const [early, late] = [{ kind: 'fix' }, { kind: 'fix' }];
  const events = [early, leave('E1', 1), late, leave('E2', 1), license('T', 1), license('U', 1)];
  expect(withEvent(events, leave('E1', 4))).toEqual([early, ...events.slice(3), leave('E1', 4)]);
  expect(withEvent(events, license('T', 4))).toEqual([...events.toSpliced(4, 1), license('T', 4)]);
  expect(withEvent(events, leave('E3', 4))).toEqual([...events, leave('E3', 4)]);
});
