import type { FileContent } from '../../shared/api.ts';
import { assertFileSize } from '../../shared/plan/format/fields.ts';
import type { OpenedFile } from '../../shared/tasks.ts';
import { inFile } from './files.ts';
import { isPlanText, readArchive } from './plan-file.ts';
import { readSheets } from './sheets.ts';
import { isPlanWorkbook, openPlanWorkbook } from './workbook/read.ts';
import { isZip, unzip } from './zip.ts';

/** Opens whatever the user gives: a whole plan, a spreadsheet, or a zip of spreadsheets such as wish forms. */
export function openFile({ name, base64 }: FileContent): Promise<OpenedFile[]> {
  return inFile(name, async () => {
    assertFileSize(name, (base64.length * 3) / 4);
    const bytes = Buffer.from(base64, 'base64');
    const packed =
      isZip(bytes) && /\.zip$/i.test(name)
        ? Object.entries(unzip(bytes)).filter(([path]) => /(^|\/)[^./~][^/]*\.(xlsx?|ods|csv)$/i.test(path))
        : [];
    const opened: OpenedFile[] = [];
    for (const [path, content] of packed)
      opened.push({ name: path, sheets: await inFile(path, () => readSheets(content)) });
    if (opened.length > 0) return opened;
    if (isPlanText(bytes)) return [{ name, sheets: [], archive: await readArchive(bytes) }];
    const sheets = await readSheets(bytes);
    return [isPlanWorkbook(sheets) ? { name, sheets: [], ...openPlanWorkbook(sheets) } : { name, sheets }];
  });
}
