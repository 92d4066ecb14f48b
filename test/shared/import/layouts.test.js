import { expect, test } from 'vitest';
import { cellName } from '../../../shared/import/cells/sheet.ts';
import { OTHER } from '../../../shared/import/meaning/entry.ts';
import { nameOf } from '../../../shared/plan/names.ts';
import { addDays, datesBetween, isoWeek, weekdayOf } from '../../../shared/time/dates.ts';
import { imported, serial, spreadsheet } from '../../support/spreadsheets.js';

const cycle = (text, days) => text.repeat(days).slice(0, days);
const cells = (row, off = '') => [...row].map((code) => (code === '-' ? off : code));
const dayOf = (date) => Number(date.slice(8));
const named = (date, locale, options) => new Date(date).toLocaleDateString(locale, { ...options, timeZone: 'UTC' });
const span = (row, from, to) => `${cellName(row, from)}:${cellName(row, to)}`;
const months = (dates) => [...Map.groupBy(dates.keys(), (day) => dates[day].slice(0, 7)).values()];

test('1: a year under merged month bands, three rows a person, cached formulas, and M beside m', async () => {
  const dates = datesBetween('2027-01-01', '2028-01-09');
  const rows = { 'Zoë Graf': cycle('MMNN--', 374), 'Ben Amrein': `~~${cycle('--MMNN', 372)}` };
  const cached = (v) => ({ t: typeof v === 'number' ? 'n' : 's', v, f: "'[gone.xlsx]Plan'!A1" });
  const bytes = spreadsheet({
    Plan: {
      rows: [
        [2027, ...dates.map((date) => (dayOf(date) === 1 ? named(date, 'fr', { month: 'long' }) : ''))],
        ['', ...dates.map(dayOf)],
        ...Object.entries(rows).flatMap(([name, row]) => [
          [name, ...cells(row.replaceAll('~', '-'), '-').map(cached)],
          ['', ...[...row].map((code) => cached(code === '~' ? 'm' : 0))],
          [],
        ]),
      ],
      merges: ['A3:A4', 'A6:A7', ...months(dates).map((days) => span(0, days[0] + 1, days.at(-1) + 1))],
      claims: 'A1:NK5000',
    },
  });
  expect((await imported(bytes)).questions).toEqual(['Cell Plan!B7 is “m”. Choose what this code means.']);
  const result = await imported(bytes, { codes: [[`m${OTHER}`, { kind: 'absence', absence: 'sick' }]] });
  expect(result).toMatchObject({
    start: '2027-01-01',
    plan: { absences: [{ kind: 'sick', from: '2027-01-01', to: '2027-01-02' }] },
  });
  expect(result.rows).toEqual(rows);
});

test('2: a leave year with balances, a legend, an older year and a stale backup', async () => {
  const year = (number, rows) => {
    const dates = datesBetween(`${number}-01-01`, `${number}-12-31`);
    return [
      [`Ferienplan ${number}`],
      ['', '', '', ...dates.map((date) => (dayOf(date) === 1 ? named(date, 'de', { month: 'long' }) : ''))],
      ['KW', '', '', ...dates.map((date) => (weekdayOf(date) === 0 ? isoWeek(date) : ''))],
      ['', '', '', ...dates.map((date) => 'MDMDFSS'[weekdayOf(date)])],
      ['Name', 'Anspruch', 'Rest', ...dates.map(dayOf)],
      ...rows.map(([name, row]) => [name, 25, 20.5, ...cells(row)]),
      [],
      ['Legende'],
      ['F', 'Ferien'],
      ['K = krank'],
      [],
    ];
  };
  const current = [
    ['Anna Keller', '---FFFFF'],
    ['Luca Rossi', `${'-'.repeat(363)}KK`],
  ];
  const bytes = spreadsheet({
    Ferien: { rows: [...year(2027, current), ...year(2026, [['Anna Keller', 'FF']])] },
    Tabelle2: { rows: year(2027, [['Anna Keller', 'KKK']]) },
  });
  const { plan, skipped, evidence } = await imported(bytes);
  expect(plan.employees.map(nameOf)).toEqual(['Anna Keller', 'Luca Rossi']);
  expect(plan.absences).toMatchObject([
    { kind: 'vacation', from: '2027-01-04', to: '2027-01-08' },
    { kind: 'sick', from: '2027-12-30', to: '2027-12-31' },
  ]);
  expect(evidence).toEqual(['confirmed', 'confirmed', 'confirmed']);
  expect(skipped.join('\n')).toMatch(/Legende[^]*Ferien!A18:E18: “Anna Keller[^]*Tabelle2!A1:ND10/);
});

