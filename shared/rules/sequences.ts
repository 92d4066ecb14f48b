import type { DutySet, SequenceForm } from '../constraints/forms.ts';
import { range } from '../numbers.ts';
import type { Scope } from './define.ts';

/** Forbids `steps` on consecutive days, wherever they fit in the scope and `begins` agrees. */
export function forbid(scope: Scope, steps: DutySet[], begins: (day: number) => boolean = () => true): SequenceForm {
  const starts = range(scope.days.from, scope.days.to - steps.length + 1).filter(begins);
  return { form: 'sequence', employees: scope.employees, steps, starts };
}
