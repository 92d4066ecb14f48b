import type { Grid } from '../../constraints/grid.ts';
import { paceOfBreach } from '../../constraints/score.ts';
import type { Plan } from '../../plan/format/schema.ts';
import { compileRules } from '../../rules/compile.ts';
import { chooseOption, updateSet } from '../../rules/sets/editions.ts';
import { isChosen, isLaw, optionsOf, setsIn, type OptionName } from '../../rules/sets/sets.ts';
import { verdictOf } from './verdict.ts';

/** The options, not yet chosen, under which a roster would break none of its law or, failing that, less of it. */
export function optionsThatHelp(stated: Plan, grid: Grid): { name: OptionName; left: number }[] {
  const breachesUnder = (changed: Plan): number => {
    const { law, doubts } = verdictOf(compileRules(changed), grid);
    return law.length + doubts.filter((doubt) => !paceOfBreach(doubt)).length;
  };
  // Choosing an option brings its set up to date, which must not count as the option's doing.
  const plan = { ...stated, rules: stated.rules.filter(({ set }) => isLaw(set)) };
  for (const set of setsIn(plan)) updateSet(plan, set);
  const before = breachesUnder(plan);
  const helpful = (before > 0 ? setsIn(plan) : [])
    .flatMap(optionsOf)
    .filter((name) => !isChosen(plan, name))
    .map((name) => {
      const changed = { ...plan };
      chooseOption(changed, name, true);
      return { name, left: breachesUnder(changed) };
    })
    .filter(({ left }) => left < before);
  return helpful.some(({ left }) => left === 0) ? helpful.filter(({ left }) => left === 0) : helpful;
}
