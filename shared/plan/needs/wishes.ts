import { complement, type CellForm } from '../../constraints/forms.ts';
import { totalOverlap } from '../../time/clock.ts';
import type { PlanContext } from '../context.ts';
import { wishDays } from './entries.ts';

/** Each day of each wish, as the duties that would leave it unmet. */
export function wishCells(context: PlanContext): { index: number; weight: number; cell: CellForm }[] {
  const { calendar, plan } = context;
  return plan.preferences.flatMap((wish, index) =>
    wishDays(calendar, wish).map((day) => {
      const window = wish.hours ? calendar.span(day, wish.hours) : undefined;
      const matching = context.dutiesWhere(
        (shift, duty) =>
          (wish.shift ?? shift.id) === shift.id && (!window || totalOverlap([window], calendar.partsOf(day, duty)) > 0),
      );
      const duties = wish.work ? complement(matching) : matching;
      const cell: CellForm = { form: 'cell', employee: context.employee(wish.employee), duties, from: day, to: day };
      return { index, weight: wish.weight ?? 1, cell };
    }),
  );
}
