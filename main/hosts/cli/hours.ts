import { extname } from 'node:path';
import { InputError, message } from '../../../shared/messages/message.ts';
import { t } from '../../../shared/messages/translate.ts';
import { hasContract, keepsAccounts } from '../../../shared/plan/hours/contract.ts';
import { nameOf } from '../../../shared/plan/names.ts';
import type { Accounts } from '../../../shared/report/hours/accounts.ts';
import { assertCanWrite, isSameFile, readWith, writeWhole } from '../../exchange/files.ts';
import { writeHoursCsv, writeHoursWorkbook } from '../../exchange/hours/payroll.ts';
import { checkedAccounts, writeHoursJson } from '../../exchange/hours/report.ts';
import { readPlan } from '../../exchange/plan-file.ts';
import { readRoster, withCreditsFrom } from '../../exchange/roster-file.ts';
import { withNeighbours, type NeighbourFlags } from './neighbours.ts';

const WRITERS = new Map<string, (accounts: Accounts) => string | Promise<Buffer>>([
  ['.json', writeHoursJson],
  ['.xlsx', writeHoursWorkbook],
  ['.csv', writeHoursCsv],
]);

export async function hours(
  planFile: string,
  rosterFile: string,
  flags: NeighbourFlags & { out: string },
): Promise<void> {
  const { out, dates } = flags;
  const write = WRITERS.get(extname(out).toLowerCase());
  if (!write) throw new InputError(message('fault.hoursKind', { file: out }));
  if (await isSameFile(out, planFile)) throw new InputError(message('fault.sameFile', { file: out }));
  if (await isSameFile(out, rosterFile)) throw new InputError(message('fault.sameRoster', { file: out }));
  await assertCanWrite(out);
  const plan = await readWith(planFile, (bytes) => readPlan(bytes, dates));
  const grid = await readWith(rosterFile, (bytes) => readRoster(plan, bytes, { dates }));
  const credited = await readWith(rosterFile, (bytes) => withCreditsFrom(plan, bytes));
  await writeWhole(out, await write(checkedAccounts(await withNeighbours(credited, grid, flags), grid)));
  const names = plan.employees.filter((person) => !hasContract(plan, person)).map(nameOf);
  if (!keepsAccounts(plan)) console.error(t('statement.noContract'));
  else if (names.length > 0) console.error(t('statement.noContractFor', { names }));
  console.error(t('export.done', { file: out }));
}
