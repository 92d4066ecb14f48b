import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { readArchive } from '../../../main/exchange/plan-file.ts';
import { joinPlans } from '../../../shared/editing/chain/join.ts';
import { planNextYear } from '../../../shared/editing/next-year.ts';
import { Ways } from '../../../shared/editing/ways.ts';
import { accountsOf, gridOfWork } from '../../../shared/editing/work.ts';
import { inHours } from '../../../shared/report/hours/accounts.ts';
import { departuresIn } from '../../../shared/report/verdict/exceptions.ts';
import { isGreen, verdictOf } from '../../../shared/report/verdict/verdict.ts';
import { compile } from '../../../shared/rules/compile.ts';
import { cutAt, storeChain } from '../../support/chains.js';
import { scratchFolder } from '../../support/folders.js';
import { openHandlers } from '../../support/handlers.js';
import { atNewYear, january } from '../../support/new-year.js';
import { faultsFrom, rowsOf, shift } from '../../support/plans.js';
import { solved } from '../../support/solver.js';

const LAST_MORNING = '2027-12-31T08:00:00Z';
const verdict = (work) => verdictOf(compile(work.plan), gridOfWork(work));
const opening = ({ plan }, row = 0) => plan.employees[row].carried?.hours;
const closing = (work, row = 0) => inHours(accountsOf(work).balanceAt(row));
const both = (app) => Promise.all([1, 2].map(app.work));
const overtime = {
  kind: 'adjustment.add',
  adjustment: { employee: 'I', date: '2027-12-28', kind: 'times', hours: '06:00-19:00' },
};
const cells = (...all) => ({
  kind: 'duties.set',
  cells: all.map(([employee, date, ...shifts]) => ({ employee, date, shifts })),
});

test('sick from 31 December to 2 January: one command mends both plans, and one undo from either takes it back', async () => {
  const app = await atNewYear(LAST_MORNING);
  const before = await both(app);
  const whole = joinPlans(before);
  const sick = { kind: 'absence', employee: 'I', reason: 'sick', from: '2027-12-31', to: '2028-01-02' };
  const ways = new Ways(compile(whole.plan), gridOfWork(whole), [sick], { firstOpen: '2027-12-31' });
  await app.run(1, JSON.parse(JSON.stringify(ways.orderOf(ways.smallWays().lawful))));
  const after = await both(app);
  expect(after.map(({ draft }) => rowsOf(draft.roster)[0])).toEqual(['--DDNN-', '-----DD']);
  expect(after.map((work) => isGreen(verdict(work)))).toEqual([true, true]);
  expect(isGreen(verdict(joinPlans(after)))).toBe(true);
  await app.run(2, { kind: 'undo' });
  expect(await both(app)).toEqual(before);
});

test('a change that lies wholly in the next plan is a version of that one alone', async () => {
  const app = await atNewYear('2028-01-02T08:00:00Z');
  await app.run(1, overtime);
  const events = [{ kind: 'absence', employee: 'J', reason: 'sick', from: '2028-01-03', to: '2028-01-03' }];
  const changes = [{ employee: 'J', date: '2028-01-03', from: 'D', to: null }];
  await app.run(1, { kind: 'change.accept', events, changes });
  const kindsOf = async (planId) => (await app.call('versions.list', { planId })).map(({ kind }) => kind);
  expect(await Promise.all([1, 2].map(kindsOf))).toEqual([['published'], ['change', 'published']]);
});

test('a holiday after the last plan costs no leave in the first', async () => {
  const absences = [{ employee: 'I', kind: 'vacation', from: '2028-01-10', to: '2028-01-11' }];
  const parts = cutAt(january({ absences, holidays: ['2028-01-11'] }), ['2028-01-04']);
  const app = openHandlers(LAST_MORNING);
  const taken = async (id) => accountsOf((await app.call('plans.open', { id })).work).leave(0)[0].taken;
  expect(await Promise.all((await storeChain(app.call, parts)).map(taken))).toEqual([480, 480]);
});

