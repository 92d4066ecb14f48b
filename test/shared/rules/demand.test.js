import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { Random } from '../../../main/solver/core/random.ts';
import { excusePins } from '../../../shared/constraints/excuse.ts';
import { costOf, isComplete, isHard, isOpenShift, score } from '../../../shared/constraints/score.ts';
import { loweredDemand } from '../../../shared/editing/demand.ts';
import { say } from '../../../shared/messages/translate.ts';
import { range, sum } from '../../../shared/numbers.ts';
import { usualHeads } from '../../../shared/plan/needs/usual-mix.ts';
import { postsNeeded } from '../../../shared/planning/posts.ts';
import { belowIdealOn } from '../../../shared/planning/stand-ins/vacancies.ts';
import { byTheHour } from '../../../shared/report/figures/by-the-hour.ts';
import { openIn } from '../../../shared/report/verdict/headline.ts';
import { openShiftsOf } from '../../../shared/report/verdict/open-time.ts';
import { findShortfalls } from '../../../shared/report/verdict/shortfalls.ts';
import { verdictOf } from '../../../shared/report/verdict/verdict.ts';
import { compile } from '../../../shared/rules/compile.ts';
import { addDays } from '../../../shared/time/dates.ts';
import { between, maybe } from '../../support/choices.js';
import { faultsFrom, judge, MONDAY, people, planOf, shift } from '../../support/plans.js';
import { centreAt } from '../../support/ways.js';

const SHIFTS = { E: '07:00-15:00', L: '15:00-23:00', N: '23:00-07:00', D: '07:00-19:00' };
const free = (hours = SHIFTS) => ({
  shifts: Object.entries(hours).map(([id, own]) => shift(id, own, 0)),
  specialCover: Object.keys(hours).map((id) => ({ shift: id, min: 0 })),
});
const byDay = (fields) => ({ ...free(), demand: [{ hours: '07:00-19:00', min: 2, ...fields }] });
const openOf = ({ problem, grid, ...scored }) => openShiftsOf(problem, scored, grid);

test('short, over and the cost of the ideal are what a count of each hour gives', () => {
  const hours = fc.tuple(between(0, 23), between(1, 24));
  const text = ([start, length]) =>
    [start, (start + length) % 24].map((hour) => `${String(hour).padStart(2, '0')}:00`).join('-');
  const entry = fc.record({
    hours,
    heads: fc.tuple(between(0, 2), between(0, 1), between(0, 2)),
    weekdays: maybe(fc.constant([2, 3, 5])),
    types: maybe(fc.constant(['U']), 2),
    groups: maybe(fc.constant(['G']), 2),
  });
  const seen = new Set();
  const property = fc.property(
    fc.array(hours, { minLength: 1, maxLength: 4 }),
    entry,
    fc.integer(),
    (times, drawn, seed) => {
      const [min, more, most] = drawn.heads;
      const [ideal, max, days] = [min + more, min + more + most, 7];
      const { weekdays, types, groups } = drawn;
      // The first day and the last have none, so that nothing outside the plan counts.
      const dates = { from: addDays(MONDAY, 1), to: addDays(MONDAY, days - 2) };
      const plan = planOf({
        shiftTypes: [{ id: 'T' }, { id: 'U' }],
        shifts: times.map((own, i) => shift(`S${i}`, text(own), 0, { type: i % 2 ? 'U' : 'T' })),
        specialCover: times.map((_, i) => ({ shift: `S${i}`, min: 0 })),
        groups: [{ id: 'G' }],
        employees: people(5, ['T', 'U']).map((one, i) => ({ ...one, groups: i < 3 ? ['G'] : [] })),
        demand: [{ hours: text(drawn.hours), min, ideal, max, underWeight: 3, weekdays, types, groups, ...dates }],
      });
      const random = new Random(seed);
      const grid = Uint8Array.from({ length: 5 * days }, () => random.below(times.length + 1));
      const headsAt = (hour) =>
        [...grid].filter((duty, cell) => {
          const [start, length] = times[duty - 1] ?? [0, 0];
          const counts = (!types || duty % 2 === 0) && (!groups || cell < 3 * days);
          return counts && 24 * (cell % days) + start <= hour && hour < 24 * (cell % days) + start + length;
        }).length;
      const breaches = score(compile(plan), grid).breaches.filter(
        ({ constraint }) => constraint.source.kind === 'demand',
      );
      for (const day of range(1, days - 2)) {
        const [start, length] = drawn.hours;
        const heads =
          weekdays?.includes(day + 1) === false ? [] : range(1, length).map((i) => headsAt(24 * day + start + i - 1));
        const own = breaches.filter(({ from }) => from === day);
        const worst = (list) => Math.max(0, ...list.map(({ amount }) => amount));
        const short = Math.max(0, ...heads.map((count) => min - count));
        const over = Math.max(0, ...heads.map((count) => count - max));
        expect([worst(own.filter(isOpenShift)), worst(own.filter((one) => isHard(one) && !isOpenShift(one)))]).toEqual([
          short,
          over,
        ]);
        const missed = ideal > min ? sum(heads.map((count) => Math.max(0, ideal - count))) : 0;
        expect(sum(own.map(costOf))).toBeCloseTo((3 * missed) / length, 6);
        seen.add(`${short > 0} ${over > 0}`);
      }
    },
  );
  fc.assert(property, { numRuns: 400 });
  expect(seen.size).toBe(4);
});

