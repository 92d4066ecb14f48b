import { userInfo } from 'node:os';
import { expect, test } from 'vitest';
import { describeDifferences } from '../../../shared/editing/plan-differences.ts';
import { say } from '../../../shared/messages/translate.ts';
import { PlanContext } from '../../../shared/plan/context.ts';
import { patternGrid } from '../../../shared/plan/duties/patterns.ts';
import { toLines } from '../../../shared/plan/duties/roster.ts';
import { entryKey } from '../../../shared/plan/format/digest.ts';
import { gridOfDraft } from '../../../shared/storage/versions.ts';
import { openHandlers } from '../../support/handlers.js';
import { faultsFrom, shiftsIn } from '../../support/plans.js';
import { inMay, spring } from '../../support/spring.js';

const duty = (employee, date, ...shifts) => ({ kind: 'duties.set', cells: [{ employee, date, shifts }] });
const dates = (start, end = '2028-05-31') => ({ kind: 'plan.setDates', start, end, holidays: [] });
const sickCall = (date) => ({
  kind: 'change.accept',
  events: [{ kind: 'absence', employee: 'I', reason: 'sick', from: date, to: date }],
  changes: [
    { employee: 'I', date, from: 'D', to: null },
    { employee: 'K', date, from: null, to: 'D' },
  ],
});

test('the journal says who did what and when, and undo says what it undid, also after a restart', async () => {
  const app = await inMay();
  const before = await app.work();
  await app.run({ kind: 'person.setPercentage', employee: 'I', fte: 0.8 });
  await app.run(duty('J', '2028-05-12', 'D'));
  const after = await app.work();
  await app.restart();
  const notices = [await app.run({ kind: 'undo' }), await app.run({ kind: 'undo' })].map(({ notice }) => say(notice));
  expect(notices).toEqual([
    'Undone: Duty of Jon on Fri 12 May 2028 changed from N to D.',
    'Undone: Percentage of Ida changed from 100% to 80%, from Thu 11 May 2028.',
  ]);
  expect(await app.work()).toEqual(before);
  await app.restart();
  await app.run({ kind: 'redo' });
  await app.run({ kind: 'redo' });
  expect(await app.work()).toEqual(after);
  const entries = await app.call('journal.list', { planId: 1 });
  expect(
    entries
      .map(({ kind }) => kind)
      .reverse()
      .join(' '),
  ).toBe('plan.create roster.publish person.setPercentage duties.set undo undo redo redo');
  expect(entries[0]).toMatchObject({ user: userInfo().username, at: expect.stringMatching(/^2028-05-10T13:00/) });
});

test('a change to worked days is stored only with the word for just that effect', async () => {
  const app = await inMay();
  const order = { kind: 'person.setPercentage', employee: 'I', fte: 0.5, from: '2028-05-01' };
  const { effects, confirmation } = await app.preview(order);
  expect(effects).toEqual([
    { name: 'Ida', from: '2028-05-01', to: '2028-05-09', days: 7, balance: [0, 28], leave: [0, 0] },
  ]);
  expect((await app.run(order)).status).toBe('unconfirmed');
  app.setClock('2028-05-11T13:00Z');
  expect((await app.run({ ...order, confirmed: confirmation })).status).toBe('unconfirmed');
  expect((await app.insist(order)).status).toBe('done');
  expect((await app.call('journal.list', { planId: 1 }))[0].changesPast).toBe(true);
});

test('undoing a step whose days have since been worked asks first', async () => {
  const app = await inMay();
  await app.run(sickCall('2028-05-11'));
  app.setClock('2028-05-11T05:00Z');
  expect((await app.preview({ kind: 'undo' })).effects).toEqual([]);
  app.setClock('2028-05-11T07:00Z');
  expect((await app.run({ kind: 'undo' })).status).toBe('unconfirmed');
  await app.run(duty('J', '2028-05-02'));
  expect((await app.run({ kind: 'undo' })).status).toBe('done');
});

