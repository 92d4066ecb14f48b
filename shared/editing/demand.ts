import { PlanContext } from '../plan/context.ts';
import { listed } from '../plan/format/own-part.ts';
import type { HourlyDemand, Plan, Shift, SpecialCover } from '../plan/format/schema.ts';
import { isSame } from '../storage/delta.ts';
import { addDays, spellsOf, type IsoDate } from '../time/dates.ts';
import { isOpenToAll } from './contract.ts';

/** Before its first demand, a plan says outright which shifts are office days, or these would begin to count. */
export function addDemand(plan: Plan, entry: HourlyDemand): void {
  const context = new PlanContext(plan);
  for (const [index, shift] of plan.shifts.entries()) if (isOpenToAll(context, index)) shift.asNeeded = true;
  plan.demand = [...(plan.demand ?? []), entry];
}

/** The entry that leaves the number of people on a shift to the optimizer. */
export function isFreeCover(entry: SpecialCover): boolean {
  return isSame(entry, { shift: entry.shift, min: 0 });
}

export function isFlexible({ specialCover, demand }: Plan, shift: Shift): boolean {
  return (
    !!demand?.length && !shift.asNeeded && specialCover.some((entry) => entry.shift === shift.id && isFreeCover(entry))
  );
}

/** The shift keeps its own cover, which holds again once this is switched off. */
export function setFlexible(plan: Plan, shift: Shift, flexible: boolean): void {
  plan.specialCover = plan.specialCover.filter((entry) => entry.shift !== shift.id || !isFreeCover(entry));
  if (!flexible) return;
  plan.specialCover.push({ shift: shift.id, min: 0 });
  shift.asNeeded = false;
}

/** The plan's demand with a lower minimum on some dates. What was required there stays the ideal. */
export function loweredDemand(plan: Plan, days: { demand: number; date: IsoDate; min: number }[]): Plan['demand'] {
  const entries = plan.demand?.flatMap((entry, index) => {
    const own = days.filter(
      ({ demand, date }) => demand === index && (entry.from ?? date) <= date && date <= (entry.to ?? date),
    );
    const spells = [...Map.groupBy(own, ({ min }) => min)]
      .flatMap(([min, alike]) => spellsOf(alike.map(({ date }) => date)).map((dates) => ({ ...dates, min })))
      .sort((a, b) => a.from.localeCompare(b.from));
    const between = [undefined, ...spells].map((last, i) => ({
      from: last ? addDays(last.to, 1) : entry.from,
      to: spells[i] ? addDays(spells[i].from, -1) : entry.to,
    }));
    return [
      ...between.filter(({ from, to }) => !from || !to || from <= to).map((dates) => ({ ...entry, ...dates })),
      ...spells.map((spell) => ({ ...entry, ideal: entry.ideal ?? entry.min, ...spell })),
    ];
  });
  return listed(entries);
}
