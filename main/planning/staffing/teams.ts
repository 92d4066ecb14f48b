import type { Grid } from '../../../shared/constraints/grid.ts';
import { removeEmployee } from '../../../shared/editing/lists.ts';
import { message, type Message } from '../../../shared/messages/message.ts';
import { t } from '../../../shared/messages/translate.ts';
import { range, sum } from '../../../shared/numbers.ts';
import { Calendar } from '../../../shared/plan/calendar.ts';
import type { Absence, Employee, Plan } from '../../../shared/plan/format/schema.ts';
import { fteOn } from '../../../shared/plan/hours/contract.ts';
import { isNight } from '../../../shared/plan/hours/duty-time.ts';
import { nameOf } from '../../../shared/plan/names.ts';
import { resilienceOf } from '../../../shared/planning/resilience.ts';
import type { StaffingOptions, TeamFigures } from '../../../shared/planning/staffing.ts';
import { statisticsOf } from '../../../shared/report/figures/statistics.ts';
import { USUAL_ENTITLEMENT } from '../../../shared/report/hours/leave.ts';
import type { CompiledPlan } from '../../../shared/rules/compile.ts';
import { followRenames } from '../../../shared/rules/language/assist.ts';
import { Random } from '../../solver/core/random.ts';
import { drawSpells } from '../sickness.ts';

const SPELL_DAYS = 3;
const MOST_NAMED = 6;
/** Spreads the vacation weeks of any number of people evenly. */
const GOLDEN = (Math.sqrt(5) - 1) / 2;

/** The licenses of each post. Today's people fill the first posts, and bring their wishes, groups and percentages. */
export type Mix = string[][];

/** A smaller team keeps the first posts, so those go to the highest percentages, however the list is sorted. */
export function inOrderOfPosts(listed: Plan): Plan {
  const plan = structuredClone(listed);
  // The team to come is the one at the plan's end: without leavers, and at the percentages of then.
  for (const { id, leaves = plan.end } of listed.employees) if (leaves < plan.end) removeEmployee(plan, id);
  for (const employee of plan.employees) employee.fte = fteOn(employee, plan.end);
  const byId = (a: Employee, b: Employee): number =>
    a.id.localeCompare(b.id, 'en', { numeric: true }) || (a.id < b.id ? -1 : 1);
  const employees = plan.employees.toSorted(
    (a, b) => b.fte - a.fte || b.licenses.length - a.licenses.length || byId(a, b),
  );
  return { ...plan, employees };
}

/** Makes plans for other teams, and prices and measures them. */
export class Teams {
  readonly types: string[];
  private readonly plan: Plan;
  private readonly options: StaffingOptions;
  private readonly calendar: Calendar;

  constructor(plan: Plan, options: StaffingOptions) {
    this.plan = plan;
    this.options = options;
    this.calendar = new Calendar(plan);
    this.types = plan.shiftTypes.map(({ id }) => id);
  }

  get current(): Mix {
    return this.plan.employees.map(({ licenses }) => licenses);
  }

  /** Today's licenses, repeated or cut to size. */
  usual(size: number): Mix {
    return range(0, size - 1).map((post) => this.current[post % this.current.length] ?? this.types);
  }

  full(size: number): Mix {
    return range(1, size).map(() => this.types);
  }

  /** Whom a proof about a team of this size is about. */
  describe(size: number): Message | undefined {
    if (size === 0) return undefined;
    const names = this.plan.employees.slice(0, size).map(nameOf);
    const added = size > names.length ? [message('staffing.newPosts', { count: size - names.length })] : [];
    const today = names.length > MOST_NAMED ? [message('staffing.highest', { count: names.length })] : names;
    return message('staffing.among', {
      people: [...today, ...added],
      absences: message(`staffing.with.${this.options.absences}`),
    });
  }

  priceOf(type: string): number {
    return new Map(this.options.licenseCosts).get(type) ?? this.options.licenseCost;
  }

