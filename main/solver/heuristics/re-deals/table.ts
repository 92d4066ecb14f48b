import { isCount } from '../../../../shared/constraints/forms.ts';
import { teamTermsOf } from '../../../../shared/constraints/measure.ts';
import { range } from '../../../../shared/numbers.ts';
import { Random } from '../../core/random.ts';
import { SearchState } from '../annealing/state.ts';
import { Hand, MOST_CHOICES } from './hand.ts';
import { MOST_DEALS } from './lattice.ts';

/** Which duties can go round among some people on a day without changing any cover. */
export class DealTable {
  readonly deals = new Int16Array(MOST_DEALS);
  /** Whether some duties count for no cover or for the same, as an office day and a day off do. */
  readonly hasTwins: boolean;
  private readonly state: SearchState;
  /** By `day * duties + duty`. Sets of duties with equal sums count alike for every cover, barring a rare collision. */
  private readonly codes: Int32Array;

  constructor(state: SearchState) {
    const { problem, cells } = state;
    const { days, duties } = problem.calendar;
    const random = new Random(1);
    this.state = state;
    this.codes = new Int32Array(days * duties);
    const counts = problem.constraints.filter(isCount).filter(({ weight }) => weight > 0);
    // Hours that only some people count for still tell which shifts are not alike.
    for (const cover of counts.flatMap((form) => (form.form === 'heads' ? form.terms : (teamTermsOf(form) ?? [])))) {
      const code = 1 + random.below(2 ** 20);
      cover.duties.forEach((member, duty) => (this.codes[cover.day * duties + duty] += member * code));
    }
    const isOpen = new Uint8Array(days * duties);
    cells.allowed.forEach((allowed, choice) => (isOpen[choice % isOpen.length] |= allowed));
    this.hasTwins = range(0, days - 1).some((day) => {
      const codes = this.codes
        .subarray(day * duties, (day + 1) * duties)
        .filter((_, duty) => isOpen[day * duties + duty]);
      return new Set(codes).size < codes.length;
    });
  }

  /** Fills the hands' choices and the deals, of which the first changes nothing. Returns their number. */
  layOut(hands: Hand[], seats: number, day: number, withTwins: boolean): number {
    const { codes, deals } = this;
    const { grid, problem, cells } = this.state;
    const { days, duties } = problem.calendar;
    const today = day * duties;
    for (let seat = 0; seat < seats; seat++) hands[seat].choices[0] = grid[hands[seat].employee * days + day];
    for (let seat = 0; seat < seats; seat++) {
      const hand = hands[seat];
      const { choices } = hand;
      const cell = (hand.employee * days + day) * duties;
      let count = 1;
      for (let i = 0; i < (withTwins ? duties : seats) && count < MOST_CHOICES; i++) {
        const duty = withTwins ? i : hands[i].choices[0];
        let isOffered = !withTwins;
        for (let other = 0; other < seats && !isOffered; other++)
          isOffered = codes[today + duty] === codes[today + hands[other].choices[0]];
        if (isOffered && duty !== choices[0] && duty !== choices[count - 1] && cells.allowed[cell + duty])
          choices[count++] = duty;
      }
      hand.choiceCount = count;
    }
    const [first, second, third] = hands;
    const total = codes[today + first.choices[0]] + codes[today + second.choices[0]] + codes[today + third.choices[0]];
    let count = 0;
    for (let a = 0; a < first.choiceCount; a++) {
      for (let b = 0; b < second.choiceCount; b++) {
        const left = total - codes[today + first.choices[a]] - codes[today + second.choices[b]];
        for (let c = 0; c < third.choiceCount && count < MOST_DEALS; c++)
          if (codes[today + third.choices[c]] === left) deals[count++] = a | (b << 3) | (c << 6);
      }
    }
    return count;
  }
}
