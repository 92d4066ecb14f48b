import { cellTables } from '../../../../shared/constraints/cells.ts';
import { isCount, ofForm, weightRange, type Problem } from '../../../../shared/constraints/forms.ts';
import { range } from '../../../../shared/numbers.ts';

/** By employee, those who may work the same shifts and count for the same groups, themselves included. */
export function peersOf(problem: Problem): number[][] {
  const { days, duties } = problem.calendar;
  const { allowed } = cellTables(problem);
  const traits = range(0, problem.employees - 1).map((employee) => {
    const isOpen = new Uint8Array(duties);
    for (let at = 0; at < days * duties; at++) isOpen[at % duties] |= allowed[employee * days * duties + at];
    return isOpen.join('');
  });
  const lists = ofForm(problem, 'cover').flatMap(({ members }) => (members ? [members] : []));
  for (const list of new Set([...new Set(lists)].map((members) => members.map(({ employee }) => employee).join())))
    for (const employee of list.split(',')) traits[Number(employee)] += ` ${list}`;
  const alike = Map.groupBy(traits.keys(), (employee) => traits[employee]);
  return traits.map((trait) => alike.get(trait) ?? []);
}

/** The largest weight that a re-deal can trade, which leaves out cover. */
export function rowWeightOf(problem: Problem): number {
  return weightRange({ ...problem, constraints: problem.constraints.filter((form) => !isCount(form)) }).largest;
}