test('a holiday on the first day says what it does to the last night of the plan before', async () => {
  const supplements = [{ id: 'holiday', hours: '00:00-24:00', days: ['holiday'], timeShare: 0.5 }];
  const app = await atNewYear('2028-01-03T08:00:00Z', { first: { supplements }, second: { supplements } });
  const { effects } = await app.preview(2, { kind: 'holidays.add', dates: ['2028-01-01'] });
  expect(effects).toContainEqual(expect.objectContaining({ name: 'Ida', from: '2027-12-31' }));
});

test('a pair of shifts that one plan permits is barred on the other’s days of a repair', async () => {
  const shifts = [shift('D', '06:00-18:00', 1, { alongside: ['N'] }), shift('N', '18:00-06:00')];
  const whole = joinPlans(await both(await atNewYear(LAST_MORNING, { first: { shifts } })));
  const barred = compile(whole.plan).constraints.filter(
    ({ form, source }) => form === 'cell' && source.kind === 'overlap',
  );
  expect([...new Set(barred.map(({ from }) => from))]).toEqual([7, 8, 9, 10, 11, 12, 13]);
});

test('the page shows each year with its own codes', async () => {
  const shifts = [shift('D', '06:00-18:00', 1, { code: 'Day' }), shift('N', '18:00-06:00')];
  const [app, folder] = [await atNewYear(LAST_MORNING, { second: { shifts } }), scratchFolder()];
  await app.call('files.handOut', { planId: 1, folder });
  const page = readFileSync(join(folder, 'Desk.html'), 'utf8');
  for (const part of ['<small>27</small>D<', '<small>6</small>Day<', '>D, Day</b>']) expect(page).toContain(part);
});

test('making the next plan is no change to the past', async () => {
  const app = await atNewYear(LAST_MORNING);
  expect((await app.call('journal.list', { planId: 1 })).filter(({ changesPast }) => changesPast)).toEqual([]);
});

test('the same sick call twice leaves both plans as they are', async () => {
  const app = await atNewYear(LAST_MORNING);
  const events = [{ kind: 'absence', employee: 'L', reason: 'sick', from: '2027-12-31', to: '2028-01-02' }];
  await app.run(1, { kind: 'change.accept', events, changes: [] });
  const once = await both(app);
  await app.run(1, { kind: 'change.accept', events, changes: [] });
  await app.restart();
  expect(await both(app)).toEqual(once);
});

test('24 hours across the edge are a breach in both plans, and in neither while they are apart', async () => {
  for (const isApart of [false, true]) {
    const app = await atNewYear(LAST_MORNING, { isApart });
    await app.run(1, cells(['I', '2027-12-31'], ['K', '2027-12-31', 'N']));
    expect((await both(app)).map((work) => isGreen(verdict(work)))).toEqual([isApart, isApart]);
  }
});

test('an exception for a breach across the edge does for both plans, and outlasts a sick call across it', async () => {
  const app = await atNewYear(LAST_MORNING);
  await app.run(1, cells(['I', '2027-12-31'], ['K', '2027-12-31', 'N']));
  const { problem, musts } = verdict(await app.work(1));
  const entries = departuresIn(problem.context, musts).map(({ entry }) => entry);
  await app.run(1, { kind: 'exception.record', entries, reason: 'Storm' });
  const events = [{ kind: 'absence', employee: 'L', reason: 'sick', from: '2027-12-31', to: '2028-01-02' }];
  await app.run(1, { kind: 'change.accept', events, changes: [] });
  expect((await both(app)).map(verdict).map(({ musts, exceptions }) => [musts.length, exceptions.length])).toEqual([
    [0, 1],
    [0, 1],
  ]);
});

