import fc from 'fast-check';
import { CREDITS } from '../../shared/plan/format/schema.ts';
import { addDays } from '../../shared/time/dates.ts';
import { between, maybe, rarely } from './choices.js';
import { planOf } from './plans.js';
import { ruleArbitraries } from './rule-arbitraries.js';

const HOURS = [
  '06:00-14:00',
  '14:00-22:00',
  '22:00-06:00',
  '06:00-18:00',
  '19:00-09:00',
  '06:00-06:00',
  '08:30-12:15',
  '00:00-24:00',
];
const SPLIT_AND_LONG = ['06:00-10:00,16:00-20:00', '20:00-23:00,04:00-07:00', '07:00-07:15+1', '18:00-08:00+2'];
const OWN_KIND = 'service';
// Plans that begin mid-week, cross both clock changes, and cross a year.
const STARTS = ['2027-01-04', '2026-03-26', '2026-10-22', '2026-12-27'];
const weight = fc.constantFrom(0, 0.5, 1, 1, 3);
const ids = (prefix, count) => Array.from({ length: count }, (_, i) => `${prefix}${i + 1}`);

/**
 * Small plans that use every field. With `kinds`, the rules are of those kinds only, and there is at least one. Without
 * `pairs`, a cell has no more values than there are shifts and a day off. With `byTheHour`, a demand staffs the shifts.
 */
