import { z } from 'zod';
import { complement, type Form } from '../../constraints/forms.ts';
import { id } from '../../plan/fields.ts';
import { defineRule, ruleShape, selectDuties } from '../define.ts';
import { forbid } from '../parts/sequences.ts';

export const forbiddenSequence = defineRule({
  schema: ruleShape('forbiddenSequence', { shifts: z.array(id.nullable()).min(1).max(31) }),
  family: 'runs',
  blanks: { shifts: { type: 'sequence' } },
  example: (shifts) => ({ shifts: [shifts[shifts.length - 1], null, shifts[0]] }),
  compile(rule, scope): Form[] {
    const off = complement(selectDuties(scope, {}));
    return [
      forbid(
        scope,
        rule.shifts.map((shift) => (shift === null ? off : selectDuties(scope, { shifts: [shift] }))),
      ),
    ];
  },
});
