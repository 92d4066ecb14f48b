import fc from 'fast-check';
import { expect, test } from 'vitest';
import { designRotations } from '../../../main/planning/rotation/design.ts';
import { withDeadline } from '../../../main/solver/core/budget.ts';
import { isComplete, score } from '../../../shared/constraints/score.ts';
import { adoptRotation } from '../../../shared/editing/rotations.ts';
import { range } from '../../../shared/numbers.ts';
import { patternGrid } from '../../../shared/plan/duties/patterns.ts';
import { rotationOptionsSchema } from '../../../shared/planning/rotation.ts';
import { patternFigures } from '../../../shared/report/figures/pattern-figures.ts';
import { compile } from '../../../shared/rules/compile.ts';
import { rulesOffCycle } from '../../../shared/rules/cycle.ts';
import { parsePlan } from '../../../shared/rules/parse-plan.ts';
import { crewsPlan } from '../../bench/rotations.ts';
import { people, planOf, shift, shiftsIn } from '../../support/plans.js';

/** With `until`, it is stopped at the first findings that pass. */
async function design(plan, options, until = () => false) {
  let last;
  for await (last of designRotations(
    plan,
    rotationOptionsSchema.parse(options),
    withDeadline({ secondsLeft: () => 1e6 }),
  ))
    if (until(last)) break;
  return last;
}
const textOf = ({ shifts }) => shifts.map((id) => id ?? '-').join('');

/** Read from the text, apart from the code. */
function keeps(text, rule) {
  const endless = text.repeat(4);
  if (rule.kind === 'forbiddenSequence') return !endless.includes(rule.shifts.map((id) => id ?? '-').join(''));
  if (rule.kind === 'wholeWeekends')
    return text.match(/.{7}/g).every((week) => (week[5] === '-') === (week[6] === '-'));
  if (rule.kind === 'shiftsPerWeek')
    return text.match(/.{7}/g).every((week) => week.replaceAll('-', '').length <= rule.max);
  if (rule.kind === 'weekendsInARow')
    return !endless
      .match(/.{7}/g)
      .map((week) => (week.endsWith('--') ? '-' : 'w'))
      .join('')
      .includes('w'.repeat(rule.max + 1));
  const [own, other] = { workRun: ['[^-]', '-'], offRun: ['-', '[^-]'], sameShiftRun: ['N', '[^N]'] }[rule.kind];
  return !new RegExp(`${own}{${rule.max + 1}}|${other}${own}{1,${rule.min}}(?<!${own}{${rule.min}})${other}`).test(
    endless,
  );
}

/** Every way to give each weekday's duties to the weeks. */
function* cyclesOf(needs, weeks, days = []) {
  if (days.length === 7)
    return yield range(0, 7 * weeks - 1)
      .map((day) => days[day % 7][Math.floor(day / 7)])
      .join('');
  const orders = (rest) =>
    rest ? [...new Set(rest)].flatMap((first) => orders(rest.replace(first, '')).map((tail) => first + tail)) : [''];
  const all = orders(needs[days.length].padEnd(weeks, '-'));
  for (const order of all) yield* cyclesOf(needs, weeks, [...days, order]);
}

function planFor(needs, rules) {
  const specialCover = ['D', 'N'].flatMap((id) =>
    needs.map((day, i) => ({
      shift: id,
      weekdays: [i + 1],
      min: Number(day.includes(id)),
      max: Number(day.includes(id)),
    })),
  );
  return planOf({ shifts: [shift('D', '08:00-16:00', 0), shift('N', '22:00-06:00', 0)], specialCover, rules });
}

test('a rotation is found just when brute force has one, and the rules that are named do clash', async () => {
  const run = (kind, more) =>
    fc
      .tuple(fc.integer({ min: 1, max: 3 }), fc.nat(3))
      .map(([min, spare]) => ({ kind, min, max: min + spare, ...more }));
  const rule = fc.oneof(
    run('workRun'),
    run('offRun'),
    run('sameShiftRun', { shifts: ['N'] }),
    fc.constantFrom(['N', 'D'], ['N', null, 'D'], ['D', 'N']).map((shifts) => ({ kind: 'forbiddenSequence', shifts })),
    fc.constantFrom({ kind: 'wholeWeekends' }, { kind: 'weekendsInARow', max: 1 }, { kind: 'shiftsPerWeek', max: 4 }),
  );
  const seen = new Set();
  const property = fc.asyncProperty(
    fc.array(fc.constantFrom('D', 'N', 'DN', 'D'), { minLength: 7, maxLength: 7 }),
    fc.array(rule, { minLength: 1, maxLength: 4 }),
    fc.integer({ min: 2, max: 3 }),
    async (needs, rules, weeks) => {
      const exists = (some) => cyclesOf(needs, weeks).some((text) => some.every((one) => keeps(text, one)));
      const {
        status,
        rotations,
        rules: named,
      } = await design(
        planFor(needs, rules),
        { weeks, count: 1 },
        (found) => found.status === 'impossible' || found.rules.length > 0,
      );
      seen.add(status);
      expect(rotations.length > 0).toBe(exists(rules));
      if (status === 'impossible') expect(exists(named.map((index) => rules[index]))).toBe(false);
      for (const text of rotations.map(textOf)) {
        expect(rules.filter((one) => !keeps(text, one))).toEqual([]);
        expect(
          range(0, 6).map((day) =>
            [...text]
              .filter((id, at) => at % 7 === day && id !== '-')
              .sort()
              .join(''),
          ),
        ).toEqual(needs);
      }
    },
  );
  await fc.assert(property, { numRuns: 80 });
  expect([...seen]).toEqual(expect.arrayContaining(['optimal', 'impossible']));
});

