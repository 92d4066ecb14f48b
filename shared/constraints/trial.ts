import { sum } from '../numbers.ts';
import type { DayRange } from '../time/days.ts';
import type { Constraint, Problem } from './forms.ts';
import type { Grid } from './grid.ts';
import { keepingWindows, windowsAround } from './rolling.ts';
import { breachesOf, costOf, placeOf, type Breach } from './score.ts';

export interface CellEdit {
  employee: number;
  day: number;
  duty: number;
}

export interface Effect {
  /** Breaches that are new or larger. */
  worse: Breach[];
  /** The change in score. */
  cost: number;
}

/** Tries out a few changed cells by scoring only the constraints that see them. */
export class Trial {
  private readonly problem: Problem;
  private readonly grid: Grid;
  private readonly ofEmployee: Constraint[][];
  private readonly ofTeam: Constraint[] = [];

  constructor(problem: Problem, grid: Grid) {
    this.problem = problem;
    this.grid = grid.slice();
    this.ofEmployee = Array.from({ length: problem.employees }, () => []);
    for (const form of problem.constraints) {
      if (form.weight === 0) continue;
      if (form.form === 'sequence') for (const employee of form.employees) this.ofEmployee[employee].push(form);
      else ('employee' in form ? this.ofEmployee[form.employee] : this.ofTeam).push(form);
    }
  }

  /** With `rowsOnly`, cover and balances are left out. */
  effect(edits: CellEdit[], rowsOnly = false): Effect {
    const seen = this.seeing(edits, rowsOnly);
    const breaches = (): Breach[][] => seen.map((form) => breachesOf(this.problem, form, this.grid));
    const before = breaches();
    const after = this.with(edits, breaches);
    const isKnown = (breach: Breach, olds: Breach[]): boolean =>
      olds.some(({ from, to, amount }) => from === breach.from && to === breach.to && amount >= breach.amount);
    return {
      worse: after.flatMap((own, i) => own.filter((breach) => !isKnown(breach, before[i]))),
      cost: sum(after.flat().map(costOf)) - sum(before.flat().map(costOf)),
    };
  }

  /** The breaches that the edited days are part of, whether they are new or not. */
  breachesWith(edits: CellEdit[]): Breach[] {
    const seen = this.seeing(edits, false);
    return this.with(edits, (grid) => seen.flatMap((form) => breachesOf(this.problem, form, grid)));
  }

  /** Looks at the grid while it has the edits. */
  with<T>(edits: CellEdit[], look: (grid: Grid) => T): T {
    const cells = edits.map(({ employee, day }) => employee * this.problem.calendar.days + day);
    const held = cells.map((cell) => this.grid[cell]);
    cells.forEach((cell, i) => (this.grid[cell] = edits[i].duty));
    const seen = look(this.grid);
    cells.forEach((cell, i) => (this.grid[cell] = held[i]));
    return seen;
  }

  private seeing(edits: CellEdit[], rowsOnly: boolean): Constraint[] {
    const ofRows = [...Map.groupBy(edits, ({ employee }) => employee)].flatMap(([employee, own]) =>
      this.ofEmployee[employee].flatMap((form): Constraint | Constraint[] => {
        if (form.form === 'rolling')
          return sees(form, own) ? keepingWindows(form, windowsAround(form, daysOf(own))) : [];
        if (form.form !== 'sequence') return sees(form, own) ? form : [];
        const starts = form.starts.filter((from) =>
          own.some(({ day }) => from <= day && day < from + form.steps.length),
        );
        return { ...form, employees: [employee], starts };
      }),
    );
    return rowsOnly ? ofRows : [...ofRows, ...this.ofTeam.filter((form) => sees(form, edits))];
  }
}

export function withEdits({ calendar }: Pick<Problem, 'calendar'>, grid: Grid, edits: CellEdit[]): Grid {
  const next = grid.slice();
  for (const { employee, day, duty } of edits) next[employee * calendar.days + day] = duty;
  return next;
}

function daysOf(edits: CellEdit[]): DayRange {
  const days = edits.map(({ day }) => day);
  return { from: Math.min(...days), to: Math.max(...days) };
}

function sees(form: Constraint, edits: CellEdit[]): boolean {
  if (form.form === 'sequence') return true;
  const { from, to } = 'from' in form ? form : placeOf(form);
  return edits.some(({ day }) => from <= day && day <= to);
}
