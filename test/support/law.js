import { verdictOf } from '../../shared/report/verdict/verdict.ts';
import { chooseOption } from '../../shared/rules/sets/editions.ts';
import { ruleBehind } from '../../shared/rules/sets/in-force.ts';
import { addRuleSet, isChosen } from '../../shared/rules/sets/sets.ts';
import { judge, planOf, THREE_SHIFTS } from './plans.js';

/** One person's row under a set, on shifts that nobody has to fill. */
export function underLaw(law, row, { options = [], shifts = THREE_SHIFTS, second = [], ...fields } = {}) {
  const open = shifts.map((one) => ({ ...one, cover: { weekday: 0, weekend: 0, holiday: 0 } }));
  const base = { shifts: open, specialCover: shifts.map(({ id }) => ({ shift: id, min: 0, max: 1 })), ...fields };
  const plan = planOf(base);
  addRuleSet(plan, law);
  for (const name of options) chooseOption(plan, name, !isChosen(plan, name));
  const judged = judge(
    [row, ...(fields.employees ?? []).slice(1).map(() => row.replace(/\w/g, '-'))],
    { ...base, rules: plan.rules, setOptions: plan.setOptions },
    second,
  );
  const verdict = verdictOf(judged.problem, judged.grid);
  const articlesOf = (list) =>
    [...new Set(list.map(({ constraint }) => ruleBehind(judged.problem.context, constraint).article))].sort();
  return { ...judged, verdict, articles: articlesOf(verdict.law), doubts: articlesOf(verdict.doubts) };
}

export const forAYear = (cycle) => cycle.replaceAll(' ', '').repeat(365).slice(0, 365);
export const YEAR = { start: '2027-01-01', timeZone: 'UTC' };
