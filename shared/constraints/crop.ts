import { clamp, range, sum } from '../numbers.ts';
import type { Span } from '../time/clock.ts';
import { runningTotal, spanOf, type DayRange } from '../time/days.ts';
import { missedDues, workOn } from './dues.ts';
import {
  HARD,
  type BalanceForm,
  type Bounds,
  type Constraint,
  type CoverForm,
  type DuesForm,
  type Form,
  type GroupsForm,
  type HeadsForm,
  type Problem,
  type ReserveForm,
  type RestForm,
  type RestingForm,
  type RollingForm,
  type SequenceForm,
  type SumForm,
  type Times,
  type Timetable,
} from './forms.ts';
import { OFF, type Grid } from './grid.ts';
import { matches, measure, periodsBetween, tableSum } from './measure.ts';
import { windowsAround } from './rolling.ts';

/** Some days of some people. */
export interface Part extends DayRange {
  employees: number[];
}

export function partOf(problem: Problem, { from, to }: DayRange): Part {
  return { from, to, employees: range(0, problem.employees - 1) };
}

export function cut({ calendar: { days } }: Problem, grid: Grid, { from, to, employees }: Part): Grid {
  const piece = new Uint8Array(employees.length * (to - from + 1));
  employees.forEach((employee, row) =>
    piece.set(grid.subarray(employee * days + from, employee * days + to + 1), row * (to - from + 1)),
  );
  return piece;
}

export function paste({ calendar: { days } }: Problem, grid: Grid, { from, to, employees }: Part, piece: Grid): Grid {
  const whole = grid.slice();
  const length = to - from + 1;
  employees.forEach((employee, row) =>
    whole.set(piece.subarray(row * length, (row + 1) * length), employee * days + from),
  );
  return whole;
}

/**
 * The problem of filling one part while the rest stays as in `grid`. Its score differs from the whole's by a constant.
 * A hard limit that the rest alone breaks becomes "no worse", so that it does not make the part impossible.
 */
export function crop(problem: Problem, grid: Grid, part: Part): Problem {
  const cropper = new Cropper(problem, grid, part);
  const constraints: Constraint[] = [];
  for (const constraint of problem.constraints) {
    const { source, weight } = constraint;
    if (weight > 0) for (const form of cropper.crop(constraint)) constraints.push({ ...form, source, weight });
  }
  return { calendar: cropper.timetable(), employees: part.employees.length, constraints };
}

export class Cropper {
  private readonly problem: Problem;
  private readonly grid: Grid;
  private readonly part: Part;
  /** Whether a minimum that lies wholly inside the part stands, even if nothing can meet it. */
  private readonly isStrict: boolean;
  /** Each employee's row in the part, or -1. */
  private readonly rows: Int32Array;
  /** Constraints that share a table or a list of members still do afterwards; the solver relies on that for speed. */
  private readonly tables = new Map<Float64Array, Float64Array>();
  private readonly windows = new Map<DayRange[], { first: number; shifted: DayRange[] }>();
  private readonly members = new Map<CoverForm['members'], CoverForm['members']>();

  constructor(problem: Problem, grid: Grid, part: Part, { isStrict = false } = {}) {
    this.problem = problem;
    this.isStrict = isStrict;
    this.grid = grid;
    this.part = part;
    this.rows = new Int32Array(problem.employees).fill(-1);
    part.employees.forEach((employee, row) => (this.rows[employee] = row));
  }

  timetable(): Timetable {
    const { calendar } = this.problem;
    const { from, to } = this.part;
    return {
      days: to - from + 1,
      duties: calendar.duties,
      weekdays: calendar.weekdays.slice(from, to + 1),
    };
  }

  crop(form: Constraint): Form[] {
    if (form.form === 'sequence') return this.sequence(form);
    if (form.form === 'cover') return this.holds(form.day) ? this.cover(form) : [];
    if ('employee' in form && this.rows[form.employee] < 0) return [];
    if (form.form === 'groups') return this.groups(form);
    if (form.to < this.part.from || this.part.to < form.from) return [];
    if (form.form === 'heads') return this.heads(form);
    if (form.form === 'reserve') return this.reserve(form);
    if (form.form === 'rolling') return this.rolling(form);
    if (form.form === 'dues') return this.dues(form);
    if (form.form === 'cell') return [{ ...form, employee: this.rows[form.employee], ...this.shifted(form) }];
    return form.form === 'sum' ? this.sum(form) : form.form === 'rest' ? this.rest(form) : this.balance(form);
  }

