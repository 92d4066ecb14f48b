import {
  ofForm,
  weightRange,
  type BalanceForm,
  type Constraint,
  type Problem,
} from '../../../../shared/constraints/forms.ts';
import { clamp, range } from '../../../../shared/numbers.ts';
import { countingBound } from '../../bounds/counting.ts';
import { balancesInBlocks } from '../../core/blocks.ts';
import { ALONE, type Crew } from '../../core/crew.ts';
import { PARAMETERS, type Parameters } from '../../core/parameters.ts';
import { withSureMarks } from './events.ts';
import { Field } from './field.ts';
import type { Detail } from './rows.ts';

interface Bounding extends Pick<Detail, 'talliedArcs' | 'alternatives'> {
  crew?: Crew;
  parameters?: Parameters;
  /** About the most that each seat may do. */
  work?: number;
}

/**
 * Mean field's multipliers solve a smoothed dual, and any multipliers give a bound. So it is cooled far below where
 * rosters are made, until its prices begin to swing.
 */
export function boundByMultipliers(
  problem: Problem,
  onBound: (bound: number) => void,
  {
    crew = ALONE,
    parameters = PARAMETERS,
    work = Infinity,
    talliedArcs = parameters.meanField.talliedArcs,
    alternatives,
  }: Bounding = {},
): void {
  const tuning = parameters.lagrangian;
  const balances = balancesInBlocks(problem);
  const field = Field.build(relaxed(problem, balances), crew, parameters, { talliedArcs, alternatives });
  if (!field) return;
  const { largest } = weightRange(problem);
  const tops = countingBound({
    ...problem,
    constraints: balances.map((form) => ({ ...form, weight: form.weight * (1 - form.sumShare), sumShare: 0 })),
  });
  const checks = clamp(Math.floor(work / field.workASweep() / tuning.sweepsPerCheck), 1, tuning.checks);
  const saved: Float64Array[][] = [];
  // Near 0, prices change in step with the temperature, so where they end can be foreseen.
  const back = Math.ceil(tuning.lookBack * checks);
  const ratio = (tuning.cold / tuning.hot) ** (back / checks);
  let [best, last, boldness] = [-Infinity, -Infinity, 1];
  for (let check = 1; check <= checks; check++) {
    for (let left = tuning.sweepsPerCheck; left > 0; left--) {
      const done = (check - left / tuning.sweepsPerCheck) / checks;
      field.sweep({ temperature: largest * tuning.hot * (tuning.cold / tuning.hot) ** done, boldness });
    }
    const [plain, isLate] = [field.bound(), 2 * check > checks];
    const earlier = isLate ? saved.at(-back) : undefined;
    saved.push(field.savePrices());
    const bound =
      tops + Math.max(plain, earlier ? field.boundBeyond(earlier, (tuning.foresight * ratio) / (1 - ratio)) : plain);
    if (!Number.isFinite(bound) || (isLate && best > 0 && bound < best / 2)) return;
    if (bound > best) onBound((best = bound));
    boldness = clamp(boldness * (plain > last ? tuning.bolder : tuning.shier), 1, tuning.boldest);
    last = plain;
  }
}

/** The total of a balance's deviations. A whole number lies as far from its target as, on average, from the two around it. */
function deviationsOf({ members, from, to, weight, sumShare, source }: Constraint<BalanceForm>): Constraint[] {
  const isWhole = [...new Set(members.map(({ table }) => table))].every((table) => table.every(Number.isInteger));
  return members.flatMap(({ employee, table, target }) => {
    const below = isWhole ? Math.floor(target) : target;
    return [
      [below, 1 - (target - below)],
      [below + 1, target - below],
    ].map(
      ([aim, share]) =>
        ({
          form: 'sum',
          employee,
          from,
          to,
          table,
          unit: 1,
          min: aim,
          max: aim,
          source,
          weight: weight * sumShare * share,
        }) as const,
    );
  });
}

/** Only what the multipliers price exactly. Leaving a constraint out never raises the best score. */
function relaxed(problem: Problem, balances: Constraint<BalanceForm>[]): Problem {
  const groups = ofForm(problem, 'groups').flatMap((form) => (form.weight > 0 ? form.groups : []));
  const owners = new Map(groups.flatMap((group) => range(group.from, group.to).map((day) => [day, group] as const)));
  // One set of marks serves all counts of groups, so their groups must agree.
  const groupsAgree = groups.every(({ from, to }) =>
    range(from, to).every((day) => owners.get(day)?.from === from && owners.get(day)?.to === to),
  );
  const isLeftOut = ({ form }: Constraint): boolean =>
    form === 'rolling' || form === 'balance' || (form === 'groups' && !groupsAgree);
  const kept = problem.constraints
    .filter((form) => !isLeftOut(form))
    .map((form) => (form.form === 'rest' ? withSureMarks(form, problem.calendar) : form));
  return { ...problem, constraints: [...kept, ...balances.flatMap(deviationsOf)] };
}
