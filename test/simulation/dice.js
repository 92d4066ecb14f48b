import { Random } from '../../main/solver/core/random.ts';

/** Each step has dice of its own, so that taking one step out leaves the throws of the others as they were. */
export class Dice extends Random {
  chance(share) {
    return this.next() < share;
  }

  between(least, most) {
    return least + this.below(most - least + 1);
  }

  /** At least one, unless there are none. */
  some(items, most = 2) {
    return this.shuffled(items).slice(0, this.between(1, most));
  }
}
