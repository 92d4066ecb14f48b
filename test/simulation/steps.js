import assert from 'node:assert/strict';
import { changesFrom, withChanges } from '../../shared/import/changes/merge.ts';
import { InputError } from '../../shared/messages/message.ts';
import { pinsOf, UNSET } from '../../shared/plan/duties/stretches.ts';
import { entryKey } from '../../shared/plan/format/digest.ts';
import { parsePlan } from '../../shared/rules/parse-plan.ts';
import { gridOfDraft } from '../../shared/storage/versions.ts';
import { CHAIN_STEPS } from './chain-steps.js';
import { checkHandouts, closedMonthsOf } from './invariants.js';
import { datesIn, dayOf, later, Oracle } from './oracle.js';
import { anyDay, ORDERS } from './orders.js';
import { firstOpenOf, SICK_STEPS } from './sick-calls.js';
import { Refusal, refusal } from './world.js';

async function travel(world, dice, way) {
  const [from, to] = way === 'undo' ? ['done', 'undone'] : ['undone', 'done'];
  const step = world.model[from].at(-1);
  // Only what had been worked when the step was made may change without a word, and nothing once a draft is published.
  const isKnown = !!step && step.published === world.publishedIds;
  const wasPublishedOn = (date) =>
    step?.was.some(
      ({ plan }, at) =>
        plan.start <= date && date <= plan.end && step.published.split(',').includes(String(world.ids?.[at])),
    );
  const corrects = (person, date) =>
    (isKnown || wasPublishedOn(date)) &&
    date <= step.today &&
    (step.corrects(person, date) || date < step.today || date < step.before.plan.start);
  const isHarmless = isKnown && step.now === world.now;
  const isDone = await world.command({ kind: way }, { corrects, isHarmless, agrees: dice.chance(0.7) });
  assert.equal(!!world.state[way] || isDone, !!step, `there is something to ${way} just if there was a step`);
  if (!isDone) return;
  world.checkTravel(way === 'undo' ? step.was : step.is, `${way} gives back the state`);
  world.model[to].push(world.model[from].pop());
  if (step.isLink) world.model.undone = [];
}

/** Another state of the plan, as an edited workbook would bring it. */
function altered(world, dice, from = world.work) {
  const { plan, draft } = structuredClone(from);
  const [person, number] = [dice.pick(plan.employees), world.commands++];
  const edits = [
    () => (person.fte = 0.5),
    () => (person.carried = { hours: 3 }),
    () => (plan.weeklyHours &&= 39),
    () => (plan.absences = plan.absences.slice(1)),
    () =>
      plan.absences.push({
        employee: person.id,
        kind: 'vacation',
        from: later(world.today, -3),
        to: later(world.today, 3),
      }),
    () => plan.employees.push({ id: `X${number}`, name: `Imported ${number}`, licenses: [], fte: 1 }),
    () => (plan.supplements = plan.supplements?.slice(1)),
    () => (plan.holidays = [anyDay(world, dice)]),
    () => (plan.shifts[0].hours = '07:00-15:00'),
    () => (plan.adjustments = undefined),
    () => draft && draft.roster[person.id]?.fill(null),
    () => draft && draft.roster[person.id]?.fill(plan.shifts[0].id, -dice.between(1, 9)),
  ];
  for (const edit of dice.some(edits, 3)) edit();
  return { plan, draft };
}

/** For each start that `fixed` has, the day of the pattern on which a date falls. Patterns count from a Monday. */
function weeksOf({ start, patterns }, fixed, date) {
  const monday = dayOf(start) - ((dayOf(start) + 3) % 7);
  return fixed.patterns.map(({ starts = [], shifts }, i) =>
    starts.map(
      ({ employee }) =>
        (patterns[i].starts.find((one) => one.employee === employee).day + dayOf(date) - monday) % shifts.length,
    ),
  );
}

async function endRun(world, dice) {
  const [solver] = world.solvers.splice(0);
  if (!(await world.call('runs.active'))) return;
  world.focus(world.runIn);
  const { plan } = solver.task;
  const [pins, usual, days] = [
    pinsOf(plan),
    gridOfDraft(plan, world.work.draft),
    dayOf(plan.end) - dayOf(plan.start) + 1,
  ];
  // Everyone takes the row of the next person, as far as the pins allow.
  const shift = dice.between(1, 2) * days;
  const grid = usual.map((_, cell) => (pins[cell] === UNSET ? usual[(cell + shift) % usual.length] : pins[cell]));
  const [before, isFree] = [world.work, !world.model.published && !world.plan.closedUntil && !world.runKeepsPast];
  await world.step(
    () => (solver.onReport({ type: 'roster', grid }), world.call('runs.stop')),
    () => isFree,
  );
  world.remember(before, () => isFree);
  if (world.work !== before) world.tally.count('run.finish');
}

