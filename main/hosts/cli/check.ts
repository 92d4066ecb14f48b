import { isHard, score } from '../../../shared/constraints/score.ts';
import type { DateOrder } from '../../../shared/import/cells/values.ts';
import { say, t } from '../../../shared/messages/translate.ts';
import { PlanContext } from '../../../shared/plan/context.ts';
import { closestStarts, withStarts } from '../../../shared/plan/duties/patterns.ts';
import { sortProblems } from '../../../shared/report/figures/summary.ts';
import { describeBreach } from '../../../shared/report/verdict/breaches.ts';
import { lawNotesOf } from '../../../shared/report/verdict/law-notes.ts';
import { compile } from '../../../shared/rules/compile.ts';
import { chooseOption, outdatedSets } from '../../../shared/rules/sets/editions.ts';
import { addRuleSet, type OptionName, type RuleSetName } from '../../../shared/rules/sets/sets.ts';
import { readWith } from '../../exchange/files.ts';
import { readPlan } from '../../exchange/plan-file.ts';
import { readPatternStarts, readRoster } from '../../exchange/roster-file.ts';
import { EXIT } from './exit.ts';

export async function check(
  planFile: string,
  rosterFile: string,
  {
    json,
    dates,
    set = [],
    option = [],
  }: { json?: boolean; dates?: DateOrder; set?: RuleSetName[]; option?: OptionName[] },
): Promise<void> {
  const plan = await readWith(planFile, (bytes) => readPlan(bytes, dates));
  for (const name of set) addRuleSet(plan, name);
  for (const name of option) chooseOption(plan, name, true);
  const grid = await readWith(rosterFile, (bytes) => readRoster(plan, bytes, { dates }));
  const starts = { ...closestStarts(new PlanContext(plan), grid), ...(await readWith(rosterFile, readPatternStarts)) };
  const problem = compile(withStarts(plan, starts));
  const { objective, breaches } = score(problem, grid);
  const violations = breaches.filter(isHard).map((breach) => say(describeBreach(problem, grid, breach)));
  const warnings = [
    ...outdatedSets(plan).map((name) => t('edition.outdated', { set: t(`set.${name}`) })),
    ...sortProblems(plan, breaches).doubts.map((breach) => say(describeBreach(problem, grid, breach))),
    ...lawNotesOf(problem.context, grid).map(({ text }) => say(text)),
  ];
  if (json) console.log(JSON.stringify({ objective, violations, ...(warnings.length > 0 && { warnings }) }, null, 2));
  else
    console.log(
      [
        ...violations,
        ...warnings,
        t(violations.length ? 'check.broken' : 'check.valid', { count: violations.length, objective }),
      ].join('\n'),
    );
  process.exitCode = violations.length === 0 ? EXIT.complete : EXIT.incomplete;
}
