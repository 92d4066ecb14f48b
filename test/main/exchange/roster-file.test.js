import ExcelJS from 'exceljs';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { readPlan, writeJson } from '../../../main/exchange/plan-file.ts';
import { readRoster } from '../../../main/exchange/roster-file.ts';
import { writeWorkbook } from '../../../main/exchange/workbook/write.ts';
import { compile } from '../../../shared/rules/compile.ts';
import { plans } from '../../support/arbitraries.js';
import { faultsFrom, gridOf, planOf } from '../../support/plans.js';

const employees = ['Zoë', '=1+1', 'Zoë'].map((name, i) => ({ id: `E${i + 1}`, name, licenses: ['T'] }));
const plan = planOf({
  days: 2,
  employees,
  absences: [{ employee: 'E3', kind: 'sick', from: '2027-01-04', to: '2027-01-04' }],
});
const grid = gridOf(plan, ['MA', 'N-', '-M']);
const utf16 = (text) => Buffer.from(`\ufeff${text}`, 'utf16le');

test('the workbook has coloured duties, real dates and statistics, and reads back to the same roster', async () => {
  const bytes = await writeWorkbook(compile(plan), grid);
  const book = await new ExcelJS.Workbook().xlsx.load(bytes);
  const roster = book.getWorksheet('Roster');
  expect(roster.getCell('B5').value).toEqual(new Date('2027-01-04'));
  expect(roster.getCell('A7').type).toBe(ExcelJS.ValueType.String);
  expect(new Set(['B6', 'C6', 'B7'].map((cell) => roster.getCell(cell).fill.fgColor.argb)).size).toBe(3);
  expect(book.getWorksheet('Statistics').getRow(3).values.slice(1, 6)).toEqual(['Zoë (E1)', 1, 2, 2, 2]);
  expect(book.getWorksheet('Problems').getCell('A2').text).toBe('2 open shifts. Not checked: Swiss law.');
  expect(book.getWorksheet('Problems').getCell('A3').text).toContain('has 0 of the 1 it needs');
  expect(await readRoster(plan, bytes)).toEqual(grid);
});

test.each([
  ['plain', Buffer.from('id,2027-01-04,2027-01-05\nE1,M,A\nE2,N,\nE3,,M\n')],
  [
    'Windows-1252 with a title and semicolons',
    Buffer.from(
      'Plan, January\r\n\r\nName;4.1.2027;05.01.2027\r\nzoë (E1); m ;A\r\n\r\n=1+1;N;-\r\nE3;;M\r\nTotal;2;2',
      'latin1',
    ),
  ],
  ['UTF-16 with tabs and turned columns', utf16('\t2027-01-05\t2027-01-04\nE3\tM\t\nE2\t\tN\nE1\tA\tM')],
])('a CSV grid reads: %s', async (_, bytes) => {
  expect(await readRoster(plan, bytes)).toEqual(grid);
});

test('every fault of a grid is listed with its cell', async () => {
  expect(
    await faultsFrom(() => readRoster(plan, Buffer.from(',2027-01-04,2027-01-05\nE1,M,Q\nBob,N,\nE3,,M'))),
  ).toEqual([
    expect.stringContaining('C2 is “Q”. That is no shift'),
    expect.stringContaining('A3 is “Bob”. That is nobody in the plan'),
    'The roster has no row for =1+1. It needs one for every person.',
  ]);
});

test('a plan file reads back as written, in UTF-8 or UTF-16', async () => {
  const property = fc.asyncProperty(plans(), fc.constantFrom(Buffer.from, utf16), async (written, encode) => {
    expect(await readPlan(encode(writeJson({ ...written, name: 'Zürich' })))).toEqual({ ...written, name: 'Zürich' });
  });
  await fc.assert(property, { numRuns: 30 });
});
