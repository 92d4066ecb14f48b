import { ofForm } from '../constraints/forms.ts';
import { OFF, type Grid } from '../constraints/grid.ts';
import { tableSum } from '../constraints/measure.ts';
import { isHard, type Breach } from '../constraints/score.ts';
import { Trial, type CellEdit } from '../constraints/trial.ts';
import { message, type Message } from '../messages/message.ts';
import { range } from '../numbers.ts';
import { isOnCall } from '../plan/duties/alphabet.ts';
import { hasBegun } from '../plan/duties/past.ts';
import { spareDuties, takingOn } from '../plan/duties/taking-on.ts';
import { nameOf } from '../plan/names.ts';
import { describeAbsence, describeRule } from '../report/sentences.ts';
import { describeBreach, describeFault } from '../report/verdict/breaches.ts';
import type { CompiledPlan } from '../rules/compile.ts';
import { isOfBlock } from './resilience.ts';

const MOST_CHAINS = 5;
const CHAINS_TRIED = 40;
/** How far from the duty a stand-in may hand on one of their own, in days. */
const REACH = 2;

/** A single shift that needs someone. Without `employee` it is an open shift. */
export interface Vacancy {
  day: number;
  duty: number;
  employee?: number;
}

export interface StandIn {
  employee: number;
  /** All that changes, the holder's cell included. */
  edits: CellEdit[];
  /** For a chain: the stand-in's own duty, and who takes that. */
  handsOn?: CellEdit;
  /** They are at work anyway, on a shift that is worked as needed. */
  isSpare: boolean;
  /** The change in score. */
  cost: number;
  /** The shoulds and wishes that it newly misses. */
  misses: Message[];
  /** The stand-in's duties of this type afterwards, and their target. */
  load: { value: number; target: number };
}

export interface StandIns {
  direct: StandIn[];
  chains: StandIn[];
  /** On call that day, and not among `direct`. With `edits` they can take the duty in place of the on-call. */
  onCall: { employee: number; edits?: CellEdit[]; reason?: Message }[];
  unable: { employee: number; reason: Message }[];
}

/** Who can take one duty with no must broken, best first; short chains from `firstDay` on; and why the others cannot.
 * With `now`, work of `firstDay` that has begun by then stays. */
