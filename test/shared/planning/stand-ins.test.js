import { describe, expect, test } from 'vitest';
import { fromNowOn, restedAt, timeAt } from '../../../shared/editing/by-the-clock.ts';
import { describeEvent } from '../../../shared/editing/events.ts';
import { withWorkBack } from '../../../shared/editing/freed-days.ts';
import { firstDayBack, recoveryOn, sickCallIn } from '../../../shared/editing/recovery.ts';
import { keyOfVacancy } from '../../../shared/editing/ways.ts';
import { say } from '../../../shared/messages/translate.ts';
import { entryKey } from '../../../shared/plan/format/digest.ts';
import { burdenOf } from '../../../shared/planning/stand-ins/burden.ts';
import { statisticsOf } from '../../../shared/report/figures/statistics.ts';
import { openIn } from '../../../shared/report/verdict/headline.ts';
import { verdictOf } from '../../../shared/report/verdict/verdict.ts';
import { faultsFrom, people, shift, THREE_SHIFTS } from '../../support/plans.js';
import { centreAt, offersOf } from '../../support/ways.js';
import { absent, accountOf, adjusted, dateOf, OFFICE, on } from '../../support/working-time.js';

const REST = { kind: 'restHours', only: 'work', min: 11, article: 'Art. 5' };
const LENGTH = { kind: 'dutyLength', only: 'work', max: 10, weekendMax: 10, article: 'Art. 3' };
const CALL = shift('P', '17:00-08:00', 1, { creditedHours: 0, paidHours: 1, alongside: ['O'] });
const [MORNING, LATE, NIGHT] = THREE_SHIFTS;
const desk = (shifts, rules = [REST, LENGTH], more = {}) => ({
  weeklyHours: 40,
  shifts: [...shifts, OFFICE],
  specialCover: [{ shift: 'O', min: 0 }],
  rules,
  ...more,
});
const sick = (from, to, employee = 'E1') => ({ kind: 'absence', employee, reason: 'sick', ...on(from, to) });
const sickNow = (centre, ...days) => [fromNowOn(centre.rostered, sick(...days), centre.now)];
const flaws = ({ rostered: { problem, grid } }) => {
  const verdict = verdictOf(problem, grid);
  return {
    open: openIn(verdict),
    broken: verdict.law.length + verdict.musts.length,
    exceptions: verdict.exceptions.length,
  };
};
const account = (centre, employee) => accountOf({ plan: centre.work.plan, grid: centre.rostered.grid }, employee);
const GREEN = { open: 0, broken: 0, exceptions: 0 };