async function handOut(world) {
  const folder = world.newFolder();
  await world.step(() => world.call('files.handOut', { planId: world.id, folder }));
  checkHandouts(folder, ...world.handedOut());
  world.tally.count('hand-outs');
}

async function plainStep(world, dice, kind) {
  if (PREPARED_BY[kind] && dice.chance(0.6)) await PREPARED_BY[kind](world, dice);
  const drawn = ORDERS[kind](world, dice);
  if (!drawn) return;
  const { expect, ...order } = drawn;
  await world.command({ kind, ...order }, { agrees: dice.chance(0.6), twice: dice.chance(0.1), ...expect });
}

const after = (kind) => (world, dice) => plainStep(world, dice, kind);

/** Left to chance, these would seldom find anything to change. */
const PREPARED_BY = {
  'history.clear': after('history.set'),
  'season.update': after('season.add'),
  'season.remove': after('season.add'),
  'future.clear': (world) =>
    save(world, {
      plan: {
        ...world.plan,
        future: [{ employee: world.plan.employees[0].id, from: later(world.plan.end, 1), shifts: [null] }],
      },
      draft: world.work.draft,
    }),
  'ruleSet.remove': after('ruleSets.add'),
  'ruleSet.restore': (world) =>
    save(world, {
      plan: { ...world.plan, rules: [...world.plan.rules, { kind: 'restHours', min: 11, set: 'eu' }] },
      draft: world.work.draft,
    }),
  'option.note': after('option.switch'),
  'absenceKind.remove': after('absenceKind.update'),
  'adjustment.remove': after('adjustment.add'),
  'exception.remove': SICK_STEPS['exception.record'],
  'shiftType.remove': after('shiftType.add'),
  // A rule of a set without an edition is of the first.
  'ruleSet.update': (world) =>
    save(world, {
      plan: { ...world.plan, rules: [...world.plan.rules, { kind: 'restHours', min: 11, set: 'eu' }] },
      draft: world.work.draft,
    }),
};

/** Everything that can be drawn. A step that stores a command has the name of its kind. */
export const STEPS = {
  ...Object.fromEntries(Object.keys(ORDERS).map((kind) => [kind, after(kind)])),

  ...SICK_STEPS,
  ...CHAIN_STEPS,

  async 'first day later and back'(world, dice) {
    const { oracle, plan } = world;
    const [start, date] = [later(plan.start, dice.between(1, 12)), later(plan.end, -2)];
    const move = (to) => world.command({ kind: 'plan.setDates', start: to, end: plan.end, holidays: [] });
    if (start >= date || date <= later(world.today, 4) || !(await move(start))) return;
    assert.deepEqual(weeksOf(world.plan, plan, date), weeksOf(plan, plan, date), 'everyone keeps their weeks');
    await world.command({ kind: 'duties.set', cells: [{ employee: dice.pick(plan.employees).id, date, shifts: [] }] });
    if (!(await move(plan.start))) return;
    const duties = (state) =>
      plan.employees.map((one) => datesIn(plan.start, start).map((day) => state.duties(one, day)));
    assert.equal(JSON.stringify(duties(world.oracle)), JSON.stringify(duties(oracle)), 'the duties come back');
    world.tally.count('first days moved back');
  },

  undo: (world, dice) => travel(world, dice, 'undo'),
  async redo(world, dice) {
    // By chance alone, a redo seldom follows an undo.
    if (dice.chance(0.5)) await travel(world, dice, 'undo');
    await travel(world, dice, 'redo');
  },

  async 'roster.start'(world) {
    // Only a plan without a roster has a use for it, so a program takes the roster away first.
    if (!world.model.published && !world.plan.closedUntil) await save(world, { draft: null });
    await world.command({ kind: 'roster.start' }, { isHarmless: true });
  },

  async 'roster.publish'(world, dice) {
    const until = dice.chance(0.4) ? anyDay(world, dice) : undefined;
    const order = { kind: 'roster.publish', note: dice.pick(['', 'Agreed']), until };
    if (!(await world.command(order, { twice: dice.chance(0.2) }))) return;
    if (world.plan.releasedUntil) world.tally.count('releases');
    await handOut(world);
  },

  'hand out': (world) => world.model.published && handOut(world),

  async 'version.restore'(world, dice) {
    const versions = await world.call('versions.list', { planId: world.id });
    const order = { kind: 'version.restore', version: dice.pick(versions)?.id, withPlan: dice.chance(0.6) };
    if (order.version) await world.command(order, { isHarmless: true, twice: dice.chance(0.2) });
  },

  'file.import'(world, dice) {
    const keepsPast = dice.chance(0.8);
    const order = {
      kind: 'file.import',
      file: 'plan.xlsx',
      basis: entryKey(world.plan),
      ...altered(world, dice),
      keepsPast,
    };
    return world.command(order, { isHarmless: keepsPast, agrees: dice.chance(0.5), twice: dice.chance(0.2) });
  },

  /** A workbook that was exported some steps ago comes back edited, and some of its changes are ticked. */
  async 'import an earlier export'(world, dice) {
    const [app, base] = [world.work, world.exports?.get(world.id) ?? world.work];
    (world.exports ??= new Map()).set(world.id, app);
    assert.deepEqual(changesFrom(base, app, { base }), [], 'a workbook that was not edited changes nothing');
    let merged;
    try {
      const { plan, draft } = altered(world, dice, base);
      const changes = changesFrom({ plan: parsePlan(plan), draft }, app, { base });
      const ticked = new Set(changes.filter(() => dice.chance(0.8)));
      merged = withChanges(app, changes, (change) => ticked.has(change));
    } catch (error) {
      // Edits of an old state may not fit the plan as it is now, which the dialog then says.
      if (error instanceof InputError) return;
      throw error;
    }
    const order = { kind: 'file.import', file: 'plan.xlsx', basis: entryKey(app.plan), ...merged, keepsPast: true };
    if (await world.command(order, { isHarmless: true, twice: dice.chance(0.2) })) world.tally.count('merged imports');
  },

  'plan.save': (world, dice) =>
    save(world, dice.chance(0.2) ? { draft: { start: world.plan.start, roster: {} } } : altered(world, dice)),

  async 'run.finish'(world, dice) {
    if (!(await world.call('runs.active'))) {
      const keepBefore = dice.chance(0.5) ? firstOpenOf(world) : undefined;
      world.runKeepsPast = keepBefore > world.plan.start;
      world.runIn = world.id;
      world.solvers = [];
      await world.step(() => world.call('runs.start', { planId: world.id, keepBefore }));
      // Otherwise it goes on while other steps are taken.
      if (dice.chance(0.5)) return;
    }
    await endRun(world, dice);
  },

  async restart(world, dice) {
    await endRun(world, dice);
    const before = world.state;
    await world.step(() => world.restart(dice.chance(0.5)));
    assert.deepEqual(world.state, before, 'a restart gives the same state');
    world.tally.count('restarts');
  },

  async 'back up and restore'(world, dice) {
    await endRun(world, dice);
    const names = (await world.call('backups.list')).map(({ name }) => name);
    const known = world.backups.filter(({ name, id }) => names.includes(name) && id === world.id);
    if (known.length === 0 || dice.chance(0.3)) {
      await world.step(() => world.call('backups.make'));
      const [{ name }] = await world.call('backups.list');
      const { done, undone } = world.model;
      return world.backups.push({
        name,
        id: world.id,
        work: world.work,
        model: { ...world.model, done: [...done], undone: [...undone] },
      });
    }
    const { name, work, model } = dice.pick(known);
    await Promise.all([world.call('backups.restore', { name }), world.call('backups.restore', { name })]);
    await world.read();
    assert.deepEqual(world.work, work, 'a restore gives the state of the backup');
    world.model = { ...model, done: [...model.done], undone: [...model.undone] };
    world.tally.count('restored backups');
    await world.step(() => undefined);
  },
};

