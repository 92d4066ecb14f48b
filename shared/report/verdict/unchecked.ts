import { message, type Message } from '../../messages/message.ts';
import type { PlanContext } from '../../plan/context.ts';
import { historyStarts } from '../../plan/duties/stretches.ts';
import type { Rule } from '../../plan/format/rule-schema.ts';
import { nameOf } from '../../plan/names.ts';
import { isIdle, scopeOf } from '../../rules/library.ts';
import { missingLaw } from '../../rules/sets/choice.ts';
import { outdatedSets } from '../../rules/sets/editions.ts';
import { inForce } from '../../rules/sets/in-force.ts';
import { uncheckedTopics } from '../../rules/sets/paragraphs.ts';
import { isLaw, setsIn, type RuleSetName } from '../../rules/sets/sets.ts';
import { describeRule, withArticle } from '../sentences.ts';

const MOST_NAMED = 3;

/** The rules of a law that are switched off or removed, and would concern someone. */
export function uncheckedLaw(context: PlanContext): Rule[] {
  return inForce(context).unchecked.filter((rule) => !isIdle(rule, context));
}

/** For the headline: what keeps the law from being checked as far as its set goes. */
export function gapsInLaw(context: PlanContext): Message[] {
  const { plan } = context;
  const missing = missingLaw(plan);
  const rules = uncheckedLaw(context);
  const articles = [...new Set(rules.map(({ article = '' }) => article))].map((article) => ({ article }));
  return [
    ...(missing ? [message('headline.unchecked', { what: message(`setShort.${missing}`) })] : []),
    ...outdatedSets(plan)
      .filter(isLaw)
      .map((law) => message('headline.outdated', { law: message(`setShort.${law}`) })),
    ...(articles.length > MOST_NAMED
      ? [message('headline.uncheckedRules', { count: rules.length })]
      : articles.slice(0, 1).map(() => message('headline.unchecked', { what: articles }))),
  ];
}

/** What a set never checks, each with its reason and paragraphs. */
export function limitsOfSet(set: RuleSetName): Message[] {
  if (!isLaw(set)) return [message(`unchecked.${set}`)];
  return uncheckedTopics(set).map(({ topic, articles }) =>
    message('breach.article', { rule: message(topic), article: { article: articles } }),
  );
}

/** For the report: all that is not checked in this plan. */
export function uncheckedIn(context: PlanContext): Message[] {
  const { plan } = context;
  const sets = setsIn(plan).filter((set) => set !== 'comfort');
  const missing = missingLaw(plan);
  const told = (rule: Rule): Message => withArticle(rule, describeRule(plan, rule));
  const own = plan.rules.filter(({ set }) => !isLaw(set));
  const isVoid = (rule: Rule): boolean => !isIdle(rule, context) && scopeOf(rule, context).employees.length === 0;
  return [
    ...(sets.some(isLaw) ? [] : [message('summary.noLawText')]),
    ...(missing && sets.some(isLaw) ? [message('law.ofPlace', { law: message(`setShort.${missing}`) })] : []),
    ...outdatedSets(plan).map((set) => message('edition.outdated', { set: message(`set.${set}`) })),
    ...[...uncheckedLaw(context), ...own.filter(({ enabled }) => enabled === false)].map((rule) =>
      message('report.switchedOff', { rule: told(rule) }),
    ),
    ...own
      .filter((rule) => rule.enabled !== false && isVoid(rule))
      .map((rule) => message('report.aboutNobody', { rule: told(rule) })),
    ...unknownWork(context),
    ...(plan.absences.some(({ kind }) => kind === 'training') || plan.adjustments
      ? [message('report.fixedWorkAlone')]
      : []),
    ...(plan.adjustments?.some(({ forTimes, forCallOut }) => forTimes ?? forCallOut)
      ? [message('report.lateTimes')]
      : []),
    ...sets.flatMap(limitsOfSet),
  ];
}

/** For each person, from when their work is known. Those who join later did none before. */
function unknownWork({ plan }: PlanContext): Message[] {
  const starts = historyStarts(plan);
  const people = plan.employees.filter(({ id, joins = '' }) => joins < (starts.get(id) ?? plan.start));
  return [...Map.groupBy(people, ({ id }) => starts.get(id) ?? plan.start)].map(([date, own]) =>
    own.length === plan.employees.length
      ? message('report.noHistory', { date: { date } })
      : message('report.workBefore', { date: { date }, who: own.map(nameOf) }),
  );
}
