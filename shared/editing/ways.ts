import { HARD, indexesOf, mustsOf, type Problem } from '../constraints/forms.ts';
import type { Grid } from '../constraints/grid.ts';
import { isOpenShift, score, type Breach } from '../constraints/score.ts';
import { withEdits } from '../constraints/trial.ts';
import { sum } from '../numbers.ts';
import { stintsAt } from '../plan/duties/calls.ts';
import { toLines } from '../plan/duties/roster.ts';
import { pinning } from '../plan/duties/stretches.ts';
import type { Plan } from '../plan/format/schema.ts';
import { retimingBetween, withoutStrays, withRetiming, type Retiming } from '../plan/hours/real-times.ts';
import type { Proposal, RepairRequest } from '../planning/repair.ts';
import { Judge } from '../planning/stand-ins/judge.ts';
import { Offers, type Offer, type Setting } from '../planning/stand-ins/offers.ts';
import { isWhole, restOf, vacanciesOn, type Rostered, type Vacancy } from '../planning/stand-ins/vacancies.ts';
import { changesBetween, withChanges, type Change } from '../report/changes.ts';
import { departuresIn, type Departure } from '../report/verdict/exceptions.ts';
import { withoutLifted } from '../report/verdict/provisos.ts';
import { isKnown, knownIn, type KnownBreaches } from '../report/verdict/standing.ts';
import { compileMusts, withLaw, type CompiledPlan } from '../rules/compile.ts';
import { totalLength, totalOverlap } from '../time/clock.ts';
import { latest, type IsoDate } from '../time/dates.ts';
import type { Order } from './commands/index.ts';
import { applyEvents, firstDayOf, type Aftermath, type PlanEvent } from './events.ts';

/** One way to go on after some events, and all that it leaves wrong that was not wrong before. */
export interface Way extends Rostered {
  /** Only its musts. */
  problem: CompiledPlan;
  /** Beyond what the events themselves do. */
  changes: Change[];
  times: Retiming;
  /** The part of the vacancies that it leaves open. */
  open: Vacancy[];
  /** Broken musts, and those of them that an exception can cover. */
  breaches: Breach[];
  departures: Departure[];
}

export interface Circumstances {
  /** In minutes since 1970. Work before it stays, and stand-ins begin at `coverFrom`, which by default is the same. */
  now: number;
  coverFrom?: number;
  firstOpen: IsoDate;
  /** A shift that is open already, or the duty that its holder gives away. */
  wanted?: Vacancy & { holder?: number };
}

/** By `keyOfVacancy`, whom the manager has picked. */
export type Choices = ReadonlyMap<string, number>;

export function keyOfVacancy({ day, single }: Vacancy): string {
  return `${day} ${single}`;
}

interface State {
  problem: CompiledPlan;
  /** It can be ahead of the problem's, by entries that change no rule. */
  plan: Plan;
  grid: Grid;
}

/** The small ways to cover what some events leave open. Each takes the stand-ins in the centre's order, one vacancy after the other. */
export class Ways {
  readonly before: Rostered;
  readonly vacancies: Vacancy[];
  /** The time that has passed without anyone. */
  readonly missed: Vacancy[];
  private readonly events: PlanEvent[];
  private readonly circumstances: Circumstances;
  private readonly aftermath: Aftermath;
  private readonly accepted: KnownBreaches;
  private readonly shoulds: Problem;
  private readonly start: State;
  private readonly problems = new Map<string, CompiledPlan>();

  constructor(problem: CompiledPlan, grid: Grid, events: PlanEvent[], circumstances: Circumstances) {
    const { now, coverFrom = now, firstOpen, wanted } = circumstances;
    const { context, calendar } = problem;
    this.before = { context, grid };
    this.events = events;
    this.circumstances = circumstances;
    this.aftermath = applyEvents(context.plan, grid, events, firstOpen);
    const musts = mustsOf(withLaw(problem));
    const breaches = withoutLifted(context, grid, score(musts, grid).breaches);
    this.accepted = knownIn(
      context,
      breaches.filter((breach) => !isOpenShift(breach)),
    );
    const { plan } = this.aftermath;
    const after = events.length > 0 ? this.compiled(plan) : musts;
    this.shoulds = { ...problem, constraints: problem.constraints.filter(({ weight }) => weight !== HARD) };
    const cleared = this.aftermath.cleared.slice();
    if (wanted?.holder !== undefined) {
      const cell = wanted.holder * calendar.days + wanted.day;
      cleared[cell] = calendar.alphabet.without(cleared[cell], wanted.single);
    }
    this.start = { problem: after, plan, grid: cleared };
    const all = wanted
      ? [wanted]
      : vacanciesOn({ context: after.context, grid: cleared }, calendar.dates.keys(), this.before);
    this.vacancies = all.flatMap((vacancy) => restOf(vacancy, coverFrom));
    this.missed = all.flatMap((vacancy) => restOf(vacancy, -Infinity, coverFrom));
  }

