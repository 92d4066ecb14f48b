import type { PlanContext } from '../../../../shared/plan/context.ts';
import { isWhole, type Vacancy } from '../../../../shared/planning/stand-ins/vacancies.ts';
import { otherDayOf } from '../../../../shared/report/duty-text.ts';
import { describeOpenShift } from '../../../../shared/report/verdict/open-time.ts';

export function describeVacancy(context: PlanContext, vacancy: Vacancy): string {
  const { plan, calendar } = context;
  const hours = isWhole(context, vacancy) ? undefined : calendar.hoursAt(vacancy.parts);
  const open = { date: calendar.dates[vacancy.day], shift: plan.shifts[vacancy.single - 1].id, hours };
  return describeOpenShift(plan, open) + otherDayOf(context, vacancy.day, vacancy.parts[0]);
}
