import type { DutySet, Form } from '../../constraints/forms.ts';
import type { CellEdit } from '../../constraints/trial.ts';
import { message } from '../../messages/message.ts';
import { range, sum } from '../../numbers.ts';
import type { RuleOf } from '../../plan/format/rule-schema.ts';
import { WorkingTime } from '../../plan/hours/working-time.ts';
import { HOUR, hull, lengthOf } from '../../time/clock.ts';
import { FRIDAY, SUNDAY } from '../../time/dates.ts';
import { defineRule, DUTIES, selectDuties, spareOf, type Margin, type Scope } from '../define.ts';

const EVENING = 17 * HOUR;

/** By the clock, so that the night of a clock change stays workable. */
function lengthOfDuty(
  rule: RuleOf<'dutyLength'>,
  { calendar, context }: Scope,
  selected: DutySet,
  { employee, day, duty }: CellEdit,
): Margin {
  const time = WorkingTime.of(context);
  // Two shifts that one person holds make one working day.
  const singles = calendar.alphabet.members[duty].filter((single) => selected[single]);
  const parts = singles.map((single) => time.wallPartsOf(employee, day, duty, single));
  const credits = singles.map((single, i) => time.minutesIn(day, single, parts[i], { lasting: parts[i] }));
  const span = parts.flat().length > 0 ? hull(parts.flat()) : { start: 0, end: 0 };
  const isWeekend = calendar.kinds[day] === 'weekend' || (calendar.weekdays[day] === FRIDAY && span.start >= EVENING);
  const isSunday = calendar.weekdays[day] === SUNDAY || context.plan.holidays.includes(calendar.dates[day]);
  const limit = (isSunday && rule.sundayMax) || (isWeekend ? rule.weekendMax : rule.max);
  return { from: day, to: day, found: (rule.wholeSpan ? lengthOf(span) : sum(credits)) / HOUR, limit };
}

export const dutyLength = defineRule({
  kind: 'dutyLength',
  family: 'counts',
  blanks: {
    duties: DUTIES,
    max: { type: 'number', max: 24, step: 0.5 },
    weekendMax: { type: 'number', max: 24, step: 0.5 },
    sundayMax: { type: 'number', max: 24, step: 0.5, fallback: 0 },
  },
  options: ['wholeSpan'],
  unit: 'hours',
  variant: ({ max, weekendMax }) => (max === weekendMax ? 'short' : undefined),
  clauses: ({ sundayMax }) => [!!sundayMax && message('clause.sundayMax', { sundayMax })],
  example: () => ({ only: 'work' as const, max: 10, weekendMax: 12 }),
  *compile(rule, scope): Iterable<Form> {
    const selected = selectDuties(scope, rule);
    const time = WorkingTime.of(scope.context);
    const { kinds, weekdays, dates } = scope.calendar;
    const changed = scope.employees.map((employee) => time.changedDays(employee));
    const tooLong = (employee: number, day: number): DutySet | null => {
      const duties = selected.map(
        (member, duty) => member && Number(spareOf(lengthOfDuty(rule, scope, selected, { employee, day, duty })) < 0),
      );
      return duties.includes(1) ? duties : null;
    };
    // As planned, all days of a kind are alike.
    const byKind = new Map<string, DutySet | null>();
    for (const day of range(scope.days.from, scope.days.to)) {
      const kind = `${kinds[day]} ${weekdays[day]} ${scope.context.plan.holidays.includes(dates[day])}`;
      let planned = byKind.get(kind);
      for (const [i, employee] of scope.employees.entries()) {
        const isChanged = changed[i].has(day);
        if (!isChanged && planned === undefined) byKind.set(kind, (planned = tooLong(employee, day)));
        const duties = isChanged ? tooLong(employee, day) : planned;
        if (duties) yield { form: 'cell', employee, duties, from: day, to: day };
      }
    }
  },
  margins(rule, scope, row, employee): Margin[] {
    const selected = selectDuties(scope, rule);
    return range(scope.days.from, scope.days.to).flatMap((day) => {
      const duty = row[day];
      return selected[duty] ? lengthOfDuty(rule, scope, selected, { employee, day, duty }) : [];
    });
  },
});
