import { t } from '../messages/translate.ts';
import type { PlanContext } from '../plan/context.ts';
import { isOnCall } from '../plan/duties/alphabet.ts';
import type { Rule } from '../plan/format/rule-schema.ts';
import type { Plan, Shift } from '../plan/format/schema.ts';
import { codeOf } from '../plan/names.ts';
import { switchRules } from '../rules/switch.ts';
import { HOUR } from '../time/clock.ts';
import { freeCode, uniqueId, widenRules, type NewId } from './lists.ts';
import { withLocalCode } from './systems.ts';

/** Balances may swing within a month, since blocks of duties do not end with it. They settle by the end of the plan. */
const STEERING: Rule[] = [
  { kind: 'hoursBalance', per: 'month', tolerance: 24, weight: 0.25 },
  { kind: 'hoursBalance', per: 'plan', tolerance: 6, weight: 2 },
];
const WEEKDAYS = [1, 2, 3, 4, 5];
const OFFICE_START = 7.5 * HOUR;
const OFFICE_BREAK = HOUR;
const LONGEST_OFFICE_DAY = 9;

export function isSteered({ rules }: Plan): boolean {
  return rules.some(({ kind, enabled }) => kind === 'hoursBalance' && enabled !== false);
}

export function setSteered(plan: Plan, steered: boolean): void {
  switchRules(plan, ({ kind }) => kind === 'hoursBalance', STEERING, steered);
}

/** Any number of people may have it from Monday to Friday, and nobody must. Otherwise it needs one person on those days. */
export function setAsNeeded(plan: Plan, shift: Shift, asNeeded: boolean): void {
  shift.cover = { weekday: Number(!asNeeded), weekend: 0, holiday: 0 };
  plan.specialCover = plan.specialCover.filter((entry) => entry.shift !== shift.id);
  shift.asNeeded = asNeeded && plan.demand ? true : undefined;
  if (asNeeded) plan.specialCover.push({ shift: shift.id, weekdays: WEEKDAYS, min: 0 });
}

/** Only one of two shifts need name the other, so taking a pair away looks at both. */
export function setAlongside(plan: Plan, shift: Shift, ids: string[]): void {
  for (const other of plan.shifts) {
    const kept = other === shift ? ids : other.alongside?.filter((id) => id !== shift.id);
    other.alongside = kept?.length ? kept : undefined;
  }
}

/** A shift with a license of its own, which everyone gets. */
function addForAll(plan: Plan, made: Shift, typeName: string, newId: NewId): Shift {
  const isTaken = (text: string): boolean => plan.shifts.some((other) => other.id === text || codeOf(other) === text);
  const local = withLocalCode(made);
  const type = plan.shiftTypes.some(({ id }) => id === made.type) ? newId('T') : made.type;
  const code = freeCode(plan, codeOf(local));
  const shift = { ...local, type, ...(isTaken(made.id) || code !== codeOf(local) ? { id: newId('S'), code } : {}) };
  plan.shiftTypes.push({ id: type, name: typeName });
  plan.shifts.push(shift);
  for (const employee of plan.employees) employee.licenses = [...employee.licenses, type];
  return shift;
}

/** It is a little longer than a contract's day, so that it can make up for the days off that shift work needs. */
export function addOfficeDay(plan: Plan, newId: NewId = uniqueId): void {
  const creditedHours = Math.min(
    LONGEST_OFFICE_DAY,
    Math.ceil((2 * (plan.weeklyHours ?? 40)) / WEEKDAYS.length) / 2 + 0.5,
  );
  const clock = (minutes: number): string => new Date(minutes * 60_000).toISOString().slice(11, 16);
  const hours = `${clock(OFFICE_START)}-${clock(OFFICE_START + creditedHours * HOUR + OFFICE_BREAK)}`;
  const workTypes = plan.shifts.filter((shift) => !isOnCall(shift)).map(({ type }) => type);
  const name = t('system.office');
  const cover = { weekday: 0, weekend: 0, holiday: 0 };
  const office = addForAll(
    plan,
    { id: 'O', name, color: 'slate', type: 'OFFICE', hours, creditedHours, cover },
    name,
    newId,
  );
  setAsNeeded(plan, office, true);
  setAlongside(
    plan,
    office,
    plan.shifts.filter(isOnCall).map(({ id }) => id),
  );
  widenRules(plan, workTypes, office.type);
}

/** In whole weeks. The rules that a shift system comes with are about work, so they are told apart from it. */
export function addOnCall(plan: Plan): void {
  for (const rule of plan.rules) if (rule.kind === 'restHours' || rule.kind === 'shiftsPerWeek') rule.only ??= 'work';
  const name = t('system.onCall');
  const cover = { weekday: 1, weekend: 1, holiday: 1 };
  addForAll(
    plan,
    { id: 'P', name, color: 'teal', type: 'CALL', hours: '06:00-06:00', creditedHours: 0, cover },
    name,
    uniqueId,
  );
  plan.rules.push({ kind: 'block', only: 'onCall', firstDay: 1, lastDay: 7 });
}

/** Worked as needed, and not merely closed on every day. */
export function isOpenToAll({ asNeeded, demand }: PlanContext, shift: number): boolean {
  return asNeeded[shift] && demand[shift].some(({ max }) => max > 0);
}
