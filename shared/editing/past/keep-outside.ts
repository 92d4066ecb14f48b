import type { Roster } from '../../plan/duties/roster.ts';
import { layStretches, toStretches } from '../../plan/duties/stretches.ts';
import { LIMITS } from '../../plan/format/fields.ts';
import type { Plan, Stretch } from '../../plan/format/schema.ts';
import type { Draft } from '../../storage/versions.ts';
import { addDays, datesBetween, daysBetween, earliest, latest, type IsoDate } from '../../time/dates.ts';

// Duties and pins that the plan's dates have moved away from stay stored, and show again when the dates move back.

/** The days that hold the plan and all of these stretches, within reach of the plan. */
export function daysAround(
  plan: Plan,
  stretches: Pick<Stretch, 'from' | 'shifts'>[],
): { start: IsoDate; days: number } {
  const start = stretches.reduce((first, { from }) => earliest(first, from), plan.start);
  const end = stretches.reduce((last, { from, shifts }) => latest(last, addDays(from, shifts.length - 1)), plan.end);
  const first = latest(start, addDays(plan.start, -LIMITS.days));
  return { start: first, days: daysBetween(first, earliest(end, addDays(plan.end, LIMITS.days))) + 1 };
}

function isWithin(plan: Plan, { start, days }: { start: IsoDate; days: number }): boolean {
  return start === plan.start && days === daysBetween(plan.start, plan.end) + 1;
}

export function draftKeepingOutside(plan: Plan, old: Draft, next: Draft): Draft {
  const around = daysAround(
    plan,
    Object.values(old.roster).map((shifts) => ({ from: old.start, shifts })),
  );
  if (isWithin(plan, around)) return next;
  const sources = datesBetween(around.start, addDays(around.start, around.days - 1)).map((date) => {
    const draft = plan.start <= date && date <= plan.end ? next : old;
    return { draft, day: daysBetween(draft.start, date) };
  });
  const line = (name: 'roster' | 'secondLine'): Roster =>
    Object.fromEntries(
      plan.employees.map(({ id }) => [id, sources.map(({ draft, day }) => draft[name]?.[id]?.[day] ?? null)]),
    );
  const hasPairs = old.secondLine ?? next.secondLine;
  return { ...next, start: around.start, roster: line('roster'), ...(hasPairs && { secondLine: line('secondLine') }) };
}

/** The duties of a removed shift or person lie in the draft unseen too, but must not pass to a new one of the same id. */
export function withoutLeftovers(old: Plan, plan: Plan, draft: Draft): Draft {
  const [shifts, people] = (['shifts', 'employees'] as const).map((list) =>
    plan[list].map(({ id }) => id).filter((id) => !old[list].some((item) => item.id === id)),
  );
  if (shifts.length + people.length === 0) return draft;
  const cleared = (line: Roster): Roster =>
    Object.fromEntries(
      Object.entries(line)
        .filter(([id]) => !people.includes(id))
        .map(([id, row]) => [id, row.map((shift) => (shift && shifts.includes(shift) ? null : shift))]),
    );
  return {
    ...draft,
    roster: cleared(draft.roster),
    ...(draft.secondLine && { secondLine: cleared(draft.secondLine) }),
  };
}

export function pinsKeepingOutside(plan: Plan, old: Stretch[]): Stretch[] {
  const { start, days } = daysAround(plan, old);
  if (isWithin(plan, { start, days })) return plan.pins;
  const [first, last] = [plan.start, plan.end].map((date) => daysBetween(start, date));
  const [outside, inside] = [old, plan.pins].map((pins) => layStretches(plan, pins, start, days));
  const cells = outside.map((duty, cell) => (first <= cell % days && cell % days <= last ? inside[cell] : duty));
  return toStretches(plan, cells, start);
}
