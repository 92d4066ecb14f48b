import { expect, test } from 'vitest';
import { proposeRepairs } from '../../../main/planning/repair/propose.ts';
import { say } from '../../../shared/messages/translate.ts';
import { toGrid, toLines } from '../../../shared/plan/duties/roster.ts';
import { repairOptionsSchema } from '../../../shared/planning/repair.ts';
import { withChanges } from '../../../shared/report/changes.ts';
import { gridOf, MONDAY, people, planOf, rowsOf, shift } from '../../support/plans.js';
import { recordingChannel, solved } from '../../support/solver.js';
import { absent, accountOf, adjusted, asNeeded, OFFICE, ON_CALL } from '../../support/working-time.js';

async function outcomeOf(fields) {
  const plan = planOf(fields);
  const outcome = await solved(plan);
  return { ...outcome, plan, grid: toGrid(plan, outcome) };
}

async function repaired(rows, fields) {
  const plan = planOf({ days: rows[0].length, employees: people(rows.length), ...fields });
  const grid = gridOf(plan, rows);
  const options = repairOptionsSchema.parse({ from: MONDAY });
  const all = await Array.fromAsync(proposeRepairs(plan, grid, options, recordingChannel()));
  return rowsOf(toLines(plan, withChanges(plan, grid, all.at(-1).proposals[0].changes)).roster);
}

test('as-needed days even out the balances', async () => {
  const outcome = await outcomeOf({
    ...asNeeded(OFFICE),
    weeklyHours: 40,
    employees: people(2).map((person, i) => ({ ...person, carried: { hours: [24, -8][i] } })),
    rules: [{ kind: 'hoursBalance', per: 'plan', tolerance: 0, weight: 1 }],
  });
  expect([outcome.objective, accountOf(outcome, 0).worked, accountOf(outcome, 1).worked]).toEqual([0, 16, 48]);
});

test('one person holds the office and a week of on-call', async () => {
  const outcome = await outcomeOf({
    shifts: [
      { ...OFFICE, cover: { weekday: 1, weekend: 0, holiday: 0 } },
      shift('P', '17:00-08:00', 1, { creditedHours: 0, paidHours: 2, weekendHours: '08:00-08:00', alongside: ['O'] }),
    ],
    weeklyHours: 40,
    rules: [
      { kind: 'restHours', only: 'work', min: 11 },
      { kind: 'hourCount', max: 40, per: 'week' },
    ],
  });
  expect([outcome.status, rowsOf(outcome.roster), rowsOf(outcome.secondLine)]).toEqual([
    'optimal',
    ['OOOOOPP'],
    ['PPPPP--'],
  ]);
  expect(accountOf(outcome)).toMatchObject({ worked: 54, balance: 14 });
});

test('one person holds a day and the night that follows it', async () => {
  const shifts = [shift('N', '17:00-09:00', 1, { alongside: ['D'] }), shift('D', '09:00-17:00')];
  expect(await outcomeOf({ days: 1, shifts })).toMatchObject({
    status: 'optimal',
    roster: { E1: ['D'] },
    secondLine: { E1: ['N'] },
  });
});

test('a call-out that no on-call can explain is named as the reason why there is no roster', async () => {
  const { status, conflicts } = await outcomeOf({
    days: 2,
    ...asNeeded(OFFICE, ON_CALL),
    absences: [absent('vacation', 0)],
    adjustments: [adjusted('callOut', 1, '01:00-02:00')],
  });
  expect([status, say(conflicts[0].text)]).toEqual(['impossible', expect.stringContaining('01:00–02:00')]);
});

test('a repair takes the sick duties away, and adds none to make up for them', async () => {
  const fields = {
    ...asNeeded(shift('L', '07:00-19:00', 0)),
    weeklyHours: 36,
    rules: [{ kind: 'hourCount', min: 36, max: 36, per: 'plan' }],
    absences: [absent('sick', 5, 6)],
  };
  expect(await repaired(['L----LL'], fields)).toEqual(['L------']);
});

test('a repair gives up an as-needed day before a day off, even if that is less fair', async () => {
  const fields = {
    shifts: [shift('M', '06:00-14:00'), OFFICE],
    specialCover: [{ shift: 'O', min: 0 }],
    absences: [absent('sick', 0)],
  };
  expect(await repaired(['M--', '---', 'OMM'], fields)).toEqual(['---', '---', 'MMM']);
});

test('a balance that no roster can keep is impossible as a must, and a repair does not empty the row for it', async () => {
  const fields = {
    shifts: [shift('M', '06:00-14:00')],
    weeklyHours: 40,
    employees: people(2).with(0, { ...people(1)[0], carried: { hours: 200 } }),
    rules: [{ kind: 'hoursBalance', per: 'plan', tolerance: 20 }],
  };
  expect((await outcomeOf({ days: 4, ...fields })).status).toBe('impossible');
  expect(await repaired(['MM--', '--MM'], { ...fields, absences: [absent('sick', 0)] })).toEqual(['-M--', 'M-MM']);
});
