import { complement, type DutySet, type Form } from '../../constraints/forms.ts';
import { range } from '../../numbers.ts';
import { isNight } from '../../plan/hours/duty-time.ts';
import { HOUR, wallSpan } from '../../time/clock.ts';
import { defineRule, DUTIES, selectDuties } from '../define.ts';
import { forbid, times } from '../parts/sequences.ts';

const LATE = 11 * HOUR;

/** Every backward cycle has a step from nights to late shifts, and no forward cycle does. */
export const forwardBlocks = defineRule({
  kind: 'forwardBlocks',
  family: 'runs',
  blanks: { duties: DUTIES, days: { type: 'number', min: 1, max: 14 } },
  counts: { blank: 'days' },
  example: () => ({ only: 'rotating' as const, days: 6, weight: 3 }),
  compile(rule, scope): Form[] {
    const { context } = scope;
    const selected = selectDuties(scope, rule);
    const nights = context.dutiesWhere((shift, single) => selected[single] === 1 && isNight(shift));
    const days = (isLate: boolean): DutySet =>
      context.dutiesWhere(
        (shift, single) => selected[single] === 1 && !isNight(shift) && wallSpan(shift.hours).start >= LATE === isLate,
      );
    // Two shifts alternate, whichever way one reads them.
    if (!days(false).includes(1)) return [];
    const off = complement(selectDuties(scope, { only: 'work' }));
    return range(1, rule.days).map((gap) => forbid(scope, [nights, ...times(gap, off), days(true)]));
  },
});
