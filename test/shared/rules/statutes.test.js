import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { paceOfBreach } from '../../../shared/constraints/score.ts';
import { ROTATIONS } from '../../../shared/editing/rotations.ts';
import { isMessageKey } from '../../../shared/messages/message.ts';
import { say } from '../../../shared/messages/translate.ts';
import { range } from '../../../shared/numbers.ts';
import { limitsOfSet } from '../../../shared/report/verdict/unchecked.ts';
import { ruleBehind } from '../../../shared/rules/sets/in-force.ts';
import { PARAGRAPHS } from '../../../shared/rules/sets/paragraphs.ts';
import { keyOf, LAWS, optionsOf, rulesOf, SET_OPTIONS } from '../../../shared/rules/sets/sets.ts';
import { addDays } from '../../../shared/time/dates.ts';
import { forAYear, underLaw, YEAR } from '../../support/law.js';
import { shift } from '../../support/plans.js';
import { judgeByStatute, SHIFTS } from '../../support/statutes.js';

const clock = (hour) => `${String(hour % 24).padStart(2, '0')}:00`;
const hoursOf = (start, length) => `${clock(start)}-${clock(start + length)}`;
const dateOf = (day) => addDays(YEAR.start, day);
const brokenIn = (verdicts) =>
  Object.keys(verdicts)
    .filter((key) => verdicts[key])
    .sort();
const keysOf = (law) =>
  [[], ...optionsOf(law).map((id) => [{ id, on: true }])].flatMap((setOptions) =>
    rulesOf(law, { setOptions }).map(keyOf),
  );

/** What the product finds in the oracle's case. */
function judgeByRules(
  law,
  row,
  { options, holidays = [], isOutside = false, rotating = 'MAN', courses = [], callOuts = [] },
) {
  const letters = [...new Set(rotating + row)].filter((letter) => SHIFTS[letter]);
  const shifts = [
    ...letters.map((id) => shift(id, hoursOf(SHIFTS[id][0], SHIFTS[id][1]), 0, { creditedHours: SHIFTS[id][2] })),
    shift('P', '06:00-06:00', 0, { creditedHours: 0 }),
  ];
  const entry = ([day, start, length]) => ({ employee: 'E1', hours: hoursOf(start, length), date: dateOf(day) });
  const { verdict } = underLaw(law, row, {
    ...YEAR,
    options,
    shifts,
    specialCover: shifts.map(({ id }) => ({ shift: id, min: Number(rotating.includes(id)), max: 1 })),
    holidays: holidays.map(dateOf),
    employees: [{ id: 'E1', licenses: ['T'], outsideRotation: isOutside }],
    absences: courses.map(entry).map(({ date, ...own }) => ({ ...own, kind: 'training', from: date, to: date })),
    adjustments: callOuts.map(entry).map((own) => ({ ...own, kind: 'callOut' })),
  });
  const breaches = [...verdict.law, ...verdict.doubts.filter((doubt) => !paceOfBreach(doubt))];
  return [...new Set(breaches.map(({ constraint }) => keyOf(ruleBehind(verdict.problem.context, constraint))))].sort();
}

/** Each family of blocks lies near some limits. */
const BLOCKS = [
  ['MM', 'MMM', 'AA', 'A', 'N-', 'NN-', 'NNN-', '-', '--'],
  ['MMAANN-', 'MMMAAN-', 'MMMMMMM-', 'MMAAAAZ-', 'AAAAAAZ-M', 'MMMMM--', '--'],
  ['EEEEE--', 'EEEEES-', 'HHHHHH-', 'GGGGG--', 'FFFF---', 'HHHHHA-', 'HHHHHM-', 'HHHHHSH', 'HHHH-HH', 'HHHHHSS'],
  ['FFFFF--', 'FFFF---', 'FFFFS--', 'EEEEEE-', 'GGGGGS-', 'ZZZZZ--'],
  ['WWWWW--', 'WWWWWW-', 'WWWWWW---', 'NNNNN--'],
  ['YYY----', 'XXXX---', 'VV-----', 'ZZZZ---', 'YY-NN--', '-------'],
  ['-----MM', '----NNN', '-----FF', '-----UU', 'E----EE', '-------', '-----DD'],
  ['BM-', 'BMBM-', 'AM--', 'UUUU-', 'UU-', 'T-', 'UUUUUUU', 'AB', 'EE'],
  ['P', 'PPP', 'PPPPPPP', '-------', '-------------', '--------------', 'MMMM-'],
];
const TWELVES = ['DD', 'DDD', 'LL-', 'LLL-', '-', '--', '---', '-----DD', '----LLL'];

