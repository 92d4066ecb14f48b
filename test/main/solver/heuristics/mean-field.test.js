import { expect, test } from 'vitest';
import { RowGraph } from '../../../../main/solver/core/row-graph.ts';
import { RowMarginals } from '../../../../main/solver/heuristics/mean-field/marginals.ts';
import { MeanField } from '../../../../main/solver/heuristics/mean-field/mean-field.ts';
import { Shortlist } from '../../../../main/solver/heuristics/mean-field/shortlist.ts';
import { Random } from '../../../../main/solver/core/random.ts';
import { Automaton } from '../../../../main/solver/core/automaton.ts';
import { compile } from '../../../../shared/rules/compile.ts';
import { ofForm } from '../../../../shared/constraints/forms.ts';
import { score } from '../../../../shared/constraints/score.ts';
import { range } from '../../../../shared/numbers.ts';
import { people, planOf, shift } from '../../../support/plans.js';
import { allGrids } from '../../../support/solver.js';
import { choicesOf, flatten } from '../../../../main/solver/heuristics/mean-field/arcs.ts';

const shifts = [shift('D', '08:00-16:00')];

test('the chances of duties and worked weekends are those of all rows, weighted one by one', () => {
  const rules = [
    { kind: 'workRun', min: 2, max: 3 },
    { kind: 'offRun', min: 2, weight: 1.5 },
    { kind: 'weekendCount', max: 1, per: 'plan' },
  ];
  const problem = compile(planOf({ days: 8, shifts: [...shifts, shift('E', '09:00-17:00')], rules }));
  const { days, duties } = problem.calendar;
  const [sequences, [weekends]] = [ofForm(problem, 'sequence'), ofForm(problem, 'groups')];
  const random = new Random(1);
  const prices = Float64Array.from({ length: 2 * days * duties }, () => 3 * random.next());
  const temperature = 0.7;

  const expected = new Float64Array(prices.length);
  let total = 0;
  for (const row of allGrids(problem)) {
    const { broken, objective } = score({ ...problem, constraints: sequences }, row);
    const opening = weekends.groups.map(({ from, to }) =>
      row.findIndex((duty, day) => duty && from <= day && day <= to),
    );
    const choices = Array.from(row, (duty, day) => 2 * day * duties + duty + (opening.includes(day) ? duties : 0));
    const weight = broken ? 0 : Math.exp(-choices.reduce((cost, at) => cost + prices[at], objective) / temperature);
    for (const at of choices) expected[at] += weight;
    total += weight;
  }

  const graph = RowGraph.marking(
    new Automaton(sequences, days, duties),
    weekends,
    new Uint8Array(days * duties).fill(1),
    duties,
    1e6,
  );
  const chances = new Float64Array(prices.length);
  const arcs = flatten(graph, 2 * duties);
  expect(
    new RowMarginals(arcs).find(
      choicesOf(arcs, () => true),
      prices,
      temperature,
      chances,
      new Shortlist(days, Infinity),
    ),
  ).toBe(true);
  chances.forEach((chance, at) => expect(chance).toBeCloseTo(expected[at] / total, 5));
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
