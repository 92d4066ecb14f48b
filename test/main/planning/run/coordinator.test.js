import { expect, test } from 'vitest';
import { solveOrExplain } from '../../../../main/planning/run/optimize.ts';
import { buildModel } from '../../../../main/solver/milp/model.ts';
import { entriesOf } from '../../../../main/solver/milp/model-size.ts';
import { startSolving } from '../../../../main/planning/run/coordinator.ts';
import sample from '../../../../resources/samples/control-centre.json' with { type: 'json' };
import { score } from '../../../../shared/constraints/score.ts';
import { range } from '../../../../shared/numbers.ts';
import { toGrid } from '../../../../shared/plan/duties/roster.ts';
import { compile } from '../../../../shared/rules/compile.ts';
import { parsePlan } from '../../../../shared/rules/parse-plan.ts';
import { paperPlan } from '../../../bench/paper-family.ts';
import { gridOf, people, planOf, rowsOf, shift } from '../../../support/plans.js';
import { launch, recordingChannel, solved } from '../../../support/solver.js';

const fortnight = paperPlan({ employees: 12, weeks: 2, preferences: 0.2, seed: 3 });
const keysOf = ({ trace }) => trace.log.map(({ text }) => text.key);

test('12 shifts among 7 equal people: five get 2 and two get 1', async () => {
  const { status, roster } = await solved(
    planOf({ days: 12, employees: people(7), shifts: [shift('D', '08:00-16:00')] }),
  );
  expect(status).toBe('optimal');
  expect(
    rowsOf(roster)
      .map((row) => row.replaceAll('-', '').length)
      .sort(),
  ).toEqual([1, 1, 2, 2, 2, 2, 2]);
});

test('both methods prove the same optimum, and report the plain score of their roster', async () => {
  const [hybrid, milp] = [await solved(fortnight), await solved(fortnight, { method: 'milp' })];
  expect([hybrid.status, milp.status]).toEqual(['optimal', 'optimal']);
  expect(hybrid.objective).toBeCloseTo(milp.objective, 6);
  expect(score(compile(fortnight), toGrid(fortnight, hybrid))).toMatchObject({
    broken: 0,
    open: 0,
    objective: hybrid.objective,
  });
  expect(Math.max(...hybrid.progress.reportedBounds)).toBeLessThanOrEqual(milp.objective + 1e-6);
  expect(keysOf(milp.progress)).not.toContain('log.phase.first');
});

test('running out of time is never called impossible, and the run can be continued', async () => {
  const early = await solved(fortnight, { timeLimit: 0.001 });
  expect(early).toMatchObject({
    status: 'incomplete',
    gap: null,
    conflicts: [{ text: { key: 'conflict.unfinished' } }],
  });
  expect(early.openShifts.length).toBeGreaterThan(0);
  const later = await solved(fortnight, { gap: 0.05 }, { start: early.progress.grid });
  expect(later.openShifts).toEqual([]);
  const again = await solved(fortnight, { timeLimit: 0.001 }, { start: later.progress.grid });
  expect(again.roster).toEqual(later.roster);
});

test('a solver process that dies is reported, and another one finishes', async () => {
  let launched = 0;
  const dying = (listener) => {
    const job = launch(listener);
    return ++launched > 1 ? job : { ...job, send: () => job.kill() };
  };
  const { status, progress } = await solved(fortnight, {}, { launch: dying });
  expect(status).toBe('optimal');
  expect(keysOf(progress)).toContain('log.crashed');
});

test('a roster from a process counts only for what the plain scorer finds', () => {
  const plan = planOf({ days: 2, employees: people(2), shifts: [shift('D', '08:00-16:00')] });
  const listeners = [];
  const solving = startSolving(plan, { launch: (listener) => listeners.push(listener) && { send() {}, kill() {} } });
  for (const rows of [
    ['DD', '--'],
    ['DD', 'DD'],
  ])
    listeners[0].onReport({ type: 'roster', grid: gridOf(plan, rows) });
  solving.stop();
  expect(solving.progress.outcome()).toMatchObject({
    status: 'feasible',
    objective: 1.5,
    roster: { E1: ['D', 'D'], E2: [null, null] },
  });
});

test('the size of a model is known before it is built, and one beyond the budget is left to windows', async () => {
  for (const plan of [fortnight, parsePlan(sample)]) {
    const problem = compile(plan);
    const ratio = entriesOf(problem) / buildModel(problem, { rests: new Set() }).program.entryColumns.length;
    expect([ratio > 0.8, ratio < 4]).toEqual([true, true]);
  }
  const rules = range(40, 99).map((length) => ({ kind: 'dutyCount', max: length, per: 'days', length, weight: 1 }));
  const channel = recordingChannel(() => (channel.reports.length > 0 ? 0 : 60));
  await solveOrExplain(compile(planOf({ days: 365, employees: people(8), rules })), { seed: 1 }, channel);
  expect(channel.reports.filter(({ type }) => type !== 'effort')).toEqual([{ type: 'phase', phase: 'large' }]);
});
