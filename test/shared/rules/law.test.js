import { describe, expect, test } from 'vitest';
import { range } from '../../../shared/numbers.ts';
import { PlanContext } from '../../../shared/plan/context.ts';
import { forInspector, reportedRules } from '../../../shared/report/verdict/compliance-report.ts';
import { optionsThatHelp } from '../../../shared/report/verdict/helpful-options.ts';
import { breakAsWork, lawNotesOf } from '../../../shared/report/verdict/law-notes.ts';
import { verdictOf } from '../../../shared/report/verdict/verdict.ts';
import { LAWS, optionsOf, rulesOf } from '../../../shared/rules/sets/sets.ts';
import { forAYear, underLaw, YEAR } from '../../support/law.js';
import { judge, MONDAY, penalty, people, shift, shiftsIn, THREE_SHIFTS } from '../../support/plans.js';

const TWELVES = [shift('D', '06:00-18:00'), shift('L', '18:00-06:00')];
const plus = (...more) => ({ shifts: [...THREE_SHIFTS, ...more] });
const x = (hours, extra) => plus(shift('X', hours, 1, extra));
const onCall = plus(shift('P', '06:00-06:00', 1, { creditedHours: 0 }));
const outside = { employees: [{ id: 'E1', licenses: ['T'], outsideRotation: true }] };
const weeks = (...parts) => parts.map(([count, week]) => week.repeat(count)).join('');
/** 2027, with `free` Sundays off and the others worked. */
const sundays = (free, off = 'M--MM-M', on = 'MMM--MM') => `${weeks([free, off], [52 - free, on])}-`;
const saturdayNights = (count) => `${weeks([52 - count, 'N-----M'], [count, 'NN----M'])}-`;
const course = (hours) => ({ absences: [{ employee: 'E1', kind: 'training', from: MONDAY, to: MONDAY, hours }] });
const callOut = (hours) => ({ adjustments: [{ employee: 'E1', kind: 'callOut', date: MONDAY, hours }] });
/** Other times on the first Saturday, for one person after the other. */
const stays = (...all) => ({
  employees: people(2),
  adjustments: all.map((hours, i) => ({ employee: `E${i + 1}`, kind: 'times', date: '2027-01-09', hours })),
});
const off = (days) => '-'.repeat(days);

