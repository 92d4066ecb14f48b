import { expect, test } from 'vitest';
import { ofForm } from '../../../shared/constraints/forms.ts';
import { compile } from '../../../shared/rules/compile.ts';
import { people, planOf, shift } from '../../support/plans.js';

const YEAR = { start: '2027-01-01', days: 365 };

const day = [shift('D', '08:00-16:00')];
const targets = (fields) =>
  ofForm(compile(planOf({ ...YEAR, shifts: day, ...fields })), 'balance')[0].members.map(({ target }) => target);
const team = (first) => ({ employees: people(2).with(0, { ...people(1)[0], ...first }) });

test('joining, leaving, a new percentage and a long absence scale the target by their days', () => {
  expect(targets(team({ joins: '2027-04-01' }))).toEqual([275 / 2, 90 + 275 / 2]);
  expect(targets(team({ leaves: '2027-01-10' }))[0]).toBe(5);
  expect(targets(team({ fteChanges: [{ from: '2027-12-02', fte: 0.5 }] }))[0]).toBeCloseTo(335 / 2 + 30 / 3);
  const march = (kind, longAbsence) =>
    targets({
      employees: people(2),
      longAbsence,
      absences: [{ employee: 'E1', kind, from: '2027-03-01', to: '2027-03-31' }],
    })[0];
  expect([march('sick', 7), march('sick'), march('vacation', 7)]).toEqual([334 / 2, 365 / 2, 365 / 2]);
});
