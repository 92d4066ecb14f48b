import type { Grid } from '../../constraints/grid.ts';
import { isHard, isOpenShift, unitOf, type Breach } from '../../constraints/score.ts';
import { message, type Message, type Param } from '../../messages/message.ts';
import { range } from '../../numbers.ts';
import type { PlanContext } from '../../plan/context.ts';
import { WorkingTime, type FixedWork } from '../../plan/hours/working-time.ts';
import { codeOf, nameOf } from '../../plan/names.ts';
import { occurrencesOf } from '../../plan/needs/seasons.ts';
import type { CompiledPlan } from '../../rules/compile.ts';
import { inForce } from '../../rules/sets/in-force.ts';
import { totalLength } from '../../time/clock.ts';
import { daysBetween } from '../../time/dates.ts';
import { daysIn, split } from '../../time/days.ts';
import { realTimesOf } from '../duty-text.ts';
import {
  describeAbsence,
  describeAdjustment,
  describeRule,
  describeSequence,
  describeWish,
  formatHours,
  withArticle,
  withUnit,
} from '../sentences.ts';
import { exceptionFor } from './exceptions.ts';
import { gapsOf } from './open-time.ts';
import { describeOutlook } from './pace.ts';
import { describeShortHours } from './short-hours.ts';

const MOST_NAMED = 4;
const MISFITS = {
  times: 'breach.noDuty',
  correction: 'breach.noDuty',
  callOut: 'breach.noOnCall',
  relief: 'breach.noWork',
} as const;

/** Who, when and what, in one sentence. */
export function describeBreach(problem: CompiledPlan, grid: Grid, breach: Breach): Message {
  const { dates } = problem.calendar;
  const when = { date: dates[breach.from], to: dates[breach.to] };
  const [fault, exception] = [describeFault(problem, grid, breach), exceptionFor(problem.context, breach)];
  const what = exception ? message('exception.noted', { fault, reason: { clause: exception.reason } }) : fault;
  if (breach.employees.length === 0 || breach.employees.length > MOST_NAMED)
    return message('breach.team', { when, what });
  return message('breach.at', {
    who: breach.employees.map((index) => nameOf(problem.context.plan.employees[index])),
    when,
    what,
  });
}

