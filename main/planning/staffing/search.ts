import { score } from '../../../shared/constraints/score.ts';
import { InputError, message, type Message } from '../../../shared/messages/message.ts';
import { range } from '../../../shared/numbers.ts';
import { toGrid, toLines } from '../../../shared/plan/duties/roster.ts';
import { LIMITS } from '../../../shared/plan/format/fields.ts';
import type { Plan } from '../../../shared/plan/format/schema.ts';
import { nameOf } from '../../../shared/plan/names.ts';
import type { StaffingFindings, StaffingOptions, TeamFigures, TeamOption } from '../../../shared/planning/staffing.ts';
import { compile } from '../../../shared/rules/compile.ts';
import type { Channel } from '../../solver/core/channel.ts';
import { withDeadline } from '../../solver/core/deadline.ts';
import { Random } from '../../solver/core/random.ts';
import { highs } from '../../solver/milp/highs.ts';
import { improveBriefly } from '../feasibility.ts';
import { PLANNING } from '../parameters.ts';
import { inOrderOfPosts, Teams, type Mix } from './teams.ts';
import { MixTrials, type Team } from './trials.ts';

const TUNING = PLANNING.staffing;

const MOST_SIZES = 6;
const MOST_STEPS = 8;

/** The smallest team that works, lean and usual mixes of several sizes, and the hire or training that helps most. */
export async function* searchStaffing(
  listed: Plan,
  options: StaffingOptions,
  channel: Channel,
): AsyncGenerator<StaffingFindings> {
  const plan = inOrderOfPosts(listed);
  if (plan.shifts.length === 0) throw new InputError(message('fault.noShifts'));
  const random = new Random(plan.solver.seed);
  const teams = new Teams(plan, options);
  const trials = new MixTrials(await highs(), teams, random);
  const total = channel.secondsLeft();
  const within = (share: number): Channel => withDeadline(channel, share * total);
  const found: StaffingFindings = { done: 0, options: [], steps: [] };
  const report = (): StaffingFindings => ({
    ...found,
    done: 1 - channel.secondsLeft() / total,
    options: found.options.toSorted((a, b) => a.people - b.people || a.cost - b.cost),
  });

  const measure = (
    { mix, grid }: Team,
    polish = TUNING.polishMovesPerCell,
  ): Omit<TeamOption, 'mix'> & { broken: number } => {
    const problem = compile(teams.planFor(mix));
    const best =
      polish > 0
        ? improveBriefly(problem, grid, polish, random, channel, TUNING.polishTimeShare * total)
        : { ...score(problem, grid), grid };
    const { plan: own } = problem.context;
    return {
      ...teams.figuresOf(problem, best.grid, best.open),
      broken: best.broken,
      objective: best.objective,
      plan: own,
      ...toLines(own, best.grid),
    };
  };
  const offer = (team: Team, mix: TeamOption['mix'], cheapest?: boolean): TeamFigures => {
    const { broken, ...option } = measure(team);
    const isNew = found.options.every(
      (other) => other.people !== option.people || other.licenses.join() !== option.licenses.join(),
    );
    if (today && mix === 'current') today.grid = toGrid(option.plan, option);
    if (broken + option.open === 0 && isNew) found.options.push({ ...option, mix, cheapest });
    return figuresIn(option);
  };

  const today =
    teams.current.length > 0
      ? { mix: teams.current, grid: trials.attempt(teams.current, within(TUNING.sizeTimeShare)).best.grid }
      : undefined;
  found.current = today && offer(today, 'current');
  yield report();

  const { smallest, tried, undecided } = findSmallest(teams, trials, () => within(TUNING.sizeTimeShare));
  if (!smallest) found.none = undecided ? message('staffing.outOfTime') : message('staffing.noneOf', { count: tried });
  else {
    const people = smallest.mix.length;
    found.smallest = {
      people,
      oneFewer:
        people === 1 || trials.isHopeless(teams.full(people - 1), within(TUNING.sizeTimeShare))
          ? 'impossible'
          : 'not-found',
      among: teams.describe(people - 1),
    };
    const sizes = sizesBetween(people, Math.max(people + 2, teams.current.length + 1));
    for (const [i, size] of sizes.entries()) {
      const own = withDeadline(
        channel,
        (channel.secondsLeft() - (TUNING.stepsTimeShare + 0.1) * total) / (sizes.length - i),
      );
      if (i > 0 && own.secondsLeft() <= 0) break;
      const usual = trials.attempt(teams.usual(size), within(2 * TUNING.mixTimeShare));
      if (usual.verdict === 'complete') offer({ mix: teams.usual(size), grid: usual.best.grid }, 'usual');
      const full =
        size === people
          ? { verdict: 'complete', best: smallest }
          : trials.attempt(teams.full(size), within(TUNING.sizeTimeShare / 2));
      const start =
        usual.verdict === 'complete'
          ? { mix: teams.usual(size), grid: usual.best.grid }
          : full.verdict === 'complete'
            ? { mix: teams.full(size), grid: full.best.grid }
            : undefined;
      if (!start) continue;
      const thinned = trials.thin(
        start,
        withDeadline(own, own.secondsLeft() - TUNING.polishTimeShare * total),
        TUNING.mixTimeShare * total,
      );
      const lean = trials.cheapest(thinned, withDeadline(own, own.secondsLeft() / 3), TUNING.mixTimeShare * total);
      offer(lean, 'lean', lean.proven);
      yield report();
    }
  }

  for (const { mix, text } of today ? stepsFor(plan, teams) : []) {
    if (channel.secondsLeft() < 3 * TUNING.polishTimeShare * total) break;
    // Today's roster still holds after a training. Another one would bury the effect under the search's luck.
    const keepsRoster = today && mix.length === today.mix.length && found.current?.open === 0;
    const kept = keepsRoster ? measure({ mix, grid: today.grid }, 0) : undefined;
    const figures =
      kept?.broken === 0
        ? kept
        : measure({ mix, grid: trials.attempt(mix, within(TUNING.mixTimeShare), today?.grid).best.grid });
    found.steps.push({ ...figuresIn(figures), text });
    found.steps.sort((a, b) => a.open - b.open || b.covered - a.covered || b.standIns - a.standIns || a.cost - b.cost);
    yield report();
  }
  yield { ...report(), done: 1 };
}

