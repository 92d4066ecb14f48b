import assert from 'node:assert/strict';
import { proposeRepairs } from '../../main/planning/repair/propose.ts';
import { applyEvents } from '../../shared/editing/events.ts';
import { pastOf } from '../../shared/editing/past/boundary.ts';
import { recoveryOn } from '../../shared/editing/recovery.ts';
import { PlanContext } from '../../shared/plan/context.ts';
import { hasBegun } from '../../shared/plan/duties/past.ts';
import { pinning } from '../../shared/plan/duties/stretches.ts';
import { repairOptionsSchema } from '../../shared/planning/repair.ts';
import { findStandIns } from '../../shared/planning/stand-ins.ts';
import { changesBetween } from '../../shared/report/changes.ts';
import { compile } from '../../shared/rules/compile.ts';
import { gridOfDraft } from '../../shared/storage/versions.ts';
import { isDrawn } from './left-out.js';
import { later, Oracle } from './oracle.js';
import { anyDay } from './orders.js';

const gridIn = ({ plan, draft }) => gridOfDraft(plan, draft);
export const firstOpenOf = (world) => pastOf(world.work, world.time, !!world.model.published).firstOpen;
const isUnderWay = ({ oracle, now }, person, date) =>
  oracle.duties(person, date).some(({ spans }) => spans[0][0] <= now);

/** The changes with which the app would cover a sick call: by a stand-in, or now and then by a repair with the real solver. */
async function coverFor(world, dice, event, isSimple) {
  const [{ plan }, grid, from] = [world.work, gridIn(world.work), [firstOpenOf(world), event.from].sort()[1]];
  const { held, swapped } = applyEvents(plan, grid, [event], firstOpenOf(world));
  const context = new PlanContext(held);
  const { days, alphabet } = context.calendar;
  if (from > plan.end) return [];
  if (!isSimple && dice.chance(0.15)) {
    const today = context.calendar.dayOf(world.today);
    const fixed = pinning(
      held,
      swapped,
      (cell) => cell % days === today && hasBegun(context, swapped, cell, world.now),
    );
    const channel = { send() {}, receive: async () => [], secondsLeft: () => 60 };
    for await (const { proposals } of proposeRepairs(fixed, swapped, repairOptionsSchema.parse({ from }), channel))
      if (proposals.length > 0) return (world.tally.count('repairs'), proposals[0].changes);
  }
  const [employee, next] = [context.employee(event.employee), swapped.slice()];
  for (let day = context.calendar.dayOf(from); day <= context.calendar.within(from, event.to).to; day++) {
    for (const duty of alphabet.members[next[employee * days + day]].filter((one) => !context.asNeeded[one - 1])) {
      const [standIn] = findStandIns(
        compile(held),
        next,
        { day, duty, employee },
        context.calendar.dayOf(firstOpenOf(world)),
        world.now,
      ).direct;
      for (const edit of standIn?.edits ?? []) next[edit.employee * days + edit.day] = edit.duty;
    }
    next[employee * days + day] = 0;
  }
  return changesBetween(held, swapped, next);
}

/** Whoever gives up an office day in its first hour, or hands on-call over, does so by the proposal that the user accepted. */
const inProposal = (world, changes) => (person, date) =>
  changes.some((change) => change.employee === person.id && change.date === date) &&
  world.oracle.duties(person, date).length > 0 &&
  world.oracle.duties(person, date).every(({ isOnCall, spans }) => isOnCall || world.now < spans[0][0] + 60);

