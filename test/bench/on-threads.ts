import { once } from 'node:events';
import { availableParallelism } from 'node:os';
import { parentPort, Worker, workerData } from 'node:worker_threads';
import { summed } from '../../main/solver/core/crew.ts';
import { PARAMETERS } from '../../main/solver/core/parameters.ts';
import { crewMemory, ThreadCrew } from '../../main/solver/core/thread-crew.ts';
import { anneal } from '../../main/solver/heuristics/mean-field/anneal.ts';
import { Field } from '../../main/solver/heuristics/mean-field/field.ts';
import { withRoughLimits } from '../../main/solver/heuristics/mean-field/limits.ts';
import type { Grid } from '../../shared/constraints/grid.ts';
import type { Plan } from '../../shared/plan/format/schema.ts';
import { compile } from '../../shared/rules/compile.ts';

interface Annealing {
  threads: number;
  seed: number;
  sweeps: number;
}

interface Annealed {
  grid: Grid;
  /** Of the annealing alone, with its graphs built and its code compiled. */
  seconds: number;
}

/** One annealing of mean field, each of whose threads runs this file. */
export async function annealOnThreads(plan: Plan, annealing: Annealing): Promise<Annealed> {
  const memory = crewMemory(annealing.threads);
  const results = Array.from({ length: annealing.threads }, (_, seat) =>
    once(new Worker(import.meta.filename, { workerData: { annealing, plan, memory, seat }, execArgv: [] }), 'message'),
  );
  return (await Promise.all(results))[0][0] as Annealed;
}

const order = workerData as { annealing?: Annealing; plan: Plan; memory: SharedArrayBuffer; seat: number } | null;
if (order?.annealing) {
  const { threads, seed, sweeps } = order.annealing;
  const crew = new ThreadCrew(order.memory, order.seat, threads, { hasOwnCore: threads <= availableParallelism() });
  const { meanField } = PARAMETERS;
  const field = Field.build(withRoughLimits(compile(order.plan)), crew, PARAMETERS, {
    talliedArcs: meanField.talliedArcs,
  });
  if (!field) throw new Error('the graphs are too large');
  field.reset(0);
  anneal(field, meanField, sweeps >> 2);
  summed(crew, 0);
  const started = performance.now();
  field.reset(seed);
  parentPort?.postMessage({
    grid: anneal(field, meanField, sweeps).grid,
    seconds: (performance.now() - started) / 1000,
  } satisfies Annealed);
}
