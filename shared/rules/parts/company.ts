import type { CoverForm, DutySet } from '../../constraints/forms.ts';
import { message, type Message } from '../../messages/message.ts';
import { range, sum } from '../../numbers.ts';
import { isOnCall } from '../../plan/duties/alphabet.ts';
import type { Selection } from '../../plan/format/rule-schema.ts';
import type { Shift } from '../../plan/format/schema.ts';
import { isSelected } from '../../plan/needs/selection.ts';
import { lengthOf, overlap } from '../../time/clock.ts';
import { selectDuties, type Scope } from '../define.ts';

/** The duties of a set that someone could have on a day. */
export function openTo({ context }: Scope, duties: DutySet, employee: number, day: number): DutySet {
  return context.dutiesWhere(
    ({ type }, duty) => duties[duty] === 1 && !context.away[employee][day] && context.isLicensed(employee, type, day),
  );
}

/**
 * The duties that go on for more than half of `duty`'s time. On-call is no company at work, nor is work for on-call. Another
 * shift that is worked as needed, such as an office day, is company only if the rule names it or `alsoCounts` has it.
 */
export function atTheSameTime(
  { context, calendar }: Scope,
  rule: Selection,
  day: number,
  duty: number,
  alsoCounts?: DutySet,
): DutySet {
  const span = calendar.dutySpan(day, duty);
  const onCall = isOnCall(context.plan.shifts[duty - 1]);
  const isThere = (shift: Shift, other: number): boolean =>
    !context.asNeeded[other - 1] ||
    other === duty ||
    !!alsoCounts?.[other] ||
    (!!(rule.types ?? rule.shifts) && isSelected(context, rule, shift));
  return context.dutiesWhere(
    (shift, other) =>
      isOnCall(shift) === onCall &&
      isThere(shift, other) &&
      2 * overlap(span, calendar.dutySpan(day, other)) > lengthOf(span),
  );
}

/** The duties that count as company: the same for all, or for each of the others their own. */
export type Company = DutySet | ((other: number) => DutySet);

/** If the employee has `duties` on that day, one of the others has one of `company`. */
export function needsCompany(
  day: number,
  employee: number,
  duties: DutySet,
  others: number[],
  company: Company,
): CoverForm {
  const dutiesOf = typeof company === 'function' ? company : (): DutySet => company;
  const members = [{ employee, sign: 1 }, ...others.map((one) => ({ employee: one, sign: -1, duties: dutiesOf(one) }))];
  return { form: 'cover', day, duties, members, min: -Infinity, max: 0 };
}

/** Whether, on some day, one of these duties leaves room for a second person at the same time. */
function hasRoomForTwo(scope: Scope, rule: Selection): boolean {
  const duties = selectDuties(scope, rule);
  const { demand } = scope.context;
  return range(scope.days.from, scope.days.to).some((day) =>
    demand.some((own, shift) => {
      if (!duties[shift + 1] || own[day].max === 0) return false;
      const company = atTheSameTime(scope, rule, day, shift + 1);
      return sum(demand.map((other, index) => (company[index + 1] ? other[day].max : 0))) > 1;
    }),
  );
}

/** What a rule that puts people side by side lacks, if anything. */
export function companyCaveat(scope: Scope, rule: Selection, isFilledIn: boolean): Message | undefined {
  if (!isFilledIn) return message('caveat.unfinished');
  return hasRoomForTwo(scope, rule) ? undefined : message('caveat.noRoom');
}
