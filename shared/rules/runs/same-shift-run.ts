import type { DutySet, Form } from '../../constraints/forms.ts';
import { isOccasion } from '../../plan/desks.ts';
import {
  defineRule,
  DUTIES,
  eachTime,
  RUN_RANGE,
  selectDuties,
  shortForAllDuties,
  type Margin,
  type Scope,
} from '../define.ts';
import { limitRuns, runMargins, type RunLimits } from '../parts/sequences.ts';

export const sameShiftRun = defineRule({
  kind: 'sameShiftRun',
  family: 'runs',
  blanks: { range: RUN_RANGE, duties: DUTIES },
  unit: 'days',
  variant: shortForAllDuties,
  counts: { blank: 'range' },
  example: () => ({ min: 2, max: 4 }),
  compile: (rule, scope): Form[] =>
    eachTime(scope, selectDuties(scope, rule)).flatMap((duty) => limitRuns(scope, duty, limitsFor(scope, duty, rule))),
  margins: (rule, scope, row): Margin[] =>
    eachTime(scope, selectDuties(scope, rule)).flatMap((duty) =>
      runMargins(scope, row, duty, limitsFor(scope, duty, rule)),
    ),
});

/** A course on single days cannot come in runs. */
function limitsFor({ context }: Scope, duties: DutySet, { min, max }: RunLimits): RunLimits {
  const isSingle = context.demand.every((_, shift) => !duties[shift + 1] || isOccasion(context, shift));
  return isSingle ? { max } : { min, max };
}
