import assert from 'node:assert/strict';
import { proposeRepairs } from '../../main/planning/repair/propose.ts';
import { isComplete, score } from '../../shared/constraints/score.ts';
import { dayInQuestion, fromNowOn, spanOn } from '../../shared/editing/by-the-clock.ts';
import { withWorkBack } from '../../shared/editing/freed-days.ts';
import { pastOf } from '../../shared/editing/past/boundary.ts';
import { recoveryOn, sickCallIn } from '../../shared/editing/recovery.ts';
import { keyOfVacancy, Ways } from '../../shared/editing/ways.ts';
import { toGrid } from '../../shared/plan/duties/roster.ts';
import { repairOptionsSchema } from '../../shared/planning/repair.ts';
import { vacanciesOn } from '../../shared/planning/stand-ins/vacancies.ts';
import { departuresIn, exceptionFor } from '../../shared/report/verdict/exceptions.ts';
import { compile } from '../../shared/rules/compile.ts';
import { gridOfDraft } from '../../shared/storage/versions.ts';
import { workedBy } from './invariants.js';
import { later } from './oracle.js';
import { anyDay } from './orders.js';

const pastIn = (world) => pastOf(world.work, world.time, !!world.model.published);
export const firstOpenOf = (world) => pastIn(world).firstOpen;

function rosterIn({ plan, work }) {
  const problem = compile(plan);
  return { problem, context: problem.context, grid: gridOfDraft(plan, work.draft) };
}

async function searched(ways, choices) {
  const { input, wayOf } = ways.search(choices);
  const channel = { send() {}, receive: async () => [], secondsLeft: () => 60 };
  const { plan, options, ...lines } = input;
  for await (const { proposals } of proposeRepairs(
    plan,
    toGrid(plan, lines),
    repairOptionsSchema.parse(options),
    channel,
  ))
    if (proposals.length > 0) return wayOf(proposals[0]);
}

/** Goes through the dialog: perhaps someone declines or is picked by hand, and then one of the ways is taken. Says whether it was stored. */
async function takeAWay(world, dice, events, { wanted, isCorrection = () => false, isSimple } = {}) {
  const { workedUntil: now, firstOpen } = pastIn(world);
  const waysNow = () => {
    const { problem, grid } = rosterIn(world);
    return new Ways(problem, grid, events, { now, firstOpen, wanted });
  };
  let ways = waysNow();
  if (ways.vacancies.length > 0 && dice.chance(0.25)) {
    const [vacancy] = ways.vacancies;
    const asked = () => ways.offersFor(ways.vacancies[0], true, new Map()).offers.first(true)?.employee;
    const [first, { plan }] = [asked(), world];
    if (first !== undefined) {
      const duties = [{ date: world.oracle.dates[vacancy.day], shift: plan.shifts[vacancy.single - 1].id }];
      await world.command(
        { kind: 'call.log', employee: plan.employees[first].id, answer: 'declined', duties },
        { isHarmless: true },
      );
      ways = waysNow();
      assert.notEqual(asked(), first, 'whoever has declined is not proposed again');
      world.tally.count('refusals');
    }
  }
  const choices = new Map();
  if (ways.vacancies.length > 0 && !isSimple && dice.chance(0.3)) {
    const [vacancy] = ways.vacancies;
    const { offers } = ways.offersFor(vacancy, true, choices).offers.all();
    const breaking = offers.filter(({ breaches }) => breaches.length > 0);
    if (offers.length > 0)
      choices.set(keyOfVacancy(vacancy), dice.pick(breaking.length > 0 ? breaking : offers).employee);
  }
  const found = ways.smallWays(choices);
  if (!found.lawful && !isSimple && dice.chance(0.5)) {
    found.lawful = await searched(ways, choices);
    world.tally.count('repairs');
  }
  const kind = dice.pick(['lawful', 'lawful', 'lawful', 'exception', 'exception', 'open'].filter((one) => found[one]));
  const way = found[kind];
  const order = JSON.parse(JSON.stringify(ways.orderOf(way, kind === 'exception' ? 'Nobody else' : undefined)));
  const { oracle: before, today } = world;
  const recent = [later(today, -2), later(today, -1), today];
  const isFar =
    events.length > 0 &&
    events.every(({ from }) => from > later(today, 7) && from > later(world.plan.closedUntil ?? today, 7));
  // A duty that is under way can be cut short or grow. That what has been worked stays is checked below.
  const corrects = (person, date) => recent.includes(date) || isCorrection(person, date);
  if (!(await world.command(order, { corrects, isHarmless: isFar, twice: dice.chance(0.2) }))) return false;

  const { oracle, plan } = world;
  for (const person of plan.employees)
    for (const date of recent.filter(
      (one) => !isCorrection(person, one) && before.absences(person, one).every(({ hours }) => hours),
    ))
      assert.deepEqual(
        workedBy(oracle.booked, person, date, now),
        workedBy(before.booked, person, date, now),
        `what ${person.id} has worked of ${date}`,
      );
  for (const { day, single, parts } of ways.vacancies) {
    const gaps = oracle.gaps(plan.shifts[single - 1], oracle.dates[day]);
    const wasShort = before.gaps(plan.shifts[single - 1], oracle.dates[day]).length > 0;
    const meets = (spans, others) =>
      spans.some(([start, end]) => others.some((part) => start < part.end && part.start < end));
    const shortIn = (judge) =>
      (judge.plan.demand ?? []).flatMap((entry) =>
        judge.dates.slice(Math.max(0, day - 1), day + 2).flatMap((date) => judge.shortOf(entry, date)),
      );
    const isOpen = meets(gaps, parts) || (meets(shortIn(oracle), parts) && !meets(shortIn(before), parts));
    const isSaid = way.open.some(
      (one) => (one.day === day && one.single === single) || (plan.demand && meets(shortIn(oracle), one.parts)),
    );
    assert.ok(
      isSaid || wasShort || !isOpen,
      `${plan.shifts[single - 1].id} on ${oracle.dates[day]} is covered, as was said`,
    );
  }
  if (kind === 'lawful' && way.breaches.length === 0) {
    const known = new Set(before.flaws());
    assert.deepEqual(
      [...oracle.flaws()].filter((flaw) => !known.has(flaw) && !flaw.includes('covered')),
      [],
      'no rule is broken, as was said',
    );
  }
  if (kind === 'exception') {
    const { context } = rosterIn(world);
    assert.ok(
      way.breaches.every((breach) => exceptionFor(context, breach)),
      'each breach is on record',
    );
    world.tally.count('exceptions');
  }
  if (way.times.come.some((one) => one.kind === 'relief')) world.tally.count('reliefs');
  return true;
}