test('a call-out on the first morning needs the on-call of the evening before', async () => {
  const shifts = [shift('D', '06:00-18:00'), shift('N', '18:00-06:00', 1, { creditedHours: 0 })];
  const adjustments = ['I', 'L'].map((employee) => ({
    employee,
    date: '2028-01-01',
    kind: 'callOut',
    hours: '01:00-03:00',
  }));
  const app = await atNewYear(LAST_MORNING, { first: { shifts }, second: { shifts, adjustments } });
  const strays = verdict(await app.work(2)).musts.filter(({ constraint }) => constraint.source.kind === 'adjustment');
  expect(strays.map(({ employees }) => employees)).toEqual([[3]]);
});

test('overtime in December reaches the next plan, also after a restart', async () => {
  const app = await atNewYear(LAST_MORNING);
  const before = opening(await app.work(2));
  await app.run(1, overtime);
  await app.restart();
  const [first, second] = await both(app);
  expect([opening(second), opening(second)]).toEqual([before + 1, closing(first)]);
});

test('a newcomer, a new name and a new percentage reach the plan that follows', async () => {
  const app = await atNewYear(LAST_MORNING);
  await app.run(1, { kind: 'people.add', people: [{ name: 'Max', fte: 0.5 }] });
  await app.run(1, { kind: 'person.update', employee: 'J', fields: { name: 'Jonas' } });
  await app.run(1, { kind: 'person.setPercentage', employee: 'K', fte: 0.8, from: '2028-01-03' });
  const { employees } = (await app.work(2)).plan;
  expect(employees.map(({ name }) => name)).toEqual(['Ida', 'Jonas', 'Kim', 'Lea', 'Max']);
  expect(employees[2]).toMatchObject({ fte: 1, fteChanges: [{ from: '2028-01-03', fte: 0.8 }] });
});

test('new terms that are entered in a plan that is over begin tomorrow', async () => {
  const app = await atNewYear('2028-01-04T08:00:00Z');
  const order = { kind: 'person.setPercentage', employee: 'K', fte: 0.5 };
  expect((await app.preview(1, order)).confirmation).toBeUndefined();
  await app.run(1, order);
  expect((await app.work(2)).plan.employees[2].fteChanges).toEqual([{ from: '2028-01-05', fte: 0.5 }]);
});

test.each([false, true])(
  'linking shows where the copied figures differ, and keeps them if asked (%s)',
  async (keepsFigures) => {
    const employees = january().plan.employees.map((person) => ({ ...person, carried: { hours: 20 } }));
    const app = await atNewYear(LAST_MORNING, { isApart: true, second: { employees } });
    const [first, alone] = await both(app);
    const order = { kind: 'plan.follow', previous: 1, keepsFigures };
    const { differences } = (await app.preview(2, order)).linking;
    // Ida and Jon have worked 60 hours and owed 40, as was copied.
    expect(differences.map(({ name, hours }) => [name, ...hours])).toEqual([
      ['Kim', 20, -16],
      ['Lea', 20, -16],
    ]);
    await app.run(2, order);
    const linked = await app.work(2);
    expect(opening(linked, 2)).toBe(closing(first, 2));
    expect(closing(linked, 2)).toBe(closing(alone, 2) - (keepsFigures ? 0 : 36));
    await app.run(2, { kind: 'undo' });
    expect(await both(app)).toEqual([first, alone]);
  },
);

test('plans with a day between them cannot be linked', async () => {
  const app = await atNewYear(LAST_MORNING, { isApart: true, isDraft: true, first: { end: '2027-12-30' } });
  expect(await faultsFrom(() => app.run(2, { kind: 'plan.follow', previous: 1 }))).toEqual([
    expect.stringMatching(/30 Dec.*1 Jan/),
  ]);
});

test('months close in order, and what is found later is booked in the plan that is open', async () => {
  const app = await atNewYear('2028-01-04T08:00:00Z');
  await app.run(1, { kind: 'month.close', last: '2027-12-31' });
  const before = await both(app);
  await app.run(1, overtime);
  const [first, second] = await both(app);
  expect([closing(first), closing(second)]).toEqual([closing(before[0]), closing(before[1]) + 1]);
  app.setClock('2028-01-09T08:00:00Z');
  await app.run(2, { kind: 'month.close', last: '2028-01-07' });
  expect(await faultsFrom(() => app.run(1, { kind: 'month.reopen', last: '2027-12-31' }))).toEqual([
    expect.stringContaining('Desk 2028'),
  ]);
});

