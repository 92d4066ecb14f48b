import { expect, test } from 'vitest';
import { solveOrExplain } from '../../../main/planning/run/optimize.ts';
import { isComplete, score } from '../../../shared/constraints/score.ts';
import { applyFix } from '../../../shared/editing/fixes.ts';
import { say } from '../../../shared/messages/translate.ts';
import { isGreen, verdictOf } from '../../../shared/report/verdict/verdict.ts';
import { compile } from '../../../shared/rules/compile.ts';
import { parsePlan } from '../../../shared/rules/parse-plan.ts';
import { rulesOf } from '../../../shared/rules/sets/sets.ts';
import { gridOf, people, planOf, shift } from '../../support/plans.js';
import { recordingChannel } from '../../support/solver.js';

const DAY = [shift('D', '08:00-16:00')];
const vacation = (employee, from, to) => ({ employee, kind: 'vacation', from: `2027-01-${from}`, to: `2027-01-${to}` });

/** Each way out of the plan's first conflict, with the plan that it leaves. */
async function waysOut(fields) {
  const plan = planOf({ solver: { gap: 1 }, ...fields });
  const channel = recordingChannel();
  await solveOrExplain(compile(plan), plan.solver, channel);
  return channel.reports
    .findLast(({ type }) => type === 'conflicts')
    .conflicts[0].fixes.map(({ fix, text }) => {
      const after = structuredClone(plan);
      applyFix(after, fix);
      return { kind: fix.kind, fix, text: say(text).replace(/\s/g, ' '), after: parsePlan(after) };
    });
}

const completes = (plan, rows) => isComplete(score(compile(plan), gridOf(plan, rows)));

test('a law is never offered as a should', async () => {
  const ways = await waysOut({
    shifts: DAY,
    employees: people(2),
    absences: [vacation('E2', '04', '10')],
    rules: rulesOf('swiss').filter(({ article }) => article === 'ArGV 1 38(2)'),
  });
  expect(ways.map(({ kind }) => kind)).toEqual(['recall', 'option', 'lowerCover']);
  expect(ways[0].fix.dates).toHaveLength(1);
  expect(ways[0].text).toMatch(/^Cancel the absence of E2 \(Vacation\) for \w+ \d+ Jan 2027, and keep the rest of it/);
  expect(ways[1].text).toMatch(/“60 hours in 7 days instead of 52” \(ArGV 1 38\(2\)\).* largely mere presence/);
});

test('a trainee gets the license for the day of the gap, and keeps the date', async () => {
  const licenseDates = [{ type: 'T', from: '2027-02-15' }];
  const ways = await waysOut({
    days: 49,
    shifts: DAY,
    employees: people(2).with(1, { id: 'E2', licenses: ['T'], licenseDates }),
    absences: [{ ...vacation('E1', '25', '25'), kind: 'sick' }],
  });
  const { text, after } = ways.find(({ kind }) => kind === 'license');
  expect(text).toBe('Give E2 the T license for Mon 25 Jan 2027, and for no other day: the roster is then complete.');
  expect(after.employees[1].licenseDates).toEqual([
    ...licenseDates,
    { type: 'T', from: '2027-01-25', to: '2027-01-25' },
  ]);
});

test('an absence is cancelled only on the days that need it', async () => {
  const ways = await waysOut({
    shifts: DAY,
    employees: people(2),
    absences: [vacation('E2', '04', '10')],
    rules: [{ kind: 'shiftsPerWeek', max: 5 }],
  });
  const { fix, after } = ways.find(({ kind }) => kind === 'recall');
  expect(fix.dates).toHaveLength(2);
  expect(compile(after).context.away[1].filter(Boolean)).toHaveLength(5);
});

test('an own must becomes a should only where it is in the way', async () => {
  const [{ kind, text, after }] = await waysOut({
    days: 14,
    shifts: DAY,
    employees: people(2),
    absences: [vacation('E2', '04', '10')],
    rules: [{ kind: 'shiftsPerWeek', max: 5 }],
  });
  expect([kind, text]).toEqual(['soften', expect.stringContaining('and keep it a must elsewhere')]);
  expect(completes(after, ['DDDDDDD DDDD---', '------- ----DDD'])).toBe(true);
  expect(completes(after, ['DDDDDDD DDDDDD-', '------- ------D'])).toBe(false);
});

test('a German centre with 12-hour days is offered the agreement and the permit, and is then green', async () => {
  const ways = await waysOut({
    days: 4,
    timeZone: 'Europe/Berlin',
    shifts: [shift('D', '06:00-18:00')],
    employees: people(2),
    rules: rulesOf('german'),
  });
  const options = ways.filter(({ kind }) => kind === 'option');
  expect(options.map(({ fix }) => fix.option)).toEqual(['twelveHours', 'permit']);
  for (const { after } of options) {
    const verdict = verdictOf(compile(after), gridOf(after, ['DD--', '--DD']));
    expect([isGreen(verdict), verdict.notes.map(({ text }) => text.key)]).toEqual([true, ['note.noPaper']]);
  }
});

test('12-hour days are offered their alternatives, though musts are broken far from the days that are tried', async () => {
  const ways = await waysOut({
    days: 42,
    shifts: [shift('D', '06:00-18:00')],
    employees: people(3),
    absences: [vacation('E3', '06', '06')],
    rules: [...rulesOf('german').filter(({ kind }) => kind === 'dutyLength'), { kind: 'groupCover', min: 1 }],
  });
  expect(ways.filter(({ kind }) => kind === 'option').map(({ fix }) => fix.option)).toEqual(['twelveHours', 'permit']);
});
