import * as xlsx from '@e965/xlsx';
import { strFromU8, strToU8, unzipSync, zipSync } from 'fflate';
import { expect, test } from 'vitest';
import { readArchive } from '../../../main/exchange/plan-file.ts';
import { readRoster } from '../../../main/exchange/roster-file.ts';
import { readSheets } from '../../../main/exchange/sheets.ts';
import { writeWorkbook } from '../../../main/exchange/workbook/write.ts';
import { compile } from '../../../shared/rules/compile.ts';
import { gridOfDraft } from '../../../shared/storage/versions.ts';
import { faultsFrom, gridOf, people, planOf } from '../../support/plans.js';
import { spreadsheet } from '../../support/spreadsheets.js';

const plan = planOf({ days: 2, employees: people(2).map((person, i) => ({ ...person, name: ['Zoë', 'Rüegg'][i] })) });
const grid = gridOf(plan, ['MA', '-N']);
const CSV = 'Name;2027-01-04;2027-01-05\nZoë;M;A\nRüegg;;N\n';
const rowsIn = async (bytes) => (await readSheets(Buffer.from(bytes)))[0].rows;

function patched(bytes, path, from, to) {
  const files = unzipSync(bytes);
  const xml = strFromU8(files[path]);
  expect(xml).toContain(from);
  return zipSync({ ...files, [path]: strToU8(xml.replace(from, to)) });
}
const withInRoster = async (from, to) =>
  patched(await writeWorkbook(compile(plan), grid), 'xl/worksheets/sheet1.xml', from, to);
const stray = (cell, text) =>
  `<row r="1048576"><c r="${cell}" t="inlineStr"><is><t xml:space="preserve">${text}</t></is></c></row></sheetData>`;

test.each([
  [
    'a link over the whole sheet',
    '<pageMargins',
    '<hyperlinks><hyperlink ref="A1:XFD1048576" location="A1"/></hyperlinks><pageMargins',
  ],
  ['a space in the last row', '</sheetData>', stray('F1048576', ' ')],
  ['a letter in the last cell', '</sheetData>', stray('XFD1048576', 'q')],
])('a workbook with %s is read', async (_, from, to) => {
  const read = await readArchive(await withInRoster(from, to));
  expect(gridOfDraft(plan, read.draft)).toEqual(grid);
});

test('a link over a whole binary sheet is passed over', async () => {
  const sheet = xlsx.utils.aoa_to_sheet([['a', 'b']]);
  sheet.A1.l = { Target: '#B1' };
  const files = unzipSync(
    xlsx.write({ SheetNames: ['S'], Sheets: { S: sheet } }, { type: 'buffer', bookType: 'xlsb' }),
  );
  const records = Buffer.from(files['xl/worksheets/sheet1.bin']);
  const range = records.indexOf(Buffer.from([0xee, 3])) + 3;
  records.writeUInt32LE(1_048_575, range + 4);
  records.writeUInt32LE(16_383, range + 12);
  expect(await rowsIn(zipSync({ ...files, 'xl/worksheets/sheet1.bin': records }))).toEqual([['a', 'b']]);
});

test('an OpenDocument cell that is repeated over the whole sheet is refused', async () => {
  const row = `<table:table-row table:number-rows-repeated="1048000"><table:table-cell table:number-columns-repeated="1024"
    office:value-type="string"><text:p>x</text:p></table:table-cell></table:table-row></table:table>`;
  const bytes = patched(spreadsheet({ S: { rows: [['a']] } }, 'ods'), 'content.xml', '</table:table>', row);
  expect(await faultsFrom(() => readSheets(bytes))).toEqual([expect.stringContaining('cells')]);
});

test('beside a far cell, merges are still filled and faults name the file’s own cell', async () => {
  const merged = spreadsheet({ S: { rows: [['a', '', 'b']], merges: ['A1:B1'] } });
  const far = patched(merged, 'xl/worksheets/sheet1.xml', '</sheetData>', stray('F1048576', 'q'));
  expect((await rowsIn(far))[0]).toEqual(['a', 'a', 'b']);
  const csv = CSV.replace('Rüegg;;N', `${'\n'.repeat(99_997)}Rüegg;Q;N`);
  expect(await faultsFrom(() => readRoster(plan, Buffer.from(csv)))).toEqual([
    expect.stringContaining('B100000 is “Q”'),
  ]);
});

