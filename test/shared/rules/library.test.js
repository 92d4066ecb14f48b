import fc from 'fast-check';
import { expect, onTestFinished, test } from 'vitest';
import { LANGUAGES, say, setLanguage } from '../../../shared/messages/translate.ts';
import { PlanContext } from '../../../shared/plan/context.ts';
import { describeRule, unspokenBlanks } from '../../../shared/report/sentences.ts';
import { definitionOf, exampleOf, RULE_KINDS, scopeOf } from '../../../shared/rules/library.ts';
import { addRuleSet, RULE_SETS, rulesOf, setsIn } from '../../../shared/rules/sets/sets.ts';
import { lastChristmas, judge, penalty, people, planOf, shift, THREE_SHIFTS } from '../../support/plans.js';
import { ruleArbitraries } from '../../support/rule-arbitraries.js';

const onCall = { shifts: [...THREE_SHIFTS, shift('P', '06:00-06:00', 1, { creditedHours: 0 })] };
const dayShift = { shifts: [shift('D', '08:00-16:00')] };
const vacation = (from, to) => ({
  absences: [{ employee: 'E1', kind: 'vacation', from: `2027-01-${from}`, to: `2027-01-${to}` }],
});
const twoTypes = { shiftTypes: [{ id: 'T' }, { id: 'U' }] };
const onCallType = { ...twoTypes, shifts: onCall.shifts.with(3, { ...onCall.shifts[3], type: 'U' }) };
const trainee = {
  ...twoTypes,
  groups: [{ id: 'G' }],
  shifts: [shift('D', '07:00-15:00'), shift('N', '22:00-06:00'), shift('T', '08:00-16:00', 1, { type: 'U' })],
  employees: [
    { id: 'E1', licenses: ['T'], groups: ['G'] },
    { id: 'E2', licenses: ['U'] },
  ],
};
const seat = { shifts: [shift('N', '22:00-06:00'), shift('S', '22:00-06:00', 0)], specialCover: [{ shift: 'S' }] };
const meeting = {
  shifts: [...THREE_SHIFTS, shift('O', '08:00-17:00', 0), shift('X', '13:00-15:00', 0)],
  specialCover: [{ shift: 'O' }, { shift: 'X', from: '2027-01-05', to: '2027-01-05' }],
};
const wishes = (...days) => ({
  preferences: days.map(([employee, day]) => ({ employee, date: `2027-01-0${day}`, work: false })),
});