/** The law, the article, a row just inside it and one just outside. Each may have fields of its own. */
const LIMITS = [
  ['swiss', 'ArG 15a', ['XM', x('11:00-19:00')], ['XM', x('11:01-19:01')]],
  ['swiss', 'ArG 15a', 'AM-AA-A M', 'AM-AM', { options: ['shortRest'] }],
  ['swiss', 'ArG 15a', 'AM', ['XM', x('14:01-22:01')], { options: ['shortRest'] }],
  ['swiss', 'ArG 9, ArGV 1 38(1)', weeks([10, 'MMMMMM-'], [6, 'MMMMM--']), weeks([11, 'MMMMMM-'], [5, 'MMMMM--'])],
  [
    'swiss',
    'ArG 9, ArGV 1 38(1)',
    weeks([4, 'MMMMMMM'], [12, 'MMMMMM-']),
    weeks([5, 'MMMMMMM'], [11, 'MMMMMM-']),
    { options: ['fiftyHours'] },
  ],
  ['swiss', 'ArGV 1 38(2)', ['MMMMMMX', x('06:00-10:00')], ['MMMMMMX', x('06:00-10:01')]],
  ['swiss', 'ArGV 1 38(3)', ['X', x('06:00-15:00')], ['X', x('06:00-15:01')]],
  [
    'swiss',
    'ArGV 1 38(3)',
    ['X', x('06:00-16:00', { creditedHours: 8 })],
    ['X', x('06:00-16:01', { creditedHours: 8 })],
  ],
  ['swiss', 'ArGV 1 38(3)', '----L-D', '----D', { shifts: TWELVES }],
  [
    'swiss',
    'ArGV 1 38(3)',
    ['-----D', { shifts: TWELVES }],
    ['-----D', { shifts: [shift('D', '06:00-18:01'), TWELVES[1]] }],
  ],
  // A weekend in three shifts has no longer ones, unless two people share the third.
  ['swiss', 'ArGV 1 38(3)', ['-----M', stays('06:00-15:00')], ['-----M', stays('06:00-17:00')]],
  ['swiss', 'ArGV 1 38(3)', ['-----M', stays('06:00-18:00', '18:00-06:00')], ['-----M', stays('06:00-18:00')]],
  ['swiss', 'ArGV 1 38(3)', ['M', course('14:00-15:00')], ['M', course('14:00-15:01')]],
  ['swiss', 'ArGV 1 38(3)', ['M', course('15:00-16:00')], ['M', course('15:30-16:01')]],
  ['swiss', 'ArGV 1 38(2)', 'MMMMMMM', ['MMMMMMX', x('06:00-18:01')], { options: ['sixtyHours'] }],
  [
    'swiss',
    'ArG 9, ArGV 1 38(1)',
    weeks([12, 'MMMMMM-'], [8, 'MMMMM--']),
    weeks([13, 'MMMMMM-'], [7, 'MMMMM--']),
    { options: ['twentyWeeks'] },
  ],
  ['swiss', 'ArGV 1 37(4)', 'NNNNNNN-M', ['XXXXXXX-M', x('22:01-06:01')]],
  [
    'swiss',
    'ArG 17a',
    ['X', x('20:00-06:00', { creditedHours: 9 })],
    ['X', x('20:00-06:01', { creditedHours: 9 })],
    outside,
  ],
  ['swiss', 'ArG 17a', ['X', x('13:00-23:00')], ['X', x('13:01-23:01')], outside],
  [
    'swiss',
    'ArG 17a',
    ['X', x('19:00-07:00', { creditedHours: 10 })],
    ['X', x('19:00-07:01', { creditedHours: 10 })],
    { ...outside, options: ['longNights'] },
  ],
  ['swiss', 'ArG 17a(2)', 'NNNN', ['XNNN', x('20:00-06:00')], { ...outside, options: ['longNights'] }],
  [
    'swiss',
    'ArG 20(2), ArGV 1 21(5)',
    ['MMMMMMX MMMMMM-', x('06:00-11:00')],
    ['MMMMMMX MMMMMM-', x('06:00-11:01')],
    outside,
  ],
  ['swiss', 'ArG 20(2), ArGV 1 21(5)', 'MMMMMMM MM-MMM-', 'MMMMMMM MA-MMM-', outside],
  [
    'swiss',
    'ArG 21',
    'XXXXXA-',
    'XXXXXX-',
    {
      ...outside,
      ...x('08:00-15:00'),
      specialCover: [
        { shift: 'M', min: 1 },
        { shift: 'A', min: 1 },
      ],
    },
  ],
  ['swiss', 'ArGV 1 23', ['-XXXX', x('06:00-15:00')], ['-XXXX', x('06:00-15:01')], { ...outside, holidays: [MONDAY] }],
  ['swiss', 'ArGV 1 23', 'MMMMM', '-MMMMM', { ...outside, holidays: [MONDAY] }],
  ['swiss', 'ArGV 1 30(3)', weeks([12, 'NNNNNN-']), `${weeks([12, 'NNNNNN-'])}N`, outside],
  ['swiss', 'ArGV 1 30(3)', weeks([11, 'NNNNNN---']), weeks([12, 'NNNNNN--']), outside],
  ['swiss', 'ArG 20(1)', '-----MM ---NNMM', '-----MM ---M-MM', { ...outside, options: ['weekendStaff'] }],
  [
    'swiss',
    'ArGV 1 39(2)',
    sundays(5, '-------', '-MM----'),
    sundays(4, '-------', '-MM----'),
    { ...outside, ...YEAR, options: ['weekendStaff'] },
  ],
  ['german', 'ArbZG §3', ['M', course('14:00-16:00')], ['M', course('14:00-16:01')]],
  ['german', 'ArbZG §3', ['M', callOut('17:00-19:00')], ['M', callOut('17:00-19:01')]],
  ['german', 'ArbZG §3', 'D', ['X', x('06:00-18:01')], { shifts: TWELVES, options: ['twelveHours'] }],
  ['german', 'ArbZG §3', 'D', ['X', x('06:00-18:01')], { shifts: TWELVES, options: ['permit'] }],
  ['german', 'ArbZG §6(2)', `-MMMMM- ${weeks([3, 'MMMMMM-'])}`, weeks([4, 'MMMMMM-']), { holidays: [MONDAY] }],
  ['german', 'ArbZG §6(2)', weeks([4, 'MMMMMMM']), weeks([8, 'NNNNNNN']), outside],
  // Over four weeks both are too much, but the first keeps to the average of March.
  [
    'german',
    'ArbZG §6(2)',
    `${weeks([3, 'MMMMMM-'])}MMMMMMM MM-`,
    `${weeks([3, 'MMMMMM-'])}MMMMMMM MMM`,
    { start: '2027-03-01' },
  ],
  ['german', 'ArbZG §5', ['XM', x('12:00-20:00')], ['XM', x('12:01-20:01')], { options: ['tenHoursRest'] }],
  [
    'german',
    'ArbZG §5(2)',
    weeks([20, 'XX-']),
    weeks([20, 'XXXX-']),
    { ...x('06:00-20:00', { creditedHours: 8 }), options: ['tenHoursRest'] },
  ],
  ['swiss', 'ArGV 1 38(3)', ['-----X', x('06:00-15:00')], ['-----X', x('06:00-15:01')], { options: ['longWeekends'] }],
  ['swiss', 'ArGV 1 37(1)', `${weeks([60, 'MMMMM-'])}MMM-M`, `${weeks([60, 'MMMMM-'])}MMMMM`, YEAR],
  ['swiss', 'ArGV 1 37(1), 21(4)', sundays(26), sundays(25), YEAR],
  ['swiss', 'ArGV 1 37(1), 21(4)', forAYear('NN-A---'.replace('A', '-')), forAYear('NN-A---'), YEAR],
  ['swiss', 'ArGV 1 37(1), 21(4)', forAYear('--N---M'), forAYear('-MN---M'), YEAR],
  ['swiss', 'ArGV 1 37(1), 21(4)', forAYear('NN-A---'), forAYear('NNN----'), { ...YEAR, options: ['shortSundays'] }],
  ['swiss', 'ArGV 1 19(1)', 'MMMMMM- M', 'MMMMMMM M', { options: ['shortSundays'] }],
  ['swiss', 'ArGV 1 37(2)', saturdayNights(35), saturdayNights(36), { ...YEAR, options: ['sundays17'] }],
  ['swiss', 'ArGV 1 37(2)', saturdayNights(39), saturdayNights(40), { ...YEAR, options: ['sundays13'] }],
  ['swiss', 'ArGV 1 37(2)', 'M', ['X', x('06:00-14:01')], { options: ['sundays17'] }],
  [
    'swiss',
    'ArGV 1 37(2)',
    weeks([4, 'MMMMMM-'], [12, 'MMMMM--']),
    weeks([5, 'MMMMMM-'], [11, 'MMMMM--']),
    { options: ['sundays13'] },
  ],
  ['swiss', 'ArGV 1 37(3)', `${weeks([3, 'MMAAAN-'])}MM-----`, `${weeks([4, 'MMAAAN-'])}M------`],
  // Each week is owed its own rest day, so one in four weeks does not do for long.
  ['swiss', 'ArGV 1 37(3)', `${weeks([3, 'MMAAAN-'])}MM--MN- MMAAAN- M`, `${weeks([3, 'MMAAAN-'])}MM-MMN- MMAAAN- M`],
  ['swiss', 'ArGV 1 37(4)', 'MMMMMMM-', 'MMMMMMMM'],
  ['swiss', 'ArGV 1 34(4)', 'MAN-M', 'MAM'],
  [
    'swiss',
    'ArGV 1 14',
    weeks([1, 'PPPPPPP'], [21, '-'], [1, 'P']),
    weeks([1, 'PPPPPPP'], [20, '-'], [1, 'P']),
    onCall,
  ],
  ['swiss', 'ArGV 1 14', `P${off(14)}P`, `P${off(13)}P`, onCall],
  [
    'swiss',
    'ArGV 1 14',
    `${off(13)}P${off(13)}P${off(12)}P${off(14)}`,
    `${off(13)}P${off(13)}P${off(13)}P${off(14)}`,
    { ...onCall, options: ['splitOnCall'] },
  ],
  ['swiss', 'ArGV 1 14', 'PPPPPPP - PPPPPPP', 'PPPPPPP - PPPPPPPP', { ...onCall, options: ['smallTeam'] }],
  ['swiss', 'ArG 9', ['XXXXX', x('06:00-15:00')], ['XXXXX', x('06:00-15:01')], outside],
  ['swiss', 'ArG 10(3)', ['X', x('06:00-10:00,16:00-20:00')], ['X', x('06:00-10:00,16:00-20:01')], outside],
  ['swiss', 'ArG 17a', ['X', x('21:00-06:00')], ['X', x('20:59-06:00')], outside],
  ['swiss', 'ArG 20(1)', '------M ------- ------M', '------M -----N- -------', outside],
  ['swiss', 'ArGV 1 21(3)', 'MMMMMM-', 'MMMMMMM', outside],
  ['german', 'ArbZG §3', ['X', x('06:00-16:00')], ['X', x('06:00-16:01')]],
  ['german', 'ArbZG §3', '------D', '-----D', { shifts: TWELVES, options: ['longSundays'] }],
  ['german', 'ArbZG §3', weeks([24, 'MMMMMM-']), weeks([23, 'MMMMMM-'], [1, 'MMMMMMM'])],
  ['german', 'ArbZG §6(2)', weeks([4, 'MMMMMM-']), weeks([3, 'MMMMMM-'], [1, 'MMMMMMM'])],
  ['german', 'ArbZG §5', ['XM', x('11:00-19:00')], ['XM', x('11:01-19:01')]],
  ['german', 'ArbZG §5', ['X', x('06:00-10:00,16:00-19:00')], ['X', x('06:00-10:00,16:00-19:01')]],
  ['german', 'ArbZG §11', saturdayNights(37), saturdayNights(38), YEAR],
  ['german', 'ArbZG §11(3)', 'MMMMMMM MMMMMM- MMMM-M-', 'MMMMMMM MMMMMM- MMMMM--'],
  ['german', 'ArbZG §11(3)', 'M-MMMMM M-MMMMM MMMMMM- MMMMMM-', 'MMMMMMM M-MMMMM MMMMMM- MMMMMM-'],
  [
    'german',
    'ArbZG §11(3)',
    weeks([7, 'MMMMMM-'], [1, 'MMMMM--']),
    weeks([8, 'MMMMMM-'], [1, '-------']),
    { holidays: [MONDAY] },
  ],
  ['eu', '2003/88 Art. 3', ['XM', x('11:00-19:00')], ['XM', x('11:01-19:01')]],
  ['eu', '2003/88 Art. 3', ['X', x('06:00-19:00')], ['X', x('06:00-19:01')]],
  ['eu', '2003/88 Art. 5', ['MMMMMX- M', x('11:00-19:00')], ['MMMMMX- M', x('11:01-19:01')]],
  ['eu', '2003/88 Art. 5', 'MMMMMMM MMMMM-- M', 'MMMMMMM MMMMMM- MMMMMMM M', { options: ['fortnight'] }],
  ['eu', '2003/88 Art. 6, 16', weeks([17, 'MMMMMM-']), weeks([16, 'MMMMMM-'], [1, 'MMMMMMM'])],
];

