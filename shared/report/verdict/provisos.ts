import type { Grid } from '../../constraints/grid.ts';
import { isHard, type Breach } from '../../constraints/score.ts';
import { message, type Message } from '../../messages/message.ts';
import { range, sum } from '../../numbers.ts';
import type { PlanContext } from '../../plan/context.ts';
import type { Rule } from '../../plan/format/rule-schema.ts';
import { WHOLE_SUNDAY } from '../../rules/rest/rest-for-sunday.ts';
import { ruleBehind } from '../../rules/sets/in-force.ts';
import { isLaw, keyOf } from '../../rules/sets/sets.ts';
import { HOUR, hull, lengthOf, totalOverlap } from '../../time/clock.ts';
import { SUNDAY } from '../../time/dates.ts';
import { workLogOf, type LoggedDay } from './work-log.ts';

interface Case {
  context: PlanContext;
  rule: Rule;
  breach: Breach;
  log: LoggedDay[];
}

/**
 * Some articles say "either … or", or bind only those who work in a certain way. No form can hold that, so their rules keep
 * to the safe side. A proviso tells why what such a rule calls a breach is lawful after all.
 */
const PROVISOS: Record<string, ((found: Case) => Message | false) | undefined> = {
  'hourCount ArbZG §3': (found) => holdsOverMonths(found, 6),
  'hourCount ArbZG §6(2)': (found) => isNoNightWorker(found) || holdsOverMonths(found, 1),
  'restHours ArbZG §5(2)': isMadeUpLater,
  'dutyCount ArG 17a(2)': hasNoLongNight,
  'dutyCount ArGV 1 30(3)': (found) => alternatesWithDays(found) || keepsSixOfNine(found),
  'hourCount ArGV 1 23': hasWorkedTheHoliday,
  'restForSunday ArG 20(2), ArGV 1 21(5)': isShortSunday,
};

export function provisoFor(context: PlanContext, grid: Grid, breach: Breach): Message | undefined {
  const rule = ruleBehind(context, breach.constraint);
  const proviso = rule && isLaw(rule.set) && PROVISOS[keyOf(rule)];
  return (
    (proviso && proviso({ context, rule, breach, log: workLogOf(context, grid, breach.employees[0]) })) || undefined
  );
}

export function withoutLifted(context: PlanContext, grid: Grid, breaches: Breach[]): Breach[] {
  return breaches.filter((breach) => !provisoFor(context, grid, breach));
}

function between(log: LoggedDay[], from: number, to: number): LoggedDay[] {
  return log.filter(({ day }) => from <= day && day <= to);
}

/** A breach shows only its days in the plan, but its window may begin in the history, or end in the future. */
function windowOf({ context: { calendar }, rule, breach: { from, to }, log }: Case): LoggedDay[] {
  const length = 'length' in rule ? (rule.length ?? 1) : 1;
  const isInDays = 'per' in rule && rule.per === 'days';
  const days = isInDays ? length : 7 * length;
  const endsLater = to === calendar.days - 1 && from > 0 && log[log.length - 1].day > to;
  if (endsLater) return between(log, from, from + days - 1);
  const last = isInDays ? to : to + SUNDAY - calendar.weekdays[to];
  return between(log, last - days + 1, last);
}

const USUAL_DAY = 8 * HOUR;

/** Only the known days of a month count, so none holds on the strength of days off that may not come. */
function holdsOverMonths(found: Case, count: number): Message | false {
  const monthOf = ({ date }: LoggedDay): string => date.slice(0, 7);
  const months = [...Map.groupBy(found.log, monthOf)];
  const holdsFrom = (first: number): boolean => {
    const days = months.slice(Math.max(0, first), first + count).flatMap(([, own]) => own);
    const isWhole = first >= 0 && first + count <= months.length;
    return (
      isWhole && sum(days.map(({ minutes }) => minutes)) <= USUAL_DAY * days.filter((one) => one.isWorkingDay).length
    );
  };
  const touched = new Set(windowOf(found).map(monthOf));
  const holds = months.every(([month], at) => !touched.has(month) || range(at - count + 1, at).some(holdsFrom));
  return isHard(found.breach) && holds && message('proviso.months', { count });
}

const NIGHT_WORK = 2 * HOUR;
const NIGHTS_A_YEAR = 48;

