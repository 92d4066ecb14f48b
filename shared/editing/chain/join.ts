import { Calendar } from '../../plan/calendar.ts';
import { isAlongside } from '../../plan/duties/alphabet.ts';
import { toLines } from '../../plan/duties/roster.ts';
import { pinsOf, toStretches } from '../../plan/duties/stretches.ts';
import { entriesOf, EVER, listed, touches, withEntries } from '../../plan/format/own-part.ts';
import type { Rule } from '../../plan/format/rule-schema.ts';
import type { Employee, Plan, Shift, SpecialCover } from '../../plan/format/schema.ts';
import { codeOf } from '../../plan/names.ts';
import { demandOf } from '../../plan/needs/demand.ts';
import { definitionOf } from '../../rules/library.ts';
import { isSame } from '../../storage/delta.ts';
import { gridOfDraft, type Draft } from '../../storage/versions.ts';
import { addDays, earliest, latest, type IsoDate } from '../../time/dates.ts';
import { beyond, lacking } from '../lists.ts';
import { withEarlierTimes } from '../past/keep-past.ts';
import { contextOf, type Work } from '../work.ts';

type Rostered = Pick<Work, 'plan' | 'draft'>;

const NO_COVER = { weekday: 0, weekend: 0, holiday: 0 };

/**
 * Linked plans as one long plan, for whatever reaches across their edges. The first one's days, people and shifts keep their
 * indexes. Where the plans have different rules, both hold throughout, which errs on the safe side.
 */
export function joinPlans([first, ...others]: Rostered[]): Work {
  const whole = others.reduce(
    (joined, next) => {
      const plan = joinTwo(joined.plan, next.plan);
      return { plan, draft: joinDrafts(plan, joined.draft, ownDraft(next), next.plan.start) };
    },
    others.length > 0 ? { ...first, draft: ownDraft(first) } : first,
  );
  return { plan: whole.plan, draft: whole.draft, shelf: {} };
}

/** A draft keeps the rows of people who were removed, and another plan may still have them. */
function ownDraft({ plan, draft }: Rostered): Draft {
  return { start: plan.start, ...toLines(plan, gridOfDraft(plan, draft)) };
}

/** One roster before a date, and another from then on. */
export function joinDrafts(plan: Plan, one: Draft | null, other: Draft | null, from: IsoDate): Draft {
  const { calendar } = contextOf(plan);
  const [before, after] = [one, other].map((draft) => gridOfDraft(plan, draft));
  const edge = calendar.dayOf(from);
  return {
    start: plan.start,
    ...toLines(
      plan,
      before.map((duty, cell) => (cell % calendar.days < edge ? duty : after[cell])),
    ),
  };
}

function joinTwo(a: Plan, b: Plan): Plan {
  const isOfFirst = (entry: Parameters<typeof touches>[0]): boolean => touches(entry, { ...EVER, to: a.end });
  const pins = [a, b].flatMap((plan) => (plan.pins.length > 0 ? toStretches(plan, pinsOf(plan), plan.start) : []));
  const plan: Plan = {
    ...withEntries(a, (entries, list) => [
      ...entries.filter(isOfFirst),
      ...entriesOf(b, list).filter((entry) => !isOfFirst(entry)),
    ]),
    end: b.end,
    holidays: [...a.holidays.filter((date) => date < b.start), ...b.holidays.filter((date) => date >= b.start)],
    shiftTypes: [...a.shiftTypes, ...lacking(b.shiftTypes, a.shiftTypes)],
    shifts: shiftsOf(a, b).map((shift) => ((a.demand ?? b.demand) ? withNeedStated(shift, a, b) : shift)),
    groups: [...a.groups, ...lacking(b.groups, a.groups)],
    employees: [
      ...a.employees.map((person) =>
        throughout(
          person,
          b.employees.find(({ id }) => id === person.id),
          a.end,
        ),
      ),
      ...lacking(b.employees, a.employees).map((person) => ({
        ...person,
        joins: latest(person.joins ?? b.start, b.start),
      })),
    ],
    rules: rulesOf(a, b),
    demand: demandThroughout(a, b),
    pins,
    absenceKinds: listed([...(a.absenceKinds ?? []), ...lacking(b.absenceKinds ?? [], a.absenceKinds ?? [])]),
    closedUntil: b.closedUntil ?? a.closedUntil,
    future: b.future,
    releasedUntil: a.releasedUntil ?? b.releasedUntil,
    linked: linksOf(a, b),
  };
  return { ...plan, specialCover: [...a.specialCover, ...coverOf(plan, b)] };
}

function linksOf(a: Plan, b: Plan): Plan['linked'] {
  const [previous, next] = [a.linked?.previous, b.linked?.next];
  const barredPairs = listed([...(a.linked?.barredPairs ?? []), ...barredIn(a, b), ...barredIn(b, a)]);
  return (previous ?? next ?? barredPairs) && { previous, next, barredPairs };
}

/** The pairs that only the other plan permits. A repair that gave one on this plan's days could not be stored. */
function barredIn({ shifts, start, end }: Plan, other: Plan): NonNullable<NonNullable<Plan['linked']>['barredPairs']> {
  return other.shifts.flatMap(({ id, alongside = [] }) =>
    alongside.flatMap((beside) => {
      const pair = shifts.filter((shift) => shift.id === id || shift.id === beside);
      return pair.length === 2 && !isAlongside(pair[0], pair[1]) ? { shifts: [id, beside], from: start, to: end } : [];
    }),
  );
}