describe('a sick call by the clock', () => {
  test('someone goes home at 10:00, keeps the morning, and the office takes the rest', () => {
    const centre = centreAt([0, 10], ['M', '-', 'O'], desk([MORNING]));
    centre.take(sickNow(centre, 0));
    expect(centre.shown()).toEqual(['M 06:00–10:00', '-', 'O 08:00–10:00, M 10:00–14:00, O 14:00–17:00']);
    expect(flaws(centre)).toEqual(GREEN);
    expect([0, 2].map((row) => account(centre, row))).toMatchObject([{ worked: 4, absent: 4 }, { worked: 8 }]);
  });

  test('at 15:00 a worked morning stays, and the sickness begins the next day', () => {
    const centre = centreAt([0, 15], ['MM', '--'], desk([MORNING]));
    expect(sickNow(centre, 0)).toEqual([undefined]);
    centre.take(sickNow(centre, 0, 1));
    expect(centre.shown()).toEqual(['M | -', '- | M']);
  });

  test('at 02:00 on the day after the plan, the last night is handed over', () => {
    const centre = centreAt([1, 2], ['N', '-'], desk([NIGHT]));
    centre.take([fromNowOn(centre.rostered, sick(1), centre.now)]);
    expect(centre.shown()).toEqual(['N 22:00–02:00', 'N 02:00–06:00 (Tue)']);
    expect(flaws(centre)).toEqual(GREEN);
    expect([0, 1].map((row) => account(centre, row))).toMatchObject([{ worked: 4, absent: 4 }, { worked: 4 }]);
  });

  test.each([
    [19, 'P 17:00–19:00'],
    [26, 'P 17:00–02:00, N 22:00–02:00'],
  ])('the reserve who was called to a night and falls sick at hour %i keeps the on-call until then', (hour, shown) => {
    const centre = centreAt([0, 5], ['N-', 'P-', '-N', '-P', '--'], desk([NIGHT, CALL], []));
    centre.take([sick(0)]);
    centre.now = centre.at(0, hour);
    centre.take(sickNow(centre, Math.floor(hour / 24), undefined, 'E2'));
    expect(centre.shown()[1].split(' | ')[0].split(', ').sort()).toEqual(shown.split(', ').sort());
    expect(flaws(centre)).toEqual(GREEN);
    expect(account(centre, 1).absent).toBe(Math.min(8, 30 - hour));
  });

  test('a run of nights goes to one person from the office, not to a new one each night', () => {
    const centre = centreAt([0, 5], ['NNN-', 'OOOO', 'OOOO', '---N'], desk([NIGHT]));
    centre.take([sick(0, 2)]);
    expect(centre.shown().slice(1, 3)).toEqual(['N | N | N | -', 'O | O | O | O']);
  });

  test('on-call that needs an exception stays with one stand-in', () => {
    const limit = { kind: 'dutyCount', shifts: ['P'], max: 2, per: 'plan' };
    const centre = centreAt([4, 9], ['----PP', 'PP----', '--PP--'], desk([CALL], [limit]));
    centre.take([sick(4, 5)], 'exception');
    expect(centre.work.plan.exceptions).toMatchObject([{ amount: 2 }]);
  });

  test('going home after midnight is recorded under that date', () => {
    const centre = centreAt([1, 2], ['N', '-'], desk([NIGHT]));
    const until = (last) => say(describeEvent(centre.work.plan, sickNow(centre, 1, last)[0]));
    expect(until(1)).toBe('E1: Sick, 02:00–06:00, Tue 5 Jan 2027, and the rest of that day');
    expect(until(2)).toBe('E1: Sick, 02:00–06:00, Tue 5 Jan 2027, and then until Wed 6 Jan 2027');
  });

  test('nobody is asked for a night that runs into their sickness', () => {
    const absences = [absent('sick', 1, 1, { employee: 'E2' })];
    const centre = centreAt([0, 9], ['N-', '--', '-N'], desk([NIGHT], [], { absences }));
    expect(offersOf(centre.ways([sick(0)])).who).toEqual([2]);
  });

  test('a plan that was only an exercise has no today', () => {
    expect(fromNowOn(centreAt([0, 10], ['M', '-'], desk([MORNING])).rostered, sick(0), -Infinity)).toEqual(sick(0));
  });

  test('at 05:00 the morning comes an hour early for the night', () => {
    const centre = centreAt([1, 5], ['N-', 'MM', '-N'], desk([MORNING, NIGHT]));
    const choices = new Map([[keyOfVacancy({ day: 0, single: 2 }), 1]]);
    centre.take(sickNow(centre, 1), 'lawful', choices);
    expect(centre.shown()[1]).toBe('M | N 05:00–06:00, M 06:00–14:00');
    expect(flaws(centre)).toEqual(GREEN);
  });

  test('at 09:00 someone in the office takes the afternoon if the day as a whole is lawful, and keeps what they worked', () => {
    const at = (hour) => centreAt([0, hour], ['A', 'O'], desk([LATE]));
    const [early, late] = [at(9), at(12)];
    early.take(sickNow(early, 0));
    expect(early.shown()).toEqual(['-', 'O 08:00–09:00, A 14:00–22:00']);
    expect(account(early, 1).worked).toBe(9);
    const { lawful, exception } = late.ways(sickNow(late, 0)).smallWays();
    expect([lawful, exception.departures.map(({ entry }) => entry.article)]).toEqual([undefined, ['Art. 3']]);
  });

  test('someone who has begun an office day can still take the on-call beside it', () => {
    const centre = centreAt([0, 9], ['P', 'O'], desk([CALL]));
    centre.take(sickNow(centre, 0));
    expect(centre.shown()).toEqual(['-', 'O+P']);
  });

  test('going home from the office also gives up the on-call that follows', () => {
    const centre = centreAt([0, 11], ['O', '-'], desk([CALL]), ['P']);
    centre.take(sickNow(centre, 0));
    expect(centre.shown()).toEqual(['O 08:00–11:00', 'P']);
  });

  test('a stand-in gives up the office day that their rest needs', () => {
    const centre = centreAt([-1, 0], ['N-', 'OO', '-N'], desk([NIGHT]));
    centre.take([sick(0)]);
    expect(centre.shown()).toEqual(['- | -', 'N | -', '- | N']);
  });
});

