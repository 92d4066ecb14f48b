import type { FileContent } from '../../shared/api.ts';
import { formatMoment, t } from '../../shared/messages/translate.ts';
import { PlanContext } from '../../shared/plan/context.ts';
import { nameOf, rowNames } from '../../shared/plan/names.ts';
import type { Accounts } from '../../shared/report/hours/accounts.ts';
import { compile } from '../../shared/rules/compile.ts';
import { handoutsOf, type Handout } from '../../shared/storage/calendars.ts';
import { gridOfDraft } from '../../shared/storage/versions.ts';
import type { ExportKind, ExportSource } from '../../shared/tasks.ts';
import { noteProgress } from '../store/progress.ts';
import { unpackVersions } from '../store/version-list.ts';
import { cancellable, writeCalendar } from './calendar-file.ts';
import { writeComplianceReport } from './compliance.ts';
import { writeDutyCsv } from './duties.ts';
import { writeHoursCsv, writeHoursWorkbook } from './hours/payroll.ts';
import { checkedAccounts } from './hours/report.ts';
import { writeStatement } from './hours/statement.ts';
import { writeArchive } from './plan-file.ts';
import { writeRosterPage } from './roster-page.ts';
import { writeWishForm } from './workbook/wish-form.ts';
import { writeWallCopy, writeWorkbook } from './workbook/write.ts';
import { zip } from './zip.ts';

/** A name that Windows accepts for a file. */
function fileStem(name: string): string {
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
  archive: ExportSource,
  employee?: string,
  sequence = 0,
  month?: string,
): Promise<FileContent> {
  const { plan, draft, versions = [], calendars, publishedAt, closed, time } = archive;
  const context = new PlanContext(plan);
  const grid = gridOfDraft(plan, draft);
  const file = (stem: string, extension: string, content: Buffer | string): FileContent => ({
    name: `${fileStem(stem)}.${extension}`,
    base64: Buffer.from(content).toString('base64'),
  });
  if (kind === 'plan') return file(plan.name, 'json', writeArchive(archive));
  if (kind === 'workbook') return file(plan.name, 'xlsx', await writeWorkbook(compile(plan), draft ? grid : undefined));
  const state = publishedAt ? `${t('version.published')} ${formatMoment(publishedAt)}` : t('versions.draft');
  if (kind === 'wall')
    return file(`${plan.name} ${t('export.wallFile')}`, 'xlsx', await writeWallCopy(compile(plan), grid, state));
  if (kind === 'page') return file(plan.name, 'html', writeRosterPage(context, grid, state));
  if (kind === 'duties') return file(plan.name, 'csv', writeDutyCsv(context, grid));
  if (kind === 'compliance')
    return file(`${plan.name} ${t('screen.compliance')}`, 'xlsx', await writeComplianceReport(compile(plan), grid));
  const ofMonth = (stem: string): string => (month ? `${stem} ${month}` : stem);
  const hoursStem = ofMonth(`${plan.name} ${t('statement.hours')}`);
  const accountsOf = (id?: string): Accounts => checkedAccounts(plan, grid, id, closed, month);
  if (kind === 'hours') return file(hoursStem, 'xlsx', await writeHoursWorkbook(accountsOf(), month));
  if (kind === 'hoursCsv') return file(hoursStem, 'csv', writeHoursCsv(accountsOf(), month));

  const people: Handout[] = plan.employees.map((person) => ({ id: person.id, name: nameOf(person), dates: [] }));
  if (kind === 'calendars') {
    for (const earlier of calendars?.handouts ?? handoutsOf(plan, unpackVersions(versions))) {
      const row = context.employee(earlier.id);
      if (row >= 0) people[row].dates = earlier.dates;
      // Someone who was taken out of the plan still gets a file, to cancel their coming duties.
      else if (cancellable(context, earlier, time).length > 0) people.push(earlier);
    }
  }
  const only = context.employee(employee ?? '');
  const accounts = kind === 'statements' && accountsOf(plan.employees[only]?.id);
  const extension = kind === 'calendars' ? 'ics' : 'xlsx';
  const write = async (row: number): Promise<Buffer> => {
    if (accounts) return writeStatement(accounts, row, month);
    if (kind === 'forms') return writeWishForm(context, row);
    return Buffer.from(writeCalendar(context, grid, people[row], { ...calendars, sequence, time }));
  };
  const names = rowNames(people);
  if (only >= 0)
    return file(
      accounts ? ofMonth(t('statement.file', { name: names[only] })) : names[only],
      extension,
      await write(only),
    );
  const files = new Map<string, [string, Uint8Array]>();
  for (const [row, name] of names.entries()) {
    if (accounts && !accounts.months(row, month).some((days) => accounts.hasStatement(row, days))) continue;
    noteProgress();
    let stem = fileStem(name);
    while (files.has(stem.toLowerCase())) stem += ` ${row + 1}`;
    files.set(stem.toLowerCase(), [`${stem}.${extension}`, await write(row)]);
  }
  const title = kind === 'statements' ? ofMonth(t('statement.files')) : t(`handout.${kind}`);
  return file(`${plan.name} ${title}`, 'zip', zip(Object.fromEntries(files.values())));
}
