import {
  HARD,
  indexesOf,
  isRequiredCover,
  type Constraint,
  type Problem,
  type Source,
} from '../../../shared/constraints/forms.ts';
import { relaxedTo } from '../../../shared/constraints/relax.ts';
import { countedShifts } from '../../../shared/plan/needs/hourly.ts';
import type { CompiledPlan } from '../../../shared/rules/compile.ts';
import type { DayRange } from '../../../shared/time/days.ts';
import { freeing } from '../../solver/milp/domains.ts';
import { runProgram, type Highs } from '../../solver/milp/highs.ts';
import { buildModel } from '../../solver/milp/model.ts';
import { PLANNING } from '../parameters.ts';

/** Parts of the plan that are proved unable to hold together on these days. */
export interface Clash extends DayRange {
  sources: Source[];
}

/** Finds a small clash around some days: widens the days until they are impossible, then drops all that is not needed. */
export function findClash(
  solver: Highs,
  problem: Problem,
  around: DayRange,
  hasTime: () => boolean,
): Clash | undefined {
  const last = problem.calendar.days - 1;
  const hard = problem.constraints.filter(({ weight }) => weight === HARD);
  // An undecided check counts as possible, so whatever remains in the end is proved to clash.
  const clashes = (days: DayRange, kept?: string[]): boolean =>
    hasTime() && isImpossible(solver, problem, keeping(relaxedTo(hard, days), kept), days);

  let days = around;
  for (let reach = 1; !clashes(days); reach = 2 * reach + 1) {
    if (days.from === 0 && days.to === last) return undefined;
    days = { from: Math.max(0, around.from - reach), to: Math.min(last, around.to + reach) };
  }
  const sources = new Map(
    relaxedTo(hard, days).flatMap(({ source }): [string, Source][] =>
      'index' in source ? [[keyOf(source), source]] : [],
    ),
  );
  // What comes early is kept in preference, and absences explain more than further shifts and rules do.
  const candidates = [...sources.keys()].sort(
    (a, b) => Number(b.startsWith('absence')) - Number(a.startsWith('absence')),
  );
  const kept = needed([], candidates, (subset) => clashes(days, subset));
  for (let step = 2 ** Math.floor(Math.log2(days.to - days.from + 1)); step >= 1; step /= 2) {
    if (days.from + step <= days.to && clashes({ ...days, from: days.from + step }, kept))
      days = { ...days, from: days.from + step };
    if (days.to - step >= days.from && clashes({ ...days, to: days.to - step }, kept))
      days = { ...days, to: days.to - step };
  }
  return { ...days, sources: kept.flatMap((key) => sources.get(key) ?? []) };
}

/** The shifts whose cover is part of a clash, or that could meet a demand that is. */
export function shiftsIn({ context }: CompiledPlan, sources: Source[]): number[] {
  const demand = indexesOf(sources, 'demand').flatMap((index) => context.plan.demand?.[index] ?? []);
  const counted = demand.flatMap((entry) =>
    countedShifts(context, entry).flatMap((counts, shift) => (counts ? shift : [])),
  );
  return [...new Set([...indexesOf(sources, 'cover'), ...counted])];
}

function keyOf(source: Source): string {
  return 'index' in source ? `${source.kind} ${source.index}` : source.kind;
}

/** Junker's QuickXplain: those of `candidates` without which `given` and the rest would not clash. */
function needed(given: string[], candidates: string[], clashes: (subset: string[]) => boolean): string[] {
  if (candidates.length <= 1) return candidates;
  const [early, late] = [candidates.slice(0, candidates.length >> 1), candidates.slice(candidates.length >> 1)];
  const ofLate = clashes([...given, ...early]) ? [] : needed([...given, ...early], late, clashes);
  const ofEarly =
    ofLate.length > 0 && clashes([...given, ...ofLate]) ? [] : needed([...given, ...ofLate], early, clashes);
  return [...ofEarly, ...ofLate];
}

/** A shift that is closed stays closed even when its cover is left out. */
function keeping(constraints: Constraint[], keys?: string[]): Constraint[] {
  const kept = new Set(keys);
  const isClosed = (form: Constraint): boolean => form.form === 'cover' && isRequiredCover(form) && form.max === 0;
  return constraints.filter(
    (form) => !keys || !('index' in form.source) || kept.has(keyOf(form.source)) || isClosed(form),
  );
}

function isImpossible(solver: Highs, whole: Problem, constraints: Constraint[], days: DayRange): boolean {
  const problem = { ...whole, constraints };
  const domain = freeing(
    problem,
    new Uint8Array(problem.employees * problem.calendar.days),
    (_, day) => days.from <= day && day <= days.to,
  );
  return (
    runProgram(solver, buildModel(problem, { domain }).program, { seconds: PLANNING.explaining.checkSeconds })
      .status === 'infeasible'
  );
}
