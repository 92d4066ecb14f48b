import type { Path } from './faults.ts';
import type { Plan } from './schema.ts';

export type ListName = 'shiftTypes' | 'shifts' | 'employees' | 'groups';

export interface Reference {
  path: Path;
  list: ListName;
  id: string;
}

/** The fields of a rule that hold ids, and the list that each draws from. */
export const RULE_REFERENCES = {
  types: 'shiftTypes',
  shifts: 'shifts',
  next: 'shifts',
  employees: 'employees',
  groups: 'groups',
  withGroups: 'groups',
  desks: 'shiftTypes',
} as const;

/** Every place where one part of the plan names another. */
export function* referencesIn(plan: Plan): Generator<Reference> {
  for (const [i, { type }] of plan.shifts.entries())
    yield { path: ['shifts', i, 'type'], list: 'shiftTypes', id: type };
  for (const [i, { alongside }] of plan.shifts.entries()) yield* each(['shifts', i, 'alongside'], 'shifts', alongside);
  for (const [i, { shift }] of plan.specialCover.entries())
    yield { path: ['specialCover', i, 'shift'], list: 'shifts', id: shift };
  for (const [i, { types, groups }] of (plan.demand ?? []).entries()) {
    yield* each(['demand', i, 'types'], 'shiftTypes', types);
    yield* each(['demand', i, 'groups'], 'groups', groups);
  }
  for (const [i, employee] of plan.employees.entries()) {
    if (employee.homeDesk !== undefined)
      yield { path: ['employees', i, 'homeDesk'], list: 'shiftTypes', id: employee.homeDesk };
    yield* each(['employees', i, 'licenses'], 'shiftTypes', employee.licenses);
    yield* each(['employees', i, 'groups'], 'groups', employee.groups);
    for (const [j, { type }] of (employee.carried?.weekends ?? []).entries())
      yield { path: ['employees', i, 'carried', 'weekends', j, 'type'], list: 'shiftTypes', id: type };
    for (const field of ['licenseDates', 'targets'] as const) {
      for (const [j, { type }] of (employee[field] ?? []).entries())
        yield { path: ['employees', i, field, j, 'type'], list: 'shiftTypes', id: type };
    }
  }
  for (const owner of ['patterns', 'history', 'future', 'pins'] as const) {
    for (const [i, lines] of (plan[owner] ?? []).entries())
      for (const line of ['shifts', 'secondLine'] as const) yield* each([owner, i, line], 'shifts', lines[line]);
  }
  for (const [i, { employees, starts = [] }] of plan.patterns.entries()) {
    yield* each(['patterns', i, 'employees'], 'employees', employees);
    for (const [j, { employee }] of starts.entries())
      yield { path: ['patterns', i, 'starts', j, 'employee'], list: 'employees', id: employee };
  }
  for (const owner of ['absences', 'preferences', 'history', 'future', 'pins', 'adjustments', 'calls'] as const) {
    for (const [i, { employee }] of (plan[owner] ?? []).entries())
      yield { path: [owner, i, 'employee'], list: 'employees', id: employee };
  }
  for (const owner of ['notes', 'exceptions'] as const) {
    for (const [i, { employee }] of (plan[owner] ?? []).entries())
      if (employee !== undefined) yield { path: [owner, i, 'employee'], list: 'employees', id: employee };
  }
  for (const [i, { inPlaceOf }] of (plan.calls ?? []).entries())
    if (inPlaceOf !== undefined) yield { path: ['calls', i, 'inPlaceOf'], list: 'employees', id: inPlaceOf };
  for (const owner of ['preferences', 'absences', 'adjustments', 'calls'] as const) {
    for (const [i, { shift }] of (plan[owner] ?? []).entries())
      if (shift !== undefined) yield { path: [owner, i, 'shift'], list: 'shifts', id: shift };
  }
  for (const [i, rule] of plan.rules.entries()) {
    const fields: Partial<Record<keyof typeof RULE_REFERENCES, (string | null)[]>> = rule;
    for (const field of Object.keys(RULE_REFERENCES) as (keyof typeof RULE_REFERENCES)[]) {
      yield* each(['rules', i, field], RULE_REFERENCES[field], fields[field]);
    }
  }
}

function each(path: Path, list: ListName, ids: (string | null)[] = []): Reference[] {
  return ids.flatMap((id, i) => (id === null ? [] : { path: [...path, i], list, id }));
}
