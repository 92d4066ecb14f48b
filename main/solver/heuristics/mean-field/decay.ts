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
