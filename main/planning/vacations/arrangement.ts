import { clamp } from '../../../shared/numbers.ts';
import { PlanContext } from '../../../shared/plan/context.ts';
import type { Plan } from '../../../shared/plan/format/schema.ts';
import { leaveLimitsOf, onLeaveOn } from '../../../shared/plan/needs/seasons.ts';
import { isMovable, leaveHad, placementsOf, spareCapacity } from '../../../shared/planning/vacations.ts';
import { daysBetween, type IsoDate } from '../../../shared/time/dates.ts';
import type { DayRange } from '../../../shared/time/days.ts';
import { runProgram, type Highs } from '../../solver/milp/highs.ts';
import { Expression, LinearProgram } from '../../solver/milp/linear.ts';

/** In days of distance. Each outweighs all that the one below can come to. */

const MOVE_PRICE = 1e5;
const PRIORITY_PRICE = 2e3;
/** For each day of leave that someone has had in a season beyond their share, up to `MOST_REMEMBERED`. It goes before distance. */
const TURN_PRICE = 60;
const MOST_REMEMBERED = 14;
/** For each further move of the same person, which decides among equal distances. */
const REPEAT_PRICE = 0.4;
/** A second choice is nearer than any day that was not asked for. */
const SECOND_CHOICE_DISTANCE = 0.05;

interface Placement extends DayRange {
  /** Into the plan's absences. */
  index: number;
  employee: number;
  date: IsoDate;
  isOwn: boolean;
  column: number;
}

/** Where each movable vacation lies: a small MILP that knows the heads needed each day, and learns the rules' clashes. */
export class Arrangement {
  private readonly program = new LinearProgram();
  private readonly placements: Placement[] = [];
  private chosen: Placement[] = [];
  /** Of a clash. It outweighs moving every vacation. */
  private readonly unsolvedPrice: number;
  /** Whether the last arrangement is proved to be the cheapest. */
  isCheapest = false;

  constructor(plan: Plan) {
    const { program } = this;
    const context = new PlanContext(plan);
    this.unsolvedPrice = 2 * MOVE_PRICE * Math.max(50, plan.absences.length);
    for (const [index, absence] of plan.absences.entries()) {
      if (!isMovable(plan, absence)) continue;
      const turn = clamp(leaveHad(context, absence), -MOST_REMEMBERED, MOST_REMEMBERED);
      const own = placementsOf(context, absence).map((date): Placement => {
        const choice = absence.alternatives?.indexOf(date) ?? -1;
        const distance =
          choice >= 0 ? (choice + 1) * SECOND_CHOICE_DISTANCE : Math.abs(daysBetween(absence.from, date));
        const isOwn = date === absence.from;
        const column = program.column(
          isOwn ? 0 : MOVE_PRICE + PRIORITY_PRICE * ((absence.priority ?? 2) - 1) - TURN_PRICE * turn + distance,
          1,
          true,
        );
        const from = context.calendar.dayOf(date);
        return {
          index,
          employee: context.employee(absence.employee),
          date,
          isOwn,
          column,
          from,
          to: from + daysBetween(absence.from, absence.to),
        };
      });
      program.row(this.total(own), 1, 1);
      this.placements.push(...own);
    }
    for (const own of Map.groupBy(this.placements, ({ employee }) => employee).values()) {
      program.elasticRow(this.total(own.filter(({ isOwn }) => !isOwn)), -Infinity, 1, REPEAT_PRICE);
    }
    this.addDays(new PlanContext({ ...plan, absences: plan.absences.filter((absence) => !isMovable(plan, absence)) }));
  }

  /** The first day of each vacation that moves. Undefined if HiGHS found nothing in time. */
  solve(solver: Highs, seconds: number): { index: number; from: IsoDate }[] | undefined {
    const { values, status } = runProgram(solver, this.program, { seconds, gap: 0 });
    this.isCheapest = status === 'solved';
    this.chosen = this.placements.filter(({ column }) => (values?.[column] ?? 0) > 0.5);
    return values && this.chosen.filter(({ isOwn }) => !isOwn).map(({ index, date }) => ({ index, from: date }));
  }

  /** These vacations must not all lie on `days` as they do now. False if none of them could lie otherwise. */
  forbid(indexes: number[], days: DayRange): boolean {
    const involved = this.chosen.filter(({ index }) => indexes.includes(index));
    const alike = involved.flatMap(({ index, from, to }) =>
      this.placements.filter(
        (other) =>
          other.index === index && other.from <= Math.max(from, days.from) && Math.min(to, days.to) <= other.to,
      ),
    );
    if (alike.length === this.placements.filter(({ index }) => indexes.includes(index)).length) return false;
    this.program.elasticRow(this.total(alike), -Infinity, involved.length - 1, this.unsolvedPrice);
    return true;
  }

  /** `context` has only the absences that stay. */
  private addDays(context: PlanContext): void {
    const [spares, limits] = [spareCapacity(context), leaveLimitsOf(context)];
    for (let day = 0; day < context.calendar.days; day++) {
      const today = this.placements.filter(({ from, to }) => from <= day && day <= to);
      const byEmployee = [...Map.groupBy(today, ({ employee }) => employee).values()];
      // A person's vacations never come to overlap, though they may have been entered so.
      const most = (own: Placement[]): number => Math.max(1, own.filter(({ isOwn }) => isOwn).length);
      for (const own of byEmployee)
        if (own.some(({ index }) => index !== own[0].index)) this.program.row(this.total(own), -Infinity, most(own));
      const limit = (holders: Placement[][], heads: number, price: number): void => {
        const doubled = holders.reduce((count, own) => count + most(own) - 1, 0);
        if (holders.length > heads)
          this.program.elasticRow(this.total(holders.flat()), -Infinity, Math.max(0, heads) + doubled, price);
      };
      const present = byEmployee.filter(([{ employee }]) => !context.away[employee][day]);
      for (const { types, heads } of spares) {
        const holders = present.filter(([{ employee }]) =>
          types.some((type) => context.isLicensed(employee, type, day)),
        );
        limit(holders, heads[day], this.unsolvedPrice);
      }
      const mostOnLeave = limits[day]?.mostOnLeave;
      // A roster that cannot be filled is worse than one person too many on leave.
      if (mostOnLeave !== undefined)
        limit(present, mostOnLeave - onLeaveOn(context, day).length, this.unsolvedPrice / 20);
    }
  }

  private total(placements: Placement[]): Expression {
    return placements.reduce((row, { column }) => row.add(column, 1), new Expression());
  }
}
