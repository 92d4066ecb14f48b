import ExcelJS from 'exceljs';
import { expect, test } from 'vitest';
import { correctionsSchema, SAME_AS } from '../../../shared/import/description.ts';
import { runRulesOf } from '../../../shared/import/meaning/habits.ts';
import { confirming, marksFor } from '../../../shared/import/questions/questions.ts';
import { anchored, lasting, relocated } from '../../../shared/import/recall.ts';
import { entriesOf, imported } from '../../support/spreadsheets.js';

const read = (text, corrections) => imported(Buffer.from(text), corrections);
const HEAD = 'Juni 2027\n;Di;Mi;Do;Fr;Sa\nName;1;2;3;4;5\n';
const TWO = { 'Ivo Rehn': 'FF---', 'Kaja Ash': '--SS-' };
const mark = (role, whole, line) => ({ sheet: 0, top: line, bottom: line, left: line, right: line, role, whole });

test.each([
  ['a note below the team', `${HEAD}Ivo Rehn;F;F\nKaja Ash;;;S;S\n;;Betriebsfest`, TWO],
  ['a comment column', `${HEAD.trim()};Bemerkung\nIvo Rehn;F;F;;;;neu im Team\nKaja Ash;;;S;S`, TWO],
  [
    'the date of a draft in the corner',
    'Juni 2027\nStand 3.2.2027;DI 01;MI 02;DO 03;FR 04;SA 05\nIvo Rehn;F;F\nKaja Ash;;;S;S',
    TWO,
  ],
  ['a period with short years', 'Plan;01.06.27-05.06.27\n;1;2;3;4;5\nIvo Rehn;F;F\nKaja Ash;;;S;S', TWO],
  ['group headings among the names', `${HEAD}Gruppe 1\nIvo Rehn;F;F\nGruppe 2\nKaja Ash;;;S;S`, TWO],
  ['the dates last', 'Ivo Rehn;Kaja Ash;Datum\nF;;1.6.2027\nF;;2.6.2027\n;S;3.6.2027\n;S;4.6.2027\n;;5.6.2027', TWO],
  [
    'a year on the first date only',
    'Name;Di 1.6.2027;Mi 2.6.;Do 3.6.;Fr 4.6.;Sa 5.6.\nIvo Rehn;F;F\nKaja Ash;;;S;S',
    TWO,
  ],
  ['a year on a later date only', 'Name;1.6.;2.6.;3.6.2027;4.6.;5.6.\nIvo Rehn;F;F\nKaja Ash;;;S;S', TWO],
  ['a row of open shifts', `${HEAD}Ivo Rehn;F;F\nKaja Ash;;;S;S\nOffen;;;F`, TWO],
  ['French Tuesdays', 'Juin 2027\n;mar. 1;mer. 2;jeu. 3;ven. 4;sam. 5\nIvo Rehn;F;F\nKaja Ash;;;S;S', TWO],
  ['a short last block', `${HEAD}Ivo Rehn;F;F\n\n;So;Mo\nName;6;7\nIvo Rehn;;N`, { 'Ivo Rehn': 'FF----N' }],
  [
    'namesakes with first names',
    'Juni 2027\nName;Vorname;1;2;3;4;5\nRehn;Ivo;F;F\nRehn;Kaja;;;S;S',
    { 'Ivo Rehn': 'FF---', 'Kaja Rehn': '--SS-' },
  ],
  [
    'people who change places',
    'Datum;Ivo Rehn;Kaja Ash\n1.6.2027;F;\n2.6.2027;F;\n\nDatum;Kaja Ash;Ivo Rehn\n3.6.2027;S;\n4.6.2027;S;\n5.6.2027;;',
    TWO,
  ],
  [
    'weekdays under the week’s first date',
    'Week from 1 June 2027\n;Tue;Wed;Thu;Fri;Sat\nIvo Rehn;F;F\nKaja Ash;;;S;S',
    TWO,
  ],
  [
    'weekdays under numbered weeks',
    'Plan 2027\nKW 22;Di;Mi;Do;Fr;Sa\nIvo Rehn;F\nKW 23;Di;Mi;Do;Fr;Sa\nIvo Rehn;N',
    { 'Ivo Rehn': 'F------N----' },
  ],
  [
    'codes that look like days',
    `${HEAD}Ivo Rehn;F1;F1;S2;S2\nKaja Ash;N`,
    { 'Ivo Rehn': 'F1F1S2S2-', 'Kaja Ash': 'N----' },
  ],
  ['crews called by letters', `${HEAD}A;F;F;S\nB;S;S\nC;;;F;F;F`, { A: 'FFS--', B: 'SS---', C: '--FFF' }],
  ['a grid without entries', `${HEAD}Ivo Rehn\nKaja Ash`, { 'Ivo Rehn': '-----', 'Kaja Ash': '-----' }],
  [
    'leave with an untitled legend',
    `Urlaub ${HEAD}Ivo Rehn;U;U\nKaja Ash\n\nUrlaub;U\nKrank;K`,
    { 'Ivo Rehn': '~~---', 'Kaja Ash': '-----' },
  ],
])('%s needs no correction', async (_, text, rows) => {
  const result = await read(text);
  expect([result.start, result.rows, result.questions]).toEqual(['2027-06-01', rows, []]);
});

