import { copyFileSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { readArchive } from '../../main/exchange/plan-file.ts';
import { readSheets } from '../../main/exchange/sheets.ts';
import { DATABASE_FILE, LOSS, openDatabase } from '../../main/store/database.ts';
import { MIGRATIONS } from '../../main/store/migrations.ts';
import { Store } from '../../main/store/store.ts';
import { readForm } from '../../shared/import/forms.ts';
import { isMessageKey } from '../../shared/messages/message.ts';
import { range } from '../../shared/numbers.ts';
import { PLAN_VERSION } from '../../shared/plan/format/schema.ts';
import { scratchFolder } from '../support/folders.js';
import { openHandlers } from '../support/handlers.js';
import { faultsFrom } from '../support/plans.js';

// Each file holds the same plan, as that version of its format stored it. They are never written again.
const FIXTURES = join(import.meta.dirname, '../fixtures');
const bytesOf = (name) => readFileSync(join(FIXTURES, name));
const named = (kind) => readdirSync(FIXTURES).filter((name) => name.startsWith(kind));
const { roster, versions, ...plan } = JSON.parse(bytesOf('plan-1.json'));
// A later version may add fields, and must keep all of these.
const content = { plan: { ...plan, version: PLAN_VERSION }, draft: { roster } };
const history = versions.map((version) => ({ ...version, plan: { ...version.plan, version: PLAN_VERSION } }));

test.each(range(1, MIGRATIONS.length))('a database of version %i opens whole', (version) => {
  const folder = scratchFolder();
  copyFileSync(join(FIXTURES, `database-${version}.db`), join(folder, DATABASE_FILE));
  const store = new Store(openDatabase(folder));
  onTestFinished(() => store.database.close());
  expect(store.setting(LOSS)).toBeNull();
  expect(store.archive(1)).toMatchObject({ ...content, versions: history });
  const { run } = store.runs.get(store.runs.list(1)[0].id);
  const keys = [...JSON.stringify([run, history]).matchAll(/"key":"([^"]+)"/g)].map(([, key]) => key);
  expect(keys).toContain('log.start');
  expect(keys.filter((key) => !isMessageKey(key))).toEqual([]);
});

test.each(range(1, PLAN_VERSION))('a plan file of version %i opens whole', async (version) => {
  expect(await readArchive(bytesOf(`plan-${version}.json`))).toMatchObject({ ...content, versions: history });
});

test.each(named('workbook'))('%s opens whole', async (name) => {
  expect(await readArchive(bytesOf(name))).toMatchObject(content);
});

test.each(named('form'))('%s is read', async (name) => {
  const form = readForm(name, await readSheets(bytesOf(name)), (await readArchive(bytesOf('plan-1.json'))).plan);
  expect(form).toMatchObject({
    faults: [],
    preferences: plan.preferences
      .filter(({ fromForm }) => fromForm)
      .map(({ employee, date, work }) => ({ employee, date, work })),
  });
  expect(form.preferences).not.toEqual([]);
});

// The second release wrote these four of one plan, which has accounts, pairs, notes and a closed month.
const { roster: first, secondLine, versions: kept, ...withAccounts } = JSON.parse(bytesOf('accounts-3.json'));
const accounts = { plan: withAccounts, draft: { roster: first, secondLine } };

test.each(['accounts-3.json', 'accounts-3.xlsx'])('%s opens whole', async (name) => {
  expect(await readArchive(bytesOf(name))).toMatchObject(accounts);
});

test.each([1, 2, 3])('a plan in a database of version %i takes commands', async (version) => {
  const folder = scratchFolder();
  copyFileSync(join(FIXTURES, `database-${version}.db`), join(folder, DATABASE_FILE));
  const app = openHandlers('2026-12-01', folder);
  await app.run({ kind: 'group.add' });
  await app.run({ kind: 'undo' });
  expect(await app.work()).toMatchObject(content);
});

test('a month that the second release closed gets its statements, pays as it did, and is sealed', async () => {
  const folder = scratchFolder();
  copyFileSync(join(FIXTURES, 'accounts-3.db'), join(folder, DATABASE_FILE));
  const app = openHandlers('2027-04-02', folder);
  expect(await app.call('plans.open', { id: 1 })).toMatchObject({ work: accounts, closed: [{ to: '2027-03-31' }] });
  expect(JSON.parse(await app.exported('plan')).versions).toEqual(kept);
  expect(String(await app.exported('hoursCsv'))).toBe(String(bytesOf('accounts-3.csv')));
  expect(await faultsFrom(() => app.insist({ kind: 'person.remove', employee: 'E2' }))).toEqual([
    expect.stringContaining('closed'),
  ]);
});
