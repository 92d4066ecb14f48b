import { range, sum } from '../numbers.ts';
import { firstFrom } from '../time/clock.ts';
import type { DayRange } from '../time/days.ts';
import type {
  BalanceForm,
  CountForm,
  CoverForm,
  CoverMember,
  DutySet,
  GroupsForm,
  HeadsForm,
  HeadsTerm,
  Problem,
  ReserveForm,
  RestForm,
  SumForm,
} from './forms.ts';
import type { Grid } from './grid.ts';

/** The forms that hold one number between two bounds. */
export type BoundedForm = CoverForm | HeadsForm | SumForm | GroupsForm | ReserveForm | RestForm;

/** The number that a bounded form limits, worked out in the plainest way. */
export function measure(problem: Problem, form: BoundedForm, grid: Grid): number {
  const { days } = problem.calendar;
  switch (form.form) {
    case 'cover': {
      if (form.members)
        return sum([
          ...form.members.map(
            ({ employee, sign, duties = form.duties }) => sign * duties[grid[employee * days + form.day]],
          ),
          ...(form.neighbours ?? []).map(({ employee, day, duties }) => duties[grid[employee * days + day]]),
        ]);
      let heads = 0;
      for (let cell = form.day; cell < grid.length; cell += days) heads += form.duties[grid[cell]];
      return heads;
    }
    case 'heads': {
      let heads = 0;
      for (const { day, duties, employees } of form.terms) {
        if (employees) for (const employee of employees) heads += duties[grid[employee * days + day]];
        else for (let cell = day; cell < grid.length; cell += days) heads += duties[grid[cell]];
      }
      return heads;
    }
    case 'sum':
      return tableSum(problem, form.table, form.employee, form, grid);
    case 'groups':
      return form.groups.filter(({ from, to }) =>
        range(from, to).some((day) => form.duties[grid[form.employee * days + day]]),
      ).length;
    case 'reserve':
      return form.employees.filter((employee) => matches(form.steps, grid, employee * days + form.from)).length;
    case 'rest':
      return restPeriods(problem, form, grid);
  }
}

export function membersOf(problem: Problem, cover: CoverForm): CoverMember[] {
  return cover.members ?? range(0, problem.employees - 1).map((employee) => ({ employee, sign: 1 }));
}

export interface CountedCell extends Required<CoverMember> {
  day: number;
}

/** Each cell that a count reads. */
export function cellsOf(problem: Problem, form: CountForm): CountedCell[] {
  if (form.form === 'cover')
    return membersOf(problem, form).map(({ employee, sign, duties = form.duties }) => ({
      employee,
      day: form.day,
      sign,
      duties,
    }));
  return form.terms.flatMap(({ day, duties, employees = range(0, problem.employees - 1) }) =>
    employees.map((employee) => ({ employee, day, sign: 1, duties })),
  );
}

/** What a count reads on each day, if it treats everyone alike. */
export function teamTermsOf(form: CountForm): HeadsTerm[] | undefined {
  if (form.form === 'cover') return form.members ? undefined : [form];
  return form.terms.some(({ employees }) => employees) ? undefined : form.terms;
}

/** A balance with the targets that a roster is judged by. */
export function judgedBalance<Balance extends BalanceForm>(problem: Problem, balance: Balance, grid: Grid): Balance {
  const planned = sum(balance.members.map(({ target, share = target }) => share));
  if (!balance.isEstimate || planned === 0) return balance;
  const worked = sum(balance.members.map(({ employee, table }) => tableSum(problem, table, employee, balance, grid)));
  const members = balance.members.map((one) => ({ ...one, target: ((one.share ?? one.target) * worked) / planned }));
  return { ...balance, members };
}

export function tableSum(
  problem: Problem,
  table: Float64Array,
  employee: number,
  { from, to }: DayRange,
  grid: Grid,
): number {
  const { days, duties } = problem.calendar;
  let total = 0;
  for (let day = from; day <= to; day++) total += table[day * duties + grid[employee * days + day]];
  return total;
}

export function deviations(problem: Problem, balance: BalanceForm, grid: Grid): number[] {
  return balance.members.map(({ employee, table, target }) =>
    Math.abs(tableSum(problem, table, employee, balance, grid) - target),
  );
}

/** Whole rest periods between the end of one duty and the start of the next. */
export function periodsBetween({ window, lead, length, marks }: RestForm, end: number, start: number): number {
  const from = Math.max(end, window.start) + lead;
  const to = Math.min(start, window.end);
  if (!(to - from >= length)) return 0;
  if (!marks) return Math.floor((to - from) / length);
  const first = firstFrom(marks, from);
  let next = first;
  while (next < marks.length && marks[next].end <= to) next++;
  return next - first;
}

function restPeriods({ calendar: { days, duties } }: Problem, rest: RestForm, grid: Grid): number {
  const { starts, ends } = rest.times;
  let [periods, end] = [0, -Infinity];
  for (let day = rest.from; day <= rest.to; day++) {
    const at = day * duties + grid[rest.employee * days + day];
    if (Number.isNaN(starts[at])) continue;
    periods += periodsBetween(rest, end, starts[at]);
    end = ends[at];
  }
  return periods + periodsBetween(rest, end, Infinity);
}

export function matches(steps: DutySet[], grid: Grid, firstCell: number): boolean {
  for (let i = 0; i < steps.length; i++) if (!steps[i][grid[firstCell + i]]) return false;
  return true;
}
