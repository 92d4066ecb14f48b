import fc from 'fast-check';
import { expect, test } from 'vitest';
import { ALONE } from '../../../../main/solver/core/crew.ts';
import { PARAMETERS } from '../../../../main/solver/core/parameters.ts';
import { Random } from '../../../../main/solver/core/random.ts';
import { workDone } from '../../../../main/solver/core/work.ts';
import { anneal } from '../../../../main/solver/heuristics/mean-field/anneal.ts';
import { decay } from '../../../../main/solver/heuristics/mean-field/decay.ts';
import { eventsOf } from '../../../../main/solver/heuristics/mean-field/events.ts';
import { Field } from '../../../../main/solver/heuristics/mean-field/field.ts';
import { attainable, TeamLimits } from '../../../../main/solver/heuristics/mean-field/limits.ts';
import { rowsOf } from '../../../../main/solver/heuristics/mean-field/rows.ts';
import { cellTables } from '../../../../shared/constraints/cells.ts';
import { isCount, ofForm } from '../../../../shared/constraints/forms.ts';
import { measure } from '../../../../shared/constraints/measure.ts';
import { score } from '../../../../shared/constraints/score.ts';
import { range, sum } from '../../../../shared/numbers.ts';
import { compile } from '../../../../shared/rules/compile.ts';
import { centrePlan } from '../../../bench/centres.ts';
import { annealOnThreads } from '../../../bench/on-threads.ts';
import { gridOf, people, planOf, shift, THREE_SHIFTS } from '../../../support/plans.js';
import { allGrids } from '../../../support/solver.js';

const shifts = [shift('D', '08:00-16:00')];
const EXACT = { leastFlow: 1e-30, life: Infinity, drift: Infinity };

function annealed(problem, seed, sweeps, costs) {
  const field = Field.build(problem, ALONE, PARAMETERS);
  field.reset(seed, costs);
  return anneal(field, PARAMETERS.meanField, sweeps).grid;
}

/** One person's eight days, whose cover has prices, and whose totals are all tallied. */
function smallRow() {
  const rules = [
    { kind: 'workRun', min: 2, max: 3 },
    { kind: 'offRun', min: 2, weight: 1.5 },
    { kind: 'weekendCount', max: 0, per: 'plan', weight: 0.7 },
    { kind: 'dutyCount', min: 3, max: 4, per: 'plan', weight: 0.4 },
    { kind: 'dutyCount', max: 5, per: 'plan' },
  ];
  const weights = { workload: 0, weekend: 0 };
  const problem = compile(planOf({ days: 8, shifts: [...shifts, shift('E', '09:00-17:00')], rules, weights }));
  const covers = problem.constraints.filter(isCount);
  const own = { ...problem, constraints: problem.constraints.filter((form) => !isCount(form)) };
  const all = Array.from(allGrids(problem), (row) => ({
    counts: covers.map((cover) => measure(problem, cover, row)),
    ...score(own, row),
  })).filter(({ broken }) => broken === 0);
  const team = new TeamLimits(problem, 100);
  const [row] = rowsOf(problem, team, ALONE, { talliedArcs: 1e6 });
  const random = new Random(1);
  row.reset(cellTables(problem).cost, 0, random);
  const costsAt = (prices) => {
    team.multipliers.prices.set(prices);
    return all.map(({ counts, objective }) => objective + sum(counts.map((count, i) => count * prices[i])));
  };
  return {
    drawPrices: () => covers.map(() => 3 * random.next() - 2),
    cheapestAt: (prices) => [Math.min(...costsAt(prices)), row.leastCost()],
    /** The largest difference between the chances by brute force and by the graph. */
    errorAt(prices, temperature, tuning) {
      const costs = costsAt(prices);
      const least = Math.min(...costs);
      const weights = costs.map((cost) => Math.exp((least - cost) / temperature));
      const expected = covers.map((_, i) => sum(all.map(({ counts }, one) => counts[i] * weights[one])) / sum(weights));
      team.multipliers.means.fill(0);
      row.sweep({ ...tuning, temperature }, 0, 0);
      return Math.max(...expected.map((chance, i) => Math.abs(chance - team.multipliers.means[i])));
    },
  };
}

