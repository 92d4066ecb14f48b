import type { Problem } from '../../constraints/forms.ts';
import type { Grid } from '../../constraints/grid.ts';
import type { Breach } from '../../constraints/score.ts';
import { Trial, withEdits, type CellEdit } from '../../constraints/trial.ts';
import { message, type Message } from '../../messages/message.ts';
import { range } from '../../numbers.ts';
import { isOnCall } from '../../plan/duties/alphabet.ts';
import { refusalsIn, stepsIn } from '../../plan/duties/calls.ts';
import { begunIn } from '../../plan/duties/past.ts';
import type { Adjustment, Call, Plan } from '../../plan/format/schema.ts';
import { withRetiming } from '../../plan/hours/real-times.ts';
import { WorkingTime } from '../../plan/hours/working-time.ts';
import { describeFault } from '../../report/verdict/breaches.ts';
import { waivableRule } from '../../report/verdict/exceptions.ts';
import type { KnownBreaches } from '../../report/verdict/standing.ts';
import type { CompiledPlan } from '../../rules/compile.ts';
import { compareRanks, hasWished, rankOf } from './call-order.ts';
import { brokenBeside, Judge, type Judged } from './judge.ts';
import { takingOf, type Taking } from './taking.ts';
import type { Vacancy } from './vacancies.ts';

/** How far from the vacancy a stand-in may hand on a duty of their own, in days. */
const REACH = 2;

/** One person's way to take a vacancy. With breaches, it needs an exception. */
export interface Offer extends Judged, Omit<Taking, 'edit'> {
  employee: number;
  /** The stand-in's own duty that someone else takes for it, as a single duty. */
  handsOn?: CellEdit;
  /** The plan with this person's new times, which the breaches are of. */
  problem: CompiledPlan;
  /** Their last answer, if they were called in vain. */
  refusal?: Call;
}

export interface Setting {
  /** In minutes since 1970. What has begun by then stays. */
  now: number;
  /** The breaches that the roster had before anything happened. */
  accepted: KnownBreaches;
  /** The shoulds and wishes, which decide between people whom the centre's order does not tell apart. */
  shoulds: Problem;
  /** Gives a plan's musts. */
  compile(plan: Plan): CompiledPlan;
  /** By employee, how often they are asked already in this round. */
  asked?: number[];
  /** Whoever has just said yes. They are asked for the next day too, before someone else is disturbed. */
  last?: number;
  /** The roster before this round. */
  before?: Grid;
  /** Whoever gives the duty away. */
  holder?: number;
}

interface Candidate {
  employee: number;
  taking: Taking;
  rank: number[];
}

/** Who can take one vacancy, in the order in which to call them. Judging is dear, so only those who are asked for are judged. */
export class Offers {
  private readonly problem: CompiledPlan;
  private readonly grid: Grid;
  private readonly vacancy: Vacancy;
  private readonly setting: Setting;
  private readonly known: KnownBreaches;
  private readonly plain: Judge;
  private readonly takings: (Taking | Message)[];
  private readonly refusals: Map<number, Call>;
  private readonly steps: number[];
  private readonly judged = new Map<number, Offer>();
  private retimed?: Judge;
  private costs?: Trial;

  constructor(problem: CompiledPlan, grid: Grid, vacancy: Vacancy, setting: Setting) {
    const { context, calendar } = problem;
    const { plan } = context;
    this.problem = problem;
    this.grid = grid;
    this.vacancy = vacancy;
    this.setting = setting;
    this.known = brokenBeside(problem, grid, vacancy.day, setting.accepted);
    this.plain = new Judge(problem, grid, this.known, setting.now);
    this.takings = plan.employees.map((_, employee) => takingOf({ context, grid }, employee, vacancy, setting.now));
    const refusals = refusalsIn(context).filter(
      ({ date, shift }) => date === calendar.dates[vacancy.day] && shift === plan.shifts[vacancy.single - 1].id,
    );
    this.refusals = new Map(refusals.map((call) => [context.employee(call.employee), call]));
    const steps = Map.groupBy(stepsIn(context, grid), ({ employee }) => employee);
    this.steps = plan.employees.map(({ id }, row) =>
      row === setting.last ? -1 : (steps.get(id)?.length ?? 0) + (setting.asked?.[row] ?? 0),
    );
  }

