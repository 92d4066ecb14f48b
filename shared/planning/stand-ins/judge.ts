import { HARD, isCover, type Constraint } from '../../constraints/forms.ts';
import type { Grid } from '../../constraints/grid.ts';
import { score, type Breach } from '../../constraints/score.ts';
import { Trial, type CellEdit } from '../../constraints/trial.ts';
import { range, sum } from '../../numbers.ts';
import { isOnCall } from '../../plan/duties/alphabet.ts';
import { begunIn } from '../../plan/duties/past.ts';
import { departuresIn, waivableRule } from '../../report/verdict/exceptions.ts';
import { withoutLifted } from '../../report/verdict/provisos.ts';
import { isKnown, knownIn, type KnownBreaches } from '../../report/verdict/standing.ts';
import type { CompiledPlan } from '../../rules/compile.ts';
import { isOfLaw } from '../../rules/sets/sets.ts';
import { compareRanks } from './call-order.ts';

/** How many office days someone gives up at most to make room for a duty, and how many days from it. */
const MOST_GIVEN_UP = 4;
const REACH = 6;

/** Some edits, with the musts that they newly break. */
export interface Judged {
  edits: CellEdit[];
  breaches: Breach[];
  /** Breaches of what never gives way, of the law, of any must, and their size. Less is better. */
  gravity: number[];
}

export function rulesOnly(problem: CompiledPlan): CompiledPlan {
  // A stand-in fills a shift's own place, but can be one too many for some hours.
  const isJudged = (form: Constraint): boolean => !isCover(form) || (form.form === 'heads' && form.max < Infinity);
  const constraints = problem.constraints.filter((form) => form.weight === HARD && isJudged(form));
  return { ...problem, constraints };
}

/** All that a roster breaks already, but for what the team lacks on a day whose stand-in could mend that. */
export function brokenBeside(problem: CompiledPlan, grid: Grid, day: number, accepted: KnownBreaches): KnownBreaches {
  const breaches = withoutLifted(problem.context, grid, score(rulesOnly(problem), grid).breaches);
  const isOfTeam = ({ constraint, from }: Breach): boolean => constraint.form === 'cover' && from === day;
  return {
    ...accepted,
    ...knownIn(
      problem.context,
      breaches.filter((breach) => !isOfTeam(breach)),
    ),
  };
}

/** Tries edits against the musts. Cover is left out, since each edit here fills a place or leaves one that nobody needs. */
export class Judge {
  readonly problem: CompiledPlan;
  private readonly grid: Grid;
  private readonly known: KnownBreaches;
  private readonly now: number;
  private readonly musts: Trial;

  constructor(problem: CompiledPlan, grid: Grid, known: KnownBreaches, now: number) {
    this.problem = problem;
    this.grid = grid;
    this.known = known;
    this.now = now;
    this.musts = new Trial(rulesOnly(problem), grid);
  }

  judge(edits: CellEdit[], counts: (breach: Breach) => boolean = () => true): Judged {
    const { context } = this.problem;
    const fresh = this.musts.breachesWith(edits).filter((one) => counts(one) && !isKnown(context, this.known, one));
    const breaches = this.musts.with(edits, (grid) => withoutLifted(context, grid, fresh));
    const departures = departuresIn(context, breaches).map(({ worst }) => worst);
    const rules = departures.flatMap(({ constraint }) => waivableRule(context, constraint) ?? []);
    const fixed = breaches.filter(({ constraint }) => !waivableRule(context, constraint));
    const size = sum(departures.map(({ amount }) => amount));
    return {
      edits,
      breaches,
      gravity: [fixed.length, rules.filter(isOfLaw).length, rules.length, size, breaches.length],
    };
  }

  /** The same, once the person of the first edit has given up the office days that stand in its way. */
  makingRoom(edits: CellEdit[], counts?: (breach: Breach) => boolean): Judged {
    let best = this.judge(edits, counts);
    for (let given = 0; given < MOST_GIVEN_UP && best.breaches.length > 0; given++) {
      const [next] = this.officeDaysIn(best)
        .map((edit) => this.judge([...best.edits, edit], counts))
        .sort((a, b) => compareRanks(a.gravity, b.gravity));
      if (!next || compareRanks(next.gravity, best.gravity) >= 0) break;
      best = next;
    }
    return best;
  }

  /** Each as the edit that drops it, the nearest first. */
  private officeDaysIn({ edits, breaches }: Judged): CellEdit[] {
    const { context, calendar } = this.problem;
    const [{ employee, day: own }] = edits;
    const days = range(Math.max(0, own - REACH), Math.min(calendar.days - 1, own + REACH))
      .filter((day) => breaches.some(({ from, to }) => from <= day && day <= to))
      .filter((day) => !edits.some((edit) => edit.employee === employee && edit.day === day))
      .sort((a, b) => Math.abs(a - own) - Math.abs(b - own) || b - a);
    return days.flatMap((day) => {
      const duty = this.grid[employee * calendar.days + day];
      const begun = begunIn(context, employee, day, duty, this.now);
      return calendar.alphabet.members[duty]
        .filter((one) => context.asNeeded[one - 1] && !isOnCall(context.plan.shifts[one - 1]) && !begun.includes(one))
        .map((one) => ({ employee, day, duty: calendar.alphabet.without(duty, one) }));
    });
  }
}
