import type { FileContent } from '../../shared/api.ts';
import { joinPlans } from '../../shared/editing/chain/join.ts';
import { gridOfWork } from '../../shared/editing/work.ts';
import { formatMoment, t } from '../../shared/messages/translate.ts';
import { PlanContext } from '../../shared/plan/context.ts';
import { rowNames } from '../../shared/plan/names.ts';
import type { Accounts } from '../../shared/report/hours/accounts.ts';
import { compile } from '../../shared/rules/compile.ts';
import { handoutsOf } from '../../shared/storage/calendars.ts';
import { gridOfDraft } from '../../shared/storage/versions.ts';
import type { ExportKind, ExportSource } from '../../shared/tasks.ts';
import { noteProgress } from '../store/progress.ts';
import { unpackVersions } from '../store/version-list.ts';
import { recipientsOf, writeCalendar, type CalendarSource } from './calendar-file.ts';
import { writeComplianceReport } from './compliance.ts';
import { writeDutyCsv } from './duties.ts';
import { fileStem } from './files.ts';
import { writeHoursCsv, writeHoursWorkbook } from './hours/payroll.ts';
import { checkedAccounts } from './hours/report.ts';
import { writeStatement } from './hours/statement.ts';
import { writeArchive } from './plan-file.ts';
import { writeRosterPage } from './roster-page.ts';
import { writeWishForm } from './workbook/wish-form.ts';
import { writeWallCopy, writeWorkbook } from './workbook/write.ts';
import { zip } from './zip.ts';

/** What is made for each person comes as one file for `employee`, or else as a zip of everyone's. */
export async function exportFile(
  kind: ExportKind,
  archive: ExportSource,
  employee?: string,
  sequence = 0,
  month?: string,
): Promise<FileContent> {
  const { plan, draft, versions = [], calendars, publishedAt, closed, time, name: title = plan.name } = archive;
  const { parts = [{ plan, draft, calendars, sequence }] } = archive;
  const context = new PlanContext(plan);
  const grid = gridOfDraft(plan, draft);
  const file = (stem: string, extension: string, content: Buffer | string): FileContent => ({
    name: `${fileStem(stem)}.${extension}`,
    base64: Buffer.from(content).toString('base64'),
  });
  if (kind === 'plan') return file(plan.name, 'json', writeArchive(archive));
  if (kind === 'workbook') return file(plan.name, 'xlsx', await writeWorkbook(compile(plan), draft ? grid : undefined));
  const state = publishedAt
    ? `${t('version.published')} ${formatMoment(publishedAt, plan.timeZone)}`
    : t('versions.draft');
  if (kind === 'wall')
    return file(`${plan.name} ${t('export.wallFile')}`, 'xlsx', await writeWallCopy(compile(plan), grid, state));
  if (kind === 'page') {
    const whole = joinPlans(parts.map((part) => ({ plan: part.plan, draft: part.draft ?? null })));
    return file(
      title,
      'html',
      writeRosterPage(
        new PlanContext({ ...whole.plan, name: title }),
        gridOfWork(whole),
        state,
        parts.map((part) => part.plan),
      ),
    );
  }
  if (kind === 'duties') return file(plan.name, 'csv', writeDutyCsv(context, grid));
  if (kind === 'compliance')
    return file(`${plan.name} ${t('screen.compliance')}`, 'xlsx', await writeComplianceReport(compile(plan), grid));
  const ofMonth = (stem: string): string => (month ? `${stem} ${month}` : stem);
  const hoursStem = ofMonth(`${plan.name} ${t('statement.hours')}`);
  const accountsOf = (id?: string): Accounts => checkedAccounts(plan, grid, id, closed, month);
  if (kind === 'hours') return file(hoursStem, 'xlsx', await writeHoursWorkbook(accountsOf(), month));
  if (kind === 'hoursCsv') return file(hoursStem, 'csv', writeHoursCsv(accountsOf(), month));

  const sources = (kind === 'calendars' ? parts : []).map((part): CalendarSource => ({
    context: new PlanContext(part.plan),
    grid: gridOfDraft(part.plan, part.draft),
    handouts: part.calendars?.handouts ?? handoutsOf(part.plan, unpackVersions(versions)),
    edition: { ...part.calendars, sequence: part.sequence ?? 0, time },
  }));
  const people = sources.length > 0 ? recipientsOf(sources) : plan.employees;
  const only = people.findIndex(({ id }) => id === employee);
  const accounts = kind === 'statements' && accountsOf(plan.employees[only]?.id);
  const extension = kind === 'calendars' ? 'ics' : 'xlsx';
  const write = async (row: number): Promise<Buffer> => {
    if (accounts) return writeStatement(accounts, row, month);
    if (kind === 'forms') return writeWishForm(context, row);
    return Buffer.from(writeCalendar(title, people[row], sources));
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
  const what = kind === 'statements' ? ofMonth(t('statement.files')) : t(`handout.${kind}`);
  return file(`${title} ${what}`, 'zip', zip(Object.fromEntries(files.values())));
}
