import { z } from 'zod';
import type { Form } from '../constraints/forms.ts';
import { spacing } from '../constraints/spacing.ts';
import { HOUR } from '../plan/clock.ts';
import { defineRule, ruleShape, selectDuties, selection } from './define.ts';

export const restHours = defineRule({
  schema: ruleShape('restHours', { ...selection, min: z.number().min(0).max(1000) }),
  family: 'rest',
  blanks: { min: { type: 'number', step: 0.5 }, duties: { type: 'selection' } },
  example: () => ({ kind: 'restHours' as const, min: 11 }),
  compile: (rule, scope): Form[] =>
    spacing(scope.calendar, scope.employees, scope.days, selectDuties(scope, rule), rule.min * HOUR),
});
