import { cellTables } from '../../../../shared/constraints/cells.ts';
import {
  HARD,
  ofForm,
  weightRange,
  type BalanceForm,
  type Bounds,
  type Constraint,
  type Problem,
  type RollingForm,
} from '../../../../shared/constraints/forms.ts';
import type { Grid } from '../../../../shared/constraints/grid.ts';
import { periodsBetween, tableSum } from '../../../../shared/constraints/measure.ts';
import { keepingWindows, windowsAround, windowSum } from '../../../../shared/constraints/rolling.ts';
import { placeOf } from '../../../../shared/constraints/score.ts';
import { spanOf, type DayRange } from '../../../../shared/time/days.ts';

/** Cuts a problem off after a day, for planning periods in turn. */
export class Truncation {
  private readonly problem: Problem;
  private readonly price: number;
  private readonly paces = new Map<BalanceForm, Float64Array[] | undefined>();

  constructor(problem: Problem, budgetPrice: number) {
    this.problem = problem;
    this.price = budgetPrice * weightRange(problem).largest;
  }

  /**
   * What the constraints ask up to the end of `days`. Targets are those due by then, so what earlier periods gave too
   * much or too little is made up for. With `fixedAfter`, that roster's earlier deviations are forgotten instead.
   */
  upTo(days: DayRange, fixedAfter?: Grid): Problem {
    const last = days.to;
    const nextEnds = this.nextEnds(last);
    const cutOff = (form: Constraint): Constraint | Constraint[] => {
      if (form.form === 'rolling')
        return this.rolling(form, days).flatMap((part) => (part.form === 'sum' ? cutOff(part) : part));
      if (form.form === 'sequence')
        return { ...form, starts: form.starts.filter((from) => from + form.steps.length - 1 <= last) };
      if (form.form === 'cell' || form.form === 'cover' || form.form === 'dues') return form;
      const { from, to } = form.form === 'balance' ? form : placeOf(form);
      if (from > last || to < days.from) return [];
      if (form.form === 'balance') return this.balance(form, days, fixedAfter);
      if (to <= last) return form;
      if (form.form === 'reserve' || form.form === 'heads') return [];
      const isLong = to - from > last - days.from;
      if (form.form === 'sum') {
        const nextEnd = nextEnds.get(form.table)?.get(form.employee * this.problem.calendar.days + from);
        // An account is held at many dates. Budgets for all of them would outweigh the musts.
        if (form.weight !== HARD && (nextEnd ?? to) < to) return [];
        const [early, late] = [this.reach(form, from, last), this.reach(form, last + 1, to)];
        return this.budgeted({ ...form, to: last }, early.total, late.total, isLong, early.step / form.unit);
      }
      if (form.form === 'groups') {
        const groups = form.groups.filter((group) => group.to <= last);
        return groups.length > 0
          ? this.budgeted({ ...form, groups }, groups.length, form.groups.length - groups.length, isLong)
          : [];
      }
      const end = form.window.start + ((form.window.end - form.window.start) * (last - from + 1)) / (to - from + 1);
      const shortened = { ...form, to: last, window: { ...form.window, end } };
      const early = periodsBetween(shortened, -Infinity, Infinity);
      return this.budgeted(shortened, early, periodsBetween(form, -Infinity, Infinity) - early, isLong);
    };
    return { ...this.problem, constraints: this.problem.constraints.flatMap(cutOff) };
  }

  /** By table, and by the cell at which they begin, where the first of the shoulds that reach beyond `last` ends. */
  private nextEnds(last: number): Map<Float64Array, Map<number, number>> {
    const ends = new Map<Float64Array, Map<number, number>>();
    for (const { weight, table, employee, from, to } of ofForm(this.problem, 'sum')) {
      if (weight === HARD || to <= last) continue;
      const own = ends.get(table) ?? new Map<number, number>();
      const cell = employee * this.problem.calendar.days + from;
      ends.set(table, own.set(cell, Math.min(to, own.get(cell) ?? to)));
    }
    return ends;
  }

  /** Windows that reach beyond `days` are cut short. Those that need a budget or have a minimum come back as single sums. */
  private rolling(form: Constraint<RollingForm>, days: DayRange): Constraint[] {
    const needsMore = (index: number): boolean => {
      const { from, to } = form.windows[index];
      return to > days.to && (form.mins[index] > 0 || to - from > days.to - days.from);
    };
    const indexes = windowsAround(form, days);
    const kept = keepingWindows(
      form,
      indexes.filter((index) => !needsMore(index)),
    ).map((part) => {
      const windows = part.windows.map((window) => (window.to > days.to ? { from: window.from, to: days.to } : window));
      return { ...part, ...spanOf(windows), windows };
    });
    return [...kept, ...indexes.filter(needsMore).map((index) => windowSum(form, index))];
  }

  /** The limits that hold whatever follows and, for a quota, a price on using it up faster than time passes. */
  private budgeted<Form extends Constraint & Bounds>(
    form: Form,
    early: number,
    late: number,
    isLong: boolean,
    duty = 1,
  ): Form[] {
    const certain = { ...form, min: Math.max(0, form.min - late) };
    if (!isLong || early === 0) return [certain];
    const share = early / (early + late);
    const weight = form.weight === HARD ? this.price / duty : form.weight;
    // A should keeps the whole of its tolerance, or it could be narrower than one duty.
    const slack =
      0.5 +
      (form.weight !== HARD && form.min > 0 && form.max < Infinity ? ((form.max - form.min) * (1 - share)) / 2 : 0);
    return [
      certain,
      { ...form, weight, min: Math.ceil(form.min * share - slack), max: Math.floor(form.max * share + slack) },
    ];
  }

  /** The most that some days can add to a sum, and the most that one of them can. */
  private reach(
    { employee, table }: { employee: number; table: Float64Array },
    from: number,
    to: number,
  ): { total: number; step: number } {
    const { days, duties } = this.problem.calendar;
    const { allowed } = cellTables(this.problem);
    let [total, step] = [0, 1];
    for (let day = from; day <= to; day++) {
      let most = 0;
      for (let at = day * duties; at < (day + 1) * duties; at++)
        if (table[at] > most && allowed[employee * days * duties + at]) most = table[at];
      total += most;
      step = Math.max(step, most);
    }
    return { total, step };
  }

  private balance(form: Constraint<BalanceForm>, days: DayRange, fixedAfter?: Grid): Constraint {
    if (!this.paces.has(form)) this.paces.set(form, form.weight > 0 ? form.pace?.() : undefined);
    const pace = this.paces.get(form);
    const to = Math.min(form.to, days.to);
    const members = form.members.map((member) => {
      const { employee, table, target } = member;
      const dueBy = (day: number): number => (day < form.from ? 0 : target * (pace?.[employee][day] ?? 1));
      const before = { from: form.from, to: days.from - 1 };
      const forgotten = fixedAfter ? tableSum(this.problem, table, employee, before, fixedAfter) - dueBy(before.to) : 0;
      return { ...member, target: dueBy(to) + forgotten };
    });
    return { ...form, to, members };
  }
}