test('weeks that only follow themselves make no rotation, and the nearest length that works is named', async () => {
  const apart = [
    ['D', null],
    [null, 'D'],
  ].map((shifts) => ({ kind: 'forbiddenSequence', shifts }));
  expect(await design(planFor(Array(7).fill('D'), apart.slice(0, 1)), { weeks: 2 })).toMatchObject({
    status: 'impossible',
    rules: [0],
    nearest: 1,
  });
  const rules = [{ kind: 'forwardRotation' }, { kind: 'hourCount', max: 40, per: 'average', length: 4 }];
  expect(await design(planOf({ rules }), { weeks: 4 })).toMatchObject({ status: 'impossible', rules: [1], nearest: 5 });
  expect(await design(planOf(), { weeks: 2 })).toMatchObject({ status: 'impossible', rules: [], nearest: 3 });
});

test('with office days and on-call it meets the contract, and the team can work it for a year under the law', async () => {
  const plan = crewsPlan({ crews: 8, weeklyHours: 40, onCall: true });
  const { rotations } = await design(
    plan,
    { weeks: 8 },
    (found) => found.rotations.length > 0 && Math.abs(patternFigures(plan, found.rotations[0]).weeklyHours - 40) < 1,
  );
  const { shifts, secondLine } = rotations[0];
  expect(secondLine).toContain('P');
  expect(Math.abs(patternFigures(plan, rotations[0]).weeklyHours - 40)).toBeLessThan(1);
  adoptRotation(plan, { shifts, secondLine }, 1);
  const problem = compile(parsePlan(plan));
  const scored = score(problem, patternGrid(problem.context));
  expect([
    isComplete(scored),
    scored.breaches.filter(({ constraint }) => constraint.source.kind === 'pattern'),
  ]).toEqual([true, []]);
});

test('whole crews meet the cover, and no two rotations are the same from another week', async () => {
  const plan = planOf({
    shifts: [shift('D', '06:00-18:00', 3), shift('N', '18:00-06:00', 3)],
    employees: people(12),
    rules: [{ kind: 'restHours', min: 11 }],
  });
  const texts = (await design(plan, { weeks: 4, crewSize: 3 })).rotations.map(textOf);
  expect(texts.map((text) => text.replaceAll('-', '').length)).toEqual(Array(5).fill(14));
  expect(texts.map((text) => texts.filter((other) => other.repeat(2).includes(text)).length)).toEqual(Array(5).fill(1));
  expect(adoptRotation(plan, { shifts: shiftsIn(texts[0]) }, 3).starts.map(({ day }) => day)).toEqual([
    0, 7, 14, 21, 0, 7, 14, 21, 0, 7, 14, 21,
  ]);
});

test('own rules apply, and those without a meaning on a cycle are named', async () => {
  const texts = ['at most 2 N in a row', 'at most 3 N per plan', 'at most 1 N per week for E1'];
  const rules = [
    ...texts.map((text) => ({ kind: 'own', text })),
    { kind: 'fairHolidays', weight: 1 },
    { kind: 'workRun', max: 1, from: '2027-01-06' },
  ];
  const plan = planOf({ rules });
  expect(rulesOffCycle(plan)).toEqual([1, 2, 3, 4]);
  for (const text of (await design(plan, { weeks: 3 })).rotations.map(textOf))
    expect(text.repeat(2)).toMatch(/^(?!.*NNN).*N/);
});

test('the figures of a pattern count across its end', () => {
  expect(patternFigures(planOf(), { shifts: shiftsIn('NN-A--- MM---NN') })).toEqual({
    weeklyHours: 28,
    weeks: 2,
    freeWeekends: 1,
    longestRun: 4,
    nightsInARow: 4,
    loneDays: 2,
  });
});
