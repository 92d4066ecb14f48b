import ExcelJS from 'exceljs';
import { unzipSync } from 'fflate';
import { afterEach, expect, test } from 'vitest';
import { exportFile } from '../../../main/exchange/export.ts';
import { readArchive } from '../../../main/exchange/plan-file.ts';
import { readRoster } from '../../../main/exchange/roster-file.ts';
import { LANGUAGES, setLanguage } from '../../../shared/messages/translate.ts';
import { toGrid, toLines } from '../../../shared/plan/duties/roster.ts';
import { parsePlan } from '../../../shared/rules/parse-plan.ts';
import { handoutsOf } from '../../../shared/storage/calendars.ts';
import { gridOfDraft } from '../../../shared/storage/versions.ts';
import { datesBetween } from '../../../shared/time/dates.ts';
import { OFFICE_LINES, officePlan } from '../../support/office-plan.js';
import { faultsFrom, planOf, shift } from '../../support/plans.js';
import { importedInto } from '../../support/spreadsheets.js';

afterEach(() => setLanguage('en'));
const plan = parsePlan(officePlan());
const archive = { plan, draft: { start: plan.start, ...OFFICE_LINES } };
const DATES = datesBetween(plan.start, plan.end);
const exported = async (...order) => Buffer.from((await exportFile(...order)).base64, 'base64');
const bookOf = (bytes) => new ExcelJS.Workbook().xlsx.load(bytes);
const rowOf = (sheet, row) => Array.from(sheet.getRow(row).values, (value) => value ?? null).slice(1);
const csvOf = (...rows) => Buffer.from([['', ...DATES].join(';'), ...rows].join('\n'));

test('payroll gets a row for each person and month, and a sheet of leave', async () => {
  const [hours, leave] = (await bookOf(await exported('hours', archive))).worksheets;
  expect(rowOf(hours, 2)).toEqual(['=Ada', 'E1', '2027-03', 16, 23.5, 0, 2, 1, 14, 0.2, 0, 5.2]);
  expect(rowOf(hours, 3)).toEqual(['=Ada', 'E1', '2027-04', 16, 8, 8, 0, 0, 0, 0, -4, 1.2]);
  expect(rowOf(leave, 2)).toEqual(['=Ada', 'E1', 2027, 208, 8, 200, 26, 1, 25]);
});

test('the CSV escapes a name that Excel would run, but no negative number', async () => {
  const lines = String(await exported('hoursCsv', archive)).split('\r\n');
  expect(lines[2]).toMatch(/^"'=Ada";E1;2027-04;16;8;8;0;0;0;0;-4;1[.,]2$/);
});

test('a statement has a page for each month, a row for each day, totals and leave', async () => {
  const [march, april] = (await bookOf(await exported('statements', archive, 'E1'))).worksheets;
  expect(march.pageSetup).toMatchObject({ fitToPage: true, fitToWidth: 1, fitToHeight: 1 });
  expect([4, 5, 6, 7, 8].map((row) => rowOf(march, row).at(-1))).toEqual([-2.5, 0.5, 1.5, 5.2, 5.2]);
  expect(rowOf(march, 6).slice(1, 3)).toEqual(['O+P', '08:00-17:00 / 17:00-07:00']);
  expect(rowOf(march, 7)[2]).toBe('08:00-18:30');
  expect(rowOf(march, 7)[4]).toMatch(/^Call-out 01:00.03:00 \(=Pump\)\nWorked/);
  expect([11, 12, 13, 14].map((row) => rowOf(march, row))).toEqual([
    ['Due', 208, 26],
    ['Taken so far', 0, 0],
    ['Planned', 8, 1],
    ['Left', 200, 25],
  ]);
  expect(rowOf(april, 4).at(-1)).toBe(5.2);
  expect(rowOf(april, 6)[3]).toBe('Vacation');
  expect(Object.keys(unzipSync(await exported('statements', archive)))).toEqual(['=Ada.xlsx', 'Ben.xlsx']);
});

