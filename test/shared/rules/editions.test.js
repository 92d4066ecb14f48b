import { expect, onTestFinished, test } from 'vitest';
import { readPlan } from '../../../main/exchange/plan-file.ts';
import { writeWorkbook } from '../../../main/exchange/workbook/write.ts';
import { formatArticle, setLanguage } from '../../../shared/messages/translate.ts';
import { PlanContext } from '../../../shared/plan/context.ts';
import { compile } from '../../../shared/rules/compile.ts';
import { chooseOption, outdatedSets, updateSet } from '../../../shared/rules/sets/editions.ts';
import { inForce } from '../../../shared/rules/sets/in-force.ts';
import { addRuleSet, isChosen, keyOf, optionsOf, rulesOf, SET_OPTIONS } from '../../../shared/rules/sets/sets.ts';
import { underLaw } from '../../support/law.js';
import { planOf } from '../../support/plans.js';
import firstEdition from '../../../resources/rule-sets/first-edition.json' with { type: 'json' };

const stored = (set) => planOf({ rules: firstEdition[set].map((rule) => ({ ...rule, set })) });
const alteredRules = (plan) => {
  const { restored, unchecked } = inForce(new PlanContext(plan));
  return [...restored, ...unchecked];
};
const sorted = (rules) => rules.toSorted((a, b) => keyOf(a).localeCompare(keyOf(b)));

test.each(Object.keys(firstEdition))('an untouched %s set of the first edition becomes the current one', (set) => {
  const plan = stored(set);
  expect(outdatedSets(plan)).toEqual([set]);
  updateSet(plan, set);
  expect([sorted(plan.rules), outdatedSets(plan), alteredRules(plan)]).toEqual([sorted(rulesOf(set)), [], []]);
  expect(new Set(plan.rules.map(keyOf)).size).toBe(plan.rules.length);
});

test.each([
  ['swiss', ['sundays17', 'smallTeam']],
  ['german', ['longSundays']],
])('a %s set of the second edition is judged by that, and is updated with its options', (set, options) => {
  const setOptions = options.map((id) => ({ id, on: true }));
  const plan = planOf({ setOptions, rules: rulesOf(set, { setOptions }, 2) });
  expect([plan.rules.some((rule) => 'withTraining' in rule), outdatedSets(plan), alteredRules(plan)]).toEqual([
    false,
    [set],
    [],
  ]);
  updateSet(plan, set);
  expect([sorted(plan.rules), outdatedSets(plan)]).toEqual([sorted(rulesOf(set, plan)), []]);
});

test('an update keeps what the user changed, switched off, removed and added', () => {
  const plan = stored('swiss');
  const ofKind = (kind) => plan.rules.find((rule) => rule.kind === kind);
  ofKind('restSundays').min = 30;
  ofKind('workRun').enabled = false;
  Object.assign(ofKind('forwardRotation'), { only: undefined, shifts: ['M', 'A'], weight: 3 });
  plan.rules = [{ kind: 'offRun', min: 2 }, ...plan.rules.filter(({ kind }) => kind !== 'pause')];
  updateSet(plan, 'swiss');
  expect(ofKind('restSundays')).toMatchObject({ min: 30, between: '06:00-16:00' });
  expect(ofKind('workRun')).toMatchObject({ enabled: false, workers: 'rotation' });
  expect(ofKind('forwardRotation')).toEqual({
    kind: 'forwardRotation',
    shifts: ['M', 'A'],
    weight: 3,
    set: 'swiss',
    article: 'ArGV 1 34(4)',
    edition: 3,
  });
  expect([ofKind('pause'), plan.rules[0]]).toEqual([undefined, { kind: 'offRun', min: 2 }]);
  expect(alteredRules(plan).map(({ kind }) => kind)).toEqual(['restSundays', 'forwardRotation', 'workRun', 'pause']);
});

test('options can be chosen in any order and taken back, and survive a workbook', async () => {
  const plan = planOf();
  addRuleSet(plan, 'swiss');
  for (const name of optionsOf('swiss').toReversed()) chooseOption(plan, name, !isChosen(plan, name));
  expect([isChosen(plan, 'sundays17'), isChosen(plan, 'sundays13')]).toEqual([true, false]);
  expect(sorted(plan.rules)).toEqual(sorted(rulesOf('swiss', plan)));
  expect(await readPlan(await writeWorkbook(compile(plan)))).toEqual(plan);
  for (const name of optionsOf('swiss')) chooseOption(plan, name, !!SET_OPTIONS[name].isUsual);
  expect([sorted(plan.rules), plan.setOptions]).toEqual([sorted(rulesOf('swiss')), undefined]);
});

test('French cites LTr and OLT 1', () => {
  setLanguage('fr');
  onTestFinished(() => setLanguage('en'));
  expect(
    underLaw('swiss', 'AM')
      .sentences('rule')
      .map((text) => /\((.*)\)/.exec(text)[1]),
  ).toEqual(['LTr 15a', 'OLT 1 34(4)']);
  expect(formatArticle('ArG 9, ArGV 1 38(1)')).toBe('LTr 9, OLT 1 38(1)');
});
