import { cellTables } from '../../../shared/constraints/cells.ts';
import { HARD, type Constraint, type Problem } from '../../../shared/constraints/forms.ts';
import { unrolled } from '../../../shared/constraints/rolling.ts';
import { range, sum } from '../../../shared/numbers.ts';
import { MEMORY } from './parameters.ts';
import { resourceOf, type Resource } from './resources.ts';
import { rowAutomata } from './row-automata.ts';
import { RowGraph } from './row-graph.ts';

export interface RowGraphs {
  /** By employee. People under the same constraints share one. */
  graphs: RowGraph[];
  /** The constraints that the graphs hold, so that no other part of a model needs to. */
  absorbed: Set<Constraint>;
}

/** Linear rows hold runs and weekends loosely, and only there do whole rows bound much better than single cells. */
export function hasRulesOnRuns({ constraints }: Problem): boolean {
  return constraints.some(
    (form) => form.weight > 0 && (form.form === 'groups' || (form.form === 'sequence' && form.steps.length > 2)),
  );
}

/** Each graph holds all sequences, and as many of the employee's hard limits as it can afford. Undefined if sequences alone are too many. */
export function buildRowGraphs(problem: Problem, arcs = MEMORY.pricingArcs): RowGraphs | undefined {
  const { duties } = problem.calendar;
  const budget = Math.min(MEMORY.pricingArcsPerGraph, arcs / problem.employees);
  const resourcesOf = Map.groupBy(
    problem.constraints.flatMap((constraint) => resourcesFor(problem, constraint)),
    ({ constraint }) => ('employee' in constraint ? constraint.employee : -1),
  );

  const graphs: RowGraph[] = [];
  const { teams, chained } = rowAutomata(problem);
  const absorbed = new Set([...problem.constraints.filter(({ form }) => form === 'sequence'), ...chained]);
  for (const { employees, automaton } of teams) {
    const plain = RowGraph.build(automaton, [], openToAny(problem, employees), duties, 4 * budget);
    if (!plain) return undefined;
    const chosen = new Map(
      employees.map((employee) => [
        employee,
        affordable(
          resourcesOf.get(employee)?.filter(({ constraint }) => !chained.has(constraint)) ?? [],
          plain.arcs,
          budget,
        ),
      ]),
    );
    for (const alike of Map.groupBy(employees, (employee) =>
      chosen
        .get(employee)
        ?.map(({ key }) => key)
        .join(),
    ).values()) {
      const resources = chosen.get(alike[0]) ?? [];
      const graph =
        resources.length > 0
          ? RowGraph.build(automaton, resources, openToAny(problem, alike), duties, 4 * budget)
          : undefined;
      for (const employee of alike) {
        graphs[employee] = graph ?? plain;
        if (graph) for (const { constraint } of chosen.get(employee) ?? []) absorbed.add(constraint);
      }
    }
  }
  return { graphs, absorbed };
}

/** A rolling sum is held by a graph with all of its windows, or not at all. */
function resourcesFor(problem: Problem, constraint: Constraint): Resource[] {
  if (constraint.weight !== HARD || (constraint.form === 'sum' && constraint.max === 0)) return [];
  return [...unrolled([constraint])].flatMap((one) => {
    const resource = resourceOf(problem, one);
    return resource ? { ...resource, constraint } : [];
  });
}

/** Rule by rule, first those that linear rows hold worst: counts of groups, then sums with two limits. */
function affordable(resources: Resource[], plainArcs: number[], budget: number): Resource[] {
  const rank = ({ constraint }: Resource): number =>
    constraint.form === 'groups' ? 0 : 'min' in constraint && constraint.min > 0 ? 1 : 2;
  const rules = [...Map.groupBy(resources, ({ constraint }) => JSON.stringify(constraint.source)).values()].sort(
    ([a], [b]) => rank(a) - rank(b),
  );
  const chosen: Resource[] = [];
  let arcs = plainArcs;
  for (const rule of rules) {
    const more = [...arcs];
    for (const resource of rule)
      for (const day of range(resource.from, resource.to)) more[day] *= resource.breadth(day);
    if (sum(more) > budget) continue;
    arcs = more;
    chosen.push(...rule);
  }
  return chosen;
}

/** By day and duty, whether any of these people may have it. */
export function openToAny(problem: Problem, employees: number[]): Uint8Array {
  const size = problem.calendar.days * problem.calendar.duties;
  const { allowed } = cellTables(problem);
  return Uint8Array.from({ length: size }, (_, at) =>
    Number(employees.some((employee) => allowed[employee * size + at])),
  );
}
