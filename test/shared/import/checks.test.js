import { expect, test } from 'vitest';
import { correctionsSchema, NOBODY } from '../../../shared/import/description.ts';
import { adoptCover } from '../../../shared/import/meaning/habits.ts';
import { confirming, marksFor, questionsOf } from '../../../shared/import/questions/questions.ts';
import { anchored, lasting, relocated } from '../../../shared/import/recall.ts';
import { PlanContext } from '../../../shared/plan/context.ts';
import { entriesOf, imported, paintedSpreadsheet } from '../../support/spreadsheets.js';

const read = (text, corrections) => imported(Buffer.from(text), corrections);
const painted = async (rows, corrections) => imported(await paintedSpreadsheet({ Plan: { rows } }), corrections);
const dates = (count, month = '03') =>
  Array.from({ length: count }, (_, i) => `2027-${month}-${String(i + 1).padStart(2, '0')}`);
const HEAD = `Name;${dates(7).join(';')}\n`;
const BODY = 'Ada Quill;F;F;S;;;N;N\nBo Tarn;S;;F;F;N;;\n';
const settling = ({ reading }) =>
  reading.doubts.reduce((sofar, doubt) => confirming(sofar, doubt, reading), correctionsSchema.parse({}));
const absencesOf = ({ plan }) =>
  plan.absences.map(({ kind, from, to, hours = '' }) => `${kind} ${from.slice(8)}-${to.slice(8)} ${hours}`.trim());

test.each([
  ['a title of another year', `Dienstplan 2028\n${HEAD}${BODY}`, /calls itself “Dienstplan 2028”/],
  ['a title of another month', `Mai 2027\n${HEAD}${BODY}`, /calls itself “Mai 2027”/],
  ['a total of a day', `${HEAD}${BODY}Total;2;1;3;1;1;1;1`, /total in D4 is 3, .* come to 2/],
  [
    'a total of a person',
    `${HEAD.trim()};F\nAda Quill;F;F;S;;;N;N;2\nBo Tarn;S;;F;F;N;;;3\nCy Vellum;F;;;;;;;1`,
    /total in I3 is 3/,
  ],
  ['a date out of order', HEAD.replace('2027-03-05', '2026-03-05') + BODY, /F1 is “2026-03-05”.* 5 Mar 2027/],
  [
    'someone without a day off',
    `Name;${dates(14).join(';')}\nAda Quill;F;F\nTor 1${';N'.repeat(14)}`,
    /“Tor 1”.*not one day off/,
  ],
  ['a name that is a word of the key', `${HEAD}${BODY}Urlaub Vorjahr;F;;S`, /“Urlaub Vorjahr”.*sounds like/],
  ['a row that is left out', `${HEAD}${BODY}Legende\nCy Vellum;F;;S`, /B5 is “F”/],
  [
    'a request that was turned down',
    'Name;Von;Bis;Art;Bemerkung\nAda Quill;1.3.2027;5.3.2027;Urlaub;\nBo Tarn;8.3.2027;9.3.2027;Urlaub;leider abgelehnt',
    /row of D3.*turned down/,
  ],
])('%s is asked about, and once confirmed no more', async (_, text, question) => {
  const result = await read(text);
  expect(result.questions).toEqual([expect.stringMatching(question)]);
  expect((await read(text, settling(result))).questions).toEqual([]);
});

test.each([
  ['that agree', 'Total;2;1;2;1;1;1;1'],
  ['of hours', 'Total;16;8;16;8;8;8;8'],
  ['that are a target', 'Total;2;2;2;2;2;2;2'],
  ['of one shift', 'Anzahl Früh;1;1;1;1;0;0;0'],
])('totals %s are no question', async (_, totals) => {
  expect((await read(`${HEAD}${BODY}${totals}`)).questions).toEqual([]);
});

test('however much is amiss, there are five questions at most, and unknown codes are in one', async () => {
  const rows = [
    ['Plan 2031'],
    ['Name', ...dates(14)],
    ['Ada Quill', ...'QWRYZQWRYZ'],
    ['Ada Quil', ...Array(12).fill(''), { v: 'F', strike: true }, 'F'],
    [{ v: 'Mo Gone', hides: 'row' }, 'F', 'F'],
    ['Tor 1', ...'N'.repeat(14)],
    [],
    ['Name', ...dates(14)],
    ['Ada Quill', ...'NNN'],
  ];
  const { reading } = await painted(rows);
  expect(questionsOf(reading.doubts).map(({ topic, doubts }) => [topic, doubts.length])).toEqual([
    ['tables', 1],
    ['dates', 1],
    ['cells', 2],
    ['names', 1],
    ['codes', 5],
  ]);
});