/** Rule, rows from Monday 4 January 2027, the penalty at weight 1, and further fields of the plan. */
const FACTS = [
  [{ kind: 'restHours', min: 17 }, 'MMAN', 1],
  [{ kind: 'shiftsPerWeek', min: 2, max: 3 }, '---MMMM M------', 2],
  [{ kind: 'weeklyRest', hours: 35 }, 'MMMMMM- MMMMMMM', 1],
  [{ kind: 'weeklyRest', hours: 35 }, 'NNN-MMM', 1],
  [{ kind: 'daysInLieu', weeks: 1 }, 'MMMMMMM MMMMMMM', 1],
  [{ kind: 'restForSunday', afterHours: 5, hours: 35 }, 'MMMMMMM MMMMMM-', 1],
  [{ kind: 'halfDay' }, 'DDDDDD-', 1, dayShift],
  [{ kind: 'forwardBlocks', days: 2 }, 'N-A N--A N---A', 2],
  [{ kind: 'protection', between: '20:00-06:00' }, 'MAN', 2],
  [{ kind: 'restDays', min: 4, afterHours: 11 }, 'M-A--A', 1],
  [{ kind: 'restAfterRun', only: 'nights', length: 2, days: 2 }, 'NN-A N-A NN--A NNA', 2],
  [{ kind: 'dutyCount', only: 'nights', max: 2, per: 'days', length: 4 }, 'NNN-N--', 2],
  [{ kind: 'dutyCount', max: 1, per: 'month' }, 'MM MMM', 1 + 2, { start: '2027-01-30' }],
  [
    { kind: 'dutyCount', min: 4, per: 'week', byPercentage: true },
    'M------',
    1,
    { employees: [{ id: 'E1', licenses: ['T'], fte: 0.5 }] },
  ],
  [{ kind: 'hourCount', max: 20, per: 'average', length: 2 }, 'MMMMM-- MPPPPPP', 8, onCall],
  [
    { kind: 'hourCount', max: 14, per: 'plan' },
    'DD',
    1,
    { shifts: [shift('D', '08:00-17:00', 1, { creditedHours: 7.5 })] },
  ],
  [{ kind: 'dutyLength', max: 9, weekendMax: 12 }, 'L----LL', 1, { shifts: [shift('L', '06:00-18:00')] }],
  [{ kind: 'workRun', min: 2, max: 3 }, 'M-M-MMMMM-M', 1 + 2],
  [{ kind: 'offRun', min: 2, max: 3 }, '-M-M----M', 1 + 1],
  [{ kind: 'sameShiftRun', min: 2, max: 2 }, '-MMANNN-', 1 + 1],
  [{ kind: 'pause', only: 'nights', days: 5 }, 'NN-MM-NN-----N', 1],
  [{ kind: 'forbiddenSequence', shifts: ['N', null, 'M'] }, 'N-M NAM N-M', 2],
  [{ kind: 'succession', shifts: ['N'], next: ['M', 'A'] }, 'NMNANN-M', 2],
  [{ kind: 'forwardRotation' }, 'MAN-NAM', 2],
  [{ kind: 'oneShiftPerWeek' }, 'MM--AAA NN---NN', 1],
  [{ kind: 'block', only: 'onCall', firstDay: 5, lastDay: 7, pause: 5 }, '----PPP ----PP-', 1 + 1, onCall],
  [{ kind: 'wholeWeekends' }, '-----M- -----MA ------N', 2],
  [{ kind: 'weekendsInARow', max: 1 }, '-----M- ------M ------- -----MM', 1],
  [{ kind: 'weekendCount', max: 1, per: 'plan' }, '-----M- -----MM ------M', 2],
  [{ kind: 'restSundays', min: 2, excludeVacation: true }, '------- ------M -------', 1, vacation('04', '10')],
  [{ kind: 'noNightBeforeVacation' }, 'N--', 1, vacation('05', '06')],

  [{ kind: 'weekendsAroundVacation' }, '-----M- ------M -----MM', 2, vacation('11', '15')],
  [{ kind: 'together', employees: ['E1', 'E2'] }, ['MMA', 'M-M', 'AAA'], 1 + 2],
  [{ kind: 'together' }, ['DD--', 'T-T-'], 2, trainee],
  [{ kind: 'together' }, ['DD--', 'TT--'], 0, trainee],
  [{ kind: 'together' }, ['N', 'T'], 2, trainee],
  [{ kind: 'together' }, ['PM', '-M'], 0, { ...onCallType, employees: [...people(1, ['T', 'U']), people(2)[1]] }],
  [{ kind: 'onlyWith', employees: ['E2'], withGroups: ['G'] }, ['DD-N', 'T-TT'], 2, trainee],

  [{ kind: 'apart', employees: ['E1', 'E2'] }, ['MMA', 'M-M', 'MMM'], 1],
  [{ kind: 'groupCover', shifts: ['N'], min: 1, employees: ['E1'] }, ['N--', '-NN'], 2],
  [
    { kind: 'standIns', shifts: ['M'], min: 1 },
    ['MMM', 'L-A'],
    3,
    { shifts: [...THREE_SHIFTS, shift('L', '19:00-09:00')] },
  ],
  [{ kind: 'standIns', shifts: ['M'], min: 1 }, ['MMM', 'A--'], 1],
  [{ kind: 'fairDuties', only: 'nights', per: 'plan' }, ['NNNN', 'MMMM'], 0.5 * 4 + 0.5 * 2],
  [{ kind: 'fairDuties', per: 'year' }, ['DD--', '--DD'], 2 * (0.5 * 2 + 0.5), { ...dayShift, start: '2026-12-30' }],
  [{ kind: 'fairWeekends', per: 'plan' }, ['-----DD', 'DDDDD--'], 0.5 * 2 + 0.5 * 1, dayShift],
  [
    { kind: 'fairHolidays' },
    ['DD--', '--DD'],
    0.5 * 2 + 0.5 * 1,
    { ...dayShift, holidays: ['2027-01-04', '2027-01-05'] },
  ],
  [
    { kind: 'rotateHolidays' },
    'MM',
    1,
    { employees: [{ id: 'E1', licenses: ['T'], carried: { workedHolidays: ['2027-01-05'] } }] },
  ],
  [
    { kind: 'fairSeasons' },
    ['MM', '--'],
    1 + 0.5 * 4 + 0.5 * 2,
    { ...lastChristmas, shifts: [shift('M', '06:00-14:00')] },
  ],
  [{ kind: 'fairHours' }, ['DDD-', '---D'], 0.5 * 16 + 0.5 * 8, dayShift],
  [{ kind: 'hoursBalance', per: 'plan', tolerance: 2 }, ['MMMM---', 'MMMMMMM'], 6 + 14, { weeklyHours: 40 }],
  [{ kind: 'fairWishes' }, ['M-', 'M-'], 10, wishes(['E1', 4], ['E1', 5], ['E2', 4])],
  [{ kind: 'practice', shifts: ['N'], min: 1, length: 3 }, 'NMMMMN', 2],
  [{ kind: 'seats', shifts: ['M'], min: 3, max: 3 }, ['MM-M', '-M-M', '---M', '---M'], 2 + 2 + 1],
  [{ kind: 'attendance', shifts: ['X'] }, ['--', 'M-', '-X'], 2, meeting],
  [{ kind: 'traineeShare', shifts: ['S'], percent: 100, employees: ['E2'] }, ['NNNN', 'S---'], 1 + 1, seat],
  [{ kind: 'own', text: 'at most 1 N on Fridays in any 2 weeks' }, 'N---N-- ----N-- ---N---', 1],
];

