import type { Form } from '../../constraints/forms.ts';
import { message } from '../../messages/message.ts';
import { range, sum } from '../../numbers.ts';
import { memoryOf, occurrencesOf, type Memory, type Occurrence } from '../../plan/needs/seasons.ts';
import { usualHeads } from '../../plan/needs/usual-mix.ts';
import { daysBetween } from '../../time/dates.ts';
import { defineRule, DUTIES, narrow, selectDuties, type Scope } from '../define.ts';
import { afterCarrying, fairShares, withAgreedTargets } from '../parts/shares.ts';

/** Nobody can be spared a longer season whole, so there only the number of duties is shared. */
const LONGEST_SPARED = 10;

export const fairSeasons = defineRule({
  kind: 'fairSeasons',
  family: 'fairness',
  blanks: { duties: DUTIES },
  unit: 'duties',
  example: () => ({ weight: 8 }),
  caveat: (_, { context }) => (context.plan.seasons ? undefined : message('caveat.noSeasons')),
  *compile(rule, outer): Iterable<Form> {
    const { context, calendar } = outer;
    const { plan } = context;
    const selected = selectDuties(outer, rule);
    const duties = context.dutiesWhere((_, single) => !!selected[single] && !context.asNeeded[single - 1]);
    for (const occurrence of occurrencesOf(plan, { from: plan.start, to: plan.end })) {
      const scope = narrow(outer, occurrence);
      const { days, employees } = scope;
      if (days.to < days.from || employees.length === 0) continue;
      const memory = memoryOf(context, occurrence);
      const spared = sparedIn(scope, occurrence, duties, memory);
      for (const employee of spared) yield { form: 'groups', employee, groups: [days], duties, min: 0, max: 0 };
      if (rule.weight === undefined) continue;
      const table = calendar.table((_day, _shift, duty) => duties[duty]);
      const shares = afterCarrying(
        fairShares(context, table, days),
        memory.map(({ worked }) => worked),
      );
      const targets = withAgreedTargets(
        shares,
        shares.map((_, employee) => (spared.includes(employee) ? 0 : undefined)),
      );
      const members = employees.map((employee) => ({ employee, table, target: targets[employee] }));
      yield { form: 'balance', members, sumShare: 0.5, ...days };
    }
  },
});

/** Those who worked it last time, as far as the others are enough. Whoever has done most of it over the years comes first. */
function sparedIn(
  { context, days, employees }: Scope,
  { from, to }: Occurrence,
  duties: Uint8Array,
  memory: Memory[],
): number[] {
  if (daysBetween(from, to) >= LONGEST_SPARED) return [];
  const canWork = (employee: number, day: number): boolean =>
    context.isEmployed(employee, day) && !context.away[employee][day];
  const all = range(days.from, days.to);
  const types = context.plan.shiftTypes.map(({ id }) => id);
  // For each license and for all together, the people that each day has to spare.
  const pools = [...types.map((type) => [type]), types].flatMap((own) =>
    all.map((day) => {
      const people = context.plan.employees.flatMap((_, employee) =>
        canWork(employee, day) && own.some((type) => context.isLicensed(employee, type, day)) ? employee : [],
      );
      const needed = context.plan.shifts.map(({ type }, shift) =>
        own.includes(type) ? usualHeads(context, 'min')[shift][day] * duties[shift + 1] : 0,
      );
      return { people, spare: people.length - sum(needed) };
    }),
  );
  const owed = employees
    .filter((employee) => memory[employee].last?.worked && all.some((day) => canWork(employee, day)))
    .sort((a, b) => memory[b].worked - memory[a].worked);
  const spared: number[] = [];
  for (const employee of owed) {
    const own = pools.filter(({ people }) => people.includes(employee));
    if (own.some(({ spare }) => spare <= 0)) continue;
    for (const pool of own) pool.spare--;
    spared.push(employee);
  }
  return spared;
}