describe('the phone round', () => {
  const reserve = shift('R', '05:00-20:00', 1, { creditedHours: 0, paidHours: 2 });
  const team = () => {
    const employees = people(6).map((one) => ({ ...one, volunteers: one.id === 'E4' || undefined }));
    const call = {
      employee: 'E2',
      date: dateOf(0),
      shift: 'M',
      answer: 'steppedIn',
      calledOn: dateOf(0),
      calledAt: '05:00',
    };
    return centreAt(
      [0, 20],
      ['-M', 'M-', '--', '--', '-O', 'RR'],
      desk([MORNING, reserve], [REST], { employees, calls: [call] }),
    );
  };

  test('goes to the reserve, the office, volunteers, and then whoever has stepped in least', () => {
    const centre = team();
    expect(offersOf(centre.ways([sick(1)])).who).toEqual([5, 4, 3, 2, 1]);
    centre.run({ kind: 'callOrder.set', order: ['volunteers', 'office'] });
    expect(offersOf(centre.ways([sick(1)])).who).toEqual([3, 4, 5, 2, 1]);
  });

  test('the reserve that is called leaves nothing open, and keeps its pay', () => {
    const centre = team();
    centre.take([sick(1)]);
    expect(centre.shown()[5]).toBe('R | M 06:00–14:00, R 05:00–20:00');
    expect([flaws(centre), account(centre, 5).worked]).toEqual([GREEN, 12]);
  });

  test('a refusal brings the next, is logged, and shows in the statistics beside who stepped in', () => {
    const centre = team();
    const duties = [{ date: dateOf(1), shift: 'M' }];
    expect(centre.run({ kind: 'call.log', employee: 'E6', answer: 'declined', duties })).toMatch(/^E6 declined M/);
    centre.run({ kind: 'call.log', employee: 'E5', answer: 'noAnswer', duties });
    expect(offersOf(centre.ways([sick(1)])).who).toEqual([3, 2, 1, 5, 4]);
    centre.take([sick(1)]);
    const { problem, grid } = centre.rostered;
    expect(statisticsOf(problem, grid).map(({ steppedIn, declined }) => `${steppedIn.value}${declined.value}`)).toEqual(
      ['00', '10', '00', '10', '00', '01'],
    );
    expect(centre.work.plan.calls.at(-1)).toMatchObject({ employee: 'E4', inPlaceOf: 'E1', calledAt: '20:00' });
  });

  test('each name gets a short line', () => {
    const centre = centreAt([-1, 0], ['-----M', 'MMMMM-'], desk([MORNING]));
    const ways = centre.ways([sick(5)]);
    expect(burdenOf(ways.before, ways.smallWays().lawful, 1, [5]).map(say)).toEqual([
      'loses a day off',
      '6 days in a row',
      '+8 h',
    ]);
  });

  test('those who cannot are told why, and a chain does what it says', () => {
    const fields = { absences: [{ ...absent('vacation', 1), employee: 'E4' }], rules: [{ kind: 'restHours', min: 8 }] };
    const centre = centreAt([0, 23], ['-M', '-A', 'N-', '--', 'MN', 'A-'], {
      ...fields,
      employees: [...people(5), { id: 'E6', licenses: [] }],
    });
    const { offers, unable } = offersOf(centre.ways([sick(1)]));
    expect(unable).toEqual(['is absent (Sick).', 'is absent (Vacation).', 'has no license for it on that day.']);
    expect(offers[0]).toMatchObject({ employee: 1, handsOn: { employee: 2, day: 1, duty: 2 }, breaches: [] });
    centre.take([sick(1)]);
    expect(centre.shown().slice(0, 3)).toEqual(['- | -', '- | M', 'N | A']);
  });

  test('a double shift is offered, but not proposed, even where no rule forbids it', () => {
    const ways = centreAt([0, 5], ['M', 'A'], desk([MORNING, LATE], [])).ways([sick(0)]);
    expect([offersOf(ways).who, ways.smallWays().lawful]).toEqual([[1], undefined]);
  });

  test('a chain hands nothing to the sick person while they are sick', () => {
    const employees = people(2);
    const chainsIf = (last) =>
      offersOf(
        centreAt([-1, 0], ['N-', '-M'], { employees, shifts: [MORNING, NIGHT], rules: [REST] }).ways([sick(0, last)]),
      ).offers.filter(({ handsOn }) => handsOn);
    expect([0, 1].map((last) => chainsIf(last).length)).toEqual([1, 0]);
  });
});

