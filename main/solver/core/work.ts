/** How many of each kind of step make one unit of work, which is about a second on the benchmark's machine. */
const STEPS_PER_UNIT = {
  move: 3e6,
  movedCell: 4e6,
  builtArc: 1.2e6,
  arc: 2.5e8,
  listed: 1.3e8,
  entry: 4e8,
  builtEntry: 3e6,
  pivot: 8e7,
  idleMs: 1000,
};

export type Step = keyof typeof STEPS_PER_UNIT;

let done = 0;

export function countSteps(step: Step, count: number): void {
  done += count / STEPS_PER_UNIT[step];
}

export function stepsIn(step: Step, work: number): number {
  return work * STEPS_PER_UNIT[step];
}

/** How much this thread has worked. No clock enters it, so it is the same on any computer. */
export function workDone(): number {
  return done;
}
