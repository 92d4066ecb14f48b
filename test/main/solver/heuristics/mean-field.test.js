import { expect, onTestFinished, test, vi } from 'vitest';
import { RowGraph } from '../../../../main/solver/core/row-graph.ts';
import { RowMarginals } from '../../../../main/solver/heuristics/mean-field/marginals.ts';
import { MeanField } from '../../../../main/solver/heuristics/mean-field/mean-field.ts';
import { decay } from '../../../../main/solver/heuristics/mean-field/decay.ts';
import { limitsOf } from '../../../../main/solver/heuristics/mean-field/limits.ts';
import { PARAMETERS } from '../../../../main/solver/core/parameters.ts';
import { ENTRY, Shortlist } from '../../../../main/solver/heuristics/mean-field/shortlist.ts';
import { annealWithin, meanFieldOperator } from '../../../../main/solver/heuristics/mean-field/operator.ts';
import { LocalSearch } from '../../../../main/solver/heuristics/annealing/local-search.ts';
import { Incumbent } from '../../../../main/solver/core/incumbent.ts';
import { Random } from '../../../../main/solver/core/random.ts';
import { Automaton } from '../../../../main/solver/core/automaton.ts';
import { compile } from '../../../../shared/rules/compile.ts';
import { ofForm } from '../../../../shared/constraints/forms.ts';
import { score } from '../../../../shared/constraints/score.ts';
import { range, sum } from '../../../../shared/numbers.ts';
import { gridOf, people, planOf, shift } from '../../../support/plans.js';
import { allGrids, recordingChannel } from '../../../support/solver.js';
import { choicesOf, flatten } from '../../../../main/solver/heuristics/mean-field/arcs.ts';

const shifts = [shift('D', '08:00-16:00')];

/** One person's eight days, with the chance of each choice by brute force and by the graph. */
function smallRow() {
  const rules = [
    { kind: 'workRun', min: 2, max: 3 },
    { kind: 'offRun', min: 2, weight: 1.5 },
    { kind: 'weekendCount', max: 1, per: 'plan' },
  ];
  const problem = compile(planOf({ days: 8, shifts: [...shifts, shift('E', '09:00-17:00')], rules }));
  const { days, duties } = problem.calendar;
  const [sequences, [weekends]] = [ofForm(problem, 'sequence'), ofForm(problem, 'groups')];
  const rows = Array.from(allGrids(problem), (row) => {
    const opening = weekends.groups.map(({ from, to }) =>
      row.findIndex((duty, day) => duty && from <= day && day <= to),
    );
    const choices = Array.from(row, (duty, day) => 2 * day * duties + duty + (opening.includes(day) ? duties : 0));
    return { choices, ...score({ ...problem, constraints: sequences }, row) };
  }).filter(({ broken }) => broken === 0);
  const open = new Uint8Array(days * duties).fill(1);
  const arcs = flatten(
    RowGraph.marking(new Automaton(sequences, days, duties), weekends, open, duties, 1e6),
    2 * duties,
  );
  const [finder, shortlist] = [new RowMarginals(arcs), new Shortlist(days, Infinity)];
  const random = new Random(1);
  return {
    duties,
    arcs,
    shortlist,
    drawPrices: () => Float64Array.from({ length: 2 * days * duties }, () => 3 * random.next()),
    /** The largest difference between the two. */
    errorAt(prices, temperature) {
      const costs = rows.map(({ choices, objective }) => choices.reduce((cost, at) => cost + prices[at], objective));
      const least = Math.min(...costs);
      const weights = costs.map((cost) => Math.exp((least - cost) / temperature));
      const [total, expected, chances] = [sum(weights), prices.map(() => 0), prices.map(() => 0)];
      rows.forEach(({ choices }, row) => choices.forEach((at) => (expected[at] += weights[row] / total)));
      const choices = choicesOf(arcs, () => true);
      expect(finder.find(choices, prices, temperature, chances, shortlist)).toBe(true);
      return Math.max(...chances.map((chance, at) => Math.abs(chance - expected[at])));
    },
  };
}

test('the chances of duties and worked weekends are those of all rows, weighted one by one', () => {
  const { drawPrices, errorAt } = smallRow();
  expect(errorAt(drawPrices(), 0.7)).toBeLessThan(5e-6);
});

test('prices that cancel keep their effect at the lowest temperature', () => {
  const { drawPrices, errorAt, duties } = smallRow();
  const { coldest, dip } = PARAMETERS.meanField;
  const largest = 100;
  // A worked weekend costs as much as a duty on Sunday gains.
  const prices = drawPrices().map((price, at) => {
    const [day, label] = [Math.floor(at / (2 * duties)), at % (2 * duties)];
    return 0.1 * price + 0.95 * largest * (Number(label >= duties) - Number(day === 6 && label % duties > 0));
  });
  expect(errorAt(prices, largest * coldest * Math.min(...dip.map(({ ofCold }) => ofCold)))).toBeLessThan(1e-4);
});