test('3: headers such as SA 01, repeated below, with balances on both sides', async () => {
  const header = [
    '',
    'Saldo',
    ...datesBetween('2027-05-01', '2027-05-31').map(
      (date) => `${named(date, 'de', { weekday: 'short' }).slice(0, 2).toUpperCase()} ${date.slice(8)}`,
    ),
    'Saldo',
  ];
  const rows = { 'Keller, Anna': cycle('FFS--', 31), 'Rossi, Luca': cycle('-SSNN', 31) };
  const body = Object.entries(rows).flatMap(([name, row]) => [[name, -3.5, ...cells(row, '(/)'), 12], []]);
  const result = await imported(
    spreadsheet({
      Tabelle1: { rows: [['Dienstplan', '', '', 'Monat:', '', 'Mai', '', '', 'Jahr', 2027], header, ...body, header] },
    }),
  );
  expect([result.start, result.rows]).toEqual(['2027-05-01', rows]);
  expect(result.plan.shifts.map(({ hours }) => hours)).toEqual(['06:00-14:00', '14:00-22:00', '22:00-06:00']);
});

test('4: three weeks named only in the title, wrapping from 30 to 1, with times for codes', async () => {
  const times = (row) => cells(row).map((code) => ({ E: '6:00 - 14:00', L: '14.00-22.00' })[code] ?? '');
  const rows = [
    ['Rota 21 June – 11 July 2027'],
    ['', ...datesBetween('2027-06-21', '2027-07-11').map(dayOf)],
    ['Sam', ...times(cycle('EE-', 21))],
    ['Kim', ...times(cycle('-LL', 21))],
  ];
  const result = await imported(spreadsheet({ Sheet1: { rows } }));
  expect([result.start, result.rows]).toEqual(['2027-06-21', { Sam: '0606-'.repeat(7), Kim: '-1414'.repeat(7) }]);
  expect(result.plan.shifts.map(({ hours }) => hours)).toEqual(['06:00-14:00', '14:00-22:00']);
});

test('5: stacked fortnights with ordinals, names in column B, and leave merged over ten days', async () => {
  const ordinal = (day) => `${day}${['st', 'nd', 'rd'][day > 10 && day < 14 ? 9 : (day % 10) - 1] ?? 'th'}`;
  const fortnight = (first, second) => {
    const dates = datesBetween(first, addDays(first, 13));
    return [
      ['', '', ...dates.map((date) => named(date, 'en', { weekday: 'long' }))],
      ['', '', ...dates.map((date) => ordinal(dayOf(date)))],
      [1, 'Sam Hill', ...cells(cycle('E-', 14), 'OFF').map((code) => code.replace(/^E$/, '0600-1400'))],
      [2, 'Kim Lee', ...second],
      [],
    ];
  };
  const rows = [
    ['Control room, March 2027'],
    ...fortnight('2027-03-15', ['2200-0600']),
    ...fortnight('2027-03-29', ['OFF', 'Annual leave']),
  ];
  const result = await imported(spreadsheet({ Rota: { rows, merges: [span(9, 3, 12)] } }));
  expect([result.start, result.rows]).toEqual([
    '2027-03-15',
    { 'Sam Hill': '06-'.repeat(14), 'Kim Lee': `22${'-'.repeat(14)}${'~'.repeat(10)}---` },
  ]);
});

test('6: a month on each sheet among others, days down and people across', async () => {
  const month = (first, last, codes) => ({
    rows: [
      ['Jour', '', 'Chloé', 'Marc'],
      ...datesBetween(first, last).map((date, day) => [
        dayOf(date),
        named(date, 'fr', { weekday: 'short' }),
        ...codes.map((row) => cells(cycle(row, 31))[day]),
      ]),
    ],
  });
  const bytes = spreadsheet(
    {
      Contacts: { rows: [['Chloé', '079 000 00 00']] },
      'Février 2027': month('2027-02-01', '2027-02-28', ['J-', 'N']),
      'Mars 2027': month('2027-03-01', '2027-03-31', ['N', '-J']),
    },
    'ods',
  );
  const result = await imported(bytes);
  expect([result.start, result.rows]).toEqual([
    '2027-02-01',
    { Chloé: cycle('J-', 28) + cycle('N', 31), Marc: cycle('N', 28) + cycle('-J', 31) },
  ]);
  expect(result.skipped).toEqual([
    'Contacts!A1:B1: “Chloé 079 000 00 00”',
    'Février 2027!A1: “Jour”',
    'Mars 2027!A1: “Jour”',
  ]);
});