  private holds(day: number): boolean {
    return this.part.from <= day && day <= this.part.to;
  }

  private inside({ from, to }: DayRange): DayRange {
    return { from: Math.max(from, this.part.from), to: Math.min(to, this.part.to) };
  }

  private shifted(days: DayRange): DayRange {
    const { from, to } = this.inside(days);
    return { from: from - this.part.from, to: to - this.part.from };
  }

  private table(table: Float64Array): Float64Array {
    const { duties } = this.problem.calendar;
    const piece = this.tables.get(table) ?? table.subarray(this.part.from * duties, (this.part.to + 1) * duties);
    this.tables.set(table, piece);
    return piece;
  }

  /** `now` is what the part contributes in the grid, and `reach` the most that it could. */
  private remaining(
    form: Bounds & DayRange & { weight: number },
    outside: number,
    now: number,
    reach: () => number,
  ): Bounds {
    const carried = (form.carried ?? 0) + outside;
    if (form.max < 0) return { min: form.min - outside, max: form.max - outside, carried };
    const min = Math.max(0, form.min - outside);
    const stands = this.isStrict && this.holds(form.from) && this.holds(form.to);
    const isOutOfReach = !stands && form.weight === HARD && min > now && min > reach();
    return {
      min: isOutOfReach ? now : min,
      max: Math.max(0, form.max - outside),
      carried,
    };
  }

  private cover(form: Constraint<CoverForm>): Form[] {
    const { days } = this.problem.calendar;
    const members =
      this.members.get(form.members) ??
      form.members?.flatMap((member) =>
        this.rows[member.employee] < 0 ? [] : { ...member, employee: this.rows[member.employee] },
      );
    this.members.set(form.members, members);
    if (members?.length === 0) return [];
    const has = (row: number, duties = form.duties): number =>
      duties[this.grid[this.part.employees[row] * days + form.day]];
    let now = members ? sum(members.map(({ employee, sign, duties }) => sign * has(employee, duties))) : 0;
    if (!members) for (let row = 0; row < this.part.employees.length; row++) now += has(row);
    const outside = measure(this.problem, form, this.grid) - now;
    const least = members?.some(({ sign }) => sign < 0) ? -Infinity : 0;
    const [min, max] = [form.min, form.max].map((limit) => Math.max(least, limit - outside));
    return min === 0 && max === Infinity
      ? []
      : [{ ...form, day: form.day - this.part.from, members, neighbours: undefined, min, max }];
  }

  private heads(form: HeadsForm): Form[] {
    const own = form.terms.flatMap((term) => {
      const employees = term.employees?.filter((employee) => this.rows[employee] >= 0);
      return this.holds(term.day) && employees?.length !== 0 ? { ...term, employees } : [];
    });
    const inside = own.map((term) => ({ ...term, employees: term.employees ?? this.part.employees }));
    const outside =
      measure(this.problem, form, this.grid) - measure(this.problem, { ...form, terms: inside }, this.grid);
    const [min, max] = [form.min, form.max].map((limit) => Math.max(0, limit - outside));
    if (own.length === 0 || (min === 0 && max === Infinity)) return [];
    const terms = own.map(({ day, duties, employees }) => ({
      day: day - this.part.from,
      duties,
      employees: employees?.map((employee) => this.rows[employee]),
    }));
    const days = this.shifted(form);
    return [{ ...form, ...days, day: clamp(form.day - this.part.from, days.from, days.to), terms, min, max }];
  }

  private sum(form: Constraint<SumForm>): Form[] {
    const { duties } = this.problem.calendar;
    const { from, to } = this.inside(form);
    const now = tableSum(this.problem, form.table, form.employee, { from, to }, this.grid);
    const reach = (): number =>
      sum(range(from, to).map((day) => Math.max(...form.table.subarray(day * duties, (day + 1) * duties))));
    const bounds = this.remaining(form, measure(this.problem, form, this.grid) - now, now, reach);
    return [
      { ...form, ...bounds, ...this.shifted(form), employee: this.rows[form.employee], table: this.table(form.table) },
    ];
  }

