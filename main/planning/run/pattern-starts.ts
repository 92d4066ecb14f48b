import { isCount } from '../../../shared/constraints/forms.ts';
import { costOf, isHard, score } from '../../../shared/constraints/score.ts';
import { range } from '../../../shared/numbers.ts';
import type { PlanContext } from '../../../shared/plan/context.ts';
import {
  followersOf,
  patternRow,
  patternWeight,
  type Follower,
  type PatternStarts,
} from '../../../shared/plan/duties/patterns.ts';
import type { Pattern, Plan } from '../../../shared/plan/format/schema.ts';
import { usualHeads } from '../../../shared/plan/needs/usual-mix.ts';
import { compile } from '../../../shared/rules/compile.ts';
import { PLANNING } from '../parameters.ts';
import type { Channel } from '../../solver/core/channel.ts';
import { highs, runProgram } from '../../solver/milp/highs.ts';
import { Expression, LinearProgram } from '../../solver/milp/linear.ts';

const TUNING = PLANNING.patternStarts;

/** Handing a duty to someone else deviates from two people's patterns. */
const STEPS_A_CLASH = 2;

/** The first stage: a MILP gives each person the start that clashes least with absences, rules, wishes and cover. */
export async function chooseStarts(plan: Plan, channel: Channel): Promise<PatternStarts> {
  const followers = followersOf(plan);
  const { context, costs } = clashCosts(plan, followers);
  const program = new LinearProgram();
  const choices = followers.map(({ starts }, i) =>
    starts.map((_, choice) => program.column(costs[i][choice], 1, true)),
  );
  for (const columns of choices)
    program.row(
      columns.reduce((row, column) => row.add(column, 1), new Expression()),
      1,
      1,
    );

  // Cover only depends on how many take each start, which keeps its rows few and short.
  const crews = [...Map.groupBy(followers.keys(), (i): Pattern => followers[i].pattern)].flatMap(([pattern, members]) =>
    [...new Set(members.flatMap((i) => followers[i].starts))].map((start) => {
      const heads = program.column(0, members.length, true);
      const takers = members.flatMap((i) => choices[i][followers[i].starts.indexOf(start)] ?? []);
      program.row(
        takers.reduce((row, column) => row.add(column, 1), new Expression().add(heads, -1)),
        0,
        0,
      );
      return { heads, row: patternRow(context, pattern, start) };
    }),
  );
  const needs = context.demand.flatMap((days, shift) =>
    days.map(({ max }, day) => ({
      ideal: usualHeads(context)[shift][day],
      max,
      columns: crews
        .filter(({ row }) => context.calendar.alphabet.members[row[day]].includes(shift + 1))
        .map(({ heads }) => heads),
    })),
  );
  for (const alike of Map.groupBy(needs, ({ ideal, max, columns }) => `${ideal} ${max} ${columns.join()}`).values()) {
    const [{ ideal, max, columns }] = alike;
    program.elasticRow(
      columns.reduce((row, column) => row.add(column, 1), new Expression()),
      ideal,
      max,
      TUNING.coverPrice * alike.length,
    );
  }

  const { values } = runProgram(await highs(), program, {
    seconds: channel.secondsLeft(),
    work: channel.workLeft(),
    gap: 0,
    seed: plan.solver.seed,
  });
  // Without an answer in time, starts in turn at least spread people evenly.
  return Object.fromEntries(
    followers.map(({ employee, starts }, i) => [
      plan.employees[employee].id,
      starts[values ? choices[i].findIndex((column) => values[column] > 0.5) : i % starts.length],
    ]),
  );
}

/** By follower and choice of start. One scoring prices a choice for everyone at once. */
function clashCosts(plan: Plan, followers: Follower[]): { context: PlanContext; costs: number[][] } {
  const whole = compile({ ...plan, patterns: [] });
  const { context, calendar } = whole;
  const problem = {
    ...whole,
    constraints: whole.constraints.filter((form) => !isCount(form) && form.form !== 'balance'),
  };
  // A wish or a should costs no more than stepping out of the pattern for it would.
  const handingOver = STEPS_A_CLASH * patternWeight(plan) || 1;
  const byChoice = range(0, Math.max(...followers.map(({ starts }) => starts.length)) - 1).map((choice) => {
    const grid = new Uint8Array(problem.employees * calendar.days);
    for (const { employee, pattern, starts } of followers)
      grid.set(patternRow(context, pattern, starts[choice] ?? 0), employee * calendar.days);
    const costs = new Float64Array(problem.employees);
    for (const breach of score(problem, grid).breaches)
      costs[breach.employees[0]] +=
        TUNING.clashPrice * (isHard(breach) ? 1 : Math.min(1, costOf(breach) / handingOver));
    return costs;
  });
  return {
    context,
    costs: followers.map(({ employee, starts }) => starts.map((_, choice) => byChoice[choice][employee])),
  };
}