test('a saved file holds all that its plan has read, and so does a plan whose neighbour is deleted', async () => {
  const app = await atNewYear(LAST_MORNING);
  await app.run(2, cells(['K', '2028-01-01'], ['I', '2028-01-01', 'D']));
  const linked = await app.work(2);
  const file = await readArchive(await app.exported('plan', { planId: 2 }));
  await app.call('plans.delete', { id: 1 });
  const figures = (work) => [work.plan.linked, closing(work), verdict(work).musts.length];
  for (const alone of [{ ...file, shelf: {} }, await app.work(2)])
    expect(figures(alone)).toEqual([undefined, closing(linked), 1]);
});

test('one page and one calendar hold both years, as far as they are released', async () => {
  const app = await atNewYear(LAST_MORNING, { isDraft: true });
  await app.run(1, { kind: 'roster.publish', note: '' });
  const folder = scratchFolder();
  const handOut = async (planId) => {
    await app.call('files.handOut', { planId, folder });
    const read = (name) => readFileSync(join(folder, name), 'utf8');
    const starts = [...read('Desk Calendars/Ida.ics').matchAll(/DTSTART:(\d{8})/g)].map(([, date]) => date.slice(4));
    return [
      starts.join(' '),
      read('Desk.html')
        .match(/data-date=[\d-]+/g)
        .sort()
        .at(-1)
        .slice(-5),
    ];
  };
  expect(await handOut(1)).toEqual(['1227 1228 1229 1230 1231', '12-31']);
  await app.run(2, { kind: 'roster.publish', note: '', until: '2028-01-03' });
  expect(await handOut(2)).toEqual(['1227 1228 1229 1230 1231 0101 0102', '01-03']);
  await app.run(2, { kind: 'roster.publish', note: '' });
  expect(await handOut(1)).toEqual(['1227 1228 1229 1230 1231 0101 0102 0106 0107', '01-07']);
  expect(readdirSync(folder).sort()).toEqual(['Desk Calendars', 'Desk.html']);
  expect(readFileSync(join(folder, 'Desk.html'), 'utf8')).toContain('Published 31 Dec 2027, 09:00');
});

test('a gap beyond the released days is the draft’s, and days that have begun cannot be held back', async () => {
  const app = await atNewYear('2028-01-03T08:00:00Z');
  await app.run(2, cells(['I', '2028-01-07']));
  expect(await faultsFrom(() => app.run(2, { kind: 'roster.publish', note: '', until: '2028-01-02' }))).toHaveLength(1);
  await app.run(2, { kind: 'roster.publish', note: '', until: '2028-01-05' });
  const { open, draft } = verdict(await app.work(2));
  expect([open.length, draft.length]).toEqual([0, 1]);
});

test('a season that is named later remembers who worked it, across a plan in between', async () => {
  const app = await atNewYear(LAST_MORNING);
  for (const [follows, end] of [
    [2, '2028-06-30'],
    [3, '2028-12-31'],
  ]) {
    const plan = planNextYear((await app.work(follows)).plan, undefined, {
      name: end,
      end,
      holidays: [],
      takesTurns: false,
    });
    await app.call('plans.create', { plan, follows });
  }
  await app.run(4, { kind: 'season.add', season: { name: 'Christmas', from: '2028-12-25', to: '2028-12-26' } });
  const { plan } = await app.work(4);
  expect(plan.employees.map(({ carried }) => carried.seasons.map(({ year, worked }) => [year, worked]).join())).toEqual(
    ['2027,0', '2027,2', '2027,2', '2027,0'],
  );
  const { roster } = await solved({ ...plan, start: '2028-12-23' });
  expect(rowsOf(roster).map((row) => row.slice(2, 4) === '--')).toEqual([false, true, true, false]);
});