/** The same for rows that just keep each rule. */
const KEPT = [
  [{ kind: 'restHours', min: 16 }, 'MMAN'],
  [{ kind: 'weeklyRest', hours: 35 }, 'MMMMMM- MMM-AAA'],
  [{ kind: 'daysInLieu', weeks: 1 }, 'MMMMMMM MMMM-MM'],
  [{ kind: 'restForSunday', afterHours: 5, hours: 35 }, 'MMMMMMM MM-MMM-'],
  [{ kind: 'halfDay' }, 'DDDDD-D', dayShift],
  [{ kind: 'forwardBlocks', days: 2 }, 'N-M A--M N---A'],
  [{ kind: 'protection', between: '22:00-06:00' }, 'MA-'],
  [{ kind: 'restDays', min: 3, afterHours: 11 }, 'M-A--A'],
  [{ kind: 'restAfterRun', only: 'nights', length: 2, days: 2 }, 'N-A NN--A'],
  [{ kind: 'shiftsPerWeek', min: 2, max: 3 }, '----MMM MM-----'],
  [{ kind: 'dutyCount', only: 'nights', max: 2, per: 'days', length: 4 }, 'NN--NNM'],
  [{ kind: 'hourCount', max: 24, per: 'average', length: 2 }, 'MMMMM-- MPPPPPP', onCall],
  [{ kind: 'dutyLength', max: 9, weekendMax: 12 }, '-----LL', { shifts: [shift('L', '06:00-18:00')] }],
  [{ kind: 'workRun', min: 2, max: 3 }, 'M-MA-MMM-M'],
  [{ kind: 'offRun', min: 2, max: 3 }, '-M--M---M'],
  [{ kind: 'sameShiftRun', min: 2, max: 2 }, '-MMAANN-'],
  [{ kind: 'pause', only: 'nights', days: 5 }, 'NN-MMM-NN'],
  [{ kind: 'forbiddenSequence', shifts: ['N', null, 'M'] }, 'N--M N-A'],
  [{ kind: 'succession', shifts: ['N'], next: ['M', 'A'] }, 'MANN-M'],
  [{ kind: 'forwardRotation' }, 'MMAN-M'],
  [{ kind: 'oneShiftPerWeek' }, 'MM--MMM NN---NN'],
  [{ kind: 'block', only: 'onCall', firstDay: 5, lastDay: 7, pause: 4 }, '----PPP ----PPP', onCall],
  [{ kind: 'wholeWeekends' }, '----M-- -----MA'],
  [{ kind: 'weekendsInARow', max: 1 }, '-----M- ------- -----MM'],
  [{ kind: 'weekendCount', max: 1, per: 'plan' }, '----M-- -----MM'],
  [{ kind: 'restSundays', min: 2 }, '-----N- ------M -------'],
  [{ kind: 'noNightBeforeVacation' }, 'A--', vacation('05', '06')],
  [{ kind: 'weekendsAroundVacation' }, '----M-- ------- -----MM', vacation('11', '15')],
  [{ kind: 'together', employees: ['E1', 'E2'] }, ['M-A', 'M-A', 'AAA']],
  [{ kind: 'onlyWith', employees: ['E2'], withGroups: ['G'] }, ['DDN', 'T--'], trainee],
  [{ kind: 'apart', employees: ['E1', 'E2'] }, ['MMA', 'A-M', 'MMM']],
  [{ kind: 'groupCover', shifts: ['N'], min: 1, employees: ['E1'] }, ['NNN', '-MN']],
  [{ kind: 'standIns', shifts: ['M'], min: 1 }, ['MMM', '---']],
  [{ kind: 'fairDuties', only: 'nights', per: 'plan' }, ['NNMM', 'AANN']],
  [{ kind: 'fairWeekends', per: 'plan' }, ['-----D-', 'DDDDD-D'], dayShift],
  [{ kind: 'fairHolidays' }, ['D-DD', '-D--'], { ...dayShift, holidays: ['2027-01-04', '2027-01-05'] }],
  [
    { kind: 'rotateHolidays' },
    'M-',
    { employees: [{ id: 'E1', licenses: ['T'], carried: { workedHolidays: ['2027-01-05'] } }] },
  ],
  [{ kind: 'fairSeasons' }, ['--', 'MM'], { ...lastChristmas, shifts: [shift('M', '06:00-14:00')] }],
  [{ kind: 'fairHours' }, ['DD--', '--DD'], dayShift],
  [{ kind: 'hoursBalance', per: 'plan', tolerance: 8 }, ['MMMM---', 'MMMMMM-'], { weeklyHours: 40 }],
  [{ kind: 'fairWishes' }, ['--', '-M'], wishes(['E1', 4], ['E1', 5], ['E2', 4])],
  [{ kind: 'practice', shifts: ['N'], min: 1, length: 3 }, 'NMMNMM'],
  [{ kind: 'seats', shifts: ['M'], min: 2, max: 3 }, ['-MM', '-MM', '--M']],
  [{ kind: 'attendance', shifts: ['X'] }, ['N-', '-O', '-X', '-A'], meeting],
  [{ kind: 'traineeShare', shifts: ['S'], percent: 100, employees: ['E2'] }, ['NNNN', 'SS--'], seat],
  [{ kind: 'own', text: 'at most 1 N on Fridays in any 2 weeks' }, '----N-- ---N--- ----N--'],
];

