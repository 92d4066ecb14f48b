import type { Form } from '../../constraints/forms.ts';
import { rotatingShifts } from '../../plan/duties/rotation.ts';
import { isNight } from '../../plan/hours/duty-time.ts';
import { WorkingTime } from '../../plan/hours/working-time.ts';
import { totalOverlap, type Span } from '../../time/clock.ts';
import { MONDAY } from '../../time/dates.ts';
import { defineRule, DUTIES, selectDuties } from '../define.ts';
import { fixedWorkFor } from '../parts/fixed-work.ts';

const MORNING = '06:00-14:00';
const AFTERNOON = '12:00-20:00';
/** An early shift that is relieved by 14:00 leaves a half day too. */
const AFTER_RELIEF = '14:00-20:00';
const WORKING_DAYS = 6;

export const halfDay = defineRule({
  kind: 'halfDay',
  family: 'rest',
  blanks: { duties: DUTIES },
  unit: 'days',
  example: () => ({ only: 'work' as const }),
  *compile(rule, scope): Iterable<Form> {
    const { calendar, context } = scope;
    const [time, selected, rotating] = [WorkingTime.of(context), selectDuties(scope, rule), rotatingShifts(context)];
    const weeks = calendar
      .weeks(scope.days)
      .filter(({ from, to }) => calendar.weekdays[from] === MONDAY && to - from + 1 >= WORKING_DAYS);
    for (const employee of weeks.length > 0 ? scope.employees : []) {
      const fixed = Map.groupBy(fixedWorkFor(scope, rule, employee), ({ day }) => day);
      const table = calendar.tableOfDuties((day, duty) => {
        const singles = calendar.alphabet.members[duty].filter((single) => selected[single]);
        const shifts = singles.map((single) => context.plan.shifts[single - 1]);
        const work: Span[] = [
          ...singles.flatMap((single) => time.partsOf(employee, day, duty, single)),
          ...(fixed.get(day) ?? []).flatMap(({ parts }) => parts),
        ];
        const isRelieved = rotating.size > 1 && shifts.some((shift) => rotating.has(shift));
        const halves = [MORNING, isRelieved ? AFTER_RELIEF : AFTERNOON];
        return Number(
          !shifts.some(isNight) && halves.every((half) => totalOverlap(work, calendar.spans(day, half)) > 0),
        );
      });
      for (const { from } of weeks)
        yield {
          form: 'sum',
          employee,
          from,
          to: from + WORKING_DAYS - 1,
          table,
          unit: 1,
          min: 0,
          max: WORKING_DAYS - 1,
        };
    }
  },
});