test('the chances of duties are those of all rows weighted one by one, also from a list made at other prices', () => {
  const { drawPrices, errorAt } = smallRow();
  const renewing = { ...EXACT, life: 0 };
  expect(Math.max(errorAt(drawPrices(), 0.7, renewing), errorAt(drawPrices(), 0.7, EXACT))).toBeLessThan(5e-6);
});

test('in logarithms the chances are the same, also where prices are thousands of temperatures apart', () => {
  const { drawPrices, errorAt } = smallRow();
  const cold = { ...EXACT, life: 0, isCold: true };
  const steep = drawPrices().map((price, i) => ([600, -1000, 600][i % 8] ?? 0) + price);
  expect(Math.max(errorAt(drawPrices(), 0.7, cold), errorAt(steep, 0.3, cold))).toBeLessThan(1e-3);
  expect(errorAt(steep, 0.3, { ...cold, isCold: false })).toBeGreaterThan(0.1);
});

test('the cheapest row is the cheapest of all, with what its totals cost', () => {
  const { drawPrices, cheapestAt } = smallRow();
  for (const [expected, found] of range(1, 20).map(() => cheapestAt(drawPrices())))
    expect(found).toBeCloseTo(expected, 9);
});

test('a shortlist leaves something out, follows drifting prices, and is renewed when they jump', () => {
  const { drawPrices, errorAt } = smallRow();
  const [prices, drift] = [drawPrices(), drawPrices()];
  const at = (sweep) => prices.map((price, i) => price + 0.002 * sweep * drift[i]);
  const errors = range(0, 40).map((sweep) => errorAt(at(sweep), 0.15, PARAMETERS.shortlists));
  expect([Math.max(...errors) > 1e-5, Math.max(...errors) < 0.03]).toEqual([true, true]);
  const reversed = prices.map((price) => -3 * price);
  expect(errorAt(reversed, 0.15, PARAMETERS.shortlists)).toBeLessThan(0.03);
  expect(errorAt(prices, 0.15, { ...PARAMETERS.shortlists, drift: Infinity })).toBeGreaterThan(0.5);
});

test('the free Sundays that a graph detects are those that the scorer counts', () => {
  const rules = [{ kind: 'restSundays', min: 2, between: '06:00-16:00', hours: 35 }];
  const problem = compile(planOf({ days: 31, shifts: THREE_SHIFTS, rules }));
  const [[form], [{ detectors }]] = [ofForm(problem, 'rest'), eventsOf(problem, true)];
  const seen = new Set();
  const rows = fc.array(fc.constantFrom(0, 0, 0, 1, 2, 3), { minLength: 31, maxLength: 31 });
  const property = fc.property(rows, (row) => {
    let [state, events] = [0, 0];
    for (const [day, duty] of row.entries()) {
      const answer = detectors[1].read(state, day, duty);
      [state, events] = [answer >> 1, events + (answer & 1)];
    }
    expect(events).toBe(measure(problem, form, Uint8Array.from(row)));
    seen.add(events);
  });
  fc.assert(property, { numRuns: 500 });
  expect(seen.size).toBe(5);
});

test('the quick exponential is right to seven digits', () => {
  const errors = range(0, 9000).map((step) => Math.abs(decay(step / 27) / Math.exp(-step / 27) - 1));
  expect(Math.max(...errors)).toBeLessThan(1e-7);
});

test('a limit on hours between two whole duties is priced as the one within it', () => {
  const hours = (min) => {
    const problem = compile(planOf({ days: 7, shifts, rules: [{ kind: 'hourCount', min, per: 'plan' }] }));
    return attainable(ofForm(problem, 'sum')[0]).min / 60;
  };
  expect([16, 17, 23.5, 24].map(hours)).toEqual([16, 24, 24, 24]);
});