test.each(KEPT)('%j on %j costs nothing', (rule, rows, fields) => {
  expect(penalty(rule, rows, fields)).toBe(0);
});

test('a rule about company says when it is unfinished, or when no shift has room for two', () => {
  const caveat = (rule, fields) => {
    const context = new PlanContext(planOf({ employees: people(2), groups: [{ id: 'G' }], ...fields }));
    return definitionOf(rule.kind).caveat(rule, scopeOf(rule, context))?.key;
  };
  const rule = { kind: 'onlyWith', withGroups: ['G'] };
  expect([
    caveat(exampleOf('onlyWith', [])),
    caveat(rule),
    caveat(rule, trainee),
    caveat({ kind: 'together' }),
  ]).toEqual(['caveat.unfinished', 'caveat.noRoom', undefined, 'caveat.noRoom']);
});

test.each(FACTS)('%j on %j costs %d', (rule, rows, expected, fields) => {
  expect(penalty(rule, rows, fields)).toBeCloseTo(expected);
});

test('every kind has a case that costs and one that does not, an arbitrary for the property tests, and a sentence without a gap', () => {
  for (const cases of [FACTS.filter(([, , cost]) => cost > 0), KEPT])
    expect(new Set(cases.map(([{ kind }]) => kind))).toEqual(new Set(RULE_KINDS));
  expect(Object.keys(ruleArbitraries({ types: [], shifts: ['M'], employees: [], dates: fc.constant([]) }))).toEqual(
    RULE_KINDS,
  );
  for (const kind of RULE_KINDS) {
    for (const weight of [undefined, 1])
      expect(say(describeRule(planOf(), { ...exampleOf(kind, ['M', 'A', 'N']), weight })), kind).not.toMatch(
        /undefined|NaN|\{| {2}|^$/,
      );
  }
});

test.each(LANGUAGES)('in %s no sentence of a new rule speaks of nothing, or of one in the plural', (language) => {
  setLanguage(language);
  onTestFinished(() => setLanguage('en'));
  const examples = RULE_KINDS.map((kind) => exampleOf(kind, ['M', 'A', 'N']));
  const withoutOptions = examples.map((rule) => ({ ...rule, pause: undefined, afterHours: undefined }));
  const withOnes = examples.map((rule) =>
    Object.fromEntries(
      Object.entries(rule).map(([key, value]) => [key, ['min', 'max', 'days', 'pause'].includes(key) ? 1 : value]),
    ),
  );
  const sentences = [...examples, ...withoutOptions, ...withOnes, ...RULE_SETS.flatMap(rulesOf)].map((rule) =>
    say(describeRule(planOf(), rule)),
  );
  const awkward =
    /\b0 |\b1 (or more|oder mehr|(rest )?days|duties|weekends|Sundays|Tagen?|Dienste|Ruhetage|Wochenenden|Sonntage|jours|services|week-ends|dimanches)\b/;
  expect(sentences.filter((sentence) => awkward.test(sentence))).toEqual([]);
});

test('a number that a sentence leaves out can still be set', () => {
  const names = (rule) => unspokenBlanks(rule).map(([name]) => name);
  const block = { kind: 'block', firstDay: 1, lastDay: 5 };
  expect([block, { ...block, pause: 2 }, { kind: 'restDays', min: 8 }].map(names)).toEqual([
    ['pause'],
    [],
    ['afterHours'],
  ]);
});

test('the weekly rest goes by the clock, whatever other shifts the plan has', () => {
  const unused = { shifts: [...THREE_SHIFTS, shift('X', '00:00-08:00', 0)] };
  for (const fields of [{}, unused]) {
    const misses = (hours) => penalty({ kind: 'weeklyRest', hours }, 'MMMMM-- M', fields);
    expect([misses(64), misses(65)]).toEqual([0, 1]);
  }
});

test('a shift that is worked as needed is no excess over a share of nothing', () => {
  const office = { shifts: [shift('O', '08:00-16:00', 0)], specialCover: [{ shift: 'O', min: 0 }] };
  expect(judge(['OOOOOOO'], { ...office, rules: [{ kind: 'fairDuties', per: 'plan', weight: 1 }] }).objective).toBe(0);
  const employees = [{ id: 'E1', licenses: ['T'], targets: [{ type: 'T', workload: 3 }] }];
  expect(judge(['OOOOO--'], { ...office, employees }).cost('workload')).toBe(2);
});

test('a rule can be a must, switched off, or limited to people, groups and dates', () => {
  const rule = { kind: 'workRun', max: 1 };
  const team = { groups: [{ id: 'G' }], employees: people(2).with(1, { id: 'E2', licenses: ['T'], groups: ['G'] }) };
  const scopes = [{}, { enabled: false }, { employees: ['E1'] }, { groups: ['G'] }, { from: '2027-01-05' }];
  expect(scopes.map((scope) => penalty({ ...rule, ...scope }, ['MM-', 'AAA'], team))).toEqual([3, 0, 1, 2, 1]);
  expect(judge(['MM-'], { rules: [rule] }).sentences('rule')).toHaveLength(1);
});

test('cover differs by weekday and date, with a least, an ideal and a most', () => {
  const specialCover = [
    { shift: 'D', weekdays: [1, 2], min: 1, ideal: 2, max: 3, underWeight: 5 },
    { shift: 'D', from: '2027-01-05', to: '2027-01-05', min: 0, max: 0 },
  ];
  const { cost, sentences } = judge(['D-D', '-D-'], { ...dayShift, specialCover });
  expect(sentences('cover')).toEqual(['Tue 5 Jan 2027: D has 1 where at most 0 may work.']);
  expect(cost('workload')).toBeGreaterThan(0);
  expect(
    judge(['D', '-'], { ...dayShift, specialCover }).objective -
      judge(['D', '-'], { ...dayShift, specialCover: [{ ...specialCover[0], underWeight: 0 }] }).objective,
  ).toBeCloseTo(5);
});

test('a license holds only between its dates, and an agreed target replaces the fair share', () => {
  const [first, second] = people(2);
  const dated = judge(['DDDD', '----'], {
    ...dayShift,
    employees: [{ ...first, licenseDates: [{ type: 'T', from: '2027-01-06' }] }, second],
  });
  expect(dated.from('license').map(({ from }) => from)).toEqual([0, 1]);
  const agreed = judge(['DDD-', '---D'], {
    ...dayShift,
    employees: [{ ...first, targets: [{ type: 'T', workload: 3 }] }, second],
  });
  expect(agreed.cost('workload')).toBe(0);
});

test.each(RULE_SETS)('the %s set names its sources, and objects to three weeks without a day off', (name) => {
  const plan = planOf();
  addRuleSet(plan, name);
  addRuleSet(plan, name);
  expect(setsIn(plan)).toEqual([name]);
  // The comfort set is nobody's law or guidance, and must not look like it.
  expect(new Set(plan.rules.map(({ article }) => !!article))).toEqual(new Set([name !== 'comfort']));
  expect(new Set(plan.rules.map((rule) => JSON.stringify(rule))).size).toBe(plan.rules.length);
  // Fair shares are shares of the cover, which one row does not fill.
  const ofOneRow = plan.rules.filter(({ kind }) => !kind.startsWith('fair'));
  expect(judge(['MMAA--- MMAA---'], { rules: ofOneRow }).from('rule')).toEqual([]);
  expect(judge(['M'.repeat(21)], { rules: plan.rules }).from('rule')).not.toEqual([]);
});
