import { entryKey } from '../../shared/plan/format/digest.ts';
import { datesIn, later } from './oracle.js';

const HOURS = ['05:00-13:00', '07:00-15:30', '13:00-21:00', '21:00-05:00', '08:00-12:00,14:00-18:00'];

/** A day of the plan, most often near today. */
export function anyDay({ plan, today, oracle }, dice) {
  const near = later(today, dice.between(-4, 6));
  return dice.chance(0.6) && plan.start <= near && near <= plan.end ? near : dice.pick(oracle.dates);
}

const person = ({ plan }, dice) => dice.pick(plan.employees).id;
const shift = ({ plan }, dice) => dice.pick(plan.shifts).id;
/** Nothing is drawn where the plan has no such thing. */
const withOne = (list, dice, make) => (list?.length ? make(dice.pick(list)) : undefined);
const atDesk = ({ plan, oracle }) =>
  plan.shifts.filter(
    (one) => one.creditedHours !== 0 && !one.asNeeded && oracle.dates.some((date) => oracle.required(one, date) > 0),
  );
const fresh = (world, prefix) => `${prefix}${world.commands}`;
const harmless = (order) => ({ ...order, expect: { isHarmless: true } });

/** It names the days that it corrects. On days to come it must go through unasked. */
function correcting(world, order, employees, from, to = from) {
  const corrects = ({ id }, date) => employees.includes(id) && from <= date && date <= to;
  return {
    ...order,
    expect: { corrects, isHarmless: from > later(world.today, 4) && from > (world.plan.closedUntil ?? '') },
  };
}

/** Terms without a date leave the past alone, and so are never refused. */
function terms(world, dice, order) {
  const from = dice.pick([undefined, undefined, anyDay(world, dice), world.plan.start]);
  return from ? { ...order, from } : harmless(order);
}

function stroke(world, dice, order) {
  const [employees, from] = [dice.some(world.plan.employees).map(({ id }) => id), anyDay(world, dice)];
  const to = later(from, dice.pick([0, 0, 1, 4, 20]));
  return correcting(
    world,
    { ...order, employees, from, to, ...(dice.chance(0.1) && { weekdays: [2, 6] }) },
    employees,
    from,
    to,
  );
}

function adjustment(world, dice) {
  const [employee, date, kind] = [
    dice.pick(world.plan.employees),
    anyDay(world, dice),
    dice.pick(['times', 'callOut', 'correction']),
  ];
  const [duty] = world.oracle.duties(employee, date);
  const planned = duty && world.oracle.planned(duty.shift, date).hours;
  const end = planned && `${String((Number(planned.slice(-5, -3)) + 1) % 24).padStart(2, '0')}${planned.slice(-3)}`;
  const shortened = dice.chance(0.5) && planned && `${planned.slice(0, 6)}${planned.slice(0, 3)}45`;
  const hours =
    kind === 'times' ? shortened || (planned && planned.slice(0, -5) + end) : dice.pick(['19:00-21:00', '23:00-01:00']);
  if (kind === 'times' && (!hours || duty.isOnCall)) return undefined;
  const entry = {
    employee: employee.id,
    date,
    kind,
    ...(kind === 'correction' ? { amount: dice.between(1, 8) - 4.5 } : { hours }),
  };
  const { closedUntil = '' } = world.plan;
  const firstOpen =
    closedUntil === world.plan.end ? world.plan.linked?.next?.firstOpen : closedUntil && later(closedUntil, 1);
  const booked = date <= closedUntil ? firstOpen : date;
  const late = (world.plan.adjustments ?? []).filter(({ forDate }) => forDate === date);
  const days = [booked, ...late.map((one) => one.date)];
  return { adjustment: entry, expect: { corrects: ({ id }, day) => id === employee.id && days.includes(day) } };
}

