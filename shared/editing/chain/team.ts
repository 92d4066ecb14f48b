import { toLines } from '../../plan/duties/roster.ts';
import { EVER, listed } from '../../plan/format/own-part.ts';
import type { Employee, Plan } from '../../plan/format/schema.ts';
import { fteOn, ownHoursOn, workdaysOn } from '../../plan/hours/contract.ts';
import { isSame } from '../../storage/delta.ts';
import { gridOfDraft } from '../../storage/versions.ts';
import { earliest, yearOf } from '../../time/dates.ts';
import { endEmployee } from '../endings.ts';
import { lacking, removeEmployee, removeGroup } from '../lists.ts';
import { draftKeepingOutside, withoutLeftovers } from '../past/keep-outside.ts';
import { setWeeklyHours } from '../terms.ts';
import type { Work } from '../work.ts';
import { following, type Outcome } from './spread.ts';

const PERSONAL = ['name', 'phone', 'volunteers', 'joins', 'leaves', 'outsideRotation', 'vacationDays'] as const;
const LEAVE_TERMS = ['leaveLapsesAfter', 'wholeLeaveAfterJune'] as const;

/** Each field that a command has changed takes its new value. */
function takeChanged<Item extends object>(own: Item, was: Item, is: Item, fields: readonly (keyof Item)[]): void {
  for (const field of fields) if (!isSame(was[field], is[field])) own[field] = is[field];
}

function followingIds(own: string[] = [], was: string[] = [], is: string[] = [], known: { id: string }[]): string[] {
  const kept = own.filter((id) => is.includes(id) || !was.includes(id));
  return [...new Set([...kept, ...is.filter((id) => !was.includes(id) && known.some((one) => one.id === id))])];
}

function followingItems<Item extends { id: string }>(own: Item[] = [], was: Item[] = [], is: Item[] = []): Item[] {
  const changed = is.filter((item) => !was.some((old) => isSame(old, item)));
  return [
    ...own.map((item) => changed.find(({ id }) => id === item.id) ?? item),
    ...lacking(lacking(changed, was), own),
  ];
}

/** A later plan, or one of several that were joined, with what a command has changed in the team and its terms. */
export function spreadTeam(work: Work, { before, after }: Outcome): Work {
  const parts = [
    'employees',
    'groups',
    'weeklyHours',
    'earlierHours',
    'absenceKinds',
    'seasons',
    ...LEAVE_TERMS,
  ] as const;
  if (parts.every((part) => isSame(before[part], after[part]))) return work;
  let plan = structuredClone(work.plan);
  for (const { id } of lacking(before.groups, after.groups)) removeGroup(plan, id);
  plan.groups = followingItems(plan.groups, before.groups, after.groups);
  plan.absenceKinds = listed(followingItems(plan.absenceKinds, before.absenceKinds, after.absenceKinds));
  const seasons = lacking(plan.seasons ?? [], lacking(before.seasons ?? [], after.seasons ?? []));
  plan.seasons = listed(followingItems(seasons, before.seasons, after.seasons));
  if (!work.plan.seasons && plan.seasons && !plan.rules.some(({ kind }) => kind === 'fairSeasons'))
    plan.rules.push(...after.rules.flatMap(({ kind, weight }) => (kind === 'fairSeasons' ? { kind, weight } : [])));
  if (work.plan.seasons && !plan.seasons) plan.rules = plan.rules.filter(({ kind }) => kind !== 'fairSeasons');
  takeChanged(plan, before, after, LEAVE_TERMS);
  takeHours(plan, before, after, plan);
  for (const { id } of lacking(before.employees, after.employees)) removeEmployee(plan, id);
  const ended: Employee[] = [];
  for (const is of after.employees) {
    const [was, own] = [before, plan].map(({ employees }) => employees.find(({ id }) => id === is.id));
    const isBack = !!was && !own && (was.leaves ?? EVER.to) < plan.start;
    if (was && own && !isSame(was, is)) takePerson(own, was, is, plan);
    else if (!own && (!was || isBack) && (is.leaves ?? EVER.to) >= plan.start) plan.employees.push(newcomer(is, plan));
    if (own && is.leaves && is.leaves !== was?.leaves && is.leaves < plan.end) ended.push(is);
  }
  let draft = work.draft && withoutLeftovers(work.plan, plan, work.draft);
  for (const { id, leaves = EVER.to } of ended) {
    const { grid, plan: next } = endEmployee(plan, gridOfDraft(plan, draft), id, leaves);
    plan = next;
    draft &&= draftKeepingOutside(plan, draft, { ...draft, start: plan.start, ...toLines(plan, grid) });
  }
  return { ...work, plan, draft };
}

