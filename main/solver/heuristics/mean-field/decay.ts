/** No weight falls further than this, so that a product of two does not underflow. Beyond it, prices lose their effect. */
const LARGEST = 340;
const STEPS = 32;
const TABLE = Float64Array.from({ length: LARGEST * STEPS + 1 }, (_, step) => Math.exp(-step / STEPS));

/** exp(−x) to seven digits, for x ≥ 0. Math.exp would take a fifth of a sweep. */
export function decay(x: number): number {
  if (!(x < LARGEST)) return TABLE[LARGEST * STEPS];
  const step = (x * STEPS) | 0;
  const rest = x - step / STEPS;
  return TABLE[step] * (1 - rest * (1 - rest * (0.5 - rest * (1 / 6))));
}

const FADED = 16;
const GAINS = Float64Array.from({ length: FADED * STEPS + 2 }, (_, step) => Math.log1p(Math.exp(-step / STEPS)));

/** −temperature × log(exp(−a / temperature) + exp(−b / temperature)), to four digits of the temperature. */
export function softMin(a: number, b: number, temperature: number): number {
  const least = a < b ? a : b;
  const apart = Math.abs(a - b);
  if (!(apart < FADED * temperature)) return least;
  const steps = (apart / temperature) * STEPS;
  const step = steps | 0;
  return least - temperature * (GAINS[step] + (steps - step) * (GAINS[step + 1] - GAINS[step]));
}
