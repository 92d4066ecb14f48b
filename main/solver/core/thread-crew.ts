import type { Crew } from './crew.ts';

const ROOM = 1 << 16;
/** A cache line apart, so that counting arrivals does not disturb those who watch the round. */
const [ARRIVED, ROUND, SLEEPING, CALLED_OFF, READY] = [0, 16, 32, 48, 64];
export const MOST_SEATS = 16;
const HEAD = READY + MOST_SEATS;
/** Waking a thread takes about as long as a sweep of a small plan, so it first watches for about this many steps. */
const SPINS = 200_000;

export function crewMemory(size: number): SharedArrayBuffer {
  return new SharedArrayBuffer(4 * HEAD + 8 * 2 * size * ROOM);
}

/** A crew of threads that share some memory. */
export class ThreadCrew implements Crew {
  readonly seat: number;
  readonly size: number;
  readonly isInStep: boolean;
  private readonly signals: Int32Array;
  /** Two for each seat, used in turn, so that a fast seat never writes what a slow one still reads. */
  private readonly trays: Float64Array[];
  private readonly mostSpins: number;
  private spins: number;
  private round = 0;

  /** Without a core for each seat, watching would only keep the others from their work. */
  constructor(memory: SharedArrayBuffer, seat: number, size: number, { hasOwnCore = true, isInStep = false } = {}) {
    this.isInStep = isInStep;
    this.seat = seat;
    this.size = size;
    this.spins = this.mostSpins = hasOwnCore ? SPINS : 0;
    this.signals = new Int32Array(memory, 0, HEAD);
    this.trays = Array.from({ length: 2 * size }, (_, i) => new Float64Array(memory, 4 * HEAD + 8 * i * ROOM, ROOM));
  }

  sum(values: Float64Array): void {
    for (let from = 0; from < values.length; from += ROOM) {
      const part = values.subarray(from, from + ROOM);
      const first = (this.round & 1) * this.size;
      this.trays[first + this.seat].set(part);
      this.wait();
      part.set(this.trays[first].subarray(0, part.length));
      for (let seat = 1; seat < this.size; seat++) {
        const tray = this.trays[first + seat];
        for (let i = 0; i < part.length; i++) part[i] += tray[i];
      }
    }
  }

  isReady(): boolean {
    if (this.isInStep) return true;
    const next = (this.round + 1) | 0;
    Atomics.store(this.signals, READY + this.seat, next);
    for (let seat = 0; seat < this.size; seat++) if (Atomics.load(this.signals, READY + seat) !== next) return false;
    return true;
  }

  callOff(): void {
    if (!this.isInStep) Atomics.store(this.signals, CALLED_OFF, 1);
  }

  isCalledOff(): boolean {
    return Atomics.load(this.signals, CALLED_OFF) > 0;
  }

  private wait(): void {
    const { signals } = this;
    const round = this.round;
    this.round = (round + 1) | 0;
    if (Atomics.add(signals, ARRIVED, 1) === this.size - 1) {
      Atomics.store(signals, ARRIVED, 0);
      Atomics.store(signals, ROUND, this.round);
      if (Atomics.load(signals, SLEEPING) > 0) Atomics.notify(signals, ROUND);
      return;
    }
    let left = this.spins;
    while (left > 0 && Atomics.load(signals, ROUND) === round) left--;
    // On a busy computer the others are often not running at all, and then it soon gives up watching.
    this.spins = Math.min(this.mostSpins, left > 0 ? 2 * this.spins : (this.spins >> 1) + (this.mostSpins >> 6));
    if (left > 0) return;
    Atomics.add(signals, SLEEPING, 1);
    while (Atomics.load(signals, ROUND) === round) Atomics.wait(signals, ROUND, round);
    Atomics.sub(signals, SLEEPING, 1);
  }
}