test.each([
  ['a night split at midnight', `${HEAD}Ivo Rehn;21:00-24:00;0:00-7:00`, '21:00-07:00'],
  [
    'columns for start and end',
    'Juni 2027;;Ivo Rehn;\n;;von;bis\nDi;1;7;15\nMi;2;;\nDo;3;;\nFr;4;;\nSa;5;;',
    '07:00-15:00',
  ],
  ['one row for each duty', 'Datum;Schicht;Zeit;Name\n01.06.2027;Früh;05-13;Ivo Rehn', '05:00-13:00'],
  ['ticks under bands of shifts', ';Nachtdienst;\nDatum;Ivo Rehn;Kaja Ash\n1.6.2027;x;\n2.6.2027;;', '22:00-06:00'],
  ['dates with times', 'Employee,Start,End\nIvo Rehn,2027-06-01 21:00,2027-06-02 05:00', '21:00-05:00'],
  ['the end before the start', 'Name;Datum;Ende;Beginn\nIvo Rehn;1.6.2027;15:00;07:00', '07:00-15:00'],
  ['nine to five', `${HEAD}Ivo Rehn;9-5`, '09:00-17:00'],
  ['ticks under halves of days', ';1 Jun 2027;;2 Jun 2027;\nName;AM;PM;AM;PM\nIvo Rehn;;x;;', '14:00-22:00'],
  ['a list of absences', 'Name,From,To,Kind\nIvo Rehn,2027-06-01,2027-06-01,Sick', 'sick'],
])('%s', async (_, text, what) => {
  const result = await read(text);
  expect([entriesOf(result), result.questions]).toEqual([[`Ivo Rehn 2027-06-01 ${what}`], []]);
});

test('a wall calendar needs only to be told what its names do', async () => {
  const text =
    'June 2027\nMon;Tue;Wed;Thu;Fri;Sat;Sun\n;1;2;3;4;5;6\n;Ivo;Ivo;Ivo;Kaja;Kaja;Kaja\n7;8;9;10;11;12;13\nKaja;Ivo;Ivo;Ivo;Ivo;Ivo;Ivo';
  expect((await read(text)).questions).toEqual([expect.stringContaining('name no shift')]);
  expect(
    entriesOf(await read(text, { codes: [['', { kind: 'new', hours: '18:00-06:00' }]] })).filter((line) =>
      line.startsWith('Kaja'),
    ),
  ).toEqual([4, 5, 6, 7].map((day) => `Kaja 2027-06-0${day} 18:00-06:00`));
});

test('an entry on a day that the month lacks is asked about', async () => {
  const { questions, plan } = await read('Juni 2027\nName;26;27;28;29;30;31\nIvo Rehn;F;;;;F;S');
  expect([plan.end, questions]).toEqual(['2027-06-30', [expect.stringMatching(/G3.*real date/)]]);
});

