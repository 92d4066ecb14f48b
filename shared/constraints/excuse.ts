import { range, sum } from '../numbers.ts';
import { OFF } from '../plan/calendar.ts';
import { cellTables } from './cells.ts';
import { HARD, isRequiredCover, ofForm, type Constraint, type DutySet, type Problem } from './forms.ts';
import { measure, membersOf } from './measure.ts';
import { placeOf } from './score.ts';

/**
 * The problem as the solver sees it when cells are pinned: a must that the pins alone break is eased just enough to let
 * them stand. Such breaches are still reported, from the problem as it was.
 */
export function excusePins<Whole extends Problem>(problem: Whole): Whole {
  const pins = ofForm(problem, 'cell').filter(({ source }) => source.kind === 'pin');
  if (pins.length === 0) return problem;
  const { days, duties } = problem.calendar;
  const pinned = new Uint8Array(problem.employees * days);
  /** The pins, with every other day free. */
  const grid = new Uint8Array(pinned.length).fill(OFF);
  for (const { employee, from, duties: others } of pins)
    [pinned[employee * days + from], grid[employee * days + from]] = [1, others.indexOf(0)];
  const { allowed } = cellTables(problem);

  /** The least and the most that a cell can add, by `values[offset + duty]`. */
  const span = (cell: number, values: ArrayLike<number>, offset = 0): [number, number] => {
    if (pinned[cell]) return [values[offset + grid[cell]], values[offset + grid[cell]]];
    let [least, most] = [Infinity, -Infinity];
    for (let duty = 0; duty < duties; duty++) {
      if (allowed[cell * duties + duty])
        [least, most] = [Math.min(least, values[offset + duty]), Math.max(most, values[offset + duty])];
    }
    return [least, most];
  };
  const pinsBefore = new Int32Array(pinned.length + 1);
  pinned.forEach((is, cell) => (pinsBefore[cell + 1] = pinsBefore[cell] + is));
  const pinsIn = (employee: number, from: number, to: number): number =>
    pinsBefore[employee * days + to + 1] - pinsBefore[employee * days + from];
  const isForced = (employee: number, from: number, steps: DutySet[]): boolean =>
    pinsIn(employee, from, from + steps.length - 1) > 0 &&
    steps.every((step, i) => span(employee * days + from + i, step)[0] === 1);

  const constraints = problem.constraints.flatMap((form): Constraint | Constraint[] => {
    if (form.weight !== HARD || form.source.kind === 'pin' || form.form === 'balance') return form;
    if (form.form === 'sequence') {
      const excused = form.employees.filter((employee) =>
        form.starts.some((from) => isForced(employee, from, form.steps)),
      );
      const own = excused.map((employee) => ({
        ...form,
        employees: [employee],
        starts: form.starts.filter((from) => !isForced(employee, from, form.steps)),
      }));
      return own.length === 0
        ? form
        : [{ ...form, employees: form.employees.filter((employee) => !excused.includes(employee)) }, ...own];
    }
    if (form.form === 'cover') {
      const members = membersOf(problem, form);
      const free = members.filter(({ employee }) => !pinned[employee * days + form.day]);
      if (free.length === 0) return [];
      if (free.length === members.length) return form;
      const spans = members.map(({ employee, sign }) =>
        span(employee * days + form.day, form.duties).map((value) => sign * value),
      );
      const [least, most] = [Math.min, Math.max].map((pick) => sum(spans.map((ends) => pick(...ends))));
      // Where pins leave too few for a shift, it is open like any other.
      return {
        ...form,
        min: isRequiredCover(form) ? form.min : Math.min(form.min, most),
        max: Math.max(form.max, least),
      };
    }
    if (form.form === 'reserve') {
      const could = (employee: number): boolean =>
        form.steps.every((step, i) => span(employee * days + form.from + i, step)[1] === 1);
      const isPinned = form.employees.some((employee) => pinsIn(employee, form.from, form.to) > 0);
      return isPinned ? { ...form, min: Math.min(form.min, form.employees.filter(could).length) } : form;
    }
    const { from, to } = form.form === 'cell' ? form : placeOf(form);
    const row = form.employee * days;
    const count = pinsIn(form.employee, from, to);
    if (count === 0) return form;
    if (count === to - from + 1) return [];
    if (form.form === 'cell') {
      const unpinned = range(from, to).filter((day) => !pinned[row + day]);
      const isBroken = range(from, to).some((day) => pinned[row + day] && form.duties[grid[row + day]]);
      return isBroken ? unpinned.map((day) => ({ ...form, from: day, to: day })) : form;
    }
    const [least, most] = [0, 1].map((end) => {
      if (form.form === 'sum') return sum(range(from, to).map((day) => span(row + day, form.table, day * duties)[end]));
      if (form.form === 'rest') return end === 0 ? 0 : measure(problem, form, grid);
      return form.groups.filter((group) => range(group.from, group.to).some((day) => span(row + day, form.duties)[end]))
        .length;
    });
    // A least that is out of reach anyway must not force all that is left, while a most still keeps things from worsening.
    return { ...form, min: most < form.min ? 0 : form.min, max: Math.max(form.max, least) };
  });
  return { ...problem, constraints };
}
