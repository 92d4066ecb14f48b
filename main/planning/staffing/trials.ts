import type { Constraint } from '../../../shared/constraints/forms.ts';
import { OFF, type Grid } from '../../../shared/constraints/grid.ts';
import { range, sum } from '../../../shared/numbers.ts';
import { Alphabet } from '../../../shared/plan/duties/alphabet.ts';
import { findShortfalls } from '../../../shared/report/verdict/shortfalls.ts';
import { compile, type CompiledPlan } from '../../../shared/rules/compile.ts';
import type { Channel } from '../../solver/core/channel.ts';
import { withDeadline } from '../../solver/core/budget.ts';
import type { Random } from '../../solver/core/random.ts';
import type { Highs } from '../../solver/milp/highs.ts';
import { tryToFill, type Attempt } from '../feasibility.ts';
import { PLANNING } from '../parameters.ts';
import type { Mix, Teams } from './teams.ts';

/** A mix that works, with the roster that shows it. */
export interface Team {
  mix: Mix;
  grid: Grid;
}

/** Tries mixes on the roster model, and searches among them with bounds. */
export class MixTrials {
  private readonly solver: Highs;
  private readonly teams: Teams;
  private readonly random: Random;

  constructor(solver: Highs, teams: Teams, random: Random) {
    this.solver = solver;
    this.teams = teams;
    this.random = random;
  }

  /** `from` is the roster of another team to start from. */
  attempt(mix: Mix, channel: Channel, from?: Grid): Attempt {
    const problem = compile(this.teams.planFor(mix));
    const start =
      from && Uint8Array.from({ length: mix.length * problem.calendar.days }, (_, cell) => from[cell] ?? OFF);
    return tryToFill(this.solver, problem, this.random, channel, start);
  }

  /** Whether this mix, and every mix with fewer licenses, is proved not to work. Without a channel, by counting alone. */
  isHopeless(mix: Mix, channel?: Channel): boolean {
    const problem = withoutMinimumLoads(compile(this.teams.planFor(mix)));
    return channel
      ? tryToFill(this.solver, problem, this.random, channel).verdict === 'impossible'
      : findShortfalls(problem).length > 0;
  }

  /** Takes licenses away, the dearest and least used first, for as long as the team still works. */
  thin(start: Team, channel: Channel, trialSeconds: number): Team {
    let team = start;
    const alphabet = new Alphabet(this.teams.planFor(start.mix).shifts);
    const days = start.grid.length / start.mix.length;
    const failures = new Map<string, number>();
    const needed = new Set<string>();
    while (channel.secondsLeft() > 0) {
      const { mix, grid } = team;
      const use = (post: number, type: string): number =>
        grid
          .subarray(post * days, (post + 1) * days)
          .filter((duty) => alphabet.shiftsOf(duty).some((shift) => shift.type === type)).length;
      const [next] = mix
        .flatMap((licenses, post) =>
          licenses.length > 1
            ? licenses.map((type) => ({
                post,
                type,
                merit: (this.teams.priceOf(type) * licenses.length) / (1 + use(post, type)),
              }))
            : [],
        )
        .filter(({ post, type, merit }) => merit > 0 && !needed.has(`${post} ${type}`) && (failures.get(type) ?? 0) < 2)
        .sort((a, b) => b.merit - a.merit);
      if (!next) break;
      const thinner = mix.with(
        next.post,
        mix[next.post].filter((type) => type !== next.type),
      );
      const attempt = this.isHopeless(thinner)
        ? undefined
        : this.attempt(thinner, withDeadline(channel, trialSeconds), grid);
      if (attempt?.verdict === 'complete') team = { mix: thinner, grid: attempt.best.grid };
      else {
        needed.add(`${next.post} ${next.type}`);
        failures.set(next.type, (failures.get(next.type) ?? 0) + (attempt ? 1 : 0.25));
      }
    }
    return team;
  }

  /** Branch and bound over the posts' licenses. `proven` if it got through every cheaper mix in time. */
  cheapest(start: Team, channel: Channel, trialSeconds: number): Team & { proven: boolean } {
    const { teams } = this;
    const { types } = teams;
    if (types.length > PLANNING.staffing.mostTypesEnumerated) return { ...start, proven: false };
    const price = (licenses: string[]): number => sum(licenses.map((type) => teams.priceOf(type)));
    const profiles = range(1, 2 ** types.length - 1)
      .map((bits) => types.filter((_, i) => bits & (1 << i)))
      .sort((a, b) => price(a) - price(b));
    let [best, proven] = [start, true];
    const visit = (mix: Mix, post: number): void => {
      const least = teams.costOf(mix.map((licenses, at) => (at < post ? licenses : profiles[0])));
      if (least >= teams.costOf(best.mix)) return;
      if (channel.secondsLeft() <= 0) return void (proven = false);
      if (this.isHopeless(mix)) return;
      if (post < mix.length) return profiles.forEach((licenses) => visit(mix.with(post, licenses), post + 1));
      const { verdict, best: found } = this.attempt(mix, withDeadline(channel, trialSeconds), best.grid);
      if (verdict === 'complete') best = { mix, grid: found.grid };
      else proven &&= verdict === 'impossible';
    };
    visit(teams.full(start.mix.length), 0);
    return { ...best, proven };
  }
}

/** Holding a license can oblige someone to work. Without that, more licenses never make a team less able. */
function withoutMinimumLoads(problem: CompiledPlan): CompiledPlan {
  const { duties } = problem.calendar;
  const ease = (form: Constraint): Constraint | [] => {
    if (form.form === 'reserve' || (form.form === 'cover' && form.members?.some(({ sign }) => sign < 0))) return [];
    if ((form.form !== 'sum' && form.form !== 'rolling') || form.source.kind !== 'rule') return form;
    if (problem.context.plan.rules[form.source.index].kind.startsWith('fair') || 'load' in form) return [];
    if (range(form.from, form.to).some((day) => form.table[day * duties + OFF] > 0)) return form;
    return form.form === 'sum' ? { ...form, min: 0 } : { ...form, mins: new Float64Array(form.mins.length) };
  };
  return { ...problem, constraints: problem.constraints.flatMap(ease) };
}
