import { expect, test } from 'vitest';
import { Standby } from '../../main/app/standby.ts';
import { startTask } from '../../main/app/tasks.ts';
import { toLines } from '../../shared/plan/duties/roster.ts';
import { gridOf, MONDAY, people, planOf, shift } from '../support/plans.js';
import { launch } from '../support/solver.js';

test('a repair takes the process that was warmed for it, and finds what a new one does', async () => {
  const plan = planOf({ days: 2, shifts: [shift('D', '08:00-16:00')], employees: people(2) });
  const lines = toLines(plan, gridOf(plan, ['DD', '--']));
  const sick = { ...plan, absences: [{ employee: 'E1', kind: 'sick', from: plan.end, to: plan.end }] };
  let started = 0;
  const standby = new Standby((listener) => (started++, launch(listener)));
  const repair = () =>
    startTask(standby.take, { name: 'repair', input: { plan: sick, ...lines, options: { from: MONDAY } }, seconds: 60 })
      .ended;
  for (let i = 0; i < 2; i++) standby.prepare({ plan, ...lines, options: { from: MONDAY } });
  const warm = await repair();
  expect([started, warm.proposals[0].changes.length]).toEqual([1, 2]);
  expect([await repair(), started]).toEqual([warm, 2]);
});
