import {
  ofForm,
  weightRange,
  type BalanceForm,
  type Constraint,
  type Problem,
} from '../../../../shared/constraints/forms.ts';
import { clamp, range } from '../../../../shared/numbers.ts';
import type { Channel } from '../../core/channel.ts';
import { PARAMETERS } from '../../core/parameters.ts';
import { MeanField } from './mean-field.ts';
import { countingBound } from '../../bounds/counting.ts';

const TUNING = PARAMETERS.lagrangian;

/**
 * Mean field's multipliers solve a smoothed dual, and any multipliers give a bound. So it is cooled far below where
 * rosters are made, until its prices begin to swing.
 */
export function boundByMultipliers(
  problem: Problem,
  channel: Channel,
  longest: number,
  onBound: (bound: number) => void,
): void {
  const left = channel.secondsLeft();
  const seconds = Math.min(longest, TUNING.timeShare * left);
  const field = MeanField.build(relaxed(problem));
  if (!field) return;
  const { largest } = weightRange(problem);
  const tops = countingBound({
    ...problem,
    constraints: ofForm(problem, 'balance').map((form) => ({
      ...form,
      weight: form.weight * (1 - form.sumShare),
      sumShare: 0,
    })),
  });
  let [best, last, boldness] = [-Infinity, -Infinity, 1];
  for (
    let sweeps = 0, done = 0;
    done < 1;
    done = Math.max(sweeps / TUNING.sweeps, (left - channel.secondsLeft()) / seconds)
  ) {
    for (const end = sweeps + TUNING.sweepsPerCheck; sweeps < end; sweeps++)
      field.sweep({ temperature: largest * TUNING.hot * (TUNING.cold / TUNING.hot) ** done, boldness });
    const bound = tops + field.bound();
    if (!Number.isFinite(bound) || (done > 0.5 && best > 0 && bound < best / 2)) return;
    if (bound > best) onBound((best = bound));
    boldness = clamp(boldness * (bound > last ? TUNING.bolder : TUNING.shier), 1, TUNING.boldest);
    last = bound;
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
function relaxed(problem: Problem): Problem {
  const groups = ofForm(problem, 'groups').flatMap((form) => (form.weight > 0 ? form.groups : []));
  const owners = new Map(groups.flatMap((group) => range(group.from, group.to).map((day) => [day, group] as const)));
  // One set of marks serves all counts of groups, so their groups must agree.
  const groupsAgree = groups.every(({ from, to }) =>
    range(from, to).every((day) => owners.get(day)?.from === from && owners.get(day)?.to === to),
  );
  const constraints = problem.constraints.flatMap((form): Constraint | Constraint[] => {
    if (form.form === 'rolling' || (form.form === 'groups' && !groupsAgree)) return [];
    return form.form === 'balance' ? deviationsOf(form) : form;
  });
  return { ...problem, constraints };
}