function newcomer(person: Employee, plan: Plan): Employee {
  return {
    ...person,
    licenses: followingIds([], [], person.licenses, plan.shiftTypes),
    licenseDates: listed(person.licenseDates?.filter(({ type }) => plan.shiftTypes.some(({ id }) => id === type))),
    groups: listed(followingIds([], [], person.groups, plan.groups)),
    homeDesk: plan.shiftTypes.find(({ id }) => id === person.homeDesk)?.id,
    ...{ targets: undefined, carried: undefined },
  };
}

/** What the plan has set differently for its own days stands. */
function takeHours<Owner extends Plan | Employee>(own: Owner, was: Owner, is: Owner, { start }: Plan): void {
  if (isSame([was.weeklyHours, was.earlierHours], [is.weeklyHours, is.earlierHours])) return;
  if (ownHoursOn(own, start) !== ownHoursOn(was, start) || own.weeklyHours !== was.weeklyHours) return;
  setWeeklyHours(own, is.weeklyHours);
  own.earlierHours = is.earlierHours;
}

function takePerson(own: Employee, was: Employee, is: Employee, plan: Plan): void {
  const { start } = plan;
  takeChanged(own, was, is, PERSONAL);
  if (own.joins && own.leaves) own.joins = earliest(own.joins, own.leaves);
  takeHours(own, was, is, plan);
  own.licenses = followingIds(own.licenses, was.licenses, is.licenses, plan.shiftTypes);
  if (was.homeDesk !== is.homeDesk) own.homeDesk = plan.shiftTypes.find(({ id }) => id === is.homeDesk)?.id;
  if (!isSame(was.groups, is.groups)) own.groups = listed(followingIds(own.groups, was.groups, is.groups, plan.groups));
  own.licenseDates = listed(
    following(own.licenseDates, was.licenseDates, is.licenseDates).filter(({ type }) =>
      plan.shiftTypes.some(({ id }) => id === type),
    ),
  );
  own.leaveCorrections = listed(following(own.leaveCorrections, was.leaveCorrections, is.leaveCorrections));
  // A plan shows the steps of all that follow it, so what a command leaves of them is the whole truth.
  if (!isSame([was.fte, was.fteChanges], [is.fte, is.fteChanges])) {
    own.fte = fteOn(is, start);
    own.fteChanges = listed(is.fteChanges?.filter(({ from }) => from > start));
  }
  if (!isSame(was.workdays, is.workdays)) {
    const hours = workdaysOn(is, start);
    own.workdays = listed([
      ...(hours ? [{ hours }] : []),
      ...(is.workdays ?? []).filter(({ from = '' }) => from > start),
    ]);
  }
}

/** An earlier plan with the changes that bear on the leave of a calendar year that it shares. None of its days changes. */
export function spreadLeaveTerms(old: Plan, { before, after }: Outcome): Plan {
  if (yearOf(old.end) < yearOf(after.start)) return old;
  const plan = { ...old, employees: old.employees.map((person) => ({ ...person })) };
  takeChanged(plan, before, after, LEAVE_TERMS);
  for (const own of plan.employees) {
    const [was, is] = [before, after].map(({ employees }) => employees.find(({ id }) => id === own.id));
    if (!was || !is) continue;
    const isLater = [own, is].every(({ leaves = EVER.to }) => leaves >= plan.end);
    takeChanged(own, was, is, isLater ? ['vacationDays', 'leaves'] : ['vacationDays']);
    own.leaveCorrections = listed(following(own.leaveCorrections, was.leaveCorrections, is.leaveCorrections));
  }
  return plan;
}