test.each(LIMITS)(
  '%s, %s: a roster just inside passes, and one just outside does not (%#)',
  (law, article, inside, beyond, fields) => {
    const breaks = (one) => {
      const [row, own] = [one].flat();
      return underLaw(law, row, { ...fields, ...own }).articles.includes(article);
    };
    expect([inside, beyond].map(breaks)).toEqual([false, true]);
  },
);

test.each(LAWS)('every article of the %s set and of its options has such a pair', (law) => {
  const all = [[], ...optionsOf(law).map((id) => [{ id, on: true }])].flatMap((setOptions) =>
    rulesOf(law, { setOptions }),
  );
  expect(new Set(all.map(({ article }) => article))).toEqual(
    new Set(LIMITS.filter(([one]) => one === law).map(([, article]) => article)),
  );
});

describe('known rotations', () => {
  test('five crews are lawful in Switzerland with 13 whole Sundays, and the report offers just that', () => {
    const { plan, grid } = underLaw('swiss', forAYear('MMAANN----'), YEAR);
    expect(optionsThatHelp(plan, grid)).toContainEqual({ name: 'sundays13', left: 0 });
    expect(optionsThatHelp(plan, grid).map(({ name }) => name)).not.toContain('sundays17');
  });

  test('five crews keep the EU’s weekly rest where it may be counted over 14 days', () => {
    expect(underLaw('eu', forAYear('MMAANN----'), { ...YEAR, options: ['fortnight'] }).articles).toEqual([]);
  });
});