  /** The first who has not refused and breaks no must or else, with `exceptions`, who breaks least. */
  first(exceptions: boolean): Offer | undefined {
    const candidates = this.candidates().filter(({ employee }) => !this.refusals.has(employee));
    const usual = candidates.filter(({ taking }) => taking.role !== 'double');
    for (const alike of Map.groupBy(usual, ({ rank }) => rank.join()).values()) {
      const lawful = alike.map((one) => this.direct(one)).filter(({ breaches }) => breaches.length === 0);
      if (lawful.length > 0) return this.sorted(lawful)[0];
    }
    for (const employee of this.others().filter((one) => !this.refusals.has(one))) {
      const chain = this.chain(employee);
      if (chain) return chain;
    }
    const possible = exceptions ? candidates.map((one) => this.direct(one)).filter(isPossible) : [];
    const [best] = this.sorted(possible);
    // On-call that goes on with the same person needs one exception, where each new person would need their own.
    const goesOn = ({ employee, gravity }: Offer): boolean =>
      employee === this.setting.last && gravity[1] <= best.gravity[1] && gravity[2] <= best.gravity[2];
    return (isOnCall(this.problem.context.plan.shifts[this.vacancy.single - 1]) && possible.find(goesOn)) || best;
  }

  /** The best that one person can do, or why they cannot. */
  of(employee: number): Offer | Message {
    const taking = this.takings[employee];
    const direct = 'key' in taking ? taking : this.direct({ employee, taking });
    if (!('key' in direct) && direct.breaches.length === 0 && direct.role !== 'double') return direct;
    return this.chain(employee) ?? ('key' in direct || isPossible(direct) ? direct : this.hindrance(direct));
  }

  all(): { offers: Offer[]; unable: { employee: number; reason: Message }[] } {
    const found = this.others().map((employee) => ({ employee, reason: this.of(employee) }));
    return {
      offers: this.sorted(found.flatMap(({ reason }) => ('key' in reason ? [] : reason))),
      unable: found.flatMap(({ employee, reason }) => ('key' in reason ? { employee, reason } : [])),
    };
  }

  private others(): number[] {
    return range(0, this.problem.employees - 1).filter((employee) => employee !== this.setting.holder);
  }

  private candidates(): Candidate[] {
    const candidates = this.others().flatMap((employee) => {
      const taking = this.takings[employee];
      return 'key' in taking ? [] : { employee, taking, rank: this.rankOf(employee, taking) };
    });
    return candidates.sort((a, b) => compareRanks(a.rank, b.rank));
  }

  private rankOf(employee: number, { role }: Pick<Taking, 'role'>): number[] {
    const { context, calendar } = this.problem;
    const { day } = this.vacancy;
    // Whoever gave up this office day for last night is the one to ask for tonight.
    const isFreed =
      role === 'free' &&
      !!this.setting.before?.[employee * calendar.days + day] &&
      !this.grid[employee * calendar.days + day];
    return rankOf(context, employee, day, isFreed ? 'office' : role, this.steps[employee]);
  }

  private sorted(offers: Offer[]): Offer[] {
    const keyed = offers.map((offer) => {
      const { employee, refusal, gravity, handsOn, edits, role } = offer;
      const cost =
        offers.length > 1 ? (this.costs ??= new Trial(this.setting.shoulds, this.grid)).effect(edits, true).cost : 0;
      return {
        offer,
        key: [
          Number(!!refusal),
          gravity[0],
          Math.sign(gravity[2]),
          Number(role === 'double'),
          ...gravity.slice(1, -1),
          Number(!!handsOn),
          ...this.rankOf(employee, offer),
          Number(hasWished(this.problem.context, employee, this.vacancy.day, false)),
          edits.length,
          cost,
        ],
      };
    });
    return keyed.sort((a, b) => compareRanks(a.key, b.key)).map(({ offer }) => offer);
  }

  private direct({ employee, taking }: Omit<Candidate, 'rank'>): Offer {
    const offer = this.judged.get(employee) ?? this.offer(employee, taking, [taking.edit]);
    this.judged.set(employee, offer);
    return offer;
  }

  private offer(employee: number, { role, gone, come }: Taking, edits: CellEdit[]): Offer {
    const { context } = this.problem;
    const judge = this.judgeFor({ employee, gone, come });
    // The on-call that someone was called from goes on, though their cell no longer shows it.
    const isSpell = ({ constraint, employees }: Breach): boolean =>
      employees[0] === employee && ['block', 'pause'].includes(waivableRule(context, constraint)?.kind ?? '');
    const keepsCall = judge === this.plain && come.length > 0;
    const judged = judge.makingRoom(edits, (breach) => !keepsCall || !isSpell(breach));
    return { ...judged, employee, role, gone, come, problem: judge.problem, refusal: this.refusals.get(employee) };
  }

