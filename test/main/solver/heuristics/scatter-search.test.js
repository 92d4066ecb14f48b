import { expect, test } from 'vitest';
import { Random } from '../../../../main/solver/core/random.ts';
import { combine } from '../../../../main/solver/heuristics/scatter-search/combine.ts';
import { ReferenceSet } from '../../../../main/solver/heuristics/scatter-search/reference-set.ts';
import { Annealer } from '../../../../main/solver/heuristics/annealing/annealer.ts';
import { fillCover } from '../../../../main/solver/heuristics/annealing/fill-cover.ts';
import { SearchState } from '../../../../main/solver/heuristics/annealing/state.ts';
import { compile } from '../../../../shared/rules/compile.ts';
import { paperPlan } from '../../../bench/paper-family.ts';
import { gridOf, people, planOf, shift } from '../../../support/plans.js';

const solution = (objective, mark = objective) => ({ grid: Uint8Array.of(mark), broken: 0, open: 0, objective });
const objectives = (list) => list.map(({ objective }) => objective);

function filledSet() {
  const set = new ReferenceSet();
  for (const objective of [5, 1, 4, 2, 3]) set.offer(solution(objective));
  return set;
}

test('a full reference set takes only a new, strictly better roster, in place of its worst', () => {
  const set = filledSet();
  expect([set.offer(solution(5, 50)), set.offer(solution(2)), set.offer(solution(2, 20))]).toEqual([
    false,
    false,
    true,
  ]);
  expect(objectives(set.members)).toEqual([1, 2, 2, 3, 4]);
});

test('subsets are all pairs, each grown by the best roster not in it, and always hold a new member', () => {
  const set = filledSet();
  const subsets = set.takeSubsets().map((subset) => objectives(subset).join(''));
  expect(subsets.filter((subset) => subset.length === 2)).toHaveLength(10);
  expect(subsets.slice(10).sort()).toEqual(['123', '1234', '12345', '1235', '124', '1245', '125', '134', '135', '145']);
  expect(set.takeSubsets()).toEqual([]);
  set.offer(solution(0));
  expect(set.takeSubsets().map((subset) => subset[0].objective)).toEqual(Array(14).fill(0));
});

test('a child inherits what is unanimous, follows the majority, and breaks ties at random without overstaffing', () => {
  const plan = planOf({ days: 3, employees: people(3), shifts: [shift('D', '08:00-16:00')] });
  const parents = [
    ['DDD', '---', '---'],
    ['DD-', '--D', '---'],
    ['D--', '-D-', '--D'],
  ].map((rows) => gridOf(plan, rows));
  const children = new Set();
  for (let seed = 0; seed < 20; seed++) {
    expect(combine(compile(plan), parents, new Random(seed))).toEqual(gridOf(plan, ['DD-', '---', '---']));
    children.add(combine(compile(plan), parents.slice(0, 2), new Random(seed)).join(''));
  }
  expect([...children].sort()).toEqual(['110000000', '110001000', '111000000']);
});

test('missing cover goes to the least loaded', () => {
  const plan = planOf({ days: 4, employees: people(2), shifts: [shift('D', '08:00-16:00')] });
  expect(fillCover(new SearchState(compile(plan)), gridOf(plan, ['DD--', '----']), new Random(1))).toEqual(
    gridOf(plan, ['DD--', '--DD']),
  );
});

test('the same seed gives the same roster, and another seed another', () => {
  const problem = compile(paperPlan({ employees: 12, weeks: 2, preferences: 0.2, seed: 1 }));
  const search = (seed) =>
    new Annealer(new SearchState(problem), new Random(seed)).improve(new Uint8Array(12 * 14), {
      moves: 20_000,
      heat: 1,
      checkpoint: () => true,
    }).grid;
  expect(search(1)).toEqual(search(1));
  expect(search(1)).not.toEqual(search(2));
});
