import { HARD } from '../../../../shared/constraints/forms.ts';
import { gcd, range, sum } from '../../../../shared/numbers.ts';
import type { Choices } from './arcs.ts';
import type { OwnLimit, Series } from './limits.ts';

/**
 * Totals that a row's graph follows exactly, as the digits of one number. A price only holds a total on average, so it lets
 * rows with too much and rows with too little cancel, though each of them would pay.
 */
export interface Tallies {
  /** How many values that number has, and by day how many of them can occur before it. */
  size: number;
  reached: Int32Array;
  /** By choice. Those of one pattern add the same to each total; those of pattern 0 add nothing. */
  patterns: Int32Array;
  /** By `pattern * size + number`: the next number, and the cost of going beyond the highest digit. */
  next: Int32Array;
  costs: Float64Array;
  /** By number. */
  lastCosts: Float64Array;
}

interface Tally {
  series: Series;
  limits: OwnLimit[];
  /** By choice, in steps. */
  gains: Float64Array;
  step: number;
  /** From here on, the cost rises evenly. */
  top: number;
}

/** Takes the limits that it can follow within `breadth` values out of their series: weekends first, then the dearest for their size. */
export function talliesOf(all: Series[], choices: Choices, breadth: number): Tallies {
  const chosen: Tally[] = [];
  let size = 1;
  const merit = ({ limits, step, top }: Tally): number =>
    sum(limits.map(({ weight, unit }) => (Math.min(weight, 1e6) * step) / unit)) / (top + 1);
  for (const tally of all
    .flatMap((series) => candidateIn(series, choices))
    .sort((a, b) => Number(!a.series.countsGroups) - Number(!b.series.countsGroups) || merit(b) - merit(a))) {
    if (tally.top === 0 || size * (tally.top + 1) > breadth) continue;
    size *= tally.top + 1;
    chosen.push(tally);
    tally.series.limits = tally.series.limits.filter((limit) => !tally.limits.includes(limit));
  }
  chosen.sort((a, b) => a.top - b.top);
  const places = chosen.map((_, i) => chosen.slice(0, i).reduce((place, { top }) => place * (top + 1), 1));
  const digitsOf = (number: number): number[] => chosen.map(({ top }, i) => Math.floor(number / places[i]) % (top + 1));
  const known = new Map([[chosen.map(() => 0).join(), 0]]);
  const patterns = choices.duties.map((_, choice) => {
    if (size === 1) return 0;
    const key = chosen.map(({ gains }) => gains[choice]).join();
    return known.get(key) ?? known.set(key, known.size).size - 1;
  });
  const [next, costs] = [new Int32Array(known.size * size), new Float64Array(known.size * size)];
  for (const [key, pattern] of known) {
    const gains = key.split(',').map(Number);
    for (let number = 0; number < size; number++)
      for (const [i, digit] of digitsOf(number).entries()) {
        const { top } = chosen[i];
        next[pattern * size + number] += Math.min(top, digit + gains[i]) * places[i];
        if (digit + gains[i] > top)
          costs[pattern * size + number] += costAt(chosen[i], digit + gains[i]) - costAt(chosen[i], top);
      }
  }
  const [last, place] = [chosen.at(-1), places.at(-1) ?? 1];
  const reached = new Int32Array(choices.starts.length).fill(1);
  for (let day = 0, most = 0; last && day < reached.length; most += mostOn(day++, last.gains, choices))
    reached[day] = place * (Math.min(most, last.top) + 1);
  const lastCosts = Float64Array.from(range(0, size - 1), (number) =>
    sum(digitsOf(number).map((digit, i) => costAt(chosen[i], digit))),
  );
  return { size, reached, patterns, next, costs, lastCosts };
}

function mostOn(day: number, values: Float64Array, { starts }: Choices): number {
  return values.subarray(starts[day], starts[day + 1]).reduce((a, b) => Math.max(a, b), 0);
}

/** Of a series of whole numbers, the limits that count all of it. */
function candidateIn(series: Series, choices: Choices): Tally | [] {
  const { values } = series;
  if (!values.every((value) => Number.isInteger(value) && value >= 0) || !values.some(Boolean)) return [];
  const [from, to] = [values.findIndex(Boolean), values.findLastIndex(Boolean)].map((choice) => choices.days[choice]);
  const step = values.reduce(gcd, 0);
  const reach = sum(range(from, to).map((day) => mostOn(day, values, choices)));
  const limits = series.limits.filter(
    (limit) => limit.from <= from && to <= limit.to && (limit.min > 0 || limit.max < reach),
  );
  const tops = limits.map(({ min, max }) => Math.ceil((max < reach ? max : min) / step));
  const most = Math.min(...limits.map(({ max, weight }) => (weight === HARD ? Math.floor(max / step) : Infinity)));
  const tally = {
    series,
    limits,
    step,
    gains: values.map((value) => value / step),
    top: Math.max(0, Math.min(most, Math.max(...tops))),
  };
  return limits.length > 0 && costAt(tally, tally.top) < Infinity ? tally : [];
}

function costAt({ limits, step }: Tally, digit: number): number {
  const priced = ({ min, max, weight, unit }: OwnLimit): number => {
    const excess = Math.max(0, min - digit * step, digit * step - max);
    return excess && (weight * excess) / unit;
  };
  return sum(limits.map(priced));
}
