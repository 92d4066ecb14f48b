import { message, type Message } from '../../messages/message.ts';
import { formatNumber } from '../../messages/translate.ts';
import { range, sum } from '../../numbers.ts';
import { isOnCall } from '../../plan/duties/alphabet.ts';
import { stepsIn } from '../../plan/duties/calls.ts';
import { Ledger } from '../../plan/hours/ledger.ts';
import { stintsOn } from '../../plan/hours/stints.ts';
import { HOUR } from '../../time/clock.ts';
import { hasWished, isVolunteer } from './call-order.ts';
import type { Rostered } from './vacancies.ts';

/** A shorter run goes without saying. */
const LONG_RUN = 4;

/** What a change of some days means for one person, in a few words each. */
export function burdenOf(before: Rostered, after: Rostered, employee: number, days: number[]): Message[] {
  const { plan, calendar, asNeeded } = before.context;
  const dutyIn = ({ grid }: Rostered, day: number): number => grid[employee * calendar.days + day];
  const work = before.context.dutiesWhere((shift) => !isOnCall(shift));
  const isWorked = (day: number): boolean => !!calendar.dates[day] && !!work[dutyIn(after, day)];
  const runAround = (day: number): number => {
    let [from, to] = [day, day];
    while (isWorked(from - 1)) from--;
    while (isWorked(to + 1)) to++;
    return isWorked(day) ? range(from, to).length : 0;
  };
  const [was, is] = [before, after].map((roster) =>
    sum(days.map((day) => Ledger.of(roster.context).ofDuty(employee, day, dutyIn(roster, day)).worked)),
  );
  const lostDays = days.filter((day) => !dutyIn(before, day) && dutyIn(after, day));
  const gained = days.flatMap((day) => {
    const held = stintsOn(before.context, before.grid, employee, day);
    const gains = stintsOn(after.context, after.grid, employee, day).filter(
      (stint) =>
        !asNeeded[stint.single - 1] && !held.some((one) => one.single === stint.single && one.day === stint.day),
    );
    return gains.map((stint) => ({ ...stint, held }));
  });
  const isReserve = gained.some(({ start, held }) =>
    held.some((one) => isOnCall(plan.shifts[one.single - 1]) && one.start <= start && start < one.end),
  );
  // Whoever is called into the night after a whole office day has gone home by then.
  const isInOffice = gained
    .slice(0, 1)
    .some(({ day, start, held }) =>
      held.some(({ single }) => asNeeded[single - 1] && start < calendar.instant(day + 1, 0)),
    );
  const run = Math.max(0, ...days.map(runAround));
  const steps = stepsIn(before.context, before.grid).filter(
    (call) => call.employee === plan.employees[employee].id,
  ).length;
  const hours = `${is > was ? '+' : '−'}${formatNumber(Math.abs(is - was) / HOUR, 1)}`;
  return [
    isReserve ? message('burden.reserve') : isInOffice && message('burden.office'),
    gained.some(({ day }) => isVolunteer(before.context, employee, day)) && message('burden.volunteer'),
    lostDays.length > 0 && message('burden.dayOff', { count: lostDays.length }),
    lostDays.some((day) => hasWished(before.context, employee, day, false)) && message('burden.wish'),
    gained.length > 0 && run >= LONG_RUN && message('burden.run', { count: run }),
    is !== was && message('unit.hours', { count: hours }),
    gained.length > 0 && steps > 0 && message('burden.steps', { count: steps }),
  ].filter((part) => part !== false);
}