test('an adjustment without its duty stops the hours, but not the statement of someone else', async () => {
  expect(await faultsFrom(() => exported('hours', { plan }))).toEqual([
    expect.stringMatching(/=Ada.*31 Mar.*no on-call/),
    expect.stringMatching(/=Ada.*31 Mar.*no duty/),
  ]);
  expect((await exportFile('statements', { plan }, 'E2')).name).toBe('Statement Ben.xlsx');
});

test.each(LANGUAGES)('a workbook in %s brings back every field of working time, and pairs', async (language) => {
  const pair = { employee: 'E1', shifts: ['O', null], secondLine: ['P', null] };
  const kinds = [
    ...plan.absenceKinds,
    { id: 'Ferien', leave: true },
    { id: 'twin', name: 'Vacation', credit: 'none' },
    { id: 'sick', name: 'Ill', code: 'ill', credit: 'rostered' },
  ];
  const whole = parsePlan(
    officePlan({
      absenceKinds: kinds,
      absences: [
        ...plan.absences,
        ...kinds.map(({ id }) => ({ employee: 'E2', kind: id, from: DATES[6], to: DATES[6] })),
      ],
      supplements: [
        ...plan.supplements,
        { id: 'x', hours: '00:00-24:00', days: ['sunday', 'holiday'], timeShare: 2.5 },
      ],
      history: [{ ...pair, from: '2027-03-25' }],
      pins: [{ ...pair, from: DATES[1] }],
      rules: [
        { kind: 'hoursBalance', per: 'quarter', tolerance: 20, weight: 2 },
        { kind: 'restHours', min: 11, remainder: true },
      ],
    }),
  );
  setLanguage(language);
  const bytes = await exported('workbook', { ...archive, plan: whole });
  setLanguage('en');
  const read = await readArchive(bytes);
  expect(read.plan).toEqual(whole);
  expect(gridOfDraft(whole, read.draft)).toEqual(toGrid(whole, OFFICE_LINES));
});

test('a plan without working time gets neither its sheets nor its lists', async () => {
  const bytes = await exported('workbook', { plan: planOf() });
  const names = (await bookOf(bytes)).worksheets.map(({ name }) => name);
  expect(names.filter((name) => /Kinds of absence|Supplements|Adjustments/.test(name))).toEqual([]);
  expect((await readArchive(bytes)).plan).toStrictEqual(planOf());
});

test('the roster sheet shows, colours, counts and offers a pair', async () => {
  const book = await bookOf(await exported('workbook', archive));
  const sheet = book.getWorksheet('Roster');
  expect(sheet.getCell('C6').value).toBe('O+P');
  expect(sheet.getCell('C6').fill).toEqual(sheet.getCell('B6').fill);
  expect(['C9', 'C10'].map((cell) => sheet.getCell(cell).value)).toEqual([1, 1]);
  expect(sheet.getCell('C6').dataValidation.formulae).toEqual(["'Lists'!$A$1:$A$5"]);
  expect(book.getWorksheet('Lists').getCell('A5').value).toBe('O+P');
});

test('a pair stays apart from a shift whose code reads the same', async () => {
  const odd = parsePlan(officePlan({ shifts: [...plan.shifts, shift('O+P', '08:00-12:00', 0)] }));
  const lines = { ...OFFICE_LINES, roster: { ...OFFICE_LINES.roster, E2: Array(7).fill('O+P') } };
  const read = await readArchive(await exported('workbook', { plan: odd, draft: { start: odd.start, ...lines } }));
  expect(gridOfDraft(odd, read.draft)).toEqual(toGrid(odd, lines));
});

test('a pair that is not permitted is refused with person, date and cause', async () => {
  expect(await faultsFrom(() => readRoster(plan, csvOf('E1;O;;;;;;', 'Ben;O;S+P;;;;;')))).toEqual([
    expect.stringMatching(/C3: Ben, .*30 Mar.*S and P cannot be held on one day/),
  ]);
});

