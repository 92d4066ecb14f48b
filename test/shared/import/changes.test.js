import * as xlsx from '@e965/xlsx';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { readArchive } from '../../../main/exchange/plan-file.ts';
import { removeEmployee } from '../../../shared/editing/lists.ts';
import { changesFrom, guardSickness, isOfPlan, withChanges } from '../../../shared/import/changes/merge.ts';
import { say, t } from '../../../shared/messages/translate.ts';
import { parsePlan } from '../../../shared/rules/parse-plan.ts';
import { draftFor, gridOfDraft } from '../../../shared/storage/versions.ts';
import { addDays } from '../../../shared/time/dates.ts';
import { plans } from '../../support/arbitraries.js';
import { between } from '../../support/choices.js';
import { faultsFrom, gridOf, MONDAY, planOf, rowsOf, shift } from '../../support/plans.js';
import { editedBytes, exported, opened } from '../../support/workbooks.js';

const NAMES = ['Ivo Rehn', 'Kaja Ash', 'Jun Pike'];
const day = (offset) => addDays(MONDAY, offset);
const VACATION = { employee: 'E3', kind: 'vacation', from: day(0), to: day(2), approved: true };
const plan = planOf({
  days: 14,
  shifts: [shift('F', '06:00-14:00'), shift('S', '14:00-22:00'), shift('N', '22:00-06:00')],
  employees: NAMES.map((name, i) => ({ id: `E${i + 1}`, name, licenses: ['T'] })),
  absences: [VACATION],
  preferences: [{ employee: 'E1', date: day(3), work: false, weight: 1 }],
  rules: [{ kind: 'workRun', max: 6 }],
  notes: [{ date: day(1), text: 'Drill' }],
});
const base = { plan, draft: draftFor(plan, gridOf(plan, ['FFF--FF-------', 'SS--SSS-------', '--------------'])) };
const bytes = await exported(base);

function inApp(edit) {
  const state = structuredClone(base);
  edit(state);
  return { ...state, plan: parsePlan(state.plan) };
}

async function compared(edit, app = base) {
  const file = await opened(await editedBytes(bytes, edit));
  const changes = changesFrom(file.archive, app, { base: file.base, guard: file.base ? undefined : guardSickness });
  const taking = (isChosen) => ({ draft: app.draft, ...withChanges(app, changes, isChosen) });
  return {
    file,
    changes,
    taking,
    lines: changes.map(({ kind, text, question }) => `${kind} ${say(text).replace(/\s/g, ' ')}${question ? ' ?' : ''}`),
    all: taking(() => true),
    warnings: file.archive.warnings?.map(say) ?? [],
  };
}

const listed = (sheet, number, heading, holder, field, values) => ({
  values,
  get: ({ plan: own }) => holder(own)[field],
  app: ({ plan: own }, value) => (holder(own)[field] = value),
  file: (editor, value) => (editor.field(sheet, number, heading).value = value),
});
const vacationOf = (own) => own.absences.find(({ employee }) => employee === 'E3');

/** Things that can be edited apart from each other. Each has values other than the exported one. */
const SLOTS = [
  ...[0, 1].flatMap((row) =>
    [0, 1, 2].map((at) => ({
      values: ['F', 'S', 'N', null].filter((code) => code !== base.draft.roster[`E${row + 1}`][at]),
      get: ({ draft }) => draft.roster[`E${row + 1}`][at],
      app: ({ draft }, code) => (draft.roster[`E${row + 1}`][at] = code),
      file: (editor, code, way) => (editor.day(way ? 'Roster' : '2027-01', NAMES[row], day(at)).value = code),
    })),
  ),
  listed('Team', 1, 'Percentage', (own) => own.employees[0], 'fte', [0.5, 0.8]),
  listed('Team', 1, 'Phone', (own) => own.employees[0], 'phone', ['11', '22']),
  listed('Shifts', 2, 'Hours', (own) => own.shifts[1], 'hours', ['13:00-21:00', '15:00-23:00']),
  listed('Rules', 1, 'At most', (own) => own.rules[0], 'max', [4, 5]),
  listed('Wishes', 1, 'Weight', (own) => own.preferences[0], 'weight', [2, 3]),
  {
    values: ['Winter', 'Spring'],
    get: (state) => state.plan.name,
    app: (state, name) => (state.plan.name = name),
    file: (editor, name) => (editor.book.getWorksheet('Plan').getCell('B3').value = name),
  },
  {
    values: [true],
    get: (state) => state.plan.holidays.includes(day(4)),
    app: (state) => state.plan.holidays.push(day(4)),
    file: (editor) => editor.addRow(t('dates.holidays'), { Date: new Date(day(4)) }),
  },
  {
    values: [true],
    get: (state) => !state.plan.notes?.length,
    app: (state) => (state.plan.notes = undefined),
    file: (editor) => editor.clearRow('Notes', 1),
  },
  {
    values: [true],
    get: (state) => state.plan.employees.some(({ name }) => name === 'Fern Oster'),
    app: (state) => state.plan.employees.push({ id: 'Fern Oster', name: 'Fern Oster', licenses: [] }),
    file: (editor) => editor.addRow('Team', { Name: 'Fern Oster' }),
  },
  {
    values: [day(1), day(7), day(9), 'cancelled'],
    get: (state) => (state.plan.absences.length > 1 ? 'twice' : (vacationOf(state.plan)?.from ?? 'cancelled')),
    app: (state, from) =>
      (state.plan.absences = from === 'cancelled' ? [] : [{ ...VACATION, from, to: addDays(from, 2) }]),
    file(editor, from, way) {
      const dates = from === 'cancelled' ? [] : [0, 1, 2].map((at) => addDays(from, at));
      const [sheet, mark] = way === 1 ? ['Roster', 'Vac'] : ['2027-01', 'abs.'];
      if (way > 0) {
        for (const at of [0, 1, 2]) editor.day(sheet, NAMES[2], day(at)).value = null;
        for (const date of dates) editor.day(sheet, NAMES[2], date).value = mark;
      } else if (from === 'cancelled') editor.clearRow('Absences', 1);
      else
        [editor.field('Absences', 1, 'From').value, editor.field('Absences', 1, 'Until').value] = [dates[0], dates[2]];
    },
  },
];