test('undoing what was done to a draft’s past asks first once the draft is published', async () => {
  const app = openHandlers('2028-05-10T13:00Z');
  await app.call('plans.create', spring());
  await app.run(duty('J', '2028-05-02'));
  expect((await app.preview({ kind: 'undo' })).effects).toEqual([]);
  await app.run({ kind: 'roster.publish', note: '' });
  expect((await app.preview({ kind: 'undo' })).effects).toMatchObject([{ name: 'Jon', from: '2028-05-02', days: 1 }]);
});

test('a course that is cut gains no work on the weekend that it rested on', async () => {
  const app = await inMay();
  const kim = { employees: ['K'] };
  const courses = async (order) =>
    (await app.preview(order)).work.plan.absences
      .filter(({ kind }) => kind === 'training')
      .map(({ from, to, weekdays = [] }) => [from.slice(8), to.slice(8), ...weekdays].join(' '));
  await app.run({ kind: 'absence.paint', reason: 'training', ...kim, from: '2028-05-11', to: '2028-05-17' });
  const erase = (from, to, weekdays) => ({ kind: 'entries.erase', ...kim, from, to, weekdays });
  expect(await courses(erase('2028-05-11', '2028-05-12'))).toEqual(['15 17']);
  expect(await courses(erase('2028-05-11', '2028-05-17', [2]))).toEqual(['11 17 1 3 4 5']);
  app.setClock('2028-05-14T13:00Z');
  const [{ id: version }] = await app.call('versions.list', { planId: 1 });
  for (const order of [erase('2028-05-15', '2028-05-17'), { kind: 'version.restore', version, withPlan: true }]) {
    expect(await courses(order)).toEqual(['11 12']);
    expect((await app.preview(order)).changesPast).toBe(false);
  }
});

test('painting leave for one person leaves another’s sickness as it is', async () => {
  const app = await inMay();
  await app.run(sickCall('2028-05-12'));
  const entry = entryKey((await app.work()).plan.absences.at(-1));
  await app.run({ kind: 'absence.update', entry, fields: { creditedHours: null } });
  const { absences } = (await app.work()).plan;
  await app.run({ kind: 'absence.paint', reason: 'vacation', employees: ['J'], from: '2028-05-23', to: '2028-05-24' });
  expect((await app.work()).plan.absences.slice(0, -1)).toEqual(absences);
});

test('a restore names what it takes from the plan, and without the plan gives no duty to someone who has left', async () => {
  const app = await inMay();
  const [{ id: version }] = await app.call('versions.list', { planId: 1 });
  await app.run({ kind: 'people.add', people: [{ name: 'Lea', fte: 1 }] });
  await app.run({ kind: 'person.setPercentage', employee: 'I', fte: 0.6, from: '2028-05-22' });
  await app.run({ kind: 'person.end', employee: 'J', last: '2028-05-19' });
  await app.run({ kind: 'supplement.setTerms', supplement: 'night', fields: { timeShare: 0.2 } });
  await app.run({ kind: 'absence.paint', reason: 'vacation', employees: ['K'], from: '2028-05-23', to: '2028-05-24' });
  const { plan, draft } = await app.work();
  const restored = async (withPlan) => (await app.preview({ kind: 'version.restore', version, withPlan })).work;
  expect(describeDifferences(plan, (await restored(true)).plan).map(say)).toEqual([
    'Last day of Jon cleared',
    'Removed “Lea”.',
    'Share credited as time of night changed from 20% to 10%',
    'Percentage of Ida changed from 60% to 100%, from Mon 22 May 2028',
    'Absences: 1 removed, 0 added',
  ]);
  expect((await restored(false)).draft.roster).toEqual(draft.roster);
});

test('a new shift does not get the duties of a removed one that had its id', async () => {
  const app = openHandlers('2028-02-20T10:00Z');
  const { plan, draft } = spring();
  plan.shifts[1].id = 'O';
  draft.roster.J = draft.roster.J.map((shift) => shift && 'O');
  await app.call('plans.create', { plan, draft });
  await app.run({ kind: 'shift.remove', shift: 'O' });
  await app.run({ kind: 'officeDay.add' });
  const work = await app.work();
  expect([work.plan.shifts[1].id, work.draft.roster.I, work.draft.roster.J.filter(Boolean)]).toEqual([
    'O',
    draft.roster.I,
    [],
  ]);
});

