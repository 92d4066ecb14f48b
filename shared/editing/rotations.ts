import { t } from '../messages/translate.ts';
import { PlanContext } from '../plan/context.ts';
import { isOnCall } from '../plan/duties/alphabet.ts';
import { followersOf, patternWeight, possibleStarts } from '../plan/duties/patterns.ts';
import { rotatingShifts } from '../plan/duties/rotation.ts';
import type { Employee, Pattern, Plan } from '../plan/format/schema.ts';
import { isNight } from '../plan/hours/duty-time.ts';
import { wallSpan } from '../time/clock.ts';
import { uniqueId } from './lists.ts';

/** Known rotations. D and N are 12-hour shifts; M, A and N are 8-hour shifts. A crew starts every `step` days. */
export const ROTATIONS = {
  dupont: { days: 'NNNN---DDD-NNN---DDDD-------', step: 7 },
  pitman: { days: 'DD--DDD--DD---NN--NNN--NN---', step: 7 },
  continental: { days: 'MMAAANN--MMMAANN---MMAANNN--', step: 7 },
  fourOnFourOff: { days: 'DDDD----NNNN----', step: 4 },
  fiveCrews: { days: 'MMAANN----', step: 2 },
};
export type RotationName = keyof typeof ROTATIONS;

/** The plan's shift that each letter most likely stands for. */
export function shiftsForLetters({ shifts }: Plan): Record<string, string> {
  const work = shifts.filter((shift) => !isOnCall(shift));
  const days = work
    .filter((shift) => !isNight(shift))
    .sort((a, b) => wallSpan(a.hours).start - wallSpan(b.hours).start);
  const [early = shifts[0], late = early, night = late] = [days[0], days.at(-1), work.find(isNight)];
  return { D: early.id, M: early.id, A: late.id, N: night.id };
}

export function knownPattern(
  name: RotationName,
  letters: Record<string, string>,
): Pick<Pattern, 'name' | 'shifts' | 'step'> {
  const { days, step } = ROTATIONS[name];
  return { name: t(`rotation.${name}`), shifts: [...days].map((letter) => letters[letter] ?? null), step };
}

/** The known rotations that have as many shifts as the plan rotates through. */
export function knownRotationsFor(context: PlanContext): RotationName[] {
  const { size } = rotatingShifts(context);
  return (Object.keys(ROTATIONS) as RotationName[]).filter((name) => new Set(ROTATIONS[name].days).size - 1 === size);
}

/** Who holds the licenses for all of these shifts and stays to the plan's end: those who can from its first day, and of them the largest posts, first. */
export function peopleFor(plan: Plan, shifts: (string | null)[]): Employee[] {
  const types = plan.shifts.filter(({ id }) => shifts.includes(id)).map(({ type }) => type);
  const context = new PlanContext(plan);
  const daysLacking = ({ id }: Employee): number =>
    context.calendar.dates.filter((_, day) =>
      types.some((type) => !context.isLicensed(context.employee(id), type, day)),
    ).length;
  return plan.employees
    .filter(({ licenses, leaves = plan.end }) => leaves >= plan.end && types.every((type) => licenses.includes(type)))
    .map((person) => ({ person, lacking: daysLacking(person) }))
    .filter(({ lacking }) => lacking < context.calendar.days)
    .sort((a, b) => a.lacking - b.lacking || b.person.fte - a.person.fte)
    .map(({ person }) => person);
}

/** The patterns that staff a shift which a rotation fills on its own. */
export function replacedBy(plan: Plan, rotation: Pick<Pattern, 'shifts'>): Pattern[] {
  const { asNeeded } = new PlanContext(plan);
  const desks = plan.shifts.filter(({ id }, index) => !asNeeded[index] && rotation.shifts.includes(id));
  return plan.patterns.filter(
    ({ enabled, shifts }) => enabled !== false && desks.some(({ id }) => shifts.includes(id)),
  );
}

/** The shifts of the most common set of licenses. */
export function usualShifts(plan: Plan): string[] {
  const own = plan.employees.map(({ licenses }) =>
    plan.shifts.filter(({ type }) => licenses.includes(type)).map(({ id }) => id),
  );
  const [[usual] = []] = [...Map.groupBy(own, (ids) => ids.join()).values()].sort((a, b) => b.length - a.length);
  return usual?.length ? usual : plan.shifts.map(({ id }) => id);
}

/** At this weight for each step, the roster leaves a rotation for a must, but hardly for a should that it was chosen with. */
const FIRM = 4;

/** Makes a rotation the pattern of as many people as its crews take, each with a start. They leave their other patterns, and those that it replaces are switched off. */
export function adoptRotation(
  plan: Plan,
  rotation: Omit<Pattern, 'id'>,
  crewSize: number,
  id = uniqueId('P'),
): Pattern {
  const pattern = { ...rotation, id };
  const starts = possibleStarts(pattern);
  const { preferences, wishShare } = plan.weights;
  const wishRate = followersOf(plan).length > 0 ? preferences * wishShare : preferences;
  if (patternWeight(plan) < FIRM)
    Object.assign(plan.weights, { preferences: wishRate + FIRM, wishShare: wishRate / (wishRate + FIRM) });
  const people = peopleFor(plan, [...pattern.shifts, ...(pattern.secondLine ?? [])]).slice(0, starts.length * crewSize);
  const employees = people.map(({ id }) => id);
  for (const other of replacedBy(plan, pattern)) other.enabled = false;
  for (const other of plan.patterns.filter(({ enabled }) => enabled !== false))
    other.employees &&= other.employees.filter((id) => !employees.includes(id));
  const adopted = {
    ...pattern,
    employees,
    starts: employees.map((employee, i) => ({ employee, day: starts[i % starts.length] })),
  };
  plan.patterns.push(adopted);
  return adopted;
}
