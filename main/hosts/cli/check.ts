import { isHard, type Breach } from '../../../shared/constraints/score.ts';
import { say, t } from '../../../shared/messages/translate.ts';
import { PlanContext } from '../../../shared/plan/context.ts';
import { closestStarts, withStarts } from '../../../shared/plan/duties/patterns.ts';
import { describeRule, withArticle } from '../../../shared/report/sentences.ts';
import { describeBreach } from '../../../shared/report/verdict/breaches.ts';
import { exceptionFor } from '../../../shared/report/verdict/exceptions.ts';
import { doubtsIn, headlineOf, inOneLine, openIn } from '../../../shared/report/verdict/headline.ts';
import { onePerShift, openShiftsOf } from '../../../shared/report/verdict/open-time.ts';
import { uncheckedIn, uncheckedLaw } from '../../../shared/report/verdict/unchecked.ts';
import { isGreen, isOfDraft, verdictOf, type Verdict } from '../../../shared/report/verdict/verdict.ts';
import { compile } from '../../../shared/rules/compile.ts';
import { chooseOption, outdatedSets } from '../../../shared/rules/sets/editions.ts';
import { addRuleSet, isLaw, setsIn, type OptionName, type RuleSetName } from '../../../shared/rules/sets/sets.ts';
import { readWith } from '../../exchange/files.ts';
import { readPlan } from '../../exchange/plan-file.ts';
import { readPatternStarts, readRoster, withCreditsFrom } from '../../exchange/roster-file.ts';
import { EXIT } from './exit.ts';
import { withNeighbours, type NeighbourFlags } from './neighbours.ts';

export async function check(
  planFile: string,
  rosterFile: string,
  {
    json,
    set = [],
    option = [],
    ...flags
  }: NeighbourFlags & { json?: boolean; set?: RuleSetName[]; option?: OptionName[] },
): Promise<void> {
  const { dates } = flags;
  const plan = await readWith(planFile, (bytes) => readPlan(bytes, dates));
  for (const name of set) addRuleSet(plan, name);
  for (const name of option) chooseOption(plan, name, true);
  const grid = await readWith(rosterFile, (bytes) => readRoster(plan, bytes, { dates }));
  const starts = { ...closestStarts(new PlanContext(plan), grid), ...(await readWith(rosterFile, readPatternStarts)) };
  const credited = await readWith(rosterFile, (bytes) => withCreditsFrom(plan, bytes));
  const verdict = verdictOf(compile(withStarts(await withNeighbours(credited, grid, flags), starts)), grid);
  const { problem, score } = verdict;
  const { objective, breaches } = score;
  const describe = (breach: Breach): string => say(describeBreach(problem, grid, breach));
  const last = problem.calendar.within(undefined, plan.releasedUntil).to;
  const [inDraft, violations] = [true, false].map((isDraft) =>
    onePerShift(breaches.filter((breach) => isHard(breach) && isOfDraft(breach, last) === isDraft)).map(describe),
  );
  const lists = {
    openShifts: openShiftsOf(problem, score, grid),
    exceptions: breaches.filter((breach) => exceptionFor(problem.context, breach)).map(describe),
  };
  const warnings = [
    ...outdatedSets(plan).map((name) => t('edition.outdated', { set: t(`set.${name}`) })),
    ...uncheckedLaw(problem.context).map((rule) =>
      t('headline.unchecked', { what: withArticle(rule, describeRule(plan, rule)) }),
    ),
    ...inDraft.map((what) => t('release.inDraft', { what })),
    ...verdict.doubts.map(describe),
    ...verdict.notes.map(({ text }) => say(text)),
  ];
  const more = Object.entries({ warnings, ...lists }).filter(([, list]) => list.length > 0);
  const summary = setsIn(plan).some(isLaw) && { verdict: summaryOf(verdict) };
  if (json) console.log(JSON.stringify({ objective, violations, ...Object.fromEntries(more), ...summary }, null, 2));
  else
    console.log(
      [
        ...violations,
        ...warnings,
        ...(summary ? [summary.verdict.headline] : []),
        t(violations.length ? 'check.broken' : 'check.valid', { count: violations.length, objective }),
      ].join('\n'),
    );
  process.exitCode = violations.length === 0 ? EXIT.complete : EXIT.incomplete;
}

function summaryOf(verdict: Verdict): { headline: string } & Record<string, unknown> {
  const counts = (['law', 'musts', 'exceptions', 'shoulds'] as const).map((kind): [string, number] => [
    kind,
    verdict[kind].length,
  ]);
  return {
    green: isGreen(verdict),
    headline: inOneLine(headlineOf(verdict)),
    open: openIn(verdict),
    empty: verdict.empty,
    ...Object.fromEntries(counts),
    doubts: doubtsIn(verdict),
    unchecked: uncheckedIn(verdict.problem.context).map(say),
  };
}
