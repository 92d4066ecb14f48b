import { sum } from '../../shared/numbers.ts';
import type { Incumbent } from './incumbent.ts';

/** One short piece of work that may improve the best roster. True if it did, and `spent` if it has no more to try. */
export type Tactic = () => boolean | 'spent' | Promise<boolean | 'spent'>;

/** A tactic's record fades by half in this much of its own time. */
const HALF_LIFE_SECONDS = 4;
const LEAST_SHARE = 0.08;

/** Shares a process's time among tactics, by how often each has lately improved the roster in a second. */
export class Portfolio {
  private readonly incumbent: Incumbent;
  private readonly records: { tactic: Tactic; wins: number; seconds: number; due: number }[];

  constructor(incumbent: Incumbent, tactics: Tactic[]) {
    this.incumbent = incumbent;
    this.records = tactics.map((tactic) => ({ tactic, wins: 0.5, seconds: 0.5, due: 0 }));
  }

  async turn(): Promise<void> {
    const { channel } = this.incumbent;
    const record = this.records.reduce((a, b) => (b.due < a.due ? b : a));
    const before = channel.secondsLeft();
    const won = await record.tactic();
    if (won === 'spent') return void (record.due = Infinity);
    const seconds = Math.max(1e-3, before - channel.secondsLeft());
    const fade = 0.5 ** (seconds / HALF_LIFE_SECONDS);
    record.wins = record.wins * fade + Number(won);
    record.seconds = record.seconds * fade + seconds;
    const total = sum(this.records.map(({ wins, seconds }) => wins / seconds)) || 1;
    record.due += seconds / (LEAST_SHARE + record.wins / record.seconds / total);
  }
}
