import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { Random } from '../../../main/solver/core/random.ts';
import { MOVES } from '../../../main/solver/heuristics/annealing/moves.ts';
import { MoveBuilder } from '../../../main/solver/heuristics/annealing/move-builder.ts';
import { SearchState } from '../../../main/solver/heuristics/annealing/state.ts';
import { highs, runProgram } from '../../../main/solver/milp/highs.ts';
import { buildModel } from '../../../main/solver/milp/model.ts';
import { isRequiredCover } from '../../../shared/constraints/forms.ts';
import { measure } from '../../../shared/constraints/measure.ts';
import { breachesOf, score } from '../../../shared/constraints/score.ts';
import { compile } from '../../../shared/rules/compile.ts';
import { RULE_KINDS } from '../../../shared/rules/library.ts';
import { plans } from '../../support/arbitraries.js';

const solver = await highs();
const RUNS = Number(process.env.WATCHBILL_TEST_RUNS ?? 60);

/** A random roster without overlapping duties, which the MILP's rest rows take for granted. */
function randomState(problem, random) {
  const state = new SearchState(problem);
  const busy = random.next();
  state.load(state.grid.map(() => (random.next() < busy ? random.below(problem.calendar.duties) : 0)));
  const overlaps = problem.constraints.filter(({ source }) => source.kind === 'overlap');
  for (const { employees, to } of overlaps.flatMap((constraint) => breachesOf(problem, constraint, state.grid))) {
    state.grid[employees[0] * problem.calendar.days + to] = 0;
  }
  state.load(state.grid);
  return state;
}

function expectSameStanding(state) {
  const { broken, open, objective } = score(state.problem, state.grid);
  expect([state.broken, state.open]).toEqual([broken, open]);
  expect(state.objective).toBeCloseTo(objective, 6);
}

/** Makes the roster's own staffing the required cover, so that cover does not make nearly every case infeasible. */
function withCoverMet(problem, grid) {
  const constraints = problem.constraints.map((constraint) => {
    if (!isRequiredCover(constraint)) return constraint;
    const found = measure(problem, constraint, grid);
    return { ...constraint, min: found, max: found };
  });
  return { ...problem, constraints };
}

function milpValueOf(problem, grid) {
  const cells = buildModel(problem);
  if (!cells.contains(grid)) return Infinity;
  const { indices, values } = cells.valuesOf(grid);
  indices.forEach((column, i) => (cells.program.lower[column] = cells.program.upper[column] = values[i]));
  return runProgram(solver, cells.program, { seconds: 60 }).bound;
}

describe.each([
  ...RULE_KINDS.map((kind) => [kind, [kind], false]),
  ['all kinds together', RULE_KINDS, false],
  ['demand by the hour', ['restHours'], true],
])('%s', (_, kinds, byTheHour) => {
  const cases = [plans({ kinds, rules: kinds.length > 1 ? 4 : 2, byTheHour }), fc.integer()];

  test('the incremental score follows the plain score through accepted and rejected moves', () => {
    const property = fc.property(...cases, (plan, seed) => {
      const random = new Random(seed);
      const state = randomState(compile(plan), random);
      const builder = new MoveBuilder(state, random);
      expectSameStanding(state);
      for (let i = 0; i < 60; i++) {
        state.move.clear();
        MOVES[i % MOVES.length](
          builder,
          random.below(plan.employees.length),
          random.below(state.problem.calendar.days),
        );
        if (state.evaluate(random.pick([0, Infinity])) && random.next() < 0.8) state.apply();
        if (i % 6 === 0) expectSameStanding(state);
      }
    });
    fc.assert(property, { numRuns: RUNS });
  });

  test('the MILP gives a roster its plain score, and is infeasible just when a hard rule is broken', () => {
    const verdicts = new Set();
    const property = fc.property(...cases, (plan, seed) => {
      const { grid, problem: compiled } = randomState(compile(plan), new Random(seed));
      const problem = withCoverMet(compiled, grid);
      const { broken, objective } = score(problem, grid);
      verdicts.add(broken > 0);
      if (broken > 0) expect(milpValueOf(problem, grid)).toBe(Infinity);
      else expect(milpValueOf(problem, grid)).toBeCloseTo(objective, 5);
    });
    fc.assert(property, { numRuns: 2 * RUNS });
    expect(verdicts).toContain(false);
  });
});
