import type { DutySet, Times } from '../../constraints/forms.ts';
import { OFF, type Grid } from '../../constraints/grid.ts';
import { hull, MOST_NIGHTS, totalLength, type Span } from '../../time/clock.ts';
import { addDays } from '../../time/dates.ts';
import type { PlanContext } from '../context.ts';
import type { Adjustment, Shift } from '../format/schema.ts';
import { COURSE_HOURS, creditsOf, type Credit } from './absence-credit.ts';
import { minutesOver, usualCreditOn } from './duty-time.ts';

/** Work that no roster decides. Its day may be the one before or after the plan. */
export interface FixedWork {
  kind: 'course' | 'callOut';
  day: number;
  parts: Span[];
  minutes: number;
}

interface Own {
  /** By day. */
  credits: Map<number, Credit[]>;
  adjustments: Map<number, Adjustment[]>;
  changedHours: Map<number, string>;
  fixed: FixedWork[];
}

/** Rest is counted from the end of the latest day's work, so nothing earlier may outlast a course or a call-out. */
function endInOrder({ ends }: Times, duties: number, fixed: FixedWork[]): void {
  for (const { day } of fixed.filter(({ day }) => day > 0 && day * duties < ends.length)) {
    const last = ends[day * duties + OFF];
    for (let at = Math.max(0, day - MOST_NIGHTS) * duties; at < day * duties; at++) ends[at] = Math.min(ends[at], last);
  }
}

const known = new WeakMap<PlanContext, WorkingTime>();

/** When each person really works: the planned hours with changed times, courses and call-outs. */
export class WorkingTime {
  private readonly context: PlanContext;
  private readonly adjustments: Map<string, Adjustment[]>;
  private readonly own: Own[] = [];
  private readonly planned = new Map<string, Times>();

  private constructor(context: PlanContext) {
    this.context = context;
    this.adjustments = Map.groupBy(context.plan.adjustments ?? [], ({ employee }) => employee);
  }

  static of(context: PlanContext): WorkingTime {
    const time = known.get(context) ?? new WorkingTime(context);
    known.set(context, time);
    return time;
  }

  creditsOn(employee: number, day: number): Credit[] {
    return this.ownOf(employee).credits.get(day) ?? [];
  }

  adjustmentsOn(employee: number, day: number): Adjustment[] {
    return this.ownOf(employee).adjustments.get(day) ?? [];
  }

  /** The late corrections that are booked elsewhere for this day. */
  lateFor(employee: number, day: number): Adjustment[] {
    const { plan, calendar } = this.context;
    return (
      this.adjustments.get(plan.employees[employee].id)?.filter(({ forDate }) => forDate === calendar.dates[day]) ?? []
    );
  }

  fixedWork(employee: number): FixedWork[] {
    return this.ownOf(employee).fixed;
  }

  /** By day, the hours that replace those of the shift on the first line. */
  changedHours(employee: number): Map<number, string> {
    return this.ownOf(employee).changedHours;
  }

  /** The hours of one of a duty's shifts, which is given as a single duty. */
  hoursOf(employee: number, day: number, duty: number, single: number): string {
    const { calendar, plan } = this.context;
    return this.changed(employee, day, duty, single) ?? calendar.hoursOf(day, plan.shifts[single - 1]);
  }

  partsOf(employee: number, day: number, duty: number, single: number): Span[] {
    const hours = this.changed(employee, day, duty, single);
    return hours ? this.context.calendar.spans(day, hours) : this.context.calendar.partsOf(day, single);
  }

  /** Minutes of work in the eyes of the law. */
  creditedOf(employee: number, day: number, duty: number, single: number): number {
    const { calendar, plan, credited } = this.context;
    if (!this.changed(employee, day, duty, single)) return credited[day * calendar.duties + single];
    const shift = plan.shifts[single - 1];
    const usual = usualCreditOn(calendar, day, shift);
    return minutesOver(this.partsOf(employee, day, duty, single), usual, calendar.hoursOf(day, shift));
  }

