import { t } from '../../../shared/messages/translate.ts';
import type { Employee, Plan } from '../../../shared/plan/format/schema.ts';
import { hasContract } from '../../../shared/plan/hours/contract.ts';
import { rowNames } from '../../../shared/plan/names.ts';
import { inHours, type Statement } from '../../../shared/report/hours/accounts.ts';
import type { Leave } from '../../../shared/report/hours/leave.ts';

export const HOURS_FORMAT = '0.00';

/** A column of an account. */
export interface Figure {
  title: string;
  format: string;
  value(statement: Statement, person: Employee): number | null;
}

/** In the order of the sheets, with the balance last. Someone without contract hours has no target and no balance. */
export function figuresOf(plan: Plan): Figure[] {
  const hours = (title: string, minutes: (statement: Statement) => number): Figure => ({
    title,
    format: HOURS_FORMAT,
    value: (statement) => inHours(minutes(statement)),
  });
  const owed = (part: 'target' | 'balance'): Figure => ({
    title: t(`statement.${part}`),
    format: HOURS_FORMAT,
    value: (statement, person) => (hasContract(plan, person) ? inHours(statement[part]) : null),
  });
  return [
    owed('target'),
    hours(t('statement.worked'), ({ worked }) => worked),
    hours(t('statement.absent'), ({ absent }) => absent),
    ...rowNames(plan.supplements ?? []).map((name, i) =>
      hours(t('statement.supplement', { name }), ({ supplements }) => supplements[i]),
    ),
    { title: t('statement.onCallDays'), format: '0', value: ({ onCallDays }) => onCallDays },
    hours(t('statement.onCallHours'), ({ onCall }) => onCall),
    hours(t('statement.credit'), ({ credit }) => credit),
    hours(t('statement.corrections'), ({ corrections }) => corrections),
    owed('balance'),
  ];
}

/** Minutes of leave as the person's working days of that year. */
export function inDays(minutes: number, { day }: Leave): number | null {
  return day > 0 ? Math.round((100 * minutes) / day) / 100 + 0 : null;
}
