import type { Employee, Plan } from '../format/schema.ts';

const TERMS = ['vacationDays', 'weeklyHours', 'outsideRotation'] as const;
type Terms = Pick<Employee, (typeof TERMS)[number]>;

/** What most of the team have, which a newcomer starts with. */
export function teamTerms({ employees }: Pick<Plan, 'employees'>): Terms {
  const usual = TERMS.flatMap((field) => {
    const [most] = [...Map.groupBy(employees, (person) => person[field])].sort(([, a], [, b]) => b.length - a.length);
    return most?.[0] === undefined ? [] : [[field, most[0]] as const];
  });
  return Object.fromEntries(usual);
}
