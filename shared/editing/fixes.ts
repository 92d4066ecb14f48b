import { InputError, message } from '../messages/message.ts';
import type { Plan } from '../plan/format/schema.ts';
import type { Fix } from '../report/verdict/conflict.ts';
import { eraseAbsences } from './paint.ts';

/** A softened must still outweighs wishes and fairness at their usual weights. */
const SOFTENED_WEIGHT = 10;

export function applyFix(plan: Plan, fix: Fix): void {
  if ((fix.kind === 'soften' && !plan.rules[fix.rule]) || (fix.kind === 'recall' && !plan.absences[fix.absence]))
    throw new InputError(message('fault.gone'));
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
