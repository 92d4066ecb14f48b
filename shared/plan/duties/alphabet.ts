import { OFF } from '../../constraints/grid.ts';
import { wallSpan } from '../../time/clock.ts';
import type { Shift } from '../format/schema.ts';
import { codeOf } from '../names.ts';

export function isOnCall(shift: Shift): boolean {
  return shift.creditedHours === 0;
}

export function isAlongside(one: Shift, other: Shift): boolean {
  return one !== other && !!(one.alongside?.includes(other.id) || other.alongside?.includes(one.id));
}

/** What a cell can hold: OFF, then each shift alone, then each permitted pair. So the solver still picks one for each cell. */
export class Alphabet {
  /** By duty, its shifts as single duties. In a pair the work comes first, or else the earlier. */
  readonly members: number[][];
  private readonly shifts: Shift[];
  private readonly singles: Map<string, number>;

  constructor(shifts: Shift[]) {
    this.shifts = shifts;
    this.singles = new Map(shifts.map(({ id }, index) => [id, index + 1]));
    const byLine = (a: number, b: number): number =>
      Number(isOnCall(shifts[a - 1])) - Number(isOnCall(shifts[b - 1])) ||
      wallSpan(shifts[a - 1].hours).start - wallSpan(shifts[b - 1].hours).start;
    const pairs = shifts.flatMap((one, i) =>
      shifts.flatMap((other, j) => (i < j && isAlongside(one, other) ? [[i + 1, j + 1].sort(byLine)] : [])),
    );
    this.members = [[], ...shifts.map((_, index) => [index + 1]), ...pairs];
  }

  get hasPairs(): boolean {
    return this.members.length > this.shifts.length + 1;
  }

  shiftsOf(duty: number): Shift[] {
    return this.members[duty].map((single) => this.shifts[single - 1]);
  }

  /** The shift on the first line of a roster, or on the second. */
  idOf(duty: number, line: 0 | 1 = 0): string | null {
    return this.shifts[this.members[duty][line] - 1]?.id ?? null;
  }

  /** Such as `O+P`, and nothing for OFF. */
  codeOf(duty: number): string {
    return this.shiftsOf(duty).map(codeOf).join('+');
  }

  /** The duty of just these singles, if there is one. */
  of(singles: number[]): number | undefined {
    if (singles.length < 2) return singles[0] ?? OFF;
    const duty = this.members.findIndex(
      (own) => own.length === singles.length && own.every((single) => singles.includes(single)),
    );
    return duty < 0 ? undefined : duty;
  }

  /** Unknown ids are left out, and so is a second shift that may not be held beside the first. */
  fromIds(first?: string | null, second?: string | null): number {
    const one = (first && this.singles.get(first)) || OFF;
    const other = (second && this.singles.get(second)) || OFF;
    return one && other ? (this.of([one, other]) ?? one) : one || other;
  }

  /** With one more shift, if that may be held too. */
  adding(duty: number, single: number): number | undefined {
    return this.of([...this.members[duty], single]);
  }

  without(duty: number, single: number): number {
    return this.of(this.members[duty].filter((other) => other !== single)) ?? OFF;
  }

  /** Some of these singles, no two of which one person can hold. So each place on them takes a head of its own. */
  unpaired(singles: number[]): number[] {
    const kept: number[] = [];
    const byLine = singles.toSorted(
      (a, b) => Number(isOnCall(this.shifts[a - 1])) - Number(isOnCall(this.shifts[b - 1])),
    );
    for (const single of byLine)
      if (!kept.some((other) => isAlongside(this.shifts[single - 1], this.shifts[other - 1]))) kept.push(single);
    return singles.filter((single) => kept.includes(single));
  }
}
