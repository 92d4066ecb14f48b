import type { Form, SequenceForm } from '../constraints/forms.ts';
import type { PlanContext } from '../plan/context.ts';
import { isAmong } from '../plan/duties/rotation.ts';
import { ruleSchema, type Rule, type RuleKind } from '../plan/format/rule-schema.ts';
import { isSelected } from '../plan/needs/selection.ts';
import { dutyCount } from './counts/duty-count.ts';
import { dutyLength } from './counts/duty-length.ts';
import { hourCount } from './counts/hour-count.ts';
import { shiftsPerWeek } from './counts/shifts-per-week.ts';
import { narrow, type RuleDefinition, type RuleForm, type Scope, type Unit } from './define.ts';
import { fairDuties } from './fairness/fair-duties.ts';
import { fairHolidays } from './fairness/fair-holidays.ts';
import { fairHours } from './fairness/fair-hours.ts';
import { fairSeasons } from './fairness/fair-seasons.ts';
import { fairWeekends } from './fairness/fair-weekends.ts';
import { fairWishes } from './fairness/fair-wishes.ts';
import { hoursBalance } from './fairness/hours-balance.ts';
import { rotateHolidays } from './fairness/rotate-holidays.ts';
import { own } from './own.ts';
import { apart } from './people/apart.ts';
import { groupCover } from './people/group-cover.ts';
import { onlyWith } from './people/only-with.ts';
import { protection } from './people/protection.ts';
import { standIns } from './people/stand-ins.ts';
import { together } from './people/together.ts';
import { daysInLieu } from './rest/days-in-lieu.ts';
import { halfDay } from './rest/half-day.ts';
import { restAfterRun } from './rest/rest-after-run.ts';
import { restDays } from './rest/rest-days.ts';
import { restForSunday } from './rest/rest-for-sunday.ts';
import { restHours } from './rest/rest-hours.ts';
import { weeklyRest } from './rest/weekly-rest.ts';
import { block } from './runs/block.ts';
import { forbiddenSequence } from './runs/forbidden-sequence.ts';
import { forwardBlocks } from './runs/forward-blocks.ts';
import { forwardRotation } from './runs/forward-rotation.ts';
import { offRun } from './runs/off-run.ts';
import { oneShiftPerWeek } from './runs/one-shift-per-week.ts';
import { pause } from './runs/pause.ts';
import { sameShiftRun } from './runs/same-shift-run.ts';
import { succession } from './runs/succession.ts';
import { workRun } from './runs/work-run.ts';
import { attendance } from './skills/attendance.ts';
import { practice } from './skills/practice.ts';
import { seats } from './skills/seats.ts';
import { traineeShare } from './skills/trainee-share.ts';
import { noNightBeforeVacation } from './weekends/no-night-before-vacation.ts';
import { restSundays } from './weekends/rest-sundays.ts';
import { weekendCount } from './weekends/weekend-count.ts';
import { weekendsAroundVacation } from './weekends/weekends-around-vacation.ts';
import { weekendsInARow } from './weekends/weekends-in-a-row.ts';
import { wholeWeekends } from './weekends/whole-weekends.ts';

/** Every kind of rule, under the name that plan files give it. */
const LIBRARY = {
  restHours,
  weeklyRest,
  daysInLieu,
  restForSunday,
  halfDay,
  restDays,
  restAfterRun,
  shiftsPerWeek,
  dutyCount,
  hourCount,
  dutyLength,
  workRun,
  offRun,
  sameShiftRun,
  pause,
  forbiddenSequence,
  succession,
  forwardRotation,
  forwardBlocks,
  oneShiftPerWeek,
  block,
  wholeWeekends,
  weekendsInARow,
  weekendCount,
  restSundays,
  noNightBeforeVacation,
  weekendsAroundVacation,
  protection,
  together,
  onlyWith,
  apart,
  groupCover,
  standIns,
  practice,
  seats,
  attendance,
  traineeShare,
  fairDuties,
  fairWeekends,
  fairHolidays,
  rotateHolidays,
  fairSeasons,
  fairHours,
  hoursBalance,
  fairWishes,
  own,
} satisfies { [Kind in RuleKind]: RuleDefinition<Kind> };

export const RULE_KINDS = Object.keys(LIBRARY) as RuleKind[];

export function definitionOf(kind: RuleKind): RuleDefinition {
  return LIBRARY[kind] as RuleDefinition;
}

/** Such a rule is about the team, or about shares, within the plan's own days. Others read one person's row. */
export function isAboutTeam({ kind }: Rule): boolean {
  const isOwn = kind === 'practice' || kind === 'attendance';
  return !isOwn && ['fairness', 'people', 'skills'].includes(definitionOf(kind).family);
}

export function unitOfRule(rule: Rule): Unit | undefined {
  const { unit, unitOf } = definitionOf(rule.kind);
  return unitOf?.(rule) ?? unit;
}

export function exampleOf(kind: RuleKind, shifts: string[]): Rule {
  return ruleSchema.parse({ kind, ...LIBRARY[kind].example(shifts) });
}

export function scopeOf(rule: Rule, context: PlanContext, outer: Partial<Scope> = {}): Scope {
  const { calendar, plan } = context;
  const mustSequences = (): SequenceForm[] =>
    plan.rules
      .filter(
        ({ kind, weight, enabled }) =>
          weight === undefined && enabled !== false && ['rest', 'runs', 'own'].includes(definitionOf(kind).family),
      )
      .flatMap((other) => compileRule(other, context))
      .filter((form) => form.form === 'sequence');
  return narrow(
    {
      context,
      calendar,
      employees: [...plan.employees.keys()],
      days: calendar.within(),
      own: calendar.within(),
      ...outer,
      mustSequences,
    },
    rule,
  );
}

/** A set's rule about people or shifts that the plan does not have. */
export function isIdle(rule: Rule, context: PlanContext): boolean {
  const { employees, shifts } = context.plan;
  if (!rule.set || employees.length === 0) return false;
  const only = 'only' in rule ? rule.only : undefined;
  return (
    !employees.some((employee) => isAmong(context, employee, rule.workers)) ||
    !shifts.some((shift) => isSelected(context, { only: only === 'atNight' ? 'work' : only }, shift))
  );
}

export function compileRule(rule: Rule, context: PlanContext, outer?: Partial<Scope>): RuleForm[] {
  const scope = scopeOf(rule, context, outer);
  return scope.days.to < scope.days.from ? [] : [...definitionOf(rule.kind).compile(rule, scope)].filter(canOccur);
}

function canOccur(form: Form): boolean {
  return form.form !== 'sequence' || (form.starts.length > 0 && form.steps.every((step) => step.includes(1)));
}
