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
import { withDeadline } from '../../solver/core/budget.ts';
import { ALONE, gathered, inRounds } from '../../solver/core/crew.ts';
import { Random } from '../../solver/core/random.ts';
import { highs } from '../../solver/milp/highs.ts';
import { improveBriefly } from '../feasibility.ts';
import { PLANNING } from '../parameters.ts';
import { inOrderOfPosts, Teams, type Mix } from './teams.ts';
import { MixTrials, type Team } from './trials.ts';

const TUNING = PLANNING.staffing;

const MOST_SIZES = 6;
const MOST_STEPS = 8;

type Option = TeamOption & { broken: number };

/** The smallest team that works, lean and usual mixes of several sizes, and the hire or training that helps most. */
export async function* searchStaffing(
  listed: Plan,
  options: StaffingOptions,
  channel: Channel,
  crew = ALONE,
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

  const measure = ({ mix, grid }: Team, polish = TUNING.polishMovesPerCell): Omit<Option, 'mix'> => {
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
  const offer = (options: Option[]): void => {
    for (const { broken, ...option } of options) {
      const isNew = found.options.every(
        (other) => other.people !== option.people || other.licenses.join() !== option.licenses.join(),
      );
      if (broken + option.open === 0 && isNew) found.options.push(option);
    }
  };
  const currentOption = (): Option | undefined => {
    const mix = teams.current;
    return mix.length > 0
      ? { ...measure({ mix, grid: trials.attempt(mix, within(TUNING.sizeTimeShare)).best.grid }), mix: 'current' }
      : undefined;
  };
  const smallestTeam = (): Pick<StaffingFindings, 'none' | 'smallest'> & { team?: Team } => {
    const { smallest: team, tried, undecided } = findSmallest(teams, trials, () => within(TUNING.sizeTimeShare));
    if (!team)
      return { none: undecided ? message('staffing.outOfTime') : message('staffing.noneOf', { count: tried }) };
    const people = team.mix.length;
    const isLeast = people === 1 || trials.isHopeless(teams.full(people - 1), within(TUNING.sizeTimeShare));
    return {
      team,
      smallest: { people, oneFewer: isLeast ? 'impossible' : 'not-found', among: teams.describe(people - 1) },
    };
  };
  const optionsOfSize = (size: number, smallest: Team, roundsLeft: number): Option[] => {
    const own = withDeadline(channel, (channel.secondsLeft() - (TUNING.stepsTimeShare + 0.1) * total) / roundsLeft);
    if (size > smallest.mix.length && own.secondsLeft() <= 0) return [];
    const working = (mix: Mix, share: number): Team | undefined => {
      const { verdict, best } = trials.attempt(mix, within(share));
      return verdict === 'complete' ? { mix, grid: best.grid } : undefined;
    };
    const usual = working(teams.usual(size), 2 * TUNING.mixTimeShare);
    const options: Option[] = usual ? [{ ...measure(usual), mix: 'usual' }] : [];
    const start =
      usual ?? (size === smallest.mix.length ? smallest : working(teams.full(size), TUNING.sizeTimeShare / 2));
    if (!start) return options;
    const thinned = trials.thin(
      start,
      withDeadline(own, own.secondsLeft() - TUNING.polishTimeShare * total),
      TUNING.mixTimeShare * total,
    );
    const lean = trials.cheapest(thinned, withDeadline(own, own.secondsLeft() / 3), TUNING.mixTimeShare * total);
    return [...options, { ...measure(lean), mix: 'lean', cheapest: lean.proven }];
  };

  // The last seat looks for the smallest team while the first measures today's.
  const ownCurrent = crew.seat === 0 ? currentOption() : undefined;
  offer(ownCurrent ? [ownCurrent] : []);
  found.current = ownCurrent && figuresIn(ownCurrent);
  yield report();
  const seats = gathered(crew, { current: ownCurrent, least: crew.seat === crew.size - 1 ? smallestTeam() : {} });
  const [{ current }, { team: smallest, ...least }] = [seats[0], seats[crew.size - 1].least];
  Object.assign(found, least);

  if (smallest) {
    const people = smallest.mix.length;
    const sizes = sizesBetween(people, Math.max(people + 2, teams.current.length + 1));
    for (const round of inRounds(crew, sizes, (size, roundsLeft) => optionsOfSize(size, smallest, roundsLeft))) {
      offer(round.flat());
      yield report();
    }
  }

  const today = current && toGrid(current.plan, current);
  const tryStep = ({ mix, text }: { mix: Mix; text: Message }): StaffingFindings['steps'][number] | undefined => {
    if (channel.secondsLeft() < 3 * TUNING.polishTimeShare * total) return undefined;
    // Today's roster still holds after a training. Another one would bury the effect under the search's luck.
    const keepsRoster = today && mix.length === teams.current.length && current.open === 0;
    const kept = keepsRoster ? measure({ mix, grid: today }, 0) : undefined;
    const figures =
      kept?.broken === 0
        ? kept
        : measure({ mix, grid: trials.attempt(mix, within(TUNING.mixTimeShare), today).best.grid });
    return { ...figuresIn(figures), text };
  };
  for (const round of inRounds(crew, today ? stepsFor(plan, teams) : [], tryStep)) {
    found.steps.push(...round);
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