describe('a way out', () => {
  const BLOCK = { kind: 'block', only: 'onCall', firstDay: 1, lastDay: 7 };
  const LIMIT = { kind: 'dutyCount', only: 'onCall', max: 7, per: 'days', length: 14, article: 'Art. 14' };
  const PAUSE = { kind: 'pause', only: 'onCall', days: 3 };
  const onCall = () => centreAt([0, 12], ['PPPPPPP -------', '------- PPPPPPP'], desk([CALL], [BLOCK, LIMIT, PAUSE]));

  test('the on-call’s holder keeps the rest of the block, and the exception names its article and needs a reason', async () => {
    const centre = onCall();
    const ways = centre.ways([sick(1, 2)]);
    const { lawful, exception, open } = ways.smallWays();
    expect([lawful, open.open.length, open.breaches]).toEqual([undefined, 2, []]);
    expect(exception.departures.map(({ entry }) => entry)).toMatchObject([
      { employee: 'E2', rule: 'dutyCount', article: 'Art. 14', amount: 2 },
    ]);
    expect(await faultsFrom(() => centre.run(ways.orderOf(exception, ' ')))).toEqual(['An exception needs a reason.']);
    centre.take([sick(1, 2)], 'exception');
    expect(centre.shown().map((row) => row.replaceAll(' | ', ''))).toEqual(['P--PPPP-------', '-PP----PPPPPPP']);
    expect(flaws(centre)).toEqual({ open: 0, broken: 0, exceptions: 1 });
  });

  test('nor does going home from the office break the block that it is held beside', () => {
    const centre = centreAt([1, 9], ['OOO', '---'], desk([CALL], [BLOCK, PAUSE]), ['PPP']);
    centre.take(sickNow(centre, 1));
    expect([centre.shown(), flaws(centre)]).toEqual([['O+P | O 08:00–09:00 | O+P', '- | P | -'], GREEN]);
  });

  test('an exception covers no more than was recorded, and ends with its breach', () => {
    const centre = onCall();
    centre.take([sick(1, 2)], 'exception');
    const worse = centre.preview({
      kind: 'duties.set',
      cells: [{ employee: 'E2', date: dateOf(3), shifts: ['P'] }],
    }).work;
    const kept = centre.work;
    centre.work = worse;
    expect(flaws(centre).exceptions).toBe(0);
    centre.work = kept;
    centre.take([sick(1, 2, 'E2')], 'open');
    expect(centre.work.plan.exceptions).toBeUndefined();
  });

  test('protected hours give way to no exception', () => {
    const rules = [{ kind: 'protection', employees: ['E2'], between: '20:00-06:00' }];
    const { lawful, exception, open } = centreAt([-1, 0], ['N', '-'], desk([NIGHT], rules))
      .ways([sick(0)])
      .smallWays();
    expect([lawful, exception, open.open.length]).toEqual([undefined, undefined, 1]);
  });
});