function figuresIn({
  people,
  licenses,
  cost,
  duties,
  hours,
  weekends,
  nights,
  wishes,
  covered,
  standIns,
  open,
}: TeamFigures): TeamFigures {
  return { people, licenses, cost, duties, hours, weekends, nights, wishes, covered, standIns, open };
}

/** Everyone holds every license here. Counting rules out the smallest sizes, and the rest is halved. */
function findSmallest(
  teams: Teams,
  trials: MixTrials,
  channel: () => Channel,
): { smallest?: Team; tried: number; undecided: boolean } {
  let failed = 0;
  while (failed < LIMITS.employees && channel().secondsLeft() > 0 && trials.isHopeless(teams.full(failed + 1)))
    failed++;
  let best: Team | undefined;
  let undecided = false;
  for (let step = 1; !best || best.mix.length > failed + 1; step *= 2) {
    const size = best ? (failed + best.mix.length) >> 1 : Math.max(failed + step, Math.ceil(1.25 * failed));
    if (!best && (step > 8 || size > LIMITS.employees)) break;
    if (channel().secondsLeft() <= 0) return { smallest: best, tried: failed, undecided: true };
    const { verdict, best: found } = trials.attempt(teams.full(size), channel(), best?.grid);
    if (verdict === 'complete') best = { mix: teams.full(size), grid: found.grid };
    else [failed, undecided] = [size, verdict === 'unknown'];
  }
  return { smallest: best, tried: failed, undecided };
}

function sizesBetween(least: number, most: number): number[] {
  return [...new Set(range(0, MOST_SIZES - 1).map((i) => least + Math.round((i * (most - least)) / (MOST_SIZES - 1))))];
}

/** One candidate for each kind of person that could be hired, and for each license that each kind could learn. */
function stepsFor(plan: Plan, teams: Teams): { mix: Mix; text: Message }[] {
  const { current, types } = teams;
  const names = (licenses: string[]): string[] => plan.shiftTypes.filter(({ id }) => licenses.includes(id)).map(nameOf);
  const posts = [...Map.groupBy(current.keys(), (post) => current[post].toSorted().join()).values()].map(
    ([first]) => first,
  );
  const hires = [
    ...posts.map((post) => current[post]),
    ...(current.some((licenses) => licenses.length === types.length) ? [] : [types]),
  ];
  return [
    ...posts
      .flatMap((post) =>
        types
          .filter((type) => !current[post].includes(type))
          .map((type) => ({
            mix: current.with(post, [...current[post], type]),
            text: message('staffing.train', { name: nameOf(plan.employees[post]), type: names([type]) }),
          })),
      )
      .slice(0, MOST_STEPS / 2),
    ...hires
      .filter((licenses) => licenses.length > 0)
      .map((licenses) => ({ mix: [...current, licenses], text: message('staffing.hire', { types: names(licenses) }) })),
  ].slice(0, MOST_STEPS);
}
