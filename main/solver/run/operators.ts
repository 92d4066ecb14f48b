import { ofForm, type Problem } from '../../../shared/constraints/forms.ts';
import { endsByItself } from '../../../shared/report/run.ts';
import type { Channel } from '../core/channel.ts';
import type { Operator } from '../core/operator.ts';
import { PARAMETERS } from '../core/parameters.ts';
import { suitsColumns } from '../core/row-graphs.ts';
import { LocalSearch } from '../heuristics/annealing/local-search.ts';
import { meanFieldOperator, type Guide } from '../heuristics/mean-field/operator.ts';
import { coolingSeconds, reDealOperator } from '../heuristics/re-deals/operator.ts';
import { periodsOf } from '../heuristics/rolling-horizon/horizon.ts';
import type { MethodPart, Settings } from './protocol.ts';

export function isOn({ without }: Settings, part: MethodPart): boolean {
  return !without?.includes(part);
}

/** A long plan with fair shares gains most from one slow cooling, and nothing from column generation in the time there is. */
export function suitsOneCooling(problem: Problem, settings: Settings): boolean {
  const hasShares = ofForm(problem, 'balance').some(({ weight }) => weight > 0);
  return (
    isOn(settings, 're-deals') &&
    hasShares &&
    suitsColumns(problem) &&
    periodsOf(problem, settings.periodWeeks).length > 2
  );
}

/** Whether the rolling horizon's roster is only a draft, which mean field replaces. */
export function beginsWithDraft(problem: Problem, settings: Settings): boolean {
  const parts: MethodPart[] = ['search', 'horizon', 'mean-field'];
  return (
    settings.method === 'hybrid' && parts.every((part) => isOn(settings, part)) && suitsOneCooling(problem, settings)
  );
}

export function longestTurn(problem: Problem, settings: Settings): number {
  return coolingSeconds(problem, endsByItself(settings));
}

/** The time for a long plan's annealings before its cooling. A run that ends by itself makes just one. */
export function secondsForTries(problem: Problem, settings: Settings, channel: Channel): number {
  if (endsByItself(settings) || !suitsOneCooling(problem, settings)) return 0;
  return PARAMETERS.meanField.triesTimeShare * Math.min(channel.secondsLeft(), longestTurn(problem, settings));
}

/** Mean field and re-deals, which both work on whole rows and pay under rules on runs or weekends. */
export function rowOperators(
  localSearch: LocalSearch,
  settings: Settings,
  pace: 'slow' | 'brisk' | 'guided',
  guide?: Guide,
): { meanField?: Operator; reDeals?: Operator } {
  const { problem } = localSearch.incumbent;
  if (!suitsColumns(problem)) return {};
  const [longest, withReDeals] = [longestTurn(problem, settings), isOn(settings, 're-deals')];
  const isLong = suitsOneCooling(problem, settings);
  return {
    meanField: isOn(settings, 'mean-field')
      ? meanFieldOperator(localSearch, { ...PARAMETERS.meanField[pace], longest, withReDeals, isLong }, guide)
      : undefined,
    reDeals: withReDeals ? reDealOperator(localSearch, longest) : undefined,
  };
}