/** As a program does it. It is refused just where the oracle finds a closed month changed. */
async function save(world, { plan, draft }) {
  const [before, { id }] = [world.work, world];
  const [{ revision }, stored] = [
    await world.call('plans.get', { id }),
    await world.call('drafts.get', { planId: id }),
  ];
  const input = { id, revision, plan, draft: { revision: stored.revision, draft } };
  const result = await world.step(
    () => world.call('plans.save', input).catch(refusal),
    () => true,
  );
  const closed = closedMonthsOf(new Oracle({ plan: plan ?? before.plan, draft }));
  // A linked plan does not take its opening figures from what is saved.
  if (!before.follows && JSON.stringify([...closed]) !== JSON.stringify([...world.model.closed]))
    assert.ok(result instanceof Refusal, 'it alters a closed month');
  if (result instanceof Refusal) return assert.deepEqual(world.work, before);
  world.remember(before, () => true);
  world.tally.count('plan.save');
}

/** How much more often than the others a step is drawn. */
export const WEIGHTS = {
  'change.accept': 10,
  'sick across the edge': 6,
  'go to another plan': 14,
  'plan.follow': 4,
  'duties.set': 6,
  'adjustment.add': 6,
  'absence.paint': 5,
  'month.close': 8,
  undo: 12,
  redo: 5,
  'version.restore': 5,
  'file.import': 4,
  'import an earlier export': 4,
  'plan.save': 3,
  'run.finish': 4,
  'roster.publish': 2,
  'a wave of sickness': 2,
  'part of a day': 6,
  'cover a shift': 3,
  'cancel a vacation': 2,
  'well again': 3,
  'sick and well at once': 3,
  'person.setPercentage': 3,
  'person.update': 3,
  'absence.remove': 2,
  'time.remove': 2,
  'shift.setAlongside': 2,
  'entries.erase': 3,
  'roster.start': 3,
  'people.add': 2,
  'plan.setDates': 2,
  'first day later and back': 2,
  restart: 3,
  'back up and restore': 2,
};
