import { isOpenShift } from '../../constraints/score.ts';
import { message, type Message, type MessageKey } from '../../messages/message.ts';
import { say } from '../../messages/translate.ts';
import { sum } from '../../numbers.ts';
import { isLaw, setsIn } from '../../rules/sets/sets.ts';
import { passedIn } from './standing.ts';
import { isAgainstLaw, isGreen, type Verdict } from './verdict.ts';

export interface Statement {
  kind: 'complete' | 'law' | 'musts' | 'open' | 'empty' | 'passed' | 'exceptions' | 'unchecked' | 'doubts' | 'draft';
  tone: 'good' | 'plain' | 'warn' | 'bad';
  text: Message;
}

export function openIn({ open }: Verdict): number {
  return sum(open.map(({ amount }) => amount));
}

export function doubtsIn({ doubts, notes }: Verdict): number {
  return doubts.length + notes.length;
}

/** The verdict in a few words. With `now`, open time that has passed is told apart, since nobody can be called for it. */
export function headlineOf(verdict: Verdict, now = -Infinity): Statement[] {
  const { problem, grid, law, musts, exceptions, unchecked, empty } = verdict;
  const ofLaw = exceptions.filter((breach) => isAgainstLaw(problem.context, breach)).length;
  const passed = passedIn(problem.context, grid, verdict.open, now);
  const open = openIn(verdict) - passed;
  const counted = (kind: Statement['kind'], tone: Statement['tone'], key: MessageKey, count: number): Statement[] =>
    count > 0 ? [{ kind, tone, text: message(key, { count }) }] : [];
  const isFilled = open + empty + law.length + musts.length === 0;
  const filled = passed > 0 ? 'headline.filledAhead' : isGreen(verdict) ? 'roster.valid' : 'headline.filled';
  const draft = draftStatementOf(verdict);
  const text =
    verdict.until && draft
      ? message('release.sofar', { what: message(filled), when: { date: verdict.until } })
      : message(filled);
  return [
    ...(isFilled ? [{ kind: 'complete', tone: isGreen(verdict) ? 'good' : 'plain', text } as const] : []),
    ...counted('law', 'bad', 'report.lawBreaches', law.length),
    ...counted('musts', 'bad', 'roster.broken', musts.length),
    ...counted('open', 'bad', 'roster.open', open),
    ...counted('empty', 'warn', 'headline.empty', empty),
    ...counted('passed', 'plain', 'roster.passed', passed),
    ...counted('exceptions', 'warn', 'exception.ofLaw', ofLaw),
    ...counted('exceptions', 'warn', 'exception.count', exceptions.length - ofLaw),
    ...unchecked.map((text) => ({ kind: 'unchecked', tone: 'warn', text }) as const),
    ...counted('doubts', 'warn', 'summary.doubts', doubtsIn(verdict)),
    ...(draft ? [draft] : []),
  ];
}

function draftStatementOf({ draft }: Verdict): Statement | undefined {
  const open = sum(draft.filter(isOpenShift).map(({ amount }) => amount));
  const broken = draft.filter((breach) => !isOpenShift(breach)).length;
  const what = [
    ...(open > 0 ? [message('roster.open', { count: open })] : []),
    ...(broken > 0 ? [message('roster.broken', { count: broken })] : []),
  ];
  if (what.length === 0) return undefined;
  return { kind: 'draft', tone: broken > 0 ? 'warn' : 'plain', text: message('release.inDraft', { what }) };
}

export function inOneLine(statements: Statement[]): string {
  return statements.map(({ text }) => `${say(text)}.`).join(' ');
}

/** Why a roster is not green. */
export function objectionsTo(verdict: Verdict, now?: number): Statement[] {
  return headlineOf(verdict, now).filter(({ kind }) => !['complete', 'doubts', 'draft'].includes(kind));
}

/** The headline for an inspector, which also says that the law is kept where all of it was checked. */
export function reportHeadlineOf(verdict: Verdict, now?: number): Statement[] {
  const { problem, law, exceptions, unchecked } = verdict;
  const isLawful =
    setsIn(problem.context.plan).some(isLaw) &&
    law.length + exceptions.length + unchecked.length === 0 &&
    !verdict.draft.some((breach) => isAgainstLaw(problem.context, breach));
  const tone = isGreen(verdict) ? 'good' : 'plain';
  return [
    ...(isLawful ? [{ kind: 'law', tone, text: message('report.lawKept') } as const] : []),
    ...headlineOf(verdict, now),
  ];
}