test('an import keeps what was carried in by someone who has worked, even if their first day is still to come', async () => {
  const app = await inMay();
  await app.insist({ kind: 'person.update', employee: 'I', fields: { joins: '2028-05-22', carried: { hours: 4 } } });
  const order = { kind: 'file.import', file: 'plan.xlsx', plan: spring().plan, keepsPast: true };
  const { effects, work } = await app.preview({ ...order, basis: entryKey((await app.work()).plan) });
  expect([effects, work.plan.employees[0].carried.hours]).toEqual([[], 4]);
});

test('another time zone changes a past course, and so asks first', async () => {
  const app = await inMay({ absences: [{ employee: 'K', kind: 'training', from: '2028-05-02', to: '2028-05-02' }] });
  const { effects } = await app.preview({ kind: 'plan.update', fields: { timeZone: 'Europe/Lisbon' } });
  expect(effects.find(({ name }) => name === 'Kim')).toMatchObject({ from: '2028-05-02', days: 1 });
});

test.each([
  ['a restored version', async () => ({ kind: 'version.restore', version: 1, withPlan: true })],
  [
    'a plan that replaces it',
    async (app) => ({
      kind: 'file.import',
      file: 'a',
      basis: entryKey((await app.work()).plan),
      ...spring(),
      keepsPast: true,
    }),
  ],
])('%s brings its terms from a date, and leaves the past’s', async (_, orderFor) => {
  const app = await inMay();
  await app.insist({ kind: 'person.setPercentage', employee: 'I', fte: 0.5, from: '2028-04-01' });
  await app.insist({ kind: 'contract.setHours', weeklyHours: 45, from: '2028-03-01' });
  const april = await app.payroll('2028-04');
  expect((await app.run(await orderFor(app))).status).toBe('done');
  expect(await app.payroll('2028-04')).toEqual(april);
  expect((await app.payroll('2028-05')).Ida.Target).toBe(8 * 4.5 + 15 * 8);
});

test('duties and pins that the dates have moved away from come back with them', async () => {
  const app = await inMay();
  await app.run({ kind: 'pins.switch', cells: [{ employee: 'I', date: '2028-03-07' }], on: true });
  const march = await app.payroll('2028-03');
  expect((await app.run(dates('2028-04-01'))).status).toBe('unconfirmed');
  await app.insist(dates('2028-04-01', '2028-05-20'));
  await app.run(duty('K', '2028-05-15', 'D'));
  await app.run({ kind: 'pins.switch', cells: [{ employee: 'K', date: '2028-05-15' }], on: true });
  await app.insist(dates('2028-03-01'));
  const { plan, draft } = await app.work();
  expect(await app.payroll('2028-03')).toEqual(march);
  expect([draft.roster.J, plan.pins.map(({ from }) => from)]).toEqual([
    spring().draft.roster.J,
    ['2028-03-07', '2028-05-15'],
  ]);
});

test.each(['2028-03-06', '2028-03-03', '2028-02-11', '2028-04-18'])(
  'everyone keeps their weeks when the first day moves to %s',
  async (start) => {
    const starts = ['I', 'J', 'K'].map((employee, i) => ({ employee, day: 7 * i }));
    const app = openHandlers('2028-01-01T10:00Z');
    await app.call(
      'plans.create',
      spring({ patterns: [{ id: 'R', shifts: shiftsIn('DDDDD-- NNN---- ---DN--'), starts }] }),
    );
    const may = async () => {
      const { plan } = await app.work();
      return Object.values(toLines(plan, patternGrid(new PlanContext(plan))).roster).map((row) => row.slice(-31));
    };
    const before = await may();
    await app.run(dates(start));
    expect(await may()).toEqual(before);
  },
);

