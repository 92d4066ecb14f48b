import fc from 'fast-check';
import { expect, onTestFinished, test, vi } from 'vitest';
import { Incumbent } from '../../../../main/solver/core/incumbent.ts';
import { PARAMETERS } from '../../../../main/solver/core/parameters.ts';
import { Random } from '../../../../main/solver/core/random.ts';
import { rowAutomata } from '../../../../main/solver/core/row-automata.ts';
import { fillCover } from '../../../../main/solver/heuristics/annealing/fill-cover.ts';
import { Focus } from '../../../../main/solver/heuristics/annealing/focus.ts';
import { LocalSearch } from '../../../../main/solver/heuristics/annealing/local-search.ts';
import { SearchState } from '../../../../main/solver/heuristics/annealing/state.ts';
import { Cooling } from '../../../../main/solver/heuristics/re-deals/cooling.ts';
import { ReDealer } from '../../../../main/solver/heuristics/re-deals/re-dealer.ts';
import { ofForm } from '../../../../shared/constraints/forms.ts';
import { measure } from '../../../../shared/constraints/measure.ts';
import { isComplete, score } from '../../../../shared/constraints/score.ts';
import { sum } from '../../../../shared/numbers.ts';
import { compile } from '../../../../shared/rules/compile.ts';
import { RULE_KINDS } from '../../../../shared/rules/library.ts';
import { plans } from '../../../support/arbitraries.js';
import { gridOf, MONDAY, people, planOf, shift } from '../../../support/plans.js';
import { allGrids, recordingChannel } from '../../../support/solver.js';

test('a row’s automaton charges what its sequences and its weekends in a row cost', () => {
  let chains = 0;
  const kinds = ['weekendsInARow', 'weekendCount', 'workRun'];
  const property = fc.property(plans({ kinds, days: [14, 30] }), fc.integer(), (plan, seed) => {
    const problem = compile(plan);
    const { days, duties } = problem.calendar;
    const random = new Random(seed);
    const grid = Uint8Array.from({ length: problem.employees * days }, () => random.below(duties));
    const { teams, chained } = rowAutomata(problem);
    chains += chained.size;
    const read = { broken: 0, objective: 0 };
    for (const { employees, automaton } of teams) {
      for (const employee of employees) {
        for (let day = 0, state = 0; day < days; day++) {
          const transition = automaton.step(state, day, grid[employee * days + day]);
          read.broken += automaton.breaches[transition];
          read.objective += automaton.cost[transition];
          state = automaton.next[transition];
        }
      }
    }
    const constraints = problem.constraints.filter((form) => form.form === 'sequence' || chained.has(form));
    expect(score({ ...problem, constraints }, grid)).toMatchObject({
      broken: read.broken,
      objective: expect.closeTo(read.objective),
    });
  });
  fc.assert(property, { numRuns: 150 });
  expect(chains).toBeGreaterThan(50);
});

test('re-deals keep every shift’s heads where it has cover, and the state’s score stays the plain one', () => {
  let moves = 0;
  const property = fc.property(
    plans({ kinds: RULE_KINDS, rules: 4, employees: [2, 4] }),
    fc.integer(),
    (plan, seed) => {
      const problem = compile(plan);
      const random = new Random(seed);
      const state = new SearchState(problem);
      state.load(fillCover(state, state.grid, random));
      const covers = ofForm(problem, 'cover').filter(({ members, weight }) => !members && weight > 0);
      const heads = () => covers.map((cover) => measure(problem, cover, state.grid));
      const [before, focus, dealer] = [heads(), new Focus(state, random), new ReDealer(state, random)];
      for (let pass = 0; pass < 10; pass++) {
        focus.refresh();
        focus.pick();
        dealer.run(focus, 1, () => moves++);
      }
      const { broken, open, objective } = score(problem, state.grid);
      expect([heads(), state.broken, state.open, state.objective]).toEqual([
        before,
        broken,
        open,
        expect.closeTo(objective, 6),
      ]);
    },
  );
  fc.assert(property, { numRuns: 200 });
  expect(moves).toBeGreaterThan(500);
});

