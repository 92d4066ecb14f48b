import { isHard, paceOfBreach } from '../../constraints/score.ts';
import { message, type Param } from '../../messages/message.ts';
import {
  formatArticle,
  formatDates,
  formatNumber,
  formatParam,
  formatPercent,
  say,
  t,
} from '../../messages/translate.ts';
import type { PlanContext } from '../../plan/context.ts';
import type { Rule } from '../../plan/format/rule-schema.ts';
import type { Plan } from '../../plan/format/schema.ts';
import type { CompiledPlan } from '../../rules/compile.ts';
import { spareOf, type Margin } from '../../rules/define.ts';
import { definitionOf, isIdle, scopeOf } from '../../rules/library.ts';
import { inForce } from '../../rules/sets/in-force.ts';
import { isLaw, keyOf, setsIn } from '../../rules/sets/sets.ts';
import { addDays } from '../../time/dates.ts';
import type { DayRange } from '../../time/days.ts';
import { describeRule, withUnit } from '../sentences.ts';
import { describeBreach } from './breaches.ts';
import { complianceOf, isWorse, type Compliance } from './compliance.ts';
import { exceptionFor } from './exceptions.ts';
import { describeOutlook } from './pace.ts';
import { readingsOf } from './readings.ts';
import { isDoubt, type Verdict } from './verdict.ts';

const RESULTS = ['breach', 'exception', 'missed', 'doubt', 'behind', 'unchecked', 'lowered', 'kept'] as const;
type Result = (typeof RESULTS)[number];

/** One person against one rule, in the words of the app's language. */
export interface Finding extends Compliance {
  employee: number;
  verdict: Result;
  limit: string;
  worst: string;
  days?: DayRange;
  when: string;
  spare: string;
  /** What the rest of a period must bring. */
  outlook: string;
}

export interface ReportedRule {
  /** Of the plan's copy. */
  index: number;
  rule: Rule;
  article: string;
  sentence: string;
  /** How the rule is read, where its sentence does not say it all. */
  reading: string;
  findings: Finding[];
  worst: Finding;
}

export const FINDING_COLUMNS = ['limit', 'worst', 'when', 'spare'] as const;

/** Each rule that concerns anyone, with a finding for each of them. */
export function reportedRules(verdict: Verdict): ReportedRule[] {
  const { problem } = verdict;
  const { context } = problem;
  const { plan } = context;
  const rules = complianceOf(verdict).flatMap((standings, index) => {
    const rule = inForce(context).rules[index];
    const caveat = definitionOf(rule.kind).caveat?.(rule, scopeOf(rule, context));
    const isVoid = !!caveat && caveat.key !== 'caveat.noRoom';
    const findings = standings.flatMap((standing, employee): Finding | [] => {
      if (!standing) return [];
      const over = verdict.notes.find(({ over }) => over?.rule === rule && over.employee === employee)?.over;
      if (!over || standing.breaches.length > 0) return findingOf(problem, rule, employee, standing, isVoid);
      const finding = findingOf(problem, rule, employee, { ...standing, margin: over.margin }, isVoid);
      return { ...finding, verdict: 'doubt', outlook: t('report.clockChange') };
    });
    // Where an edited copy is told as the law's breach, it has no result of its own.
    const isEchoed =
      isLaw(plan.rules[index]?.set) && !rule.set && findings.every(({ breaches }) => breaches.length === 0);
    if (findings.length === 0 || isEchoed || isIdle(rule, context)) return [];
    const worst = findings.reduce((a, b) => (comesFirst(b, a) ? b : a));
    return {
      index: index < plan.rules.length ? index : plan.rules.findIndex((copy) => keyOf(copy) === keyOf(rule)),
      rule,
      article: formatArticle(rule.article),
      sentence: say(describeRule(plan, rule)),
      reading: (caveat ? [caveat] : readingsOf(context, rule)).map(say).join(' '),
      findings,
      worst,
    };
  });
  return rules.sort((a, b) => a.index - b.index);
}

/**
 * What an inspector asks for: the law and the musts that are not simply kept or, without a law, all musts.
 * Protected hours show only where they are broken.
 */
export function forInspector(plan: Plan, rules: ReportedRule[]): ReportedRule[] {
  const hasLaw = setsIn(plan).some(isLaw);
  return rules.filter(({ rule, worst }) =>
    rule.kind === 'protection'
      ? worst.verdict === 'breach'
      : isLaw(rule.set) || (rule.weight === undefined && (!hasLaw || worst.verdict !== 'kept')),
  );
}

/** Each breach that the headline counts, in a sentence. Recorded exceptions are among the remarks. */
export function breachesForInspector({ problem, grid, law, musts, open }: Verdict): string[] {
  return [...law, ...musts, ...open].map((breach) => say(describeBreach(problem, grid, breach)));
}

