import { z } from 'zod';
import type { Form } from '../../constraints/forms.ts';
import { spacing } from '../../constraints/spacing.ts';
import { range } from '../../numbers.ts';
import { HOUR } from '../../plan/clock.ts';
import { defineRule, DUTIES, ruleShape, selectDuties, selection, type Margin } from '../define.ts';

export const restHours = defineRule({
  schema: ruleShape('restHours', { ...selection, min: z.number().min(0).max(1000) }),
  family: 'rest',
  blanks: { min: { type: 'number', max: 1000, step: 0.5 }, duties: DUTIES },
  unit: 'hours',
  example: () => ({ min: 11 }),
  compile: (rule, scope): Form[] =>
    spacing(scope.calendar, scope.employees, scope.days, selectDuties(scope, rule), rule.min * HOUR),
  margins(rule, scope, row): Margin[] {
    const duties = selectDuties(scope, rule);
    const days = range(scope.days.from, scope.days.to).filter((day) => duties[row[day]]);
    return days.slice(1).map((to, i) => {
      const rest = scope.calendar.dutySpan(to, row[to]).start - scope.calendar.dutySpan(days[i], row[days[i]]).end;
      return { from: days[i], to, value: rest / HOUR - rule.min };
    });
  },
});
