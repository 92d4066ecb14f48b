import { OFF, type Grid } from '../constraints/grid.ts';
import { isHard } from '../constraints/score.ts';
import { Trial, withEdits, type CellEdit } from '../constraints/trial.ts';
import { isOnCall } from '../plan/duties/alphabet.ts';
import { begunIn } from '../plan/duties/past.ts';
import { hasContract } from '../plan/hours/contract.ts';
import { gainOf, Ledger } from '../plan/hours/ledger.ts';
import { flexibleShifts } from '../plan/needs/usual-mix.ts';
import { Accounts } from '../report/hours/accounts.ts';
import type { CompiledPlan } from '../rules/compile.ts';

/**
 * Gives someone work on days that have come free, until `minutes` are made up. Shifts that are worked as needed come
 * first, and then the duties of colleagues who have more than their share. No must is broken for it.
 */
export function refilled(
  problem: CompiledPlan,
  before: Grid,
  employee: number,
  days: number[],
  minutes: number,
  now: number,
): Grid {
  const { context, calendar } = problem;
  const { plan, asNeeded } = context;
  const gainIn = (row: number, day: number, duty: number): number => gainOf(Ledger.of(context).ofDuty(row, day, duty));
  const singles = plan.shifts.flatMap((shift, index) => (isOnCall(shift) ? [] : index + 1));
  const isFlexible = flexibleShifts(context);
  let [grid, owed] = [before, minutes];
  for (;;) {
    const [trial, accounts] = [new Trial(problem, grid), new Accounts(context, grid)];
    const places = days
      .filter((day) => grid[employee * calendar.days + day] === OFF && !context.away[employee][day])
      .flatMap((day) => singles.map((duty): CellEdit => ({ employee, day, duty })))
      .filter(
        ({ day, duty }) =>
          gainIn(employee, day, duty) < 2 * owed && begunIn(context, employee, day, duty, now).length === 0,
      );
    const balances: number[] = [];
    const balanceOf = (row: number): number => (balances[row] ??= accounts.balanceAt(row));
    const hasAccount = (row: number): boolean => hasContract(plan, plan.employees[row]);
    const takings = (own: CellEdit): CellEdit[][] =>
      [...plan.employees.keys()]
        .filter((row) => grid[row * calendar.days + own.day] === own.duty)
        .filter(
          (row) =>
            !hasAccount(employee) ||
            (hasAccount(row) && balanceOf(row) - balanceOf(employee) > gainIn(row, own.day, own.duty)),
        )
        .map((row) => [own, { employee: row, day: own.day, duty: OFF }]);
    const bestOf = (moves: CellEdit[][], mostCost: number): CellEdit[] | undefined =>
      moves
        .filter(([own]) => !trial.effect([own], true).worse.some(isHard))
        .map((edits) => ({ edits, ...trial.effect(edits) }))
        .filter(({ worse, cost }) => cost < mostCost && !worse.some(isHard))
        .sort((a, b) => a.cost - b.cost)
        .at(0)?.edits;
    const spare = places.filter(
      ({ day, duty }) => (asNeeded[duty - 1] || isFlexible[duty - 1]) && context.demand[duty - 1][day].max > 0,
    );
    const move =
      bestOf(
        spare.map((own) => [own]),
        Infinity,
      ) ??
      // Without accounts, only the score can tell who has more than their share.
      bestOf(places.filter(({ duty }) => !asNeeded[duty - 1]).flatMap(takings), hasAccount(employee) ? Infinity : 0);
    if (!move) return grid;
    grid = withEdits(problem, grid, move);
    owed -= gainIn(employee, move[0].day, move[0].duty);
  }
}
