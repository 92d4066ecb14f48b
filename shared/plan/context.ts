import type { DutySet } from '../constraints/forms.ts';
import { Calendar, OFF } from './calendar.ts';
import { absenceDays } from './entries.ts';
import type { AbsenceKind, Plan, Shift } from './schema.ts';

/** A plan with the look-ups that compiling and reporting share. */
export class PlanContext {
  readonly plan: Plan;
  readonly calendar: Calendar;
  /** Per employee and day, the kind of whole-day absence. */
  readonly away: (AbsenceKind | undefined)[][];
  private readonly employeeIndex: Map<string, number>;

  constructor(plan: Plan) {
    this.plan = plan;
    this.calendar = new Calendar(plan);
    this.employeeIndex = new Map(plan.employees.map(({ id }, index) => [id, index]));
    this.away = plan.employees.map(() => new Array<AbsenceKind | undefined>(this.calendar.days).fill(undefined));
    for (const absence of plan.absences.filter(({ hours }) => !hours)) {
      const row = this.away[this.employee(absence.employee)];
      for (const day of absenceDays(this.calendar, absence)) row[day] = absence.kind;
    }
  }

  employee(id: string): number {
    return this.employeeIndex.get(id) ?? -1;
  }

  shiftOf(duty: number): Shift | undefined {
    return duty === OFF ? undefined : this.plan.shifts[duty - 1];
  }

  /** The duties whose shift passes `test`. OFF is never among them. */
  dutiesWhere(test: (shift: Shift, duty: number) => boolean): DutySet {
    return Uint8Array.from([0, ...this.plan.shifts.map((shift, index) => Number(test(shift, index + 1)))]);
  }

  isLicensed(employee: number, type: string): boolean {
    return this.plan.employees[employee].licenses.includes(type);
  }
}
