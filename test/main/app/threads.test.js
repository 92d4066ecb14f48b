import { join } from 'node:path';
import { expect, test } from 'vitest';
import { serveJob } from '../../../main/app/job.ts';
import { performOnThreads } from '../../../main/app/threads.ts';
import { toLines } from '../../../shared/plan/duties/roster.ts';
import { gridOf, people, planOf, shift } from '../../support/plans.js';

const THREAD = join(import.meta.dirname, '../../../dist/main/thread.js');
const plan = planOf({
  employees: people(3),
  shifts: [shift('D', '08:00-16:00')],
  rules: [{ kind: 'workRun', max: 3 }],
});

/** All that is reported until the end. */
function reportsOf(start) {
  const reports = [];
  return new Promise((resolve) =>
    start((report) => reports.push(report) && ['done', 'failed'].includes(report.type) && resolve(reports)),
  );
}

function taskOn(size, name, input) {
  const order = { type: 'task', name, input, language: 'en', deadline: Date.now() + 60_000 };
  return reportsOf((send) => performOnThreads(THREAD, order, size, send, () => send({ type: 'failed' })));
}

const findingsOf = (reports) => reports.findLast(({ type }) => type === 'findings').findings;

test('the stress test finds the same on any number of threads', async () => {
  const input = {
    plan,
    ...toLines(plan, gridOf(plan, ['DDD----', '---DD--', '-----DD'])),
    options: { draws: 33, rate: 0.3 },
  };
  const [one, three] = [findingsOf(await taskOn(1, 'stress', input)), findingsOf(await taskOn(3, 'stress', input))];
  expect(three).toEqual(one);
  expect([one.draws, one.failed > 0]).toEqual([33, true]);
});

test('the staffing level has the same teams and steps on any number of threads', async () => {
  const shown = async (size) => {
    const { smallest, current, options, steps, done } = findingsOf(
      await taskOn(size, 'staffing', { plan, options: { absences: 'none' } }),
    );
    return {
      smallest,
      done,
      current: current.people,
      options: options.map(({ people, mix }) => `${people} ${mix}`),
      steps: steps.length,
    };
  };
  const [one, three] = [await shown(1), await shown(3)];
  expect(three).toEqual(one);
  expect([one.smallest.people, one.options.length > 1, one.steps > 0]).toEqual([2, true, true]);
});

test('bad input on threads is reported once, with its cause', async () => {
  const input = { plan, ...toLines(plan, gridOf(plan, ['-------', '-------', '-------'])), options: {} };
  expect(await taskOn(3, 'stress', input)).toMatchObject([
    { type: 'failed', faults: [{ key: 'fault.stressIncomplete' }] },
  ]);
});

test('where threads cannot start, the process solves the plan by itself', async () => {
  const task = { role: 'solver', plan, deadline: Date.now() + 60_000 };
  const reports = await reportsOf((send) =>
    serveJob(send, join(import.meta.dirname, 'missing.js'))({ type: 'work', task }),
  );
  expect([reports.some(({ type }) => type === 'roster'), reports.at(-1).type]).toEqual([true, 'done']);
});
