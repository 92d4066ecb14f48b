import { extname, parse } from 'node:path';
import type { DateOrder } from '../../../shared/import/cells/values.ts';
import { InputError, message } from '../../../shared/messages/message.ts';
import { say, t } from '../../../shared/messages/translate.ts';
import { PlanContext } from '../../../shared/plan/context.ts';
import { compile } from '../../../shared/rules/compile.ts';
import { draftFor, gridOfDraft } from '../../../shared/storage/versions.ts';
import { readWith, writeWhole } from '../../exchange/files.ts';
import { readForeign, type Converted } from '../../exchange/foreign.ts';
import { isPlanText, readArchive, writeArchive } from '../../exchange/plan-file.ts';
import { readRoster } from '../../exchange/roster-file.ts';
import { writeRosterPage } from '../../exchange/roster-page.ts';
import { readSheets } from '../../exchange/sheets.ts';
import { isPlanWorkbook, readPlanWorkbook } from '../../exchange/workbook/read.ts';
import { writeWorkbook } from '../../exchange/workbook/write.ts';
import { EXIT } from './exit.ts';
import { assertWritable } from './result.ts';

export async function convert(
  from: string,
  to: string,
  { roster, dates }: { roster?: string; dates?: DateOrder },
): Promise<void> {
  await assertWritable(to, from, '.html');
  const { archive, notes, needsDecision } = await readWith(from, async (bytes): Promise<Converted> => {
    const sheets = isPlanText(bytes) || extname(from).toLowerCase() === '.json' ? undefined : await readSheets(bytes);
    if (sheets && !isPlanWorkbook(sheets)) return readForeign(sheets, parse(from).name, dates);
    const own = sheets ? readPlanWorkbook(sheets, dates) : await readArchive(bytes, dates);
    return {
      archive: own,
      notes: own.warnings ?? [],
      needsDecision: !!own.warnings?.some(({ key }) => key !== 'book.unread'),
    };
  });
  const { plan } = archive;
  const draft = roster
    ? draftFor(plan, await readWith(roster, (bytes) => readRoster(plan, bytes, { dates })))
    : archive.draft;
  const ending = extname(to).toLowerCase();
  const grid = draft ? gridOfDraft(plan, draft) : undefined;
  if (ending === '.json') await writeWhole(to, writeArchive({ ...archive, draft }));
  else if (ending === '.xlsx') await writeWhole(to, await writeWorkbook(compile(plan), grid));
  else if (grid) await writeWhole(to, writeRosterPage(new PlanContext(plan), grid));
  else throw new InputError(message('fault.pageNeedsRoster', { file: from }));
  for (const note of notes) console.error(say(note));
  console.error(t('export.done', { file: to }));
  if (needsDecision) process.exitCode = EXIT.incomplete;
}