function comesFirst(one: Finding, other: Finding): boolean {
  if (one.verdict !== other.verdict) return RESULTS.indexOf(one.verdict) < RESULTS.indexOf(other.verdict);
  if (one.margin) return isWorse(one.margin, other.margin);
  return (
    !other.margin &&
    (one.breaches.length - other.breaches.length || Math.abs(one.offset ?? 0) - Math.abs(other.offset ?? 0)) > 0
  );
}

function resultOf(context: PlanContext, rule: Rule, { breaches, lowered }: Compliance): Result {
  if (breaches.length === 0) return lowered ? 'lowered' : 'kept';
  const musts = breaches.filter(isHard);
  if (musts.length > 0 && musts.every((breach) => exceptionFor(context, breach))) return 'exception';
  if (breaches.every(paceOfBreach)) return 'behind';
  if (breaches.every((breach) => isDoubt(rule, breach))) return 'doubt';
  return musts.length > 0 ? 'breach' : 'missed';
}

function findingOf(
  { context, calendar: { dates } }: CompiledPlan,
  rule: Rule,
  employee: number,
  standing: Compliance,
  isVoid: boolean,
): Finding {
  const { breaches, offset, leeway = 0, proviso } = standing;
  const lowered = breaches.length === 0 ? standing.lowered : undefined;
  // Some breaches, such as those around a call-out, show in no single figure.
  const margin =
    standing.margin && (breaches.length === 0 || spareOf(standing.margin) < 0) ? standing.margin : undefined;
  const days = lowered ?? margin ?? breaches.at(0);
  // Its period reaches back into the plan before.
  const first =
    rule.kind === 'practice' && margin
      ? addDays(dates[margin.to], 1 - rule.length + (margin.pace?.otherDays ?? 0))
      : undefined;
  const finding: Omit<Finding, 'limit' | 'worst'> = {
    ...standing,
    margin,
    employee,
    days,
    verdict: isVoid && breaches.length === 0 ? 'unchecked' : resultOf(context, rule, standing),
    when: days ? formatDates(first ?? dates[days.from], dates[days.to]) : '',
    spare: '',
    outlook: '',
  };
  if (finding.verdict === 'unchecked')
    return { ...finding, days: undefined, when: '', offset: undefined, limit: '', worst: '' };
  if (lowered) {
    const figures = figuresOf(rule, lowered);
    return {
      ...finding,
      ...figures,
      limit: t('report.loweredFrom', { limit: figures.limit, stated: lowered.stated }),
      outlook: t('report.whyLowered'),
    };
  }
  if (margin) {
    const figures = figuresOf(rule, margin);
    const count = breaches.filter(isHard).length;
    if (proviso && breaches.length === 0) return { ...finding, ...figures, spare: '', outlook: say(proviso) };
    return { ...finding, ...figures, ...(count > 1 && { outlook: t('report.worstOf', { count }) }) };
  }
  if (offset !== undefined && rule.kind === 'fairWishes')
    return {
      ...finding,
      limit: t('report.atLeast', { figure: { percent: 1 - leeway / 10 } }),
      worst: formatPercent(1 - offset / 10, 0),
    };
  if (offset !== undefined)
    return {
      ...finding,
      limit: t('report.withinShare', { figure: withUnit(rule, leeway) }),
      worst: t('compliance.offset', { offset: (offset >= 0.05 ? '+' : '') + formatNumber(offset, 1) }),
    };
  const mayChangeHands =
    rule.kind === 'block' && context.plan.absences.some(({ kind, handsOver }) => handsOver || kind === 'sick');
  return {
    ...finding,
    outlook:
      finding.verdict === 'doubt'
        ? t('report.doubt')
        : proviso && breaches.length === 0
          ? say(proviso)
          : mayChangeHands
            ? t('report.handsOver')
            : '',
    limit: t('report.never'),
    worst: breaches.length > 0 ? t('report.times', { count: breaches.length }) : t('report.none'),
  };
}

function figuresOf(rule: Rule, margin: Margin): Pick<Finding, 'limit' | 'worst' | 'spare' | 'outlook'> {
  const { found, isMinimum, isWait, weeks, pace } = margin;
  const figure = (value: number): Param =>
    weeks ? message('report.aWeek', { figure: withUnit(rule, value) }) : withUnit(rule, value);
  const bound = margin.isExact ? 'report.exactly' : isMinimum ? 'report.atLeast' : 'report.atMost';
  const limit = t(isWait ? 'report.within' : bound, { figure: figure(margin.limit) });
  const spare = spareOf(margin);
  const key = spare >= 0 ? 'report.toSpare' : isMinimum ? 'report.tooFew' : 'report.tooMany';
  return {
    limit: pace && !weeks && rule.kind !== 'practice' ? t('report.soFar', { limit }) : limit,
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
