import type { Grid } from '../../constraints/grid.ts';
import { range } from '../../numbers.ts';
import { apartFrom, MOST_NIGHTS, sharedBy, totalOverlap, united, type Span } from '../../time/clock.ts';
import type { PlanContext } from '../context.ts';
import { isOnCall } from '../duties/alphabet.ts';
import { surroundingsOf } from '../duties/surroundings.ts';
import { stintsOf, type Stint } from '../hours/stints.ts';
import { WorkingTime } from '../hours/working-time.ts';

/** A cell whose duty may not be worked as planned, and for each duty that it could hold, the time that counts towards cover. */
export interface ChangedCell {
  employee: number;
  day: number;
  stints: Stint[][];
}

/** A time in which a shift has the same number of people throughout. */
export interface Heads extends Span {
  heads: number;
}

const known = new WeakMap<PlanContext, Presence>();

/** Who is at each shift, minute by minute. */
export class Presence {
  private readonly context: PlanContext;
  /** By day, the people whose cell is changed. */
  private readonly changed = new Map<number, Set<number>>();
  private readonly cells = new Map<number, ChangedCell[]>();

  private constructor(context: PlanContext) {
    const time = WorkingTime.of(context);
    this.context = context;
    for (const employee of context.plan.employees.keys()) {
      const near = time.reliefs(employee).flatMap(({ day }) => [day - 1, day + 1]);
      for (const day of [...time.changedDays(employee), ...near].filter((one) => context.calendar.dates[one]))
        this.changed.set(day, (this.changed.get(day) ?? new Set<number>()).add(employee));
    }
  }

  static of(context: PlanContext): Presence {
    const presence = known.get(context) ?? new Presence(context);
    known.set(context, presence);
    return presence;
  }

  /** The changed cells that could have a bearing on a day's shifts. */
  around(day: number): ChangedCell[] {
    return this.changed.size > 0 ? range(day - MOST_NIGHTS, day + 1).flatMap((near) => this.cellsOn(near)) : [];
  }

  /** The time on a day's shift that people give whose duty lies before or after the plan, such as a night that stays on. */
  lent(day: number, single: number): Span[] {
    const { plan, calendar } = this.context;
    const isNear = (one: number): boolean => one < MOST_NIGHTS || one >= calendar.days - 1;
    if (!isNear(day) || !plan.adjustments) return [];
    const { context, own, grid } = surroundingsOf(this.context);
    return Presence.of(context)
      .around(own.from + day)
      .filter((cell) => cell.day < own.from || cell.day > own.to)
      .flatMap((cell) => cell.stints[grid[cell.employee * context.calendar.days + cell.day]])
      .filter((stint) => stint.day === own.from + day && stint.single === single);
  }

  /** A shift's hours, divided wherever someone comes or goes. */
  headsAt(grid: Grid, day: number, single: number): Heads[] {
    const { calendar, plan } = this.context;
    const dutyOf = (employee: number, on: number): number => grid[employee * calendar.days + on];
    const whole = [...plan.employees.keys()].filter(
      (employee) =>
        !this.changed.get(day)?.has(employee) && calendar.alphabet.members[dutyOf(employee, day)].includes(single),
    ).length;
    const stints = [
      ...this.around(day).flatMap((cell) =>
        cell.stints[dutyOf(cell.employee, cell.day)].filter((stint) => stint.day === day && stint.single === single),
      ),
      ...this.lent(day, single),
    ];
    return divided(calendar.partsOf(day, single), stints).map((span) => ({
      ...span,
      heads: whole + stints.filter(({ start, end }) => start <= span.start && span.end <= end).length,
    }));
  }

  /** The times at which a shift has fewer people than it needs. */
  gapsAt(grid: Grid, day: number, single: number): Span[] {
    const { min } = this.context.demand[single - 1][day];
    return united(this.headsAt(grid, day, single).filter(({ heads }) => heads < min));
  }

  private cellsOn(day: number): ChangedCell[] {
    const cells =
      this.cells.get(day) ??
      [...(this.changed.get(day) ?? [])].map((employee) => ({
        employee,
        day,
        stints: this.context.calendar.alphabet.members.map((_, duty) =>
          stintsOf(this.context, employee, day, duty).flatMap((stint) => this.counted(employee, stint)),
        ),
      }));
    this.cells.set(day, cells);
    return cells;
  }

  /** Work before or after a shift's own hours counts for one other shift of its type that runs then. */
  private counted(employee: number, stint: Stint): Stint[] {
    const { calendar, plan, demand } = this.context;
    const shift = plan.shifts[stint.single - 1];
    let extra = apartFrom([stint], calendar.partsOf(stint.day, stint.single));
    const stints = [stint];
    if (extra.length === 0 || isOnCall(shift) || this.context.asNeeded[stint.single - 1]) return stints;
    const others = range(Math.max(0, stint.day - 1), Math.min(calendar.days - 1, stint.day + 1)).flatMap((day) =>
      plan.shifts.flatMap((other, index) =>
        other.type === shift.type && !isOnCall(other) && demand[index][day].min > 0 ? { day, single: index + 1 } : [],
      ),
    );
    const isShort = ({ day, single }: Omit<Stint, keyof Span>): number =>
      Number(
        [...(this.changed.get(day) ?? [])].some(
          (other) => other !== employee && this.leaves(other, day, single, extra),
        ),
      );
    for (const other of others.sort((a, b) => isShort(b) - isShort(a))) {
      const spans = sharedBy(extra, calendar.partsOf(other.day, other.single));
      stints.push(...spans.map((span) => ({ ...span, ...other })));
      extra = apartFrom(extra, spans);
    }
    return stints;
  }

  /** Whether someone's changed hours read as that shift with some of this time left out. */
  private leaves(employee: number, day: number, single: number, time: Span[]): boolean {
    const planned = this.context.calendar.partsOf(day, single);
    const real = WorkingTime.of(this.context).partsOf(employee, day, single, single);
    return totalOverlap(real, planned) > 0 && totalOverlap(apartFrom(planned, real), time) > 0;
  }
}

/** `parts`, cut at each start and end of the others. */
export function divided(parts: Span[], others: Span[]): Span[] {
  const edges = [...new Set(others.flatMap(({ start, end }) => [start, end]))].sort((a, b) => a - b);
  return parts.flatMap(({ start, end }) => {
    const own = [start, ...edges.filter((edge) => start < edge && edge < end), end];
    return own.slice(1).map((edge, i) => ({ start: own[i], end: edge }));
  });
}
