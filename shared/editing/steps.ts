import { message, type MessageKey, type Param } from '../messages/message.ts';
import { ownPart } from '../plan/format/own-part.ts';
import type { Plan } from '../plan/format/schema.ts';
import { changesBetween } from '../report/changes.ts';
import { isSame } from '../storage/delta.ts';
import { commonPlan, gridOfDraft } from '../storage/versions.ts';
import { datesAmong, whoAmong } from './commands/sentences.ts';
import type { Work } from './work.ts';

type State = Pick<Work, 'plan' | 'draft'>;

/** The screen on which each part of a plan is edited. */
const PARTS: Partial<Record<keyof Plan, MessageKey>> = {
  name: 'screen.dates',
  start: 'screen.dates',
  end: 'screen.dates',
  timeZone: 'screen.dates',
  region: 'screen.dates',
  holidays: 'screen.dates',
  history: 'history.title',
  future: 'book.future',
  seasons: 'season.title',
  leaveLapsesAfter: 'contract.title',
  wholeLeaveAfterJune: 'contract.title',
  leaveKnownFrom: 'contract.title',
  employees: 'screen.team',
  groups: 'screen.team',
  weeklyHours: 'contract.title',
  earlierHours: 'contract.title',
  supplements: 'supplement.title',
  shifts: 'screen.shifts',
  shiftTypes: 'screen.shifts',
  specialCover: 'screen.shifts',
  demand: 'demand.title',
  rules: 'screen.rules',
  setOptions: 'screen.rules',
  patterns: 'screen.patterns',
  absences: 'screen.absences',
  absenceKinds: 'screen.absences',
  preferences: 'screen.absences',
  pins: 'book.pins',
  adjustments: 'adjust.open',
  exceptions: 'exception.title',
  calls: 'calls.title',
  callOrder: 'calls.order',
  notes: 'notes.title',
  closedUntil: 'close.title',
};

/** What differs between two states, in a few words. It is empty if nothing does. */
export function describeStep(before: State, after: State): Param[] {
  const common = commonPlan(before.plan, after.plan);
  const changes = changesBetween(common, gridOfDraft(common, before.draft), gridOfDraft(common, after.draft));
  const [was, is] = [before, after].map(({ plan }) => ({
    ...ownPart({ ...plan, linked: before.plan.linked }),
    releasedUntil: undefined,
  }));
  const fields = Object.keys({ ...was, ...is }) as (keyof Plan)[];
  const parts = fields.flatMap((field) => (isSame(was[field], is[field]) ? [] : (PARTS[field] ?? 'screen.priorities')));
  const people = changes.map(({ employee }) => employee);
  return [
    ...(changes.length > 0
      ? [message('step.duties', { count: changes.length, who: whoAmong(common, people), when: datesAmong(changes) })]
      : []),
    ...(parts.length > 0 ? [message('step.plan', { parts: [...new Set(parts)].map((key) => message(key)) })] : []),
  ];
}
