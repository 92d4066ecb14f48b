import ExcelJS from 'exceljs';
import { openFile } from '../../main/exchange/import.ts';
import { writeWorkbook } from '../../main/exchange/workbook/write.ts';
import { compile } from '../../shared/rules/compile.ts';
import { gridOfDraft } from '../../shared/storage/versions.ts';

/** Ways to edit a workbook as its user would, by what its cells say. */
export function editorOf(book) {
  const find = (name, text) => {
    let found;
    book
      .getWorksheet(name)
      .eachRow((row) => row.eachCell((cell) => (found ??= cell.value === text ? cell : undefined)));
    return found;
  };
  return {
    book,
    find,
    /** On the roster or a month's sheet. */
    day(name, person, date) {
      const sheet = book.getWorksheet(name);
      const column = sheet.getRow(5).values.findIndex((value) => value?.toISOString?.().startsWith(date));
      return sheet.getCell(find(name, person).row, column);
    },
    /** In the row of a list that has this number. */
    field: (name, number, heading) => book.getWorksheet(name).getCell(number + 1, find(name, heading).col),
    addRow(name, fields) {
      const sheet = book.getWorksheet(name);
      const row = sheet.getRow(sheet.rowCount + 1);
      for (const [heading, value] of Object.entries(fields)) row.getCell(find(name, heading).col).value = value;
    },
    clearRow: (name, number) => void (book.getWorksheet(name).getRow(number + 1).values = []),
    drop: (...names) => names.forEach((name) => book.removeWorksheet(book.getWorksheet(name).id)),
  };
}

export const exported = ({ plan, draft }) => writeWorkbook(compile(plan), draft ? gridOfDraft(plan, draft) : undefined);

export async function editedBytes(bytes, edit) {
  const book = await new ExcelJS.Workbook().xlsx.load(bytes);
  edit(editorOf(book));
  return Buffer.from(await book.xlsx.writeBuffer());
}

export async function opened(bytes) {
  const [file] = await openFile({ name: 'plan.xlsx', base64: Buffer.from(bytes).toString('base64') });
  return file;
}