test.each([1, 2, 3])(
  'annealing alone keeps runs and weekends, and leaves at most 1 of 28 shifts to the polish (seed %i)',
  (seed) => {
    const rules = [
      { kind: 'workRun', min: 2, max: 4 },
      { kind: 'weekendCount', max: 2, per: 'plan' },
    ];
    const problem = compile(planOf({ days: 28, shifts, rules, employees: people(3) }));
    const grid = annealed(problem, seed, 2000);
    const { broken, open } = score(problem, grid);
    expect(broken).toBe(0);
    expect(open).toBeLessThanOrEqual(1);
  },
);

test.each([1, 2])('people decide among many shifts that are alike, so that few stay open (seed %i)', (seed) => {
  const alike = range(1, 14).map((number) => shift(`S${number}`, '08:00-16:00'));
  const problem = compile(
    planOf({
      days: 14,
      shifts: alike,
      rules: [{ kind: 'workRun', min: 2, max: 5 }],
      employees: people(20),
      weights: { workload: 0, weekend: 0 },
    }),
  );
  const grid = annealed(problem, seed, 1000);
  expect(score(problem, grid).open).toBeLessThan(0.05 * 14 * 14);
});

test.each([1, 2, 3])('among equal rosters, mean field takes the one that costs lean to (seed %i)', (seed) => {
  const rules = [{ kind: 'workRun', min: 2, max: 4 }];
  const plan = planOf({ days: 12, shifts, employees: people(2), rules, weights: { workload: 0, weekend: 0 } });
  const wanted = gridOf(plan, ['DD---DDDD---', '--DDD----DDD']);
  const costs = Float64Array.from([...wanted].flatMap((duty) => [duty, 1 - duty]));
  expect(annealed(compile(plan), seed, 300, costs)).toEqual(wanted);
});

test.each([1, 2, 3])('however brief an annealing is, its rows keep the musts on their totals (seed %i)', (seed) => {
  const rules = [
    { kind: 'workRun', min: 2, max: 5 },
    { kind: 'weekendCount', max: 4, per: 'plan' },
    { kind: 'hourCount', min: 320, max: 344, per: 'plan' },
  ];
  const specialCover = [{ shift: 'D', weekdays: [1, 2, 3, 4, 5, 6, 7], min: 0, ideal: 5, max: 6 }];
  const problem = compile(planOf({ days: 84, shifts, specialCover, rules, employees: people(6) }));
  const brokenAfter = (tries) => {
    const meanField = { ...PARAMETERS.meanField, enforcing: { ...PARAMETERS.meanField.enforcing, tries } };
    const own = Field.build(problem, ALONE, { ...PARAMETERS, meanField });
    own.reset(seed);
    return score(problem, anneal(own, meanField, 60).grid).broken;
  };
  expect([brokenAfter(0) > 0, brokenAfter(PARAMETERS.meanField.enforcing.tries)]).toEqual([true, 0]);
});

test('an annealing makes as many sweeps as its work allows, and no more than it was asked for', () => {
  const field = Field.build(compile(centrePlan(2, 8)), ALONE, PARAMETERS);
  const within = (work) => {
    field.reset(1);
    const before = workDone();
    return { ...anneal(field, PARAMETERS.meanField, 1024, work), work: workDone() - before };
  };
  const whole = within(Infinity);
  expect([whole.sweeps, within(10 * whole.work).sweeps]).toEqual([1024, 1024]);
  expect(within(whole.work / 2).work / whole.work).toBeCloseTo(0.5, 1);
});

test('an annealing gives the same roster on any number of threads, and another seed another', async () => {
  const plan = centrePlan(2, 4);
  const grids = [];
  for (const [threads, seed] of [
    [1, 1],
    [2, 1],
    [5, 1],
    [2, 2],
  ])
    grids.push((await annealOnThreads(plan, { threads, seed, sweeps: 100 })).grid.join(''));
  expect(grids.map((grid) => grids.indexOf(grid))).toEqual([0, 0, 0, 3]);
});

test('an annealing so long that its memory is rescaled still ends in a complete roster', () => {
  const problem = compile(
    planOf({ days: 7, shifts, employees: people(2), rules: [{ kind: 'workRun', min: 2, max: 4 }] }),
  );
  expect(score(problem, annealed(problem, 1, 25_000))).toMatchObject({ broken: 0, open: 0 });
});
