import { t } from '../messages/translate.ts';
import { PlanContext } from '../plan/context.ts';
import { desksOf, trainingDesks } from '../plan/desks.ts';
import { isOnCall } from '../plan/duties/alphabet.ts';
import { listed } from '../plan/format/own-part.ts';
import type { Employee, Plan, ShiftType } from '../plan/format/schema.ts';
import { codeOf, colorOf, nameOf } from '../plan/names.ts';
import { IMPORTANCE } from '../rules/importance.ts';
import { freeCode, widenRules, type NewId } from './lists.ts';

/** Of a colleague's duties. The rest leaves room for the mentor's leave, and for study. */
const USUAL_PERCENT = 70;

/** The group that trainees sit with, if the plan has any. */
export function mentorsIn({ rules }: Plan): string | undefined {
  return rules.flatMap((rule) => (rule.kind === 'onlyWith' && rule.desks ? rule.withGroups : [])).at(0);
}

function mentorGroup(plan: Plan, newId: NewId): string {
  const name = t('trainee.mentors');
  const id = mentorsIn(plan) ?? plan.groups.find((group) => group.name === name)?.id ?? newId('G');
  if (!plan.groups.some((group) => group.id === id)) plan.groups.push({ id, name });
  return id;
}

export function setMentor(plan: Plan, person: Employee, isMentor: boolean, newId: NewId): void {
  const group = mentorGroup(plan, newId);
  const others = person.groups?.filter((id) => id !== group) ?? [];
  if (isMentor !== !!person.groups?.includes(group)) person.groups = listed(isMentor ? [...others, group] : others);
}

/** A seat beside each shift of a desk, with a license of its own, and the rules that fill it. */
function addSeats(plan: Plan, desk: ShiftType, newId: NewId): string {
  const { demand } = new PlanContext(plan);
  const type = { id: newId('T'), name: t('trainee.seat', { desk: nameOf(desk) }).slice(0, 200) };
  widenRules(
    plan,
    plan.shifts.filter((shift) => !isOnCall(shift)).map((shift) => shift.type),
    type.id,
  );
  plan.shiftTypes.push(type);
  for (const [index, like] of [...plan.shifts.entries()]) {
    if (like.type !== desk.id || isOnCall(like) || demand[index].every(({ max }) => max === 0)) continue;
    const id = newId('S');
    plan.shifts.push({
      ...structuredClone(like),
      ...{ id, type: type.id, priority: undefined, alongside: undefined, asNeeded: true },
      code: freeCode(plan, t('trainee.mark') + codeOf(like)),
      name: t('trainee.seat', { desk: like.name || codeOf(like) }).slice(0, 200),
      color: colorOf(plan.shifts, index),
      cover: { weekday: 0, weekend: 0, holiday: 0 },
    });
    plan.specialCover.push({ shift: id, min: 0, max: 1 });
  }
  plan.rules.push(
    { kind: 'onlyWith', types: [type.id], withGroups: [mentorGroup(plan, newId)], desks: [desk.id] },
    { kind: 'traineeShare', types: [type.id], percent: USUAL_PERCENT, weight: IMPORTANCE.important },
  );
  return type.id;
}

/** The seats of a desk, which are made if it has none. */
function seatsAt(plan: Plan, desk: ShiftType, newId: NewId): string {
  return [...trainingDesks(plan)].find(([, id]) => id === desk.id)?.[0] ?? addSeats(plan, desk, newId);
}

/** The seats take the place of the desk's license. Returns their type. */
export function train(plan: Plan, person: Employee, desk: ShiftType, newId: NewId): string {
  const seats = seatsAt(plan, desk, newId);
  person.licenses = [...person.licenses.filter((id) => id !== desk.id && id !== seats), seats];
  // They work the same nights, and so come under the same articles of the law.
  person.outsideRotation ??= false;
  return seats;
}

/** What a pasted list says of one person. `licenses` are names of shift types, the home desk first. */
export interface Roles {
  licenses?: string[];
  trainee?: boolean;
  mentor?: boolean;
}

/** Each of `chosen` is held only by those whose roles name it. */
export function giveRoles(plan: Plan, person: Employee, roles: Roles, chosen: string[], newId: NewId): void {
  const named = (roles.licenses ?? []).flatMap((name) => plan.shiftTypes.find((type) => nameOf(type) === name) ?? []);
  const all = desksOf(new PlanContext(plan));
  const desks = named.filter((type) => all.includes(type));
  person.licenses = [
    ...new Set([...person.licenses.filter((id) => !chosen.includes(id)), ...named.map(({ id }) => id)]),
  ];
  if (roles.trainee && all.length > 0) train(plan, person, desks.at(-1) ?? all[0], newId);
  else if (desks.length > 1) person.homeDesk = desks[0].id;
  if (roles.mentor) setMentor(plan, person, true, newId);
}
