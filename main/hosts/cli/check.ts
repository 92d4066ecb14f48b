import { isHard, score, type Breach } from '../../../shared/constraints/score.ts';
import type { DateOrder } from '../../../shared/import/cells/values.ts';
import { say, t } from '../../../shared/messages/translate.ts';
import { PlanContext } from '../../../shared/plan/context.ts';
import { closestStarts, withStarts } from '../../../shared/plan/duties/patterns.ts';
import { sortProblems } from '../../../shared/report/figures/summary.ts';
import { describeBreach, onePerShift, openShiftsOf } from '../../../shared/report/verdict/breaches.ts';
import { exceptionFor } from '../../../shared/report/verdict/exceptions.ts';
import { lawNotesOf } from '../../../shared/report/verdict/law-notes.ts';
import { compile } from '../../../shared/rules/compile.ts';
import { chooseOption, outdatedSets } from '../../../shared/rules/sets/editions.ts';
import { addRuleSet, type OptionName, type RuleSetName } from '../../../shared/rules/sets/sets.ts';
import { readWith } from '../../exchange/files.ts';
import { readPlan } from '../../exchange/plan-file.ts';
import { readPatternStarts, readRoster, withCreditsFrom } from '../../exchange/roster-file.ts';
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
  const credited = await readWith(rosterFile, (bytes) => withCreditsFrom(plan, bytes));
  const problem = compile(withStarts(credited, starts));
  const scored = score(problem, grid);
  const { objective, breaches } = scored;
  const describe = (breach: Breach): string => say(describeBreach(problem, grid, breach));
  const violations = onePerShift(breaches.filter(isHard)).map(describe);
  const lists = {
    openShifts: openShiftsOf(problem, scored, grid),
    exceptions: breaches.filter((breach) => exceptionFor(problem.context, breach)).map(describe),
  };
  const warnings = [
    ...outdatedSets(plan).map((name) => t('edition.outdated', { set: t(`set.${name}`) })),
    ...sortProblems(plan, breaches).doubts.map(describe),
    ...lawNotesOf(problem.context, grid).map(({ text }) => say(text)),
  ];
  const more = Object.entries({ warnings, ...lists }).filter(([, list]) => list.length > 0);
  if (json) console.log(JSON.stringify({ objective, violations, ...Object.fromEntries(more) }, null, 2));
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
