import { HARD, type Constraint, type CoverForm, type DutySet } from '../constraints/forms.ts';
import type { PlanContext } from '../plan/context.ts';
import { urgenciesOf } from '../plan/needs/demand.ts';
import { divided, Presence, type ChangedCell } from '../plan/needs/presence.ts';
import type { Span } from '../time/clock.ts';

type Count = Omit<CoverForm, 'min' | 'max'>;

const beside = ({ carried = 0 }: Count, heads: number): number => Math.max(0, heads - carried);

/** Part of a shift, and for each changed cell the duties with which its person is there throughout. */
interface Stretch {
  span: Span;
  present: DutySet[];
  /** How many are there from a duty outside the plan. */
  lent: number;
}

/** Each shift needs its people in every minute. It has too many only if it has in every minute, since a handover overlaps. */
export function* cover(context: PlanContext): Generator<Constraint> {
  const urgencies = urgenciesOf(context.plan, context.demand);
  const around = context.calendar.dates.map((_, day) => Presence.of(context).around(day));
  for (const [index, shift] of context.plan.shifts.entries()) {
    const source = { kind: 'cover', index, ...(urgencies[index] > 1 && { urgency: urgencies[index] }) } as const;
    const duties = context.dutiesWhere((other) => other === shift);
    for (const [day, { min, ideal, max, underWeight, overWeight }] of context.demand[index].entries()) {
      if (ideal === 0 && max === Infinity && overWeight === 0) continue;
      const [thinnest, ...others] = countsOf(context, { form: 'cover', day, duties }, index + 1, around[day]);
      const own = thinnest.span ? ofHolders(thinnest) : thinnest;
      const must = { source, weight: HARD };
      if (own === thinnest && (min > 0 || max < Infinity)) yield { ...own, min, max, ...must };
      if (own !== thinnest && max < Infinity) yield { ...own, min: 0, max, ...must };
      for (const count of min > 0 ? (own === thinnest ? others : [thinnest, ...others]) : [])
        yield { ...count, min: beside(count, min), max: Infinity, ...must };
      if (ideal > min) yield { ...thinnest, min: beside(thinnest, ideal), max: Infinity, source, weight: underWeight };
      if (ideal < max) yield { ...own, min: 0, max: ideal, source, weight: overWeight };
    }
  }
}

/** Someone who only helps out is never one too many. */
function ofHolders({ members, duties, ...count }: Count): Count {
  return {
    ...count,
    duties,
    neighbours: undefined,
    carried: undefined,
    members: members?.map((member) =>
      member.duties ? { ...member, duties: member.duties.map((counts, duty) => counts & duties[duty]) } : member,
    ),
  };
}

/** One count for each stretch of a shift that could be its thinnest. With no changed hours near, that is the plain one. */
function countsOf(context: PlanContext, plain: Count, single: number, cells: ChangedCell[]): Count[] {
  const { day } = plain;
  const lent = Presence.of(context).lent(day, single);
  if (cells.length + lent.length === 0) return [plain];
  const stints = cells.map((cell) =>
    cell.stints.map((own) => own.filter((stint) => stint.day === day && stint.single === single)),
  );
  const stretches = divided(context.calendar.partsOf(day, single), [...stints.flat(2), ...lent]).map(
    (span): Stretch => ({
      span,
      lent: lent.filter(({ start, end }) => start <= span.start && span.end <= end).length,
      present: stints.map((byDuty) =>
        Uint8Array.from(byDuty, (own) => Number(own.some(({ start, end }) => start <= span.start && span.end <= end))),
      ),
    }),
  );
  const isWithin = (one: Stretch, other: Stretch): boolean =>
    one.lent <= other.lent &&
    one.present.every((duties, cell) => duties.every((counts, duty) => counts <= other.present[cell][duty]));
  const headsIn = ({ present, lent }: Stretch): number => lent + present.filter((duties) => duties.includes(1)).length;
  return stretches
    .filter(
      (one, i) => !stretches.some((other, j) => j !== i && isWithin(other, one) && (j < i || !isWithin(one, other))),
    )
    .sort((a, b) => headsIn(a) - headsIn(b))
    .map((stretch) => countIn(context, plain, cells, stretch));
}

function countIn({ plan }: PlanContext, plain: Count, cells: ChangedCell[], { span, present, lent }: Stretch): Count {
  const all = cells.map(({ employee, day }, i) => ({ employee, day, duties: present[i] }));
  const own = all.filter(
    ({ day, duties }) => day === plain.day && duties.some((counts, duty) => counts !== plain.duties[duty]),
  );
  const neighbours = all.filter(({ day, duties }) => day !== plain.day && duties.includes(1));
  if (own.length + neighbours.length + lent === 0) return plain;
  const members = plan.employees.map((_, employee) => ({
    employee,
    sign: 1,
    duties: own.find((cell) => cell.employee === employee)?.duties,
  }));
  return { ...plain, span, members, ...(neighbours.length > 0 && { neighbours }), ...(lent > 0 && { carried: lent }) };
}
