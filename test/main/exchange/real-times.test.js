import { expect, test } from 'vitest';
import { exportFile } from '../../../main/exchange/export.ts';
import { readSheets } from '../../../main/exchange/sheets.ts';
import { PlanContext } from '../../../shared/plan/context.ts';
import { toLines } from '../../../shared/plan/duties/roster.ts';
import { retimed } from '../../../shared/plan/hours/shift-times.ts';
import { changeLists, withTimesOf } from '../../../shared/report/change-lists.ts';
import { faceOf, noticeOf } from '../../../shared/report/handout.ts';
import { addRuleSet } from '../../../shared/rules/sets/sets.ts';
import { faultsFrom, judge, MONDAY, people, THREE_SHIFTS } from '../../support/plans.js';
import { centreAt } from '../../support/ways.js';
import { absent, adjusted, dateOf, OFFICE, on } from '../../support/working-time.js';

const FIELDS = { weeklyHours: 40, shifts: [THREE_SHIFTS[0], OFFICE], specialCover: [{ shift: 'O', min: 0 }] };
const bytesOf = ({ base64 }) => Buffer.from(base64, 'base64');
const textOf = async (kind, source, ...more) => {
  const file = await exportFile(kind, source, ...more);
  return file.name.endsWith('.xlsx') ? JSON.stringify(await readSheets(bytesOf(file))) : String(bytesOf(file));
};
const sourceOf = ({ plan, grid }) => ({ plan, draft: { start: plan.start, ...toLines(plan, grid) } });

test('the page, the wall copy, the calendars and the list of changes show a relief, and not its reason', async () => {
  const centre = centreAt([0, 20], ['MM', '-O'], FIELDS);
  const before = centre.rostered;
  centre.take([
    { kind: 'absence', employee: 'E1', reason: 'vacation', ...on(1), part: { shift: 'M', hours: '10:00-14:00' } },
  ]);
  const source = { ...centre.work, publishedAt: '2027-01-04T12:00:00Z' };
  for (const kind of ['page', 'wall']) {
    const text = await textOf(kind, source);
    expect(text).toContain('Tue 5 Jan, E1: M 06:00–10:00');
    expect(text).toContain('E2: O 08:00–10:00, M 10:00–14:00, O 14:00–17:00');
    expect(text).toMatch(/Published 4 Jan 2027/);
    expect(text).not.toMatch(/vacation/i);
  }
  expect([...(await textOf('calendars', source, 'E2')).matchAll(/SUMMARY:(.*)/g)].map(([, code]) => code)).toEqual([
    'O',
    'M',
    'O',
  ]);
  const after = centre.rostered;
  expect(changeLists(before, after, 'day')[0].lines).toEqual(['Tue 5 Jan: M 06:00–14:00 → M 06:00–10:00']);
  expect(faceOf(after.context)).not.toBe(faceOf(before.context));
});

test('a shift’s new hours stand once in each list, with the old ones on the wall, and count as notice', async () => {
  const { plan: old, grid } = judge(['MMMM'], FIELDS);
  const plan = { ...old, shifts: [retimed(old.shifts[0], { hours: '05:30-13:30' }, dateOf(1)), old.shifts[1]] };
  const [list] = changeLists({ context: withTimesOf(plan, old), grid }, { context: new PlanContext(plan), grid });
  expect(list.lines).toEqual([expect.stringMatching(/^5\s?–\s?7 Jan 2027: M 06:00–14:00 → M 05:30–13:30$/)]);
  expect(await textOf('wall', sourceOf({ plan, grid }))).toContain('M 06:00–14:00 until 4 Jan 2027');
  const longer = { ...old, adjustments: [adjusted('times', 2, '06:00-16:00')] };
  expect(noticeOf({ plan: old, grid }, { plan: longer, grid }, MONDAY)).toBe(2);
});

test('a leaver has no absence and no payroll row after the last day, and a fault in one month stops no other', async () => {
  const employees = people(2).with(0, { id: 'E1', licenses: ['T'], leaves: '2027-01-31' });
  const fields = {
    ...FIELDS,
    start: '2027-01-31',
    employees,
    absences: [absent('vacation', 28, 29), absent('sick', 29, 29, { creditedHours: 8 })],
  };
  const source = sourceOf(
    judge(['M--', '-MM'], { ...fields, adjustments: [{ ...adjusted('times', 27, '06:00-10:00'), employee: 'E2' }] }),
  );
  expect(await textOf('calendars', source, 'E1')).not.toContain('Absent');
  const february = await textOf('hoursCsv', source, undefined, 0, '2027-02');
  expect([february.includes('E1'), february.includes('E2')]).toEqual([false, true]);
  expect(await faultsFrom(() => textOf('hoursCsv', source, undefined, 0, '2027-01'))).toHaveLength(1);
});

test('an exception to the law is in the inspector’s report with its article and reason, and is never called lawful', async () => {
  const centre = centreAt([0, 13], ['M'], FIELDS);
  addRuleSet(centre.work.plan, 'german');
  centre.take([{ kind: 'times', employee: 'E1', from: MONDAY, shift: 'M', hours: '06:00-17:00' }], 'exception');
  const report = await textOf('compliance', centre.work);
  expect(report).toMatch(/ArbZG §3[^"]*Recorded exception: Nobody else\. Recorded on Mon 4 Jan 2027/);
  expect(report).toContain('"Exception"');
  expect(report).toContain('M 06:00–17:00 breaks');
  expect(report).toContain('1 recorded exception to the law.');
  expect(report).not.toContain('No breach of the law');
});
