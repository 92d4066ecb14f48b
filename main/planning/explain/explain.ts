import { indexesOf } from '../../../shared/constraints/forms.ts';
import { isHard, isOpenShift, score } from '../../../shared/constraints/score.ts';
import { message, type Message } from '../../../shared/messages/message.ts';
import { range } from '../../../shared/numbers.ts';
import { codeOf, nameOf } from '../../../shared/plan/names.ts';
import {
  describeAbsence,
  describeAdjustment,
  describeDemand,
  describeRule,
  withArticle,
} from '../../../shared/report/sentences.ts';
import type { Conflict } from '../../../shared/report/verdict/conflict.ts';
import { findShortfalls, typesOf } from '../../../shared/report/verdict/shortfalls.ts';
import type { CompiledPlan } from '../../../shared/rules/compile.ts';
import type { Channel } from '../../solver/core/channel.ts';
import type { Solution } from '../../solver/core/solution.ts';
import type { Highs } from '../../solver/milp/highs.ts';
import { PLANNING } from '../parameters.ts';
import type { Report } from '../run/protocol.ts';
import { findClash, shiftsIn, type Clash } from './clash.ts';
import { checkedFixes } from './fixes.ts';

const MOST_CLASHES = 4;
const MOST_NAMED = 8;

/** Reports a few small conflicts behind what `closest` leaves open or broken, and then the fixes that help with each. */
export function explain(solver: Highs, problem: CompiledPlan, closest: Solution, channel: Channel<Report>): void {
  const until = (1 - PLANNING.explaining.timeShare) * channel.secondsLeft();
  const hasTime = (): boolean => channel.secondsLeft() > until;
  const breaches = score(problem, closest.grid)
    .breaches.filter(isHard)
    .sort((a, b) => Number(isOpenShift(a)) - Number(isOpenShift(b)) || a.from - b.from);
  const stretches = findShortfalls(problem)
    .filter(({ absences }) => absences)
    .map(({ from, to }) => problem.calendar.within(from, to));
  const searched: { from: number; to: number }[] = [];
  const found = new Map<string, { clash: Clash; conflict: Conflict }>();
  const report = (): void =>
    channel.send({ type: 'conflicts', conflicts: [...found.values()].map(({ conflict }) => conflict) });

  for (const breach of breaches) {
    if (searched.length >= 2 * MOST_CLASHES || searched.some(({ from, to }) => from <= breach.to && breach.from <= to))
      continue;
    const smallest = findClash(solver, problem, breach, hasTime);
    if (!smallest) break;
    // Where the same people are missing day after day, a fix should mend all of those days.
    const clash = { ...smallest, ...stretches.find(({ from, to }) => from <= smallest.from && smallest.to <= to) };
    searched.push(clash, breach);
    const key = JSON.stringify(clash.sources);
    if (!found.has(key)) found.set(key, { clash, conflict: describeClash(problem, clash) });
    report();
  }
  for (const { clash, conflict } of found.values()) {
    conflict.fixes = [...checkedFixes(solver, problem, clash, closest, channel, hasTime)];
    report();
  }
}

export function describeClash(problem: CompiledPlan, { sources, from, to }: Clash): Conflict {
  const { context, calendar } = problem;
  const { plan } = context;
  const [shifts, rules, absences] = (['cover', 'rule', 'absence'] as const).map((kind) => indexesOf(sources, kind));
  const demand = indexesOf(sources, 'demand').flatMap((index) => plan.demand?.[index] ?? []);
  const adjustments = indexesOf(sources, 'adjustment').flatMap((index) => plan.adjustments?.[index] ?? []);
  const parts: Message[] = [
    ...(shifts.length > 0
      ? [message('conflict.cover', { shifts: shifts.map((shift) => codeOf(plan.shifts[shift])) })]
      : []),
    ...demand.map((entry) => describeDemand(plan, entry)),
    ...rules.map((rule) =>
      message('conflict.rule', { rule: withArticle(plan.rules[rule], describeRule(plan, plan.rules[rule])) }),
    ),
    ...absences.map((index) => {
      const absence = plan.absences[index];
      const name = nameOf(plan.employees[context.employee(absence.employee)]);
      return message('conflict.absence', {
        name,
        what: describeAbsence(plan, absence),
        when: { date: absence.from, to: absence.to },
      });
    }),
    ...adjustments.map((adjustment) =>
      message('conflict.adjustment', {
        name: nameOf(plan.employees[context.employee(adjustment.employee)]),
        what: describeAdjustment(plan, adjustment),
        when: { date: adjustment.date },
      }),
    ),
  ];
  const types = typesOf(problem, shiftsIn(problem, sources));
  const holders = plan.employees.filter((_, employee) =>
    types.some(({ id }) => range(from, to).some((day) => context.isLicensed(employee, id, day))),
  );
  const areFew = types.length > 0 && holders.length <= MOST_NAMED && holders.length < plan.employees.length;
  const when = { date: calendar.dates[from], to: calendar.dates[to] };
  const sentences = [message(parts.length > 1 ? 'conflict.cannot' : 'conflict.alone', { when, parts })];
  if (areFew)
    sentences.push(
      message(holders.length ? 'conflict.holders' : 'conflict.noHolder', {
        names: holders.map(nameOf),
        types: { anyOf: types.map(nameOf) },
      }),
    );
  const employees = [
    ...new Set([
      ...absences.map((index) => plan.absences[index].employee),
      ...adjustments.map(({ employee }) => employee),
      ...(areFew ? holders.map(({ id }) => id) : []),
    ]),
  ];
  return {
    text: message('sentence', { text: { inTurn: sentences } }),
    from: when.date,
    to: when.to,
    rules,
    absences,
    employees,
  };
}
