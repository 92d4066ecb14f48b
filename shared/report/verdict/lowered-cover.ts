import type { Grid } from '../../constraints/grid.ts';
import { message, type Message } from '../../messages/message.ts';
import type { PlanContext } from '../../plan/context.ts';
import { codeOf } from '../../plan/names.ts';
import { demandOf } from '../../plan/needs/demand.ts';
import { spellsOf } from '../../time/dates.ts';

interface LoweredCover {
  text: Message;
  /** How many of these shifts have nobody at all. */
  empty: number;
}

/**
 * Where a shift is short of its usual people and yet not open, as after the way out that lowers the cover. A day that takes
 * no more people than it has is meant to be quiet.
 */
export function loweredCoverIn({ plan, calendar, demand }: PlanContext, grid: Grid, last: number): LoweredCover[] {
  const undated = plan.specialCover.filter(({ from, to }) => !from || !to);
  if (undated.length === plan.specialCover.length) return [];
  const usual = demandOf({ ...plan, specialCover: undated }, calendar);
  return plan.shifts.flatMap((shift, index) => {
    const short = calendar.dates.flatMap((date, day) => {
      const [{ min, ideal, max }, needed] = [demand[index][day], usual[index][day].min];
      if (day > last || ideal >= needed || max < needed) return [];
      const holds = (row: number): boolean =>
        calendar.alphabet.members[grid[row * calendar.days + day]].includes(index + 1);
      const count = [...plan.employees.keys()].filter(holds).length;
      return min <= count && count < needed ? { date, count } : [];
    });
    return [...Map.groupBy(short, ({ count }) => count)].map(([count, days]) => ({
      empty: count === 0 ? days.length : 0,
      text: message(count === 0 ? 'note.nobodyOnDuty' : 'note.fewerOnDuty', {
        shift: codeOf(shift),
        count,
        when: spellsOf(days.map(({ date }) => date)).map(({ from, to }) => ({ date: from, to })),
      }),
    }));
  });
}
