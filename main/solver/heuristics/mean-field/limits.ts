import { HARD, isCount, type GroupsForm, type Problem, type SumForm } from '../../../../shared/constraints/forms.ts';
import { impliedSums } from '../../../../shared/constraints/implied.ts';
import { teamTermsOf } from '../../../../shared/constraints/measure.ts';
import { unrolled } from '../../../../shared/constraints/rolling.ts';
import { EPSILON, gcd, range } from '../../../../shared/numbers.ts';
import { spanOf, type DayRange } from '../../../../shared/time/days.ts';
import { GroupLimits } from './group-limits.ts';
import { Multipliers, type Terms } from './multipliers.ts';

export interface Limits {
  team: Multipliers[];
  groups: GroupLimits;
  /** By employee. */
  rows: Multipliers[][];
}

/**
 * The cover, sums, balances and marked groups of a problem. Its other forms are left to the local search.
 * `isMade` says which choices any row can make.
 */
export function limitsOf(
  problem: Problem,
  isMarked: (form: GroupsForm) => boolean,
  isMade: Uint8Array,
  hardPrice: number,
): Limits {
  const { days, duties } = problem.calendar;
  const termsOf = ({ from, to }: DayRange, valueOf: (day: number, label: number) => number): Terms => {
    const [starts, at, values]: number[][] = [[0], [], []];
    for (const day of range(from, to)) {
      for (let label = 0; label < 2 * duties; label++) {
        const value = isMade[2 * day * duties + label] && valueOf(day, label);
        if (value !== 0) values[at.push(2 * day * duties + label) - 1] = value;
      }
      starts.push(at.length);
    }
    return { from, starts: Int32Array.from(starts), at: Int32Array.from(at), values: Float64Array.from(values) };
  };
  const all = { from: 0, to: days - 1 };
  const known = new Map<unknown, Terms>();
  const rows = range(1, problem.employees).map(() => new Map<Terms, Multipliers>());
  const multipliers = (
    employee: number,
    key: unknown,
    valueOf: (day: number, label: number) => number,
  ): Multipliers => {
    const terms = known.get(key) ?? termsOf(all, valueOf);
    const found = rows[employee].get(terms) ?? new Multipliers(terms);
    known.set(key, terms);
    rows[employee].set(terms, found);
    return found;
  };
  const ofTable = (employee: number, table: Float64Array): Multipliers =>
    multipliers(employee, table, (day, label) => table[day * duties + (label % duties)]);
  const priced =
    (weight: number, unit = 1) =>
    (largest: number): number =>
      weight === HARD ? hardPrice / largest : weight / unit;

  const constraints = [...problem.constraints, ...impliedSums(problem)].filter(({ weight }) => weight > 0);
  const ofSome = constraints.filter(isCount).filter((form) => !teamTermsOf(form));
  const team: Multipliers[] = [];
  for (const form of unrolled(constraints)) {
    if (isCount(form)) {
      const terms = teamTermsOf(form);
      if (!terms?.length) continue;
      const read = spanOf(terms.map(({ day }) => ({ from: day, to: day })));
      const counted = (day: number, label: number): number =>
        terms.find((term) => term.day === day)?.duties[label % duties] ?? 0;
      team.push(new Multipliers(termsOf(read, counted)));
      team[team.length - 1].limit(read, form.min, form.max, priced(form.weight));
    } else if (form.form === 'sum' && !(form.max === 0 && form.weight === HARD)) {
      const { min, max } = form.weight === HARD ? attainable(form) : form;
      const isTarget = form.weight !== HARD && min === max;
      ofTable(form.employee, form.table).limit(form, min, max, priced(form.weight, form.unit), isTarget);
    } else if (form.form === 'groups' && isMarked(form) && form.groups.length > 0)
      multipliers(form.employee, 'marks', (_, label) => Number(label >= duties)).limit(
        { from: form.groups[0].from, to: form.groups[form.groups.length - 1].to },
        form.min,
        form.max,
        priced(form.weight),
      );
    else if (form.form === 'balance')
      for (const { employee, table, target } of form.members.filter(({ absent }) => !absent))
        ofTable(employee, table).limit(form, target, target, priced(form.weight), true);
  }
  return {
    team,
    groups: new GroupLimits(problem, ofSome, isMade, hardPrice),
    rows: rows.map((multipliers) => [...multipliers.values()]),
  };
}

const steps = new WeakMap<Float64Array, number>();

/** The limits, drawn in to multiples of what all duties count for. A price would hold a row between two totals otherwise. */
function attainable({ table, min, max }: SumForm): { min: number; max: number } {
  const step = steps.get(table) ?? (table.every(Number.isInteger) ? Math.abs(table.reduce(gcd, 0)) : 0);
  steps.set(table, step);
  if (step === 0) return { min, max };
  const drawn = { min: step * Math.ceil(min / step - EPSILON), max: step * Math.floor(max / step + EPSILON) };
  return drawn.min <= drawn.max ? drawn : { min, max };
}