test('without the beam, re-deals alone visit each roster about as often as its score says', () => {
  const { beam } = PARAMETERS.reDeals;
  PARAMETERS.reDeals.beam = 1000;
  onTestFinished(() => (PARAMETERS.reDeals.beam = beam));
  const fields = {
    days: 4,
    shifts: [shift('D', '08:00-16:00')],
    employees: people(2),
    rules: [{ kind: 'workRun', min: 2, weight: 1 }],
    preferences: [{ employee: 'E1', date: MONDAY, work: false }],
  };
  const problem = compile(planOf(fields));
  const [state, random, temperature, passes] = [new SearchState(problem), new Random(1), 3, 6000];
  state.load(fillCover(state, state.grid, random));
  const [dealer, visits] = [new ReDealer(state, random), new Map()];
  for (let pass = 0; pass < passes; pass++) {
    dealer.run({ employee: 0, day: 1, troubled: [] }, temperature, () => undefined);
    visits.set(state.grid.join(), (visits.get(state.grid.join()) ?? 0) + 1);
  }
  const odds = allGrids(problem)
    .map((grid) => ({ key: grid.join(), ...score(problem, grid) }))
    .filter(isComplete)
    .map(({ key, objective }) => [key, Math.exp(-objective / temperature)])
    .toArray();
  const total = sum(odds.map(([, weight]) => weight));
  // A refused stretch gets a second try beside the next, which skews the odds a little.
  const distance = (expected) =>
    sum(odds.map(([key, weight]) => Math.abs((visits.get(key) ?? 0) / passes - expected(weight))));
  expect(distance((weight) => weight / total)).toBeLessThan(distance(() => 1 / odds.length) / 2);
});

test('a cooling that the time limit shortens begins cooler', () => {
  const run = vi.spyOn(Cooling.prototype, 'run');
  onTestFinished(() => run.mockRestore());
  const problem = compile(planOf({ days: 70, employees: people(4), rules: [{ kind: 'workRun', min: 2, weight: 1 }] }));
  const start = new Uint8Array(4 * 70);
  const enough = start.length * PARAMETERS.cooling.secondsPerCell;
  const heatWith = (seconds) => {
    // The time is up once the cooling has begun.
    const channel = { send: () => undefined, secondsLeft: () => (run.mock.calls.length > 0 ? 0 : seconds) };
    run.mockClear();
    new LocalSearch(new Incumbent(problem, channel), new Random(1)).cool(start, 10 * enough);
    return run.mock.calls[0][1];
  };
  expect(heatWith(2 * enough)).toBe(1);
  expect(heatWith(enough / 2)).toBeGreaterThan(0);
  expect(heatWith(enough / 2)).toBeLessThanOrEqual(0.5);
});

test.each([1, 2, 3])('dealing alone makes hours up with office days, and moves no shift (seed %i)', (seed) => {
  const plan = planOf({
    days: 14,
    weeklyHours: 40,
    shifts: [shift('D', '08:00-16:00'), shift('O', '08:00-16:00', 0)],
    specialCover: [{ shift: 'O', weekdays: [1, 2, 3, 4, 5], min: 0 }],
    employees: people(2),
    rules: [{ kind: 'hoursBalance', per: 'plan', tolerance: 4, weight: 1 }],
    weights: { workload: 0, weekend: 0 },
  });
  const problem = compile(plan);
  const start = gridOf(plan, ['DDDD---DDD----', '----DDD---DDDD']);
  let left = 100;
  const channel = recordingChannel(() => left--);
  const grid = new LocalSearch(new Incumbent(problem, channel), new Random(seed)).dealAlone(start, 30);
  expect(score(problem, start).objective).toBeGreaterThan(0);
  expect(score(problem, grid)).toMatchObject({ broken: 0, open: 0, objective: 0 });
  expect(grid.map((duty) => Number(duty === 1))).toEqual(start);
});
