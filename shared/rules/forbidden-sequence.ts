import { z } from 'zod';
import type { Form } from '../constraints/forms.ts';
import { id } from '../plan/fields.ts';
import { defineRule, ruleShape, selectDuties } from './define.ts';
import { forbid } from './sequences.ts';

export const forbiddenSequence = defineRule({
  schema: ruleShape('forbiddenSequence', { shifts: z.array(id).min(1).max(31) }),
  family: 'runs',
  blanks: { shifts: { type: 'sequence' } },
  example: (shifts) => ({ kind: 'forbiddenSequence' as const, shifts: [shifts[shifts.length - 1], shifts[0]] }),
  compile: (rule, scope): Form[] => [
    forbid(
      scope,
      rule.shifts.map((shift) => selectDuties(scope, { shifts: [shift] })),
    ),
  ],
});
