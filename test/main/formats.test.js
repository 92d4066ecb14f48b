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
import { PLAN_VERSION } from '../../shared/plan/schema.ts';
import { scratchFolder } from '../support/folders.js';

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
