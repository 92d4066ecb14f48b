import type { Employee, Plan, Supplement, SupplementTerms } from '../plan/format/schema.ts';
import { fteOn, ownHoursOn, workdaysOn } from '../plan/hours/contract.ts';
import { earlierBefore } from '../plan/hours/dated.ts';
import { supplementTermsOn } from '../plan/hours/supplements.ts';
import { isSame } from '../storage/delta.ts';
import { addDays, type IsoDate } from '../time/dates.ts';

// Each of these changes terms from a date on or, without one, from the beginning.

/** Steps that are entered for days after `through` stay. */
export function setPercentage(person: Employee, fte: number, from: IsoDate | undefined, through: IsoDate): void {
  const steps = person.fteChanges ?? [];
  const earlier = from ? steps.filter((step) => step.from < from) : [];
  const later = steps.filter((step) => step.from > through && step.from > (from ?? ''));
  if (!from) person.fte = fte;
  const own = from && fteOn(person, addDays(from, -1)) !== fte ? [{ from, fte }] : [];
  const all = [...earlier, ...own, ...later];
  person.fteChanges = all.length > 0 ? all : undefined;
}

export function setWorkdays(person: Employee, hours: number[] | undefined, from?: IsoDate): void {
  const earlier = from ? (person.workdays ?? []).filter((step) => (step.from ?? '') < from) : [];
  const isNew = !isSame(from && workdaysOn(person, addDays(from, -1)), hours);
  const all = [...earlier, ...(isNew ? [{ from, hours }] : [])];
  person.workdays = all.length > 0 ? all : undefined;
}

export function setWeeklyHours(owner: Plan | Employee, weeklyHours: number | undefined, from?: IsoDate): void {
  const earlier = from
    ? earlierBefore(owner.earlierHours, from, (date) => ({ weeklyHours: ownHoursOn(owner, date) }))
    : [];
  const last = earlier.findLastIndex((entry) => entry.weeklyHours !== weeklyHours);
  Object.assign(owner, { weeklyHours, earlierHours: last < 0 ? undefined : earlier.slice(0, last + 1) });
}

export function setSupplementTerms(supplement: Supplement, terms: Partial<SupplementTerms>, from?: IsoDate): void {
  const earlier = from && earlierBefore(supplement.earlier, from, (date) => supplementTermsOn(supplement, date));
  Object.assign(supplement, terms, { earlier });
}
