import type { DutySet } from '../../constraints/forms.ts';
import { range } from '../../numbers.ts';
import type { RuleOf } from '../../plan/format/rule-schema.ts';
import { daysIn, runningTotal, spanOf, type DayRange } from '../../time/days.ts';
import { defineRule, DUTIES, isStaffed, selectDuties, type RuleForm, type Scope } from '../define.ts';
import { IMPORTANCE } from '../importance.ts';

type Practice = RuleOf<'practice'>;

/** Each license among the rule's duties needs practice of its own. */
export function practisedTypes(rule: Practice, scope: Scope): { type: string; duties: DutySet }[] {
  const { context } = scope;
  const selected = selectDuties(scope, rule);
  return context.plan.shiftTypes
    .map(({ id }) => ({
      type: id,
      duties: context.dutiesWhere((shift, single) => shift.type === id && !!selected[single]),
    }))
    .filter(({ duties }) => duties.includes(1));
}

/** What the plan's last days should bring, so that no license lapses right after it and the next plan need not hurry. */
function lastStretches({ min, length }: Practice, known: number): { length: number; due: number }[] {
  if (known < length)
    return [{ length: known, due: Math.floor(min * Math.min(1, known / (length - graceOf(length)))) }];
  const half = length >> 1;
  const stretches = [{ length: half, due: Math.floor((min * half) / length) }];
  return graceOf(length) > 0 ? [...stretches, { length: length - graceOf(length), due: min }] : stretches;
}

const graceOf = (length: number): number => Math.floor(length / 6);

export const practice = defineRule({
  kind: 'practice',
  family: 'skills',
  blanks: { duties: DUTIES, min: { type: 'number', min: 1, max: 366 }, length: { type: 'number', min: 1, max: 366 } },
  unit: 'duties',
  example: () => ({ only: 'rotating' as const, min: 6, length: 90 }),
  *compile(rule, scope): Iterable<RuleForm> {
    const { context, calendar, days, own } = scope;
    const windows = range(days.from + rule.length - 1, days.to).map((to) => ({ from: to - rule.length + 1, to }));
    const maxes = new Float64Array(windows.length).fill(Infinity);
    for (const { type, duties } of practisedTypes(rule, scope)) {
      const table = calendar.table((_day, _shift, duty) => duties[duty]);
      for (const employee of scope.employees.filter((one) => context.plan.employees[one].licenses.includes(type))) {
        const held = runningTotal(days, (day) => Number(context.isLicensed(employee, type, day)));
        const chances = runningTotal(days, (day) =>
          Number(!context.away[employee][day] && isStaffed(scope, duties, day)),
        );
        // A long absence lets a license lapse, which Team shows. It must not leave the plan without a roster.
        const leastIn = (window: DayRange, min: number): number =>
          held(window.from, window.to) < daysIn(window)
            ? 0
            : Math.min(min, Math.floor(chances(window.from, window.to) / 2));
        const mins = Float64Array.from(windows, (window) => leastIn(window, rule.min));
        if (mins.some(Boolean))
          yield { form: 'rolling', employee, ...spanOf(windows), windows, table, unit: 1, mins, maxes };
        for (const { length, due } of days.to === own.to ? lastStretches(rule, daysIn(days)) : []) {
          const tail = { from: days.to - length + 1, to: days.to };
          const min = leastIn(tail, due);
          const paced = { pace: { limit: rule.min, otherDays: rule.length - length }, weight: IMPORTANCE.important };
          if (min > 0) yield { form: 'sum', employee, ...tail, table, unit: 1, min, max: Infinity, paced };
        }
      }
    }
  },
});