const caseOf = (law) =>
  fc
    .record({
      blocks: fc.oneof(
        { weight: 9, arbitrary: fc.constantFrom(...BLOCKS) },
        { weight: 1, arbitrary: fc.constant(TWELVES) },
      ),
      picks: fc.array(fc.nat(99), { minLength: 1, maxLength: 9 }),
      edits: fc.array(fc.tuple(fc.nat(364), fc.nat(99)), { maxLength: 2 }),
      chosen: fc.subarray(optionsOf(law), { maxLength: Math.min(4, optionsOf(law).length) }),
      holidays: fc.subarray([0, 84, 87, 120, 125, 136, 275, 358]),
      isOutside: fc.boolean(),
      beside: fc.array(fc.tuple(fc.nat(364), fc.integer({ min: 1, max: 3 }), fc.boolean()), { maxLength: 3 }),
    })
    .map(({ blocks, picks, edits, chosen, holidays, isOutside, beside }) => {
      const cycle = picks.map((pick) => blocks[pick % blocks.length]).join('');
      // Blocks of seven days begin on a Monday.
      const days = [...forAYear(cycle.repeat(5).slice(4, 4 + cycle.length))];
      for (const [day, pick] of edits) days[day] = cycle[pick % cycle.length];
      const after = [...new Map(beside.map((one) => [one[0], one])).values()].filter(([day]) =>
        'MEH'.includes(days[day]),
      );
      return {
        row: days.join(''),
        options: chosen.filter((name, i) => !chosen.slice(0, i).includes(SET_OPTIONS[name].excludes)),
        holidays,
        isOutside,
        rotating: blocks === TWELVES ? 'DL' : 'MAN',
        courses: after.flatMap(([day, length, isCourse]) =>
          isCourse ? [[day, SHIFTS[days[day]][0] + SHIFTS[days[day]][1], Math.min(2, length)]] : [],
        ),
        callOuts: after.flatMap(([day, length, isCourse]) => (isCourse ? [] : [[day, 23 - length, length]])),
      };
    });

describe.each([
  ['swiss', 500],
  ['german', 250],
  ['eu', 80],
])('the %s set', (law, numRuns) => {
  const rows = Object.values(PARAGRAPHS[law]);

  const agrees = ({ row, ...terms }) => {
    expect(judgeByRules(law, row, terms)).toEqual(brokenIn(judgeByStatute(law, row, terms)));
  };

  test('agrees with the oracle on random rosters near its limits', () => {
    fc.assert(fc.property(caseOf(law), agrees), {
      numRuns: Number(process.env.WATCHBILL_LAW_RUNS ?? numRuns / 10),
      endOnFailure: true,
    });
  });

  test('and on some that break and keep each of its rules', () => {
    const seen = fc.sample(caseOf(law), { numRuns, seed: 1 }).flatMap((one) =>
      Object.entries(judgeByStatute(law, one.row, one)).map(([key, isBroken]) => ({
        one,
        outcome: `${key} ${isBroken}`,
      })),
    );
    const byOutcome = Map.groupBy(seen, ({ outcome }) => outcome);
    expect(new Set(byOutcome.keys())).toEqual(new Set(keysOf(law).flatMap((key) => [`${key} true`, `${key} false`])));
    new Set([...byOutcome.values()].flatMap((own) => own.slice(0, 2).map(({ one }) => one))).forEach((one) =>
      agrees(one),
    );
  });

  test('every paragraph is checked, is an option or says why it is not, and every rule and option has a paragraph', () => {
    expect(rows.filter((row) => Object.values(row).flat().length === 0)).toEqual([]);
    expect(new Set(rows.flatMap(({ rules = [] }) => rules))).toEqual(new Set(rulesOf(law).map(keyOf)));
    expect(new Set(rows.flatMap(({ options = [] }) => options))).toEqual(new Set(optionsOf(law)));
    const topics = new Set(rows.flatMap(({ notChecked = [] }) => notChecked));
    expect([...topics].filter((topic) => !isMessageKey(`notChecked.${topic}`))).toEqual([]);
    expect(limitsOfSet(law)).toHaveLength(topics.size);
  });
});

test('what is not checked is listed with its paragraphs', () => {
  expect(limitsOfSet('swiss').map(say)).toContain(
    'Medical examinations and other care for night workers, of which the plan holds no data (ArG 17c, 17d, 17e; ArGV 1 29(1), 43, 44, 45)',
  );
});

describe('known rotations', () => {
  const VERDICTS = {
    dupont: { swiss: ['ArGV 1 38(2)', 'ArGV 1 38(3)'], german: ['ArbZG §3'], eu: [] },
    pitman: { swiss: ['ArGV 1 38(2)', 'ArGV 1 38(3)'], german: ['ArbZG §3'], eu: [] },
    continental: {
      swiss: ['ArGV 1 37(1)', 'ArGV 1 37(1), 21(4)', 'ArGV 1 38(2)'],
      german: ['ArbZG §11'],
      eu: ['2003/88 Art. 5'],
    },
    fourOnFourOff: { swiss: ['ArGV 1 38(3)'], german: ['ArbZG §3'], eu: [] },
    fiveCrews: { swiss: ['ArGV 1 37(1), 21(4)'], german: [], eu: ['2003/88 Art. 5'] },
  };

  test.each(Object.entries(ROTATIONS))(
    '%s gets the verdict of the statutes, for every crew',
    (name, { days: letters, step }) => {
      const rotating = letters.includes('D') ? 'DL' : 'MAN';
      const days = rotating === 'DL' ? letters.replaceAll('N', 'L') : letters;
      // The first day of a rotation is a Monday, and that of 2027 a Friday.
      const rows = range(0, days.length / step - 1).map((crew) =>
        forAYear(
          days
            .repeat(3)
            .slice(crew * step + 4)
            .slice(0, days.length),
        ),
      );
      const articlesUnder = (law) => {
        const found = rows.map((row) => judgeByRules(law, row, { rotating }));
        expect(found).toEqual(rows.map((row) => brokenIn(judgeByStatute(law, row, { rotating }))));
        return [...new Set(found.flat().map((key) => key.replace(/^\w+ | span$/g, '')))].sort();
      };
      expect(Object.fromEntries(LAWS.map((law) => [law, articlesUnder(law)]))).toEqual(VERDICTS[name]);
    },
  );
});