test('blocks that run backward are flagged until the team asks for them, and forward ones are not', () => {
  const doubts = (row, options) => underLaw('swiss', row.repeat(2), { options }).doubts;
  expect(doubts('NNN--AAA--MMM-')).toContain('ArGV 1 34(4)');
  expect([doubts('MMM-AAA-NNN---'), doubts('NNN--AAA--MMM-', ['backward'])].flat()).not.toContain('ArGV 1 34(4)');
});

test.each(['08:00-17:00', '07:00-15:00', '09:00-13:00'])('an office day of %s is no shift of the rotation', (hours) => {
  expect(underLaw('swiss', 'XMM', x(hours, { creditedHours: 4 })).articles).toEqual([]);
});

test('training is work: it lengthens the run and the week', () => {
  const absences = [{ employee: 'E1', kind: 'training', from: MONDAY, to: '2027-01-08' }];
  expect(underLaw('swiss', '-----MM MMM----', { absences }).articles).toEqual(['ArGV 1 37(4)', 'ArGV 1 38(2)']);
});

test('on-call leaves a Sunday free, and a call-out does not', () => {
  const adjustments = [{ employee: 'E1', date: '2027-01-17', kind: 'callOut', hours: '10:00-11:00' }];
  const breaks = (fields) => underLaw('swiss', '------M ------P', { ...onCall, ...outside, ...fields }).articles;
  expect([breaks(), breaks({ adjustments })]).toEqual([[], ['ArG 20(1)']]);
});

