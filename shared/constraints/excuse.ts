import { range, sum } from '../numbers.ts';
import { runningTotal, type DayRange } from '../time/days.ts';
import { cellTables } from './cells.ts';
import { missedDues } from './dues.ts';
import {
  HARD,
  isCount,
  isRequiredCover,
  ofForm,
  type Bounds,
  type CellForm,
  type Constraint,
  type CountForm,
  type GroupsForm,
  type Problem,
  type ReserveForm,
  type RestForm,
  type RollingForm,
  type SequenceForm,
  type SumForm,
} from './forms.ts';
import { OFF, type Grid } from './grid.ts';
import { cellsOf, measure, periodsBetween } from './measure.ts';
import { keepingWindows } from './rolling.ts';
import { placeOf } from './score.ts';

/** The least and the most that something can come to. */
type Reach = [least: number, most: number];

/**
 * The problem as the solver sees it when cells are pinned. A must that the pins themselves break is eased just enough to
 * let them stand, and one that is out of reach without them too stays as it is. Breaches are still reported, from the
 * problem as it was.
 */
export function excusePins<Whole extends Problem>(stated: Whole): Whole {
  const problem = withNeighboursSettled(withoutSettledHeads(stated));
  const isPin = ({ source }: Constraint): boolean => source.kind === 'pin';
  if (!problem.constraints.some(isPin)) return problem;
  const pins = new Pins(problem);
  const constraints = problem.constraints.flatMap((form) =>
    form.weight !== HARD || isPin(form) ? form : pins.ease(form),
  );
  return { ...problem, constraints };
}

/** Hours that only duties before the plan could cover are not for the solver to mend. */
function withoutSettledHeads<Whole extends Problem>(problem: Whole): Whole {
  const isSettled = (form: Constraint): boolean => form.form === 'heads' && !!form.isSettled;
  const { constraints } = problem;
  return constraints.some(isSettled)
    ? { ...problem, constraints: constraints.filter((form) => !isSettled(form)) }
    : problem;
}

/** A cell of another day counts towards cover if it does whatever it may hold. */
function withNeighboursSettled<Whole extends Problem>(problem: Whole): Whole {
  if (!ofForm(problem, 'cover').some(({ neighbours }) => neighbours)) return problem;
  const { days, duties } = problem.calendar;
  const { allowed } = cellTables(problem);
  const constraints = problem.constraints.map((form) => {
    if (form.form !== 'cover' || !form.neighbours) return form;
    const sure = form.neighbours.filter(({ employee, day, duties: counted }) =>
      counted.every((counts, duty) => counts || !allowed[(employee * days + day) * duties + duty]),
    );
    return { ...form, neighbours: undefined, min: Math.max(0, form.min - sure.length) };
  });
  return { ...problem, constraints };
}

/** Each bound gives way as far as the pins force it to, unless it could not hold without them either. */
function eased<Form extends Bounds>(form: Form, reach: (withPins: boolean) => Reach): Form {
  const [least, most] = reach(true);
  if (form.min <= most && least <= form.max) return form;
  const [leastFree, mostFree] = reach(false);
  return {
    ...form,
    min: mostFree < form.min ? form.min : Math.min(form.min, most),
    max: leastFree > form.max ? form.max : Math.max(form.max, least),
  };
}

function total(reaches: Reach[]): Reach {
  return [sum(reaches.map(([least]) => least)), sum(reaches.map(([, most]) => most))];
}

class Pins {
  private readonly problem: Problem;
  private readonly pinned: Uint8Array;
  /** The pins, with every other day free. */
  private readonly grid: Grid;
  /** By cell, how many before it are pinned. */
  private readonly pinsBefore: Int32Array;
  /** The choices that there would be without pins. */
  private readonly allowed: Uint8Array;

  constructor(problem: Problem) {
    const { days } = problem.calendar;
    this.problem = problem;
    this.pinned = new Uint8Array(problem.employees * days);
    this.grid = new Uint8Array(this.pinned.length).fill(OFF);
    for (const { employee, from, duties: others, source } of ofForm(problem, 'cell')) {
      if (source.kind !== 'pin') continue;
      this.pinned[employee * days + from] = 1;
      this.grid[employee * days + from] = others.indexOf(0);
    }
    this.pinsBefore = new Int32Array(this.pinned.length + 1);
    this.pinned.forEach((is, cell) => (this.pinsBefore[cell + 1] = this.pinsBefore[cell] + is));
    const constraints = problem.constraints.filter(({ source }) => source.kind !== 'pin');
    this.allowed = cellTables({ ...problem, constraints }).allowed;
  }

  ease(form: Constraint): Constraint | Constraint[] {
    if (form.form === 'balance') return form;
    if (form.form === 'sequence') return this.sequence(form);
    if (isCount(form)) return this.cover(form);
    if (form.form === 'reserve') return this.reserve(form);
    const days = 'from' in form ? form : placeOf(form);
    if (this.count(form.employee, days) === 0) return form;
    // Where everything is pinned, nothing is left to decide.
    if (this.holdsAll(form.employee, days)) return [];
    if (form.form === 'cell') return this.cell(form);
    if (form.form === 'rolling') return this.rolling(form);
    if (form.form === 'dues')
      return { ...form, excused: Math.max(form.excused, missedDues(this.problem, form, this.grid).length) };
    return eased(form, (withPins) => this.reachOf(form, withPins));
  }

