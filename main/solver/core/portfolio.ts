import { sum } from '../../../shared/numbers.ts';
import { summed, type Crew } from './crew.ts';
import type { Operator } from './operator.ts';
import type { Parameters } from './parameters.ts';
import { workDone } from './work.ts';

/** Shares a crew's work among operators, by how often each has lately improved the roster for the work that it took. */
export class Portfolio {
  private readonly crew: Crew;
  private readonly tuning: Parameters['portfolio'];
  private readonly records: { operator: Operator; leastShare: number; wins: number; work: number; spent: number }[] =
    [];

  constructor(crew: Crew, tuning: Parameters['portfolio']) {
    this.crew = crew;
    this.tuning = tuning;
  }

  get size(): number {
    return this.records.length;
  }

  /** It has the next turn, or else the last of the first round. */
  add(operator: Operator, leastShare = this.tuning.leastShare, isNext = true): void {
    this.records[isNext ? 'unshift' : 'push']({ operator, leastShare, wins: 0.5, work: 0.5, spent: 0 });
  }

  /** The turn goes to the operator that is furthest behind its present share. */
  async turn(): Promise<void> {
    const { records, tuning } = this;
    if (records.length === 0) return;
    const total = sum(records.map(({ wins, work }) => wins / work)) || 1;
    const had = records.map(({ leastShare, wins, work, spent }) => spent / (leastShare + wins / work / total));
    const record = records[had.indexOf(Math.min(...had))];
    const before = workDone();
    const result = await record.operator();
    if (result === 'exhausted') records.splice(records.indexOf(record), 1);
    const work = Math.max(1e-3, summed(this.crew, workDone() - before)[0] / this.crew.size);
    const fade = 0.5 ** (work / tuning.halfLife);
    record.wins = record.wins * fade + Number(result === 'improved');
    record.work = record.work * fade + work;
    record.spent += work;
  }
}