test('unknown text becomes no shift by itself, and codes and names can be merged', async () => {
  const text = `${HEAD}Ivo Rehn;F;Zahnarzt;f\nKaja Ash;;;;F\nAsch;;;;;F`;
  const first = await read(text);
  expect(first.plan.shifts.map(({ id }) => id)).not.toContain('Z');
  expect(first.questions).toContainEqual(expect.stringContaining('C4 is “Zahnarzt”'));
  const { rows, questions } = await read(text, {
    codes: [
      ['f', { kind: 'same', word: 'F' }],
      ['Zahnarzt', { kind: 'absence', absence: 'unavailable' }],
    ],
    people: [['Asch', `${SAME_AS}Kaja Ash`]],
  });
  expect([rows, questions]).toEqual([{ 'Ivo Rehn': 'F~F--', 'Kaja Ash': '---FF' }, []]);
});

test('of two duties on a day one or both are kept', async () => {
  const text = 'Date;2027-06-01;2027-06-02\nEarly;Ivo Rehn;Ivo Rehn\nLate;Kaja Ash;Ivo Rehn';
  const { questions, reading } = await read(text);
  expect(questions).toEqual([expect.stringContaining('second duty')]);
  const keeping = async (kept) =>
    entriesOf(await read(text, { doubles: [[reading.doubts[0].key, kept]] }))
      .filter((line) => line.includes('06-02'))
      .map((line) => line.slice(-11));
  expect([await keeping('Late'), await keeping('')]).toEqual([['14:00-22:00'], ['06:00-14:00', '14:00-22:00']]);
});

test('dates a week apart may stand for weeks, and confirming each guess leaves no question', async () => {
  const text =
    'Woche ab;Pikett;Reserve\n7.6.2027;Ivo Rehn;Kaja Ash\n14.6.2027;Kaja Ash;Ivo Rehn\n21.6.2027;Ivo Rehn;Kaja Ash';
  const { reading, questions } = await read(text);
  expect(questions[0]).toContain('a week apart');
  const settled = await read(
    text,
    reading.doubts.reduce((sofar, one) => confirming(sofar, one, reading), correctionsSchema.parse({})),
  );
  expect([settled.questions, settled.plan.end, entriesOf(settled).length]).toEqual([[], '2027-06-27', 42]);
  expect(settled.plan.shifts.map(({ creditedHours }) => creditedHours)).toEqual([0, 0]);
});

test('what detection cannot read is pointed out, and next month’s file needs no correction', async () => {
  const june = 'Tag;1.6.2027;2.6.2027\n4711;F;S\n4712;N;\nReserve;F;F';
  const marks = [mark('date', 'row', 0), mark('person', 'column', 0), mark('skip', 'row', 3)];
  const pointed = await read(june, { layout: 'none', marks });
  expect(pointed.rows).toEqual({ 4711: 'FS', 4712: 'N-' });

  const tablesOf = ({ reading }) => reading.canvases.map(({ table }) => table);
  const kept = lasting(
    correctionsSchema.parse({ layout: 'none', marks: marks.map((one) => anchored(one, tablesOf(pointed)[0])) }),
    tablesOf(pointed),
  );
  const july = 'Tag;1.7.2027;2.7.2027;3.7.2027\n4711;S;;F\n4713;F;F;\n4712;;N;N\nReserve;F;F;F';
  const next = await read(july, relocated(kept, tablesOf(await read(july))));
  expect([next.rows, next.questions]).toEqual([{ 4711: 'S-F', 4713: 'FF-', 4712: '-NN' }, []]);
});

test('a title that is left out no longer dates the sheet', async () => {
  const text = 'Juni 2027\nKopie von März 2027\nName;1;2;3;4;5\nIvo Rehn;F;F\nKaja Ash;;;S;S';
  expect((await read(text)).start).toBe('2027-03-01');
  expect((await read(text, { marks: [mark('skip', 'row', 1)] })).start).toBe('2027-06-01');
});