test.each([
  ['20 million lines', () => 'a\n'.repeat(20_000_000), 'cells'],
  ['a million lines', () => 'a\n'.repeat(1_000_000), 'rows'],
  ['one wide line above many short ones', () => `${'a,'.repeat(5000)}\n${'a,a\n'.repeat(5000)}`, 'cells'],
])('a CSV of %s is refused', async (_, text, cause) => {
  expect(await faultsFrom(() => readSheets(Buffer.from(text())))).toEqual([expect.stringContaining(cause)]);
});

test('a CSV with separators down to Excel’s last row is read', async () => {
  expect(await readRoster(plan, Buffer.from(CSV + ';;;;\n'.repeat(1_048_000)))).toEqual(grid);
});

const HTML = `<!DOCTYPE html><html><head><title>Export</title><style>td > b { color: red }</style></head><body>
  <h1>Roster, January</h1><!-- <table><tr><td>old --><TABLE><thead><tr><th>Name<th>04.01.2027<th>05.01.2027</thead>
  <tr><td title="a > b"><b>Zo&#235;</b></td><td>M&nbsp;</td><td>\n A</td></tr>
  <tr><td>R&uuml;egg<td></td><td x:str>N</TABLE></body></html>`;
const XML = `<?xml version="1.0" encoding="ISO-8859-1"?><?mso-application progid="Excel.Sheet"?>
  <Workbook xmlns="urn:schemas-microsoft-com:office:spreadsheet" xmlns:ss="urn:schemas-microsoft-com:office:spreadsheet">
  <Worksheet ss:Name="März"><Table><Row><Cell ss:Index="2"><Data ss:Type="DateTime">2027-01-04T00:00:00.000</Data></Cell>
  <Cell><Data ss:Type="DateTime">2027-01-05T00:00:00.000</Data></Cell></Row>
  <Row><Cell><Data ss:Type="String">Zoë</Data></Cell><Cell><Data ss:Type="String">M</Data></Cell>
  <Cell><Data ss:Type="String">A</Data></Cell></Row>
  <Row><Cell><Data ss:Type="String">Rüegg</Data></Cell><Cell ss:Index="3"><Data ss:Type="String">N</Data></Cell></Row>
  </Table></Worksheet></Workbook>`;

test.each(['utf8', 'latin1', 'utf16le'])('a web page and Excel 2003’s XML are read, in %s', async (encoding) => {
  const bytes = (text) => Buffer.from(encoding === 'latin1' ? text : `\ufeff${text}`, encoding);
  for (const text of [HTML, XML]) expect(await readRoster(plan, bytes(text))).toEqual(grid);
  expect((await readSheets(bytes(XML)))[0].name).toBe('März');
});

test('a web page keeps its spans, its texts as they are, and the code page that it declares', async () => {
  const page = `<meta charset="windows-1250"><table><tr><td rowspan=2></td><td colspan="2">Ma\xe8ek</td></tr>
    <tr><td>007<br>1/2</td><td>&amp;lt; &yuml;&#x41; 1 < 2</td></tr></table>`;
  expect(await rowsIn(Buffer.from(page, 'latin1'))).toEqual([
    ['', 'Maček', 'Maček'],
    ['', '007 1/2', '&lt; ÿA 1 < 2'],
  ]);
  expect(await rowsIn('<b>Ben</b>;M')).toEqual([['<b>Ben</b>', 'M']]);
});

test.each(['<html><p>Please log in</p></html>', '<?xml version="1.0"?><staff/>', 'MIME-Version: 1.0\n\n<table><td>a'])(
  '%j is refused as having no table',
  async (text) => expect(await faultsFrom(() => rowsIn(text))).toEqual([expect.stringContaining('without a table')]),
);

test('a Watchbill workbook saved as Excel 2003’s XML is still a plan', async () => {
  const book = xlsx.read(await writeWorkbook(compile(plan), grid), { cellNF: true });
  const read = await readArchive(xlsx.write(book, { type: 'buffer', bookType: 'xlml' }));
  expect([read.plan.employees, gridOfDraft(plan, read.draft)]).toEqual([plan.employees, grid]);
});

test('a workbook that formats two billion columns is read', async () => {
  const bytes = await patched(
    await writeWorkbook(compile(plan), grid),
    'xl/worksheets/sheet1.xml',
    '<cols>',
    '<cols><col min="900" max="2000000000"/>',
  );
  expect((await readSheets(bytes))[0].rows[5][0]).toBe('Zoë');
});