describe('part of a day', () => {
  const half = {
    kind: 'absence',
    employee: 'E1',
    reason: 'vacation',
    ...on(1),
    part: { shift: 'M', hours: '10:00-14:00' },
  };
  const times = (day, id, hours) => ({ kind: 'times', employee: 'E1', from: dateOf(day), shift: id, hours });
  const mornings = (row = '--') => centreAt([0, 20], ['MM', row], desk([MORNING]));

  test('half a day of leave is open from 10:00 until someone relieves', () => {
    const [left, covered] = [mornings(), mornings()];
    left.take([half], 'open');
    covered.take([half]);
    expect([left, covered].map(flaws)).toEqual([{ ...GREEN, open: 1 }, GREEN]);
    expect(covered.shown()).toEqual(['M | M 06:00–10:00', '- | M 10:00–14:00']);
  });

  test('an office day that has not begun moves along with an evening’s relief', () => {
    const centre = centreAt([-1, 0], ['A', 'O'], desk([LATE]));
    centre.take([{ ...half, ...on(0), part: { shift: 'A', hours: '19:00-22:00' } }]);
    expect(centre.shown()[1]).toBe('O 14:00–19:00, A 19:00–22:00');
  });

  test('half a day can be cancelled as an event too', () => {
    const centre = mornings();
    const before = centre.shown();
    centre.take([half]);
    const event = { kind: 'cancelAbsence', employee: 'E1', ...on(1), hours: half.part.hours };
    centre.run({ kind: 'change.accept', events: [event], changes: [] });
    expect([centre.shown(), centre.work.plan.absences]).toEqual([before, []]);
  });

  test('an office day that went for a relief comes back when the half day is deleted', () => {
    const centre = centreAt([-1, 0], ['AA', 'OO'], desk([LATE]));
    const before = centre.shown();
    centre.take([{ ...half, ...on(0), part: { shift: 'A', hours: '18:00-22:00' } }]);
    expect(centre.shown()[1]).toMatch(/A 18:00–22:00 \| -$/);
    expect(centre.run({ kind: 'absence.remove', entry: entryKey(centre.work.plan.absences[0]) })).toMatch(
      /They get O on Tue .* back/,
    );
    expect(centre.shown()).toEqual(before);
  });

  test.each(['--', '-O'])('when the half day is deleted, the duty is whole and the relief is released (%s)', (row) => {
    const centre = mornings(row);
    const before = centre.shown();
    centre.take([half]);
    expect(centre.run({ kind: 'absence.remove', entry: entryKey(centre.work.plan.absences[0]) })).toContain(
      'E2 is no longer needed',
    );
    expect([centre.shown(), centre.work.plan.adjustments, centre.work.plan.pins]).toEqual([before, undefined, []]);
  });

  test('sickness on that day credits the whole duty, gives the leave back, and the relief comes earlier', () => {
    const centre = mornings();
    centre.take([half]);
    centre.take([sick(1)]);
    expect(centre.shown()).toEqual(['M | -', '- | M']);
    expect([flaws(centre), account(centre, 0)]).toMatchObject([GREEN, { worked: 8, absent: 8 }]);
  });

  test('after a call-out someone comes when their rest is over, and the night stays on', () => {
    const fields = desk([shift('D', '08:00-16:00'), shift('N', '00:00-08:00'), { ...CALL, alongside: ['D'] }], [REST], {
      adjustments: [adjusted('callOut', 0, '22:00-23:00')],
    });
    const centre = centreAt([1, 5], ['DD', 'NN', '-P'], fields, ['P-']);
    expect(timeAt(centre.rostered.context, restedAt(centre.rostered, 0, 1))).toBe('10:00');
    centre.take([times(1, 'D', '10:00-16:00')]);
    expect(centre.shown()[1]).toBe('N | N 00:00–08:00, D 08:00–10:00');
    expect(flaws(centre)).toEqual(GREEN);
  });

  test('staying longer costs the next office day, and beyond the longest day it needs an exception', () => {
    const at = () => centreAt([0, 21], ['AO', '-A'], desk([LATE], [{ ...REST, min: 10 }, LENGTH]));
    const centre = at();
    centre.take([times(0, 'A', '14:00-23:00')]);
    expect(centre.shown()[0]).toBe('A 14:00–23:00 | -');
    expect(
      at()
        .ways([times(0, 'A', '14:00-01:00')])
        .smallWays().exception.departures,
    ).toHaveLength(1);
  });

  test('other times go with their duty, and a call-out is refused on top of work', async () => {
    const centre = centreAt([0, 5], ['OO'], desk([CALL]), ['PP']);
    centre.run({ kind: 'adjustment.add', adjustment: adjusted('times', 1, '09:00-17:00') });
    centre.run({ kind: 'duties.set', cells: [{ employee: 'E1', date: dateOf(1), shifts: ['P'] }] });
    expect(centre.work.plan.adjustments).toBeUndefined();
    const [fault] = await faultsFrom(() =>
      centre.run({ kind: 'adjustment.add', adjustment: adjusted('callOut', 0, '16:00-18:00') }),
    );
    expect(fault).toMatch(/overlaps O, 08:00–17:00/);
  });
});