export function findStandIns(
  problem: CompiledPlan,
  grid: Grid,
  { day, duty, employee: holder }: Vacancy,
  firstDay = 0,
  now = -Infinity,
): StandIns {
  const { calendar, context } = problem;
  const { alphabet } = calendar;
  const trial = new Trial(problem, grid);
  const dutyOf = (employee: number, on: number): number => grid[employee * calendar.days + on];
  const freeing: CellEdit[] =
    holder === undefined ? [] : [{ employee: holder, day, duty: alphabet.without(dutyOf(holder, day), duty) }];
  const type = context.plan.shiftTypes.findIndex(({ id }) => id === context.shiftOf(duty)?.type);
  const [workload] = ofForm(problem, 'balance').filter(
    ({ source }) => source.kind === 'workload' && source.index === type,
  );
  const explain = (edits: CellEdit[], breach: Breach): Message =>
    trial.with(edits, (edited) => describeFault(problem, edited, breach));
  const spare = spareDuties(context);
  const isAtWork = ({ employee, day: on }: CellEdit): boolean =>
    on === firstDay && hasBegun(context, grid, employee * calendar.days + on, now);
  const fits = (edits: CellEdit[]): boolean => !trial.effect(edits, true).worse.some(isHard);

  const nameOfMiss = ({ constraint: { source } }: Breach): Message | undefined =>
    source.kind === 'rule'
      ? message('standIn.misses', { rule: describeRule(context.plan, context.plan.rules[source.index]) })
      : undefined;

  /** What the holder's own row loses by giving the duty up is not the stand-in's doing. */
  const judge = (employee: number, own: CellEdit[], handsOn?: CellEdit): StandIn | Message => {
    if (own.some(isAtWork)) return message('standIn.atWork');
    const edits = [...freeing, ...own];
    const { worse, cost } = trial.effect(edits);
    const others = worse.filter(
      ({ employees }) => employees.length !== 1 || employees[0] !== holder || handsOn?.employee === holder,
    );
    const must = others.find(isHard);
    const source = must?.constraint.source;
    if (source?.kind === 'absence')
      return message('standIn.absent', { absence: describeAbsence(context.plan, context.plan.absences[source.index]) });
    if (source?.kind === 'license') return message('standIn.unlicensed');
    if (source?.kind === 'pin') return message('standIn.pinned');
    if (must) return explain(edits, must);
    const { table, target } = workload.members[employee];
    const value = trial.with(edits, (edited) => tableSum(problem, table, employee, workload, edited));
    const misses = others.filter(
      ({ constraint }) => constraint.form !== 'balance' && constraint.source.kind !== 'pattern',
    );
    return {
      employee,
      edits,
      handsOn,
      isSpare: !handsOn && spare[dutyOf(employee, day)] === 1,
      cost,
      misses: [
        ...new Map(
          misses.map((breach) => [
            JSON.stringify(breach.constraint.source),
            nameOfMiss(breach) ?? explain(edits, breach),
          ]),
        ).values(),
      ],
      load: { value, target },
    };
  };

  const found: StandIns = { direct: [], chains: [], onCall: [], unable: [] };
  const everyone = range(0, problem.employees - 1);
  for (const employee of everyone.filter((other) => other !== holder)) {
    const taken = takingOn(context, dutyOf(employee, day), duty);
    const verdict =
      taken === undefined
        ? message('standIn.busy', { shift: alphabet.codeOf(dutyOf(employee, day)) })
        : judge(employee, [{ employee, day, duty: taken }]);
    if ('key' in verdict) found.unable.push({ employee, reason: verdict });
    else found.direct.push(verdict);
  }

  const takers = new Map<string, number[]>();
  const takersOf = (on: number, given: number): number[] => {
    const key = `${on} ${given}`;
    const own = (employee: number): CellEdit[] => [
      ...(employee === holder ? freeing : []),
      { employee, day: on, duty: given },
    ];
    takers.set(
      key,
      takers.get(key) ?? everyone.filter((employee) => dutyOf(employee, on) === OFF && fits(own(employee))),
    );
    return takers.get(key) ?? [];
  };
  let tried = 0;
  for (const { employee } of found.unable) {
    const days =
      dutyOf(employee, day) === OFF
        ? range(Math.max(0, Math.min(day, firstDay), day - REACH), Math.min(calendar.days - 1, day + REACH))
        : [day];
    for (const on of days.filter(
      (other) => dutyOf(employee, other) !== OFF && (other !== day || dutyOf(employee, day) !== duty),
    )) {
      const own = [...(on === day ? [] : [{ employee, day: on, duty: OFF }]), { employee, day, duty }];
      // A chain whose last link could take the duty directly is no help.
      const helpful = (taker: number): boolean => !found.direct.some((direct) => direct.employee === taker);
      for (const taker of tried < CHAINS_TRIED && fits(own)
        ? takersOf(on, dutyOf(employee, on)).filter(helpful).slice(0, 3)
        : []) {
        const handsOn = { employee: taker, day: on, duty: dutyOf(employee, on) };
        const verdict = judge(employee, [...own, handsOn], handsOn);
        if (!('key' in verdict)) found.chains.push(verdict);
        tried++;
      }
    }
  }
  for (const list of [found.direct, found.chains])
    list.sort((a, b) => Number(b.isSpare) - Number(a.isSpare) || a.cost - b.cost);
  const isCalled = ({ employee }: { employee: number }): boolean =>
    alphabet.shiftsOf(dutyOf(employee, day)).some(isOnCall);
  const onCall = found.unable.filter(isCalled).map(({ employee, reason }) => {
    const isBusy = alphabet.members[dutyOf(employee, day)].some(
      (one) => !context.asNeeded[one - 1] && !isOnCall(context.plan.shifts[one - 1]),
    );
    if (isBusy || isOnCall(context.plan.shifts[duty - 1])) return { employee, reason };
    // Being called is what on-call is for, so neither its gap nor its broken block counts against them.
    if (isAtWork({ employee, day, duty })) return { employee, reason: message('standIn.atWork') };
    const edits = [...freeing, { employee, day, duty }];
    const must = trial
      .effect(edits)
      .worse.find(
        (breach) =>
          isHard(breach) && breach.employees.includes(employee) && !isOfBlock(context.plan, breach.constraint),
      );
    return must ? { employee, reason: explain(edits, must) } : { employee, edits };
  });
  return {
    direct: found.direct,
    chains: found.chains.slice(0, MOST_CHAINS),
    onCall,
    unable: found.unable.filter((one) => !isCalled(one)),
  };
}

/** Why a roster leaves a wish unmet, as far as one exchange of duties can tell. `unmet` are the duties that miss it. */
export function whyUnmet(problem: CompiledPlan, grid: Grid, employee: number, day: number, unmet: Uint8Array): Message {
  const { days } = problem.calendar;
  const trial = new Trial(problem, grid);
  const own = grid[employee * days + day];
  const exchanges = range(0, problem.employees - 1)
    .filter((other) => !unmet[grid[other * days + day]])
    .map((other) => {
      const edits = [
        { employee, day, duty: grid[other * days + day] },
        { employee: other, day, duty: own },
      ];
      return { other, edits, ...trial.effect(edits) };
    });
  if (exchanges.length === 0) return message('why.nobody');
  const [best] = exchanges.filter(({ worse }) => !worse.some(isHard)).sort((a, b) => a.cost - b.cost);
  const { other, edits, worse, cost } = best ?? exchanges[0];
  const name = nameOf(problem.context.plan.employees[other]);
  const faults = worse.filter((breach) => (best ? breach.constraint.weight > 0 : isHard(breach))).slice(0, 2);
  const reasons = {
    inTurn: faults.map((breach) => trial.with(edits, (edited) => describeBreach(problem, edited, breach))),
  };
  return message(!best ? 'why.must' : cost < 0 ? 'why.free' : 'why.costs', { name, cost, reasons });
}
