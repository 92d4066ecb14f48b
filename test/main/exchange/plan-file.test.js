import { createHash } from 'node:crypto';
import { deflateSync } from 'node:zlib';
import { expect, onTestFinished, test } from 'vitest';
import { readArchive, writeArchive } from '../../../main/exchange/plan-file.ts';
import { packVersions, unpackVersions } from '../../../main/store/version-list.ts';
import { assertFileSize } from '../../../shared/plan/format/fields.ts';
import { commandLine } from '../../support/cli.js';
import { scratchFolder } from '../../support/folders.js';
import { MB, storeIn, versionOf, yearOfVersions } from '../../support/histories.js';
import { startHost } from '../../support/host.js';
import { faultsFrom, MONDAY, people, planOf } from '../../support/plans.js';

const read = (data) => readArchive(Buffer.from(JSON.stringify(data)));
function digestOf(versions) {
  const hash = createHash('sha256');
  for (const version of versions) hash.update(JSON.stringify(version));
  return hash.digest('hex');
}

test('a year with 1,000 versions goes to a file, through convert and back into the app', async () => {
  const year = yearOfVersions(1000);
  const folder = scratchFolder();
  const store = storeIn(folder);
  store.create(year);
  store.database.close();
  const host = await startHost(folder);
  onTestFinished(() => host.stop());
  const bytes = Buffer.from((await host.call('files.export', { planId: 1, kind: 'plan' })).base64, 'base64');
  expect(bytes.length).toBeLessThan(MB);

  const cli = commandLine({ 'year.json': bytes.toString() });
  expect(cli.run('convert year.json again.json').status).toBe(0);
  expect(cli.read('again.json')).toMatchObject({ version: 1, versions: { length: 1000 } });
  const base64 = Buffer.from(JSON.stringify(cli.read('again.json'))).toString('base64');
  const [{ archive }] = await host.call('files.open', { files: [{ name: 'again.json', base64 }] });
  const { id } = await host.call('plans.create', archive);
  await host.stop();
  const { plan, draft, versions } = storeIn(folder).archive(id);
  expect({ plan, draft }).toEqual({ plan: year.plan, draft: year.draft });
  expect(digestOf(versions)).toBe(digestOf(year.versions));
});

test('a small file has whole versions, and a large one with whole versions is read and written smaller', async () => {
  const small = yearOfVersions(3);
  expect(JSON.parse(writeArchive({ ...small, versions: packVersions(small.versions) })).versions).toEqual(
    small.versions,
  );
  const { plan, versions } = yearOfVersions(100);
  const archive = await read({ ...plan, versions });
  expect(digestOf(unpackVersions(archive.versions))).toBe(digestOf(versions));
  // The released version wrote such files beyond the limit for other files.
  expect(() => assertFileSize('year.json', 61 * MB)).not.toThrow();
  const text = writeArchive(archive);
  expect(text.length).toBeLessThan(MB);
  expect(digestOf(unpackVersions((await readArchive(Buffer.from(text))).versions))).toBe(digestOf(versions));
});

const sick = (employee, to = MONDAY) => ({ employee, kind: 'sick', from: MONDAY, to });
const plan = planOf({ employees: people(2), absences: Array.from({ length: 9 }, () => sick('E2')) });
const draft = { start: MONDAY, roster: { E1: ['M'] } };
const good = versionOf(plan, draft);
const [packed] = packVersions([good]);
const changes = (text) => ({ ...packed, changes: deflateSync(text).toString('base64') });
const after = (next, its = draft) => packVersions([good, good, versionOf({ ...plan, ...next }, its)]);

test('changes are read as they were first written', async () => {
  const delta =
    '{"fields":{"draft":{"fields":{"roster":{"fields":{"E1":{"splices":[[0,1,["N",null]]]},"E2":{"to":[]}},"keys":["E2","E1"]}}}}}';
  const { versions } = await read({ ...plan, versions: [good, changes(delta)] });
  expect(JSON.stringify([...unpackVersions(versions)][1].draft.roster)).toBe('{"E2":[],"E1":["N",null]}');
});

test.each([
  ['a new bad entry', () => after({ absences: [...plan.absences, sick('E1', 'soon')] }), 'Version 3: absences[9].to'],
  ['an old entry whose person has gone', () => after({ employees: people(1) }), 'Version 3: absences[0].employee'],
  ['a bad cell', () => after({}, { ...draft, roster: { E1: [7] } }), 'Version 3: roster.E1[0]'],
  ['the first version cut out', () => after({}).slice(1), 'Version 1: Its changes are damaged'],
  ['changes cut short', () => [{ ...packed, changes: packed.changes.slice(0, 40) }], 'damaged'],
  ['changes that are no delta', () => [packed, changes('7')], 'Version 2: Its changes are damaged'],
  ['changes that unpack to too much', () => [changes(' '.repeat(51 * MB))], 'more than 50 MB'],
  ['both forms', () => [{ ...good, ...packed }], 'only one form'],
  ['no draft', () => [{ ...good, draft: undefined }], 'It needs'],
])('versions with %s are refused, and nothing is stored', async (_, make, cause) => {
  const versions = make();
  const store = storeIn();
  expect((await faultsFrom(() => read({ ...plan, versions })))[0]).toContain(cause);
  expect((await faultsFrom(() => store.create({ plan, versions })))[0]).toContain(cause);
  expect(store.plans.list()).toEqual([]);
});

test('a file that would not open is not written, and the cause is named', async () => {
  const wordy = { ...good, reason: { key: 'sentence', params: { text: 'x'.repeat(51 * MB) } } };
  expect(await faultsFrom(() => writeArchive({ plan, versions: [wordy] }))).toEqual([
    expect.stringMatching(/not written.*52 MB.*50 MB/),
  ]);
  expect(await faultsFrom(() => writeArchive({ plan, versions: [{ ...good, createdAt: 'today' }] }))).toEqual([
    expect.stringMatching(/not written.*createdAt/),
  ]);
});