export function describeFault({ context, calendar }: CompiledPlan, grid: Grid, breach: Breach): Message {
  const { plan } = context;
  const { constraint, found = 0 } = breach;
  const { source } = constraint;
  const held = range(breach.from, breach.to).map((day) => grid[breach.employees[0] * calendar.days + day]);
  const codes = (): Param[] => held.map((duty) => (duty ? calendar.alphabet.codeOf(duty) : message('duty.off')));
  const bounded = 'min' in constraint ? constraint : undefined;
  const unit = bounded ? unitOf(bounded) : 1;
  const short = found < (bounded?.min ?? 0);
  const carried = bounded?.carried ?? 0;
  const figures = {
    found: (found + carried) / unit,
    limit: (((short ? bounded?.min : bounded?.max) ?? 0) + carried) / unit,
  };

  switch (source.kind) {
    case 'pin':
    case 'pattern':
    case 'change':
    case 'home':
      return message(`breach.${source.kind}`);
    case 'license':
      if (!context.isEmployed(breach.employees[0], breach.from))
        return message('breach.unemployed', { shift: codes() });
      return message('breach.license', {
        shift: codes(),
        type: plan.shiftTypes
          .filter(
            ({ id }) =>
              !context.isLicensed(breach.employees[0], id, breach.from) &&
              calendar.alphabet.shiftsOf(held[0]).some(({ type }) => type === id),
          )
          .map(nameOf),
      });
    case 'absence':
      return message('breach.absence', { shift: codes(), absence: describeAbsence(plan, plan.absences[source.index]) });
    case 'adjustment': {
      const adjustment = (plan.adjustments ?? [])[source.index];
      return message(MISFITS[adjustment.kind], {
        what: describeAdjustment(plan, adjustment),
        date: { date: adjustment.date },
      });
    }
    case 'overlap':
      return message('breach.overlap', {
        duties: constraint.form === 'cell' ? calendar.alphabet.shiftsOf(held[0]).map(codeOf) : codes(),
      });
    case 'cover': {
      const shift = codeOf(plan.shifts[source.index]);
      const gaps = isOpenShift(breach) ? gapsOf(context, grid, breach) : [];
      if (gaps.length > 0 && totalLength(gaps) < totalLength(calendar.partsOf(breach.from, source.index + 1)))
        return message('breach.gap', { shift, hours: formatHours(calendar.hoursAt(gaps)), ...figures });
      return message(isHard(breach) ? (short ? 'breach.short' : 'breach.over') : 'breach.notIdeal', {
        shift,
        ...figures,
      });
    }
    case 'demand':
      return describeShortHours(context, grid, breach, source.index);
    case 'load':
      return message('breach.balance', { amount: breach.amount, what: message(`load.${source.load}`) });
    case 'wish':
      return message('breach.wish', { wish: describeWish(plan, plan.preferences[source.index]) });
    case 'workload':
    case 'weekend':
      return message('breach.balance', {
        amount: breach.amount,
        what: message(`balance.${source.kind}`, { type: nameOf(plan.shiftTypes[source.index]) }),
      });
    case 'rule': {
      const given = inForce(context).rules[source.index];
      const rule = withArticle(given, describeRule(plan, given));
      if (constraint.form === 'balance') {
        const member = constraint.members.find(({ employee }) => employee === breach.employees[0]);
        if (!member) return message('breach.balance', { amount: breach.amount, what: rule });
        if (given.kind === 'fairWishes')
          return message('breach.fewWishes', { rule, share: { percent: Math.round(100 - 10 * found) / 100 } });
        return message('breach.share', { rule, found: withUnit(given, found), share: withUnit(given, member.target) });
      }
      if (given.kind === 'fairSeasons') {
        const dates = { from: calendar.dates[breach.from], to: calendar.dates[breach.to] };
        const within = occurrencesOf(plan, dates).filter(({ from, to }) => from <= dates.from && dates.to <= to);
        const [{ season }] = within.sort((a, b) => daysBetween(a.from, a.to) - daysBetween(b.from, b.to));
        return message('breach.seasonAgain', { season: nameOf(season) });
      }
      if (given.kind === 'restForSunday') return message('breach.noSundayRest', { rule });
      if (given.kind === 'attendance') return message('breach.notAttending', { rule });
      if (constraint.form === 'cover') {
        if (given.kind === 'seats' && constraint.min === -Infinity)
          return message('breach.fewSeats', { duties: codes(), rule });
        if (constraint.min === -Infinity) return message('breach.alone', { duties: codes(), rule });
        const duties = plan.shifts.filter((_, index) => constraint.duties[index + 1]).map(codeOf);
        return message(constraint.members?.some(({ sign }) => sign < 0) ? 'breach.split' : 'breach.heads', {
          rule,
          found,
          duties,
        });
      }
      if (constraint.form === 'dues')
        return message(given.kind === 'daysInLieu' ? 'breach.noLieu' : 'breach.noRestDay', { rule });
      if (bounded) {
        const [total, limit] = [figures.found, figures.limit].map((value) => withUnit(given, value));
        if (constraint.form === 'sum' && constraint.load)
          return message('breach.load', { rule, load: message(`load.${constraint.load}`), ...figures });
        if (source.pace)
          return message('breach.pace', {
            rule,
            found: total,
            limit,
            outlook: describeOutlook(given, source.pace, figures.found),
          });
        return message(short ? 'breach.below' : 'breach.above', { rule, found: total, limit });
      }
      // Changed times are often the very cause, so they stand in place of the code.
      const worked = codes().map((code, i) => realTimesOf(context, grid, breach.employees[0], breach.from + i) ?? code);
      const duties = describeSequence(inRuns(worked));
      const near = ['restHours', 'workRun', 'offRun', 'restAfterRun'].includes(given.kind)
        ? fixedWorkNear(context, breach)
        : undefined;
      return near ? message(`breach.with.${near}`, { duties, rule }) : message('breach.duties', { duties, rule });
    }
  }
}

/** A course or call-out shows in no duty, so the breach has to name it. */
function fixedWorkNear(
  context: PlanContext,
  { employees, from, to, constraint }: Breach,
): FixedWork['kind'] | undefined {
  const reach = Number(constraint.form === 'cell');
  return WorkingTime.of(context)
    .fixedWork(employees[0])
    .find(({ day }) => from - reach <= day && day <= to + reach)?.kind;
}

/** Three or more equal duties in a row are counted, not listed. */
function inRuns(codes: Param[]): Param[] {
  const keys = codes.map((code) => JSON.stringify(code));
  return split({ from: 0, to: codes.length - 1 }, (i) => keys[i] !== keys[i - 1]).flatMap((run) =>
    daysIn(run) < 3
      ? codes.slice(run.from, run.to + 1)
      : message('sequence.times', { duty: codes[run.from], count: daysIn(run) }),
  );
}
