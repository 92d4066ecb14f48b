import type { DutySet, Form } from '../../constraints/forms.ts';
import type { CellEdit } from '../../constraints/trial.ts';
import { message } from '../../messages/message.ts';
import { range, sum } from '../../numbers.ts';
import type { RuleOf } from '../../plan/format/rule-schema.ts';
import { nightMinutes, usualCreditOn } from '../../plan/hours/duty-time.ts';
import { WorkingTime, type FixedWork } from '../../plan/hours/working-time.ts';
import { DAY, HOUR, hull, lengthOf, MOST_NIGHTS, wallSpan, type Span } from '../../time/clock.ts';
import { FRIDAY, SUNDAY } from '../../time/dates.ts';
import { defineRule, DUTIES, selectDuties, spareOf, type Margin, type Scope } from '../define.ts';
import { isOneOfTwo } from '../parts/two-shifts.ts';

type LengthRule = RuleOf<'dutyLength'>;

const EVENING = 17 * HOUR;
/** Work that less than a daily rest parts from a duty belongs to its working day. */
const DAILY_REST = 11 * HOUR;

export const dutyLength = defineRule({
  kind: 'dutyLength',
  family: 'counts',
  blanks: {
    duties: DUTIES,
    max: { type: 'number', max: 24, step: 0.5 },
    weekendMax: { type: 'number', max: 24, step: 0.5 },
    sundayMax: { type: 'number', max: 24, step: 0.5, fallback: 0 },
  },
  options: ['twoShifts', 'wholeSpan', 'withTraining', 'withCallOuts'],
  unit: 'hours',
  variant: ({ max, weekendMax }) => (max === weekendMax ? 'short' : undefined),
  clauses: ({ sundayMax }) => [!!sundayMax && message('clause.sundayMax', { sundayMax })],
  example: () => ({ only: 'work' as const, max: 10, weekendMax: 12 }),
  *compile(rule, scope): Iterable<Form> {
    const selected = dutiesOf(rule, scope);
    const special = scope.employees.map((employee) => specialDays(rule, scope, employee));
    const tooLong = (employee: number, day: number): DutySet | null => {
      const duties = selected.map((member, duty) => {
        const margin = member && lengthOfDuty(rule, scope, selected, { employee, day, duty });
        return Number(margin && spareOf(margin) < 0);
      });
      return duties.includes(1) ? duties : null;
    };
    const byKind = new Map<string, DutySet | null>();
    for (const day of range(scope.days.from, scope.days.to)) {
      const kind = kindOf(scope, day);
      let planned = byKind.get(kind);
      for (const [i, employee] of scope.employees.entries()) {
        const isSpecial = special[i].has(day);
        if (!isSpecial && planned === undefined) byKind.set(kind, (planned = tooLong(employee, day)));
        const duties = isSpecial ? tooLong(employee, day) : planned;
        if (duties) yield { form: 'cell', employee, duties, from: day, to: day };
      }
    }
  },
  margins(rule, scope, row, employee): Margin[] {
    const selected = dutiesOf(rule, scope);
    return range(scope.days.from, scope.days.to).flatMap((day) => {
      const duty = row[day];
      return (selected[duty] && lengthOfDuty(rule, scope, selected, { employee, day, duty })) || [];
    });
  },
});

/** Any shift may reach into the night when its times are changed. */
function dutiesOf(rule: LengthRule, scope: Scope): DutySet {
  return selectDuties(scope, rule.only === 'atNight' ? { ...rule, only: 'work' } : rule);
}

/** Days of one kind give the same answer, as long as they are worked as planned. */
function kindOf({ calendar, context: { plan, demand } }: Scope, day: number): string {
  const days = calendar.weekdays[day] === FRIDAY && day + 1 < calendar.days ? [day, day + 1] : [day];
  const shifts = days.flatMap((one) =>
    plan.shifts.map((shift, index) => [
      calendar.hoursOf(one, shift),
      usualCreditOn(calendar, one, shift),
      demand[index][one].max > 0,
    ]),
  );
  return [calendar.weekdays[day], plan.holidays.includes(calendar.dates[day]), shifts].join();
}

