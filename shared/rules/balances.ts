import { LOADS, type BalanceForm, type Constraint, type Load } from '../constraints/forms.ts';
import { sum } from '../numbers.ts';
import type { PlanContext } from '../plan/context.ts';
import { pooledDesks } from '../plan/desks.ts';
import type { Rule } from '../plan/format/rule-schema.ts';
import type { Employee } from '../plan/format/schema.ts';
import type { DayRange } from '../time/days.ts';
import { loadTable } from './parts/loads.ts';
import {
  afterCarrying,
  byLength,
  fairShares,
  isEstimated,
  paceOf,
  USUAL_LENGTH,
  withAgreedTargets,
  withoutRoundingUp,
} from './parts/shares.ts';

type Kind = 'workload' | 'weekend';

/**
 * A balance prices the first duty too many like the fifth, so a few people could carry all that runs and whole weekends leave
 * over. Beyond this distance from their share, each further one costs so many times more.
 */
const LEEWAY = { duties: 2, weekends: 2, nights: 1.5 };
const BEYOND_LEEWAY = 6;

/** The paper's balances for each shift type, and with `shares: "person"` those of all desks together. */
export function* balances(context: PlanContext): Generator<Constraint> {
  const { plan } = context;
  const pooled = pooledDesks(context);
  for (const kind of ['workload', 'weekend'] as const) {
    for (const [index, { id }] of plan.shiftTypes.entries()) {
      const load = kind === 'workload' ? 'duties' : 'weekends';
      const agreed = agreedAt(context, id, kind);
      // An agreed target is a number of duties, whatever their length.
      const counted = loadTable(context, load, [id]);
      const table = agreed.some((target) => target !== undefined) ? counted : byLength(context, counted);
      const isPooled = pooled.includes(id);
      const surpluses = plan.employees.map((person) =>
        kind === 'weekend' ? surplusOf(person, load, [id]) : undefined,
      );
      const shares = isPooled ? agreed.map(() => 0) : afterCarrying(fairShares(context, table), surpluses);
      const form = balanceOf(context, kind, table, withAgreedTargets(shares, agreed));
      // A pooled desk's balance costs nothing, and only counts its duties for the statistics.
      yield { ...aimedAt(load, form), source: { kind, index }, weight: isPooled ? 0 : plan.weights[kind] };
      const members = form.members.filter(({ employee }) => agreed[employee] !== undefined);
      if (isPooled && members.length > 0)
        yield {
          ...form,
          members,
          isEstimate: false,
          source: { kind: 'load', load, type: index },
          weight: plan.weights[kind],
        };
    }
  }
  for (const load of pooled.length > 0 ? LOADS : []) yield* overAllDesks(context, pooled, load);
}

const kindOf = (load: Load): Kind => (load === 'duties' || load === 'nights' ? 'workload' : 'weekend');
/** Duties fill people's hours, so their shares stand as they are. */
const aimedAt = (load: Load, form: BalanceForm): BalanceForm => (load === 'duties' ? form : withoutRoundingUp(form));
const isAgreeable = (load: Load): boolean => load === 'duties' || load === 'weekends';

/** Everyone's share of one load of some desks. That of just some `days` knows nothing of what is carried or agreed. */
export function loadBalance(context: PlanContext, desks: string[], load: Load, days?: DayRange): BalanceForm {
  const table = byLength(context, loadTable(context, load, desks));
  if (days) return { ...balanceOf(context, kindOf(load), table, fairShares(context, table, days)), ...days };
  const agreed = new Map(desks.map((id) => [id, isAgreeable(load) ? agreedAt(context, id, kindOf(load)) : []]));
  const surpluses = context.plan.employees.map((person) => surplusOf(person, load, desks));
  const targets = afterCarrying(fairShares(context, table, undefined, { agreed }), surpluses);
  return balanceOf(context, kindOf(load), table, targets);
}

function* overAllDesks(context: PlanContext, desks: string[], load: Load): Generator<Constraint> {
  const { plan } = context;
  const balance = loadBalance(context, desks, load);
  const table = balance.members.at(0)?.table;
  if (!table || (!isAgreeable(load) && !table.some(Boolean))) return;
  const rules = plan.rules.filter((rule) => sharesOut(rule, load));
  const [source, weight] = [{ kind: 'load', load } as const, plan.weights[kindOf(load)]];
  if (rules.length === 0) yield { ...aimedAt(load, balance), source, weight };
  if (load === 'holidays' || (rules.length > 0 && rules.every(({ enabled }) => enabled === false))) return;
  // A sum holds whole numbers, and a duty that counts by its length may not.
  const minutes = table.every(Number.isInteger) ? table : table.map((value) => Math.round(value * USUAL_LENGTH));
  const unit = minutes === table ? 1 : USUAL_LENGTH;
  for (const { employee, target } of balance.members) {
    // The team may work less than an estimate, and its hours limit the duties.
    const least = balance.isEstimate ? (load === 'duties' ? 0 : 0.9 * target) : target;
    const min = Math.max(0, Math.ceil(unit * (least - LEEWAY[load])));
    const max = Math.floor(unit * (target + LEEWAY[load]));
    const band = { form: 'sum', employee, ...context.calendar.within(), table: minutes, unit, min, max } as const;
    if (target > 0) yield { ...band, source, weight: BEYOND_LEEWAY * weight };
  }
}

/** A plan's own rule for a load stands in place of the built-in balance, even while it is switched off. */
function sharesOut(rule: Rule, load: Load): boolean {
  if (rule.employees ?? rule.groups ?? ('types' in rule && (rule.types ?? rule.shifts))) return false;
  if (rule.kind === 'fairDuties') return load === 'nights' && rule.only === 'nights' && rule.per === 'plan';
  return rule.kind === 'fairHolidays' && load === 'holidays';
}

function agreedAt({ plan }: PlanContext, type: string, kind: Kind): (number | undefined)[] {
  return plan.employees.map(({ targets }) => targets?.find((target) => target.type === type)?.[kind]);
}

function surplusOf({ carried }: Employee, load: Load, types: string[]): number | undefined {
  if (load !== 'weekends') return load === 'duties' ? undefined : carried?.[load];
  return sum(types.map((type) => carried?.weekends?.find((entry) => entry.type === type)?.surplus ?? 0));
}

function balanceOf(context: PlanContext, kind: Kind, table: Float64Array, targets: number[]): BalanceForm {
  const days = context.calendar.within();
  return {
    form: 'balance',
    members: targets.map((target, employee) => ({ employee, table, target })),
    sumShare: context.plan.weights[`${kind}SumShare`],
    ...days,
    isEstimate: isEstimated(context, table),
    pace: () => paceOf(context, table, days),
  };
}