test.each(['down', 'across'])('7: names in the cells in mixed case, as .xls, dates running %s', async (way) => {
  const names = [
    ['Meier', 'HUBER'],
    ['meier', 'Huber'],
    ['Frei / Huber', 'Meier'],
    ['FREI', ''],
  ];
  const down = [['Datum', 'Früh', 'Nacht'], ...names.map((pair, day) => [serial(addDays('2027-03-27', day)), ...pair])];
  const rows = way === 'down' ? down : down[0].map((_, column) => down.map((row) => row[column]));
  const result = await imported(spreadsheet({ Plan: { rows } }, 'biff8'));
  expect([result.start, result.rows]).toEqual([
    '2027-03-27',
    { Meier: 'FrühFrühN-', Frei: '--FrühFrüh', Huber: 'NNFrüh-' },
  ]);
});

test('8: a Windows-1252 CSV with blank top rows and a line break in a header', async () => {
  const text =
    ';;;\r\n\r\n"Mitarbeiter/\r\nin";"Sa\r\n27.03.2027";"So\r\n28.03.2027";"Mo\r\n29.03.2027"\r\nZoë Müller ; N;N;\r\nRené;;T;T\r\nTotal;1;2;1\r\n';
  const result = await imported(Buffer.from(text, 'latin1'));
  expect([result.start, result.rows, result.skipped]).toEqual([
    '2027-03-27',
    { 'Zoë Müller': 'NN-', René: '-TT' },
    ['A3: “Mitarbeiter/ in”', 'A6:D6: “Total 1 2”'],
  ]);
  expect(result.plan.shifts[0].cover).toMatchObject({ weekday: 0, weekend: 1 });
});

test.each([
  ['ISO', ['2027-03-28', '2027-03-29']],
  ['dots', ['28.3.27', '29.03.2027']],
  ['German', ['28. März 2027', 'Mo, 29. Mrz. 2027']],
  ['French', ['dim. 28 mars 2027', '29 mars 2027']],
  ['English', ['March 28, 2027', '29-Mar-27']],
  ['slashes that only one order fits', ['3/28/2027', '3/29/2027']],
  ['bare serials', [46474, 46475]],
  ['serials from 1904', ['2027-03-28', '2027-03-29'].map((date) => serial(date, '1904-01-01')), true],
])('dates as %s', async (_, header, date1904) => {
  expect(
    await imported(
      spreadsheet(
        {
          A: {
            rows: [
              ['', ...header],
              ['Ada', 'N', 'M'],
            ],
          },
        },
        'xlsx',
        date1904,
      ),
    ),
  ).toMatchObject({ start: '2027-03-28', rows: { Ada: 'NM' } });
});

test('day and month that could be either are asked for, and wrong weekdays are pointed out', async () => {
  const either = Buffer.from('Name,3/4/2027\nAda,N\n');
  expect((await imported(either)).questions).toEqual([
    expect.stringContaining('could have the day or the month first'),
  ]);
  expect((await imported(either, { order: 'mdy' })).start).toBe('2027-03-04');
  const wrong = Buffer.from('May 2027\n,Mo,Tu,We,Th,Fr\n,1,2,3,4,5\nAda,N,N,,,\n');
  expect(await imported(wrong)).toMatchObject({ start: '2027-05-01', evidence: ['contradicted'] });
  expect((await imported(wrong, { blocks: { B3: { first: '2027-03-01' } } })).start).toBe('2027-03-01');
});

test('new shifts take their names and hours from the legend', async () => {
  const header = ['Name', ...datesBetween('2027-01-04', '2027-01-10').map((date) => serial(date))];
  const legend = [['Legende'], ['F', 'Früh 05:30-13:30'], ['S = Spät (13.30–21.30)'], ['N', '21:30-05:30']];
  const { plan } = await imported(
    spreadsheet({ Plan: { rows: [header, ['Anna', ...cells('FFSSNN-')], [], ...legend] } }),
  );
  expect(plan.shifts.map(({ id, name, hours }) => [id, name, hours])).toEqual([
    ['F', 'Früh', '05:30-13:30'],
    ['S', 'Spät', '13:30-21:30'],
    ['N', undefined, '21:30-05:30'],
  ]);
});