  /**
   * `lawful` covers everything and breaks no must, and `open` then calls nobody. Where there is no such way, `open` covers
   * what it lawfully can, and `exception` the rest too.
   */
  smallWays(choices: Choices = new Map()): { lawful?: Way; exception?: Way; open?: Way } {
    const lawful = this.small(false, choices);
    if (lawful.open.length + lawful.breaches.length === 0)
      return { lawful, open: this.vacancies.length > 0 ? this.assess(this.start.plan, this.start.grid) : undefined };
    const other = lawful.open.length > 0 ? this.small(true, choices) : lawful;
    const canBeRecorded =
      other.breaches.length > 0 &&
      sum(other.departures.map(({ breaches }) => breaches.length)) === other.breaches.length;
    return { exception: canBeRecorded ? other : undefined, open: lawful };
  }

  /** The command that takes a way. With a reason, its broken musts are recorded as exceptions. */
  orderOf(way: Way, reason?: string): Order {
    const { changes, times, departures } = way;
    const exceptions = reason === undefined ? undefined : { entries: departures.map(({ entry }) => entry), reason };
    return { kind: 'change.accept', events: [...this.events, ...this.picked(way)], changes, times, exceptions };
  }

  /** Everyone's offer for one vacancy, once those before it are covered. */
  offersFor(vacancy: Vacancy, exceptions: boolean, choices: Choices): { offers: Offers } & Rostered {
    const state = this.covering(this.vacancies.slice(0, this.vacancies.indexOf(vacancy)), exceptions, choices);
    return { offers: this.offersIn(state, vacancy), context: state.problem.context, grid: state.grid };
  }

  /**
   * What to ask the solver for where no small way keeps every must, and how to read its answer. It deals in whole duties, so
   * parts of one are settled first, and so are the manager's own choices.
   */
  search(choices: Choices): { input: RepairRequest; wayOf(proposal: Proposal): Way } {
    const { now, firstOpen } = this.circumstances;
    const { context, calendar } = this.start.problem;
    const isSettled = (vacancy: Vacancy): boolean => !isWhole(context, vacancy) || choices.has(keyOfVacancy(vacancy));
    const { plan, grid } = this.covering(this.vacancies.filter(isSettled), false, choices);
    const problem = this.compiled(plan);
    const sought = this.vacancies.filter((vacancy) => isWhole(context, vacancy));
    // Any whole duty may fill some hours of a demand.
    const isSought = ({ constraint, from }: Breach): boolean =>
      constraint.form === 'heads'
        ? this.vacancies.some(({ parts }) => totalOverlap(parts, [constraint.span]) > 0)
        : sought.some(
            ({ day, single }) => from === day && indexesOf([constraint.source], 'cover').includes(single - 1),
          );
    const beyond = score(problem, grid).breaches.filter((breach) => isOpenShift(breach) && !isSought(breach));
    const known = { ...this.accepted, ...knownIn(problem.context, beyond) };
    const { holder = -1, day = 0 } = this.circumstances.wanted ?? {};
    const isHeld = (cell: number): boolean =>
      grid[cell] !== this.start.grid[cell] || cell === holder * calendar.days + day;
    const held = pinning({ ...plan, pins: this.aftermath.held.pins }, grid, isHeld);
    // Nobody knows of a sickness before it begins, so the days before it cannot make room.
    const days = [
      ...this.events.flatMap((event) => firstDayOf(event) ?? []),
      ...this.vacancies.map(({ day }) => calendar.dates[day]),
    ];
    const from = latest(days.sort().at(0) ?? firstOpen, firstOpen);
    return {
      input: {
        plan: held,
        ...toLines(held, grid),
        options: { from, now: Number.isFinite(now) ? now : undefined, known },
      },
      wayOf: ({ changes }) => this.assess(plan, withChanges(plan, grid, changes)),
    };
  }

