import { OFF, type Grid } from '../constraints/grid.ts';
import { isOpenShift, score } from '../constraints/score.ts';
import { range, sum } from '../numbers.ts';
import type { PlanContext } from '../plan/context.ts';
import { stepsIn } from '../plan/duties/calls.ts';
import { begunIn } from '../plan/duties/past.ts';
import { pinsOf, UNSET } from '../plan/duties/stretches.ts';
import type { Plan } from '../plan/format/schema.ts';
import { datesOfAbsence } from '../plan/hours/absence-credit.ts';
import { retimingBetween, type Retiming } from '../plan/hours/real-times.ts';
import { releaseOf } from '../planning/stand-ins/release.ts';
import type { Rostered } from '../planning/stand-ins/vacancies.ts';
import { changesBetween } from '../report/changes.ts';
import { isKnown, knownIn } from '../report/verdict/standing.ts';
import { compileMusts } from '../rules/compile.ts';
import { gridOfDraft, type Version } from '../storage/versions.ts';
import { addDays, latest, type IsoDate } from '../time/dates.ts';
import { joinPlans } from './chain/join.ts';
import { applyEvents, type PlanEvent } from './events.ts';

type Stored = Pick<Version, 'plan' | 'draft'>;

/** The last version without a sickness, and the newest of those that followed while it was only reported or extended. */
export interface SickCall {
  before: Stored;
  after: Stored;
}

/** The days in a row on which someone is sick, around one of them. */
export function spellOf({ away }: PlanContext, employee: number, day: number): { from: number; to: number } {
  let [from, to] = [day, day];
  while (away[employee][from - 1] === 'sick') from--;
  while (away[employee][to + 1] === 'sick') to++;
  return { from, to };
}

/** Of the spell around a day. It may lie after the plan. */
export function lastSickDay(context: PlanContext, employee: number, day: number): IsoDate {
  const { plan, calendar } = context;
  let last = calendar.dates[spellOf(context, employee, day).to];
  const spells = context.absencesOf(employee).filter(({ kind, hours }) => kind === 'sick' && !hours);
  for (const { from, to } of last === plan.end ? spells.sort((a, b) => a.from.localeCompare(b.from)) : [])
    if (from <= addDays(last, 1)) last = latest(last, to);
  return last;
}

/** Finds the sick call among a plan's versions, which come newest first. */
export async function sickCallIn(
  versions: AsyncIterable<Stored>,
  context: PlanContext,
  employee: number,
  day: number,
): Promise<SickCall | undefined> {
  const { plan, calendar } = context;
  const [first, last] = [day, spellOf(context, employee, day).to].map((one) => calendar.dates[one]);
  const daysIn = ({ absences }: Plan): number =>
    sum(
      absences
        .filter((one) => one.employee === plan.employees[employee].id && one.kind === 'sick' && !one.hours)
        .map((one) => datesOfAbsence(one, first, last).length),
    );
  let [after, newer]: (Stored | undefined)[] = [];
  for await (const version of versions) {
    const days = daysIn(version.plan);
    if (days === 0) return { before: version, after: after ?? newer ?? version };
    if (newer && days < daysIn(newer.plan)) after ??= newer;
    newer = version;
  }
  return undefined;
}

/** The sick call of joined plans, from the versions of each. A plan whose versions do not tell stays as it is now. */
export function joinedCall(calls: (SickCall | undefined)[], now: Stored[]): SickCall | undefined {
  if (calls.length === 1 || !calls.some(Boolean)) return calls[0];
  const [before, after] = (['before', 'after'] as const).map((when): Stored => {
    const { plan, draft } = joinPlans(calls.map((call, at) => call?.[when] ?? now[at]));
    return { plan, draft: draft ?? now[0].draft };
  });
  return { before, after };
}

/** The first day, from `day` on, on which someone can take their duty back, since nobody has begun it for them. */
export function firstDayBack(
  { context }: Rostered,
  call: SickCall | undefined,
  employee: number,
  day: number,
  now: number,
): number {
  const { calendar, plan } = context;
  const earlier = call && gridOfDraft(plan, call.before.draft);
  const isGone = (on: number): boolean =>
    calendar.instant(on + 1, 0) <= now ||
    (!!earlier &&
      !!calendar.dates[on] &&
      begunIn(context, employee, on, earlier[employee * calendar.days + on], now).length > 0);
  while (isGone(day)) day++;
  return day;
}

/** "Well again" from a day on. Duties that nobody has begun go back to whoever had them, and stand-ins are released. */
export function recoveryOn(
  rostered: Rostered,
  call: SickCall | undefined,
  employee: number,
  day: number,
  now: number,
): PlanEvent {
  const { context, grid } = rostered;
  const { plan, calendar } = context;
  const spell = spellOf(context, employee, day);
  const to = lastSickDay(context, employee, day);
  const event = { kind: 'recover', employee: plan.employees[employee].id, from: calendar.dates[day], to } as const;
  if (!call) return { ...event, changes: [] };
  const first = firstDayBack(rostered, call, employee, day, now);
  const back = new GivingBack(rostered, call, employee, now);
  const chains = back.chains(range(first, spell.to));
  const times = back.times(chains, range(first, spell.to));
  const problem = compileMusts(
    applyEvents(plan, grid, [{ ...event, changes: changesBetween(plan, grid, chains), times }]).plan,
  );
  // What the roster broke before the sick call is no reason to keep a duty from someone.
  const old = compileMusts(call.before.plan);
  const known = knownIn(old.context, score(old, gridOfDraft(call.before.plan, call.before.draft)).breaches);
  const flawsOf = (roster: Grid): number[] => {
    const breaches = score(problem, roster).breaches.filter(
      (breach) => isOpenShift(breach) || !isKnown(problem.context, known, breach),
    );
    return [true, false].map((open) => breaches.filter((breach) => isOpenShift(breach) === open).length);
  };
  let [best, flaws] = [chains, flawsOf(chains)];
  // What else the sick call moved goes back too: all at once, or else person by person, wherever that breaks nothing.
  const moved = back.moved(chains, first);
  const byPerson = Map.groupBy(moved, (cell) => Math.floor(cell / calendar.days)).values();
  for (const cells of [moved, ...byPerson, ...moved.map((cell) => [cell])]) {
    if (cells.every((cell) => best[cell] === back.earlier[cell])) continue;
    const next = best.slice();
    for (const cell of cells) next[cell] = back.earlier[cell];
    const found = flawsOf(next);
    if (found.every((count, i) => count <= flaws[i])) [best, flaws] = [next, found];
  }
  return { ...event, changes: changesBetween(plan, grid, best), times };
}

