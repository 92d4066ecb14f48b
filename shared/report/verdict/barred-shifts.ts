import { HARD, ofForm } from '../../constraints/forms.ts';
import { range } from '../../numbers.ts';
import type { Rule } from '../../plan/format/rule-schema.ts';
import { flexibleShifts } from '../../plan/needs/usual-mix.ts';
import type { CompiledPlan } from '../../rules/compile.ts';

/**
 * The shifts that the demand staffs, and that a must on the length of duties bars everyone from on most of their days. Nothing
 * else would tell, since the optimizer just does without them.
 */
export function barredShifts(problem: CompiledPlan): { rule: Rule; shifts: number[] }[] {
  const { plan, demand, calendar } = problem.context;
  const flexible = flexibleShifts(problem.context);
  const bans = Map.groupBy(ofForm(problem, 'cell'), ({ source, weight }) =>
    source.kind === 'rule' && weight === HARD ? plan.rules[source.index] : undefined,
  );
  const told = new Set<number>();
  return [...bans].flatMap(([rule, cells]) => {
    if (rule?.kind !== 'dutyLength') return [];
    const shifts = [...plan.shifts.keys()].filter((shift) => {
      const open = range(0, calendar.days - 1).filter((day) => demand[shift][day].max > 0);
      const barred = cells.filter(({ from, duties }) => duties[shift + 1] && demand[shift][from].max > 0);
      return flexible[shift] && !told.has(shift) && 2 * barred.length > open.length * plan.employees.length;
    });
    for (const shift of shifts) told.add(shift);
    return shifts.length > 0 ? { rule, shifts } : [];
  });
}
