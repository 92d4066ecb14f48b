import { boundsOf, type Bounds, type CoverForm, type DutySet } from '../../constraints/forms.ts';
import { range } from '../../numbers.ts';
import { isStaffed, type Scope } from '../define.ts';

/** Limits how many of the scope's people have one of `duties`, on each day that has such a shift. */
export function limitHeads(scope: Scope, duties: DutySet, limits: Partial<Bounds>): CoverForm[] {
  const members = scope.employees.map((employee) => ({ employee, sign: 1 }));
  return range(scope.days.from, scope.days.to)
    .filter((day) => members.length > 0 && (duties[0] || isStaffed(scope, duties, day)))
    .map((day) => ({ form: 'cover', day, duties, members, ...boundsOf(limits) }));
}