test('a hidden person and a declined request can be read after all', async () => {
  const reading = (result) => ({
    marks: result.reading.doubts[0].lines.flatMap((cells) => marksFor(cells, 'entries', result.reading)),
  });
  const rows = [
    ['Name', ...dates(5)],
    ['Ada Quill', 'F', 'F'],
    [{ v: 'Mo Gone', hides: 'row' }, 'N'],
  ];
  expect(await painted(rows, reading(await painted(rows)))).toMatchObject({
    rows: { 'Mo Gone': 'N----' },
    questions: [],
  });
  const list =
    'Name;Von;Bis;Art;Genehmigt\nAda Quill;1.3.2027;5.3.2027;Urlaub;ja\nBo Tarn;8.3.2027;9.3.2027;Urlaub;nein';
  const { plan, questions } = await read(list, reading(await read(list)));
  expect([plan.absences.map(({ approved }) => !!approved), questions]).toEqual([[true, false], []]);
});

test('a duty with half a day of leave keeps both, and so do halves of days in columns', async () => {
  const split = await read(
    `${HEAD}Ada Quill;1;1/F;F/1;F\nBo Tarn;2;2\n\n1 = Früh 06:00-14:00\n2 = Spät 14:00-22:00\nF = Ferien`,
  );
  expect([split.rows['Ada Quill'], absencesOf(split).sort(), split.questions.length]).toEqual([
    '111~---',
    ['vacation 02-02 10:00-14:00', 'vacation 03-03 06:00-10:00', 'vacation 04-04'],
    1,
  ]);
  const columns = await read('Name;1.3.2027;;2.3.2027;\n;VM;NM;VM;NM\nAda Quill;U;U;;U\nBo Tarn');
  expect(absencesOf(columns)).toEqual(['vacation 01-01', 'vacation 02-02 12:00-16:00']);
});

test('people whom only some months list join and leave, unless the user says otherwise', async () => {
  const month = (number, names) =>
    `Name;${dates(28, number).join(';')}\n${names.map((name) => `${name};F;S\n`).join('')}\n`;
  const text = month('02', ['Ada Quill', 'Bo Tarn']) + month('03', ['Ada Quill', 'Cy Vellum']);
  const stays = ({ plan }) => plan.employees.map(({ joins, leaves }) => joins ?? leaves);
  expect([stays(await read(text)), stays(await read(text, { stays: false }))]).toEqual([
    [undefined, '2027-02-28', '2027-03-01'],
    [undefined, undefined, undefined],
  ]);
});

test('a task is kept as a note on its duty', async () => {
  const { plan, rows } = await read(`${HEAD}Ada Quill;FD: Funk;SD (Lager + Post);FD`);
  expect([rows, plan.notes.map(({ date, text }) => `${date} ${text}`)]).toEqual([
    { 'Ada Quill': 'FDSDFD----' },
    ['2027-03-01 Funk', '2027-03-02 Lager + Post'],
  ]);
});

const [GREEN, RED, GREY, THEMED] = ['92D050', 'FF0000', 'DDDDDD', { theme: 5, tint: 0.4 }].map((fill) => ({ fill }));
const COLOURED = [
  ['Name', ...dates(9)],
  ['Ada Quill', GREEN, { ...GREEN, v: 'F' }, 'F', '', '', GREY, GREY],
  ['Bo Tarn', '', '', RED, RED, '', GREY, GREY, THEMED],
  ['Cy Vellum', '', '', '', '', '', GREY, GREY],
];

test.each([
  [
    'below',
    [...COLOURED, [], [GREEN, 'Ferien', '', '', RED, 'Krank'], [{ ...THEMED, v: 'Kurs' }], [GREY, 'Wochenende']],
  ],
  ['above, with the words first', [['Urlaub', GREEN, '', 'Krank', RED, '', 'Schulung', THEMED], [], ...COLOURED]],
])('colours mean what a key %s says, and shaded weekends nothing', async (_, rows) => {
  const result = await painted(rows);
  expect([absencesOf(result), result.rows['Ada Quill'], result.questions]).toEqual([
    ['vacation 01-02', 'sick 03-04', 'training 08-08'],
    '~~F------',
    [expect.stringMatching(/“F” on the colour of an absence/)],
  ]);
});

test('without a key, a colour is asked about where the sheet says nothing else', async () => {
  const { questions } = await painted([COLOURED[0], ['Ada Quill', GREEN, GREEN, '', '', '', GREY, GREY], COLOURED[3]]);
  expect(questions).toEqual([expect.stringContaining('B2 has a colour')]);
});

