import { indexesOf } from '../../../shared/constraints/forms.ts';
import { InputError, message } from '../../../shared/messages/message.ts';
import { range, sum } from '../../../shared/numbers.ts';
import { linesOfPattern } from '../../../shared/plan/duties/patterns.ts';
import type { Plan } from '../../../shared/plan/format/schema.ts';
import { MOST_WEEKS, type RotationFindings, type RotationOptions } from '../../../shared/planning/rotation.ts';
import type { Channel } from '../../solver/core/channel.ts';
import { withDeadline } from '../../solver/core/budget.ts';
import { Random } from '../../solver/core/random.ts';
import { PLANNING } from '../parameters.ts';
import { cycleModel, mustsIn, type CycleModel } from './model.ts';
import { CycleSearch, flowOf } from './search.ts';

const TUNING = PLANNING.rotation;

/** Up to `count` rotations that differ; or else why there is none, and a length that works. */
export async function* designRotations(
  plan: Plan,
  options: RotationOptions,
  channel: Channel,
): AsyncGenerator<RotationFindings> {
  const { weeks, count } = options;
  const model = cycleModel(plan, options);
  if (model.cover.flat().every(({ ideal }) => ideal === 0)) throw new InputError(message('design.noCover'));
  const random = new Random(plan.solver.seed);
  const search = new CycleSearch(model, weeks, random);
  const first = withDeadline(channel, TUNING.firstShare * channel.secondsLeft());
  const usualSeconds = Math.min(channel.secondsLeft(), Math.max(TUNING.seconds, TUNING.secondsPerWeek * weeks));
  const usual = withDeadline(channel, usualSeconds);
  let findings: RotationFindings = { status: 'incomplete', rotations: [], rules: [], done: 0 };
  for (let idle = 0; !search.isImpossible && idle < TUNING.idleRounds; idle++) {
    const clock = findings.rotations.length > 0 ? usual : first;
    if (clock.secondsLeft() <= 0) break;
    await search.round(clock.secondsLeft);
    const rotations = search
      .best(count)
      .map(({ cycle, objective }) => ({ ...linesOfPattern(model.alphabet, cycle), objective }));
    const costs = rotations.map(({ objective }) => objective);
    if (costs.join() !== findings.rotations.map(({ objective }) => objective).join()) idle = 0;
    const done = Math.min(1, Math.max(findings.done, 1 - usual.secondsLeft() / usualSeconds));
    yield (findings = {
      status: costs.length === 0 ? 'incomplete' : costs[0] === 0 ? 'optimal' : 'feasible',
      rotations,
      rules: [],
      done,
    });
    if (costs.length === count && sum(costs) === 0) break;
  }
  if (findings.rotations.length > 0) return;

  const closest = search.closest && search.pricing.brokenRules(search.closest.cycle);
  yield (findings = search.isImpossible
    ? {
        ...findings,
        status: 'impossible',
        rules: await clashOf(model, weeks, random, withDeadline(channel, channel.secondsLeft() / 2)),
      }
    : { ...findings, rules: closest ?? [] });
  yield { ...findings, nearest: await nearestWeeks(model, weeks, random, channel) };
}

/** Each rule that the proof can do without is dropped. One that is undecided stays, so what remains does clash. */
async function clashOf(model: CycleModel, weeks: number, random: Random, { secondsLeft }: Channel): Promise<number[]> {
  const { sequences, chains, limits } = mustsIn(model);
  let kept = indexesOf(
    [...sequences, ...chains, ...limits.map(({ form }) => form)].map(({ source }) => source),
    'rule',
  ).sort((a, b) => b - a);
  for (const dropped of [[...kept], ...kept.map((rule) => [rule])]) {
    const rest = kept.filter((rule) => !dropped.includes(rule));
    if ((await flowOf(mustsIn(model, rest), weeks, random, Math.min(TUNING.trialSeconds, secondsLeft()))) === 'none')
      kept = rest;
  }
  return kept.reverse();
}

async function nearestWeeks(
  model: CycleModel,
  weeks: number,
  random: Random,
  channel: Channel,
): Promise<number | undefined> {
  const musts = mustsIn(model);
  const others = range(1, MOST_WEEKS)
    .filter((other) => other !== weeks)
    .sort((a, b) => Math.abs(a - weeks) - Math.abs(b - weeks) || b - a);
  const whole = withDeadline(channel, TUNING.nearestSeconds);
  for (const other of others) {
    const { secondsLeft } = withDeadline(whole, TUNING.trialSeconds);
    if (secondsLeft() <= 0) break;
    const flow = await flowOf(musts, other, random, secondsLeft() / 2);
    const search = new CycleSearch({ ...musts, weeklyHours: undefined }, other, random);
    if (flow && flow !== 'none') search.tryFrom(flow, secondsLeft);
    while (flow !== 'none' && !search.isImpossible && search.closest?.broken !== 0 && secondsLeft() > 0)
      await search.round(secondsLeft);
    if (search.closest?.broken === 0) return other;
  }
  return undefined;
}