class GivingBack {
  readonly earlier: Grid;
  private readonly rostered: Rostered;
  private readonly call: SickCall;
  private readonly employee: number;
  private readonly now: number;
  private readonly pins: Int16Array;
  private readonly released: Retiming[] = [];

  constructor(rostered: Rostered, call: SickCall, employee: number, now: number) {
    this.earlier = gridOfDraft(rostered.context.plan, call.before.draft);
    this.rostered = rostered;
    this.call = call;
    this.employee = employee;
    this.now = now;
    this.pins = pinsOf(rostered.context.plan);
  }

  /** The person has their duties again. Whoever stood in returns to what they had, and so on down the chain. */
  chains(days: number[]): Grid {
    const { context, grid } = this.rostered;
    const { plan, calendar, asNeeded } = context;
    const { members } = calendar.alphabet;
    const [next, steps] = [grid.slice(), stepsIn(context, grid)];
    const later = gridOfDraft(plan, this.call.after.draft);
    for (const day of days) {
      const cellOf = (row: number): number => row * calendar.days + day;
      const chain = this.canReturn(cellOf(this.employee)) ? [this.employee] : [];
      for (const row of chain) {
        const regained = members[this.earlier[cellOf(row)]].filter(
          (one) => !asNeeded[one - 1] && !members[grid[cellOf(row)]].includes(one),
        );
        next[cellOf(row)] = this.earlier[cellOf(row)];
        for (const single of regained) {
          const step = steps.find(
            ({ date, shift, inPlaceOf }) =>
              date === calendar.dates[day] &&
              shift === plan.shifts[single - 1].id &&
              inPlaceOf === plan.employees[row].id,
          );
          const release = step && releaseOf(this.rostered, step, this.now);
          if (release && release.gone.length > 0) {
            this.released.push(release);
            const { employee, day: on, duty } = release.edit;
            const cell = employee * calendar.days + on;
            // An office day that gave way to the desk has left no trace but in the earlier roster.
            const hadMore =
              release.come.length === 0 && members[duty].every((one) => members[this.earlier[cell]].includes(one));
            next[cell] = hadMore && later[cell] === grid[cell] && this.canReturn(cell) ? this.earlier[cell] : duty;
            continue;
          }
          const stoodIn = (other: number): boolean =>
            !chain.includes(other) &&
            this.canReturn(cellOf(other)) &&
            members[grid[cellOf(other)]].includes(single) &&
            !members[this.earlier[cellOf(other)]].includes(single);
          const standIn = [...(step ? [context.employee(step.employee)] : []), ...plan.employees.keys()].find(stoodIn);
          if (standIn !== undefined) chain.push(standIn);
        }
      }
    }
    return next;
  }

  /** The entries of those who are released, and the person's own that went with their duties. */
  times(next: Grid, days: number[]): Retiming {
    const { plan, calendar } = this.rostered.context;
    const { id } = plan.employees[this.employee];
    const isBack = (day: number): boolean => {
      const cell = this.employee * calendar.days + day;
      return days.includes(day) && next[cell] !== this.rostered.grid[cell];
    };
    const own = retimingBetween(this.call.before.plan, plan).gone.filter(
      ({ employee, date, kind, shift }) =>
        employee === id &&
        ['times', 'relief'].includes(kind) &&
        isBack(calendar.dayOf(date)) &&
        (!shift || plan.shifts.some((one) => one.id === shift)),
    );
    return {
      gone: this.released.flatMap(({ gone }) => gone),
      come: [...this.released.flatMap(({ come }) => come), ...own],
    };
  }

  /** The other cells that the sick call changed, and that nothing has changed since. Those before `first` only if it took nothing there. */
  moved(next: Grid, first: number): number[] {
    const { context, grid } = this.rostered;
    const { days } = context.calendar;
    const later = gridOfDraft(context.plan, this.call.after.draft);
    const isVoid = range(0, first - 1).every((day) =>
      [OFF, later[this.employee * days + day]].includes(this.earlier[this.employee * days + day]),
    );
    const isOfCall = (cell: number): boolean => grid[cell] === later[cell] && next[cell] !== this.earlier[cell];
    return [...grid.keys()].filter(
      (cell) => isOfCall(cell) && (isVoid || cell % days >= first) && this.canReturn(cell, next),
    );
  }

  private canReturn(cell: number, grid = this.rostered.grid): boolean {
    const { context } = this.rostered;
    const [row, day] = [Math.floor(cell / context.calendar.days), cell % context.calendar.days];
    const [was, is] = [this.earlier, grid].map((roster) => begunIn(context, row, day, roster[cell], this.now).join());
    const isThere =
      context.isEmployed(row, day) &&
      (!context.away[row][day] || (row === this.employee && grid === this.rostered.grid));
    return this.pins[cell] === UNSET && isThere && was === is;
  }
}