const line = (role, whole, at) => ({ sheet: 0, top: at, bottom: at, left: at, right: at, role, whole });
const area = (role, top, left, bottom, right) => ({ sheet: 0, top, left, bottom, right, role });
const EARLY = ['Ada Quill 2027-03-01 06:00-14:00', 'Ada Quill 2027-03-02 14:00-22:00'];

test.each([
  [
    'a week and a weekday',
    'Plan 2027\nS09;lundi;Ada Quill;F\nS09;mardi;Ada Quill;S',
    [area('date', 1, 0, 2, 0), line('date', 'column', 1), line('person', 'column', 2), line('duty', 'column', 3)],
  ],
  [
    'a day, a month and a year',
    '1;März;2027;Ada Quill;F\n2;März;2027;Ada Quill;S',
    [0, 1, 2].map((at) => line('date', 'column', at)).concat(line('person', 'column', 3), line('duty', 'column', 4)),
  ],
  [
    'several cells for each day',
    'Wer;1.3.2027;;;2.3.2027;;\nAda Quill;06:00;14:00;8;14:00;22:00;8',
    [line('date', 'row', 0), line('person', 'column', 0)],
  ],
  [
    'one date for a board',
    '1.3.2027;F;S\nPlatz;Ada Quill;\n2.3.2027;F;S\nPlatz;;Ada Quill',
    [0, 2].flatMap((row) => [
      area('date', row, 0, row, 0),
      area('duty', row, 1, row, 2),
      area('entries', row + 1, 1, row + 1, 2),
    ]),
  ],
])('%s can be pointed out', async (_, text, marks) => {
  const result = await read(text, { layout: 'none', marks });
  expect([entriesOf(result), result.questions]).toEqual([EARLY, []]);
});

test('one table among several is read by selecting it', async () => {
  const text = `${HEAD}${BODY}\nName;2027-03-01;2027-03-02\nAda Quill;F;S`;
  const result = await read(text, { only: area('entries', 4, 0, 5, 2) });
  expect([entriesOf(result), result.questions]).toEqual([EARLY, []]);
});

test('remembered corrections follow their rows, and what was said of one day is not remembered', async () => {
  const tablesOf = ({ reading }) => reading.canvases.map(({ table }) => table);
  const march = '1.3.2027;2.3.2027;\nF;S;Ada Quill\nN;N;Bo Tarn\nF;F;Aushilfe';
  const marks = [
    line('date', 'row', 0),
    area('person', 1, 2, 2, 2),
    area('entries', 1, 0, 2, 1),
    area('otherEntries', 2, 0, 2, 0),
  ];
  const tables = tablesOf(await read(march));
  const said = {
    layout: 'none',
    people: [['Aushilfe', NOBODY]],
    marks: marks.map((mark) => anchored(mark, tables[0])),
  };
  const april = 'Entwurf\n1.4.2027;2.4.2027;\nS;S;Ada Quill\nF;;Cy Vellum\n;N;Bo Tarn\nF;F;Aushilfe';
  const next = await read(
    april,
    relocated(lasting(correctionsSchema.parse(said), tables), tablesOf(await read(april))),
  );
  expect(next.rows).toEqual({ 'Ada Quill': 'SS', 'Cy Vellum': 'F-', 'Bo Tarn': '-N' });
});

test('a vacation is approved if the key says so of all its days, and a small letter is first taken for its capital', async () => {
  const { plan, rows, questions } = await read(
    `${HEAD}Ada Quill;U;B;F;f\n\nU = Urlaub (genehmigt)\nB = Urlaub beantragt`,
  );
  expect([plan.absences[0].approved, rows, questions.length]).toEqual([undefined, { 'Ada Quill': '~~FF---' }, 1]);
  expect((await read(`${HEAD}Ada Quill;U;U;F\n\nU = Urlaub (genehmigt)`)).plan.absences[0].approved).toBe(true);
});

test('the cover that a sheet shows fits each of its holidays', async () => {
  const { plan, grid } = await read(`${HEAD}Ada Quill;F;F;F;F;F;F;F\nBo Tarn;;F`);
  const whole = { ...plan, holidays: dates(2), specialCover: [] };
  adoptCover(whole, grid, whole.shifts, dates(7));
  expect(new PlanContext(whole).demand[0].slice(0, 3).map(({ min, max }) => [min, max])).toEqual([
    [1, 1],
    [2, 2],
    [1, 1],
  ]);
});
