import { range } from '../numbers.ts';
import { HARD, type Constraint, type Problem } from './forms.ts';
import type { Grid } from './grid.ts';
import { breachesOf, type Breach } from './score.ts';

/** The problem with each must eased just enough to let some of a roster's breaches stand. They may not grow. */
export function tolerating<Whole extends Problem>(
  problem: Whole,
  grid: Grid,
  stays: (breach: Breach) => boolean,
): Whole {
  const constraints = problem.constraints.flatMap((form) => {
    const breaches = form.weight === HARD ? breachesOf(problem, form, grid).filter(stays) : [];
    return breaches.length > 0 ? eased(form, breaches) : form;
  });
  return { ...problem, constraints };
}

function eased(form: Constraint, breaches: Breach[]): Constraint | Constraint[] {
  switch (form.form) {
    case 'balance':
      return form;
    case 'cell':
      return range(form.from, form.to)
        .filter((day) => !breaches.some(({ from }) => from === day))
        .map((day) => ({ ...form, from: day, to: day }));
    case 'sequence': {
      const own = Map.groupBy(breaches, ({ employees }) => employees[0]);
      return [
        { ...form, employees: form.employees.filter((employee) => !own.has(employee)) },
        ...[...own].map(([employee, list]) => ({
          ...form,
          employees: [employee],
          starts: form.starts.filter((day) => !list.some(({ from }) => from === day)),
        })),
      ];
    }
    case 'dues':
      return { ...form, excused: form.excused + breaches.length };
    case 'rolling': {
      const foundIn = (index: number): number | undefined =>
        breaches.find(({ from, to }) => from === form.windows[index].from && to === form.windows[index].to)?.found;
      return {
        ...form,
        mins: form.mins.map((min, index) => Math.min(min, foundIn(index) ?? min)),
        maxes: form.maxes.map((max, index) => Math.max(max, foundIn(index) ?? max)),
      };
    }
    default: {
      const { found = 0 } = breaches[0];
      return { ...form, min: Math.min(form.min, found), max: Math.max(form.max, found) };
    }
  }
}
