import type { DutySet } from '../../constraints/forms.ts';
import type { PlanContext } from '../../plan/context.ts';
import { WorkingTime } from '../../plan/hours/working-time.ts';
import { absenceDays } from '../../plan/needs/entries.ts';

/** The days on which someone dropped out of such duties, or left them for a desk, after the roster was made. */
export function interruptedDays(context: PlanContext, employee: number, duties: DutySet): Set<number> {
  const { calendar } = context;
  const absences = context
    .absencesOf(employee)
    .filter(({ handsOver, shift }) => handsOver || (shift && duties[calendar.alphabet.fromIds(shift)]));
  const reliefs = WorkingTime.of(context)
    .reliefs(employee)
    .filter(({ single }) => duties[single]);
  return new Set([...absences.flatMap((absence) => absenceDays(calendar, absence)), ...reliefs.map(({ day }) => day)]);
}
