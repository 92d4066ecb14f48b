import type { Message } from '../../../shared/messages/message.ts';
import type { Trace } from '../../../shared/report/run.ts';

type Line = Trace['log'][number];

/** About one gain of each kind is named in this time; the plot has them all. */
const SECONDS_BETWEEN_GAINS = 1;

/** A run's log. Of a burst of gains it names the first and the last. */
export class RunLog {
  private readonly lines: Line[];
  /** By message key. */
  private readonly namedAt = new Map<string, number>();
  private readonly held = new Map<string, Line>();

  constructor(lines: Line[]) {
    this.lines = lines;
  }

  add(seconds: number, text: Message): void {
    this.lines.push(...[...this.held.values()].sort((a, b) => a.seconds - b.seconds), { seconds, text });
    this.held.clear();
  }

  addGain(seconds: number, text: Message): void {
    const isRecent = (at = -Infinity): boolean => seconds - at < SECONDS_BETWEEN_GAINS;
    if (isRecent(this.namedAt.get(text.key))) return void this.held.set(text.key, { seconds, text });
    if (isRecent(this.held.get(text.key)?.seconds)) this.held.delete(text.key);
    this.namedAt.set(text.key, seconds);
    this.add(seconds, text);
  }
}