test('any mix of short and long duties meets it', () => {
  expect(['DD--', 'DEL-', 'EELL'].map((duties) => judge([...duties], byDay()).open)).toEqual([0, 0, 0]);
});

test('open hours are told once, with their times', () => {
  const judged = judge([...'DE'], byDay());
  expect(openOf(judged)).toEqual([{ date: MONDAY, shift: 'L', missing: 1, hours: '15:00-19:00', demand: 0 }]);
  expect(judged.sentences('demand')).toEqual(['Mon 4 Jan 2027: 15:00–19:00 has 1 at work, of the 2 it needs.']);
  const { problem, grid } = judge([...'D-'], byDay());
  expect(openIn(verdictOf(problem, grid))).toBe(1);
});

test('on-call and office days count only where the demand names their type', () => {
  const others = [
    shift('P', '06:00-06:00', 1, { creditedHours: 0, type: 'U' }),
    shift('O', '07:00-19:00', 0, { asNeeded: true, type: 'U' }),
  ];
  const fields = (types) => ({
    shiftTypes: [{ id: 'T' }, { id: 'U' }],
    shifts: [shift('D', '07:00-19:00', 0), ...others],
    specialCover: ['D', 'O'].map((id) => ({ shift: id, min: 0 })),
    employees: people(3, ['T', 'U']),
    demand: [{ hours: '07:00-19:00', min: 3, types }],
  });
  expect([undefined, ['U'], ['T', 'U']].map((types) => judge([...'DPO'], fields(types)).open)).toEqual([2, 1, 0]);
});

test('free cover means “as needed” only in a plan without demand', () => {
  const asNeeded = (fields) => compile(planOf({ ...free({ D: SHIFTS.D }), ...fields })).context.asNeeded;
  expect([{}, { demand: [] }, { demand: byDay().demand }].map(asNeeded)).toEqual([[true], [true], [false]]);
});

test('changed times and half days count by the clock', () => {
  const times = (hours) => ({ ...byDay(), adjustments: [{ employee: 'E2', date: MONDAY, kind: 'times', hours }] });
  expect(judge([...'DE'], times('07:00-19:00')).open).toBe(0);
  expect(openOf(judge([...'DD'], times('09:00-19:00'))).map(({ hours }) => hours)).toEqual(['07:00-09:00']);
});

