import { amid } from '../../shared/editing/chain/amid.ts';
import { firstHolidays, handoverOf, type Handover } from '../../shared/editing/chain/handover.ts';
import type { Work } from '../../shared/editing/work.ts';
import { ownPart } from '../../shared/plan/format/own-part.ts';
import type { ClosedMonth } from '../../shared/report/hours/closed-month.ts';
import type { LinkStore } from './links.ts';

export interface Shelves {
  links: LinkStore;
  /** As it is stored, without what it reads from others. */
  own(id: number): Work;
  /** Changes whenever the plan or its draft does. */
  stamp(id: number): string;
  closed(id: number): ClosedMonth[];
}

/** The nearest first. */
export function neighboursOf(id: number, follows: Map<number, number>): { earlier: number[]; later: number[] } {
  const walk = (step: Map<number, number>): number[] => {
    const ids: number[] = [];
    for (let at = step.get(id); at !== undefined && at !== id && !ids.includes(at); at = step.get(at)) ids.push(at);
    return ids;
  };
  return { earlier: walk(follows), later: walk(new Map([...follows].map(([one, before]) => [before, one]))) };
}

/** Reads plans with what they take from those that they are linked to, as they are stored or as `changes` would leave them. */
export class Chains {
  private readonly shelves: Shelves;
  /** The last that was read from the table. Unpacking it takes longer than a command. */
  private latest?: { id: number; basis: string; handover: Handover };

  constructor(shelves: Shelves) {
    this.shelves = shelves;
  }

  forget(): void {
    this.latest = undefined;
  }

  reader(changes: Map<number, Work> = new Map()): (id: number) => Work {
    const { links, stamp, closed } = this.shelves;
    const follows = links.all();
    for (const [id, work] of changes)
      if (work.follows === undefined) follows.delete(id);
      else follows.set(id, work.follows);
    const own = (id: number): Work => {
      const changed = changes.get(id);
      return changed ? { ...changed, plan: ownPart(changed.plan) } : this.shelves.own(id);
    };
    const [works, handovers] = [new Map<number, Work>(), new Map<number, Handover>()];

    const handover = (id: number): Handover => {
      const { earlier, later } = neighboursOf(id, follows);
      const isStored = ![id, ...earlier].some((one) => changes.has(one));
      const near = firstHolidays(own(later[0]).plan);
      const basis = [...[id, ...earlier].map((one) => `${one}:${stamp(one)}`), ...near].join(' ');
      const isLatest = this.latest?.id === id && this.latest.basis === basis;
      let found =
        handovers.get(id) ?? (!isStored ? undefined : isLatest ? this.latest?.handover : links.handover(id, basis));
      if (!found) {
        found = handoverOf(read(id), closed(id), earlier.length > 0 ? handover(earlier[0]) : undefined);
        if (isStored) links.keepHandover(id, basis, found);
      }
      if (isStored) this.latest = { id, basis, handover: found };
      handovers.set(id, found);
      return found;
    };

    const read = (id: number): Work => {
      const known = works.get(id);
      if (known) return known;
      const { earlier, later } = neighboursOf(id, follows);
      const work = own(id);
      const plan = amid(work.plan, earlier.length > 0 ? handover(earlier[0]) : undefined, later.map(own));
      works.set(id, plan === work.plan ? work : { ...work, plan });
      return read(id);
    };
    return read;
  }
}
