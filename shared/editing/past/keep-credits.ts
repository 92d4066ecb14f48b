import type { Absence, Plan } from '../../plan/format/schema.ts';
import { datesOfAbsence } from '../../plan/hours/absence-credit.ts';
import { creditsDuties } from '../../plan/hours/absence-kinds.ts';
import { isSame } from '../../storage/delta.ts';
import { addDays, earliest, latest, type IsoDate } from '../../time/dates.ts';
import { accountsOf, contextOf, gridOfWork, type Work } from '../work.ts';

/**
 * A sickness without stored hours credits lost duties if any of its days has one, and otherwise the daily target. So an
 * edit of a later day could change what the earlier ones credit. Where it would, those days get their hours stored.
 */
export function keepingCredits(before: Work, after: Work, boundaries: IsoDate[]): Plan {
  let { plan } = after;
  for (const { id } of after.plan.employees) {
    const spellsIn = (absences: Absence[]): Absence[] =>
      absences.filter(({ employee, kind, hours }) => employee === id && !hours && creditsDuties(before.plan, kind));
    const open = spellsIn(before.plan.absences).filter(({ creditedHours }) => creditedHours === undefined);
    const from = boundaries.find(
      (date) =>
        open.some((spell) => spell.from < date) &&
        isSame(...both((work) => [partsBefore(spellsIn(work.plan.absences), date), dutiesBefore(work, id, date)])),
    );
    if (!from) continue;
    const [was, is] = both((work) => partsBefore(spellsIn(accountsOf(work).context.plan.absences), from));
    if (isSame(was, is)) continue;
    const spells = spellsIn(plan.absences);
    const later = spells.map((spell) => ({ ...spell, from: latest(spell.from, from) })).filter(hasDays);
    plan = { ...plan, absences: [...plan.absences.filter((one) => !spells.includes(one)), ...was, ...later] };
  }
  return plan;

  function both<Value>(value: (work: Work) => Value): [Value, Value] {
    return [value(before), value(after)];
  }
}

function hasDays(absence: Absence): boolean {
  return datesOfAbsence(absence).length > 0;
}

function partsBefore(spells: Absence[], date: IsoDate): Absence[] {
  return spells.map((spell) => ({ ...spell, to: earliest(spell.to, addDays(date, -1)) })).filter(hasDays);
}

function dutiesBefore(work: Work, id: string, date: IsoDate): unknown {
  const context = contextOf(work.plan);
  const { calendar } = context;
  const first = context.employee(id) * calendar.days;
  const row = gridOfWork(work).subarray(first, first + calendar.within(undefined, addDays(date, -1)).to + 1);
  return Array.from(row, (duty) => calendar.alphabet.shiftsOf(duty).map((shift) => shift.id));
}
