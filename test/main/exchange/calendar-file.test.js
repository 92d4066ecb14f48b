import fc from 'fast-check';
import { unzipSync } from 'fflate';
import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { createPlanHandlers } from '../../../main/app/plan-handlers.ts';
import { exportFile } from '../../../main/exchange/export.ts';
import { backupFolder, listBackups, makeBackup } from '../../../main/store/backups.ts';
import { restoreBackup } from '../../../main/store/restore.ts';
import { firstFormatFolder, saveIn, storeIn, versionOf } from '../../support/histories.js';
import { MONDAY, people, planOf, shift, shiftsIn } from '../../support/plans.js';

beforeEach(() => vi.useFakeTimers({ toFake: ['Date'], now: new Date('2026-12-01') }));
afterEach(() => vi.useRealTimers());

const plan = planOf({ days: 3, employees: people(2) });
const draftOf = (row) => ({ start: MONDAY, roster: { E1: shiftsIn(row), E2: shiftsIn('NNN') } });
const published = (row, minute) => versionOf(plan, draftOf(row), minute, 'published');
const linesOf = (bytes) => Buffer.from(bytes).toString().replaceAll('\r\n ', '').split('\r\n').slice(0, -1);
const valuesOf = (lines, name) =>
  lines.filter((line) => line.startsWith(`${name}:`)).map((line) => line.slice(name.length + 1));
const OLD_IDS = ['04', '05', '06'].map((day) => `2027-01-${day}-4531@watchbill`);
const CANCELLED = 'Cancelled: no duty';

async function exported(store, input) {
  const tasks = {
    answer: (_, { kind, archive, employee, sequence }) => exportFile(kind, archive, employee, sequence),
  };
  const file = await createPlanHandlers(store, {}, {}, {}, tasks)['files.export']({ kind: 'calendars', ...input });
  return Buffer.from(file.base64, 'base64');
}

async function calendar(store, planId = 1) {
  const lines = linesOf(await exported(store, { planId, employee: 'E1' }));
  const [ids, titles, [sequence]] = ['UID', 'SUMMARY', 'SEQUENCE'].map((name) => valuesOf(lines, name));
  return { lines, ids, titles, sequence: Number(sequence) };
}

function edit(store, row, newPlan) {
  saveIn(store, 1, { draft: draftOf(row), ...(newPlan && { plan: newPlan }) });
}

test('no text can break the file, and line breaks and punctuation are kept', async () => {
  const unit = fc.oneof(
    fc.constantFrom('\r', '\n', '\r\n', '\\', ',', ';', 'END:VCALENDAR', '\u2028', '\ud83d', '😀', 'é'),
    fc.nat(0xa0).map((code) => String.fromCharCode(code)),
  );
  const text = fc.string({ unit, maxLength: 5 }).map((middle) => `a${middle}z`);
  const fileOf = async ([name, id, person, code, title]) => {
    const odd = planOf({
      name,
      shifts: [shift('D', '08:00-16:00', 1, { code, name: title })],
      employees: [{ id, name: person, licenses: ['T'] }],
    });
    const draft = { start: MONDAY, roster: { [id]: ['D'] } };
    return Buffer.from((await exportFile('calendars', { plan: odd, draft }, id)).base64, 'base64');
  };
  const namesOf = (bytes) => linesOf(bytes).map((line) => line.split(':')[0]);
  const usual = namesOf(await fileOf([...'abcde']));
  await fc.assert(
    fc.asyncProperty(fc.array(text, { minLength: 5, maxLength: 5 }), async (texts) => {
      const bytes = await fileOf(texts);
      expect(namesOf(bytes)).toEqual(usual);
      for (const line of bytes.toString().split('\r\n')) {
        expect(line).not.toMatch(/(?!\t)[\p{Cc}\u2028]/u);
        expect(Buffer.byteLength(line)).toBeLessThanOrEqual(75);
      }
    }),
  );
  expect(linesOf(await fileOf(['A;B', 'a', 'Keller,\r\nAnn\\', 'D', 'x\ny\0z']))).toEqual(
    expect.arrayContaining([String.raw`X-WR-CALNAME:A\;B: Keller\,\nAnn\\`, String.raw`SUMMARY:D x\ny z`]),
  );
});

