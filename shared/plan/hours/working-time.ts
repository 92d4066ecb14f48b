import type { DutySet, Times } from '../../constraints/forms.ts';
import { OFF } from '../../constraints/grid.ts';
import { apartFrom, hoursText, hull, MOST_NIGHTS, totalLength, wallParts, type Span } from '../../time/clock.ts';
import { addDays } from '../../time/dates.ts';
import type { PlanContext } from '../context.ts';
import type { Absence, Adjustment } from '../format/schema.ts';
import { absenceDays } from '../needs/entries.ts';
import { COURSE_HOURS, creditsOf, type Credit } from './absence-credit.ts';
import { breakIn } from './breaks.ts';
import { minutesOver, usualCreditOn, wallLength } from './duty-time.ts';

/** Work that no roster decides. Its day may be the one before or after the plan. */
export interface FixedWork {
  kind: 'course' | 'callOut';
  day: number;
  parts: Span[];
  minutes: number;
}

/** Hours of someone's working time that are spent on that day's shift. */
export interface Relief {
  day: number;
  single: number;
  parts: Span[];
}

interface Own {
  /** By day. */
  credits: Map<number, Credit[]>;
  adjustments: Map<number, Adjustment[]>;
  /** The absences that take hours from a duty. */
  cuts: Map<number, Absence[]>;
  changedDays: Set<number>;
  reliefs: Relief[];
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

/** When each person really works: the planned hours with changed times and hours of absence, and courses and call-outs. */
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

  /** The days on which a duty may differ from its plan. */
  changedDays(employee: number): Set<number> {
    return this.ownOf(employee).changedDays;
  }

  reliefs(employee: number): Relief[] {
    return this.ownOf(employee).reliefs;
  }

  /** The absences of some hours around which a duty is worked. */
  cutsOf(employee: number, day: number, duty: number): Absence[] {
    const { alphabet } = this.context.calendar;
    const cuts = this.ownOf(employee).cuts.get(day) ?? [];
    return cuts.filter(({ shift }) => alphabet.members[duty].includes(alphabet.fromIds(shift)));
  }

  /** The other times that are entered for one of a duty's shifts, which is given as a single duty. */
  enteredHours(employee: number, day: number, duty: number, single: number): string | undefined {
    const { alphabet } = this.context.calendar;
    return this.adjustmentsOn(employee, day).findLast(
      ({ kind, shift }) => kind === 'times' && single === (shift ? alphabet.fromIds(shift) : alphabet.members[duty][0]),
    )?.hours;
  }

  /** In minutes after the day's midnight. It is empty if absences leave nothing of the shift. */
  wallPartsOf(employee: number, day: number, duty: number, single: number): Span[] {
    const { calendar, plan } = this.context;
    return this.changed(employee, day, duty, single) ?? wallParts(calendar.hoursOf(day, plan.shifts[single - 1]));
  }

  hoursOf(employee: number, day: number, duty: number, single: number): string {
    const { calendar, plan } = this.context;
    const parts = this.changed(employee, day, duty, single);
    return parts ? hoursText(parts) : calendar.hoursOf(day, plan.shifts[single - 1]);
  }

  partsOf(employee: number, day: number, duty: number, single: number): Span[] {
    const parts = this.changed(employee, day, duty, single);
    return parts ? this.context.calendar.inRealTime(day, parts) : this.context.calendar.partsOf(day, single);
  }

  /** Minutes of work in the eyes of the law. */
  creditedOf(employee: number, day: number, duty: number, single: number): number {
    const { calendar, credited } = this.context;
    const parts = this.changed(employee, day, duty, single);
    return parts ? this.minutesIn(day, single, parts) : credited[day * calendar.duties + single];
  }

  /** What a shift counts at these wall-clock times, where it counts `usual` as planned. `lasting` is the time that elapses. */
  minutesIn(
    day: number,
    single: number,
    parts: Span[],
    { usual, lasting = this.context.calendar.inRealTime(day, parts) }: { usual?: number; lasting?: Span[] } = {},
  ): number {
    const { calendar, plan } = this.context;
    const shift = plan.shifts[single - 1];
    const [hours, credit] = [calendar.hoursOf(day, shift), usualCreditOn(calendar, day, shift)];
    const pause = wallLength(hours) - credit;
    const counted = usual ?? credit;
    if (parts.length === 0 || counted === 0) return 0;
    const saved = pause - breakIn(plan.timeZone, pause, wallParts(hours), parts);
    return minutesOver(lasting, counted + saved, hours);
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
    const special = [...this.changedDays(employee), ...fixed.map(({ day }) => day)].filter(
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

  private changed(employee: number, day: number, duty: number, single: number): Span[] | undefined {
    if (!this.changedDays(employee).has(day)) return undefined;
    const { calendar, plan } = this.context;
    const [hours, cuts] = [this.enteredHours(employee, day, duty, single), this.cutsOf(employee, day, duty)];
    if (!hours && cuts.length === 0) return undefined;
    const shift = plan.shifts[single - 1];
    const missed = cuts.flatMap((cut) =>
      calendar.wallPartsIn(day, plan.shifts[calendar.alphabet.fromIds(cut.shift) - 1], cut.hours ?? ''),
    );
    return apartFrom(calendar.wallPartsIn(day, shift, hours ?? calendar.hoursOf(day, shift)), missed);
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
    const own: Own = { credits, adjustments, cuts: new Map(), changedDays: new Set(), reliefs: [], fixed: [] };
    for (const absence of this.context.absencesOf(employee).filter(({ shift, hours }) => shift && hours)) {
      for (const day of absenceDays(calendar, absence)) {
        own.cuts.set(day, [...(own.cuts.get(day) ?? []), absence]);
        own.changedDays.add(day);
      }
    }
    for (const [day, ofDay] of credits) {
      for (const { absence, minutes } of ofDay.filter(({ work }) => work))
        own.fixed.push({
          kind: 'course',
          day,
          parts: calendar.spansIn(day, absence.shift, absence.hours ?? COURSE_HOURS),
          minutes,
        });
    }
    for (const [day, ofDay] of adjustments) {
      for (const { kind, hours, shift } of day >= -1 && day <= calendar.days ? ofDay : []) {
        const isInside = day >= 0 && day < calendar.days;
        if (isInside && (kind === 'times' || kind === 'relief')) own.changedDays.add(day);
        if (isInside && hours && kind === 'relief')
          own.reliefs.push({
            day,
            single: calendar.alphabet.fromIds(shift),
            parts: calendar.spansIn(day, shift, hours),
          });
        if (!hours || kind !== 'callOut') continue;
        const parts = calendar.spans(day, hours);
        own.fixed.push({ kind, day, parts, minutes: totalLength(parts) });
      }
    }
    return own;
  }
}
