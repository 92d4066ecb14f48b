import { say, t } from '../../messages/translate.ts';
import { usualCredit } from '../../plan/hours/duty-time.ts';
import { inForce } from '../../rules/sets/in-force.ts';
import { isChosen, optionsOf, SET_OPTIONS, setsIn } from '../../rules/sets/sets.ts';
import { HOUR } from '../../time/clock.ts';
import { describeRule, withArticle } from '../sentences.ts';
import { describeBreach } from './breaches.ts';
import { exceptionFor } from './exceptions.ts';
import { uncheckedIn } from './unchecked.ts';
import type { Verdict } from './verdict.ts';

/** The exceptions, what is loosened, and the gaps, without which a tick would promise too much. */
export function remarksOf({ problem, grid, exceptions, notes }: Verdict): { title: string; texts: string[] }[] {
  const { context } = problem;
  const { plan } = context;
  const options = setsIn(plan)
    .flatMap(optionsOf)
    .filter((name) => isChosen(plan, name))
    .filter((name) => name !== 'longWeekends' || plan.shifts.some((shift) => usualCredit(shift, 'weekend') > 9 * HOUR));
  const remarks = {
    exceptions: exceptions.map((breach) =>
      t('exception.dated', {
        what: describeBreach(problem, grid, breach),
        date: { date: exceptionFor(context, breach)?.recorded ?? '' },
      }),
    ),
    notes: notes.map(({ text }) => say(text)),
    options: options.map((name) => {
      const note = plan.setOptions?.find(({ id }) => id === name)?.note;
      return `${t('breach.article', { rule: t(`setOption.${name}`), article: { article: SET_OPTIONS[name].article } })}${note ? `: ${note}` : ''}`;
    }),
    edited: inForce(context).restored.map((rule) =>
      t('report.judgedBy', { rule: withArticle(rule, describeRule(plan, rule)) }),
    ),
    unchecked: [...uncheckedIn(context).map(say), t('rules.setsLead')],
  };
  return (['exceptions', 'notes', 'options', 'edited', 'unchecked'] as const)
    .map((part) => ({ title: t(`report.${part}`), texts: remarks[part] }))
    .filter(({ texts }) => texts.length > 0);
}
