import { expect, test } from 'vitest';
import { say } from '../../../shared/messages/translate.ts';
import { entryKey } from '../../../shared/plan/format/digest.ts';
import { addDays } from '../../../shared/time/dates.ts';
import { openHandlers } from '../../support/handlers.js';
import { gridOf, MONDAY, people, planOf, shift, shiftsIn } from '../../support/plans.js';

/** The solver's part is played by hand, so that each bound is known to come from the run that was told it. */
async function afterARun(reports, fields = {}) {
  const plan = planOf({ days: 4, employees: people(2), shifts: [shift('D', '08:00-16:00')], ...fields });
  const app = openHandlers('2026-12-01T10:00Z');
  await app.call('plans.create', { plan });
  const run = async (options, told = []) => {
    const { id } = await app.call('runs.start', { planId: 1, ...options });
    for (const report of told)
      app.solvers
        .findLast(({ type }) => type === 'work')
        .onReport(Array.isArray(report) ? { type: 'roster', grid: gridOf(plan, report) } : report);
    await app.call('runs.stop');
    const { outcome, trace } = (await app.call('runs.get', { id })).run;
    return { ...outcome, log: trace.log.map(({ text }) => say(text)) };
  };
  return { app, run, first: await run({}, reports) };
}

const UNEVEN = ['DDDD', '----'];
const CONTINUE = { fromDraft: true };

test('continuing keeps the proven limit, also with more days pinned', async () => {
  const { run } = await afterARun([UNEVEN, { type: 'bound', bound: 0.25 }]);
  expect([(await run(CONTINUE)).bound, (await run({ ...CONTINUE, keepBefore: addDays(MONDAY, 1) })).bound]).toEqual([
    0.25, 0.25,
  ]);
});

test('a limit is not kept for a plan that has changed, or with fewer days pinned', async () => {
  const { app, run } = await afterARun([UNEVEN, { type: 'bound', bound: 0.75 }]);
  await app.run({ kind: 'person.setPercentage', employee: 'E2', fte: 0.5 });
  expect((await run(CONTINUE)).bound).toBeCloseTo(0.5);

  const pinned = await afterARun([UNEVEN]);
  const keepBefore = addDays(MONDAY, 3);
  const kept = await pinned.run({ ...CONTINUE, keepBefore }, [{ type: 'bound', bound: 2.75 }]);
  expect([kept.bound, (await pinned.run(CONTINUE)).bound]).toEqual([2.75, 0]);
});

test.each([
  [{ E1: 0, E2: 1 }, 0.5],
  [{ E1: 1, E2: 0 }, undefined],
])('a limit for the pattern starts %j is kept only with those starts', async (starts, bound) => {
  const { run, first } = await afterARun(
    [{ type: 'starts', starts }, ['DDD-', '---D'], { type: 'bound', bound: 0.5 }, { type: 'widerBound', bound: 0.25 }],
    { patterns: [{ id: 'P', shifts: shiftsIn('D-') }] },
  );
  expect(first.log).toContain('Whatever the pattern starts, no roster can score below 0.25.');
  const second = await run(CONTINUE);
  expect([second.patternStarts, second.bound, second.forStarts?.bound]).toEqual([{ E1: 0, E2: 1 }, 0.25, bound]);
});

test('a run says how its score compares with the roster before', async () => {
  const { run, first } = await afterARun([UNEVEN]);
  const [same, better] = [await run(CONTINUE), await run(CONTINUE, [['DDD-', '---D']])];
  const worse = await run({}, [UNEVEN]);
  expect([first, same, better, worse].map(({ log }) => log.filter((line) => /this run/i.test(line)))).toEqual([
    [],
    ['This run found no better roster than the one before.'],
    [`This run lowered the score from ${first.objective} to ${better.objective}.`],
    [`The roster before this run was better, with a score of ${better.objective}.`],
  ]);
});

test('a run says what it alone had to keep', async () => {
  const { run, first } = await afterARun([UNEVEN]);
  const runs = [
    first,
    await run({ keepBefore: MONDAY }),
    await run({ keepBefore: addDays(MONDAY, 2) }),
    await run({ keepFilled: true }),
  ];
  expect(runs.map(({ log }) => log.filter((line) => /stays? as/.test(line)))).toEqual([
    [],
    [],
    ['The roster before Wed 6 Jan 2027 stays as it is.'],
    ['The duties that are already entered stay as they are.'],
  ]);
});

test.each([
  [
    'three of four days',
    'DD--',
    '--D-',
    [
      ['D', 'D', null],
      [null, null, 'D'],
    ],
  ],
  ['all is imported', 'DD--', '---D', [['D', 'D'], ['D']]],
])('filling the rest keeps imported days off while there is another rest: %s', async (_, first, second, pinned) => {
  const { app, run } = await afterARun([]);
  const { plan } = await app.call('plans.get', { id: 1 });
  const draft = { start: MONDAY, roster: { E1: shiftsIn(first), E2: shiftsIn(second) } };
  await app.run({ kind: 'file.import', file: 'a.csv', basis: entryKey(plan), plan, draft, keepsPast: true });
  await run({ keepFilled: true });
  expect(app.solvers.findLast(({ type }) => type === 'work').task.plan.pins.map(({ shifts }) => shifts)).toEqual(
    pinned,
  );
});