  /** When the selected shifts of each duty start and end. People to whom nothing special applies share one answer. */
  timesOf(employee: number, selected: DutySet, fixed: FixedWork[] = []): Times {
    const { calendar } = this.context;
    const set = (
      times: Times,
      day: number,
      partsOf: (duty: number, single: number) => Span[],
      more: Span[] = [],
    ): void => {
      for (const [duty, members] of calendar.alphabet.members.entries()) {
        let parts = more;
        for (const single of members) if (selected[single]) parts = parts.concat(partsOf(duty, single));
        const { start, end } = parts.length > 0 ? hull(parts) : { start: NaN, end: NaN };
        times.starts[day * calendar.duties + duty] = start;
        times.ends[day * calendar.duties + duty] = end;
      }
    };
    let planned = this.planned.get(selected.join());
    if (!planned) {
      const size = calendar.days * calendar.duties;
      planned = {
        starts: new Float64Array(size),
        ends: new Float64Array(size),
        canOverlap: calendar.alphabet.hasPairs,
      };
      for (let day = 0; day < calendar.days; day++) set(planned, day, (_, single) => calendar.partsOf(day, single));
      this.planned.set(selected.join(), planned);
    }
    const special = [...this.changedHours(employee).keys(), ...fixed.map(({ day }) => day)].filter(
      (day) => day >= 0 && day < calendar.days,
    );
    if (special.length === 0) return planned;
    const times = { starts: planned.starts.slice(), ends: planned.ends.slice(), canOverlap: true };
    for (const day of special) {
      const more = fixed.flatMap((work) => (work.day === day ? work.parts : []));
      set(times, day, (duty, single) => this.partsOf(employee, day, duty, single), more);
    }
    if (fixed.length > 0) endInOrder(times, calendar.duties, fixed);
    return times;
  }

  private changed(employee: number, day: number, duty: number, single: number): string | undefined {
    return this.context.calendar.alphabet.members[duty][0] === single
      ? this.changedHours(employee).get(day)
      : undefined;
  }

  private ownOf(employee: number): Own {
    return (this.own[employee] ??= this.gather(employee));
  }

  private gather(employee: number): Own {
    const { plan, calendar } = this.context;
    const person = plan.employees[employee];
    const byDate = creditsOf(
      plan,
      person,
      this.context.absencesOf(employee),
      addDays(plan.start, -1),
      addDays(plan.end, 1),
    );
    const credits = new Map([...byDate].map(([date, own]) => [calendar.dayOf(date), own]));
    const adjustments = Map.groupBy(this.adjustments.get(person.id) ?? [], ({ date }) => calendar.dayOf(date));
    const own: Own = { credits, adjustments, changedHours: new Map(), fixed: [] };
    for (const [day, ofDay] of credits) {
      for (const { absence, minutes } of ofDay.filter(({ work }) => work))
        own.fixed.push({ kind: 'course', day, parts: calendar.spans(day, absence.hours ?? COURSE_HOURS), minutes });
    }
    for (const [day, ofDay] of adjustments) {
      for (const { kind, hours } of day >= -1 && day <= calendar.days ? ofDay : []) {
        if (hours && kind === 'times') own.changedHours.set(day, hours);
        if (!hours || kind !== 'callOut') continue;
        const parts = calendar.spans(day, hours);
        own.fixed.push({ kind, day, parts, minutes: totalLength(parts) });
      }
    }
    return own;
  }
}

/** A person's events on a day: each part of each shift, at its real times. */
export function eventsOn(context: PlanContext, grid: Grid, employee: number, day: number): (Span & { shift: Shift })[] {
  const { plan, calendar } = context;
  const duty = grid[employee * calendar.days + day];
  return calendar.alphabet.members[duty].flatMap((single) =>
    WorkingTime.of(context)
      .partsOf(employee, day, duty, single)
      .map((part) => ({ ...part, shift: plan.shifts[single - 1] })),
  );
}
