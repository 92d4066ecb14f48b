import fc from 'fast-check';
import { expect, test } from 'vitest';
import { solveOrExplain } from '../../../../main/planning/run/optimize.ts';
import { ColumnGeneration } from '../../../../main/solver/bounds/column-generation/generation.ts';
import { countingBound } from '../../../../main/solver/bounds/counting.ts';
import { Incumbent } from '../../../../main/solver/core/incumbent.ts';
import { Random } from '../../../../main/solver/core/random.ts';
import { buildRowGraphs } from '../../../../main/solver/core/row-graphs.ts';
import { LocalSearch } from '../../../../main/solver/heuristics/annealing/local-search.ts';
import { SearchState } from '../../../../main/solver/heuristics/annealing/state.ts';
import { scatterSearch } from '../../../../main/solver/heuristics/scatter-search/scatter-search.ts';
import { highs } from '../../../../main/solver/milp/highs.ts';
import { compareStandings, isComplete, score } from '../../../../shared/constraints/score.ts';
import { sum } from '../../../../shared/numbers.ts';
import { compile } from '../../../../shared/rules/compile.ts';
import { plans } from '../../../support/arbitraries.js';
import { allGrids, recordingChannel } from '../../../support/solver.js';

const tiny = fc.oneof(
  plans({ employees: [2, 2], days: [3, 4], shifts: [1, 2], rules: 2, pairs: false }),
  plans({ employees: [2, 2], days: [3, 3], shifts: [2, 2], rules: 2 }),
  plans({ employees: [3, 3], days: [3, 4], shifts: [1, 1], rules: 2 }),
);

function bruteForce(problem) {
  return allGrids(problem)
    .map((grid) => score(problem, grid))
    .reduce((a, b) => (compareStandings(b, a) < 0 ? b : a));
}

const bestReported = (problem, { reports }) =>
  reports
    .filter(({ type }) => type === 'roster')
    .map(({ grid }) => score(problem, grid))
    .sort(compareStandings)[0];

test.each(['hybrid', 'milp'])(
  'the %s side reaches and proves the brute-force optimum, or proves that there is none',
  async (method) => {
    const seen = new Set();
    const property = fc.asyncProperty(tiny, async (plan) => {
      const problem = compile(plan);
      const optimum = bruteForce(problem);
      fc.pre(optimum.broken === 0);
      const channel = recordingChannel();
      await solveOrExplain(problem, { ...plan.solver, method, gap: 0 }, channel);
      seen.add(isComplete(optimum));
      expect(channel.reports.some(({ type }) => type === 'impossible')).toBe(!isComplete(optimum));
      expect(bestReported(problem, channel)).toMatchObject({ broken: 0, open: optimum.open });
      if (!isComplete(optimum)) return;
      const bounds = channel.reports.filter(({ type }) => type === 'bound').map(({ bound }) => bound);
      expect(bestReported(problem, channel).objective).toBeCloseTo(optimum.objective, 5);
      expect(Math.max(0, ...bounds)).toBeCloseTo(optimum.objective, 4);
      expect(countingBound(problem)).toBeLessThanOrEqual(optimum.objective + 1e-7);
    });
    await fc.assert(property, { numRuns: 50 });
    expect(seen.size).toBe(2);
  },
);

test('scatter search alone reaches the brute-force optimum', () => {
  const property = fc.property(tiny, (plan) => {
    const problem = compile(plan);
    const optimum = bruteForce(problem);
    fc.pre(isComplete(optimum));
    const channel = recordingChannel();
    scatterSearch(new LocalSearch(new Incumbent(problem, channel), new Random(1)))
      .take(25)
      .toArray();
    expect(compareStandings(bestReported(problem, channel), optimum)).toBe(0);
  });
  fc.assert(property, { numRuns: 25 });
});

test('column generation never bounds above the brute-force optimum, and its graphs price rows as the scorer does', async () => {
  const solver = await highs();
  const property = fc.property(tiny, fc.integer(), (plan, seed) => {
    const problem = compile(plan);
    const { days, duties } = problem.calendar;
    const rows = buildRowGraphs(problem);
    const random = new Random(seed);
    const state = new SearchState(problem);
    state.load(state.grid.map(() => random.below(duties)));
    const held = score({ ...problem, constraints: [...rows.absorbed] }, state.grid);
    const costs = rows.graphs.map((graph, employee) =>
      graph.costOf(state.grid.subarray(employee * days, (employee + 1) * days)),
    );
    expect(sum(costs)).toBeCloseTo(held.broken > 0 ? Infinity : held.objective, 6);

    const optimum = bruteForce(problem);
    if (!isComplete(optimum)) return;
    const generation = new ColumnGeneration(solver, problem, rows);
    expect(generation.converge({ cutoff: Infinity, running: () => true })).toBeLessThanOrEqual(
      optimum.objective + 1e-5,
    );
    generation[Symbol.dispose]();
  });
  fc.assert(property, { numRuns: 100 });
});