/** Most often someone who has a duty on that day. */
function anyHolder(world, dice, date) {
  const holders = world.plan.employees.filter((person) => world.oracle.duties(person, date).length > 0);
  return dice.pick(holders.length > 0 && dice.chance(0.85) ? holders : world.plan.employees);
}

const todayOrAny = (world, dice) =>
  world.oracle.dates.includes(world.today) && dice.chance(0.5) ? world.today : anyDay(world, dice);

async function sickCall(
  world,
  dice,
  {
    from = todayOrAny(world, dice),
    person = anyHolder(world, dice, from),
    days = dice.pick([1, 1, 3, 9]),
    isSimple,
  } = {},
) {
  const reported = {
    kind: 'absence',
    employee: person.id,
    reason: 'sick',
    from,
    to: later(from, days - 1),
    releasesPins: true,
  };
  const event = fromNowOn(rosterIn(world), reported, pastIn(world).workedUntil);
  if (!event || !world.work.draft) return false;
  const isLate = from < world.today;
  const isCorrection = ({ id }, date) => isLate && id === person.id && from <= date && date <= event.to;
  const isDone = await takeAWay(world, dice, [event], { isCorrection, isSimple });
  if (isDone && event.part) world.tally.count('gone home sick');
  return isDone;
}

async function wellAgain(world, dice, person, from) {
  async function* versions() {
    for (const { id, undone } of await world.call('versions.list', { planId: world.id }))
      if (!undone) yield world.call('versions.get', { id });
  }
  const rostered = rosterIn(world);
  const [employee, day] = [rostered.context.employee(person.id), rostered.context.calendar.dayOf(from)];
  const call = await sickCallIn(versions(), rostered.context, employee, day);
  const event = recoveryOn(rostered, call, employee, day, pastIn(world).workedUntil);
  const isCorrection = ({ id }, date) => id === person.id && from <= date && date <= world.today;
  return takeAWay(world, dice, [event], { isCorrection, isSimple: true });
}

