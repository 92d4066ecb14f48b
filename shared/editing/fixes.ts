import { InputError, message } from '../messages/message.ts';
import { PlanContext } from '../plan/context.ts';
import { isOutsideRotation } from '../plan/duties/rotation.ts';
import type { Rule } from '../plan/format/rule-schema.ts';
import type { Employee, Plan } from '../plan/format/schema.ts';
import type { Fix } from '../report/verdict/conflict.ts';
import { chooseOption } from '../rules/sets/editions.ts';
import { SOFTENED_WEIGHT } from '../rules/soft-days.ts';
import { earliest, latest, spellsOf, type IsoDate } from '../time/dates.ts';
import { turnIntoMeeting } from './courses.ts';
import { loweredDemand } from './demand.ts';
import { eraseAbsences } from './paint.ts';

export function applyFix(plan: Plan, fix: Fix): void {
  if ((fix.kind === 'soften' && !plan.rules[fix.rule]) || ('absence' in fix && !plan.absences[fix.absence]))
    throw new InputError(message('fault.gone'));
  switch (fix.kind) {
    case 'soften':
      return void Object.assign(plan.rules[fix.rule], softened(plan.rules[fix.rule], fix.from, fix.to));
    case 'option':
      return chooseOption(plan, fix.option, true);
    case 'recall': {
      const others = plan.absences.filter((_, index) => index !== fix.absence);
      const { employee } = plan.absences[fix.absence];
      for (const days of fix.dates ? spellsOf(fix.dates) : [{ from: fix.from, to: fix.to }])
        eraseAbsences(plan, { employee, ...days }, (absence) => !others.includes(absence));
      return;
    }
    case 'license':
      for (const person of plan.employees.filter(({ id }) => id === fix.employee))
        license(plan, person, fix.type, fix.dates);
      return;
    case 'meeting':
      return turnIntoMeeting(plan, fix.absence);
    case 'lowerDemand':
      plan.demand = loweredDemand(plan, fix.days);
      return;
    case 'lowerCover':
      plan.specialCover.push(...fix.days.map(({ date, ...cover }) => ({ ...cover, from: date, to: date })));
  }
}

/** A rule has one stretch of soft days, so a second one widens it. */
export function softened(rule: Rule, from?: IsoDate, to?: IsoDate): Pick<Rule, 'weight' | 'softFrom' | 'softTo'> {
  if (!from || !to) return { weight: SOFTENED_WEIGHT };
  return { softFrom: earliest(rule.softFrom ?? from, from), softTo: latest(rule.softTo ?? to, to) };
}

function license(plan: Plan, person: Employee, type: string, dates?: IsoDate[]): void {
  const context = new PlanContext(plan);
  const wasOutside = isOutsideRotation(context, person);
  const periods = person.licenseDates ?? [];
  const isHeld = person.licenses.includes(type);
  if (isHeld && !periods.some((period) => period.type === type)) return;
  const kept = periods.filter((period) => period.type !== type || (isHeld && dates));
  person.licenses = [...new Set([...person.licenses, type])];
  if (dates || person.licenseDates)
    person.licenseDates = [...kept, ...spellsOf(dates ?? []).map((days) => ({ type, ...days }))];
  // A few days at a desk do not bring someone under other articles of the law.
  if (dates && isOutsideRotation(context, person) !== wasOutside) person.outsideRotation = wasOutside;
}