test('a holiday goes by its weekday, unless the entry says otherwise', () => {
  const open = (fields) => judge(['-'], { ...byDay({ min: 1, ...fields }), holidays: [MONDAY] }).open > 0;
  expect([{ weekdays: [1] }, { onHolidays: false }, { weekdays: [7], onHolidays: true }].map(open)).toEqual([
    true,
    false,
    true,
  ]);
});

describe('at the edges of a plan', () => {
  const allDay = { ...free(), demand: [{ hours: '00:00-24:00', min: 1 }] };
  const history = (last) =>
    people(3).map(({ id }, i) => ({ employee: id, from: addDays(MONDAY, -1), shifts: [i === 2 ? last : null] }));

  test('a first morning that nothing is known of is not asked for', () => {
    expect(judge([...'ELN'], allDay).open).toBe(0);
  });

  test('the night before counts where it is known, and its lack does not stop the solver', () => {
    expect(judge([...'ELN'], { ...allDay, history: history('N') }).open).toBe(0);
    const { problem, grid, ...judged } = judge([...'ELN'], { ...allDay, history: history(null) });
    expect(openOf({ problem, grid, ...judged })).toMatchObject([{ hours: '00:00-07:00', shift: null }]);
    expect(isComplete(score(excusePins(problem), grid))).toBe(true);
  });

  test('the morning after the last day is a should', () => {
    const fields = { ...free(), demand: [{ hours: '00:00-07:00', min: 1 }] };
    expect(['-', 'N'].map((row) => judge([row], fields)).map(({ open, cost }) => [open, cost('demand')])).toEqual([
      [0, 10],
      [0, 0],
    ]);
  });
});

test('counting tells too few people from too few places, and from too few hours', () => {
  const reasons = (fields) => findShortfalls(compile(planOf(fields))).map(({ text }) => say(text));
  const absences = [{ employee: 'E1', kind: 'vacation', from: MONDAY, to: MONDAY }];
  expect(reasons({ ...byDay(), employees: people(2), absences })).toEqual([
    'Mon 4 Jan 2027: the demand is at least 2 at work for 07:00–19:00, but only 1 could work 07:00–15:00. Absent: E1.',
  ]);
  expect(reasons({ demand: byDay().demand, employees: people(9) })[0]).toMatch(
    /shifts that run for 07:00–14:00 have room for 1/,
  );
  const rules = [{ kind: 'hourCount', max: 40, per: 'week' }];
  expect(reasons({ ...byDay(), employees: people(4), rules })[0]).toMatch(/need 168 h, .* only 160 h/);
  expect(reasons({ ...byDay(), employees: people(5), rules })).toEqual([]);
});

test('shares and posts are those of the hours that are asked for, whatever the mix', () => {
  const fields = { ...byDay({ ideal: 3 }), employees: people(6), weeklyHours: 42, weights: { weekend: 0 } };
  const { context } = compile(planOf(fields));
  expect(usualHeads(context).map(([monday]) => monday)).toEqual([0, 0, 0, 3]);
  expect(postsNeeded(context, 0).cover).toBe(7 * 3 * 12);
  const twoDays = {
    ...free({ E: '07:00-13:00', L: '13:00-19:00', D: SHIFTS.D }),
    demand: [{ hours: SHIFTS.D, min: 1 }],
  };
  expect(
    [
      ['D-', '-D'],
      ['EE', 'LL'],
    ].map((rows) => judge(rows, twoDays).objective),
  ).toEqual([0, 0]);
});

test('the chart has each hour’s heads and need', () => {
  const { problem, grid } = judge([...'DE'], byDay({ ideal: 3 }));
  const [{ hours }] = byTheHour(problem.context, grid, { from: 0, to: 0 });
  expect(
    [6, 7, 15, 19].map((hour) => hours[hour]).map(({ heads, min, ideal, isShort }) => [heads, min, ideal, isShort]),
  ).toEqual([
    [undefined, undefined, undefined, false],
    [2, 2, 3, false],
    [1, 2, 3, true],
    [0, undefined, undefined, false],
  ]);
});

