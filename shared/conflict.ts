import type { Message } from './messages/message.ts';
import type { IsoDate } from './plan/dates.ts';
import { eraseAbsences } from './plan/paint.ts';
import type { Plan } from './plan/schema.ts';

/** A change to the plan. Its indexes point into the plan that the conflict was found in. */
export type Fix =
  | { kind: 'soften'; rule: number }
  | { kind: 'recall'; absence: number; from: IsoDate; to: IsoDate }
  | { kind: 'license'; employee: string; type: string }
  | { kind: 'lowerCover'; days: { shift: string; date: IsoDate; min: number; max?: number }[] };

/** A few things that cannot all hold. */
export interface Conflict {
  text: Message;
  from?: IsoDate;
  to?: IsoDate;
  rules?: number[];
  absences?: number[];
  employees?: string[];
  /** Each was tried, and gave a roster with fewer open shifts or broken rules. */
  fixes?: { fix: Fix; text: Message }[];
}

/** A softened must still outweighs wishes and fairness at their usual weights. */
const SOFTENED_WEIGHT = 10;

export function applyFix(plan: Plan, fix: Fix): void {
  if (fix.kind === 'soften') plan.rules[fix.rule].weight = SOFTENED_WEIGHT;
  else if (fix.kind === 'recall') {
    const recalled = plan.absences[fix.absence];
    eraseAbsences(plan, { employee: recalled.employee, from: fix.from, to: fix.to }, (absence) => absence === recalled);
  } else if (fix.kind === 'license') {
    for (const employee of plan.employees.filter(({ id }) => id === fix.employee)) {
      employee.licenses = [...new Set([...employee.licenses, fix.type])];
      employee.licenseDates &&= employee.licenseDates.filter(({ type }) => type !== fix.type);
    }
  } else plan.specialCover.push(...fix.days.map(({ date, ...cover }) => ({ ...cover, from: date, to: date })));
}
