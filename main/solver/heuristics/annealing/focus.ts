import { HARD } from '../../../../shared/constraints/forms.ts';
import type { Parameters } from '../../core/parameters.ts';
import type { Random } from '../../core/random.ts';
import type { SearchState } from './state.ts';

interface Trouble {
  employee: number;
  from: number;
  to: number;
  cost: number;
}

/** Chooses where a move begins: often at a breach or in one of the worst schedules, otherwise anywhere. */
export class Focus {
  employee = 0;
  day = 0;
  /** By line, whether a hard constraint was broken on it at the last look. */
  readonly brokenLines: Uint8Array;
  private readonly state: SearchState;
  private readonly random: Random;
  private readonly tuning: Parameters['annealing'];
  private spots: Trouble[] = [];

  constructor(state: SearchState, random: Random, tuning: Parameters['annealing']) {
    this.tuning = tuning;
    this.state = state;
    this.random = random;
    this.brokenLines = new Uint8Array(state.change.penaltyWeights.length);
  }

  refresh(): void {
    const hard: Trouble[] = [];
    const soft: Trouble[] = [];
    const movable = new Set([-1, ...this.state.movable]);
    this.brokenLines.fill(0);
    this.state.visitTrouble((employee, from, to, cost) => {
      if (!movable.has(employee)) return;
      if (cost !== HARD) return void soft.push({ employee, from, to, cost });
      hard.push({ employee, from, to, cost: 1 });
      this.brokenLines[employee < 0 ? this.state.problem.employees + from : employee] = 1;
    });
    this.spots = [...this.sample(hard), ...this.sample(soft)];
  }

  pick(): void {
    const { random, spots } = this;
    const { movable, problem } = this.state;
    const draw = random.next();
    if (draw < this.tuning.focusedShare && spots.length > 0) {
      const spot = spots[((draw / this.tuning.focusedShare) * spots.length) | 0];
      this.employee = spot.employee < 0 ? movable[random.below(movable.length)] : spot.employee;
      this.day = spot.from + random.below(spot.to - spot.from + 1);
    } else {
      this.employee = movable[random.below(movable.length)];
      this.day = random.below(problem.calendar.days);
    }
  }

  /** Each trouble appears in proportion to its cost. */
  private sample(troubles: Trouble[]): Trouble[] {
    const step = troubles.reduce((total, { cost }) => total + cost, 0) / this.tuning.sampledBreaches;
    const chosen: Trouble[] = [];
    let reach = -step * this.random.next();
    for (const trouble of step > 0 ? troubles : []) {
      for (reach += trouble.cost; reach > 0; reach -= step) chosen.push(trouble);
    }
    return chosen;
  }
}
