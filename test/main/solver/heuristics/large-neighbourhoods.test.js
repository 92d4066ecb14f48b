import { describe, expect, test } from 'vitest';
import { Incumbent } from '../../../../main/solver/core/incumbent.ts';
import { Random } from '../../../../main/solver/core/random.ts';
import * as neighbourhoods from '../../../../main/solver/heuristics/large-neighbourhoods/neighbourhoods.ts';
import { windowOperator } from '../../../../main/solver/heuristics/large-neighbourhoods/windows.ts';
import { isComplete, score } from '../../../../shared/constraints/score.ts';
import { compile } from '../../../../shared/rules/compile.ts';
import { gridOf, MONDAY, people, planOf, shift } from '../../../support/plans.js';
import { allGrids, recordingChannel } from '../../../support/solver.js';

const plan = planOf({
  days: 6,
  shifts: [shift('D', '08:00-16:00')],
  employees: people(2),
  rules: [{ kind: 'workRun', min: 2, max: 3, weight: 2 }],
  preferences: [{ employee: 'E1', date: MONDAY, work: false }],
});
const problem = compile(plan);
const grid = gridOf(plan, ['DDDDDD', '------']);
const optimum = Math.min(
  ...allGrids(problem)
    .map((one) => score(problem, one))
    .filter(isComplete)
    .map(({ objective }) => objective),
);

describe.each(Object.entries(neighbourhoods))('%s', (_, neighbourhood) => {
  test('solves a small window as brute force does', async () => {
    const [window, start] = [new Incumbent(problem, recordingChannel()), { ...score(problem, grid), grid }];
    window.adopt(start);
    const found = await neighbourhood(window, start, new Random(1));
    expect(score(problem, found.grid)).toMatchObject({ broken: 0, open: 0, objective: expect.closeTo(optimum) });
  });

  test('as an operator it improves the best roster and reports it, and never makes it worse', async () => {
    const incumbent = new Incumbent(problem, recordingChannel());
    incumbent.consider(grid);
    const operator = windowOperator(incumbent, new Random(1), neighbourhood);
    expect([await operator(), await operator()]).toEqual(['improved', 'unchanged']);
    expect(incumbent.channel.reports).toEqual([{ type: 'roster', grid: incumbent.best.grid }]);
  });
});
