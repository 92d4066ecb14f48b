import { describe, expect, test } from 'vitest';
import { readArchive } from '../../../main/exchange/plan-file.ts';
import { readSheets } from '../../../main/exchange/sheets.ts';
import { say } from '../../../shared/messages/translate.ts';
import { entryKey } from '../../../shared/plan/format/digest.ts';
import { leaveOf } from '../../../shared/report/hours/leave.ts';
import { faultsFrom } from '../../support/plans.js';
import { inMay, spring } from '../../support/spring.js';

const closedUntil = '2028-04-30';
const [sickness] = spring().plan.absences;
const CLOSED = [expect.stringMatching(/closed/)];

describe('with March and April closed', () => {
  test.each([
    ['deleting a sickness of someone without duties', { kind: 'absence.remove', entry: entryKey(sickness) }],
    ['other hours for it', { kind: 'absence.update', entry: entryKey(sickness), fields: { creditedHours: 2 } }],
    ['a percentage from the start', { kind: 'person.setPercentage', employee: 'K', fte: 0.5, from: '2028-03-01' }],
    ['other hours carried in', { kind: 'person.update', employee: 'I', fields: { carried: { hours: 5 } } }],
    [
      'a vacation that never used leave',
      { kind: 'absenceKind.setEffects', reason: 'vacation', fields: { leave: false }, from: '2028-03-01' },
    ],
    ['a holiday', { kind: 'holidays.add', dates: ['2028-04-14'] }],
    ['a later first day', { kind: 'plan.setDates', start: '2028-04-01', end: '2028-05-31', holidays: [] }],
    ['an earlier first day', { kind: 'plan.setDates', start: '2028-02-01', end: '2028-05-31', holidays: [] }],
    ['another time zone', { kind: 'plan.update', fields: { timeZone: 'UTC' } }],
    ['removing a person', { kind: 'person.remove', employee: 'K' }],
    ['removing a shift', { kind: 'shift.remove', shift: 'N' }],
    ['a duty', { kind: 'duties.set', cells: [{ employee: 'I', date: '2028-04-28', shifts: [] }] }],
  ])('%s is refused', async (_, order) => {
    const app = await inMay({ closedUntil });
    const before = await app.work();
    expect(await faultsFrom(() => app.insist(order))).toEqual(CLOSED);
    expect(await faultsFrom(() => app.run(order))).toEqual(CLOSED);
    expect(await app.work()).toEqual(before);
  });

  // From Thursday 11 May on, May has 15 working days; it has 8 before.
  test.each([
    ['a percentage', { kind: 'person.setPercentage', employee: 'K', fte: 0.5 }, { Kim: { Target: 8 * 8 + 15 * 4 } }],
    ['the plan’s hours', { kind: 'contract.setHours', weeklyHours: 35 }, { Ida: { Target: 8 * 8 + 15 * 7 } }],
    [
      'one person’s hours',
      { kind: 'contract.setHours', employee: 'J', weeklyHours: 45 },
      { Ida: { Target: 184 }, Jon: { Target: 8 * 8 + 15 * 9 } },
    ],
    ['a newcomer', { kind: 'people.add', people: [{ name: 'Lea', fte: 1 }] }, { Lea: { Target: 15 * 8 } }],
    [
      'a shift’s hours',
      { kind: 'shift.retime', shift: 'D', fields: { hours: '08:00-17:00' } },
      { Ida: { Worked: 8 * 8 + 15 * 9 } },
    ],
    [
      'a supplement’s share',
      { kind: 'supplement.setTerms', supplement: 'night', fields: { timeShare: 0.2 } },
      { Jon: { 'Time credit': 26.6 } },
    ],
    ['the end of a supplement', { kind: 'supplement.remove', supplement: 'night' }, { Jon: { 'Time credit': 5.6 } }],
  ])('%s is in force from the first day that is not worked', async (_, order, may) => {
    const app = await inMay({ closedUntil });
    const april = await app.payroll('2028-04');
    expect(await app.run(order)).toMatchObject({ status: 'done' });
    expect(await app.payroll('2028-04')).toEqual(april);
    expect(await app.payroll('2028-05')).toMatchObject(may);
    const archive = await readArchive(await app.exported('workbook'));
    const { employees, supplements, earlierHours } = (await app.work()).plan;
    expect(archive.plan).toMatchObject({ employees, supplements, ...(earlierHours && { earlierHours }) });
  });

  test('a kind of absence counts otherwise from the first day that is not worked', async () => {
    const app = await inMay({ closedUntil });
    await app.run({
      kind: 'absence.paint',
      employees: ['K'],
      from: '2028-05-09',
      to: '2028-05-12',
      reason: 'vacation',
    });
    await app.run({ kind: 'absenceKind.setEffects', reason: 'vacation', fields: { leave: false, credit: 'none' } });
    const { plan } = await app.work();
    expect([leaveOf(plan, plan.employees[2])[0].taken / 60, (await app.payroll('2028-05')).Kim.Absent]).toEqual([
      32, 16,
    ]);
    expect((await readArchive(await app.exported('workbook'))).plan.absenceKinds).toEqual(plan.absenceKinds);
  });

  test('a program’s save is refused where it would alter them, even as it reopens them', async () => {
    const app = await inMay({ closedUntil });
    const { revision, plan } = await app.call('plans.get', { id: 1 });
    const draft = { revision: 1, draft: { start: plan.start, roster: {} } };
    const newcomer = { ...plan, employees: [...plan.employees, { id: 'L', licenses: [] }] };
    for (const changed of [
      { draft },
      { draft: { revision: 1, draft: null } },
      { draft, plan: { ...plan, closedUntil: undefined } },
      { plan: newcomer },
    ])
      expect(await faultsFrom(() => app.call('plans.save', { id: 1, revision, ...changed }))).toEqual(CLOSED);
    const later = {
      ...plan,
      absences: [...plan.absences, { employee: 'K', kind: 'sick', from: '2028-05-02', to: '2028-05-02' }],
    };
    expect(await app.call('plans.save', { id: 1, revision, plan: later })).toEqual({
      revision: revision + 1,
      draftRevision: 1,
    });
    await app.call('plans.save', { id: 1, revision: revision + 1, plan: { ...later, closedUntil: '2028-03-31' } });
    expect((await app.journal()).slice(0, 2)).toEqual([
      'A program reopened the closed months from Sat 1 Apr 2028 on',
      'A program saved a change under Absences and wishes',
    ]);
    expect((await app.call('plans.open', { id: 1 })).closed.map(({ to }) => to)).toEqual(['2028-03-31']);
  });

  test('a late entry is booked in May, with its day, and later times for that day replace it', async () => {
    const app = await inMay({ closedUntil });
    const april = await app.payroll('2028-04');
    const enter = (entry) =>
      app.run({ kind: 'adjustment.add', adjustment: { employee: 'J', date: '2028-04-27', ...entry } });
    await enter({ kind: 'correction', amount: -3 });
    await enter({ kind: 'times', hours: '22:00-07:00', note: 'Outage' });
    // One hour less and 10% of it for the night, but seven hours need only half the break.
    const { notice } = await enter({ kind: 'times', hours: '22:00-05:00' });
    expect(notice).toMatchObject({ key: 'adjust.replacedLate', params: { amount: -0.85 } });
    expect((await app.work()).plan.adjustments).toMatchObject(
      [-3, -0.85].map((amount) => ({ date: '2028-05-01', kind: 'correction', forDate: '2028-04-27', amount })),
    );
    expect([await app.payroll('2028-04'), (await app.payroll('2028-05')).Jon.Corrections]).toEqual([april, -3.85]);
    const [sheet] = await readSheets(await app.exported('statements', { employee: 'J', month: '2028-05' }));
    expect(sheet.rows.flat().join()).toContain(
      'Correction of -0.85 h for Thu 27 Apr 2028 (Worked 22:00–05:00) (Outage)',
    );
  });

  test('times that were booked in a month that is closed too get only the rest, which goes if they go', async () => {
    const app = await inMay({ closedUntil: '2028-03-31' });
    const enter = (hours) =>
      app.run({ kind: 'adjustment.add', adjustment: { employee: 'I', date: '2028-03-30', kind: 'times', hours } });
    await enter('08:00-19:00');
    await app.run({ kind: 'month.close', last: closedUntil });
    await enter('08:00-17:00');
    const { adjustments } = (await app.work()).plan;
    expect(adjustments).toMatchObject([
      { date: '2028-04-01', amount: 3 },
      { date: '2028-05-01', amount: -2 },
    ]);
    await app.run({ kind: 'month.reopen', last: closedUntil });
    const { notice } = await app.run({ kind: 'adjustment.remove', entry: entryKey(adjustments[0]) });
    expect(say(notice)).toMatch(/^Removed .*Correction of 3 h.*Correction of -2 h/);
    expect((await app.work()).plan.adjustments).toBeUndefined();
  });

  test('a late entry brings its hours of supplements to payroll, and counts once if April is reopened for it', async () => {
    const app = await inMay({ closedUntil });
    const figures = async () => {
      const [april, may] = [(await app.payroll('2028-04')).Ida, (await app.payroll('2028-05')).Ida];
      return [april['Supplement: night'], may['Supplement: night'], may.Balance];
    };
    const adjustment = { employee: 'I', date: '2028-04-27', kind: 'times', hours: '15:00-00:30' };
    await app.run({ kind: 'adjustment.add', adjustment });
    expect(await figures()).toEqual([0, 1.5, 1.65]);
    const { adjustments } = (await app.work()).plan;
    expect((await readArchive(await app.exported('workbook'))).plan.adjustments).toEqual(adjustments);
    await app.run({ kind: 'month.reopen', last: closedUntil });
    expect(await app.run({ kind: 'adjustment.add', adjustment })).toMatchObject({ status: 'done' });
    expect(await figures()).toEqual([1.5, 0, 1.65]);
  });

  test('another first day is refused as that, and not as someone’s day', async () => {
    const app = await inMay({ closedUntil });
    const order = { kind: 'plan.setDates', start: '2028-02-01', end: '2028-05-31', holidays: [] };
    expect(await faultsFrom(() => app.run(order))).toEqual([expect.stringMatching(/^Another first day.*30 Apr 2028/)]);
  });

  test('their statements keep the leave as it stood at the closing', async () => {
    const app = await inMay({ closedUntil });
    const statement = async (month) =>
      (await readSheets(await app.exported('statements', { employee: 'K', month })))[0].rows;
    const [april, may] = [await statement('2028-04'), await statement('2028-05')];
    await app.run({
      kind: 'absence.paint',
      employees: ['K'],
      from: '2028-06-05',
      to: '2028-06-09',
      reason: 'vacation',
    });
    expect(await statement('2028-04')).toEqual(april);
    expect(await statement('2028-05')).not.toEqual(may);
  });
});

