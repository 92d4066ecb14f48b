import { OFF } from '../../constraints/grid.ts';
import { Trial, type CellEdit } from '../../constraints/trial.ts';
import { isOnCall } from '../../plan/duties/alphabet.ts';
import { stepsIn } from '../../plan/duties/calls.ts';
import { begunIn } from '../../plan/duties/past.ts';
import type { Adjustment, Call } from '../../plan/format/schema.ts';
import type { Retiming } from '../../plan/hours/real-times.ts';
import { stintsOn } from '../../plan/hours/stints.ts';
import { WorkingTime } from '../../plan/hours/working-time.ts';
import { compileMusts } from '../../rules/compile.ts';
import { apartFrom, sharedBy, totalLength, united, type Span } from '../../time/clock.ts';
import type { Rostered } from './vacancies.ts';

/** The reverse of taking a vacancy, for someone who has not begun it. Office hours that they have missed by `now` stay missed. */
export function releaseOf(
  { context, grid }: Rostered,
  call: Call,
  now: number,
): (Retiming & { edit: CellEdit }) | undefined {
  const { calendar, plan, asNeeded } = context;
  const { alphabet } = calendar;
  const [employee, day, single] = [
    context.employee(call.employee),
    calendar.dayOf(call.date),
    alphabet.fromIds(call.shift),
  ];
  const time = WorkingTime.of(context);
  const isTaken = (stint: { day: number; single: number }): boolean => stint.day === day && stint.single === single;
  const on = [day, day - 1, day + 1].find(
    (near) => calendar.dates[near] && stintsOn(context, grid, employee, near).some(isTaken),
  );
  if (on === undefined) return undefined;
  const [duty, stints] = [grid[employee * calendar.days + on], stintsOn(context, grid, employee, on)];
  const taken = stints.filter(isTaken);
  if (taken.some(({ start }) => start < now)) return undefined;

  const others = stints.filter((stint) => !isTaken(stint));
  const isInCell = on === day && alphabet.members[duty].includes(single);
  const regained = isInCell
    ? others.filter((stint) => stint.day === on).map((stint) => stint.single)
    : alphabet.members[duty];
  const next = alphabet.of([...new Set(regained)]) ?? (isInCell ? alphabet.without(duty, single) : OFF);
  const [own] = alphabet.members[next].filter((one) => !isOnCall(plan.shifts[one - 1]));
  const isOf = (entry: Adjustment, kind: Adjustment['kind'], singles: number[]): boolean =>
    entry.kind === kind && singles.includes(entry.shift ? alphabet.fromIds(entry.shift) : alphabet.members[duty][0]);
  const isRetimed = !isOnCall(plan.shifts[single - 1]) && !!own && (!isInCell || !alphabet.members[duty].includes(own));
  const gone = [
    ...time.adjustmentsOn(employee, day).filter((entry) => isOf(entry, 'relief', [single])),
    ...time
      .adjustmentsOn(employee, on)
      .filter(
        (entry) =>
          isOf(entry, 'times', [...(isInCell ? [single] : []), ...(isRetimed ? [own] : [])]) ||
          isOf(entry, 'relief', alphabet.members[next]),
      ),
  ];
  const edit = { employee, day: on, duty: next };
  if (!isRetimed) return { edit, gone, come: [] };

  const planned = calendar.partsOf(on, own);
  const work = united(others.filter((stint) => !isOnCall(plan.shifts[stint.single - 1])));
  const toCome = (spans: Span[]): Span[] => apartFrom(spans, [{ start: -Infinity, end: now }]);
  const hasLeft = work.length > 0 && work.every(({ end }) => end < now);
  const stays = asNeeded[own - 1] && !hasLeft && others.every((stint) => alphabet.members[next].includes(stint.single));
  const parts = stays
    ? united([...apartFrom(work, toCome(work)), ...toCome(planned)])
    : united([...work, ...(hasLeft ? [] : sharedBy(taken, planned))]);
  const isPlanned = totalLength(apartFrom(parts, planned)) + totalLength(apartFrom(planned, parts)) === 0;
  const times = {
    employee: call.employee,
    date: calendar.dates[on],
    kind: 'times',
    hours: calendar.hoursAt(parts),
    shift: plan.shifts[own - 1].id,
  } as const;
  return { edit, gone, come: isPlanned || parts.length === 0 ? [] : [times] };
}

/** The office days that someone gave up for a call from which they are released, as far as they can still lawfully work them. */
export function regainedBy({ context, grid }: Rostered, call: Call, now: number): (CellEdit & { single: number })[] {
  const { plan, calendar } = context;
  const isOfCall = (one: Call): boolean =>
    (['employee', 'inPlaceOf', 'calledOn', 'calledAt'] as const).every((field) => one[field] === call[field]);
  const given = (plan.calls ?? []).filter((one) => one.answer === 'gaveUp' && isOfCall(one));
  if (given.length === 0 || stepsIn(context, grid).some(isOfCall)) return [];
  const [employee, trial] = [context.employee(call.employee), new Trial(compileMusts(plan), grid)];
  const edits: (CellEdit & { single: number })[] = [];
  for (const { date, shift } of given) {
    const [day, single] = [calendar.dayOf(date), calendar.alphabet.fromIds(shift)];
    if (!calendar.dates[day] || begunIn(context, employee, day, single, now).length > 0) continue;
    const held = grid[employee * calendar.days + day];
    const duty = calendar.alphabet.members[held].includes(single) ? undefined : calendar.alphabet.adding(held, single);
    if (duty !== undefined && trial.effect([...edits, { employee, day, duty }]).worse.length === 0)
      edits.push({ employee, day, duty, single });
  }
  return edits;
}
