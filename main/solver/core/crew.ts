import { deserialize, serialize } from 'node:v8';
import { sum } from '../../../shared/numbers.ts';

/** Threads that all run the same program, each on its own part of the work. */
export interface Crew {
  readonly seat: number;
  readonly size: number;
  /** Seats hear of each other only in sums, so that what they do does not depend on their speed. */
  readonly isInStep: boolean;
  /** Waits for the others, and replaces each value by its total over all seats. */
  sum(values: Float64Array): void;
  /** Says that this seat is ready for the next sum, and whether all are. Until then it can go on with work of its own. */
  isReady(): boolean;
  /** Tells all seats that the run is over, so that none finishes a long turn first. */
  callOff(): void;
  isCalledOff(): boolean;
}

export const ALONE: Crew = {
  seat: 0,
  size: 1,
  isInStep: false,
  sum: () => undefined,
  isReady: () => true,
  callOff: () => undefined,
  isCalledOff: () => false,
};

/** The totals of a few numbers. */
export function summed(crew: Crew, ...own: number[]): number[] {
  const values = Float64Array.from(own);
  crew.sum(values);
  return [...values];
}

/** One seat's cells, as all seats get them. Where seats fill different cells, their sum is the whole. */
export function pooled(crew: Crew, own: Uint8Array): Uint8Array<ArrayBuffer> {
  const values = new Float64Array(own);
  crew.sum(values);
  return new Uint8Array(values);
}

/** Each seat's value, in the order of seats. */
export function gathered<Value>(crew: Crew, own: Value): Value[] {
  if (crew.size === 1) return [own];
  const bytes = serialize(own);
  const lengths = summed(
    crew,
    ...Array.from({ length: crew.size }, (_, seat) => (seat === crew.seat ? bytes.length : 0)),
  );
  const starts = lengths.map((_, seat) => sum(lengths.slice(0, seat)));
  const line = new Uint8Array(sum(lengths));
  line.set(bytes, starts[crew.seat]);
  const all = pooled(crew, line);
  return starts.map((start, seat) =>
    seat === crew.seat ? own : (deserialize(all.slice(start, start + lengths[seat])) as Value),
  );
}

/** Each seat takes `batch` items at a time. After each round all have the results of all, in the order of the items. */
export function* inRounds<Item, Result>(
  crew: Crew,
  items: Item[],
  work: (item: Item, roundsLeft: number) => Result | undefined,
  batch = 1,
): Generator<Result[]> {
  const length = batch * crew.size;
  for (let first = 0; first < items.length; first += length) {
    const own = items.slice(first + batch * crew.seat, first + batch * (crew.seat + 1));
    const results = gathered(
      crew,
      own.map((item) => work(item, Math.ceil((items.length - first) / length))),
    ).flat();
    yield results.filter((result) => result !== undefined);
  }
}
