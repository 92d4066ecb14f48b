import fc from 'fast-check';
import { expect, test } from 'vitest';
import { isComplete, score } from '../../../shared/constraints/score.ts';
import { copyText, edited, pasting } from '../../../shared/editing/cell-edits.ts';
import { toGrid, toLines } from '../../../shared/plan/duties/roster.ts';
import { pinning } from '../../../shared/plan/duties/stretches.ts';
import { changeLists } from '../../../shared/report/change-lists.ts';
import { changesBetween, withChanges } from '../../../shared/report/changes.ts';
import { findShortfalls } from '../../../shared/report/verdict/shortfalls.ts';
import { compile } from '../../../shared/rules/compile.ts';
import { parsePlan } from '../../../shared/rules/parse-plan.ts';
import { between } from '../../support/choices.js';
import { nextAfter } from '../../support/chains.js';
import { gridOf, judge, MONDAY, pairedGridOf, people, planOf, rowsOf, shift } from '../../support/plans.js';
import { centreAt, offersOf } from '../../support/ways.js';
import { allGrids } from '../../support/solver.js';
import { dateOf, OFFICE, ON_CALL } from '../../support/working-time.js';

const shifts = [ON_CALL, OFFICE, shift('M', '06:00-14:00', 0)];
const plan = planOf({ days: 3, shifts });
const grid = pairedGridOf(plan, ['OPO'], ['P-P']);

test('the first line holds the work, and a pair that is not permitted is refused', () => {
  const { roster, secondLine } = toLines(plan, pairedGridOf(plan, ['PPO'], ['O-P']));
  expect([rowsOf(roster), rowsOf(secondLine)]).toEqual([['OPO'], ['P-P']]);
  expect(toGrid(plan, { roster, secondLine })).toEqual(grid);
  expect(() => pairedGridOf(plan, ['M--'], ['P--'])).toThrow();
  expect(() =>
    planOf({ shifts, pins: [{ employee: 'E1', from: MONDAY, shifts: ['M'], secondLine: ['P'] }] }),
  ).toThrow();
});

test('two shifts of work cannot be held on a day when they overlap', () => {
  const both = [
    shift('D', '08:00-16:00'),
    shift('L', '16:00-22:00', 1, { weekendHours: '12:00-20:00', alongside: ['D'] }),
  ];
  const clashes = judge(['DDDDDD'], { shifts: both }, ['LLLLLL']).from('overlap');
  expect(clashes.map(({ from }) => from)).toEqual([5]);
});

test('a pin holds both duties', () => {
  const problem = compile(parsePlan(pinning(plan, grid, (cell) => cell === 0)));
  const missed = (one) => score(problem, one).breaches.filter(({ constraint }) => constraint.source.kind === 'pin');
  expect([missed(grid).length, missed(gridOf(plan, ['OPO'])).length]).toEqual([0, 1]);
});

test('history keeps the second line for the rules that look back', () => {
  const rules = [{ kind: 'dutyCount', only: 'onCall', max: 3, per: 'days', length: 4 }];
  const next = nextAfter({ ...plan, rules }, grid, { end: dateOf(4) });
  const broken = (row) =>
    score(compile(next), gridOf(next, [row])).breaches.some(({ constraint }) => constraint.source.kind === 'rule');
  expect(['P-', '-P'].map(broken)).toEqual([true, false]);
});

test('changes name both duties, and can be applied again', () => {
  const before = gridOf(plan, ['OPM']);
  const changes = changesBetween(plan, before, grid);
  expect(withChanges(plan, before, changes)).toEqual(grid);
  const [was, is] = [before, grid].map((roster) => ({ context: compile(plan).context, grid: roster }));
  expect(changeLists(was, is)[0].lines).toEqual([expect.stringContaining('O+P'), expect.stringContaining('O+P')]);
});

test('pairs are copied and pasted', () => {
  const area = { top: 0, bottom: 0, from: 0, to: 2 };
  const empty = { grid: new Uint8Array(3), days: 3 };
  expect(copyText({ grid, days: 3 }, plan.shifts, area)).toBe('O+P\tP\tO+P\r\n');
  expect(edited(empty.grid, pasting(empty, plan.shifts, area, 'O+P\tP\tp + o'))).toEqual(grid);
  expect(() => pasting(empty, plan.shifts, area, 'M+P')).toThrow();
});

test('whoever has an as-needed day stands in first, and on-call can be taken beside work', () => {
  const needed = [
    shift('M', '06:00-14:00'),
    OFFICE,
    shift('P', '17:00-05:00', 1, { creditedHours: 0, alongside: ['M'] }),
  ];
  const fields = { shifts: needed, specialCover: [{ shift: 'O', min: 0 }] };
  const centre = centreAt([-1, 0], ['M', '-', 'O', 'P'], fields);
  const takers = (employee) =>
    offersOf(centre.ways([{ kind: 'absence', employee, reason: 'sick', from: MONDAY, to: MONDAY }])).offers.map(
      ({ edits: [edit] }) => [edit.employee, centre.rostered.context.calendar.alphabet.codeOf(edit.duty)],
    );
  expect(takers('E1')[0]).toEqual([2, 'M']);
  expect(takers('E4')).toContainEqual([0, 'M+P']);
});

test('a shortfall that counting finds is real, although one person can hold two shifts', () => {
  const verdicts = new Set();
  const hours = { A: '06:00-10:00', B: '11:00-15:00', C: '16:00-20:00' };
  const one = (id, others) =>
    fc
      .tuple(between(0, 2), fc.subarray(others))
      .map(([cover, alongside]) => shift(id, hours[id], cover, { alongside }));
  const text = fc
    .tuple(
      fc.constantFrom('at least 1', 'at least 2', 'at most 1'),
      fc.constantFrom('duties', 'days off', 'A or off', 'A or B or off', 'A or B', 'hours'),
    )
    .map((words) => `${words.join(' ')} per plan`);
  const cases = [fc.tuple(one('A', []), one('B', ['A']), one('C', ['A', 'B'])), between(1, 3), text];
  const property = fc.property(...cases, (drawn, count, rule) => {
    const problem = compile(
      planOf({ days: 1, shifts: drawn, employees: people(count), rules: [{ kind: 'own', text: rule }] }),
    );
    const isRefused = findShortfalls(problem).length > 0;
    verdicts.add(isRefused);
    if (isRefused) expect(allGrids(problem).some((own) => isComplete(score(problem, own)))).toBe(false);
  });
  fc.assert(property, { numRuns: 600 });
  expect(verdicts.size).toBe(2);
});