test('a shortlist leaves arcs out, follows drifting prices, and is replaced after they jump', () => {
  const { drawPrices, errorAt, arcs, shortlist } = smallRow();
  const [prices, drift] = [drawPrices(), drawPrices()];
  for (let sweep = 0; sweep < 40; sweep++)
    expect(
      errorAt(
        prices.map((price, at) => price + 0.003 * sweep * drift[at]),
        0.15,
      ),
    ).toBeLessThan(1e-3);
  expect(shortlist.starts.at(-1) / ENTRY).toBeLessThan(arcs.targets.length);

  const reversed = prices.map((price) => 10 * (3 - price));
  const errors = range(0, PARAMETERS.shortlists.longestLife).map(() => errorAt(reversed, 0.15));
  expect(errors.at(-1)).toBeLessThan(1e-4);
});

test('a shortlist that was wrong is renewed sooner, and one that is too long is not kept', () => {
  const shortlist = new Shortlist(1, 2);
  const lifeAfter = (error) => {
    shortlist.renew(new Int32Array(2 * ENTRY), Int32Array.of(0, 2 * ENTRY), error);
    return range(0, 99).findIndex(() => shortlist.hasExpired());
  };
  expect([0, 0, 0, 1, 1, 0].map(lifeAfter)).toEqual([2, 3, 4, 2, 1, 2]);
  expect(shortlist.isKept).toBe(true);
  shortlist.renew(new Int32Array(3 * ENTRY), Int32Array.of(0, 3 * ENTRY), 0);
  expect(shortlist.isKept).toBe(false);
});

test('the quick exponential is right to seven digits', () => {
  const errors = range(0, 9000).map((step) => Math.abs(decay(step / 27) / Math.exp(-step / 27) - 1));
  expect(Math.max(...errors)).toBeLessThan(1e-7);
});

test('a limit on hours between two whole duties is priced as the one within it', () => {
  const hours = (min) => {
    const rules = [{ kind: 'hourCount', min, per: 'plan' }];
    const problem = compile(planOf({ days: 7, shifts, rules }));
    const isMade = new Uint8Array(2 * 7 * problem.calendar.duties).fill(1);
    const limits = limitsOf(problem, () => false, isMade, 1).rows[0].flatMap((one) => one.limits);
    return limits.find(({ largest }) => largest > 1).min / 60;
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
    const grid = MeanField.build(problem).anneal(new Random(seed), (sweeps) => sweeps / 2000);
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
  const grid = MeanField.build(problem).anneal(new Random(seed), (sweeps) => sweeps / 1000);
  expect(score(problem, grid).open).toBeLessThan(0.05 * 14 * 14);
});

test.each([1, 2, 3])('among equal rosters, mean field takes the one that its guide has (seed %i)', async (seed) => {
  const plan = planOf({
    days: 12,
    shifts,
    employees: people(2),
    rules: [{ kind: 'workRun', min: 2, max: 4 }],
    weights: { workload: 0, weekend: 0 },
  });
  const problem = compile(plan);
  const wanted = gridOf(plan, ['DD---DDDD---', '--DDD----DDD']);
  const guide = new Float64Array(2 * wanted.length);
  wanted.forEach((duty, cell) => (guide[2 * cell + duty] = 1));
  const incumbent = new Incumbent(problem, recordingChannel());
  const pacing = { sweeps: 300, growth: 1, longest: 60, withReDeals: false };
  await meanFieldOperator(new LocalSearch(incumbent, new Random(seed)), pacing, guide).run();
  expect(incumbent.complete.grid).toEqual(wanted);
});

test.each([
  [0, Infinity, 1],
  [19, Infinity, 1],
  [35, Infinity, 3],
  [35, 2, 2],
])('in %i s, annealings of 10 s that are exhausted at turn %d are tried %i times', async (seconds, last, expected) => {
  let turns = 0;
  const operator = { run: () => (++turns === last ? 'exhausted' : 'improved') };
  await annealWithin(
    operator,
    recordingChannel(() => 100 - 10 * turns),
    seconds,
  );
  expect(turns).toBe(expected);
});

test('a calm annealing forgets the prices of the one before', () => {
  const problem = compile(
    planOf({ days: 14, shifts, employees: people(3), rules: [{ kind: 'workRun', min: 2, max: 4 }] }),
  );
  const boundAfterOneSweep = (field, isCalm) => {
    field.anneal(new Random(1), () => 1, { isCalm });
    return field.bound();
  };
  const used = () => {
    const field = MeanField.build(problem);
    field.anneal(new Random(2), (sweeps) => sweeps / 200);
    return field;
  };
  const fresh = boundAfterOneSweep(MeanField.build(problem), true);
  expect(boundAfterOneSweep(used(), true)).toBeCloseTo(fresh, 2);
  expect(boundAfterOneSweep(used(), false)).not.toBeCloseTo(fresh, 2);
});

test('guided by the best roster, mean field pays extra for just the choices that it lacks', async () => {
  const anneal = vi.spyOn(MeanField.prototype, 'anneal');
  onTestFinished(() => anneal.mockRestore());
  const plan = planOf({ days: 6, shifts, employees: people(2), rules: [{ kind: 'workRun', min: 2, max: 4 }] });
  const incumbent = new Incumbent(compile(plan), recordingChannel());
  const best = gridOf(plan, ['DD--DD', '--DD--']);
  incumbent.consider(best);
  const pacing = { sweeps: 20, growth: 1, longest: 60, withReDeals: false };
  await meanFieldOperator(new LocalSearch(incumbent, new Random(1)), pacing, 'best').run();
  const { cost } = anneal.mock.calls[0][2];
  expect([...cost].map(Math.sign)).toEqual([...best].flatMap((duty) => [duty, 1 - duty]));
});
