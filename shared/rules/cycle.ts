import type { Constraint } from '../constraints/forms.ts';
import { PlanContext } from '../plan/context.ts';
import type { Rule } from '../plan/format/rule-schema.ts';
import type { Employee, Plan } from '../plan/format/schema.ts';
import type { IsoDate } from '../time/dates.ts';
import { compile, type CompiledPlan } from './compile.ts';
import { parseRule } from './language/parse.ts';
import { isAboutTeam, isIdle } from './library.ts';
import { withoutPace } from './parts/quota.ts';

/** It begins on a Monday, and is a whole year so that yearly quotas count in full. */
const MODEL_YEAR = { start: '2029-01-01', end: '2029-12-31', timeZone: 'UTC' };
const ABOUT_VACATION = ['noNightBeforeVacation', 'weekendsAroundVacation'];

export type Worker = Pick<Employee, 'id' | 'groups' | 'outsideRotation' | 'weeklyHours'>;
type Dated = { from?: IsoDate; to?: IsoDate };

const lastsThrough = ({ start, end }: Plan, { from = start, to = end }: Dated): boolean => from <= start && end <= to;

/** Whether a rule says something about one person's weeks, whenever they are worked. */
function holdsOnCycle(plan: Plan, rule: Rule): boolean {
  if (!lastsThrough(plan, rule) || isAboutTeam(rule) || rule.kind === 'practice') return false;
  if (rule.kind === 'dutyCount' && rule.attendable) return false;
  if (rule.kind === 'restDays' || rule.kind === 'restSundays')
    return !!rule.yearly || ('weeks' in rule && !!rule.weeks);
  if (rule.kind !== 'own') return !ABOUT_VACATION.includes(rule.kind) && Reflect.get(rule, 'per') !== 'plan';
  const { statement } = parseRule(rule.text, plan);
  if (!statement || statement.from || statement.to || statement.kind === 'people') return false;
  if (statement.days?.every((day) => day === 'holiday')) return false;
  return (
    statement.kind === 'sequence' ||
    statement.kind === 'run' ||
    statement.max === 0 ||
    (statement.period?.per ?? 'plan') !== 'plan'
  );
}

/** The rules, by index, that a rotation for anyone cannot be held to. The one about balances is met through the contract. */
export function rulesOffCycle(plan: Plan): number[] {
  const context = new PlanContext(plan);
  return plan.rules.flatMap((rule, index) => {
    const { employees, groups } = { ...rule, ...(rule.kind === 'own' && parseRule(rule.text, plan).statement) };
    const isLeftOut = !holdsOnCycle(plan, rule) || !!(employees ?? groups ?? rule.employees ?? rule.groups);
    return isLeftOut && rule.enabled !== false && rule.kind !== 'hoursBalance' && !isIdle(rule, context) ? index : [];
  });
}

/** A year without holidays or absences, for one person with a full post and all licenses. A pattern must fit it from each start. */
export function compileModelYear(plan: Plan, worker: Worker): CompiledPlan {
  const undated = { from: undefined, to: undefined };
  return compile({
    ...plan,
    ...MODEL_YEAR,
    ...{ holidays: [], absences: [], preferences: [], patterns: [], history: [], pins: [], adjustments: [] },
    shifts: plan.shifts.map((shift) => ({ ...shift, earlier: undefined })),
    specialCover: plan.specialCover
      .filter((entry) => lastsThrough(plan, entry))
      .map((entry) => ({ ...entry, ...undated })),
    demand: plan.demand
      ?.filter((entry) => lastsThrough(plan, entry))
      .map((entry) => ({ ...entry, ...undated, groups: undefined })),
    employees: [{ ...worker, fte: 1, licenses: plan.shiftTypes.map(({ id }) => id) }],
    rules: plan.rules.map((rule) =>
      holdsOnCycle(plan, rule) ? { ...withoutPace(rule), ...undated } : { ...rule, enabled: false },
    ),
  });
}

/** The constraints on the one row of a model year. Its last day is no week of its own. */
export function rowConstraints({ constraints, calendar }: CompiledPlan): Constraint[] {
  return constraints.filter(
    (form) =>
      ['rule', 'overlap'].includes(form.source.kind) &&
      form.form !== 'cover' &&
      !(form.form === 'sum' && form.from === calendar.days - 1),
  );
}