  costOf(mix: Mix): number {
    return sum(
      mix.map(
        (licenses, post) =>
          this.options.personCost * (this.plan.employees[post]?.fte ?? 1) +
          sum(licenses.map((type) => this.priceOf(type))),
      ),
    );
  }

  /** A post has the same absences in every team, so that teams differ only in what is being compared. */
  planFor(mix: Mix): Plan {
    const plan = structuredClone({
      ...this.plan,
      patterns: [],
      pins: [],
      history: [],
      adjustments: undefined,
      notes: undefined,
      exceptions: undefined,
      calls: undefined,
      closedUntil: undefined,
    });
    for (const { id } of this.plan.employees.slice(mix.length)) removeEmployee(plan, id);
    plan.employees = mix.map((licenses, post) => {
      const number = post - this.plan.employees.length + 1;
      const {
        id,
        name,
        fte = 1,
        groups,
        vacationDays,
        weeklyHours,
      } = plan.employees[post] ?? { id: this.newId(number), name: t('staffing.newPerson', { number }) };
      return { id, name, fte, groups, vacationDays, weeklyHours, licenses };
    });
    followRenames(this.plan, plan);
    const { absences } = this.options;
    const typical = plan.employees.flatMap(({ id, vacationDays }, post) =>
      absences === 'typical' || (absences === 'plan' && post >= this.plan.employees.length)
        ? this.typicalAbsences(id, post, vacationDays)
        : [],
    );
    plan.absences = [...(absences === 'plan' ? plan.absences : []), ...typical];
    plan.name = t('staffing.planName', { name: this.plan.name.slice(0, 160), count: mix.length });
    return plan;
  }

  figuresOf(problem: CompiledPlan, grid: Grid, open: number): TeamFigures {
    const { employees } = problem.context.plan;
    const nights = problem.context.dutiesWhere(isNight);
    const all = statisticsOf(problem, grid);
    const wishes = sum(all.map((own) => own.wishes.total));
    return {
      people: employees.length,
      licenses: this.types.map((type) => employees.filter(({ licenses }) => licenses.includes(type)).length),
      cost: this.costOf(employees.map(({ licenses }) => licenses)),
      duties: sum(all.map((own) => own.duties.value)) / all.length,
      hours: sum(all.map((own) => own.hours.value)) / all.length,
      weekends: sum(all.flatMap((own) => own.weekend.map(({ value }) => value))) / all.length,
      nights: grid.filter((duty) => nights[duty]).length / all.length,
      wishes: wishes > 0 ? sum(all.map((own) => own.wishes.met)) / wishes : null,
      ...resilienceOf(problem, grid),
      open,
    };
  }

  private newId(number: number): string {
    let id = `NEW${number}`;
    while (this.plan.employees.some((employee) => employee.id === id)) id += '+';
    return id;
  }

  private typicalAbsences(employee: string, post: number, entitlement = USUAL_ENTITLEMENT): Absence[] {
    const { dates, days } = this.calendar;
    const weeks = this.calendar.weeks().filter(({ from, to }) => to - from === 6);
    const phase = (post * GOLDEN) % 1;
    const due = (entitlement / 5) * (days / 365);
    const count = Math.min(weeks.length, Math.floor(due * (post + 1) + 0.5) - Math.floor(due * post + 0.5));
    const vacations = range(0, count - 1).map((i) => weeks[Math.floor(((i + phase) / count) * weeks.length)].from);
    const spells = drawSpells(new Random(this.plan.solver.seed + post), this.options.sickRate, SPELL_DAYS, 0, days - 1);
    return [
      ...vacations.map((monday): Absence => ({
        employee,
        kind: 'vacation',
        from: dates[monday],
        to: dates[monday + 4],
      })),
      ...spells.map(({ from, to }): Absence => ({ employee, kind: 'sick', from: dates[from], to: dates[to] })),
    ];
  }
}