export function plans({
  employees = [1, 4],
  days = [1, 16],
  shifts = [1, 3],
  rules = 3,
  kinds,
  pairs = true,
  byTheHour = false,
} = {}) {
  return fc
    .record({
      start: fc.constantFrom(...STARTS),
      days: fc.noBias(between(...days)),
      people: fc.noBias(between(...employees)),
      shifts: fc.noBias(between(...shifts)),
    })
    .chain((size) => {
      const names = { types: ids('T', 2), shifts: ids('S', size.shifts), employees: ids('E', size.people) };
      const date = between(-1, size.days).map((day) => addDays(size.start, day));
      const dates = fc.tuple(date, date).map((pair) => pair.sort());
      const hours = fc.constantFrom(...HOURS);
      const shiftHours = fc.oneof(
        { weight: 4, arbitrary: hours },
        { weight: 1, arbitrary: fc.constantFrom(...SPLIT_AND_LONG) },
      );
      const employee = fc.constantFrom(...names.employees);
      const cover = fc.constantFrom(0, 1, 1, 1);
      const duties = (most) =>
        fc.array(fc.option(fc.constantFrom(...names.shifts), { freq: 2 }), { minLength: 1, maxLength: most });
      const demand = fc.array(
        fc
          .tuple(
            fc.record({
              hours: fc.constantFrom(...HOURS, '07:00-19:00', '05:00-07:00', '13:00-23:00'),
              underWeight: maybe(weight),
              types: rarely(fc.subarray(names.types, { minLength: 1 })),
              groups: rarely(fc.constant(['G1'])),
              weekdays: rarely(fc.constant([1, 4, 7])),
              onHolidays: rarely(fc.boolean()),
            }),
            rarely(dates),
            fc.constantFrom(
              { min: 1 },
              { min: 1, ideal: 2 },
              { ideal: 1 },
              { max: 1 },
              { min: 1, max: 1 },
              { min: 2, max: 3 },
            ),
          )
          .map(([entry, range, heads]) => ({ ...entry, from: range?.[0], to: range?.[1], ...heads })),
        { minLength: 1, maxLength: 2 },
      );
      const byKind = ruleArbitraries({ ...names, date, dates, days: size.days });
      return fc
        .record({
          holidays: fc.array(date, { maxLength: 2 }),
          shifts: fc.tuple(
            ...names.shifts.map((id, index) =>
              fc.record({
                id: fc.constant(id),
                type: fc.constantFrom(...names.types),
                hours: shiftHours,
                weekendHours: rarely(shiftHours),
                holidayHours: rarely(shiftHours),
                paidHours: rarely(fc.constantFrom(1, 8.4)),
                earlier: rarely(fc.record({ until: date, hours: shiftHours }).map((times) => [times])),
                priority: rarely(fc.constantFrom(-1, 2)),
                asNeeded: rarely(fc.boolean()),
                alongside:
                  pairs && index > 0
                    ? maybe(fc.subarray(names.shifts.slice(0, index), { minLength: 1 }))
                    : fc.constant(undefined),
                creditedHours: fc.constantFrom(undefined, undefined, undefined, undefined, 0, 7.5),
                cover: fc.record({ weekday: cover, weekend: cover, holiday: cover }),
              }),
            ),
          ),
          employees: fc.tuple(
            ...names.employees.map((id) =>
              fc.record({
                id: fc.constant(id),
                licenses: fc.oneof(fc.constant(names.types), fc.constant(names.types), fc.subarray(names.types)),
                homeDesk: rarely(fc.constant('T1')),
                fte: fc.constantFrom(1, 1, 0.8, 0.5),
                weeklyHours: rarely(fc.constant(36)),
                groups: maybe(fc.constant(['G1'])),
                phone: rarely(fc.constant('+41 79 000 00 00')),
                joins: rarely(date),
                fteChanges: rarely(date.map((from) => [{ from, fte: 0.6 }])),
                earlierFte: rarely(fc.constant([{ until: addDays(size.start, -3), fte: 0.9 }])),
                workdays: rarely(
                  date.map((from) => [{ hours: [0, 8, 8, 4.5, 0, 0, 0] }, { from, hours: [8, 0, 0, 0, 0, 8, 0] }]),
                ),
                leaveCorrections: rarely(fc.constant([{ year: 2027, hours: -4 }])),
                carried: rarely(
                  date.map((day) => ({
                    weekends: [{ type: 'T1', surplus: 0.5 }],
                    nights: -1,
                    holidays: 1,
                    workedHolidays: [day],
                    seasons: [{ season: 'feast', year: Number(size.start.slice(0, 4)) - 1, worked: 2, leave: 1 }],
                    hours: 12.5,
                    leave: 8,
                  })),
                ),
                licenseDates: rarely(dates.map(([from, to]) => [{ type: 'T2', from, to }])),
                targets: rarely(between(0, 4).map((workload) => [{ type: 'T1', workload }])),
              }),
            ),
          ),
          history: fc.array(
            fc
              .tuple(employee, duties(9))
              .map(([id, row]) => ({ employee: id, from: addDays(size.start, -row.length), shifts: row })),
            { maxLength: 2 },
          ),
          future: rarely(
            fc
              .tuple(employee, duties(9))
              .map(([id, row]) => [{ employee: id, from: addDays(size.start, size.days), shifts: row }]),
          ),
          seasons: maybe(dates.map(([from, to]) => [{ id: 'feast', name: '=Feast', from, to, mostOnLeave: 1 }])),
          leaveLapsesAfter: rarely(date),
          wholeLeaveAfterJune: rarely(fc.constant(true)),
          leaveKnownFrom: rarely(fc.constant('2026-01-01')),
          pins: rarely(
            fc.array(fc.record({ employee, from: date, shifts: duties(3) }), { minLength: 1, maxLength: 2 }),
          ),
          patterns: rarely(
            fc
              .tuple(maybe(employee), duties(7))
              .map(([id, row]) => [{ id: 'P1', shifts: row, starts: id && [{ employee: id, day: 1 }] }]),
          ),
          weeklyHours: kinds?.includes('hoursBalance') ? fc.constantFrom(20, 42) : maybe(fc.constant(42)),
          absenceKinds: fc
            .record({
              id: fc.constant(OWN_KIND),
              credit: fc.constantFrom(...CREDITS),
              work: rarely(fc.constant(true)),
              lowersLeave: rarely(fc.constant(true)),
            })
            .map((kind) => [kind]),
          notes: rarely(
            fc
              .record({ date, employee: maybe(employee), text: fc.constant('=Drill'), public: maybe(fc.boolean()) })
              .map((note) => [note]),
          ),
          closedUntil: rarely(date),
          callOrder: rarely(fc.constant(['fewest', 'reserve'])),
          calls: rarely(
            fc
              .record({
                employee,
                date,
                shift: fc.constantFrom(...names.shifts),
                inPlaceOf: maybe(employee),
                calledOn: date,
              })
              .map((call) => [{ ...call, answer: 'declined', calledAt: '05:30' }]),
          ),
          exceptions: rarely(
            fc.tuple(maybe(employee), date).map(([id, day]) => [
              {
                employee: id,
                rule: 'own',
                text: '=x',
                from: day,
                to: day,
                amount: 0.5,
                reason: '=Storm',
                recorded: day,
              },
            ]),
          ),
          supplements: rarely(
            fc
              .record({
                id: fc.constant('extra'),
                hours,
                days: maybe(fc.constant(['sunday', 'holiday'])),
                timeShare: maybe(fc.constantFrom(0.1, 0.25)),
                onlyHighest: rarely(fc.constant(true)),
              })
              .map((supplement) => [supplement]),
          ),
          adjustments: rarely(
            fc.uniqueArray(
              fc.oneof(
                fc.record({
                  employee,
                  date,
                  kind: fc.constant('times'),
                  hours: shiftHours,
                  shift: maybe(fc.constantFrom(...names.shifts)),
                }),
                fc.record({
                  employee,
                  date,
                  kind: fc.constant('relief'),
                  hours,
                  shift: fc.constantFrom(...names.shifts),
                }),
                fc.record({
                  employee,
                  date,
                  kind: fc.constant('callOut'),
                  hours: fc.constantFrom('01:00-03:00', '20:00-21:30', '23:00-01:00'),
                }),
                fc.record({ employee, date, kind: fc.constant('correction'), amount: fc.constantFrom(-6, 2.5) }),
              ),
              { minLength: 1, maxLength: 2, selector: ({ employee, date, kind }) => `${employee} ${date} ${kind}` },
            ),
          ),
          longAbsence: rarely(between(1, 4)),
          shares: maybe(fc.constantFrom('person', 'person', 'license')),
          demand: byTheHour ? demand : rarely(demand),
          specialCover: fc.array(
            fc
              .tuple(
                fc.record({
                  shift: fc.constantFrom(...names.shifts),
                  weekdays: rarely(fc.constant([2, 6])),
                  underWeight: maybe(weight),
                }),
                dates,
                fc.constantFrom({ min: 0, max: 0 }, { min: 1, max: 2 }, { ideal: 1 }, { min: 1, ideal: 2, max: 3 }),
              )
              .map(([entry, [from, to], heads]) => ({ ...entry, from, to, ...heads })),
            { maxLength: 2 },
          ),
          absences: fc.array(
            fc
              .tuple(
                fc.record({
                  employee,
                  kind: fc.constantFrom('vacation', 'sick', 'unavailable', 'training', OWN_KIND),
                  creditedHours: rarely(fc.constantFrom(0, 6)),
                  hours: maybe(hours),
                  weekdays: rarely(fc.subarray([1, 3, 6, 7], { minLength: 1 })),
                  shift: rarely(fc.constantFrom(...names.shifts)),
                  handsOver: rarely(fc.constant(true)),
                  approved: rarely(fc.boolean()),
                  priority: rarely(between(1, 3)),
                  earliest: rarely(date),
                  alternatives: rarely(fc.array(date, { maxLength: 2 })),
                  fromForm: rarely(fc.constant(true)),
                }),
                dates,
              )
              .map(([absence, [from, to]]) => ({ ...absence, from, to })),
            { maxLength: 2 },
          ),
          preferences: fc.array(
            fc.record({
              employee,
              date,
              work: fc.boolean(),
              hours: maybe(hours),
              shift: maybe(fc.constantFrom(...names.shifts)),
              weight: maybe(weight),
            }),
            { maxLength: 6 },
          ),
          rules: fc.array(fc.oneof(...(kinds ?? Object.keys(byKind)).map((kind) => byKind[kind])), {
            minLength: kinds ? 1 : 0,
            maxLength: rules,
          }),
          weights: fc.record({
            workload: weight,
            weekend: weight,
            preferences: weight,
            workloadSumShare: fc.constantFrom(0, 0.5, 1),
            weekendSumShare: fc.constantFrom(0.3, 0.5),
          }),
        })
        .map((fields) =>
          planOf(
            JSON.parse(
              JSON.stringify({
                start: size.start,
                days: size.days,
                shiftTypes: names.types.map((id) => ({ id })),
                groups: [{ id: 'G1' }],
                ...fields,
                ...(byTheHour && {
                  specialCover: [...fields.specialCover, ...names.shifts.map((shift) => ({ shift, min: 0 }))],
                }),
              }),
            ),
          ),
        );
    });
}