test('lowering it on some dates leaves the others, and keeps the old figure as the ideal', () => {
  const plan = planOf({ ...byDay(), employees: people(1) });
  const demand = loweredDemand(
    plan,
    [1, 2, 5].map((day) => ({ demand: 0, date: addDays(MONDAY, day), min: 1 })),
  );
  const judged = judge(['DDDDDDD'], { ...byDay(), demand });
  expect(openOf(judged).map(({ date }) => Number(date.slice(8)))).toEqual([4, 7, 8, 10]);
  expect(
    judged
      .from('demand')
      .filter((one) => !isHard(one))
      .map(({ from }) => from),
  ).toEqual([1, 1, 2, 2, 5, 5]);
});

describe('a sick call', () => {
  const sick = (employee) => [
    { kind: 'absence', reason: 'sick', employee, from: addDays(MONDAY, 2), to: addDays(MONDAY, 2) },
  ];

  test('leaves open just the hours that fall short, and a stand-in fills them', () => {
    const centre = centreAt([0, 12], ['DDD', 'DDD', 'EEE', '---'], byDay());
    const { vacancies } = centre.ways(sick('E1'));
    expect(vacancies.map(({ parts }) => centre.rostered.problem.calendar.hoursAt(parts))).toEqual(['15:00-19:00']);
    centre.take(sick('E1'));
    const { problem, grid } = centre.rostered;
    expect(isComplete(score(problem, grid))).toBe(true);
  });

  test('calls nobody where enough are left', () => {
    expect(centreAt([0, 12], ['DDD', 'DDD', 'DDD'], byDay()).ways(sick('E1')).vacancies).toEqual([]);
  });

  test('calls someone from the group that the hours need', () => {
    const employees = people(3).map((one, i) => ({ ...one, groups: i === 1 ? [] : ['G'] }));
    const centre = centreAt([0, 12], ['DDD', '---', '---'], {
      ...byDay({ min: 1, groups: ['G'] }),
      groups: [{ id: 'G' }],
      employees,
    });
    centre.take(sick('E1'));
    expect(centre.shown()).toEqual(['D | D | -', '- | - | -', '- | - | D']);
  });
});

test('a demand that contradicts itself, or names what the plan lacks, is refused with its cause', async () => {
  const faults = await faultsFrom(() => planOf(byDay({ ideal: 1, groups: ['X'] })));
  expect(faults).toEqual([
    expect.stringMatching(/demand.*groups/),
    expect.stringMatching(/demand.*ideal.*Give 2 or more/),
  ]);
});

test('hours below the ideal can be filled, and a change names only those that it thins', () => {
  const rostered = (rows) => {
    const { problem, grid } = judge(rows, byDay({ min: 1, ideal: 2 }));
    return { context: problem.context, grid };
  };
  const [before, after] = [rostered(['DDD', 'DE-']), rostered(['DD-', 'EE-'])];
  const hoursOf = (all) => all.map(({ day, parts }) => [day, after.context.calendar.hoursAt(parts)]);
  expect(hoursOf(belowIdealOn(after, [0, 1, 2]))).toEqual([
    [0, '15:00-19:00'],
    [1, '15:00-19:00'],
  ]);
  expect(hoursOf(belowIdealOn(after, [0, 1, 2], before))).toEqual([[0, '15:00-19:00']]);
});

test('a share of two thirds of a holiday draws nobody to work who is not needed', () => {
  const rules = [{ kind: 'fairHolidays', weight: 1 }];
  const fields = { ...free({ D: SHIFTS.D }), demand: [{ hours: SHIFTS.D, min: 2 }], rules, holidays: [MONDAY] };
  const costFor = (rows) => sum(judge(rows, fields).from('rule').map(costOf));
  expect(costFor(['D', 'D', '-'])).toBeLessThan(costFor(['D', 'D', 'D']));
});
