import { compareStandings } from '../../../../shared/constraints/score.ts';
import type { Solution } from '../../core/solution.ts';

/** As in the paper. */
const SIZE = 5;

/** The best few distinct rosters, best first. */
export class ReferenceSet {
  members: Solution[] = [];
  private fresh = new Set<Solution>();

  get best(): Solution {
    return this.members[0];
  }

  /** A new roster enters while there is room, and afterwards only in place of a strictly worse one. */
  offer(solution: Solution): boolean {
    const full = this.members.length === SIZE;
    if (full && compareStandings(solution, this.members[SIZE - 1]) >= 0) return false;
    if (this.members.some(({ grid }) => grid.every((duty, cell) => duty === solution.grid[cell]))) return false;
    this.members = [...this.members, solution].sort(compareStandings).slice(0, SIZE);
    this.fresh.add(solution);
    return true;
  }

  /** All pairs, then each grown by the best roster not in it. Only subsets with a member that is new since the last call. */
  takeSubsets(): Solution[][] {
    const { members, fresh } = this;
    this.fresh = new Set();
    const subsets = new Map<string, number[]>();
    for (const first of members.keys()) {
      for (let second = first + 1; second < members.length; second++) {
        let subset = [first, second];
        for (const next of members.keys()) {
          subsets.set(subset.join(), subset);
          subset = [...new Set([...subset, next])].sort();
        }
        subsets.set(subset.join(), subset);
      }
    }
    return [...subsets.values()]
      .sort((a, b) => a.length - b.length)
      .map((subset) => subset.map((rank) => members[rank]))
      .filter((parents) => parents.some((parent) => fresh.has(parent)));
  }

  /** Makes room for a new population. */
  keepOnlyBest(): void {
    this.members = this.members.slice(0, 1);
  }
}