test('of random edits on any sheet and in the app, exactly those of the file arrive, and where both differ it asks', async () => {
  const edit = (slot) =>
    fc.option(
      fc.constantFrom(...slot.values).map((value) => ({ value })),
      { freq: 2 },
    );
  const draws = fc.tuple(...SLOTS.map((slot) => fc.record({ file: edit(slot), app: edit(slot), way: between(0, 2) })));
  await fc.assert(
    fc.asyncProperty(draws, fc.nat(), async (edits, pick) => {
      const app = inApp((state) => edits.forEach((one, i) => one.app && SLOTS[i].app(state, one.app.value)));
      const { changes, taking, all, warnings } = await compared(
        (editor) => edits.forEach((one, i) => one.file && SLOTS[i].file(editor, one.file.value, one.way)),
        app,
      );
      const factsOf = (state) => SLOTS.map(({ get }) => get(state));
      const arriving = edits.filter((one) => one.file && one.file.value !== one.app?.value);
      const expected = (wins) =>
        factsOf(app).map((own, i) => (edits[i].file && wins(edits[i]) ? edits[i].file.value : own));
      expect([changes.length, changes.filter(({ question }) => question).length, warnings]).toEqual([
        arriving.length,
        arriving.filter((one) => one.app && !(one.app.value === 'cancelled' && one.file.value === 'cancelled')).length,
        [],
      ]);
      expect(factsOf(all)).toEqual(expected(() => true));
      expect(factsOf(taking(({ question }) => !question))).toEqual(expected((one) => !one.app));
      expect(taking(() => false)).toEqual(app);
      const single = factsOf(taking((change) => change === changes[pick % changes.length]));
      expect(single.filter((fact, i) => fact !== factsOf(app)[i])).toHaveLength(Math.min(1, changes.length));
    }),
    { numRuns: 40 },
  );
}, 60_000);

test('any plan’s workbook changes nothing if it is not edited, and taking all of another plan gives that plan', async () => {
  await fc.assert(
    fc.asyncProperty(plans(), plans(), async (one, other) => {
      const [own, file] = [{ plan: parsePlan(one) }, { plan: parsePlan(other) }];
      const { archive, base: state } = await opened(await exported(own));
      expect(changesFrom(archive, file, { base: state })).toEqual([]);
      const taken = withChanges(own, changesFrom(file, own), () => true);
      expect(changesFrom(file, taken).filter(({ key }) => !key.startsWith('order'))).toEqual([]);
    }),
    { numRuns: 15 },
  );
}, 60_000);

const moveOnRoster = (editor) => {
  for (const at of [0, 1, 2]) editor.day('Roster', NAMES[2], day(at)).value = null;
  for (const at of [7, 8, 9]) editor.day('Roster', NAMES[2], day(at)).value = 'Vac';
};

test.each([
  ['this release', []],
  ['an earlier release', ['Watchbill']],
])('in a workbook of %s, a vacation that is typed a week later moves and stays approved', async (_, lacking) => {
  const { lines, all } = await compared((editor) => (moveOnRoster(editor), editor.drop(...lacking)));
  expect([lines, all.plan.absences]).toEqual([
    ['changed Vacation: 4 – 6 Jan 2027 → 11 – 13 Jan 2027'],
    [{ ...VACATION, from: day(7), to: day(9) }],
  ]);
});

