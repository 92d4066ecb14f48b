import type { PlanEvent } from '../../../shared/editing/events.ts';
import { uniqueId } from '../../../shared/editing/lists.ts';
import type { Absence, AbsenceKind } from '../../../shared/plan/format/schema.ts';
import type { IsoDate } from '../../../shared/time/dates.ts';

/** Each kind of dialog, and the fields that it asks for. */
export const FIELDS = {
  absence: ['employee', 'reason', 'from', 'to'],
  vacation: ['employee', 'vacation', 'from', 'to'],
  wish: ['employee', 'wish', 'from', 'to'],
  swap: ['employee', 'partner', 'from', 'to', 'backFrom', 'backTo'],
  cover: ['shift', 'heads', 'from', 'to'],
  join: ['name', 'fte', 'licenses', 'joins', 'licensedFrom'],
  leave: ['employee', 'last'],
  license: ['employee', 'type', 'from'],
} as const;
export type EventKind = keyof typeof FIELDS;
export const EVENT_KINDS = Object.keys(FIELDS) as EventKind[];

export interface EventForm {
  employee: string;
  partner: string;
  reason: AbsenceKind;
  /** `add`, or `move` or `cancel` with the index of one of the person's vacations. */
  vacation: string;
  /** `free` or `work`, with a shift's id if it is about one. */
  wish: string;
  shift: string;
  heads: number;
  name: string;
  fte: number;
  licenses: string[];
  type: string;
  from: IsoDate;
  to: IsoDate;
  joins: IsoDate;
  licensedFrom: IsoDate;
  last: IsoDate;
  /** For a swap, further days in return. Empty for none. */
  backFrom: IsoDate;
  backTo: IsoDate;
}

export function eventOf(kind: EventKind, form: EventForm, vacations: Absence[]): PlanEvent {
  const { employee, from, to } = form;
  const stroke = { employee, from, to };
  switch (kind) {
    case 'absence':
      return { kind, ...stroke, reason: form.reason };
    case 'vacation': {
      const [action, index] = form.vacation.split(' ');
      if (action === 'add') return { kind: 'absence', ...stroke, reason: 'vacation' };
      const { hours, ...own } = vacations[Number(index)];
      const old = { from: own.from, to: own.to };
      return action === 'move' ? { kind: 'moveVacation', ...stroke, old } : { kind: 'cancelAbsence', ...stroke, hours };
    }
    case 'wish':
      return {
        kind,
        ...stroke,
        work: form.wish.startsWith('work'),
        shift: form.wish.slice('work '.length) || undefined,
      };
    case 'swap':
      return {
        kind,
        ...stroke,
        partner: form.partner,
        ...(form.backFrom && { back: { from: form.backFrom, to: form.backTo } }),
      };
    case 'cover':
      return { kind, shift: form.shift, heads: form.heads, from, to };
    case 'join':
      return {
        kind,
        employee: uniqueId('E'),
        name: form.name,
        fte: form.fte / 100,
        licenses: [...form.licenses],
        from: form.joins,
        licensedFrom: form.licensedFrom,
      };
    case 'leave':
      return { kind, employee, last: form.last };
    case 'license':
      return { kind, employee, type: form.type, from };
  }
}
