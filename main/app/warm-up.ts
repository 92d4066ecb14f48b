import { setTimeout } from 'node:timers/promises';
import { OFF } from '../../shared/constraints/grid.ts';
import { PlanContext } from '../../shared/plan/context.ts';
import { toGrid } from '../../shared/plan/duties/roster.ts';
import { repairOptionsSchema } from '../../shared/planning/repair.ts';
import { parsePlan } from '../../shared/rules/parse-plan.ts';
import type { TaskInput } from '../../shared/tasks.ts';
import { proposeRepairs } from '../planning/repair/propose.ts';
import { withDeadline } from '../solver/core/budget.ts';

const WARM_UP_SECONDS = 1.5;
/** Code is optimized only once it has run for a while. */
const WARM_UP_ROUNDS = 3;
/** A real repair would wait for a round under way, so a plan whose rounds are long gets one. */
const LAST_ROUND_SECONDS = 2.5;
const PAUSE_MS = 100;

/** Mends a made-up sick call, so that a real one finds its code compiled. */
export async function warmUp(input: TaskInput<'repair'>, isIdle: () => boolean): Promise<void> {
  const until = Date.now() + 1000 * LAST_ROUND_SECONDS;
  for (let round = 0; round < WARM_UP_ROUNDS && isIdle() && Date.now() < until; round++) {
    await rehearse(input);
    await setTimeout(PAUSE_MS);
  }
}

async function rehearse({ plan: given, options, ...lines }: TaskInput<'repair'>): Promise<void> {
  const plan = parsePlan(given);
  const grid = toGrid(plan, lines);
  const { calendar, asNeeded } = new PlanContext(plan);
  const first = Math.max(0, calendar.dayOf(options.from));
  const cell = grid.findIndex((duty, at) => at % calendar.days >= first && duty !== OFF && !asNeeded[duty - 1]);
  const date = calendar.dates[cell % calendar.days];
  const absences = [
    ...plan.absences,
    { employee: plan.employees[Math.floor(cell / calendar.days)].id, kind: 'sick', from: date, to: date },
  ];
  const until = Date.now() + 1000 * WARM_UP_SECONDS;
  const channel = withDeadline({ secondsLeft: () => (until - Date.now()) / 1000 });
  await proposeRepairs({ ...plan, absences }, grid, repairOptionsSchema.parse({ from: date }), channel).next();
}
