import { expect, test } from 'vitest';
import { entryKey } from '../../shared/plan/format/digest.ts';
import { draftFor } from '../../shared/storage/versions.ts';
import { gridOf, people, planOf, rowsOf, shift } from '../support/plans.js';
import { openStores } from '../support/window.js';

const plan = planOf({ days: 4, shifts: [shift('D', '08:00-16:00')], employees: people(2) });
const [OF_RUN, OF_USER] = [
  ['DDD-', '---D'],
  ['-DDD', 'D---'],
];

async function running() {
  const stores = await openStores(plan);
  await stores.runs.start();
  stores.found(OF_RUN);
  const { plans, runs, notices, ask } = stores;
  return {
    ...stores,
    importRoster: () =>
      plans.run({
        kind: 'file.import',
        file: 'rota.csv',
        basis: entryKey(plan),
        plan,
        draft: draftFor(plan, gridOf(plan, OF_USER)),
        keepsPast: true,
      }),
    async expectDraft(rows, kinds) {
      await expect.poll(() => runs.running).toBe(false);
      await plans.saved();
      const [{ draft }, versions] = [await ask('drafts.get', { planId: 1 }), await ask('versions.list', { planId: 1 })];
      expect([rowsOf(plans.draft.roster), rowsOf(draft.roster)]).toEqual([rows, rows]);
      expect([plans.saveState, notices.list.filter(({ error }) => error), versions.map(({ kind }) => kind)]).toEqual([
        'saved',
        [],
        kinds,
      ]);
    },
  };
}

test('a run that ends becomes the draft, as a step that can be undone', async () => {
  const { runs, plans, expectDraft } = await running();
  await runs.stop();
  await expectDraft(OF_RUN, ['run']);
  await plans.undo();
  expect(plans.draft).toBeNull();
});

test('an import during a run stands, and the run is stopped and kept as a version', async () => {
  const { importRoster, expectDraft } = await running();
  importRoster();
  await expectDraft(OF_USER, ['imported', 'run']);
});

test('an import stands when the run has ended and the window has not yet heard', async () => {
  const { hold, runs, plans, importRoster, expectDraft } = await running();
  const release = hold('events');
  await runs.stop();
  importRoster();
  await plans.saved();
  release();
  await expectDraft(OF_USER, ['imported', 'run']);
});

test('an import stands while the window is fetching the run’s roster', async () => {
  const { hold, runs, calls, importRoster, expectDraft } = await running();
  const release = hold('plans.open');
  await runs.stop();
  await expect.poll(() => calls.at(-1)).toBe('plans.open');
  importRoster();
  release();
  await expectDraft(OF_USER, ['imported', 'run']);
});

test('an edit of the plan that is saved just after a run ends does not hide the run’s roster', async () => {
  const { hold, runs, plans, expectDraft } = await running();
  const release = hold('events');
  await runs.stop();
  plans.run({ kind: 'plan.update', fields: { name: 'New name' } });
  await plans.saved();
  release();
  await expectDraft(OF_RUN, ['run']);
  expect(plans.plan.name).toBe('New name');
});

test('another window’s draft is never overwritten, run or no run', async () => {
  const { runs, plans, ask, notices, hold, importRoster } = await running();
  hold('events');
  await runs.stop();
  const theirs = draftFor(plan, gridOf(plan, ['DD--', '--DD']));
  await ask('plans.save', { id: 1, revision: 1, draft: { revision: 1, draft: theirs } });
  importRoster();
  await plans.saved();
  expect([plans.draft, notices.list[0].lines[0]]).toEqual([theirs, expect.stringContaining('another window')]);
});

test('a rename compiles and scores nothing again, even where an own rule names the person', async () => {
  const { plans, roster } = await openStores({ ...plan, rules: [{ kind: 'own', text: 'no D on Mondays for E1' }] });
  const [{ constraints }, scored] = [plans.problem, roster.score.breaches[0]];
  plans.run({ kind: 'person.update', employee: 'E1', fields: { name: 'Ada' } });
  expect(plans.problem.context.plan.rules[0].text).toBe('no D on Mondays for Ada');
  expect(plans.problem.constraints).toBe(constraints);
  expect(scored).toBeDefined();
  expect(roster.score.breaches[0]).toBe(scored);
  plans.run({ kind: 'rule.update', entry: entryKey(plans.plan.rules[0]), fields: { text: 'no D on Fridays for Ada' } });
  expect(plans.problem.constraints).not.toBe(constraints);
  await plans.saved();
});

const typed = (employee, date, ...shifts) => ({ kind: 'duties.set', cells: [{ employee, date, shifts }] });

test('a command shows before it is stored, and its receipt causes no reading', async () => {
  const { plans, hold, calls } = await openStores(plan);
  const release = hold('commands.run');
  plans.run(typed('E1', plan.start, 'D'));
  plans.run({ kind: 'people.add', people: [{ name: 'Cy', fte: 1 }] });
  const shown = plans.work;
  expect([rowsOf(plans.draft.roster), plans.plan.employees.length, plans.saveState]).toEqual([
    ['D---', '----'],
    3,
    'saving',
  ]);
  release();
  await expect.poll(() => plans.saveState).toBe('saved');
  await plans.saved();
  expect(plans.work).toBe(shown);
  expect(calls).toEqual(['plans.open', 'commands.run', 'commands.run']);
});

test('commands of two windows both stand, and each window sees the other’s', async () => {
  const { plans, ask, hold } = await openStores(plan);
  const release = hold('events');
  await ask('commands.run', { planId: 1, command: { id: 'theirs', ...typed('E2', plan.end, 'D') } });
  plans.run(typed('E1', plan.start, 'D'));
  await plans.saved();
  expect(rowsOf(plans.draft.roster)).toEqual(['D---', '---D']);
  release();
  await ask('commands.run', { planId: 1, command: { id: 'more', ...typed('E2', plan.start, 'D') } });
  await expect.poll(() => rowsOf(plans.draft.roster)).toEqual(['D---', 'D--D']);
});

test('a command that the main process refuses is taken off the screen, and the next one stays', async () => {
  const { plans, ask, hold, notices } = await openStores(plan);
  hold('events');
  await ask('commands.run', { planId: 1, command: { id: 'theirs', kind: 'person.remove', employee: 'E2' } });
  plans.run(typed('E2', plan.start, 'D'));
  plans.run(typed('E1', plan.end, 'D'));
  await plans.saved();
  expect([rowsOf(plans.draft.roster), plans.saveState]).toEqual([['---D'], 'saved']);
  expect(notices.list[0].lines[0]).toContain('changed or removed meanwhile');
});

test('a duty that is typed while an undo is on its way comes after it', async () => {
  const { plans } = await openStores(plan);
  plans.run(typed('E1', plan.start, 'D'));
  plans.run(typed('E1', plan.end, 'D'));
  void plans.undo();
  plans.run(typed('E2', plan.start, 'D'));
  await plans.saved();
  expect(rowsOf(plans.draft.roster)).toEqual(['D---', 'D---']);
});
