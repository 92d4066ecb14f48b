import { PlanContext } from '../plan/context.ts';
import { deskTimes, desksOf, markOf, timeOf, trainingDesks } from '../plan/desks.ts';
import type { Rule } from '../plan/format/rule-schema.ts';
import type { Plan, Shift, ShiftType } from '../plan/format/schema.ts';
import { isNight } from '../plan/hours/duty-time.ts';
import { colorOf, nameOf } from '../plan/names.ts';
import { SHIFT_COLORS, type ShiftColor } from '../plan/palette.ts';
import { HOUR, wallSpan } from '../time/clock.ts';
import { freeCode, widenRules, type NewId } from './lists.ts';

const [LATE, MOST_SEQUENCES] = [11 * HOUR, 100];

/** Its initial or, if another desk has that, the first letter of its name that is free. */
function freeMark(plan: Plan, name: string): string {
  const taken = plan.shiftTypes.map(({ id }) => markOf(plan, id));
  const letters = [...name.toUpperCase().matchAll(/\p{L}/gu)].map(([letter]) => letter);
  return [...letters, ...'DEFGHIJKLQRSTUVWXYZ'].find((letter) => !taken.includes(letter)) ?? 'D';
}

function labelled(
  plan: Plan,
  desk: ShiftType,
  mark: string,
  time: { code: string; name: string },
): Pick<Shift, 'code' | 'name'> {
  return { code: freeCode(plan, mark + time.code), name: `${nameOf(desk)} ${time.name}`.slice(0, 200) };
}

/** A desk's shift at the time of `like`. The rules that name `like` hold for it too. */
export function addAtTime(plan: Plan, desk: ShiftType, like: Shift, newId: NewId, mark?: string): Shift {
  const own = mark ?? (markOf(plan, desk.id) || freeMark(plan, nameOf(desk)));
  const shift = {
    ...structuredClone(like),
    id: newId('S'),
    type: desk.id,
    asNeeded: false,
    ...labelled(plan, desk, own, timeOf(plan, like)),
  };
  plan.shifts.push(shift);
  plan.rules.push(...plan.rules.flatMap((rule) => sequencesWith(rule, like.id, shift.id)).slice(0, MOST_SEQUENCES));
  for (const rule of plan.rules) {
    if (rule.kind === 'succession' && rule.next.includes(like.id)) rule.next = [...rule.next, shift.id];
    if (rule.kind === 'succession' && rule.shifts?.includes(like.id)) rule.shifts = [...rule.shifts, shift.id];
  }
  return shift;
}

/** The same forbidden sequence, with the other shift at any of the places of the one. */
function sequencesWith(rule: Rule, one: string, other: string): Rule[] {
  if (rule.kind !== 'forbiddenSequence' || rule.shifts.length === 1) return [];
  let all: (string | null)[][] = [[]];
  for (const step of rule.shifts)
    all = all
      .flatMap((steps) => (step === one ? [one, other] : [step]).map((next) => [...steps, next]))
      .slice(0, MOST_SEQUENCES);
  return all.slice(1).map((shifts) => ({ ...rule, shifts }));
}

/** A desk with the times of the first one. Nobody holds its license yet. */
export function addDesk(plan: Plan, name: string, newId: NewId): void {
  const context = new PlanContext(plan);
  const [first] = desksOf(context);
  const likes = deskTimes(context)
    .flatMap((shifts) => shifts.map((shift) => plan.shifts[shift]))
    .filter(({ type }) => type === first.id);
  const [desk, mark] = [{ id: newId('T'), name }, freeMark(plan, name)];
  widenRules(
    plan,
    desksOf(context).map(({ id }) => id),
    desk.id,
  );
  plan.shiftTypes.push(desk);
  for (const like of likes) addAtTime(plan, desk, like, newId, mark);
}

/** Makes the one desk of a plan that is being made into several. */
export function startWithDesks(plan: Plan, [name, ...others]: string[], newId: NewId): void {
  const [first] = desksOf(new PlanContext(plan));
  first.name = name;
  if (others.length === 0) return;
  const mark = freeMark(plan, name);
  const own = plan.shifts.filter(({ type }) => type === first.id);
  const times = own.map((shift) => timeOf(plan, shift));
  own.forEach((shift, i) => Object.assign(shift, labelled(plan, first, mark, times[i]), { asNeeded: false }));
  for (const other of others) addDesk(plan, other, newId);
}

/** A time of day for every desk. None of them needs anyone for it yet. */
export function addTime(plan: Plan, name: string, hours: string, newId: NewId): void {
  const context = new PlanContext(plan);
  const times = deskTimes(context).map(([shift]) => plan.shifts[shift]);
  const codes = times.map((shift) => timeOf(plan, shift).code);
  const code = [...name.toUpperCase().replace(/\s/g, ''), ...'DXYZ'].find((letter) => !codes.includes(letter)) ?? 'D';
  const plain = { hours, cover: { weekday: 0, weekend: 0, holiday: 0 }, asNeeded: false };
  const color = colorFor(
    { ...plain, id: '', type: '' },
    plan.shifts.flatMap((shift) => shift.color ?? []),
  );
  for (const desk of desksOf(context))
    plan.shifts.push({
      id: newId('S'),
      type: desk.id,
      color,
      ...plain,
      ...labelled(plan, desk, markOf(plan, desk.id), { code, name }),
    });
}

function colorFor(shift: Shift, taken: ShiftColor[]): ShiftColor {
  const usual: ShiftColor[] = isNight(shift)
    ? ['indigo', 'purple']
    : wallSpan(shift.hours).start >= LATE
      ? ['orange', 'pink']
      : ['yellow', 'green', 'sky'];
  return [...usual, ...SHIFT_COLORS].find((color) => !taken.includes(color)) ?? usual[0];
}

/** The shifts of a time, with those of the types `seats` that have just its hours. */
export function withSeats(plan: Plan, shifts: Shift[], seats = [...trainingDesks(plan).keys()]): Shift[] {
  return plan.shifts.filter(
    (shift) =>
      shifts.includes(shift) || (seats.includes(shift.type) && shifts.some(({ hours }) => hours === shift.hours)),
  );
}

/** Whether two desks show one time of day in different colours. */
export function hasMixedColors(context: PlanContext): boolean {
  const { shifts } = context.plan;
  return deskTimes(context).some((own) => new Set(own.map((shift) => colorOf(shifts, shift))).size > 1);
}

export function colorByTime(plan: Plan): void {
  const taken: ShiftColor[] = [];
  for (const time of deskTimes(new PlanContext(plan))) {
    const own = time.map((shift) => plan.shifts[shift]);
    const color = colorFor(own[0], taken);
    taken.push(color);
    for (const shift of withSeats(
      plan,
      own,
      plan.shiftTypes.map(({ id }) => id),
    ))
      shift.color = color;
  }
}
