import fc from 'fast-check';
import { expect, test } from 'vitest';
import { ofForm } from '../../../shared/constraints/forms.ts';
import { range, sum } from '../../../shared/numbers.ts';
import { councilRows } from '../../../shared/report/figures/council.ts';
import { loadsOf } from '../../../shared/report/figures/loads.ts';
import { hardshipsOf } from '../../../shared/report/figures/summary.ts';
import { compile } from '../../../shared/rules/compile.ts';
import { evenLoads } from '../../../shared/rules/parts/even-loads.ts';
import { between } from '../../support/choices.js';
import { judge, MONDAY, penalty, planOf, shift } from '../../support/plans.js';

const team = (...all) => all.map((licenses, i) => ({ id: `E${i + 1}`, licenses: [...licenses] }));
const desks = {
  shares: 'person',
  shiftTypes: [{ id: 'T' }, { id: 'U' }],
  shifts: [
    shift('M', '06:00-14:00'),
    shift('N', '22:00-06:00'),
    shift('m', '06:00-14:00', 1, { type: 'U' }),
    shift('n', '22:00-06:00', 1, { type: 'U' }),
  ],
};
const targetsOf = (fields, load) =>
  ofForm(compile(planOf({ ...desks, ...fields })), 'balance')
    .find(({ source }) => source.load === load && source.type === undefined)
    ?.members.map(({ target }) => Math.round(100 * target) / 100);

/** Takes the set of supplies with the heaviest load, by trying them all, and goes on with the rest. */
function byEverySubset(supplies, capacities) {
  const shares = capacities.map(() => 0);
  for (let left = supplies; left.length > 0;) {
    const sets = range(1, 2 ** left.length - 1).map((bits) => {
      const own = left.filter((_, i) => bits & (1 << i));
      const takers = [...new Set(own.flatMap((one) => one.takers))];
      return { own, takers, load: sum(own.map(({ amount }) => amount)) / sum(takers.map((one) => capacities[one])) };
    });
    const [{ own, takers, load }] = sets.sort((a, b) =>
      Math.abs(b.load - a.load) > 1e-9 ? b.load - a.load : b.own.length - a.own.length,
    );
    for (const one of takers) shares[one] = load * capacities[one];
    left = left
      .filter((one) => !own.includes(one))
      .map((one) => ({ ...one, takers: one.takers.filter((taker) => !takers.includes(taker)) }));
  }
  return shares;
}

test('the heaviest load is least, and then the next', () => {
  const supply = fc.record({
    amount: between(1, 90),
    takers: fc.subarray(range(0, 6), { minLength: 1, maxLength: 4 }),
  });
  const capacities = fc.array(fc.constantFrom(1, 0.8, 0.5), { minLength: 7, maxLength: 7 });
  const property = fc.property(fc.array(supply, { minLength: 1, maxLength: 6 }), capacities, (supplies, own) => {
    expect(evenLoads(supplies, own)).toEqual(byEverySubset(supplies, own).map((share) => expect.closeTo(share, 4)));
  });
  fc.assert(property, { numRuns: 2000 });
});

test('a second license brings no second share', () => {
  const employees = team('T', 'T', 'TU', 'TU', 'U', 'U', 'U');
  expect(['duties', 'nights', 'weekends'].map((load) => new Set(targetsOf({ employees }, load)))).toEqual(
    [4, 2, 1.14].map((one) => new Set([one])),
  );
});

test('a desk with few holders gives them more, and keeps them from the others', () => {
  expect(targetsOf({ employees: team('TU', 'U', 'T', 'T', 'T', 'T') }, 'duties')).toEqual([7, 7, 3.5, 3.5, 3.5, 3.5]);
});

test('an agreed target at one desk is part of a person’s share', () => {
  const employees = team('TU', 'T', 'T', 'U', 'U', 'TU', 'U');
  employees[0].targets = [{ type: 'T', workload: 1 }];
  employees[6].targets = [{ type: 'U', workload: 1 }];
  expect(targetsOf({ employees }, 'duties')).toEqual([4.5, 4.5, 4.5, 4.5, 4.5, 4.5, 1]);
});

test('with one desk, and on-call beside it, nothing differs from shares by license', () => {
  const shifts = [desks.shifts[0], desks.shifts[1], shift('P', '06:00-06:00', 1, { type: 'U', creditedHours: 0 })];
  const forms = (shares) =>
    JSON.stringify(compile(planOf({ ...desks, shifts, shares, employees: team('T', 'TU', 'U') })).constraints);
  expect(forms('person')).toBe(forms(undefined));
});

test('the same shift in a row goes by time, whatever the desk', () => {
  const fields = { ...desks, employees: team('TU') };
  expect(['-Mm-', '-Mn-'].map((row) => penalty({ kind: 'sameShiftRun', min: 2 }, row, fields))).toEqual([0, 2]);
  expect(penalty({ kind: 'sameShiftRun', max: 2 }, 'MmM', fields)).toBe(1);
  expect(penalty({ kind: 'oneShiftPerWeek' }, 'M-m', fields)).toBe(0);
  const { problem, grid } = judge(['-Mm-n-'], fields);
  expect(hardshipsOf(problem, grid).loneDuties.places.map(({ from }) => from)).toEqual([4]);
});

test('being lent costs a little, and is counted', () => {
  const { problem, grid, cost } = judge(['MmNn'], {
    ...desks,
    employees: [{ id: 'E1', licenses: ['T', 'U'], homeDesk: 'T' }],
  });
  expect([cost('home'), loadsOf(problem.context, grid)[0].lent.days]).toEqual([1, [1, 3]]);
});

test('five long duties in a row are a hardship', () => {
  const { problem, grid } = judge(['DDDD-DDDDD'], { shifts: [shift('D', '07:00-19:00')] });
  expect(hardshipsOf(problem, grid).longRuns).toEqual({ of: 2, places: [{ employee: 0, from: 5, to: 9 }] });
});

test('the sheet for the works council adds up plans, and keeps to its dates', () => {
  const fields = { shifts: [shift('N', '22:00-06:00')], employees: team('T', 'T') };
  const rosters = [
    judge(['NNNN-', '----N'], { ...fields, start: '2026-12-30', holidays: ['2027-01-01'] }),
    judge(['N-', '-N'], { ...fields, start: MONDAY }),
  ].map(({ problem, grid }) => ({ context: problem.context, grid }));
  const figures = (from) =>
    councilRows(rosters, from, '2027-12-31').map(({ loads }) => [
      loads.nights,
      loads.weekends.value,
      loads.holidays.value,
    ]);
  expect(figures('2026-01-01')).toEqual([
    [{ value: 5, target: 3.5 }, 1, 1],
    [{ value: 2, target: 3.5 }, 1, 0],
  ]);
  expect(figures('2027-01-01')).toEqual([
    [{ value: 3, target: 2.5 }, 1, 1],
    [{ value: 2, target: 2.5 }, 1, 0],
  ]);
});
