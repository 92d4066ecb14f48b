import type { Constraint, DutySet, Problem } from '../../../shared/constraints/forms.ts';
import { OFF } from '../../../shared/constraints/grid.ts';
import { sum } from '../../../shared/numbers.ts';
import type { DayRange } from '../../../shared/time/days.ts';
import { MEMORY } from '../core/parameters.ts';

/** About how many matrix entries the MILP of a problem has, without building it. Rest rows join later, if at all. */
export function entriesOf(problem: Problem): number {
  const { days, duties } = problem.calendar;
  const densities = new Map<Float64Array, number>();
  const perDay = (table: Float64Array): number => {
    const density =
      densities.get(table) ??
      table.reduce((count, value, at) => count + Number(value !== table[at - (at % duties)]), 0) / days;
    densities.set(table, density);
    return density;
  };
  const sizeOf = (step: DutySet): number => step.reduce((count, member) => count + Number(member !== step[OFF]), 0);
  const length = ({ from, to }: DayRange): number => to - from + 1;
  const entries = (form: Constraint): number => {
    switch (form.form) {
      case 'sequence':
        return form.employees.length * form.starts.length * sum(form.steps.map(sizeOf));
      case 'cover':
        return form.members?.length ?? problem.employees;
      case 'heads':
        return sum(form.terms.map((term) => (term.employees?.length ?? problem.employees) * sizeOf(term.duties)));
      case 'sum':
        return length(form) * perDay(form.table);
      case 'rolling':
        return form.windows.length * length(form.windows[form.windows.length >> 1]) * perDay(form.table);
      case 'groups':
        return 2 * form.groups.length * (1 + sizeOf(form.duties));
      case 'reserve':
        return form.employees.length * sum(form.steps.map(sizeOf));
      case 'balance':
        return length(form) * sum(form.members.map(({ table }) => perDay(table)));
      default:
        return 0;
    }
  };
  return problem.constraints.reduce(
    (total, form) => total + (form.weight > 0 ? entries(form) : 0),
    problem.employees * days * duties,
  );
}

/** Whether a method that holds every row of the problem at once may be used. */
export function fitsMemory(problem: Problem): boolean {
  return entriesOf(problem) <= MEMORY.mostEntries;
}
