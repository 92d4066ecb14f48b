import type { Form, SequenceForm } from '../../constraints/forms.ts';
import { OFF } from '../../constraints/grid.ts';
import { range } from '../../numbers.ts';
import { takingOn } from '../../plan/duties/taking-on.ts';
import { keepsAccounts } from '../../plan/hours/contract.ts';
import { defineRule, DUTIES, eachShift, isStaffed, selectDuties } from '../define.ts';
import { overlaps } from '../overlaps.ts';

/** Days on either side of a duty whose own duties can keep someone from taking it. */
const REACH = 2;

export const standIns = defineRule({
  kind: 'standIns',
  family: 'people',
  blanks: { min: { type: 'number', min: 1, max: 100 }, duties: DUTIES },
  counts: { blank: 'min' },
  example: () => ({ min: 1, weight: 2 }),
  *compile(rule, scope): Iterable<Form> {
    const { calendar, context } = scope;
    const any = selectDuties(scope, {});
    const bans = [...overlaps(context, scope.employees, calendar.within()), ...scope.mustSequences()];
    const dated = bans.map((ban) => ({ ...ban, begins: new Set(ban.starts) }));
    for (const duty of eachShift(scope, selectDuties(scope, rule)).map((duties) => duties.indexOf(1))) {
      const { type } = context.plan.shifts[duty - 1];
      // Whoever only fills up their contract is as good as free.
      const free = any.map((_, held) =>
        Number(held === OFF || (keepsAccounts(context.plan) && takingOn(context, held, duty) !== undefined)),
      );
      const clashes = dated.flatMap((ban) => clashesOf(ban, duty).map((clash) => ({ ...clash, begins: ban.begins })));
      for (const day of range(scope.days.from, scope.days.to).filter((one) =>
        isStaffed(
          scope,
          any.map((_, other) => Number(other === duty)),
          one,
        ),
      )) {
        const [from, to] = [Math.max(0, day - REACH), Math.min(calendar.days - 1, day + REACH)];
        const steps = range(from, to).map((at) => (at === day ? free.slice() : any.map(() => 1)));
        for (const { place, offset, duties, begins } of clashes) {
          if (begins.has(day - place))
            duties.forEach((member, other) => member && (steps[day + offset - from][other] = 0));
        }
        const employees = scope.employees.filter(
          (employee) => !context.away[employee][day] && context.isLicensed(employee, type, day),
        );
        // Where too few are there at all, no roster can do better than to keep those free.
        const min = Math.min(rule.min, Math.max(0, employees.length - context.demand[duty - 1][day].min));
        if (min > 0) yield { form: 'reserve', from, to, steps, employees, min, max: Infinity };
      }
    }
  },
});

/** Where a forbidden sequence is made of `duty`, days off and one more duty nearby: that one's place and what it must not be. */
function clashesOf({ steps }: SequenceForm, duty: number): { place: number; offset: number; duties: Uint8Array }[] {
  return steps.flatMap((step, place) => {
    const working = [...steps.keys()].filter((at) => at !== place && !steps[at][OFF]);
    const offset = working[0] - place;
    return step[duty] && !step[OFF] && working.length === 1 && Math.abs(offset) <= REACH
      ? { place, offset, duties: steps[working[0]] }
      : [];
  });
}
