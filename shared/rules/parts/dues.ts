import { settle, workOn } from '../../constraints/dues.ts';
import type { DuesForm } from '../../constraints/forms.ts';
import type { Selection } from '../../plan/format/rule-schema.ts';
import { DAY, HOUR } from '../../time/clock.ts';
import type { Margin, Scope } from '../define.ts';
import { interruptions } from './fixed-work.ts';

/** Rest that one employee is owed. It may be given after the plan, but none counts from before the scope's first day. */
export function owed(
  scope: Scope,
  selection: Selection,
  employee: number,
  terms: Pick<DuesForm, 'dues' | 'slots' | 'length' | 'lead'>,
): DuesForm[] {
  const { calendar, days } = scope;
  const start = calendar.instant(days.from, 0) - terms.lead;
  const form: DuesForm = {
    form: 'dues',
    employee,
    from: Math.max(0, days.from - 1),
    to: calendar.days - 1,
    times: interruptions(scope, selection, employee),
    ...terms,
    before: [{ start, end: start }],
    after: [],
    excused: 0,
  };
  return terms.dues.length > 0 ? [form] : [];
}

/** For each due, the days that passed until its rest began, against the most that may. */
export function waitsOf({ calendar }: Scope, form: DuesForm, row: Uint8Array): Margin[] {
  const problem = { calendar, employees: 1, constraints: [] };
  const begins = settle(form, workOn(problem, { ...form, employee: 0 }, form, row));
  return form.dues.flatMap(({ days, within }, index) => {
    const daysUntil = (time: number): number =>
      Math.max(0, Math.floor((time + HOUR - calendar.instant(days.to, 0)) / DAY));
    const limit = daysUntil(within.end - form.length);
    if (begins[index] === -Infinity) return [];
    return { ...days, limit, isWait: true, found: begins[index] === Infinity ? Infinity : daysUntil(begins[index]) };
  });
}
