import type { Grid } from '../../constraints/grid.ts';
import { isHard, paceOfBreach, score, type Breach, type Score } from '../../constraints/score.ts';
import { message, type Param } from '../../messages/message.ts';
import { formatArticle, formatDates, formatNumber, formatParam, say, t } from '../../messages/translate.ts';
import { PlanContext } from '../../plan/context.ts';
import type { Rule } from '../../plan/format/rule-schema.ts';
import type { Plan } from '../../plan/format/schema.ts';
import { usualCredit } from '../../plan/hours/duty-time.ts';
import { compileRules, type CompiledPlan } from '../../rules/compile.ts';
import { spareOf, type Margin } from '../../rules/define.ts';
import { isIdle } from '../../rules/library.ts';
import { alteredRules, outdatedSets } from '../../rules/sets/editions.ts';
import { isChosen, isLaw, optionsOf, SET_OPTIONS, setsIn } from '../../rules/sets/sets.ts';
import { HOUR } from '../../time/clock.ts';
import type { DayRange } from '../../time/days.ts';
import { isDoubt } from '../figures/summary.ts';
import { describeRule, withUnit } from '../sentences.ts';
import { describeBreach } from './breaches.ts';
import { complianceOf, isWorse, type Compliance } from './compliance.ts';
import { exceptionFor, recordedIn } from './exceptions.ts';
import { lawNotesOf } from './law-notes.ts';
import { describeOutlook } from './pace.ts';

const VERDICTS = ['breach', 'exception', 'missed', 'doubt', 'behind', 'kept'] as const;
export type Verdict = (typeof VERDICTS)[number];

/** One person against one rule, in the words of the app's language. */
export interface Finding extends Compliance {
  employee: number;
  verdict: Verdict;
  limit: string;
  worst: string;
  days?: DayRange;
  when: string;
  spare: string;
  /** What the rest of a period must bring. */
  outlook: string;
}

export interface ReportedRule {
  index: number;
  rule: Rule;
  article: string;
  sentence: string;
  findings: Finding[];
  worst: Finding;
}

export const FINDING_COLUMNS = ['limit', 'worst', 'when', 'spare'] as const;

/** Each rule that concerns anyone, with a finding for each of them. */
export function reportedRules(problem: CompiledPlan, grid: Grid, scored: Score): ReportedRule[] {
  const { plan } = problem.context;
  return complianceOf(problem, grid, scored).flatMap((standings, index) => {
    const rule = plan.rules[index];
    const findings = standings.flatMap((standing, employee) =>
      standing ? findingOf(problem, rule, employee, standing) : [],
    );
    if (findings.length === 0 || isIdle(rule, problem.context)) return [];
    const worst = findings.reduce((a, b) => (comesFirst(b, a) ? b : a));
    return {
      index,
      rule,
      article: formatArticle(rule.article),
      sentence: say(describeRule(plan, rule)),
      findings,
      worst,
    };
  });
}

/** What an inspector asks for: the law or, without one, the musts. Protected hours show only where they are broken. */
export function forInspector(plan: Plan, rules: ReportedRule[]): ReportedRule[] {
  const hasLaw = setsIn(plan).some(isLaw);
  return rules.filter(({ rule, worst }) =>
    rule.kind === 'protection' ? worst.verdict === 'breach' : hasLaw ? isLaw(rule.set) : rule.weight === undefined,
  );
}

/** Nothing is called lawful without a law, or under an old edition of it. */
export function lawVerdictOf(context: PlanContext, breaches: Breach[]): string | undefined {
  const { plan } = context;
  const open = breaches.filter((breach) => !exceptionFor(context, breach)).length;
  const recorded = recordedIn(context, breaches).length;
  const parts = [
    ...(open > 0 ? [message('report.lawBreaches', { count: open })] : []),
    ...(recorded > 0 ? [message('exception.ofLaw', { count: recorded })] : []),
  ];
  if (parts.length > 0) return formatParam(parts);
  return setsIn(plan).some(isLaw) && outdatedSets(plan).length === 0 ? t('report.lawKept') : undefined;
}

function comesFirst(one: Finding, other: Finding): boolean {
  if (one.verdict !== other.verdict) return VERDICTS.indexOf(one.verdict) < VERDICTS.indexOf(other.verdict);
  if (one.margin) return isWorse(one.margin, other.margin);
  return (
    !other.margin &&
    (one.breaches.length - other.breaches.length || Math.abs(one.offset ?? 0) - Math.abs(other.offset ?? 0)) > 0
  );
}

function verdictOf(context: PlanContext, rule: Rule, breaches: Breach[]): Verdict {
  if (breaches.length === 0) return 'kept';
  const musts = breaches.filter(isHard);
  if (musts.length > 0 && musts.every((breach) => exceptionFor(context, breach))) return 'exception';
  if (breaches.every(paceOfBreach)) return 'behind';
  if (breaches.every((breach) => isDoubt(rule, breach))) return 'doubt';
  return rule.weight === undefined || isLaw(rule.set) ? 'breach' : 'missed';
}