  /** Whoever takes what was wanted. */
  private picked({ context, grid }: Rostered): PlanEvent[] {
    const { wanted } = this.circumstances;
    if (!wanted) return [];
    const { plan, calendar } = context;
    const minutesOf = (roster: Rostered, row: number): number =>
      totalLength(stintsAt(roster.context, roster.grid, row, wanted.day, wanted.single));
    return plan.employees
      .filter((_, row) => minutesOf({ context, grid }, row) > minutesOf(this.before, row))
      .map(({ id }) => ({
        kind: 'standIn',
        employee: id,
        from: calendar.dates[wanted.day],
        changes: [],
        inPlaceOf: plan.employees[wanted.holder ?? -1]?.id,
      }));
  }

  private small(exceptions: boolean, choices: Choices): Way {
    const { plan, grid } = this.covering(this.vacancies, exceptions, choices);
    return this.assess(plan, grid);
  }

  private covering(vacancies: Vacancy[], exceptions: boolean, choices: Choices): State {
    let state = this.rested();
    const asked = state.plan.employees.map(() => 0);
    let last: number | undefined;
    for (const vacancy of vacancies) {
      const offers = this.offersIn(state, vacancy, { asked, last });
      const picked = choices.get(keyOfVacancy(vacancy));
      const own = picked === undefined ? undefined : offers.of(picked);
      const offer =
        own && !('key' in own) ? (exceptions || own.breaches.length === 0 ? own : undefined) : offers.first(exceptions);
      if (!offer) continue;
      state = this.taking(state, offer, vacancy !== vacancies.at(-1));
      asked[(last = offer.employee)]++;
    }
    return state;
  }

  /** Someone who stays longer may have to give up the office day that follows. */
  private rested(): State {
    const { problem, grid } = this.start;
    const { context, calendar } = problem;
    const edits = this.events.flatMap((event) => {
      if (event.kind !== 'times') return [];
      const [employee, day] = [context.employee(event.employee), calendar.dayOf(event.from)];
      const judge = new Judge(problem, grid, this.accepted, this.circumstances.now);
      return judge.makingRoom([{ employee, day, duty: grid[employee * calendar.days + day] }]).edits;
    });
    return { ...this.start, grid: withEdits(problem, grid, edits) };
  }

  private offersIn({ problem, grid }: State, vacancy: Vacancy, round?: Pick<Setting, 'asked' | 'last'>): Offers {
    const { now, wanted } = this.circumstances;
    const [late] = this.events.filter((event) => event.kind === 'times');
    const holder = wanted?.holder ?? (late && problem.context.employee(late.employee));
    return new Offers(problem, grid, vacancy, {
      now,
      accepted: this.accepted,
      shoulds: this.shoulds,
      compile: (plan) => this.compiled(plan),
      ...round,
      before: this.start.grid,
      holder,
    });
  }

  private taking(state: State, offer: Offer, goesOn: boolean): State {
    const plan = withRetiming(state.plan, offer);
    const problem = goesOn && offer.problem !== state.problem ? this.compiled(plan) : state.problem;
    return { problem, plan, grid: withEdits(problem, state.grid, offer.edits) };
  }

  private compiled(plan: Plan): CompiledPlan {
    const key = JSON.stringify(plan.adjustments ?? []);
    const problem = this.problems.get(key) ?? compileMusts(plan);
    this.problems.set(key, problem);
    return problem;
  }

  /** Judges the outcome as the roster screen will, so a way shows what accepting it gives. */
  private assess(entered: Plan, grid: Grid): Way {
    const plan = withoutStrays({ context: this.start.problem.context, grid: this.aftermath.swapped }, entered, grid);
    const problem = plan === this.start.plan ? this.start.problem : this.compiled(plan);
    const { context, calendar } = problem;
    const { now, coverFrom = now, wanted } = this.circumstances;
    const isNew = (breach: Breach): boolean => !isOpenShift(breach) && !isKnown(context, this.accepted, breach);
    const breaches = withoutLifted(context, grid, score(problem, grid).breaches.filter(isNew));
    const fresh = vacanciesOn({ context, grid }, calendar.dates.keys(), this.before);
    const isWanted = (vacancy: Vacancy): boolean => !!wanted && keyOfVacancy(vacancy) === keyOfVacancy(wanted);
    const unmet = wanted && this.picked({ context, grid }).length === 0 ? [wanted] : [];
    return {
      problem,
      context,
      grid,
      changes: changesBetween(plan, this.aftermath.swapped, grid),
      times: retimingBetween(this.aftermath.plan, plan),
      open: [...unmet, ...fresh.filter((vacancy) => !isWanted(vacancy))].flatMap((vacancy) =>
        restOf(vacancy, coverFrom),
      ),
      breaches,
      departures: departuresIn(context, breaches),
    };
  }
}
