import type { DutySet } from '../constraints/forms.ts';
import type { DayRange } from '../time/days.ts';
import { Calendar } from './calendar.ts';
import type { Absence, AbsenceKind, Plan, Shift } from './format/schema.ts';
import { fteOn } from './hours/contract.ts';
import { creditedMinutes } from './hours/duty-time.ts';
import { demandOf, type Demand } from './needs/demand.ts';
import { absenceDays, longAbsenceDays } from './needs/entries.ts';

/** A plan with the look-ups that compiling and reporting share. */
export class PlanContext {
  readonly plan: Plan;
  readonly calendar: Calendar;
  /** Per employee and day, the kind of whole-day absence. */
  readonly away: (AbsenceKind | undefined)[][];
  /** By shift and day. */
  readonly demand: Demand[][];
  /** Minutes of work, by `day * duties + duty`. */
  readonly credited: Float64Array;
  /** By shift: worked as needed, like an office day. Nobody is ever required on it. */
  readonly asNeeded: boolean[];
  /** By employee, their days in the team. */
  readonly employment: DayRange[];
  private readonly absences: Map<number, Absence[]>;
  private readonly relieved: Set<number>[];
  private readonly employeeIndex: Map<string, number>;

  constructor(plan: Plan) {
    this.plan = plan;
    this.calendar = new Calendar(plan);
    this.demand = demandOf(plan, this.calendar);
    this.asNeeded = this.demand.map(
      (days, shift) =>
        plan.shifts[shift].asNeeded ?? days.every(({ ideal, max }) => ideal === 0 && !(max > 0 && plan.demand?.length)),
    );
    this.credited = creditedMinutes(this.calendar);
    this.employeeIndex = new Map(plan.employees.map(({ id }, index) => [id, index]));
    this.away = plan.employees.map(() => new Array<AbsenceKind | undefined>(this.calendar.days).fill(undefined));
    for (const absence of plan.absences.filter(({ hours }) => !hours)) {
      const row = this.away[this.employee(absence.employee)];
      // Sickness during vacation is sickness, whichever was entered first.
      for (const day of absenceDays(this.calendar, absence))
        if (row[day] !== 'sick' || absence.kind !== 'vacation') row[day] = absence.kind;
    }
    this.employment = plan.employees.map(({ joins, leaves }) => this.calendar.within(joins, leaves));
    this.absences = Map.groupBy(plan.absences, ({ employee }) => this.employee(employee));
    this.relieved = plan.employees.map((_, employee) =>
      longAbsenceDays(this.calendar, plan.longAbsence ? this.absencesOf(employee) : [], plan.longAbsence ?? 0),
    );
  }

  absencesOf(employee: number): Absence[] {
    return this.absences.get(employee) ?? [];
  }

  employee(id: string): number {
    return this.employeeIndex.get(id) ?? -1;
  }

  /** The shift on the roster's first line. */
  shiftOf(duty: number): Shift | undefined {
    return this.plan.shifts[this.calendar.alphabet.members[duty]?.[0] - 1];
  }

  /** The duties with a shift that passes `test`, which also gets that shift as a single duty. OFF is never among them. */
  dutiesWhere(test: (shift: Shift, duty: number) => boolean): DutySet {
    const { members } = this.calendar.alphabet;
    const set = new Uint8Array(members.length);
    for (let duty = 1; duty < set.length; duty++) {
      const own = members[duty];
      set[duty] = own.length > 1 ? set[own[0]] | set[own[1]] : Number(test(this.plan.shifts[duty - 1], duty));
    }
    return set;
  }

  isLicensed(employee: number, type: string, day: number): boolean {
    const { licenses, licenseDates } = this.plan.employees[employee];
    if (!licenses.includes(type) || !this.isEmployed(employee, day)) return false;
    const date = this.calendar.dates[day];
    const periods = licenseDates?.filter((period) => period.type === type);
    return !periods?.length || periods.some(({ from = date, to = date }) => from <= date && date <= to);
  }

  isEmployed(employee: number, day: number): boolean {
    return this.employment[employee].from <= day && day <= this.employment[employee].to;
  }

  /** The share of a full post that the employee's contract has on a day. */
  percentage(employee: number, day: number): number {
    return fteOn(this.plan.employees[employee], this.calendar.dates[day]);
  }

  /** The share of a full post with which the employee takes part in the work on a day. */
  capacity(employee: number, day: number): number {
    return this.relieved[employee].has(day) ? 0 : this.percentage(employee, day);
  }
}
