import fc from 'fast-check';
import { between, maybe, rarely } from './choices.js';

/** One arbitrary for each kind of rule. A test holds this list equal to the library's. */
export function ruleArbitraries({ types, shifts, employees, dates }) {
  const selection = fc.record({
    types: rarely(fc.subarray(types)),
    shifts: rarely(fc.subarray(shifts)),
    only: rarely(fc.constantFrom('work', 'nights', 'onCall', 'rotating', 'atNight', 'long')),
  });
  const limits = (most, least = 0) =>
    fc
      .tuple(maybe(between(least, most)), maybe(between(least, most)))
      .map(([min, max]) => (min > max ? { min: max, max: min } : { min, max }));
  const flags = (...names) => fc.record(Object.fromEntries(names.map((name) => [name, rarely(fc.constant(true))])));
  const period = fc.record({
    per: fc.constantFrom('week', 'month', 'quarter', 'year', 'plan', 'days', 'weeks', 'average'),
    length: between(1, 4),
  });
  const tolerance = fc.record({ tolerance: maybe(fc.constantFrom(0, 1, 4)) });
  const parts = fc.record({ per: fc.constantFrom('plan', 'year', 'quarter', 'month') });
  const shift = fc.constantFrom(...shifts);
  const common = fc
    .tuple(
      fc.record({
        weight: maybe(fc.constantFrom(0.5, 2)),
        employees: rarely(fc.subarray(employees)),
        groups: rarely(fc.constant(['G1'])),
        workers: rarely(fc.constantFrom('rotation', 'others', 'nights')),
      }),
      rarely(dates),
      rarely(dates),
    )
    .map(([fields, range, soft]) => ({
      ...fields,
      from: range?.[0],
      to: range?.[1],
      softFrom: soft?.[0],
      softTo: soft?.[1],
    }));
  const text = fc
    .tuple(shift, between(0, 3))
    .chain(([code, n]) =>
      fc.constantFrom(
        `at most ${n} ${code} on Fridays or weekends in any 2 weeks`,
        `at least ${n} days off per week`,
        `at most ${n} days per week`,
        `never ${code} then off then duties on weekdays`,
        `between 2 and ${n + 2} ${code} or off in a row`,
        `at most ${8 * n} hours of work in any 3 days for group G1`,
        `at least ${n} people with off`,
        `at most ${n} weekends with ${code}`,
      ),
    );
  const blanks = {
    restHours: [
      selection,
      fc.record({
        min: fc.constantFrom(8, 11, 24, 50),
        shortened: rarely(fc.constant(8)),
        madeUp: rarely(fc.constant(30)),
      }),
      flags('beforeAny', 'remainder'),
    ],
    weeklyRest: [selection, fc.record({ hours: fc.constantFrom(24, 35, 60), postpone: maybe(fc.constant(1)) })],
    daysInLieu: [selection, fc.record({ weeks: fc.constant(1), holidayWeeks: maybe(between(1, 2)) })],
    restForSunday: [selection, fc.record({ afterHours: fc.constant(5), hours: fc.constantFrom(24, 35) })],
    halfDay: [selection],
    restDays: [
      selection,
      limits(6),
      flags('yearly', 'excludeVacation', 'pace'),
      fc.record({ afterHours: maybe(fc.constant(11)) }),
    ],
    restAfterRun: [selection, fc.record({ length: between(1, 3), days: between(1, 3) })],
    shiftsPerWeek: [selection, limits(5)],
    dutyCount: [selection, limits(5), period, flags('byPercentage', 'literal', 'attendable')],
    hourCount: [
      selection,
      limits(50),
      period,
      flags('byPercentage', 'literal', 'pace', 'wholeSpan'),
      fc.record({ workingDays: rarely(between(5, 6)) }),
    ],
    dutyLength: [
      selection,
      fc.record({ max: between(4, 12), weekendMax: between(8, 24), sundayMax: rarely(between(8, 24)) }),
      flags('wholeSpan', 'withTraining', 'withCallOuts', 'twoShifts'),
    ],
    workRun: [selection, limits(4, 1), fc.record({ restAfter: rarely(fc.constant(40)) })],
    offRun: [selection, limits(4, 1)],
    sameShiftRun: [selection, limits(4, 1)],
    pause: [selection, fc.record({ days: between(1, 5), within: rarely(between(1, 4)) })],
    forbiddenSequence: [fc.record({ shifts: fc.array(fc.option(shift), { minLength: 1, maxLength: 3 }) })],
    succession: [selection, fc.record({ next: fc.subarray(shifts) })],
    forwardRotation: [selection],
    forwardBlocks: [selection, fc.record({ days: between(1, 3) })],
    oneShiftPerWeek: [selection],
    block: [selection, fc.record({ firstDay: between(1, 7), lastDay: between(1, 7), pause: maybe(between(0, 3)) })],
    wholeWeekends: [selection],
    weekendsInARow: [selection, fc.record({ max: between(1, 2) })],
    weekendCount: [selection, limits(2), period],
    restSundays: [
      selection,
      limits(2),
      flags('yearly', 'excludeVacation', 'pace', 'orWeekdays'),
      fc.record({
        between: maybe(fc.constantFrom('06:00-16:00', '23:00-23:00', '00:00-24:00')),
        hours: maybe(fc.constant(35)),
        weeks: rarely(between(1, 2)),
      }),
    ],
    noNightBeforeVacation: [selection],
    weekendsAroundVacation: [selection],
    protection: [selection, fc.record({ between: fc.constantFrom('20:00-06:00', '12:00-13:00') })],
    together: [selection],
    onlyWith: [selection, fc.record({ withGroups: fc.constant(['G1']), desks: rarely(fc.constant(['T1'])) })],
    apart: [selection],
    groupCover: [selection, limits(2)],
    standIns: [selection, fc.record({ min: between(1, 2) })],
    practice: [selection, fc.record({ min: between(1, 3), length: between(2, 8) })],
    seats: [selection, limits(3)],
    attendance: [selection],
    traineeShare: [selection, fc.record({ percent: fc.constantFrom(50, 100) })],
    fairDuties: [selection, tolerance, parts],
    fairWeekends: [selection, tolerance, parts],
    fairHolidays: [selection, tolerance],
    rotateHolidays: [selection],
    fairSeasons: [selection],
    fairHours: [selection, tolerance],
    hoursBalance: [tolerance, parts],
    fairWishes: [selection, fc.record({ percent: maybe(fc.constantFrom(0, 50, 100)) })],
    own: [fc.record({ text })],
  };
  return Object.fromEntries(
    Object.entries(blanks).map(([kind, fields]) => [
      kind,
      fc.tuple(common, ...fields).map((values) => Object.assign({ kind }, ...values)),
    ]),
  );
}