test('whoever may work no nights is outside the rotation, unless the user says otherwise', () => {
  const fields = { shiftTypes: [{ id: 'T' }, { id: 'U' }], ...x('07:00-18:00', { type: 'U' }) };
  const breaks = (more) =>
    underLaw('swiss', 'X', { ...fields, employees: [{ id: 'E1', licenses: ['U'], ...more }] }).articles;
  expect([breaks(), breaks({ outsideRotation: false })]).toEqual([[], ['ArGV 1 38(3)']]);
});

describe('a pace', () => {
  const findingOf = ({ verdict }, article) => reportedRules(verdict).find((rule) => rule.article === article).worst;

  test('four weeks of 46 hours break nothing, and the report says what the other twelve must average', () => {
    const judged = underLaw('swiss', weeks([3, 'MMMMMM-'], [1, 'MMMMM--']));
    expect([judged.articles, judged.doubts]).toEqual([[], ['ArG 9, ArGV 1 38(1)']]);
    expect(findingOf(judged, 'ArG 9, ArGV 1 38(1)')).toMatchObject({
      verdict: 'behind',
      limit: 'at most 45 h a week',
      worst: '46 h a week',
      spare: '1 h a week over',
      outlook: 'The other 12 weeks must average at most 44.6 h.',
    });
  });

  test('four weeks ask for two of 26 Sundays', () => {
    const judged = underLaw('swiss', weeks([1, '-------'], [3, '------M']));
    expect(findingOf(judged, 'ArGV 1 37(1), 21(4)')).toMatchObject({
      verdict: 'behind',
      limit: 'at least 2 Sundays, pro rata',
      worst: '1 Sunday',
      outlook: 'The year’s 337 days outside this plan must account for 25 Sundays more, to make 26.',
    });
    expect(penalty({ kind: 'restSundays', min: 26, yearly: true }, weeks([1, '-------'], [3, '------M']))).toBe(1);
  });

  test('history counts, back to 1 January for a yearly quota', () => {
    const history = (from, row) => [{ employee: 'E1', from, shifts: shiftsIn(row) }];
    const hours = (row) => underLaw('swiss', weeks([4, 'MMMMMM-']), { history: history('2026-10-12', row) }).articles;
    expect([hours(weeks([6, 'MMMMMM-'], [6, 'MMMMM--'])), hours(weeks([7, 'MMMMMM-'], [5, 'MMMMM--']))]).toEqual([
      [],
      ['ArG 9, ArGV 1 38(1)'],
    ]);
    const lastWeeks = (free) =>
      underLaw('swiss', `${weeks([4, 'MMM--MM'])}-`, {
        start: '2027-12-03',
        history: history('2027-01-01', sundays(free).slice(0, 336)),
      }).articles;
    expect([lastWeeks(26), lastWeeks(25)]).toEqual([[], ['ArGV 1 37(1), 21(4)']]);
  });
});

