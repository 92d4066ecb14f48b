import type { FileContent } from '../../shared/api.ts';
import { compile } from '../../shared/compile.ts';
import type { ExportKind } from '../../shared/errands.ts';
import { t } from '../../shared/messages/translate.ts';
import { PlanContext } from '../../shared/plan/context.ts';
import { rowNames } from '../../shared/plan/names.ts';
import { gridOfDraft, type PlanArchive } from '../../shared/versions.ts';
import { writeCalendar } from './calendar-file.ts';
import { writeDutyCsv } from './duties.ts';
import { writeArchive } from './plan-file.ts';
import { writeWishForm } from './workbook/wish-form.ts';
import { writeWorkbook } from './workbook/write.ts';
import { zip } from './zip.ts';

/** A name that Windows accepts for a file. */
export function fileStem(name: string): string {
  const stem = name
    .replace(/[\\/:*?"<>|\p{Cc}]/gu, ' ')
    .replace(/\s+/g, ' ')
    .slice(0, 100)
    .replace(/^[ .]+|[ .]+$/g, '');
  return /^(con|prn|aux|nul|com\d|lpt\d|)$/i.test(stem) ? `Watchbill ${stem}`.trim() : stem;
}

/** What is made for each person comes as one file for `employee`, or else as a zip of everyone's. */
export async function exportFile(
  kind: ExportKind,
  archive: PlanArchive,
  employee?: string,
  sequence = 0,
): Promise<FileContent> {
  const { plan, draft, versions = [] } = archive;
  const context = new PlanContext(plan);
  const grid = gridOfDraft(plan, draft);
  const file = (stem: string, extension: string, content: Buffer | string): FileContent => ({
    name: `${fileStem(stem)}.${extension}`,
    base64: Buffer.from(content).toString('base64'),
  });
  if (kind === 'plan') return file(plan.name, 'json', writeArchive(archive));
  if (kind === 'workbook') return file(plan.name, 'xlsx', await writeWorkbook(compile(plan), draft ? grid : undefined));
  if (kind === 'duties') return file(plan.name, 'csv', writeDutyCsv(context, grid));

  const handedOut = new Uint8Array(grid.length);
  for (const version of versions) {
    const { away } = new PlanContext({
      ...plan,
      absences: version.plan.absences.filter((absence) => context.employee(absence.employee) >= 0),
    });
    gridOfDraft(plan, version.draft).forEach(
      (duty, cell) =>
        (handedOut[cell] ||= Number(
          duty > 0 || !!away[Math.floor(cell / context.calendar.days)][cell % context.calendar.days],
        )),
    );
  }
  const extension = kind === 'forms' ? 'xlsx' : 'ics';
  const write = async (row: number): Promise<Buffer> =>
    kind === 'forms'
      ? writeWishForm(context, row)
      : Buffer.from(writeCalendar(context, grid, row, { sequence, handedOut }));
  const names = rowNames(plan.employees);
  const only = context.employee(employee ?? '');
  if (only >= 0) return file(names[only], extension, await write(only));
  const files = new Map<string, [string, Uint8Array]>();
  for (const [row, name] of names.entries()) {
    const stem = files.has(fileStem(name).toLowerCase()) ? `${fileStem(name)} ${row + 1}` : fileStem(name);
    files.set(stem.toLowerCase(), [`${stem}.${extension}`, await write(row)]);
  }
  return file(`${plan.name} ${t(`handout.${kind}`)}`, 'zip', zip(Object.fromEntries(files.values())));
}
