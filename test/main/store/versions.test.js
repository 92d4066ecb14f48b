import { copyFileSync, mkdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { expect, test, vi } from 'vitest';
import { Commands } from '../../../main/app/commands.ts';
import { listBackups } from '../../../main/store/backups.ts';
import { DATABASE_FILE } from '../../../main/store/database.ts';
import { DamagedValue } from '../../../main/store/packing.ts';
import { restoreBackup } from '../../../main/store/restore.ts';
import { removeEmployee } from '../../../shared/editing/lists.ts';
import { parsePlan } from '../../../shared/rules/parse-plan.ts';
import { scratchFolder } from '../../support/folders.js';
import { firstFormatFolder, MB, storeIn, versionOf, yearOfVersions } from '../../support/histories.js';
import { MONDAY, people, planOf } from '../../support/plans.js';

const occasion = { kind: 'change', reason: { key: 'version.edited' } };
const trace = { log: [], points: [] };
const outcomeOf = (roster) => ({ status: 'feasible', objective: 3, gap: null, seconds: 2, roster });
const bytesOf = ({ database }) =>
  database.pragma('page_count', { simple: true }) * database.pragma('page_size', { simple: true });
const textsOf = (versions) => versions.map(({ plan, draft }) => JSON.stringify([plan, draft]));

const edit = fc.oneof(
  fc.tuple(fc.nat(7), fc.nat(27), fc.constantFrom(null, 'M', 'N')).map(([row, day, duty]) => ({ draft }) => {
    draft.roster[`E${row + 1}`] = (draft.roster[`E${row + 1}`] ?? Array(28).fill(null)).with(day, duty);
  }),
  fc.nat(7).map((row) => (state) => {
    removeEmployee(state.plan, `E${row + 1}`);
    state.draft.roster = Object.fromEntries(Object.entries(state.draft.roster).filter(([id]) => id !== `E${row + 1}`));
  }),
  fc.nat(7).map((at) => ({ plan }) => {
    for (const { id } of plan.employees.slice(at))
      plan.absences.splice(at, 0, { employee: id, kind: 'sick', from: MONDAY, to: MONDAY });
  }),
  fc.option(fc.string({ unit: 'binary' }), { nil: undefined }).map((text) => ({ plan, draft }) => {
    plan.region = draft.madeFor = text;
  }),
  fc.constant(({ plan }) => plan.employees.reverse()),
  fc.constant(() => undefined),
);

test('every version reads back exactly: alone, with the others, and in a duplicate', () => {
  const store = storeIn();
  fc.assert(
    fc.property(fc.array(edit, { minLength: 1, maxLength: 40, size: 'max' }), (edits) => {
      const state = { plan: planOf({ days: 28, employees: people(8) }), draft: { start: MONDAY, roster: {} } };
      const { id } = store.create({ plan: state.plan });
      const saved = edits.map((change) => {
        change(state);
        const version = structuredClone({ plan: parsePlan(state.plan), draft: state.draft });
        store.versions.add(id, occasion, version.plan, version.draft);
        return version;
      });
      const alone = store.versions.list(id).map((one) => store.versions.get(one.id));
      expect(textsOf(alone.reverse())).toEqual(textsOf(saved));
      expect(textsOf(store.archive(id).versions)).toEqual(textsOf(saved));
      expect(textsOf(store.archive(store.duplicate(id, 'Copy').id).versions)).toEqual(textsOf(saved));
    }),
    { numRuns: 25 },
  );
});

test('300 versions of a year take under 1 MB, and runs and duplicates add little', () => {
  const store = storeIn();
  const year = yearOfVersions(300);
  const { id } = store.create(year);
  const before = bytesOf(store);
  expect(before).toBeLessThan(MB);
  const commands = new Commands(store, () => undefined);
  for (let count = 0; count < 10; count++) {
    const run = store.runs.create(id, year.plan, outcomeOf(year.draft.roster), trace);
    commands.awaitRun(run, false, () => undefined);
    commands.finishRun({ ...run, finished: true });
  }
  const withRuns = bytesOf(store);
  expect(withRuns - before).toBeLessThan(10 * 20_000);
  const copy = store.duplicate(id, 'Copy');
  expect(bytesOf(store) - withRuns).toBeLessThan(0.5 * MB);
  expect(store.runs.get(store.runs.list(copy.id)[0].id)).toMatchObject({
    plan: year.plan,
    run: { outcome: outcomeOf(year.draft.roster), trace },
  });
});

test('hand edits become a version unless any version has that roster, which an index tells', () => {
  const store = storeIn();
  const { plan, versions } = yearOfVersions(5);
  const { id } = store.create({ plan, draft: versions[1].draft, versions });
  const prepare = vi.spyOn(store.database, 'prepare');
  store.versions.keepEdits(id, plan);
  const [[query]] = prepare.mock.calls.filter(([text]) => text.includes('FROM versions'));
  expect(store.database.prepare(`EXPLAIN QUERY PLAN ${query}`).get(id, Buffer.alloc(0)).detail).toMatch(
    /INDEX.*roster_digest=/,
  );
  expect(store.versions.list(id)).toHaveLength(5);
  store.versions.saveDraft(id, { revision: 1, draft: { start: plan.start, roster: { E1: ['M'] } } });
  store.versions.keepEdits(id, plan);
  expect(store.versions.list(id)).toMatchObject({ length: 6, 0: { kind: 'edited' } });
});

test('a database of version 1 shrinks and stays whole, and so does its backup on a restore', () => {
  const year = yearOfVersions(60);
  const run = { startedAt: '2026-01-01T00:00:00.000Z', outcome: outcomeOf(year.draft.roster), trace };
  const folder = firstFormatFolder([{ ...year, runs: [{ ...run, plan: year.versions[3].plan }] }]);
  const file = join(folder, DATABASE_FILE);
  expect(statSync(file).size).toBeGreaterThan(6 * MB);
  const store = storeIn(folder);
  expect(statSync(file).size).toBeLessThan(0.5 * MB);
  const expectWhole = () => {
    expect(textsOf(store.archive(1).versions)).toEqual(textsOf(year.versions));
    expect(store.runs.get(1)).toMatchObject({ run, plan: year.versions[3].plan });
    expect(store.runs.list(1)).toMatchObject([{ status: 'feasible', objective: 3, gap: null, seconds: 2 }]);
    store.versions.keepEdits(1, year.plan);
    expect(store.versions.list(1)).toHaveLength(60);
  };
  expectWhole();
  store.versions.add(1, occasion, year.plan, { start: MONDAY, roster: {} });
  restoreBackup(store.database, listBackups(join(folder, 'backups'))[0].name);
  expectWhole();
  expect(store.database.pragma('foreign_key_check')).toEqual([]);
});

test.each([1, 2, 3])('a backup of version %i is restored into a new database', (version) => {
  const [folder, other] = [scratchFolder(), scratchFolder()];
  const fixture = join(import.meta.dirname, `../../fixtures/database-${version}.db`);
  const name = '2026-01-01T000000.000Z-manual.db';
  mkdirSync(join(folder, 'backups'));
  copyFileSync(fixture, join(folder, 'backups', name));
  copyFileSync(fixture, join(other, DATABASE_FILE));
  const store = storeIn(folder);
  restoreBackup(store.database, name);
  expect(store.archive(1)).toEqual(storeIn(other).archive(1));
  expect(store.calendars.hasHandouts(1)).toBe(version >= 2);
});

test('a garbled version stops neither the upgrade nor later saves, and reading it reports damage', () => {
  const plan = planOf();
  const draft = { start: MONDAY, roster: { E1: ['M'] } };
  const store = storeIn(firstFormatFolder([{ plan, versions: [versionOf(plan, '{"sta??'), versionOf(plan, draft)] }]));
  const damage = DamagedValue;
  expect(() => store.versions.get(1)).toThrow(damage);
  expect(store.versions.get(2)).toMatchObject({ plan, draft });
  store.database.exec("UPDATE documents SET data = x'00'");
  expect(() => store.versions.get(2)).toThrow(damage);
  store.versions.add(1, occasion, plan, draft);
  expect(store.versions.get(3)).toMatchObject({ plan, draft });
});