  private count(employee: number, { from, to }: DayRange): number {
    const row = employee * this.problem.calendar.days;
    return this.pinsBefore[row + to + 1] - this.pinsBefore[row + from];
  }

  private holdsAll(employee: number, days: DayRange): boolean {
    return this.count(employee, days) === days.to - days.from + 1;
  }

  /** What one cell can add, by `values[offset + duty]`. */
  private reach(employee: number, day: number, withPins: boolean, values: ArrayLike<number>, offset = 0): Reach {
    const { days, duties } = this.problem.calendar;
    const cell = employee * days + day;
    if (withPins && this.pinned[cell]) return [values[offset + this.grid[cell]], values[offset + this.grid[cell]]];
    let [least, most] = [Infinity, -Infinity];
    for (let duty = 0; duty < duties; duty++) {
      if (!this.allowed[cell * duties + duty]) continue;
      least = Math.min(least, values[offset + duty]);
      most = Math.max(most, values[offset + duty]);
    }
    return [least, most];
  }

  private reachOf(form: SumForm | GroupsForm | RestForm, withPins: boolean): Reach {
    const { duties } = this.problem.calendar;
    const { employee } = form;
    if (form.form === 'sum')
      return total(
        range(form.from, form.to).map((day) => this.reach(employee, day, withPins, form.table, day * duties)),
      );
    if (form.form === 'rest')
      return [0, withPins ? measure(this.problem, form, this.grid) : periodsBetween(form, -Infinity, Infinity)];
    return total(
      form.groups.map(({ from, to }): Reach => {
        const [least, most] = total(range(from, to).map((day) => this.reach(employee, day, withPins, form.duties)));
        return [Math.sign(least), Math.sign(most)];
      }),
    );
  }

  private cell(form: Constraint<CellForm>): Constraint | Constraint[] {
    const row = form.employee * this.problem.calendar.days;
    const days = range(form.from, form.to);
    if (!days.some((day) => this.pinned[row + day] && form.duties[this.grid[row + day]])) return form;
    return days.filter((day) => !this.pinned[row + day]).map((day) => ({ ...form, from: day, to: day }));
  }

  private rolling(form: Constraint<RollingForm>): Constraint[] {
    const { employee, table, windows } = form;
    const { duties } = this.problem.calendar;
    const undecided = [...windows.keys()].filter((index) => !this.holdsAll(employee, windows[index]));
    return keepingWindows(form, undecided).map((kept) => {
      const totals = [false, true].map((withPins) =>
        [0, 1].map((end) => runningTotal(kept, (day) => this.reach(employee, day, withPins, table, day * duties)[end])),
      );
      for (const [index, { from, to }] of kept.windows.entries()) {
        const { min, max } = eased({ min: kept.mins[index], max: kept.maxes[index] }, (withPins) => {
          const [least, most] = totals[Number(withPins)];
          return [least(from, to), most(from, to)];
        });
        kept.mins[index] = min;
        kept.maxes[index] = max;
      }
      return kept;
    });
  }

  private sequence(form: Constraint<SequenceForm>): Constraint | Constraint[] {
    const { steps, starts } = form;
    const isExcused = (employee: number, from: number): boolean => {
      const days = { from, to: from + steps.length - 1 };
      const isForced = (withPins: boolean): boolean =>
        steps.every((step, i) => this.reach(employee, from + i, withPins, step)[0] === 1);
      return this.count(employee, days) > 0 && isForced(true) && (this.holdsAll(employee, days) || !isForced(false));
    };
    const excused = form.employees.filter((employee) => starts.some((from) => isExcused(employee, from)));
    if (excused.length === 0) return form;
    return [
      { ...form, employees: form.employees.filter((employee) => !excused.includes(employee)) },
      ...excused.map((one) => ({ ...form, employees: [one], starts: starts.filter((from) => !isExcused(one, from)) })),
    ];
  }

  private cover(form: Constraint<CountForm>): Constraint | [] {
    const cells = cellsOf(this.problem, form);
    const isPinned = ({ employee, day }: { employee: number; day: number }): boolean =>
      this.pinned[employee * this.problem.calendar.days + day] === 1;
    if (!cells.some(isPinned)) return form;
    if (cells.every(isPinned)) return [];
    const { min, max } = eased(form, (withPins) =>
      total(
        cells.map(({ employee, day, sign, duties }): Reach => {
          const [least, most] = this.reach(employee, day, withPins, duties);
          return sign > 0 ? [sign * least, sign * most] : [sign * most, sign * least];
        }),
      ),
    );
    // Where pins leave too few for a shift, it is open like any other.
    return { ...form, min: isRequiredCover(form) ? form.min : min, max };
  }

  private reserve(form: Constraint<ReserveForm>): Constraint | [] {
    const { employees, steps, from } = form;
    if (employees.every((employee) => this.count(employee, form) === 0)) return form;
    if (employees.every((employee) => this.holdsAll(employee, form))) return [];
    return eased(form, (withPins) => [
      0,
      employees.filter((one) => steps.every((step, i) => this.reach(one, from + i, withPins, step)[1] === 1)).length,
    ]);
  }
}