test('a duty in a sickness that began in a closed month leaves that month’s credit', async () => {
  const app = await inMay({ closedUntil, absences: [{ ...sickness, to: '2028-05-31' }] });
  const april = await app.payroll('2028-04');
  expect(
    await app.run({ kind: 'duties.set', cells: [{ employee: 'K', date: '2028-05-22', shifts: ['D'] }] }),
  ).toMatchObject({ status: 'done' });
  await app.run({ kind: 'month.reopen', last: closedUntil });
  expect([await app.payroll('2028-04'), april.Kim.Absent]).toEqual([april, 160]);
});

test('undo stops at a closing, and reopening is a step of its own in the journal', async () => {
  const app = await inMay();
  await app.run({
    kind: 'adjustment.add',
    adjustment: { employee: 'I', date: '2028-04-03', kind: 'correction', amount: 2 },
  });
  await app.run({ kind: 'month.close', last: closedUntil });
  const closed = await app.work();
  expect(await faultsFrom(() => app.run({ kind: 'undo' }))).toEqual([
    expect.stringContaining('Undo stops where a month was closed'),
  ]);
  expect(await app.work()).toEqual(closed);
  await app.run({ kind: 'month.reopen', last: closedUntil });
  expect(await faultsFrom(() => app.run({ kind: 'month.reopen', last: closedUntil }))).toHaveLength(1);
  expect((await app.work()).plan).toMatchObject({ closedUntil: '2028-03-31', adjustments: [{ amount: 2 }] });
  expect((await app.journal()).slice(0, 2)).toEqual([
    'April 2028 is open again.',
    'March 2028 to April 2028 are closed.',
  ]);
  expect(await faultsFrom(() => app.run({ kind: 'month.close', last: '2028-05-31' }))).toEqual([
    expect.stringContaining('that is over'),
  ]);
});