function isNoNightWorker(found: Case): Message | false {
  const { context, breach, log } = found;
  const nights = windowOf(found).filter(({ nightMinutes }) => nightMinutes > NIGHT_WORK);
  const nightsInYearOf = ({ date }: LoggedDay): number =>
    log.filter((one) => one.nightMinutes > NIGHT_WORK && one.date.startsWith(date.slice(0, 4))).length;
  const isOutside = context.plan.employees[breach.employees[0]].outsideRotation === true;
  return isOutside && nights.every((night) => nightsInYearOf(night) < NIGHTS_A_YEAR) && message('proviso.dayWorker');
}

const FOUR_WEEKS = 28;

/** Each short rest takes the earliest long one within four weeks. One near the plan's end may get it afterwards. */
function isMadeUpLater({ rule, breach, log }: Case): Message | false {
  if (rule.kind !== 'restHours') return false;
  const worked = log.filter(({ parts }) => parts.length > 0);
  const rests = worked.map(({ day, parts }, index) => ({
    day,
    hours: ((worked[index + 1] ? hull(worked[index + 1].parts).start : Infinity) - hull(parts).end) / HOUR,
  }));
  const long = rests.filter(({ hours }) => hours >= (rule.madeUp ?? 0));
  const owed = rests.filter(({ day, hours }) => {
    if (hours >= rule.min) return false;
    const at = long.findIndex((other) => Math.abs(other.day - day) < FOUR_WEEKS);
    if (at >= 0) long.splice(at, 1);
    return at < 0 && day + FOUR_WEEKS <= log[log.length - 1].day + 1;
  });
  return !owed.some(({ day }) => breach.from <= day && day <= breach.to) && message('proviso.madeUp');
}

function hasNoLongNight(found: Case): Message | false {
  const isLong = ({ nightMinutes, minutes, parts }: LoggedDay): boolean =>
    nightMinutes > 0 && (minutes > 9 * HOUR || lengthOf(hull(parts)) > 10 * HOUR);
  return !windowOf(found).some(isLong) && message('proviso.shortNights');
}

const TWELVE_WEEKS = 84;
const isNightDay = ({ nightMinutes }: LoggedDay): boolean => nightMinutes > HOUR;

function alternatesWithDays({ breach, log }: Case): Message | false {
  const days = log.filter((one) => one.parts.length > 0 && !isNightDay(one)).map(({ day }) => day);
  const middle = breach.to - 3;
  const [before, after] = [days.findLast((day) => day <= middle), days.find((day) => day >= middle)];
  const nights = between(log, before ?? -Infinity, after ?? Infinity).filter(isNightDay);
  const length = nights.length > 0 ? nights[nights.length - 1].day - nights[0].day + 1 : 0;
  return length <= TWELVE_WEEKS && message('proviso.alternates');
}

function keepsSixOfNine({ breach: { to }, log }: Case): Message | false {
  const keeps = range(to, to + 2).every((last) => between(log, last - 8, last).filter(isNightDay).length <= 6);
  return keeps && message('proviso.sixOfNine');
}

function hasWorkedTheHoliday({ context, rule, breach, log }: Case): Message | false {
  if (rule.kind !== 'hourCount' || !rule.workingDays) return false;
  const monday = breach.to - context.calendar.weekdays[breach.to];
  const week = between(log, monday, monday + SUNDAY);
  const free = week.filter(
    ({ day, date, minutes }) =>
      minutes === 0 && day - monday < (rule.workingDays ?? 0) && context.plan.holidays.includes(date),
  );
  const limit = (rule.max ?? Infinity) * HOUR * (1 - free.length / rule.workingDays);
  return sum(week.map(({ minutes }) => minutes)) <= Math.round(limit) && message('proviso.holidayWorked');
}

function isShortSunday({ context: { calendar }, rule, breach, log }: Case): Message | false {
  const sunday = range(breach.from, breach.to).find((day) => calendar.weekdays[day] === SUNDAY);
  if (rule.kind !== 'restForSunday' || sunday === undefined) return false;
  const work = between(log, sunday - 2, sunday).flatMap(({ parts }) => parts);
  const isShort = totalOverlap(work, [calendar.span(sunday - 1, WHOLE_SUNDAY)]) <= rule.afterHours * HOUR;
  return isShort && message('proviso.shortSunday', { hours: rule.afterHours });
}
