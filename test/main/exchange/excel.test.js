import ExcelJS from 'exceljs';
import { strFromU8, unzipSync } from 'fflate';
import { afterEach, expect, test, vi } from 'vitest';
import { writeDutyCsv } from '../../../main/exchange/duties.ts';
import { fileStem } from '../../../main/exchange/files.ts';
import { readArchive } from '../../../main/exchange/plan-file.ts';
import { writeWishForm } from '../../../main/exchange/workbook/wish-form.ts';
import { writeWorkbook } from '../../../main/exchange/workbook/write.ts';
import { compile } from '../../../shared/rules/compile.ts';
import { gridOf, planOf, shift } from '../../support/plans.js';

afterEach(() => vi.unstubAllEnvs());
const plan = planOf({ days: 1, shifts: [shift('D', '08:00-16:30')] });
const problem = compile(plan);

test('the view that the sheets point at is written', async () => {
  for (const bytes of [await writeWorkbook(problem), await writeWishForm(problem.context, 0)]) {
    const files = unzipSync(bytes);
    expect(strFromU8(files['xl/worksheets/sheet1.xml'])).toContain('workbookViewId="0"');
    expect(strFromU8(files['xl/workbook.xml'])).toMatch(/<bookViews><workbookView /);
  }
});

test('the wish form’s list refers to the cells that hold its letters', async () => {
  const [sheet] = (await new ExcelJS.Workbook().xlsx.load(await writeWishForm(problem.context, 0))).worksheets;
  expect(sheet.getCell('E11').dataValidation).toMatchObject({ formulae: ['$F$1:$I$1'], showErrorMessage: true });
  expect(['F1', 'G1', 'H1', 'I1'].map((cell) => sheet.getCell(cell).text)).toEqual(
    ['B5', 'B6', 'B7', 'B8'].map((cell) => sheet.getCell(cell).text),
  );
});

test.each([
  ['de-DE', ';08:00-16:30;8,5', "a,'=1+1;=2"],
  ['fr-FR', ';08:00-16:30;8,5', "a,'=1+1;=2"],
  ['de-CH', ';08:00-16:30;8.5', "a,'=1+1;=2"],
  ['en-GB', ',08:00-16:30,8.5', "a,=1+1;'=2"],
  ['en-US', ',08:00-16:30,8.5', "a,=1+1;'=2"],
])(
  'in the region %s, the list of duties ends in %s, and no part of a name can become a formula',
  (region, end, name) => {
    vi.stubEnv('WATCHBILL_REGION', region);
    const { context } = compile({ ...plan, employees: [{ ...plan.employees[0], name: 'a,=1+1;=2' }] });
    const text = writeDutyCsv(context, gridOf(plan, ['D']));
    expect([text.includes(`${end}\r\n`), text.includes(`"${name}"`)]).toEqual([true, true]);
  },
);

test.each(['Aux.2027', 'nul', 'COM1 .old'])('%s is no name for a file on Windows', (name) => {
  expect([fileStem(name), fileStem(`${name[0]}${name}`)]).toEqual([`Watchbill ${name}`, `${name[0]}${name}`]);
});

test('a name with U+FFFF gives legal XML, and comes back', async () => {
  const odd = { ...plan, employees: [{ ...plan.employees[0], name: 'Ada\uffff' }] };
  const bytes = await writeWorkbook(compile(odd));
  expect(Object.values(unzipSync(bytes)).some((part) => Buffer.from(part).toString().includes('\uffff'))).toBe(false);
  expect((await readArchive(bytes)).plan.employees[0].name).toBe('Ada\uffff');
});