  private rolling(form: Constraint<RollingForm>): Form[] {
    const { days, duties } = this.problem.calendar;
    const { first, shifted: windows } = this.windowsOf(form);
    if (windows.length === 0) return [];
    const { table } = form;
    const reached = spanOf(form.windows.slice(first, first + windows.length));
    const held = runningTotal(reached, (day) => table[day * duties + this.grid[form.employee * days + day]]);
    const most = (day: number): number => Math.max(...table.subarray(day * duties, (day + 1) * duties));
    const [mins, maxes, carried] = [0, 1, 2].map(() => new Float64Array(windows.length));
    for (let i = 0, index = first; i < windows.length; i++, index++) {
      const { from, to } = this.inside(form.windows[index]);
      const now = held(from, to);
      const limits = {
        ...form.windows[index],
        min: form.mins[index],
        max: form.maxes[index],
        carried: form.carried?.[index],
        weight: form.weight,
      };
      const outside = held(form.windows[index].from, form.windows[index].to) - now;
      const left = this.remaining(limits, outside, now, () => sum(range(from, to).map(most)));
      mins[i] = left.min;
      maxes[i] = left.max;
      carried[i] = left.carried ?? 0;
    }
    const employee = this.rows[form.employee];
    return [{ ...form, ...spanOf(windows), windows, mins, maxes, carried, employee, table: this.table(table) }];
  }

  private windowsOf(form: RollingForm): { first: number; shifted: DayRange[] } {
    let known = this.windows.get(form.windows);
    if (!known) {
      const indexes = windowsAround(form, this.part);
      known = { first: indexes[0], shifted: indexes.map((index) => this.shifted(form.windows[index])) };
      this.windows.set(form.windows, known);
    }
    return known;
  }

  private groups(form: Constraint<GroupsForm>): Form[] {
    const row = form.employee * this.problem.calendar.days;
    const isWorkedOutside = ({ from, to }: DayRange): boolean =>
      range(from, to).some((day) => !this.holds(day) && form.duties[this.grid[row + day]]);
    const groups = form.groups.filter(
      (group) => group.to >= this.part.from && group.from <= this.part.to && !isWorkedOutside(group),
    );
    if (groups.length === 0) return [];
    const now = measure(this.problem, { ...form, groups }, this.grid);
    const bounds = this.remaining(
      { ...form, ...spanOf(form.groups) },
      measure(this.problem, form, this.grid) - now,
      now,
      () => groups.length,
    );
    return [
      { ...form, ...bounds, employee: this.rows[form.employee], groups: groups.map((group) => this.shifted(group)) },
    ];
  }

  private reserve(form: Constraint<ReserveForm>): Form[] {
    const { from, to } = this.inside(form);
    const isPossible = (employee: number): boolean =>
      form.steps.every(
        (step, i) =>
          this.holds(form.from + i) || step[this.grid[employee * this.problem.calendar.days + form.from + i]],
      );
    const employees = form.employees.filter((employee) => this.rows[employee] >= 0 && isPossible(employee));
    const now = measure(this.problem, { ...form, employees }, this.grid);
    const bounds = this.remaining(form, measure(this.problem, form, this.grid) - now, now, () => employees.length);
    const steps = form.steps.slice(from - form.from, to - form.from + 1);
    return [
      { ...form, ...bounds, ...this.shifted(form), steps, employees: employees.map((employee) => this.rows[employee]) },
    ];
  }

