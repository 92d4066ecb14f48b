import { setTimeout as pause } from 'node:timers/promises';
import type { Problem } from '../../../shared/constraints/forms.ts';
import { compareStandings } from '../../../shared/constraints/score.ts';
import { summed } from '../core/crew.ts';
import { resultOf, type OperatorResult } from '../core/operator.ts';
import type { Solution } from '../core/solution.ts';
import { countSteps, workDone } from '../core/work.ts';
import { Run, type Seat, type Settings } from './run.ts';
import { gainsApart, stepsOf, type Step } from './strategy.ts';

const WAIT_MS = 20;

export interface Solved {
  /** No roster fills every shift and keeps every must. */
  isImpossible: boolean;
  best?: Solution;
}

/** Follows the strategy until the gap is closed or the budget is spent. Each thread of a crew calls this for its own seat. */
export async function solve(problem: Problem, settings: Settings, seat: Seat): Promise<Solved> {
  const run = new Run(problem, settings, seat);
  const steps = stepsOf(run).filter(({ who }) => who === 'crew' || who === 'each' || who === seat.role);
  const agenda: Step[] = [];
  for (const { who, turns } of steps) if (turns) (who === 'crew' ? run.crewTurns : run.ownTurns).add(turns);
  for (const step of steps.filter(({ once }) => once)) {
    if (step.who !== 'crew') agenda.push(step);
    else {
      while (agenda.length > 0) await takeOwnStep(run, agenda);
      if (run.meet() > 0 && (step.needed?.() ?? true)) await step.once?.(run);
    }
  }
  const [waiting] = summed(run.crew, agenda.length);
  const addApart = (): void =>
    run.crewTurns.add(() => workApart(run, agenda), run.parameters.portfolio.leastShareApart, waiting > 0);
  const isLastResort = run.meet() > 0 && waiting === 0 && !gainsApart(run);
  if (!isLastResort) addApart();
  await takeTurns(run, agenda);
  if (isLastResort) addApart();
  await takeTurns(run, agenda);
  return { isImpossible: run.verdict === 'infeasible', best: run.session.best };
}

async function takeTurns(run: Run, agenda: Step[]): Promise<void> {
  while (run.meet() > 0 && run.crewTurns.size > 0) {
    if (agenda.length === 0 || run.hasRuns) run.tellEffort();
    await run.crewTurns.turn();
  }
}

/** Each seat works by itself for a while, and goes on until all are ready to meet. With nothing to do together, they never need to. */
async function workApart(run: Run, agenda: Step[]): Promise<OperatorResult> {
  const { crew, session } = run;
  const { best } = session;
  if (summed(crew, agenda.length + run.ownTurns.size)[0] === 0) return 'exhausted';
  const until = workDone() + (run.crewTurns.size > 1 || crew.isInStep ? run.parameters.portfolio.apart : Infinity);
  while (!run.isDone && (workDone() < until || !crew.isReady())) {
    await takeOwnStep(run, agenda);
    if (agenda.length === 0) run.tellEffort();
  }
  run.meet();
  return resultOf(!best || compareStandings(session.best ?? best, best) < 0);
}

async function takeOwnStep(run: Run, agenda: Step[]): Promise<void> {
  const [step, before] = [agenda.shift(), workDone()];
  if (await run.isFinished()) return run.crew.callOff();
  if (!step) await run.ownTurns.turn();
  else if (step.needed?.() ?? true) await step.once?.(run);
  if (run.isDone) run.crew.callOff();
  else if (!step && workDone() === before) {
    // Windows need a roster, which only another thread may be able to bring.
    countSteps('idleMs', WAIT_MS);
    await pause(WAIT_MS);
  }
}