async function sickCall(
  world,
  dice,
  {
    person = dice.pick(world.plan.employees),
    from = anyDay(world, dice),
    days = dice.pick([1, 1, 3, 9]),
    isSimple,
  } = {},
) {
  const to = later(from, days - 1);
  const hasBegunToday = from <= world.today && world.today <= to && isUnderWay(world, person, world.today);
  if (hasBegunToday && !isDrawn('a sick call on a duty that has begun')) return false;
  const event = { kind: 'absence', employee: person.id, reason: 'sick', from, to, releasesPins: true };
  const changes = await coverFor(world, dice, event, isSimple);
  const { today, oracle, now } = world;
  const hasStarted = (id) =>
    oracle.spansOf(
      today,
      oracle.planned(
        world.plan.shifts.find((one) => one.id === id),
        today,
      ).hours,
    )[0][0] < now;
  const isGivenLate = changes.some(
    ({ date, from: was, to: is }) => date === today && is && is !== was && hasStarted(is),
  );
  if (isGivenLate && !isDrawn('a repair that gives out a duty that has begun')) return false;
  const accepted = inProposal({ oracle, now }, changes);
  const corrects = (one, date) =>
    one.id === person.id && from <= date && date <= to ? date !== today : accepted(one, date);
  const isHarmless = from > later(today, 4) && from > (world.plan.closedUntil ?? '');
  return world.command(
    { kind: 'change.accept', events: [event], changes },
    { corrects, isHarmless, twice: dice.chance(0.2) },
  );
}

function wellAgain(world, person, from, earlier) {
  const context = new PlanContext(world.plan);
  const grids = { grid: gridIn(world.work), earlier: gridOfDraft(world.plan, earlier) };
  const event = recoveryOn(
    context,
    grids,
    context.employee(person.id),
    context.calendar.dayOf(from),
    firstOpenOf(world),
  );
  const corrects = ({ id }, date) => id === person.id && from <= date && date < world.today;
  return world.command({ kind: 'change.accept', events: [event], changes: [] }, { corrects });
}

/** The last version in which someone was not sick on a date, as the page looks for it. */
async function rosterBefore(world, person, date) {
  for (const { id, undone } of await world.call('versions.list', { planId: world.id })) {
    const version = await world.call('versions.get', { id });
    if (!undone && !new Oracle(version).absences(person, date).some(({ kind }) => kind === 'sick'))
      return version.draft;
  }
  return world.work.draft;
}

export const SICK_STEPS = {
  'change.accept': sickCall,

  async 'well again'(world, dice) {
    const isSick = ([person, date]) =>
      world.oracle.absences(person, date).some(({ kind, hours }) => kind === 'sick' && !hours);
    const days = world.plan.employees
      .flatMap((person) => world.oracle.dates.map((date) => [person, date]))
      .filter(isSick);
    if (days.length === 0) return;
    const [person, from] = dice.pick(days);
    const reachesToday = from <= world.today && isSick([person, world.today]);
    if (reachesToday && !isDrawn('well again on a day that has begun')) return;
    await wellAgain(world, person, from, await rosterBefore(world, person, from));
  },

  async 'sick and well at once'(world, dice) {
    const [before, oracle, person, from] = [
      world.work,
      world.oracle,
      dice.pick(world.plan.employees),
      later(world.today, dice.between(1, 9)),
    ];
    const cells = (state) => state.plan.employees.map((one) => state.dates.map((date) => state.day(one, date)));
    const isPlain = [-1, 0, 1].every((days) => oracle.absences(person, later(from, days)).length === 0);
    if (
      !isPlain ||
      !oracle.isEmployed(person, from) ||
      oracle.duties(person, from).length === 0 ||
      from <= (world.plan.closedUntil ?? '')
    )
      return;
    const hasPair = world.plan.employees.some((one) => oracle.duties(one, from).some(({ isOnCall }) => isOnCall));
    if (hasPair && !isDrawn('well again where a duty was held beside on-call')) return;
    const isSimple = !isDrawn('well again after a repair of several duties');
    if (!(await sickCall(world, dice, { person, from, days: 1, isSimple }))) return;
    assert.ok(await wellAgain(world, person, from, before.draft));
    // A sick call may store the hours of other spells, and split them for it.
    const absences = (state) =>
      state.plan.employees.map((one) =>
        state.dates.map((date) =>
          state
            .absences(one, date)
            .map(({ kind, hours }) => [kind, hours])
            .sort(),
        ),
      );
    assert.deepEqual(absences(world.oracle), absences(oracle), 'well again gives back the absences');
    assert.equal(
      JSON.stringify(cells(world.oracle)),
      JSON.stringify(cells(oracle)),
      'well again gives back the roster',
    );
    world.tally.count('sick and well');
  },
};
