import { sum } from '../../numbers.ts';
import { HOUR, lengthOf, totalLength, type Span } from '../../time/clock.ts';

/** Work of more than `after` minutes needs a break of `least`. */
type Step = [after: number, least: number];

/** ArG 15(1) and ArbZG §4. */
const SWISS: Step[] = [
  [5.5 * HOUR, 15],
  [7 * HOUR, 30],
  [9 * HOUR, 60],
];
const GERMAN: Step[] = [
  [6 * HOUR, 30],
  [9 * HOUR, 45],
];
// The time zone names the country. Unlike the rules, it cannot change once a month is closed.
const STEPS: Record<string, Step[] | undefined> = {
  'Europe/Zurich': SWISS,
  'Europe/Vaduz': SWISS,
  'Europe/Berlin': GERMAN,
  'Europe/Busingen': GERMAN,
};
/** The EU's directive asks for a break after 6 hours, and leaves its length to each country. */
const EU_AFTER = 6 * HOUR;

/** Just past a step, only the minutes beyond it are break, so that staying longer never counts less. */
function dueIn(steps: Step[], presence: number): number {
  return Math.max(0, ...steps.map(([after, least]) => Math.min(least, presence - after)));
}

/**
 * The break of a duty that takes the `real` hours, in minutes. The planned one stays unless the day's length crosses a step
 * of the law. A shift without a break gets none, since its desk cannot be left.
 */
export function breakIn(timeZone: string, usual: number, planned: Span[], real: Span[]): number {
  if (usual <= 0 || real.length === 0) return Math.min(0, usual);
  const steps = STEPS[timeZone] ?? [[EU_AFTER, usual]];
  const was = dueIn(steps, totalLength(planned));
  const breakFor = (presence: number): number => {
    const is = dueIn(steps, presence);
    if (is >= was) return is > was ? Math.max(usual, is) : usual;
    return Math.min(usual, usual > was ? Math.max(0, presence - steps[0][0]) : is);
  };
  // A gap that the plan does not have is a break in itself, so each part counts alone.
  return real.length > planned.length ? sum(real.map((part) => breakFor(lengthOf(part)))) : breakFor(totalLength(real));
}