function findingOf(
  { context, calendar: { dates } }: CompiledPlan,
  rule: Rule,
  employee: number,
  standing: Compliance,
): Finding {
  const { breaches, offset } = standing;
  // Some breaches, such as those around a call-out, show in no single figure.
  const margin =
    standing.margin && (breaches.length === 0 || spareOf(standing.margin) < 0) ? standing.margin : undefined;
  const days = margin ?? breaches.at(0);
  const finding = {
    ...standing,
    margin,
    employee,
    days,
    verdict: verdictOf(context, rule, breaches),
    when: days ? formatDates(dates[days.from], dates[days.to]) : '',
    spare: '',
    outlook: '',
  };
  if (margin) return { ...finding, ...figuresOf(rule, margin) };
  if (offset !== undefined)
    return {
      ...finding,
      limit: t('report.share'),
      worst: t('compliance.offset', { offset: (offset >= 0.05 ? '+' : '') + formatNumber(offset, 1) }),
    };
  const mayChangeHands =
    rule.kind === 'block' && context.plan.absences.some(({ kind, handsOver }) => handsOver || kind === 'sick');
  return {
    ...finding,
    outlook: finding.verdict === 'doubt' ? t('report.doubt') : mayChangeHands ? t('report.handsOver') : '',
    limit: t('report.never'),
    worst: breaches.length > 0 ? t('report.times', { count: breaches.length }) : t('report.none'),
  };
}

function figuresOf(rule: Rule, margin: Margin): Pick<Finding, 'limit' | 'worst' | 'spare' | 'outlook'> {
  const { found, isMinimum, isWait, weeks, pace } = margin;
  const figure = (value: number): Param =>
    weeks ? message('report.aWeek', { figure: withUnit(rule, value) }) : withUnit(rule, value);
  const limit = t(isWait ? 'report.within' : isMinimum ? 'report.atLeast' : 'report.atMost', {
    figure: figure(margin.limit),
  });
  const spare = spareOf(margin);
  const key = spare >= 0 ? 'report.toSpare' : isMinimum ? 'report.tooFew' : 'report.tooMany';
  return {
    limit: pace && !weeks ? t('report.soFar', { limit }) : limit,
    worst:
      found === Infinity
        ? t('report.notInTime')
        : isWait
          ? t(found > 0 ? 'report.after' : 'report.atOnce', { figure: figure(found) })
          : formatParam(figure(found)),
    spare: found === Infinity ? '' : spare === 0 ? t('report.atLimit') : t(key, { figure: figure(Math.abs(spare)) }),
    outlook: pace ? say(describeOutlook(rule, pace, found * (weeks ?? 1))) : '',
  };
}

function describeExceptions(problem: CompiledPlan, grid: Grid): string[] {
  return recordedIn(problem.context, score(problem, grid).breaches).map(({ worst }) =>
    t('exception.dated', {
      what: describeBreach(problem, grid, worst),
      date: { date: exceptionFor(problem.context, worst)?.recorded ?? '' },
    }),
  );
}

/** The exceptions, the options in use, and the gaps, without which a tick would promise too much. */
export function remarksOf(context: PlanContext, grid: Grid): { title: string; texts: string[] }[] {
  const { plan } = context;
  const sets = setsIn(plan).filter((set) => set !== 'comfort');
  const options = sets
    .filter((set) => !outdatedSets(plan).includes(set))
    .flatMap(optionsOf)
    .filter((name) => isChosen(plan, name))
    .filter((name) => name !== 'longWeekends' || plan.shifts.some((shift) => usualCredit(shift, 'weekend') > 9 * HOUR));
  const remarks = {
    exceptions: plan.exceptions ? describeExceptions(compileRules(plan), grid) : [],
    notes: lawNotesOf(context, grid).map(({ text }) => say(text)),
    options: options.map((name) => {
      const note = plan.setOptions?.find(({ id }) => id === name)?.note;
      return `${t(`setOption.${name}`)} (${formatArticle(SET_OPTIONS[name].article)})${note ? `: ${note}` : ''}`;
    }),
    unchecked: [
      ...(sets.some(isLaw) ? [] : [t('summary.noLawText')]),
      ...outdatedSets(plan).map((set) => t('edition.outdated', { set: t(`set.${set}`) })),
      ...alteredRules(plan).map((rule) =>
        t('report.altered', { rule: describeRule(plan, rule), article: { article: rule.article ?? '' } }),
      ),
      ...sets.map((set) => `${t(`set.${set}`)}. ${t(`unchecked.${set}`)}`),
      ...(plan.history.length > 0 ? [] : [t('report.noHistory', { date: { date: plan.start } })]),
      t('rules.setsLead'),
    ],
  };
  return (['exceptions', 'notes', 'options', 'unchecked'] as const)
    .map((part) => ({ title: t(`report.${part}`), texts: remarks[part] }))
    .filter(({ texts }) => texts.length > 0);
}