export const SICK_STEPS = {
  'change.accept': sickCall,

  async 'a wave of sickness'(world, dice) {
    const from = todayOrAny(world, dice);
    for (let left = dice.between(2, 4); left > 0; left--)
      await sickCall(world, dice, { from, days: dice.pick([1, 2]) });
  },

  async 'part of a day'(world, dice) {
    const date = todayOrAny(world, dice);
    const [person, rostered, { workedUntil: now }] = [anyHolder(world, dice, date), rosterIn(world), pastIn(world)];
    const { context } = rostered;
    const employee = context.employee(person.id);
    const day = dayInQuestion(rostered, employee, context.calendar.dayOf(date), now);
    const own = { employee: person.id, from: context.calendar.dates[day] };
    const [duty] = world.oracle.duties(person, own.from);
    if (!spanOn(rostered, employee, day) || duty.spans.length !== 1) return;
    const [[start, end]] = duty.spans;
    const middle = start + 30 * dice.between(1, 7);
    if (middle >= end || end - start > 20 * 60) return;
    const [shift, hoursOf] = [duty.shift.id, (from, to) => context.calendar.hoursAt([{ start: from, end: to }])];
    const [name, event, changesFrom] = dice.pick([
      [
        'half days',
        { kind: 'absence', to: own.from, reason: 'vacation', part: { shift, hours: hoursOf(middle, end) } },
        middle,
      ],
      [
        'half days',
        { kind: 'absence', to: own.from, reason: 'vacation', part: { shift, hours: hoursOf(start, middle) } },
        start,
      ],
      ['other times', { kind: 'times', shift, hours: hoursOf(middle, end) }, start],
      ['other times', { kind: 'times', shift, hours: hoursOf(start, end + middle - start) }, end],
    ]);
    const isCorrection = ({ id }, one) => changesFrom < now && id === person.id && one === own.from;
    if (await takeAWay(world, dice, [{ ...event, ...own }], { isCorrection })) world.tally.count(name);
  },

  async 'cover a shift'(world, dice) {
    const [rostered, { workedUntil: now }] = [rosterIn(world), pastIn(world)];
    const open = vacanciesOn(rostered, rostered.context.calendar.dates.keys()).filter(
      ({ parts }) => parts.at(-1).end > now,
    );
    if (open.length > 0 && world.work.draft)
      await takeAWay(world, dice, [], { wanted: open[dice.below(Math.min(3, open.length))] });
  },

  async 'cancel a vacation'(world, dice) {
    const vacations = world.plan.absences.filter(
      ({ kind, from, hours }) => kind === 'vacation' && !hours && from > later(world.today, 2),
    );
    if (vacations.length === 0 || !world.work.draft) return;
    const { employee, from, to } = dice.pick(vacations);
    const known = new Set(world.oracle.flaws());
    const event = withWorkBack(
      rosterIn(world),
      [],
      { kind: 'cancelAbsence', employee, from, to },
      pastIn(world).workedUntil,
    );
    const isDone = await world.command({ kind: 'change.accept', events: [event], changes: [] });
    if (isDone)
      assert.deepEqual(
        [...world.oracle.flaws()].filter((flaw) => !known.has(flaw)),
        [],
        'the work that is given back breaks nothing',
      );
  },

  async 'exception.record'(world, dice) {
    const departures = () => {
      const { problem, context, grid } = rosterIn(world);
      return departuresIn(context, score(problem, grid).breaches);
    };
    const date = later(world.today, 6);
    if (departures().length === 0 && world.oracle.dates.includes(later(date, 1))) {
      const cells = [world.plan.shifts.find(({ id }) => id === 'N'), world.plan.shifts[0]].map((shift, days) => ({
        employee: world.plan.employees[0].id,
        date: later(date, days),
        shifts: shift ? [shift.id] : [],
      }));
      await world.command({ kind: 'duties.set', cells });
    }
    const entries = dice.some(departures()).map(({ entry }) => entry);
    if (entries.length > 0)
      await world.command({ kind: 'exception.record', entries, reason: 'Storm' }, { isHarmless: true });
  },

  async 'well again'(world, dice) {
    const isSick = ([person, date]) =>
      world.oracle.absences(person, date).some(({ kind, hours }) => kind === 'sick' && !hours);
    const days = world.plan.employees
      .flatMap((person) => world.oracle.dates.map((date) => [person, date]))
      .filter(isSick);
    const today = days.filter(([, date]) => date === world.today);
    if (days.length > 0 && world.work.draft)
      await wellAgain(world, dice, ...dice.pick(today.length > 0 && dice.chance(0.5) ? today : days));
  },

  async 'sick and well at once'(world, dice) {
    const [oracle, from, days] = [world.oracle, later(world.today, dice.between(0, 9)), dice.pick([1, 1, 4])];
    const person = anyHolder(world, dice, from);
    const cells = (state) => state.plan.employees.map((one) => state.dates.map((date) => state.day(one, date)));
    const dates = Array.from({ length: days + 2 }, (_, i) => later(from, i - 1));
    const hasBegun = [-1, 0].some((step) =>
      oracle
        .stints(person, later(from, step))
        .some(({ span }) => span[0] < world.now && (step === 0 || world.now < span[1])),
    );
    const isPlain = dates.every(
      (date) => oracle.absences(person, date).length === 0 && oracle.isEmployed(person, date),
    );
    // The solver also takes out duties that were wrong before, and those do not come back.
    const isSound = isComplete(score(rosterIn(world).problem, rosterIn(world).grid));
    if (!isPlain || hasBegun || oracle.duties(person, from).length === 0 || from <= (world.plan.closedUntil ?? ''))
      return;
    if (!(await sickCall(world, dice, { person, from, days, isSimple: !isSound }))) return;
    assert.ok(await wellAgain(world, dice, person, from));
    // A sick call may store the hours of other spells, and split them for it.
    const absences = (state) =>
      state.plan.employees.map((one) =>
        state.dates.map((date) =>
          state.booked
            .absences(one, date)
            .map(({ kind, hours }) => [kind, hours])
            .sort(),
        ),
      );
    assert.deepEqual(absences(world.oracle), absences(oracle), 'well again gives back the absences');
    const [was, is] = [oracle, world.oracle].map(cells);
    for (const [row, one] of oracle.plan.employees.entries())
      for (const [day, date] of oracle.dates.entries())
        assert.deepEqual(is[row][day], was[row][day], `well again gives ${one.id} back ${date}`);
    world.tally.count('sick and well');
  },
};
