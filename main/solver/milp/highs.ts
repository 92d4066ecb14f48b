import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import loadHighs, { type Highs, type Model } from 'highs';
import { clamp } from '../../../shared/numbers.ts';
import { countSteps, stepsIn, workDone } from '../core/work.ts';
import type { LinearProgram } from './linear.ts';

export type { Highs };

/** Of a MILP, HiGHS tells only the pivots. Its cuts and heuristics count as a larger model, and as more pivots for each call back. */
const OVERHEAD = { size: 12_000, pivots: 20 };

let loading: Promise<Highs> | undefined;

export function highs(): Promise<Highs> {
  // Read here because the loader's own look-up fails inside an asar archive.
  loading ??= loadHighs({ wasmBinary: readFileSync(createRequire(import.meta.url).resolve('highs/runtime')) });
  return loading;
}

export interface RunOptions {
  seconds: number;
  work?: number;
  /** Solve the linear relaxation. */
  relax?: boolean;
  /** Any solution will do, so little time goes into cuts and the choice of branches. */
  anySolution?: boolean;
  /** Stop this close to the bound. */
  gap?: number;
  seed?: number;
  /** Values of some columns that lead to a feasible solution. */
  start?: { indices: number[]; values: number[] };
  /** Each better solution. Answering false ends the run. */
  onSolution?(values: Float64Array): boolean;
  onBound?(bound: number): void;
}

export interface RunOutcome {
  status: 'solved' | 'infeasible' | 'unfinished';
  /** Holds for this program only. */
  bound: number;
  values?: Float64Array;
}

export function runProgram(solver: Highs, program: LinearProgram, options: RunOptions): RunOutcome {
  if (program.contradictory) return { status: 'infeasible', bound: Infinity };
  if (program.costs.length === 0) return { status: 'solved', bound: program.offset, values: new Float64Array() };
  const integral = !options.relax && program.integer.includes(true);
  const began = Date.now();
  const start = integral ? completeStart(solver, program, options) : undefined;
  const model = createModel(solver, program, integral);
  try {
    model.options.set({
      output_flag: false,
      time_limit: timeLimit(options.seconds - (Date.now() - began) / 1000),
      random_seed: options.seed ?? 0,
    });
    countSteps('builtEntry', program.entryColumns.length);
    const size = program.costs.length + program.rowLower.length;
    if (integral) runMilp(solver, model, size, options, start);
    else runSimplex(model, size, options.work);
    return outcomeOf(solver, model, integral);
  } finally {
    model.dispose();
  }
}

/**
 * A value for every column. HiGHS would complete a partial start itself, but it reports the bounds of that restricted
 * problem as if they were the program's.
 */
function completeStart(
  solver: Highs,
  program: LinearProgram,
  { start, seconds }: RunOptions,
): Float64Array | undefined {
  if (!start?.indices.length) return undefined;
  const [lower, upper] = [[...program.lower], [...program.upper]];
  start.indices.forEach((column, i) => (lower[column] = upper[column] = start.values[i]));
  const model = createModel(solver, program, true, { lower, upper });
  try {
    model.options.set({ output_flag: false, time_limit: timeLimit(seconds / 2) });
    model.run();
    const { values } = outcomeOf(solver, model, true);
    return values?.map((value, column) => (program.integer[column] ? Math.round(value) : value));
  } finally {
    model.dispose();
  }
}

function createModel(
  solver: Highs,
  program: LinearProgram,
  integral: boolean,
  { lower, upper }: Pick<LinearProgram, 'lower' | 'upper'> = program,
): Model {
  const size = { numCols: program.costs.length, numRows: program.rowLower.length };
  return solver.createModel({
    ...size,
    offset: program.offset,
    colCost: program.costs,
    colLower: lower,
    colUpper: upper,
    rowLower: program.rowLower,
    rowUpper: program.rowUpper,
    matrix: {
      format: 'csr',
      ...size,
      starts: program.rowStarts,
      indices: program.entryColumns,
      values: program.entryFactors,
    },
    ...(integral && { integrality: Int32Array.from(program.integer, Number) }),
  });
}

/** `size` is its rows and columns, by which the work of a pivot goes. */
export function runSimplex(model: Model, size: number, work = Infinity): void {
  model.options.set({ simplex_iteration_limit: Math.ceil(clamp(stepsIn('pivot', work) / size, 1, 2 ** 31 - 1)) });
  model.run();
  countSteps('pivot', size * Math.max(1, Number(model.info.get('simplex_iteration_count'))));
}

function runMilp(solver: Highs, model: Model, size: number, options: RunOptions, start?: Float64Array): void {
  const { mipImprovingSolution, mipInterrupt } = solver.constants.callbackType;
  model.options.set({ mip_rel_gap: options.gap ?? 0 });
  if (options.anySolution)
    model.options.set({
      mip_heuristic_run_feasibility_jump: false,
      mip_pool_soft_limit: 1,
      mip_lp_age_limit: 1,
      mip_pscost_minreliable: 0,
    });
  if (start) model.setSolution({ colValue: start });
  const until = workDone() + (options.work ?? Infinity);
  let [wanted, pivots] = [true, 0];
  model.run({
    [mipImprovingSolution]: ({ data }) => {
      if (data.mip_solution && options.onSolution?.(data.mip_solution) === false) wanted = false;
    },
    [mipInterrupt]: (event) => {
      if (Number.isFinite(event.data.mip_dual_bound)) options.onBound?.(Number(event.data.mip_dual_bound));
      const now = Math.max(pivots, Number(event.data.mip_total_lp_iterations ?? 0));
      countSteps('pivot', (size + OVERHEAD.size) * (now - pivots + OVERHEAD.pivots));
      pivots = now;
      if (!wanted || workDone() >= until) event.interrupt();
    },
  });
}

function outcomeOf(solver: Highs, model: Model, integral: boolean): RunOutcome {
  const { modelStatus, solutionStatus } = solver.constants;
  const status = model.getModelStatus();
  // No cost can fall without limit, so "unbounded or infeasible" is infeasible.
  if (status === modelStatus.infeasible || status === modelStatus.unboundedOrInfeasible)
    return { status: 'infeasible', bound: Infinity };
  const solved = status === modelStatus.optimal;
  const hasValues = model.info.get('primal_solution_status') === solutionStatus.feasible;
  const ended = solved || status === modelStatus.timeLimit || status === modelStatus.interrupted;
  const bound =
    integral && ended ? Number(model.info.get('mip_dual_bound')) : solved ? model.getObjectiveValue() : -Infinity;
  return {
    status: solved ? 'solved' : 'unfinished',
    bound,
    values: hasValues ? model.getSolution().colValue : undefined,
  };
}

/** HiGHS takes only finite numbers. */
function timeLimit(seconds: number): number {
  return clamp(seconds, 0.01, 1e9);
}
