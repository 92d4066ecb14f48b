import { cellTables } from '../../../../shared/constraints/cells.ts';
import type { Problem } from '../../../../shared/constraints/forms.ts';
import { sum } from '../../../../shared/numbers.ts';
import type { Crew } from '../../core/crew.ts';
import { MEMORY } from '../../core/parameters.ts';
import { rowAutomata } from '../../core/row-automata.ts';
import { RowGraph } from '../../core/row-graph.ts';
import { openToAny } from '../../core/row-graphs.ts';
import { countSteps } from '../../core/work.ts';
import { choicesOf, flatten, labelsOf } from './arcs.ts';
import { eventsOf } from './events.ts';
import { ownTerms, seriesOf, type TeamLimits } from './limits.ts';
import { Row, Scratch } from './row.ts';
import { talliesOf } from './tallies.ts';
import { WholeGraph } from './whole-graph.ts';

/** By employee, further costs by day and duty, of which any one table will hold, such as that of each pattern start. */
export type Alternatives = (Float64Array[] | undefined)[];

/** What the graphs follow besides sequences. */
export interface Detail {
  /** Without weekends in a row and free Sundays, which make a graph much larger. */
  isPlain?: boolean;
  /** How many arcs all graphs together may have with their tallies. */
  talliedArcs?: number;
  alternatives?: Alternatives;
}

/** This seat's people, or nothing if their graphs are too large. Those with the same sequences, events and duties share one. */
export function rowsOf(problem: Problem, team: TeamLimits, crew: Crew, detail: Detail): Row[] | undefined {
  const { isPlain = false, talliedArcs = 0, alternatives = [] } = detail;
  const { days, duties } = problem.calendar;
  const { teams, chained } = rowAutomata(problem, !isPlain);
  const constraints = problem.constraints.filter((form) => form.weight > 0 && !chained.has(form));
  const events = eventsOf({ ...problem, constraints }, !isPlain);
  const forms = Map.groupBy(constraints, (form) => ('employee' in form ? form.employee : form.form));
  const allowedTo = (employee: number): Uint8Array =>
    cellTables(problem).allowed.subarray(employee * days * duties, (employee + 1) * days * duties);
  const usable = events.map((_, employee) => {
    const own = new Uint8Array(duties);
    allowedTo(employee).forEach((isAllowed, at) => (own[at % duties] |= isAllowed));
    return own.join('');
  });
  const isByDuties = new Set(usable).size * days * duties ** 2 <= MEMORY.meanFieldArcsByDuties;
  const kindOf = (employee: number): string => `${events[employee].key} ${isByDuties && usable[employee]}`;
  const scratch = new Scratch(4 * days * duties, team.pressure);
  const rows: Row[] = [];
  let [arcsLeft, dealt] = [MEMORY.meanFieldArcs, 0];
  for (const { employees: all, automaton } of teams)
    for (const alike of Map.groupBy(all, kindOf).values()) {
      // Dealt in turn, so that each seat gets as many of each kind.
      const own = alike.filter(() => dealt++ % crew.size === crew.seat);
      if (own.length === 0) continue;
      const built = RowGraph.detecting(
        automaton,
        events[own[0]].detectors,
        openToAny(problem, alike),
        duties,
        MEMORY.meanFieldArcsPerGraph,
      );
      if (!built || (arcsLeft -= sum(built.arcs)) < 0) return undefined;
      const labels = labelsOf(built, 4 * duties);
      let shared: WholeGraph | undefined;
      for (const employee of own) {
        const choices = choicesOf(labels, allowedTo(employee), days);
        const concerning = [...(forms.get(employee) ?? []), ...(forms.get('balance') ?? [])];
        const series = seriesOf(problem, employee, concerning, events[employee], choices);
        const tallies = talliesOf(series, choices, talliedArcs / problem.employees / sum(built.arcs));
        const patterns = new Int32Array(labels.length).fill(tallies.size > 1 ? -1 : 0);
        choices.labels.forEach((label, choice) => (patterns[label] = tallies.patterns[choice]));
        const graphOf = (): WholeGraph => new WholeGraph(flatten(built, 4 * duties, patterns));
        const graph = tallies.size > 1 ? graphOf() : (shared ??= graphOf());
        const walker = { choices, tallies, graphBundles: choices.labels.map((label) => graph.arcs.bundleOf[label]) };
        const ofTeam = team.termsOf(employee, choices);
        for (const extraCosts of alternatives[employee] ?? [undefined])
          rows.push(
            new Row(
              { employee, graph, walker, extraCosts, terms: [ofTeam, ownTerms(series, choices, team.hardPrice)] },
              scratch,
            ),
          );
        countSteps('builtArc', 2 * choices.duties.length);
      }
    }
  return rows;
}
