import { expect, test } from 'vitest';
import { planVacations } from '../../../main/planning/vacations/plan.ts';
import { isComplete, score } from '../../../shared/constraints/score.ts';
import { say } from '../../../shared/messages/translate.ts';
import { toGrid } from '../../../shared/plan/duties/roster.ts';
import { spareCapacity, withMoves } from '../../../shared/planning/vacations.ts';
import { compile } from '../../../shared/rules/compile.ts';
import { addDays } from '../../../shared/time/dates.ts';
import { MONDAY, people, planOf, shift } from '../../support/plans.js';
import { recordingChannel } from '../../support/solver.js';

const day = (cover = 1) => [shift('D', '08:00-16:00', cover)];
const last = async (findings) => (await Array.fromAsync(findings)).at(-1);
const week = (employee, number, fields) => ({
  employee,
  kind: 'vacation',
  from: addDays(MONDAY, 7 * number),
  to: addDays(MONDAY, 7 * number + 4),
  ...fields,
});
const works = (plan, roster) => isComplete(score(compile(plan), toGrid(plan, { roster })));

async function arranged(absences, fields = {}) {
  const plan = planOf({ days: 35, shifts: day(), employees: people(2), absences, ...fields });
  const { result } = await last(planVacations(plan, undefined, recordingChannel()));
  expect(works(withMoves(plan, result.moves), result.roster)).toBe(result.status === 'feasible');
  return { ...result, moved: result.moves.map(({ index, from, to }) => [index, from.slice(5), to.slice(5)]) };
}

test('without a clash nothing moves', async () => {
  expect(await arranged([week('E1', 1), week('E2', 2)])).toMatchObject({ status: 'feasible', moves: [] });
});

test('the overview shows a clash, and one vacation moves, whole, by the least distance, with its reason', async () => {
  const absences = [week('E1', 0, { approved: true }), week('E2', 0)];
  expect(
    spareCapacity(compile(planOf({ days: 6, shifts: day(), employees: people(2), absences })).context)[0].heads,
  ).toEqual([-1, -1, -1, -1, -1, 1]);
  const { moved, moves } = await arranged(absences);
  expect(moved).toEqual([[1, '01-11', '01-15']]);
  expect(say(moves[0].clashes[0])).toContain('1 needed, 0 available');
});

test.each([
  ['the lower priority moves', [week('E1', 0, { priority: 1 }), week('E2', 0)], {}, [0, '01-11', '01-15']],
  [
    'a second choice beats a nearer week',
    [week('E1', 0), week('E2', 0, { alternatives: ['2027-02-01'] })],
    {},
    [1, '02-01', '02-05'],
  ],
  [
    'the window holds',
    [week('E1', 2, { approved: true }), week('E2', 2, { earliest: '2027-01-18' })],
    {},
    [1, '01-25', '01-29'],
  ],
  [
    'a week with a holiday would cost a working day',
    [week('E1', 0, { approved: true }), week('E2', 0)],
    { holidays: ['2027-01-13'] },
    [1, '01-18', '01-22'],
  ],
  [
    'one move that solves two clashes beats two',
    [{ ...week('E1', 0), to: '2027-01-15' }, week('E2', 0), week('E2', 1)],
    {},
    [0, '01-18', '01-29'],
  ],
])('%s', async (_, absences, fields, move) => {
  expect((await arranged(absences, fields)).moved).toEqual([move]);
});

test('moves are spread over people', async () => {
  const absences = [week('E1', 0), week('E2', 0), week('E1', 4), week('E2', 4)];
  expect(new Set((await arranged(absences)).moves.map(({ index }) => absences[index].employee)).size).toBe(2);
});

test('a clash that only the rules reveal is found and solved', async () => {
  const { moved, moves } = await arranged([week('E1', 0, { approved: true }), week('E2', 0)], {
    employees: people(3),
    rules: [{ kind: 'workRun', max: 4 }],
  });
  expect(moved).toEqual([[1, '01-11', '01-15']]);
  expect(say(moves[0].clashes[0])).toContain('At most 4 duties in a row');
});

test('a clash of approved vacations stays and is named, and the others are still solved', async () => {
  const { status, moved, conflicts, openShifts } = await arranged([
    week('E1', 0, { approved: true }),
    week('E2', 0, { approved: true }),
    week('E1', 4, { approved: true }),
    week('E2', 4),
  ]);
  expect([status, moved, openShifts.length]).toEqual(['impossible', [[3, '01-25', '01-29']], 5]);
  expect(say(conflicts[0].text)).toContain('the absence of E1');
});

test.each([0, 1])('in a season with one on leave at most, whoever had it last year gives way (%i)', async (lucky) => {
  const seasons = [{ id: 'X', name: 'Ski week', from: MONDAY, to: addDays(MONDAY, 6), mostOnLeave: 1 }];
  const employees = people(4).map((person, row) => ({
    ...person,
    carried: { seasons: [{ season: 'X', year: 2026, worked: 0, leave: row === lucky ? 5 : 0 }] },
  }));
  const { moved } = await arranged([week('E1', 0), week('E2', 0)], { seasons, employees });
  expect(moved).toEqual([[lucky, '01-11', '01-15']]);
});
