import type { Form } from '../../constraints/forms.ts';
import { message } from '../../messages/message.ts';
import { range } from '../../numbers.ts';
import { WorkingTime } from '../../plan/hours/working-time.ts';
import { intrudes } from '../../plan/needs/protection.ts';
import { MOST_NIGHTS } from '../../time/clock.ts';
import { dutyLength } from '../counts/duty-length.ts';
import { defineRule, DUTIES, selectDuties } from '../define.ts';

/** It holds no reason, so none can reach a hand-out. */
export const protection = defineRule({
  kind: 'protection',
  family: 'people',
  blanks: {
    people: { type: 'people' },
    duties: DUTIES,
    between: { type: 'clock' },
    max: { type: 'number', max: 24, step: 0.5, fallback: 0 },
  },
  clauses: ({ max }) => [!!max && message('clause.dailyMax', { max })],
  example: () => ({ employees: [], between: '20:00-06:00' }),
  caveat: (_, { employees }) => (employees.length > 0 ? undefined : message('caveat.unfinished')),
  *compile(rule, scope): Iterable<Form> {
    const { context, calendar, days } = scope;
    const time = WorkingTime.of(context);
    const selected = selectDuties(scope, rule);
    const { types, shifts, max } = rule;
    if (max)
      yield* dutyLength.compile({ kind: 'dutyLength', types, shifts, only: 'work', max, weekendMax: max }, scope);
    for (const employee of scope.employees) {
      // The night before the first date runs into it.
      for (const day of range(Math.max(0, days.from - MOST_NIGHTS), days.to)) {
        const duties = Uint8Array.from(calendar.alphabet.members, (singles, duty) =>
          Number(
            singles.some(
              (single) => selected[single] && intrudes(context, rule, day, time.partsOf(employee, day, duty, single)),
            ),
          ),
        );
        if (duties.includes(1)) yield { form: 'cell', employee, duties, from: day, to: day };
      }
    }
  },
});
