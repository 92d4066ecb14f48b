import { sortProblems } from '../../shared/report/figures/summary.ts';
import { chooseOption } from '../../shared/rules/sets/editions.ts';
import { addRuleSet, isChosen } from '../../shared/rules/sets/sets.ts';
import { judge, planOf, THREE_SHIFTS } from './plans.js';

/** One person's row under a set, on shifts that nobody has to fill. */
export function underLaw(law, row, { options = [], shifts = THREE_SHIFTS, second = [], ...fields } = {}) {
  const open = shifts.map((one) => ({ ...one, cover: { weekday: 0, weekend: 0, holiday: 0 } }));
  const base = { shifts: open, specialCover: shifts.map(({ id }) => ({ shift: id, min: 0, max: 1 })), ...fields };
  const plan = planOf(base);
  addRuleSet(plan, law);
  for (const name of options) chooseOption(plan, name, !isChosen(plan, name));
  const judged = judge([row], { ...base, rules: plan.rules, setOptions: plan.setOptions }, second);
  const { law: breaches, doubts } = sortProblems(judged.plan, judged.breaches);
  const articlesOf = (list) =>
    [...new Set(list.map(({ constraint }) => judged.plan.rules[constraint.source.index].article))].sort();
  return { ...judged, articles: articlesOf(breaches), doubts: articlesOf(doubts) };
}

export const forAYear = (cycle) => cycle.replaceAll(' ', '').repeat(365).slice(0, 365);
export const YEAR = { start: '2027-01-01', timeZone: 'UTC' };
