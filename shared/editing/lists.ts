import { entryKey } from '../plan/format/digest.ts';
import { RULE_REFERENCES, type ListName } from '../plan/format/references.ts';
import type { Plan } from '../plan/format/schema.ts';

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
  forgetInRules(plan, 'shifts', id);
}

export function removeShiftType(plan: Plan, id: string): void {
  for (const shift of plan.shifts.filter(({ type }) => type === id)) removeShift(plan, shift.id);
  plan.shiftTypes = plan.shiftTypes.filter((type) => type.id !== id);
  for (const employee of plan.employees) {
    employee.licenses = employee.licenses.filter((license) => license !== id);
    employee.licenseDates &&= employee.licenseDates.filter(({ type }) => type !== id);
    employee.targets &&= employee.targets.filter(({ type }) => type !== id);
    if (employee.carried) employee.carried.weekends &&= employee.carried.weekends.filter(({ type }) => type !== id);
  }
  forgetInRules(plan, 'shiftTypes', id);
}

export function removeGroup(plan: Plan, id: string): void {
  plan.groups = plan.groups.filter((group) => group.id !== id);
  for (const employee of plan.employees) employee.groups &&= employee.groups.filter((group) => group !== id);
  forgetInRules(plan, 'groups', id);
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