function shiftsOf(a: Plan, b: Plan): Shift[] {
  const codes = a.shifts.map(codeOf);
  const kept = a.shifts.map((shift): Shift => {
    const later = b.shifts.find(({ id }) => id === shift.id);
    if (!later) return shift;
    const alongside = listed([...new Set([...(shift.alongside ?? []), ...(later.alongside ?? [])])]);
    const { code, name, color, type, priority, cover } = shift;
    return {
      ...withEarlierTimes(shift, later, addDays(a.start, -366), b.start),
      code,
      name,
      color,
      type,
      priority,
      cover,
      alongside,
    };
  });
  const added = lacking(b.shifts, a.shifts).map((shift) => ({
    ...shift,
    code: codes.includes(codeOf(shift)) ? `${codeOf(shift)}′` : shift.code,
    cover: NO_COVER,
  }));
  return [...kept, ...added];
}

function throughout(person: Employee, later: Employee | undefined, edge: IsoDate): Employee {
  if (!later || (person.leaves ?? EVER.to) < edge)
    return { ...person, leaves: latest(person.joins ?? '', earliest(person.leaves ?? edge, edge)) };
  const next = addDays(edge, 1);
  const licenses = [...new Set([...person.licenses, ...later.licenses])];
  const periodsOf = (one: Employee, type: string): NonNullable<Employee['licenseDates']> => {
    const own = one.licenseDates?.filter((period) => period.type === type) ?? [];
    return own.length > 0 || !one.licenses.includes(type) ? own : [{ type }];
  };
  const periods = licenses.flatMap((type) => {
    const [was, is] = [periodsOf(person, type), periodsOf(later, type)];
    if (isSame(was, is)) return was.filter(({ from, to }) => from ?? to);
    return [
      ...was.map((period) => ({ ...period, to: earliest(period.to ?? edge, edge) })),
      ...is.map((period) => ({ ...period, from: latest(period.from ?? next, next) })),
    ].filter(({ from = '', to = EVER.to }) => from <= to);
  });
  const leaves = later.leaves && latest(later.leaves, edge, person.joins ?? '');
  return { ...person, name: later.name, licenses, licenseDates: listed(periods), leaves };
}

/** What is counted over a whole plan, or concerns single days, holds only on that plan's days. */
function rulesOf(a: Plan, b: Plan): Rule[] {
  const isOfPlan = (rule: Rule): boolean =>
    ('per' in rule && rule.per === 'plan') ||
    (['restDays', 'restSundays'].includes(rule.kind) && !('yearly' in rule && rule.yearly)) ||
    rule.kind === 'traineeShare' ||
    (definitionOf(rule.kind).family === 'fairness' && rule.kind !== 'hoursBalance');
  const [onlyFirst, onlyLast] = [beyond(a.rules, b.rules), beyond(b.rules, a.rules)];
  const isDated = (rule: Rule, only: Rule[]): boolean =>
    isOfPlan(rule) ||
    (only.includes(rule) && !rule.set && ['people', 'skills'].includes(definitionOf(rule.kind).family));
  const first = a.rules.map((rule) =>
    isDated(rule, onlyFirst) && (rule.from ?? '') <= a.end ? { ...rule, to: earliest(rule.to ?? a.end, a.end) } : rule,
  );
  const last = b.rules.flatMap((rule) => {
    if (!isDated(rule, onlyLast)) return onlyLast.includes(rule) ? rule : [];
    return (rule.to ?? EVER.to) >= b.start ? { ...rule, from: latest(rule.from ?? b.start, b.start) } : [];
  });
  return [...first, ...last];
}

/** One plan's demand must not make the other's office days count. */
function withNeedStated(shift: Shift, ...plans: Plan[]): Shift {
  const own = plans.flatMap(
    (plan) => contextOf(plan).asNeeded[plan.shifts.findIndex(({ id }) => id === shift.id)] ?? [],
  );
  return { ...shift, asNeeded: own.every(Boolean) };
}

/** Each plan's demand holds on its own days. */
function demandThroughout(a: Plan, b: Plan): Plan['demand'] {
  const first = (a.demand ?? []).map((entry) => ({ ...entry, to: earliest(entry.to ?? a.end, a.end) }));
  const last = (b.demand ?? []).map((entry) => ({ ...entry, from: latest(entry.from ?? b.start, b.start) }));
  return listed([...first, ...last].filter(({ from = '', to = EVER.to }) => from <= to));
}

/** An entry for each day on which the last plan needs other heads than the joined one would. */
function coverOf(joined: Plan, last: Plan): SpecialCover[] {
  const { calendar, demand } = contextOf(last);
  const days = { ...joined, start: last.start };
  const usual = demandOf(days, new Calendar(days));
  return joined.shifts.flatMap(({ id: shift }, index) => {
    const own = demand[last.shifts.findIndex(({ id }) => id === shift)];
    return calendar.dates.flatMap((date, day): SpecialCover | [] => {
      const wanted = own?.[day] ?? { min: 0, ideal: 0, max: 0, underWeight: 0, overWeight: 0 };
      if (isSame(wanted, usual[index][day])) return [];
      const { min, max, ...soft } = wanted;
      const isSoft = soft.underWeight + soft.overWeight > 0;
      return { shift, from: date, to: date, min, ...(max < Infinity && { max }), ...(isSoft && soft) };
    });
  });
}
