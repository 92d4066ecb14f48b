import type { Form, SequenceForm } from '../../constraints/forms.ts';
import { inTurn, lessThan, spacing } from '../../constraints/spacing.ts';
import { message } from '../../messages/message.ts';
import type { RuleOf } from '../../plan/format/rule-schema.ts';
import { HOUR } from '../../time/clock.ts';
import { defineRule, DUTIES, RUN_RANGE, selectDuties, type Margin, type Scope } from '../define.ts';
import { interruptions, rowWithFixedWork, withFixedWork } from '../parts/fixed-work.ts';
import { forbid, limitRuns, runMargins, times } from '../parts/sequences.ts';

export const workRun = defineRule({
  kind: 'workRun',
  family: 'runs',
  blanks: { range: RUN_RANGE, duties: DUTIES, restAfter: { type: 'number', max: 168, step: 1, fallback: 0 } },
  unit: 'days',
  counts: { blank: 'range', duties: true },
  clauses: ({ max, restAfter }) => [!!max && !!restAfter && message('clause.restAfter', { restAfter })],
  example: () => ({ min: 2, max: 5 }),
  compile: (rule, scope): Form[] => [
    ...withFixedWork(scope, rule, limitRuns(scope, selectDuties(scope, rule), rule)),
    ...shortRestsAfter(rule, scope),
  ],
  margins: (rule, scope, row, employee): Margin[] =>
    runMargins(scope, rowWithFixedWork(scope, rule, employee, row), selectDuties(scope, rule), rule),
});

/** A free date after the longest run may still hold less than `restAfter` hours of rest. */
function shortRestsAfter(rule: RuleOf<'workRun'>, scope: Scope): SequenceForm[] {
  const { calendar, days } = scope;
  const { max, restAfter } = rule;
  if (!max || !restAfter) return [];
  const duties = selectDuties(scope, rule);
  const alike = Map.groupBy(scope.employees, (employee) => interruptions(scope, rule, employee));
  return [...alike].flatMap(([own, employees]) => {
    const rests = spacing(calendar, employees, days, duties, lessThan(calendar, restAfter * HOUR, own, own));
    const runs = withFixedWork(scope, rule, [forbid({ ...scope, employees }, times(max, duties))]);
    return inTurn(
      runs,
      rests.filter(({ steps }) => steps.length > 2),
    );
  });
}
