import { message, type Message } from '../../messages/message.ts';
import { say, t } from '../../messages/translate.ts';
import {
  ABSENCE_KINDS,
  type AbsenceKind,
  type AbsenceKindEntry,
  type Plan,
  type UsualAbsenceKind,
} from '../format/schema.ts';
import type { IsoDate } from '../../time/dates.ts';
import { earlierOn } from './dated.ts';

export type Effects = Required<Pick<AbsenceKindEntry, 'credit' | 'work' | 'leave'>>;
type Kinds = Pick<Plan, 'absenceKinds'>;

const PLAIN: Effects = { credit: 'target', work: false, leave: false };
const USUAL: Record<UsualAbsenceKind, Effects> = {
  vacation: { ...PLAIN, leave: true },
  unavailable: { ...PLAIN, credit: 'none' },
  sick: { ...PLAIN, credit: 'rostered' },
  training: { ...PLAIN, work: true },
};

export function isUsualKind(kind: AbsenceKind): kind is UsualAbsenceKind {
  return Object.hasOwn(USUAL, kind);
}

/** The four, and then the plan's own. */
export function absenceKindsOf({ absenceKinds = [] }: Kinds): AbsenceKind[] {
  return [...new Set([...ABSENCE_KINDS, ...absenceKinds.map(({ id }) => id)])];
}

/** With the effects that it has on a date or, without one, from now on. */
export function settingsOfKind({ absenceKinds }: Kinds, kind: AbsenceKind, date?: IsoDate): AbsenceKindEntry & Effects {
  const usual = isUsualKind(kind) ? USUAL[kind] : PLAIN;
  const own = absenceKinds?.find(({ id }) => id === kind);
  const then = (date && earlierOn(own?.earlier, date)) || own;
  return {
    ...own,
    id: kind,
    credit: then?.credit ?? usual.credit,
    work: then?.work ?? usual.work,
    leave: then?.leave ?? usual.leave,
  };
}

export function effectsOn(plan: Kinds, kind: AbsenceKind, date?: IsoDate): Effects {
  const { credit, work, leave } = settingsOfKind(plan, kind, date);
  return { credit, work, leave };
}

/** Whether it credits the duty that is lost, now or on any earlier day. */
export function creditsDuties(plan: Kinds, kind: AbsenceKind): boolean {
  const { credit, earlier = [] } = settingsOfKind(plan, kind);
  return credit === 'rostered' || earlier.some(({ until }) => effectsOn(plan, kind, until).credit === 'rostered');
}

/** For a message, which follows a change of language unless the user gave the name. */
export function describeKind(plan: Kinds, kind: AbsenceKind): Message {
  const { name } = settingsOfKind(plan, kind);
  return !name && isUsualKind(kind) ? message(`absence.${kind}`) : message('absence.own', { name: name || kind });
}

export function absenceName(plan: Kinds, kind: AbsenceKind): string {
  return say(describeKind(plan, kind));
}

/** The letters on the roster. */
export function absenceMark(plan: Kinds, kind: AbsenceKind): string {
  const { code, name } = settingsOfKind(plan, kind);
  return code ?? (isUsualKind(kind) ? t(`absenceMark.${kind}`) : (name || kind).slice(0, 3));
}
