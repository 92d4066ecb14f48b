import { entryKey } from '../plan/format/digest.ts';
import { listed } from '../plan/format/own-part.ts';
import { RULE_REFERENCES, type ListName } from '../plan/format/references.ts';
import type { Rule } from '../plan/format/rule-schema.ts';
import type { Plan } from '../plan/format/schema.ts';
import { codeOf } from '../plan/names.ts';

export type NewId = (prefix: string) => string;

/** Stored rosters refer to people and shifts by id, so a newcomer must never inherit the id of one who was removed. */
export function uniqueId(prefix: string): string {
  return `${prefix}${Math.random().toString(36).slice(2, 8).toUpperCase()}`;
}

export function distinct<Entry extends object>(entries: Entry[]): Entry[] {
  return [...new Map(entries.map((one) => [entryKey(one), one])).values()];
}

/** Those of `own` whose id is not among the others. */
export function lacking<Item extends { id: string }>(own: Item[], others: Item[]): Item[] {
  return own.filter(({ id }) => !others.some((item) => item.id === id));
}

/** What is left of `own` once each of the others has taken away one that says the same. */
export function beyond<Entry extends object>(own: Entry[] = [], others: Entry[] = []): Entry[] {
  const alike = Map.groupBy(others, entryKey);
  return others.length > 0 ? own.filter((entry) => !alike.get(entryKey(entry))?.pop()) : own;
}

/** `wanted`, with a number if a shift has that code already. */
export function freeCode({ shifts }: Plan, wanted: string): string {
  const isTaken = (code: string): boolean =>
    shifts.some((shift) => [shift.id, codeOf(shift)].some((own) => own.toUpperCase() === code.toUpperCase()));
  let code = wanted;
  for (let number = 2; isTaken(code); number++) code = wanted + number;
  return code;
}

/** A rule that named all of these types is about all work of their kind, and stays so. */
export function widenRules(plan: Plan, types: string[], added: string): void {
  for (const rule of plan.rules)
    if ('types' in rule && rule.types && types.length > 0 && types.every((type) => rule.types?.includes(type)))
      rule.types = [...rule.types, added];
}

/** Whether a rule is part of the course or meeting that has this shift. */
export function isOwnRuleOf(rule: Rule, shift: string): boolean {
  const isOfCourse =
    rule.kind === 'seats' || rule.kind === 'attendance' || (rule.kind === 'dutyCount' && !!rule.attendable);
  return isOfCourse && rule.shifts?.join() === shift;
}

export function removeEmployee(plan: Plan, id: string): void {
  plan.employees = plan.employees.filter((employee) => employee.id !== id);
  plan.absences = plan.absences.filter(({ employee }) => employee !== id);
  plan.preferences = plan.preferences.filter(({ employee }) => employee !== id);
  for (const list of ['history', 'pins'] as const) plan[list] = plan[list].filter(({ employee }) => employee !== id);
  plan.future &&= plan.future.filter(({ employee }) => employee !== id);
  plan.adjustments &&= plan.adjustments.filter(({ employee }) => employee !== id);
  plan.notes &&= plan.notes.filter(({ employee }) => employee !== id);
  plan.exceptions &&= plan.exceptions.filter(({ employee }) => employee !== id);
  plan.calls &&= plan.calls.filter(({ employee }) => employee !== id);
  for (const call of plan.calls ?? []) if (call.inPlaceOf === id) delete call.inPlaceOf;
  for (const pattern of plan.patterns) {
    pattern.employees &&= pattern.employees.filter((employee) => employee !== id);
    pattern.starts &&= pattern.starts.filter(({ employee }) => employee !== id);
  }
  forgetInRules(plan, 'employees', id);
}

export function removeShift(plan: Plan, id: string): void {
  plan.shifts = plan.shifts.filter((shift) => shift.id !== id);
  plan.preferences = plan.preferences.filter(({ shift }) => shift !== id);
  plan.specialCover = plan.specialCover.filter(({ shift }) => shift !== id);
  plan.adjustments &&= plan.adjustments.filter(({ shift }) => shift !== id);
  plan.calls &&= plan.calls.filter(({ shift }) => shift !== id);
  for (const absence of plan.absences) if (absence.shift === id) delete absence.shift;
  for (const row of [...plan.patterns, ...plan.history, ...plan.pins, ...(plan.future ?? [])]) {
    row.shifts = row.shifts.map((shift) => (shift === id ? null : shift));
    row.secondLine &&= row.secondLine.map((shift) => (shift === id ? null : shift));
  }
  for (const shift of plan.shifts) shift.alongside &&= shift.alongside.filter((other) => other !== id);
  // A sequence with a step taken out would forbid something else.
  plan.rules = plan.rules.filter((rule) => rule.kind !== 'forbiddenSequence' || !rule.shifts.includes(id));
  plan.rules = plan.rules.filter((rule) => !isOwnRuleOf(rule, id));
  forgetInRules(plan, 'shifts', id);
}

export function removeShiftType(plan: Plan, id: string): void {
  for (const shift of plan.shifts.filter(({ type }) => type === id)) removeShift(plan, shift.id);
  plan.shiftTypes = plan.shiftTypes.filter((type) => type.id !== id);
  for (const employee of plan.employees) {
    employee.licenses = employee.licenses.filter((license) => license !== id);
    employee.licenseDates &&= employee.licenseDates.filter(({ type }) => type !== id);
    if (employee.homeDesk === id) delete employee.homeDesk;
    employee.targets &&= employee.targets.filter(({ type }) => type !== id);
    if (employee.carried) employee.carried.weekends &&= employee.carried.weekends.filter(({ type }) => type !== id);
  }
  const isOfLicense = (rule: Rule): boolean =>
    (rule.kind === 'practice' || rule.kind === 'traineeShare' || (rule.kind === 'onlyWith' && !!rule.desks)) &&
    rule.types?.join() === id;
  plan.rules = plan.rules.filter((rule) => !isOfLicense(rule));
  forgetInDemand(plan, 'types', id);
  forgetInRules(plan, 'shiftTypes', id);
}

export function removeGroup(plan: Plan, id: string): void {
  plan.groups = plan.groups.filter((group) => group.id !== id);
  for (const employee of plan.employees) employee.groups &&= employee.groups.filter((group) => group !== id);
  forgetInDemand(plan, 'groups', id);
  forgetInRules(plan, 'groups', id);
}

/** A demand that nobody could meet any more goes too. */
function forgetInDemand(plan: Plan, field: 'types' | 'groups', id: string): void {
  for (const entry of plan.demand ?? []) entry[field] &&= entry[field].filter((other) => other !== id);
  plan.demand &&= listed(plan.demand.filter((entry) => entry[field]?.length !== 0));
}

/** A rule whose list becomes empty concerns nothing; it does not widen to everything. */
function forgetInRules(plan: Plan, list: ListName, id: string): void {
  for (const [field] of Object.entries(RULE_REFERENCES).filter(([, target]) => target === list)) {
    for (const rule of plan.rules) {
      const ids: unknown = Reflect.get(rule, field);
      if (Array.isArray(ids))
        Reflect.set(
          rule,
          field,
          ids.filter((other) => other !== id),
        );
    }
  }
}