  /** Other times change a person's own constraints and nobody else's, so one plan with everyone's serves for all. */
  private judgeFor(own: Pick<Offer, 'employee' | 'gone' | 'come'>): Judge {
    if (!this.isRetimed(own)) return this.plain;
    if (this.retimed) return this.retimed;
    const all = this.candidates().flatMap(({ employee, taking }) =>
      this.isRetimed({ employee, ...taking }) ? taking : [],
    );
    const retiming = { gone: all.flatMap(({ gone }) => gone), come: all.flatMap(({ come }) => come) };
    const problem = this.setting.compile(withRetiming(this.problem.context.plan, retiming));
    return (this.retimed = new Judge(problem, this.grid, this.known, this.setting.now));
  }

  private isRetimed({ employee, gone, come }: Pick<Offer, 'employee' | 'gone' | 'come'>): boolean {
    const { context } = this.problem;
    const keepsCall = ({ kind, shift }: Adjustment): boolean =>
      kind === 'relief' && context.plan.shifts.some((one) => one.id === shift && isOnCall(one));
    const hasEntries = [0, 1].some(
      (step) => WorkingTime.of(context).adjustmentsOn(employee, this.vacancy.day + step).length > 0,
    );
    return gone.length > 0 || come.some((entry) => hasEntries || !keepsCall(entry));
  }

  /** They take it, and someone else takes the duty of theirs that stands in the way. */
  private chain(employee: number): Offer | undefined {
    const { context, calendar } = this.problem;
    const { day } = this.vacancy;
    const { now } = this.setting;
    for (const on of [0, -1, 1, -REACH, REACH].map((step) => day + step).filter((one) => calendar.dates[one])) {
      const held = this.grid[employee * calendar.days + on];
      const begun = begunIn(context, employee, on, held, now);
      for (const single of calendar.alphabet.members[held].filter(
        (one) => !context.asNeeded[one - 1] && !begun.includes(one),
      )) {
        const freed = { employee, day: on, duty: calendar.alphabet.without(held, single) };
        const grid = withEdits(this.problem, this.grid, [freed]);
        const own = takingOf({ context, grid }, employee, this.vacancy, now);
        if ('key' in own || own.come.length + own.gone.length > 0 || (on === day && single === this.vacancy.single))
          continue;
        const first = this.offer(employee, own, on === own.edit.day ? [own.edit] : [own.edit, freed]);
        const taker =
          first.breaches.length === 0 && this.takerOf(first, { day: on, single, parts: calendar.partsOf(on, single) });
        if (taker) return { ...first, ...taker, handsOn: { employee: taker.edits[0].employee, day: on, duty: single } };
      }
    }
    return undefined;
  }

  private takerOf(first: Offer, vacancy: Vacancy): Judged | undefined {
    const { context, calendar } = this.problem;
    const grid = withEdits(this.problem, this.grid, first.edits);
    const refused = refusalsIn(context).filter(({ date }) => date === calendar.dates[vacancy.day]);
    const takers = context.plan.employees.flatMap(({ id }, employee) => {
      const isOut = employee === first.employee || refused.some((call) => call.employee === id);
      const taking =
        isOut || (employee === this.setting.holder && vacancy.day === this.vacancy.day)
          ? undefined
          : takingOf({ context, grid }, employee, vacancy, this.setting.now);
      return !taking || 'key' in taking || taking.come.length + taking.gone.length > 0
        ? []
        : { ...taking, rank: this.rankOf(employee, taking) };
    });
    for (const { edit } of takers.sort((a, b) => compareRanks(a.rank, b.rank))) {
      const judged = this.plain.makingRoom([edit, ...first.edits]);
      if (judged.breaches.length === 0) return judged;
    }
    return undefined;
  }

  private hindrance({ problem, edits, breaches }: Offer): Message {
    const [breach] = breaches.filter(({ constraint }) => !waivableRule(problem.context, constraint));
    if (breach.constraint.source.kind === 'pin') return message('standIn.pinned');
    return describeFault(problem, withEdits(problem, this.grid, edits), breach);
  }
}

function isPossible({ gravity: [fixed] }: Offer): boolean {
  return fixed === 0;
}