test('a long shift that one person has alone is questioned until its break counts', () => {
  const shifts = [
    shift('M', '06:00-14:00', 1, { weekendHours: '06:00-18:00', weekendCreditedHours: 10 }),
    shift('N', '22:00-06:00', 1, { weekendHours: '18:00-06:00' }),
  ];
  const { plan, articles } = underLaw('swiss', '-MMMMMM', { shifts });
  expect([articles, lawNotesOf(new PlanContext(plan)).map(({ text }) => text.key)]).toEqual([[], ['note.breakAlone']]);
  Object.assign(plan.shifts[0], breakAsWork(new PlanContext(plan), 0));
  expect([underLaw('swiss', '-MMMMMM', { shifts: plan.shifts }).articles, lawNotesOf(new PlanContext(plan))]).toEqual([
    ['ArGV 1 38(2)'],
    [],
  ]);
});

test('conditions that no roster settles are noted', () => {
  const keys = (row, fields) => {
    const { problem, grid } = underLaw('swiss', row, fields);
    return lawNotesOf(problem.context, grid).map(({ text }) => text.key);
  };
  const callOuts = (count) =>
    range(4, 3 + count).map((day) => ({
      employee: 'E1',
      date: `2027-01-0${day}`,
      kind: 'callOut',
      hours: '12:00-13:00',
    }));
  const small = (count) => keys('PPPPPPP', { ...onCall, options: ['smallTeam'], adjustments: callOuts(count) });
  expect([small(5), small(6)]).toEqual([[], ['note.callOuts']]);
  expect(keys('M', { options: ['backward'] })).toEqual(['note.noRequest']);
  expect([keys(weeks([6, 'MMMMM--'])), keys(`${weeks([6, 'MMMMM--'])}M`)]).toEqual([[], ['note.oneShift']]);
});

test('protected hours begin and end with their dates, and take the person out of the share of nights', () => {
  const rule = { kind: 'protection', employees: ['E1'], between: '20:00-06:00', from: '2027-01-06', to: '2027-01-07' };
  expect(
    judge(['NNNNN'], { rules: [rule] })
      .from('rule')
      .map(({ from }) => from),
  ).toEqual([1, 2, 3]);
  expect(
    judge(['--D-D'], { shifts: TWELVES, rules: [{ ...rule, max: 9 }] })
      .from('rule')
      .map(({ from }) => from),
  ).toEqual([2]);
  const rules = [
    { ...rule, from: MONDAY },
    { kind: 'fairDuties', only: 'nights', per: 'plan', weight: 1 },
  ];
  expect(judge(['MMMM', 'NNNN'], { rules }).from('rule')).toEqual([]);
});

test('work in protected hours is a breach of the law, and only then reaches the inspector’s report', () => {
  const rules = [{ kind: 'protection', employees: ['E1'], between: '20:00-06:00' }];
  const found = (row) => {
    const { problem, grid } = judge([row], { rules });
    const verdict = verdictOf(problem, grid);
    return [verdict.law.length, forInspector(problem.context.plan, reportedRules(verdict)).length];
  };
  expect([found('MM-'), found('NN-')]).toEqual([
    [0, 0],
    [2, 1],
  ]);
});