test('a weekday shift that often has nobody is worked as needed', async () => {
  const { plan } = await read('Juni 2027\nName;1;2;3;4;5;6;7;8\nIvo Rehn;Büro;;;Büro;;;;');
  expect([plan.shifts[0].cover, plan.specialCover]).toEqual([
    { weekday: 0, weekend: 0, holiday: 0 },
    [{ shift: 'Büro', weekdays: [1, 2, 3, 4, 5], min: 0 }],
  ]);
});

test('contracts and balances come in, and the sheet’s cover and runs are offered', async () => {
  const days = Array.from({ length: 30 }, (_, day) => day + 1);
  const line = (offset) => days.map((day) => ((day + offset) % 6 < 3 ? 'F' : '')).join(';');
  const { plan, grid } = await read(
    `Juni 2027\nName;Pensum;Saldo;${days.join(';')}\nIvo Rehn;80%;-3,5;${line(0)}\nKaja Ash;100%;12:30;${line(3)}`,
  );
  expect(plan.employees).toMatchObject([
    { fte: 0.8, carried: { hours: -3.5 } },
    { fte: 1, carried: { hours: 12.5 } },
  ]);
  expect(plan.shifts[0].cover).toEqual({ weekday: 1, weekend: 1, holiday: 1 });
  expect(runRulesOf(plan, grid)).toMatchObject([
    { kind: 'workRun', max: 3 },
    { kind: 'workRun', min: 3 },
    { kind: 'offRun', min: 3 },
  ]);
});

test('years are counted on over New Year', async () => {
  const { start, rows, questions } = await read('Name;30.12.;31.12.;1.1.2031;2.1.\nIvo Rehn;F;;S\nKaja Ash;;F;;S');
  expect([start, rows, questions]).toEqual(['2030-12-30', { 'Ivo Rehn': 'F-S-', 'Kaja Ash': '-F-S' }, []]);
});

test('a word for a vacancy is nobody, and is listed as skipped', async () => {
  const { rows, skipped } = await read(
    ';1.6.2027;2.6.2027;3.6.2027\nFrüh;Ivo Rehn;N.N.;Ivo Rehn\nSpät;Kaja Ash;Kaja Ash;offen',
  );
  expect(Object.keys(rows)).toEqual(['Ivo Rehn', 'Kaja Ash']);
  expect(skipped.join()).toMatch(/N\.N\..*offen/);
});

test.each([
  ['later', 1],
  ['earlier', 5],
])('an entry beside its block’s dates takes none from a %s block', async (_, row) => {
  const heads = ['Name;1.6.2027;2.6.2027;3.6.2027;4.6.2027', 'Name;5.6.2027;6.6.2027;7.6.2027;8.6.2027'];
  const text = heads
    .map(
      (head, i) => `${4 * i + 1 === row ? head.replace(/;[^;]+$/, ';Fest') : head}\nIvo Rehn;F;F;F;N\nKaja Ash;S;S;S`,
    )
    .join('\n\n');
  const marks = [{ sheet: 0, top: row, bottom: row, left: 4, right: 4, role: 'entries' }];
  const { reading, questions } = await read(text, { marks });
  expect(reading.entries.filter(({ word }) => word === 'N')).toHaveLength(1);
  expect(questions.join()).toContain(`E${row + 1}`);
});

test('an entry that is struck through is left out with a question, until the user has it read', async () => {
  const book = new ExcelJS.Workbook();
  const sheet = book.addWorksheet('Plan');
  sheet.addRows(`${HEAD}Ivo Rehn;F;F;N\nKaja Ash;;;S;S`.split('\n').map((line) => line.split(';')));
  sheet.getCell('D4').font = { strike: true };
  const bytes = Buffer.from(await book.xlsx.writeBuffer());
  const { rows, questions, reading } = await imported(bytes);
  expect([rows, questions]).toEqual([TWO, ['Cell Plan!D4 is “N”, struck through. It is left out.']]);
  const [question] = reading.doubts;
  const left = await imported(bytes, confirming(correctionsSchema.parse({}), question, reading));
  const kept = await imported(bytes, { marks: marksFor(question.lines[0], 'entries', reading) });
  expect([left.rows, left.questions, kept.rows['Ivo Rehn'], kept.questions]).toEqual([TWO, [], 'FFN--', []]);
});