async function rosterFrom(bytes) {
  const result = await importedInto({ ...plan, absences: [] }, bytes, 'roster');
  return { ...result.plan, ...toLines(result.plan, result.grid), questions: result.questions };
}

test('other people’s grids may spell a pair in several ways, and use the plan’s own marks', async () => {
  const result = await rosterFrom(csvOf('E1;O+P;O/P;p + o;P;;;', 'Ben;S;s;s;;Military leave;;'));
  expect(result.shifts).toHaveLength(4);
  expect(result.roster.E1.slice(0, 4)).toEqual(['O', 'O', 'O', 'P']);
  expect(result.secondLine.E1.slice(0, 4)).toEqual(['P', 'P', 'P', null]);
  expect(result.absences.map(({ kind, from, to }) => [kind, from, to])).toEqual([
    ['army', DATES[1], DATES[2]],
    ['army', DATES[4], DATES[4]],
  ]);
});

test('with a line for each shift, someone named under both holds the pair', async () => {
  const result = await rosterFrom(csvOf('P;Ben;Ben;;;;;', 'O;Ben;;Ben;Ben;Ben;;'));
  expect([result.roster.E2.slice(0, 3), result.secondLine.E2[0]]).toEqual([['O', 'P', 'O'], 'P']);
  expect((await rosterFrom(csvOf('S;Ben;Ben;;;;;', 'O;Ben;;Ben;Ben;Ben;;'))).questions).toEqual([
    expect.stringContaining('a second duty'),
  ]);
});

test('the list of duties has a row for each shift, with its real hours', async () => {
  const rows = String(await exported('duties', archive))
    .trim()
    .split('\r\n')
    .slice(1);
  expect(
    rows.map((row) =>
      row
        .split(';')
        .slice(2)
        .join(' ')
        .replace(/,(\d+)$/, '.$1'),
    ),
  ).toEqual([
    'O  09:00-13:00 3',
    'O  08:00-17:00 8',
    'P  17:00-07:00 0',
    'O  08:00-18:30 9.5',
    'S  06:00-10:00,16:00-20:00 8',
    'L  07:00-07:15+1 24.25',
  ]);
});

async function eventsOf(source, employee) {
  const events = String(await exported('calendars', source, employee))
    .split('BEGIN:VEVENT')
    .slice(1);
  const field = (event, name) => new RegExp(`^${name}[^:]*:([^\r@]*)`, 'm').exec(event)?.[1];
  return events.map((event) =>
    ['UID', 'DTSTART', 'DTEND', 'STATUS'].flatMap((name) => field(event, name) ?? []).join(' '),
  );
}

test('a calendar has an event for each shift and part, and cancels those that go', async () => {
  expect(await eventsOf(archive, 'E1')).toEqual([
    '2027-03-29-4531 20270329T070000Z 20270329T110000Z',
    '2027-03-30-4531 20270330T060000Z 20270330T150000Z',
    '2027-03-30.2-4531 20270330T150000Z 20270331T050000Z',
    '2027-03-31-4531 20270331T060000Z 20270331T163000Z',
    '2027-04-01-4531 20270401T040000Z 20270401T080000Z',
    '2027-04-01.2-4531 20270401T140000Z 20270401T180000Z',
    '2027-04-02-4531 20270402 20270403',
  ]);
  expect(await eventsOf(archive, 'E2')).toContain('2027-04-01-4532 20270401T050000Z 20270402T051500Z');
  const joined = { ...plan, shifts: plan.shifts.with(2, shift('S', '06:00-14:00', 0)) };
  const later = {
    plan: joined,
    draft: { start: plan.start, roster: OFFICE_LINES.roster },
    calendars: { handouts: handoutsOf(joined, [archive]) },
  };
  expect((await eventsOf(later, 'E1')).filter((event) => event.endsWith('CANCELLED'))).toEqual([
    '2027-03-30.2-4531 20270330 20270331 CANCELLED',
    '2027-04-01.2-4531 20270401 20270402 CANCELLED',
  ]);
});