describe('well again', () => {
  async function recover(centre, day) {
    const { rostered, versions, now } = centre;
    const call = await sickCallIn(versions, rostered.context, 0, day);
    const first = firstDayBack(rostered, call, 0, day, now);
    centre.take([recoveryOn(rostered, call, 0, first, now)]);
    return first;
  }

  test('at 19:00 the stand-in keeps today’s hours, and the next days go back', async () => {
    const centre = centreAt([0, 5], ['MMM', '---'], desk([MORNING]));
    centre.take(sickNow(centre, 0, 2));
    centre.now = centre.at(0, 19);
    expect(await recover(centre, 0)).toBe(1);
    expect(centre.shown()).toEqual(['- | M | M', 'M | - | -']);
    expect(account(centre, 0)).toMatchObject({ worked: 16, absent: 8 });
  });

  test.each([
    ['office days around a night', ['N--', 'OOO', '-NN'], desk([NIGHT]), []],
    ['an office day beside on-call', ['A-', 'OO', '-A', 'P-'], desk([LATE, CALL]), ['--', '-P']],
    [
      'a chain',
      ['M', 'A', '-'],
      {
        employees: [['T'], ['T', 'U'], ['U']].map((licenses, i) => ({ id: `E${i + 1}`, licenses })),
        shiftTypes: [{ id: 'T' }, { id: 'U' }],
        shifts: [MORNING, { ...LATE, type: 'U' }],
      },
      [],
    ],
    ['the reserve', ['N', 'O'], desk([NIGHT, CALL]), ['-', 'P']],
  ])('it gives back the roster as it was: %s', async (_, rows, fields, second) => {
    const centre = centreAt([0, 5], rows, fields, second);
    const before = centre.shown();
    centre.take([sick(0)]);
    expect(centre.shown()).not.toEqual(before);
    await recover(centre, 0);
    expect([centre.shown(), centre.work.plan.adjustments, centre.work.plan.absences]).toEqual([before, undefined, []]);
  });

  test('an office day comes back even if it broke a rule before', async () => {
    const rules = [REST, { kind: 'dutyCount', max: 2, per: 'week' }];
    const centre = centreAt([-1, 0], ['N--', 'OOO', '-NN'], desk([NIGHT], rules));
    const before = centre.shown();
    centre.take([sick(0)]);
    expect(centre.shown()[1]).toBe('N | - | O');
    const { context } = centre.rostered;
    const event = recoveryOn(centre.rostered, await sickCallIn(centre.versions, context, 0, 0), 0, 0, centre.now);
    centre.take([event], 'open');
    expect(centre.shown()).toEqual(before);
  });

  test('a swap that was made since stays', async () => {
    const centre = centreAt([-1, 0], ['MM', '--', 'AA', '--'], desk([MORNING, LATE]));
    centre.take([sick(0, 1)], 'lawful', new Map([0, 1].map((day) => [keyOfVacancy({ day, single: 1 }), 1])));
    centre.run({
      kind: 'change.accept',
      events: [{ kind: 'swap', employee: 'E3', partner: 'E4', ...on(1) }],
      changes: [],
    });
    await recover(centre, 1);
    expect(centre.shown()).toEqual(['- | M', 'M | -', 'A | -', '- | A']);
  });
});

describe('a cancelled vacation gives work back', () => {
  const cancelled = (rows, fields) => {
    const centre = centreAt([-1, 0], rows, { ...fields, absences: [absent('vacation', 0, 4)] });
    const event = withWorkBack(centre.rostered, [], { kind: 'cancelAbsence', employee: 'E1', ...on(0, 4) }, centre.now);
    centre.run({ kind: 'change.accept', events: [event], changes: [] });
    expect(flaws(centre)).toEqual(GREEN);
    return rows.map((_, row) => account(centre, row).balance);
  };

  test('as office days', () => expect(cancelled(['-------', 'MMMMMMM'], desk([MORNING]))).toEqual([0, 16]));

  test('or, without any, from whoever has more than their share', () =>
    expect(cancelled(['-------', 'MMMMMMM'], { weeklyHours: 40, shifts: [MORNING] })).toEqual([-16, -8]));
});

test('a rest that is too short already does not let a night through that leaves none', () => {
  const adjustments = [{ ...adjusted('callOut', 0, '23:00-01:00'), employee: 'E2' }];
  const centre = centreAt([0, 23.5], ['N-', '-M'], desk([MORNING, NIGHT], [REST], { adjustments }));
  const { lawful, exception } = centre.ways(sickNow(centre, 0)).smallWays();
  expect([lawful, exception.breaches.length]).toEqual([undefined, 1]);
});