/** By kind, how to draw each command that needs no more than that. `expect` goes to `World.command`. */
export const ORDERS = {
  'plan.update': (world, dice) => ({
    fields: dice.pick([
      { name: fresh(world, 'Centre ') },
      { timeZone: dice.pick(['Europe/Zurich', 'Europe/London']) },
      { longAbsence: 10 },
      { region: null },
      { shares: dice.pick(['person', 'license']) },
    ]),
  }),
  'plan.setDates': ({ plan }, dice) => {
    const [start, end] = [plan.start, plan.end].map((date) => later(date, dice.chance(0.5) ? dice.between(-5, 8) : 0));
    return { start, end, holidays: [end] };
  },
  'holidays.add': (world, dice) => ({
    dates: [anyDay(world, dice)],
    inPlaceOf: dice.pick([undefined, world.plan.holidays.slice(0, 1)]),
  }),
  'holiday.remove': ({ plan }, dice) => withOne(plan.holidays, dice, (date) => ({ date })),
  'history.set': (world, dice) =>
    harmless({
      days: 14,
      cells: [
        {
          employee: person(world, dice),
          date: later(world.plan.start, -dice.between(3, 14)),
          shifts: [shift(world, dice)],
        },
      ],
    }),
  'history.clear': () => harmless({}),
  'future.clear': ({ plan }) => plan.future && !plan.linked?.next && {},
  'season.add': (world, dice) => {
    const from = anyDay(world, dice);
    return harmless({ season: { name: fresh(world, 'Feast '), from, to: later(from, dice.below(4)) } });
  },
  'season.update': ({ plan }, dice) =>
    withOne(plan.seasons, dice, ({ id }) =>
      harmless({ season: id, fields: dice.pick([{ mostOnLeave: 1 }, { withEaster: true }]) }),
    ),
  'season.remove': ({ plan }, dice) => withOne(plan.seasons, dice, ({ id }) => harmless({ season: id })),
  'leave.setTerms': (world, dice) =>
    harmless({
      fields: dice.pick([
        { leaveLapsesAfter: anyDay(world, dice) },
        { wholeLeaveAfterJune: true },
        { leaveKnownFrom: `${world.plan.start.slice(0, 4)}-01-01` },
      ]),
    }),
  'person.setWorkdays': (world, dice) =>
    terms(world, dice, {
      employee: person(world, dice),
      hours: dice.pick([undefined, [0, 8, 8, 4, 0, 0, 0], [8, 0, 0, 0, 8, 8, 0]]),
    }),
  'weights.update': (_, dice) => harmless({ fields: { weekend: dice.between(0, 4) } }),
  'solver.update': (_, dice) => harmless({ fields: { seed: dice.below(100) } }),
  'levelling.switch': (_, dice) => harmless({ on: dice.chance(0.5) }),
  'longAbsence.switch': (_, dice) => harmless({ on: dice.chance(0.5) }),

  'people.add': (world, dice) => harmless({ people: [{ name: fresh(world, 'Newcomer '), fte: dice.pick([1, 0.5]) }] }),
  'person.update': (world, dice) => ({
    employee: person(world, dice),
    fields: dice.pick([
      { name: fresh(world, 'Renamed ') },
      { phone: '044 000 00 00' },
      { volunteers: true },
      { homeDesk: dice.pick(world.plan.shiftTypes).id },
      { carried: { hours: dice.between(-9, 9) } },
      { vacationDays: dice.between(20, 30) },
      { leaveCorrections: [{ year: Number(world.plan.start.slice(0, 4)), hours: dice.between(-9, 9) }] },
      { joins: dice.chance(0.5) ? anyDay(world, dice) : null },
      { leaves: dice.chance(0.5) ? anyDay(world, dice) : null },
      { fteChanges: [{ from: anyDay(world, dice), fte: 0.7 }] },
    ]),
  }),
  'person.end': (world, dice) => ({ employee: person(world, dice), last: anyDay(world, dice) }),
  'person.remove': (world, dice) => world.plan.employees.length > 3 && { employee: person(world, dice) },
  'group.add': () => harmless({}),
  'group.rename': (world, dice) =>
    withOne(world.plan.groups, dice, ({ id }) => harmless({ group: id, name: fresh(world, 'Group ') })),
  'group.remove': ({ plan }, dice) => withOne(plan.groups, dice, ({ id }) => harmless({ group: id })),

  'person.setPercentage': (world, dice) =>
    terms(world, dice, { employee: person(world, dice), fte: dice.pick([0.5, 0.8, 1]) }),
  'contract.setHours': (world, dice) => {
    const order = {
      employee: dice.chance(0.5) ? person(world, dice) : undefined,
      weeklyHours: dice.pick([38, 40, 41.5]),
    };
    if (dice.chance(0.1)) return { ...order, weeklyHours: undefined };
    return world.plan.weeklyHours ? terms(world, dice, order) : order;
  },
  'steering.switch': (_, dice) => harmless({ on: dice.chance(0.5) }),
  'officeDay.add': () => harmless({}),
  'supplement.add': (world, dice) =>
    terms(world, dice, { supplement: { id: fresh(world, 'Z'), hours: '20:00-23:00', timeShare: 0.2 } }),
  'supplement.rename': (world, dice) =>
    withOne(world.plan.supplements, dice, ({ id }) => harmless({ supplement: id, name: fresh(world, 'Extra ') })),
  'supplement.setTerms': (world, dice) =>
    withOne(world.plan.supplements, dice, ({ id }) =>
      terms(world, dice, {
        supplement: id,
        fields: dice.pick([
          { timeShare: 0.5 },
          { timeShare: null },
          { hours: '22:00-05:00' },
          { days: ['saturday'] },
          { onlyHighest: true },
          { onlyHighest: true },
        ]),
      }),
    ),
  'supplement.remove': (world, dice) =>
    withOne(world.plan.supplements, dice, ({ id }) => terms(world, dice, { supplement: id })),

  'shift.add': () => harmless({}),
  'shift.update': (world, dice) =>
    harmless({
      shift: shift(world, dice),
      fields: dice.pick([
        { code: fresh(world, 'K') },
        { priority: 1 },
        { cover: { weekday: 1, weekend: 0, holiday: 0 } },
      ]),
    }),
  'shift.retime': (world, dice) =>
    withOne(
      world.plan.shifts.filter(({ creditedHours }) => creditedHours !== 0),
      dice,
      ({ id }) =>
        terms(world, dice, {
          shift: id,
          fields: dice.pick([
            { hours: dice.pick(HOURS) },
            { weekendHours: dice.pick(HOURS) },
            { creditedHours: 7 },
            { paidHours: 9 },
            { breakAt: dice.pick(['02:00', '12:00']) },
          ]),
        }),
    ),
  'shift.switchOnCall': (world, dice) => ({ shift: shift(world, dice), on: dice.chance(0.5) }),
  'shift.switchAsNeeded': (world, dice) => harmless({ shift: shift(world, dice), on: dice.chance(0.5) }),
  'shift.setAlongside': (world, dice) => {
    const [one, other] = dice.shuffled(world.plan.shifts);
    return { shift: one.id, others: other?.creditedHours === 0 ? [other.id] : [] };
  },
  'shifts.end': (world, dice) => ({ shifts: [shift(world, dice)], last: anyDay(world, dice) }),
  'shift.remove': (world, dice) => world.plan.shifts.length > 2 && { shift: shift(world, dice) },
  'shiftType.add': () => harmless({}),
  'shiftType.rename': (world, dice) =>
    harmless({ type: dice.pick(world.plan.shiftTypes).id, name: fresh(world, 'Desk ') }),
  'shiftType.remove': ({ plan }, dice) =>
    withOne(
      plan.shiftTypes.filter(({ id }) => id !== plan.shifts[0].type),
      dice,
      ({ id }) => ({ type: id }),
    ),
  'cover.add': (world, dice) => {
    const from = anyDay(world, dice);
    return harmless({ cover: { shift: shift(world, dice), from, to: from, min: dice.below(3) } });
  },
  'cover.update': ({ plan }, dice) =>
    withOne(plan.specialCover, dice, (one) =>
      harmless({ entry: entryKey(one), fields: { enabled: one.enabled === false ? null : false } }),
    ),
  'cover.remove': ({ plan }, dice) => withOne(plan.specialCover, dice, (one) => harmless({ entry: entryKey(one) })),

  'desk.add': (world, dice) =>
    world.plan.shifts.length < 9 && withOne(atDesk(world), dice, () => harmless({ name: fresh(world, 'Desk ') })),
  'desk.staff': (world, dice) =>
    withOne(atDesk(world), dice, ({ id }) =>
      harmless({ shift: id, cover: { weekday: dice.below(2), weekend: 0, holiday: 0 } }),
    ),
  'desk.addTime': (world, dice) =>
    withOne(atDesk(world), dice, ({ id }) =>
      harmless({ type: dice.pick(world.plan.shiftTypes).id, like: id, cover: { weekday: 0, weekend: 1, holiday: 0 } }),
    ),
  'desks.colorByTime': () => harmless({}),
  'time.add': (world, dice) =>
    withOne(atDesk(world), dice, () => harmless({ name: 'Middle', hours: dice.pick(HOURS) })),
  'time.retime': (world, dice) =>
    withOne(atDesk(world), dice, ({ hours }) => {
      const shifts = atDesk(world).flatMap((one) => (one.hours === hours ? one.id : []));
      return terms(world, dice, { shifts, hours: dice.pick(HOURS) });
    }),
  'time.remove': (world, dice) => world.plan.shifts.length > 3 && { shifts: [shift(world, dice)] },
  'demand.add': (_, dice) =>
    harmless({
      demand: { hours: dice.pick(['07:00-19:00', '19:00-07:00', '00:00-24:00']), min: 1, ideal: dice.between(1, 2) },
    }),
  'demand.update': ({ plan }, dice) =>
    withOne(plan.demand, dice, (one) =>
      harmless({
        entry: entryKey(one),
        fields: dice.pick([{ weekdays: [1, 2, 6] }, { onHolidays: false }, { hours: '09:00-23:00' }]),
      }),
    ),
  'demand.remove': ({ plan }, dice) => withOne(plan.demand, dice, (one) => harmless({ entry: entryKey(one) })),
  'shift.switchFlexible': (world, dice) => harmless({ shift: shift(world, dice), on: dice.chance(0.7) }),
  'course.save': (world, dice) => {
    const quota = dice.pick([undefined, { days: 1, per: 'quarter', min: 2, max: 4 }]);
    const course = {
      name: fresh(world, 'Course '),
      hours: '13:00-15:00',
      weekdays: [],
      dates: [anyDay(world, dice)],
      quota,
    };
    const own = world.plan.shifts.find(({ name, hours }) => name?.startsWith('Course ') && hours === course.hours);
    return harmless({ shift: own?.id, course });
  },
  'trainee.set': (world, dice) => {
    const [trainee, mentor] = dice.shuffled(world.plan.employees);
    const until = dice.pick([undefined, anyDay(world, dice)]);
    return (
      world.plan.shifts.length < 9 &&
      mentor &&
      withOne(atDesk(world), dice, ({ type }) => ({ employee: trainee.id, desk: type, mentors: [mentor.id], until }))
    );
  },

  'rule.add': (_, dice) =>
    harmless({
      rule: dice.pick([
        { kind: 'restHours', only: 'work', min: 12 },
        { kind: 'hourCount', only: 'work', per: 'week', max: 48 },
        { kind: 'workRun', max: 5, weight: 1 },
        { kind: 'practice', only: 'nights', min: 1, length: 20, weight: 3 },
      ]),
    }),
  'rule.update': ({ plan }, dice) =>
    withOne(plan.rules, dice, (one) =>
      harmless({
        entry: entryKey(one),
        fields: dice.pick([{ enabled: one.enabled === false ? null : false }, { weight: 2 }]),
      }),
    ),
  'rule.remove': ({ plan }, dice) => withOne(plan.rules, dice, (one) => harmless({ entry: entryKey(one) })),
  'ruleSets.add': (_, dice) => harmless({ sets: [dice.pick(['eu', 'german', 'fatigue'])] }),
  'ruleSet.remove': ({ plan }, dice) =>
    withOne(
      plan.rules.filter(({ set }) => set),
      dice,
      ({ set }) => harmless({ set }),
    ),
  'ruleSet.restore': ({ plan }, dice) =>
    withOne(
      plan.rules.filter(({ set }) => ['swiss', 'german', 'eu'].includes(set)),
      dice,
      ({ set }) => harmless({ set }),
    ),
  'ruleSet.update': ({ plan }, dice) =>
    withOne(
      plan.rules.filter(({ set }) => set),
      dice,
      ({ set }) => harmless({ set }),
    ),
  'option.switch': (_, dice) => harmless({ option: 'backward', on: dice.chance(0.7) }),
  'option.note': (world) => harmless({ option: 'backward', note: fresh(world, 'Request ') }),
  'fix.apply': (world, dice) => ({
    fix: dice.pick([
      { kind: 'soften', rule: 0 },
      { kind: 'soften', rule: 0, from: anyDay(world, dice), to: world.plan.end },
      {
        kind: 'license',
        employee: world.plan.employees[0].id,
        type: world.plan.shiftTypes[0].id,
        dates: [anyDay(world, dice)],
      },
      { kind: 'recall', absence: 0, from: anyDay(world, dice), to: world.plan.end },
      { kind: 'lowerCover', days: [{ shift: shift(world, dice), date: anyDay(world, dice), min: 0 }] },
    ]),
  }),

  'pattern.add': (world, dice) =>
    harmless({ pattern: { id: fresh(world, 'R'), shifts: [shift(world, dice), null, null], employees: [] } }),
  'pattern.update': (world, dice) =>
    withOne(world.plan.patterns, dice, ({ id }) => harmless({ pattern: id, fields: { name: fresh(world, 'Rota ') } })),
  'pattern.remove': ({ plan }, dice) => withOne(plan.patterns, dice, ({ id }) => harmless({ pattern: id })),
  'pattern.switchFollower': (world, dice) =>
    withOne(world.plan.patterns, dice, ({ id }) =>
      harmless({ pattern: id, employee: person(world, dice), on: dice.chance(0.7) }),
    ),
  'rotation.adopt': (world, dice) =>
    harmless({ pattern: { id: fresh(world, 'R'), shifts: [shift(world, dice), null] }, crewSize: 1 }),

  'absence.paint': (world, dice) => {
    const kinds = [
      'sick',
      'sick',
      'vacation',
      'vacation',
      'training',
      'unavailable',
      ...(world.plan.absenceKinds ?? []).map(({ id }) => id),
    ];
    return stroke(world, dice, { reason: dice.pick(kinds), ...(dice.chance(0.15) && { hours: '08:00-12:00' }) });
  },
  'wish.paint': (world, dice) => harmless(stroke(world, dice, { wish: { work: dice.chance(0.5) } })),
  'entries.erase': (world, dice) => stroke(world, dice, {}),
  'absence.update': ({ plan }, dice) =>
    withOne(plan.absences, dice, (one) => ({
      entry: entryKey(one),
      fields: dice.pick([{ creditedHours: 4 }, { creditedHours: null }, { approved: true }]),
    })),
  'absence.remove': ({ plan }, dice) => withOne(plan.absences, dice, (one) => ({ entry: entryKey(one) })),
  'wish.remove': ({ plan }, dice) => withOne(plan.preferences, dice, (one) => harmless({ entry: entryKey(one) })),
  'absenceKind.update': (world, dice) =>
    harmless({ reason: 'army', fields: { name: fresh(world, 'Military service '), lowersLeave: dice.chance(0.5) } }),
  'absenceKind.setEffects': (world, dice) =>
    terms(world, dice, {
      reason: dice.pick(['vacation', 'sick', ...(world.plan.absenceKinds ?? []).map(({ id }) => id)]),
      fields: dice.pick([{ leave: dice.chance(0.5) }, { credit: dice.pick(['target', 'rostered', 'none']) }]),
    }),
  'absenceKind.remove': ({ plan }, dice) => withOne(plan.absenceKinds, dice, ({ id }) => ({ reason: id })),
  'vacations.move': (world, dice) =>
    withOne(
      world.plan.absences.filter(({ kind }) => kind === 'vacation'),
      dice,
      (one) => ({ moves: [{ entry: entryKey(one), from: anyDay(world, dice) }] }),
    ),

  'duties.set': (world, dice) => {
    const [employees, from] = [dice.some(world.plan.employees).map(({ id }) => id), anyDay(world, dice)];
    const dates = datesIn(from, later(from, dice.pick([0, 0, 2]))).filter((date) => date <= world.plan.end);
    const shifts = dice.chance(0.3) ? [] : [shift(world, dice)];
    const cells = employees.flatMap((employee) => dates.map((date) => ({ employee, date, shifts })));
    return correcting(world, { cells }, employees, from, dates.at(-1));
  },
  'pins.switch': (world, dice) =>
    harmless({ cells: [{ employee: person(world, dice), date: anyDay(world, dice) }], on: dice.chance(0.7) }),
  'notes.set': (world, dice) => {
    const [employee, date, isPublic] = [person(world, dice), anyDay(world, dice), dice.chance(0.5)];
    return harmless({
      employee,
      date,
      notes: [{ employee, date, text: isPublic ? 'Bring cake' : 'Sees a doctor', public: isPublic }],
    });
  },
  'adjustment.add': adjustment,
  'adjustment.remove': (world, dice) =>
    withOne(world.plan.adjustments, dice, (one) =>
      correcting(world, { entry: entryKey(one) }, [one.employee], one.date),
    ),

  'callOrder.set': (_, dice) => harmless({ order: dice.shuffled(['reserve', 'office', 'volunteers', 'fewest']) }),
  'call.log': (world, dice) =>
    harmless({
      employee: person(world, dice),
      answer: dice.pick(['declined', 'noAnswer']),
      duties: [{ date: anyDay(world, dice), shift: shift(world, dice) }],
    }),
  'exception.remove': ({ plan }, dice) => withOne(plan.exceptions, dice, (one) => ({ entry: entryKey(one) })),

  'month.close': ({ oracle, today, plan }, dice) => {
    const ends = oracle.dates.filter((date) => later(date, 1).endsWith('-01') || date === plan.end);
    return withOne(
      ends.filter((date) => date < today && date > (plan.closedUntil ?? '')),
      dice,
      (last) => harmless({ last }),
    );
  },
  'month.reopen': ({ plan }) =>
    plan.closedUntil && {
      last: plan.closedUntil,
      expect: { isHarmless: !plan.linked?.next || plan.linked.next.firstOpen === later(plan.end, 1) },
    },
};
