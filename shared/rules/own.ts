import { z } from 'zod';
import type { Form } from '../constraints/forms.ts';
import { compileStatement } from '../language/compile.ts';
import { parseRule } from '../language/parse.ts';
import { defineRule, ruleShape } from './define.ts';
import { t } from '../messages/translate.ts';

export const own = defineRule({
  schema: ruleShape('own', { text: z.string().max(1000) }),
  family: 'own',
  blanks: { text: { type: 'text' } },
  example: () => ({ text: t('own.example.nights') }),
  compile(rule, scope): Iterable<Form> {
    const { statement } = parseRule(rule.text, scope.context.plan);
    return statement ? compileStatement(statement, scope) : [];
  },
});
