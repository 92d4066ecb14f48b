import type { Grid } from '../constraints/grid.ts';
import { PlanContext } from '../plan/context.ts';
import type { Absence, Plan } from '../plan/format/schema.ts';
import { datesOfAbsence } from '../plan/hours/absence-credit.ts';
import { effectsOn } from '../plan/hours/absence-kinds.ts';
import { absenceDays } from '../plan/needs/entries.ts';
import { isSelected } from '../plan/needs/selection.ts';
import { totalOverlap } from '../time/clock.ts';
import { addDays } from '../time/dates.ts';
import { split } from '../time/days.ts';

/** The plan with each absence marked that takes days of a block from `grid`, so that its holder can keep the other days. */
export function handingOverBlocks(plan: Plan, grid: Grid): Plan {
  const blocks = plan.rules.filter((rule) => rule.kind === 'block').filter(({ enabled }) => enabled !== false);
  if (blocks.length === 0) return plan;
  const context = new PlanContext(plan);
  const { calendar } = context;
  const ofBlock = context.dutiesWhere((shift) => blocks.some((rule) => isSelected(context, rule, shift)));
  const absences = plan.absences.flatMap((absence): Absence | Absence[] => {
    const first = context.employee(absence.employee) * calendar.days;
    const { hours, shift } = absence;
    const takes = (day: number): boolean =>
      calendar.alphabet.members[grid[first + day]].some(
        (single) =>
          ofBlock[single] &&
          (!hours || totalOverlap(calendar.spansIn(day, shift, hours), calendar.partsOf(day, single)) > 0),
      );
    const lost = new Set(absenceDays(calendar, absence).filter(takes));
    if (absence.handsOver || lost.size === 0) return absence;
    const { leave, work } = effectsOn(plan, absence.kind);
    if (leave || work) return { ...absence, handsOver: true };
    // A long sickness must not loosen other people's blocks for all of its length.
    const days = { from: calendar.dayOf(absence.from), to: calendar.dayOf(absence.to) };
    return split(days, (day) => lost.has(day) !== lost.has(day - 1))
      .map(({ from, to }) => ({
        ...absence,
        from: addDays(plan.start, from),
        to: addDays(plan.start, to),
        ...(lost.has(from) && { handsOver: true }),
      }))
      .filter((part) => datesOfAbsence(part).length > 0);
  });
  return absences.every((absence, i) => absence === plan.absences[i]) ? plan : { ...plan, absences };
}