  /** The nearest fixed duty on either side becomes the edge of the window. */
  private rest(form: Constraint<RestForm>): Form[] {
    const spansOn = (from: number, to: number): Span[] => workOn(this.problem, form, { from, to }, this.grid);
    const days = this.inside(form);
    const window = {
      start: Math.max(form.window.start, spansOn(form.from, days.from - 1).at(-1)?.end ?? -Infinity),
      end: Math.min(form.window.end, spansOn(days.to + 1, form.to).at(0)?.start ?? Infinity),
    };
    const inner = { ...form, ...days, window };
    const now = measure(this.problem, inner, this.grid);
    const reach = (): number => periodsBetween(inner, -Infinity, Infinity);
    const bounds = this.remaining(form, measure(this.problem, form, this.grid) - now, now, reach);
    if (bounds.min === 0 && bounds.max === Infinity) return [];
    const marks = form.marks?.map((mark) => ({ ...mark, day: mark.day - this.part.from }));
    return [
      {
        ...inner,
        ...bounds,
        ...this.shifted(form),
        marks,
        times: this.times(form),
        employee: this.rows[form.employee],
      },
    ];
  }

  private times({ times }: RestingForm): Times {
    return { ...times, starts: this.table(times.starts), ends: this.table(times.ends) };
  }

  private dues(form: DuesForm): Form[] {
    const { from, to } = this.inside(form);
    const before = [...form.before, ...workOn(this.problem, form, { from: form.from, to: from - 1 }, this.grid)];
    const after = [...workOn(this.problem, form, { from: to + 1, to: form.to }, this.grid), ...form.after];
    const inner = { ...form, from, to, before, after };
    const excused = Math.max(form.excused, missedDues(this.problem, inner, new Uint8Array(this.grid.length)).length);
    const within = (day: number): number => clamp(day, from, to) - this.part.from;
    const dues = form.dues.map((due) => ({ ...due, days: { from: within(due.days.from), to: within(due.days.to) } }));
    return [
      { ...inner, ...this.shifted(form), dues, excused, times: this.times(form), employee: this.rows[form.employee] },
    ];
  }

  private balance(form: BalanceForm): Form[] {
    const left = (table: Float64Array, employee: number, target: number): number =>
      target - tableSum(this.problem, table, employee, form, this.grid);
    const members: BalanceForm['members'] = [];
    let largest = 0;
    for (const { employee, table, target, absent } of form.members) {
      if (absent || this.rows[employee] < 0) largest = Math.max(largest, Math.abs(left(table, employee, target)));
      else {
        const now = tableSum(this.problem, table, employee, this.inside(form), this.grid);
        members.push({
          employee: this.rows[employee],
          table: this.table(table),
          target: left(table, employee, target) + now,
        });
      }
    }
    if (members.length === 0) return [];
    if (largest > 0 && form.sumShare < 1)
      members.push({ employee: 0, table: new Float64Array(members[0].table.length), target: largest, absent: true });
    return [{ form: 'balance', members, sumShare: form.sumShare, ...this.shifted(form) }];
  }

  /** A match that straddles an edge binds only those whose fixed days agree with it, and only by its inner steps. */
  private sequence({ employees, steps, starts }: SequenceForm): Form[] {
    const { days } = this.problem.calendar;
    const { from, to } = this.part;
    const own = employees.filter((employee) => this.rows[employee] >= 0);
    const rowsOf = (list: number[]): number[] => list.map((employee) => this.rows[employee]);
    const whole: number[] = [];
    const forms: Form[] = [];
    for (const start of own.length > 0 ? starts : []) {
      const end = start + steps.length - 1;
      if (end < from || start > to) continue;
      if (from <= start && end <= to) {
        whole.push(start - from);
        continue;
      }
      const [first, last] = [Math.max(0, from - start), Math.min(end, to) - start];
      const [early, inner, late] = [steps.slice(0, first), steps.slice(first, last + 1), steps.slice(last + 1)];
      const bound = rowsOf(
        own.filter(
          (employee) =>
            matches(early, this.grid, employee * days + start) && matches(late, this.grid, employee * days + to + 1),
        ),
      );
      const day = start + first - from;
      // A cell keeps the solver from trying the duty at all, which is safe as long as the day can be left free.
      if (inner.length === 1 && !inner[0][OFF])
        forms.push(
          ...bound.map((employee): Form => ({ form: 'cell', employee, duties: inner[0], from: day, to: day })),
        );
      else if (bound.length > 0) forms.push({ form: 'sequence', employees: bound, steps: inner, starts: [day] });
    }
    return whole.length > 0 ? [{ form: 'sequence', employees: rowsOf(own), steps, starts: whole }, ...forms] : forms;
  }
}