function countedWork({ withTraining, withCallOuts }: LengthRule, { context }: Scope, employee: number): FixedWork[] {
  return WorkingTime.of(context)
    .fixedWork(employee)
    .filter(({ kind }) => (kind === 'course' ? withTraining : withCallOuts));
}

function specialDays(rule: LengthRule, scope: Scope, employee: number): Set<number> {
  const near = countedWork(rule, scope, employee).flatMap(({ day }) => range(day - MOST_NIGHTS, day + 1));
  return new Set([...WorkingTime.of(scope.context).changedDays(employee), ...near]);
}

/** By the clock, so that the night of a clock change stays workable. Undefined for a duty that the rule is not about. */
function lengthOfDuty(rule: LengthRule, scope: Scope, selected: DutySet, cell: CellEdit): Margin | undefined {
  const { calendar, context } = scope;
  const { employee, day, duty } = cell;
  const time = WorkingTime.of(context);
  // Two shifts that one person holds make one working day.
  const singles = calendar.alphabet.members[duty].filter((single) => selected[single]);
  const parts = singles.map((single) => time.wallPartsOf(employee, day, duty, single));
  if (parts.flat().length === 0 || (rule.only === 'atNight' && nightMinutes(parts.flat()) === 0)) return undefined;
  const span = hull(parts.flat());
  const beside = workBeside(rule, scope, cell, span);
  const minutes = rule.wholeSpan
    ? lengthOf(hull([span, ...beside]))
    : sum(singles.map((single, i) => time.minutesIn(day, single, parts[i], { lasting: parts[i] }))) +
      sum(beside.map((work) => work.minutes));
  return { from: day, to: day, found: minutes / HOUR, limit: limitOf(rule, scope, cell, span) };
}

/** The courses and call-outs of a duty's working day, by the clock of that day. */
function workBeside(
  rule: LengthRule,
  scope: Scope,
  { employee, day }: CellEdit,
  duty: Span,
): (Span & { minutes: number })[] {
  // No duty may be held on a whole day of training, so its length is beside the point.
  const isOfDay = (work: FixedWork): boolean =>
    work.kind === 'course'
      ? work.day === day && !scope.context.away[employee][day]
      : Math.abs(work.day - day) <= MOST_NIGHTS;
  return countedWork(rule, scope, employee)
    .filter(isOfDay)
    .map(({ parts, minutes }) => {
      const [start, end] = [hull(parts).start, hull(parts).end].map((time) => scope.calendar.wallAt(time) - day * DAY);
      return { start, end, minutes };
    })
    .filter(({ start, end }) => Math.max(start - duty.end, duty.start - end) < DAILY_REST);
}

function limitOf(
  rule: LengthRule,
  { calendar, context }: Scope,
  { employee, day, duty }: CellEdit,
  span: Span,
): number {
  const isSunday = calendar.weekdays[day] === SUNDAY || context.plan.holidays.includes(calendar.dates[day]);
  if (isSunday && rule.sundayMax) return rule.sundayMax;
  const isWeekend = calendar.kinds[day] === 'weekend' || (calendar.weekdays[day] === FRIDAY && span.start >= EVENING);
  if (!isWeekend || !rule.twoShifts) return isWeekend ? rule.weekendMax : rule.max;
  const [shift] = calendar.alphabet.shiftsOf(duty);
  const isChanged = WorkingTime.of(context).changedDays(employee).has(day);
  const inTwo =
    isOneOfTwo(context, day, wallSpan(calendar.hoursOf(day, shift))) ||
    (isChanged && isOneOfTwo(context, day, span, employee));
  return inTwo ? rule.weekendMax : rule.max;
}