test.each([
  ['worked as needed', (on) => ({ kind: 'shift.switchAsNeeded', shift: 'D', on }), true],
  ['on-call', (on) => ({ kind: 'shift.switchOnCall', shift: 'N', on }), true],
  ['levelling', (on) => ({ kind: 'levelling.switch', on }), true],
  ['planning to the contract', (on) => ({ kind: 'steering.switch', on }), false],
  ['long absences', (on) => ({ kind: 'longAbsence.switch', on }), false],
])('switching %s and back leaves the plan as it was, also across a restart', async (_, order, first) => {
  const app = openHandlers('2028-01-01T10:00Z');
  const rules = [{ kind: 'hoursBalance', per: 'month', tolerance: 11, weight: 1 }];
  const specialCover = ['D', 'N'].map((shift) => ({ shift, weekdays: [3], min: 2 }));
  const { plan } = await app.call('plans.create', spring({ rules, specialCover, longAbsence: 21 }));
  await app.run(order(first));
  expect((await app.work()).plan).not.toEqual(plan);
  await app.restart();
  await app.run(order(!first));
  expect((await app.work()).plan).toEqual(plan);
});

test('a command, a new plan or a restore that comes twice is done once', async () => {
  const app = await inMay();
  await app.call('backups.make');
  const order = { id: 'click', kind: 'shift.add' };
  expect((await Promise.all([app.run(order), app.run(order)])).map(({ status }) => status)).toEqual([
    'done',
    'repeated',
  ]);
  const [one, other] = await Promise.all([1, 2].map(() => app.call('plans.create', { ...spring(), commandId: 'new' })));
  expect([one.id, other.id, (await app.work()).plan.shifts.length]).toEqual([2, 2, 3]);
  const { name } = (await app.call('backups.list')).find(({ kind }) => kind === 'manual');
  await Promise.all([1, 2].map(() => app.call('backups.restore', { name })));
  const before = (await app.call('backups.list')).filter(({ kind }) => kind === 'restore');
  expect([before.map(({ plans }) => plans.length), (await app.call('plans.list')).length]).toEqual([[2], 1]);
});

test('an entry is named by what it says, so a repeated removal takes no other', async () => {
  const app = openHandlers('2028-01-01T10:00Z');
  const { plan } = await app.call('plans.create', spring());
  const order = { kind: 'absence.remove', entry: entryKey(plan.absences[0]) };
  await app.run(order);
  expect(await faultsFrom(() => app.run(order))).toEqual([expect.stringContaining('changed or removed meanwhile')]);
  expect((await app.work()).plan.absences).toEqual([plan.absences[1]]);
});

test('a sick call that was undone is no reason for the next publication', async () => {
  const app = await inMay();
  await app.run(sickCall('2028-05-15'));
  await app.run({ kind: 'undo' });
  await app.run(sickCall('2028-05-16'));
  await app.run({ kind: 'roster.publish', note: '' });
  expect((await app.journal())[0]).toBe('Published the roster: Ida: Sick, Tue 16 May 2028');
});

test.each([
  ['is stopped', (app) => app.call('runs.stop')],
  ['ends with the app', (app) => app.restart()],
])('a run that %s days after it began leaves the days between', async (_, end) => {
  const app = await inMay();
  await app.call('runs.start', { planId: 1 });
  const { plan, draft } = await app.work();
  const grid = gridOfDraft(plan, draft);
  const [{ task, onReport }] = app.solvers;
  expect(task.plan.pins.map(({ shifts }) => shifts.length)).toEqual([71, 71, 71]);
  onReport({ type: 'roster', grid: grid.map((held, cell) => (cell % 92 < 71 ? held : Number(cell >= 2 * 92))) });
  app.setClock('2028-05-15T10:00Z');
  await end(app);
  const { roster } = (await app.work()).draft;
  expect([roster.I.lastIndexOf('D'), roster.K.indexOf('D')]).toEqual([75, 76]);
});

test('a command that is not whole is refused with its field, and the inner ones cannot be asked for', async () => {
  const app = await inMay();
  expect(await faultsFrom(() => app.run({ kind: 'person.update', employee: 'I', fields: { id: 'X' } }))).toEqual([
    expect.stringContaining('command.fields.id'),
  ]);
  expect(await faultsFrom(() => app.run({ kind: 'plan.save', draft: null }))).toEqual([
    expect.stringContaining('command.kind'),
  ]);
  const open = { kind: 'absence.paint', employees: ['I'], from: '2028-05-15', to: '9999-12-31', reason: 'sick' };
  expect(await faultsFrom(() => app.run(open))).toEqual([
    expect.stringContaining('The year must lie between 1900 and 2199'),
  ]);
});
