import { OFF } from '../../constraints/grid.ts';
import { withEdits } from '../../constraints/trial.ts';
import { message, type Message } from '../../messages/message.ts';
import { stepsIn, stintsAt } from '../../plan/duties/calls.ts';
import { toLines } from '../../plan/duties/roster.ts';
import { withoutStrays, withRetiming } from '../../plan/hours/real-times.ts';
import { codeOf, nameOf } from '../../plan/names.ts';
import { Presence } from '../../plan/needs/presence.ts';
import { regainedBy, releaseOf } from '../../planning/stand-ins/release.ts';
import type { Rostered } from '../../planning/stand-ins/vacancies.ts';
import { totalLength } from '../../time/clock.ts';
import type { Past } from '../past/boundary.ts';
import { contextOf, gridOfWork, type Work } from '../work.ts';

function rosteredOf(work: Work): Rostered {
  return { context: contextOf(work.plan), grid: gridOfWork(work) };
}

/** Other times go with their duty, and with a duty to come that its holder will now be absent for. */
export function followingDuties(before: Work, after: Work, { today }: Past): Work {
  if (!after.plan.adjustments) return after;
  const [was, { context, grid }] = [rosteredOf(before), rosteredOf(after)];
  const { dates, days } = context.calendar;
  const isNewlyAway = (row: number, day: number): boolean => {
    const earlier = was.context.away[was.context.employee(after.plan.employees[row].id)];
    return dates[day] > today && !earlier?.[was.context.calendar.dayOf(dates[day])];
  };
  const held = grid.map((duty, cell) => {
    const [row, day] = [Math.floor(cell / days), cell % days];
    return context.away[row][day] && isNewlyAway(row, day) ? OFF : duty;
  });
  const plan = withoutStrays(was, after.plan, held);
  return plan === after.plan ? after : { ...after, plan };
}

/** Someone who was to cover the hours that a colleague misses is released once that colleague works them after all. */
export function followingReliefs(before: Work, after: Work, { now }: Past): { work: Work; notices: Message[] } {
  let work = after;
  const notices: Message[] = [];
  if (!after.plan.calls || !after.draft || after.plan === before.plan) return { work, notices };
  const { context: first, grid: firstGrid } = rosteredOf(after);
  for (const call of stepsIn(first, firstGrid)) {
    const minutesIn = ({ context, grid }: Rostered): number => {
      const { calendar } = context;
      const [row, day] = [context.employee(call.inPlaceOf ?? ''), calendar.dayOf(call.date)];
      return row < 0 || !calendar.dates[day]
        ? 0
        : totalLength(stintsAt(context, grid, row, day, calendar.alphabet.fromIds(call.shift)));
    };
    const rostered = rosteredOf(work);
    const release = minutesIn(rostered) > minutesIn(rosteredOf(before)) && releaseOf(rostered, call, now);
    if (!release || release.gone.length === 0) continue;
    const { calendar } = rostered.context;
    const [plan, grid] = [withRetiming(work.plan, release), withEdits({ calendar }, rostered.grid, [release.edit])];
    const [day, single] = [calendar.dayOf(call.date), calendar.alphabet.fromIds(call.shift)];
    const [was, is] = [rostered, { context: contextOf(plan), grid }].map((one) =>
      totalLength(Presence.of(one.context).gapsAt(one.grid, day, single)),
    );
    if (is > was) continue;
    const regained = regainedBy({ context: contextOf(plan), grid }, call, now);
    const lines = toLines(plan, withEdits({ calendar }, grid, regained));
    work = { ...work, plan, draft: { ...after.draft, start: plan.start, ...lines } };
    const [name, shift] = [nameOf(plan.employees[release.edit.employee]), codeOf(plan.shifts[single - 1])];
    notices.push(message('standIn.released', { name, shift, when: { date: call.date } }));
    for (const one of regained)
      notices.push(
        message('standIn.regained', {
          shift: calendar.alphabet.codeOf(one.single),
          when: { date: calendar.dates[one.day] },
        }),
      );
  }
  return { work, notices };
}
