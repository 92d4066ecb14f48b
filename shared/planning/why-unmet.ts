import type { Grid } from '../constraints/grid.ts';
import { isHard } from '../constraints/score.ts';
import { Trial } from '../constraints/trial.ts';
import { message, type Message } from '../messages/message.ts';
import { range } from '../numbers.ts';
import { nameOf } from '../plan/names.ts';
import { describeBreach } from '../report/verdict/breaches.ts';
import type { CompiledPlan } from '../rules/compile.ts';

/** Why a roster leaves a wish unmet, as far as one exchange of duties can tell. `unmet` are the duties that miss it. */
export function whyUnmet(problem: CompiledPlan, grid: Grid, employee: number, day: number, unmet: Uint8Array): Message {
  const { days } = problem.calendar;
  const trial = new Trial(problem, grid);
  const own = grid[employee * days + day];
  const exchanges = range(0, problem.employees - 1)
    .filter((other) => !unmet[grid[other * days + day]])
    .map((other) => {
      const edits = [
        { employee, day, duty: grid[other * days + day] },
        { employee: other, day, duty: own },
      ];
      return { other, edits, ...trial.effect(edits) };
    });
  if (exchanges.length === 0) return message('why.nobody');
  const [best] = exchanges.filter(({ worse }) => !worse.some(isHard)).sort((a, b) => a.cost - b.cost);
  const { other, edits, worse, cost } = best ?? exchanges[0];
  const name = nameOf(problem.context.plan.employees[other]);
  const faults = worse.filter((breach) => (best ? breach.constraint.weight > 0 : isHard(breach))).slice(0, 2);
  const reasons = {
    inTurn: faults.map((breach) => trial.with(edits, (edited) => describeBreach(problem, edited, breach))),
  };
  return message(!best ? 'why.must' : cost < 0 ? 'why.free' : 'why.costs', { name, cost, reasons });
}