test('a row that is deleted stays deleted without the months, and a sheet or a day that is deleted says nothing', async () => {
  const deleted = await compared((editor) => (editor.clearRow('Absences', 1), editor.drop('2027-01')));
  expect(deleted.lines).toEqual(['removed Vacation']);
  const cut = await compared((editor) => {
    editor.drop('Absences', 'Rules', '2027-01');
    const sheet = editor.book.getWorksheet('Roster');
    for (let row = 4; row <= 12; row++) sheet.getCell(row, 15).value = null;
  }, base);
  expect(cut.lines).toEqual([]);
});

test('where an earlier release’s workbook cannot tell which sheet was edited, it says so', async () => {
  const { warnings } = await compared((editor) => (moveOnRoster(editor), editor.drop('Watchbill', '2027-01')));
  expect(warnings).toEqual([expect.stringMatching(/disagree on 6 days, first about Jun Pike/)]);
});

const sick = inApp((state) => state.plan.absences.push({ employee: 'E1', kind: 'sick', from: day(3), to: day(4) }));

test('sickness since the export stays, and a duty on its days is a question, as is losing it to an older workbook', async () => {
  const typed = (editor) => (editor.day('Roster', NAMES[0], day(3)).value = 'N');
  const { lines, all } = await compared(typed, sick);
  expect([lines, all.plan.absences]).toEqual([['added Duty: day off → N ?'], sick.plan.absences]);
  expect((await compared((editor) => editor.drop('Watchbill'), sick)).lines).toEqual(['removed Sick ?']);
});

test('a name under the last row is one newcomer, whose duties go only with them', async () => {
  const typed = (editor) => {
    const sheet = editor.book.getWorksheet('Roster');
    [sheet.getCell('A9').value, sheet.getCell('B9').value] = ['Fern Oster', 'N'];
  };
  const { file, lines, taking, all } = await compared(typed);
  expect([file.newcomers.length, lines]).toEqual([
    1,
    ['added New person at 100%, licenses: T', 'added Duty: day off → N'],
  ]);
  expect(rowsOf(all.draft.roster).at(-1)).toBe('N-------------');
  expect(taking(({ dates }) => !!dates)).toEqual(base);
  expect(await faultsFrom(async () => readArchive(await editedBytes(bytes, typed)))).toEqual([
    expect.stringContaining('A9'),
  ]);
});

test('someone whom one side has removed goes with all of theirs, unless the other side has worked on them', async () => {
  const left = inApp((state) => removeEmployee(state.plan, 'E2'));
  const busier = inApp((state) => (state.draft.roster.E2[9] = 'N'));
  const deleting = (editor) => editor.clearRow('Team', 2);
  expect((await compared(() => undefined, left)).lines).toEqual([]);
  expect((await compared(deleting)).lines).toEqual(['removed The person, with all their duties and absences']);
  expect((await compared(deleting, busier)).changes.map(({ question }) => !!question)).toEqual([true]);
  const back = await compared((editor) => (editor.day('Roster', NAMES[1], day(9)).value = 'N'), left);
  expect([back.lines[0], gridOfDraft(plan, back.all.draft)]).toEqual([
    'added New person at 100%, licenses: T ?',
    gridOfDraft(plan, busier.draft),
  ]);
});

test.each(['ods', 'biff8'])('saved as %s, a workbook still knows what it was exported from', async (bookType) => {
  const file = await opened(xlsx.write(xlsx.read(bytes, { cellNF: true }), { type: 'buffer', bookType }));
  expect([file.base.plan, changesFrom(file.archive, sick, { base: file.base })]).toEqual([plan, []]);
});

test('a workbook is of a plan that has its days and its people', () => {
  const strangers = plan.employees.map((person) => ({ ...person, name: `${person.name} II` }));
  const others = [sick.plan, { ...plan, start: day(14), end: day(27) }, { ...plan, employees: strangers }];
  expect(others.map((other) => isOfPlan(plan, other))).toEqual([true, false, false]);
});

test('a percentage that the app has changed from a date on meets the file’s', async () => {
  const typed = (editor) => (editor.field('Team', 1, 'Percentage').value = 0.6);
  const from = (fte) => inApp((state) => (state.plan.employees[0].fteChanges = [{ from: day(7), fte }]));
  const [same, other] = [await compared(typed, from(0.6)), await compared(typed, from(0.8))];
  expect([same.lines, other.lines]).toEqual([[], ['changed Percentage changed from 80% to 60% ?']]);
  expect(other.all.plan.employees[0]).toEqual({ ...plan.employees[0], fte: 0.6 });
});

test('a duty that follows from an absence goes only with it', async () => {
  const { lines, taking } = await compared((editor) => {
    editor.day('Roster', NAMES[0], day(0)).value = 'Vac';
    editor.day('Roster', NAMES[2], day(2)).value = 'N';
  });
  expect(lines.filter((line) => line.includes('Duty'))).toEqual([
    'removed Duty: F → Vacation',
    'added Duty: Vacation → N',
  ]);
  expect(taking(({ key }) => !key.startsWith('absences'))).toEqual(base);
});
