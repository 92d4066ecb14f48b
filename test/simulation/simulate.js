import fc from 'fast-check';
import { ChainWorld } from './chain-world.js';
import { Dice } from './dice.js';
import { STEPS, WEIGHTS } from './steps.js';
import { World } from './world.js';

const MOST_STEPS = 80;
/** A failure that hangs on the clock shrinks slowly, and is then given as far as it has come. */
const SHRINKING_MS = 300_000;

/** Counts what has happened, so that a draw that never gets anywhere is noticed. */
export class Tally extends Map {
  count(what) {
    this.set(what, (this.get(what) ?? 0) + 1);
  }
}

class Step {
  constructor(name, seed) {
    Object.assign(this, { name, seed });
  }

  check() {
    return true;
  }

  async run(_, world) {
    const dice = new Dice(this.seed);
    world.wait(dice.pick([0, 0, dice.below(60), dice.below(600), dice.below(600), dice.below(3 * 1440)]));
    world.tally.count('steps');
    world.log.push(`${new Date(world.time).toISOString().slice(0, 16)} ${this.name}`);
    await STEPS[this.name](world, dice);
  }
}

const seeds = fc.noShrink(fc.nat());
const names = Object.keys(STEPS).flatMap((name) => Array(WEIGHTS[name] ?? 1).fill(name));
const steps = fc.commands(
  [fc.noShrink(fc.tuple(fc.constantFrom(...names), seeds)).map(([name, seed]) => new Step(name, seed))],
  {
    maxCommands: MOST_STEPS,
    size: 'max',
  },
);

/** One centre and its steps. That of every third seed is cut into linked plans. A failure is shrunk to the few steps that it needs, and returned as text. */
export async function simulate(seed, tally = new Tally(), { shrinks = true } = {}) {
  let counted = tally;
  const property = fc.asyncProperty(seeds, steps, async (centre, drawn) => {
    const world = seed % 3 === 0 ? new ChainWorld(counted) : new World(counted);
    // The runs that shrink a failure do not count.
    counted = new Tally();
    try {
      await world.begin(new Dice(centre));
      await fc.asyncModelRun(() => ({ model: {}, real: world }), drawn);
    } catch (error) {
      throw Object.assign(error, { log: world.log });
    } finally {
      await world.end();
    }
  });
  const { failed, errorInstance } = await fc.check(property, {
    seed,
    numRuns: 1,
    unbiased: true,
    endOnFailure: !shrinks,
    interruptAfterTimeLimit: SHRINKING_MS,
  });
  if (!failed) return undefined;
  const cause = errorInstance.code === 'ERR_ASSERTION' ? errorInstance.message : errorInstance.stack;
  return `Seed ${seed} fails after these steps:\n  ${errorInstance.log.join('\n  ')}\n${cause}\nTo replay it: npm run simulate -- --first ${seed} --seeds 1`;
}
