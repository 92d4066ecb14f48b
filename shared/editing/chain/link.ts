import { InputError, message, type Message } from '../../messages/message.ts';
import { historyStartOf, layStretches, UNSET } from '../../plan/duties/stretches.ts';
import { listed } from '../../plan/format/own-part.ts';
import type { Absence, Adjustment, Employee, Plan } from '../../plan/format/schema.ts';
import { fteOn, hasContract } from '../../plan/hours/contract.ts';
import { nameOf } from '../../plan/names.ts';
import { inHours } from '../../report/hours/accounts.ts';
import { leaveOf } from '../../report/hours/leave.ts';
import { describeAbsence, describeAdjustment } from '../../report/sentences.ts';
import { HOUR } from '../../time/clock.ts';
import { addDays, daysBetween, yearOf } from '../../time/dates.ts';
import { beyond } from '../lists.ts';
import type { Work } from '../work.ts';
import { amid } from './amid.ts';
import { handoverOf } from './handover.ts';
import { creditingAcross, reconciled } from './reconcile.ts';

type Rostered = Pick<Work, 'plan' | 'draft'>;

export function assertAbut(a: Plan, b: Plan): void {
  const names = { previous: a.name, next: b.name };
  if (addDays(a.end, 1) !== b.start)
    throw new InputError(message('link.apart', { ...names, end: { date: a.end }, start: { date: b.start } }));
  if (a.timeZone !== b.timeZone) throw new InputError(message('link.zones', names));
  if (
    a.employees.length > 0 &&
    b.employees.length > 0 &&
    !b.employees.some(({ id }) => a.employees.some((person) => person.id === id))
  )
    throw new InputError(message('link.strangers', names));
}

/** Two plans that abut, made to agree on their entries and their team, and what the second has gained by it. */
export function agreeing(a: Rostered, b: Rostered): { first: Plan; second: Plan; gains: Message[] } {
  assertAbut(a.plan, b.plan);
  const { first, second, moved } = reconciled(...creditingAcross(a, b));
  const told = (employee: string | undefined, what: Message): Message =>
    message('link.gain', { name: a.plan.employees.filter(({ id }) => id === employee).map(nameOf), what });
  const gains = moved.flatMap(({ list, entry }) => {
    if (list === 'adjustments') {
      const one = entry as Adjustment;
      return told(
        one.employee,
        message('link.entry', { what: describeAdjustment(second, one), when: { date: one.date } }),
      );
    }
    if (list !== 'absences') return [];
    const one = entry as Absence;
    return told(
      one.employee,
      message('link.entry', { what: describeAbsence(second, one), when: { date: one.from, to: one.to } }),
    );
  });
  const employees = second.employees.map((person): Employee => {
    const old = first.employees.find(({ id }) => id === person.id);
    if (!old) return person;
    const leaves = person.leaves ?? (old.leaves && old.leaves >= (person.joins ?? '') ? old.leaves : undefined);
    if (leaves && !person.leaves) gains.push(told(person.id, message('link.leaves', { when: { date: leaves } })));
    const steps = (person.fteChanges ? [] : (old.fteChanges ?? [])).filter(({ from }) => from >= second.start);
    const isNew = steps.some(({ from, fte }) => fteOn(person, from) !== fte);
    for (const { from, fte } of isNew ? steps : [])
      gains.push(told(person.id, message('terms.later', { what: { percent: fte }, date: { date: from } })));
    const shared = old.leaveCorrections?.filter(({ year }) => year >= yearOf(second.start));
    return {
      ...person,
      leaves,
      ...(isNew && { fteChanges: steps }),
      leaveCorrections: listed([...(person.leaveCorrections ?? []), ...beyond(shared, person.leaveCorrections)]),
    };
  });
  // The leave of a year that both plans share goes by the last day in the team.
  const earlier = first.employees.map((person) => {
    const { leaves } = employees.find(({ id }) => id === person.id) ?? {};
    return leaves && leaves >= first.end && !person.leaves ? { ...person, leaves } : person;
  });
  return { first: { ...first, employees: earlier }, second: { ...second, employees }, gains };
}

/** A plan between neighbours that are given as files. Their rosters stay as they are. */
export function between(work: Rostered, previous?: Rostered, next?: Rostered): Plan {
  const first = previous && agreeing(previous, work);
  const last = next && agreeing({ ...work, plan: first?.second ?? work.plan }, next);
  const own = last?.first ?? first?.second ?? work.plan;
  const handover =
    first &&
    handoverOf({ plan: amid(first.first, undefined, [{ ...work, plan: own }]), draft: previous.draft, shelf: {} });
  return amid(own, handover, last ? [{ ...next, plan: last.second }] : []);
}

/** What a plan had copied for one person, and what it reads once linked. Hours and leave left are in hours. */
export interface LinkDifference {
  employee: string;
  name: string;
  hours: [copied: number, read: number];
  leave: [copied: number, read: number];
  /** The days of their history on which the duty differs. */
  days: number;
}

/** What a new link changes. */
export interface Linking {
  differences: LinkDifference[];
  gains: Message[];
}

export function linkDifferences(copied: Plan, read: Plan): LinkDifference[] {
  const first = historyStartOf(read.start);
  const days = daysBetween(first, read.start);
  const [was, is] = [copied, read].map((plan) => layStretches(plan, plan.history, first, days));
  return read.employees.flatMap((person, row): LinkDifference | [] => {
    const both = (value: (plan: Plan, own: Employee) => number): [number, number] =>
      hasContract(read, person)
        ? [inHours(value(copied, copied.employees[row])), inHours(value(read, person))]
        : [0, 0];
    const difference = {
      employee: person.id,
      name: nameOf(person),
      hours: both((_, { carried }) => (carried?.hours ?? 0) * HOUR),
      // Entries that move in are listed by themselves, so both count the same ones of the plan's own days.
      leave: both((plan, own) => {
        const absences = [
          ...plan.absences.filter(({ from }) => from < read.start),
          ...read.absences.filter(({ from }) => from >= read.start),
        ];
        return leaveOf({ ...plan, absences }, own)[0].left;
      }),
      days: was
        .subarray(row * days, (row + 1) * days)
        .filter((duty, day) => duty !== UNSET && duty !== is[row * days + day]).length,
    };
    const { hours, leave } = difference;
    return hours[0] !== hours[1] || leave[0] !== leave[1] || difference.days > 0 ? difference : [];
  });
}

/** The plan with each difference booked as a correction, so that the figures that it had stand. */
export function keepingFigures(plan: Plan, differences: LinkDifference[]): Plan {
  const gap = ([copied, read]: [number, number]): number => inHours((copied - read) * HOUR);
  const corrections = differences
    .filter(({ hours }) => gap(hours) !== 0)
    .map(({ employee, hours }): Adjustment => ({ employee, date: plan.start, kind: 'correction', amount: gap(hours) }));
  const employees = plan.employees.map((person) => {
    const own = differences.find(({ employee, leave }) => employee === person.id && gap(leave) !== 0);
    const correction = own && { year: yearOf(plan.start), hours: gap(own.leave) };
    return correction ? { ...person, leaveCorrections: [...(person.leaveCorrections ?? []), correction] } : person;
  });
  return { ...plan, employees, adjustments: listed([...(plan.adjustments ?? []), ...corrections]) };
}
