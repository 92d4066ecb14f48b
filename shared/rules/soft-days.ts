import { HARD, type Constraint } from '../constraints/forms.ts';
import { keepingWindows } from '../constraints/rolling.ts';
import { placeOf } from '../constraints/score.ts';
import { range } from '../numbers.ts';
import type { Calendar } from '../plan/calendar.ts';
import type { Rule } from '../plan/format/rule-schema.ts';
import type { DayRange } from '../time/days.ts';

/** A softened must still outweighs wishes and fairness at their usual weights. */
export const SOFTENED_WEIGHT = 10;

/** A must's constraints, of which those that touch its `softFrom` to `softTo` are shoulds. */
export function withSoftDays(calendar: Calendar, { softFrom, softTo }: Rule, constraints: Constraint[]): Constraint[] {
  if (!softFrom || !softTo) return constraints;
  const [first, last] = [calendar.dayOf(softFrom), calendar.dayOf(softTo)];
  const touches = ({ from, to }: DayRange): boolean => from <= last && first <= to;
  return constraints.flatMap((form) =>
    form.weight === HARD
      ? [
          ...partOf(form, (days) => !touches(days)),
          ...partOf(form, touches).map((part) => ({ ...part, weight: SOFTENED_WEIGHT })),
        ]
      : form,
  );
}

function partOf(form: Constraint, keeps: (days: DayRange) => boolean): Constraint[] {
  switch (form.form) {
    case 'sequence': {
      const starts = form.starts.filter((from) => keeps({ from, to: from + form.steps.length - 1 }));
      return starts.length > 0 ? [{ ...form, starts }] : [];
    }
    case 'rolling':
      return keepingWindows(
        form,
        [...form.windows.keys()].filter((index) => keeps(form.windows[index])),
      );
    case 'cell':
      return range(form.from, form.to)
        .map((day) => ({ ...form, from: day, to: day }))
        .filter(keeps);
    case 'dues': {
      const dues = form.dues.filter(({ days }) => keeps(days));
      return dues.length > 0 ? [{ ...form, dues }] : [];
    }
    default:
      return keeps(form.form === 'balance' ? form : placeOf(form)) ? [form] : [];
  }
}
