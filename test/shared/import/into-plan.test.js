import { expect, test } from 'vitest';
import { changesFrom } from '../../../shared/import/changes/merge.ts';
import { toLines } from '../../../shared/plan/duties/roster.ts';
import { addDays, datesBetween } from '../../../shared/time/dates.ts';
import { gridOf, MONDAY, planOf, rowsOf, shift } from '../../support/plans.js';
import { importedInto } from '../../support/spreadsheets.js';

const day = (offset) => addDays(MONDAY, offset);
const away = (kind, from, to, more) => ({ employee: 'E1', kind, from: day(from), to: day(to), ...more });
const fields = {
  days: 14,
  shifts: [shift('F', '06:00-14:00'), shift('S', '14:00-22:00'), shift('P', '06:00-06:00', 0, { creditedHours: 0 })],
  employees: ['Ivo Rehn', 'Kaja Ash'].map((name, i) => ({ id: `E${i + 1}`, name, licenses: ['T'] })),
};
const HEAD = `Name;${datesBetween(day(0), day(13)).join(';')}\n`;
const FREE = '-'.repeat(14);
const rowOf = (name, codes) => `${name};${[...codes].map((code) => (code === '-' ? '' : code)).join(';')}\n`;

async function into(absences, text, rows = [FREE, FREE], corrections = {}) {
  const before = planOf({ ...fields, absences });
  const { plan, grid, questions } = await importedInto(
    before,
    Buffer.from(text),
    'roster',
    corrections,
    gridOf(before, rows),
  );
  return { before, plan, questions, absences: plan.absences, rows: rowsOf(toLines(plan, grid).roster) };
}

const FORTNIGHT = away('vacation', 0, 11, { approved: true });

test.each([
  [
    'an unchanged vacation stays whole and approved, with its blank weekend',
    [FORTNIGHT],
    'UUUUU--UUUUU-F',
    [FORTNIGHT],
  ],
  ['duties cancel the vacation under them', [FORTNIGHT], 'UUUUU--FFFFF--', [{ ...FORTNIGHT, to: day(6) }]],
  ['they do so on a sheet without any leave too', [away('vacation', 0, 1)], 'FF------------', []],
  [
    'a vacation that is moved stays approved',
    [away('vacation', 0, 2, { approved: true })],
    '-------UUU---F',
    [away('vacation', 7, 9, { approved: true })],
  ],
  ['a sheet without a word for leave takes none away', [FORTNIGHT], '-------------F', [FORTNIGHT]],
  [
    'nor sickness, nor a few hours',
    [away('sick', 0, 0), away('vacation', 1, 1, { hours: '08:00-12:00' })],
    '---U---------F',
    [away('sick', 0, 0), away('vacation', 1, 1, { hours: '08:00-12:00' }), away('vacation', 3, 3)],
  ],
])('%s', async (_, absences, codes, expected) => {
  expect((await into(absences, HEAD + rowOf('Ivo Rehn', codes))).absences).toEqual(expected);
});

test('a sheet changes only the days, people and shifts that it speaks of', async () => {
  const rows = ['SS-P---SS-----', 'FF-----FF-----'];
  const weeks = `${HEAD.split(';').slice(0, 8).join(';')}\n${rowOf('Ivo Rehn', 'FQ-----')}${rowOf('Kaja Ash', 'FF-----')}\nName;${datesBetween(day(7), day(13)).join(';')}\n${rowOf('Kaja Ash', '--F----')}`;
  expect((await into([], weeks, rows, { codes: [['Q', { kind: 'ignore' }]] })).rows).toEqual([
    'FS-P---SS-----',
    'FF-------F----',
  ]);
  const oneShift = `Datum;F\n${day(0)};Kaja Ash\n${day(1)};\n${day(2)};Ivo Rehn`;
  expect((await into([], oneShift, rows)).rows).toEqual(['SSFP---SS-----', 'F------FF-----']);
});

test('a duty on a day of sickness is a question, and so is a key with other hours', async () => {
  const { before, plan, questions } = await into(
    [away('sick', 0, 0)],
    `${HEAD}${rowOf('Ivo Rehn', 'F')}\nF = Früh 07:00-15:00`,
  );
  const draft = (row) => ({ start: MONDAY, roster: { E1: [row] } });
  const [change] = changesFrom({ plan, draft: draft('F') }, { plan: before, draft: draft(null) });
  expect([change.question.key, questions]).toEqual([
    'merge.appHas',
    [expect.stringContaining('key gives “F” the hours 07:00')],
  ]);
});

test('the answer about two duties in a cell still holds once both are shifts of the plan', async () => {
  const { rows, questions } = await into([], `${HEAD}Ivo Rehn;F/S;F`, undefined, { doubles: [['F\tS', 'S']] });
  expect([rows[0].slice(0, 3), questions]).toEqual(['SF-', []]);
});