test('plans share no ids, not even a duplicate or a second import, and a plan that moves keeps its own', async () => {
  const [here, there] = [storeIn(), storeIn()];
  const archive = { plan, draft: draftOf('MMM'), versions: [published('MMM')] };
  for (const one of [archive, archive, { plan, draft: archive.draft }, { plan, draft: archive.draft }])
    here.create(one);
  here.duplicate(1, plan.name);
  const ids = [];
  for (const id of [1, 2, 3, 4, 5]) ids.push(...(await calendar(here, id)).ids);
  expect(new Set(ids).size).toBe(15);
  there.create(here.archive(1));
  expect((await calendar(there)).ids).toEqual(ids.slice(0, 3));
  edit(here, 'MMM', { ...plan, name: 'Renamed' });
  expect((await calendar(here)).ids).toEqual(ids.slice(0, 3));
});

test('hand edits raise the sequence, and a duty that only an exported draft had is cancelled', async () => {
  const store = storeIn();
  store.create({ plan, draft: draftOf('MM-') });
  const first = await calendar(store);
  edit(store, 'A--');
  const second = await calendar(store);
  expect(second).toMatchObject({ ids: first.ids, titles: ['A', CANCELLED] });
  expect(second.sequence).toBeGreaterThan(first.sequence);
  // Outlook shows it all the same: on the day, without hours, and as free.
  expect(second.lines).toEqual(
    expect.arrayContaining([
      'STATUS:CANCELLED',
      'DTSTART;VALUE=DATE:20270105',
      'TRANSP:TRANSPARENT',
      expect.stringContaining('no longer applies'),
    ]),
  );
  vi.setSystemTime('2020-01-01');
  edit(store, 'AN-');
  const third = await calendar(store);
  expect(third).toMatchObject({ ids: first.ids, titles: ['A', 'N'] });
  expect(third.sequence).toBeGreaterThan(second.sequence);
});

test('coming duties are cancelled when their dates or their person leave the plan, and past ones stand', async () => {
  const store = storeIn();
  store.create({ plan, draft: draftOf('MMM') });
  await exported(store, { planId: 1 });
  vi.setSystemTime('2027-01-05T12:00Z');
  edit(store, 'MMM', planOf({ start: '2027-01-05', days: 1 }));
  const files = Object.entries(unzipSync(await exported(store, { planId: 1 })));
  expect(files.map(([name, bytes]) => [name, valuesOf(linesOf(bytes), 'SUMMARY')])).toEqual([
    ['E1.ics', ['M', CANCELLED]],
    ['E2.ics', [CANCELLED, CANCELLED]],
  ]);
});

test('restoring a backup forgets nothing that has gone out since', async () => {
  const store = storeIn();
  store.create({ plan, draft: draftOf('M--') });
  makeBackup(store.database, 'manual');
  edit(store, 'MM-');
  const before = await calendar(store);
  restoreBackup(store.database, listBackups(backupFolder(store.database.name))[0].name);
  const after = await calendar(store);
  expect(after).toMatchObject({ ids: before.ids, titles: ['M', CANCELLED] });
  expect(after.sequence).toBeGreaterThan(before.sequence);
});

test('events from a database of version 1 keep their ids, but not in its duplicates or on new dates', async () => {
  const old = { plan, draft: draftOf('MM-'), versions: [published('MMM')] };
  const store = storeIn(firstFormatFolder([old, old, { ...old, versions: [published('MMM', 5)] }]));
  const first = await calendar(store);
  expect(first).toMatchObject({ ids: OLD_IDS, titles: ['M', 'M', CANCELLED] });
  expect(first.sequence).toBeGreaterThan(old.versions.length);
  expect((await calendar(store, 2)).ids.filter((id) => OLD_IDS.includes(id))).toEqual([]);
  expect((await calendar(store, 3)).ids).toEqual(OLD_IDS);

  edit(store, 'MMMM', planOf({ days: 4, employees: people(2) }));
  const { ids } = await calendar(store);
  expect(ids).toEqual([...OLD_IDS, expect.not.stringContaining('-4531@')]);
  restoreBackup(store.database, listBackups(backupFolder(store.database.name))[0].name);
  expect((await calendar(store)).ids).toEqual(ids);
});

test('everyone gets a file, whatever their names come to', async () => {
  const employees = people(3).map((person, index) => ({ ...person, name: ['Ann 3', 'Ann', 'Ann\n'][index] }));
  const { base64 } = await exportFile('calendars', { plan: planOf({ employees }) });
  expect(Object.keys(unzipSync(Buffer.from(base64, 'base64')))).toHaveLength(3);
});

test('a calendar without duties still has a component', async () => {
  const { base64 } = await exportFile('calendars', { plan: planOf() }, 'E1');
  expect(Buffer.from(base64, 'base64').toString()).toMatch(
    /\r\nBEGIN:VTIMEZONE\r\n[^]*END:VTIMEZONE\r\nEND:VCALENDAR\r\n$/,
  );
});
