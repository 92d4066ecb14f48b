import fc from 'fast-check';
import { expect, test } from 'vitest';
import { proposeRepairs } from '../../../main/planning/repair/propose.ts';
import { Random } from '../../../main/solver/core/random.ts';
import { Annealer } from '../../../main/solver/heuristics/annealing/annealer.ts';
import { fillCover } from '../../../main/solver/heuristics/annealing/fill-cover.ts';
import { SearchState } from '../../../main/solver/heuristics/annealing/state.ts';
import { score } from '../../../shared/constraints/score.ts';
import { sum } from '../../../shared/numbers.ts';
import { toLines } from '../../../shared/plan/duties/roster.ts';
import { repairOptionsSchema } from '../../../shared/planning/repair.ts';
import { withChanges } from '../../../shared/report/changes.ts';
import { compile } from '../../../shared/rules/compile.ts';
import { MONDAY, people, planOf, rowsOf, shift } from '../../support/plans.js';
import { allGrids, recordingChannel, solved } from '../../support/solver.js';

const HOURS = { M: '06:00-14:00', O: '08:00-17:00', N: '22:00-06:00' };
const planWith = (priorities, fields) =>
  planOf({
    shifts: Object.entries(HOURS).map(([id, hours], i) => shift(id, hours, 1, { priority: priorities[i] })),
    rules: [{ kind: 'restHours', min: 11 }],
    ...fields,
  });

/** The open shifts of each priority, the highest first. */
function openByPriority(plan, roster) {
  const levels = [...new Set(plan.shifts.map(({ priority }) => priority))].sort((a, b) => b - a);
  const rows = rowsOf(roster);
  const openOf = ({ id }) => [...rows[0]].filter((_, day) => !rows.some((row) => row[day] === id)).length;
  return levels.map((level) => sum(plan.shifts.filter(({ priority }) => priority === level).map(openOf))).join();
}

test('a run and a repair fill higher priorities first, as brute force does', async () => {
  const priorities = fc.array(fc.integer({ min: -1, max: 2 }), { minLength: 3, maxLength: 3 });
  const property = fc.asyncProperty(priorities, fc.integer({ min: 1, max: 2 }), async (own, heads) => {
    const plan = planWith(own, { days: 3, employees: people(heads) });
    const problem = compile(plan);
    const [best] = allGrids(problem)
      .filter((grid) => score(problem, grid).broken === 0)
      .map((grid) => openByPriority(plan, toLines(plan, grid).roster))
      .toArray()
      .sort();
    expect(openByPriority(plan, (await solved(plan)).roster)).toBe(best);
    const empty = new Uint8Array(3 * heads);
    const { value } = await proposeRepairs(
      plan,
      empty,
      repairOptionsSchema.parse({ from: MONDAY }),
      recordingChannel(),
    ).next();
    expect(openByPriority(plan, toLines(plan, withChanges(plan, empty, value.proposals[0].changes)).roster)).toBe(best);
  });
  await fc.assert(property, { numRuns: 8 });
});

test('the search alone leaves the office open, and not the night', () => {
  const plan = planWith([1, 0, 1], { days: 28, employees: people(2) });
  const state = new SearchState(compile(plan));
  const random = new Random(1);
  const { grid, open, urgent } = new Annealer(state, random).improve(fillCover(state, state.grid, random), {
    moves: 200_000,
    heat: 1,
    checkpoint: () => true,
  });
  expect([openByPriority(plan, toLines(plan, grid).roster), open, urgent]).toEqual(['0,28', 28, 0]);
});
