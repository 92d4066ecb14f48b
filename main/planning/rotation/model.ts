import { HARD, ofForm, type Constraint, type Problem, type SequenceForm } from '../../../shared/constraints/forms.ts';
import { keepingWindows } from '../../../shared/constraints/rolling.ts';
import { placeOf } from '../../../shared/constraints/score.ts';
import { range } from '../../../shared/numbers.ts';
import { PlanContext } from '../../../shared/plan/context.ts';
import type { Alphabet } from '../../../shared/plan/duties/alphabet.ts';
import { isOutsideRotation } from '../../../shared/plan/duties/rotation.ts';
import type { Plan } from '../../../shared/plan/format/schema.ts';
import { gainOf, Ledger } from '../../../shared/plan/hours/ledger.ts';
import type { Demand } from '../../../shared/plan/needs/demand.ts';
import { weeklyCover } from '../../../shared/plan/needs/usual-mix.ts';
import type { RotationOptions } from '../../../shared/planning/rotation.ts';
import { compileModelYear, rowConstraints } from '../../../shared/rules/cycle.ts';
import { HOUR } from '../../../shared/time/clock.ts';
import { Automaton, type Chain } from '../../solver/core/automaton.ts';
import { chainOf, isChain } from '../../solver/core/row-automata.ts';

const WEEKS_A_YEAR = 52;
/** Far from both edges of the model year. */
const MIDDLE = 147;

/** A constraint that no automaton reads. It stands for all like it, and is laid on the cycle at each week. */
export interface Limit {
  form: Constraint;
  /** How often it occurs in a week. */
  rate: number;
}

/** The plan's compiled rules, folded onto one week. It holds for a cycle of any length. */
export interface CycleModel {
  alphabet: Alphabet;
  /** One row of the model year. */
  year: Problem;
  /** Their starts are weekdays. */
  sequences: Constraint<SequenceForm>[];
  chains: (Chain & Pick<Constraint, 'source'>)[];
  limits: Limit[];
  /** By shift and weekday, in crews. */
  cover: Demand[][];
  /** By shift: it only fills up a contract. */
  asNeeded: boolean[];
  /** By `weekday * duties + duty`. */
  hours: Float64Array;
  weeklyHours?: number;
}

export function cycleModel(plan: Plan, { crewSize, shifts }: Pick<RotationOptions, 'crewSize' | 'shifts'>): CycleModel {
  const whole = new PlanContext(plan);
  const outsideRotation = plan.employees.length > 0 && plan.employees.every((one) => isOutsideRotation(whole, one));
  const compiled = compileModelYear(plan, { id: '', outsideRotation });
  const { context, calendar } = compiled;
  const year = { calendar, employees: 1, constraints: rowConstraints(compiled).filter(({ weight }) => weight > 0) };
  const inMiddle = (days: number[]): number[] =>
    days.filter((day) => day >= MIDDLE && day < MIDDLE + 7).map((day) => day % 7);
  const bans = ofForm(year, 'cell').map(({ duties, from, to, source, weight }): Constraint<SequenceForm> => ({
    ...{ form: 'sequence', employees: [0], source, weight },
    steps: [duties],
    starts: range(from, to),
  }));
  // Only one that begins anew in each week can be read like a sequence.
  const groups = ofForm(year, 'groups').filter(isChain);
  const chained = [...Map.groupBy(groups, signatureOf).values()].filter(isWeekly);
  const read = new Set<Constraint>(chained.flat());
  const others = year.constraints.filter((form) => !['sequence', 'cell'].includes(form.form) && !read.has(form));
  return {
    alphabet: calendar.alphabet,
    year,
    sequences: [...ofForm(year, 'sequence'), ...bans]
      .map((form) => ({ ...form, starts: inMiddle(form.starts) }))
      .filter(({ starts }) => starts.length > 0),
    chains: chained.map(([form]) => ({ ...chainOf(form), starts: [form.groups[0].from % 7], source: form.source })),
    limits: [...Map.groupBy(others, signatureOf).values()].flatMap((alike): Limit[] => {
      const [form] = alike;
      if (form.form !== 'rolling') return [{ form, rate: isWeekly(alike) ? 1 : alike.length / WEEKS_A_YEAR }];
      return keepingWindows(
        form,
        [...form.windows.keys()].filter((i) => form.windows[i].from < 7),
      ).map((first) => ({ form: first, rate: 1 }));
    }),
    cover: weeklyCover(context).map((days, shift) =>
      days.map((demand) => inCrews(demand, shifts?.includes(plan.shifts[shift].id) === false ? Infinity : crewSize)),
    ),
    asNeeded: context.asNeeded,
    hours: Float64Array.from(
      { length: 7 * calendar.duties },
      (_, at) => gainOf(Ledger.of(context).ofDuty(0, Math.floor(at / calendar.duties), at % calendar.duties)) / HOUR,
    ),
    weeklyHours: plan.weeklyHours ?? plan.employees.find(({ weeklyHours }) => weeklyHours)?.weeklyHours,
  };
}

const isWeekly = ({ length }: unknown[]): boolean => length > WEEKS_A_YEAR / 2;

/** Forms of one rule that differ only in their week. */
function signatureOf(form: Constraint, index: number): string {
  if (form.form !== 'sum' && form.form !== 'groups' && form.form !== 'rest') return String(index);
  const { from, to } = placeOf(form);
  return [JSON.stringify(form.source), form.form, from % 7, to - from, form.min, form.max].join();
}

/** A shift takes whole crews, even if one is more than it needs. */
function inCrews(demand: Demand, size: number): Demand {
  const [min, ideal] = [demand.min, demand.ideal].map((people) => Math.ceil(people / size));
  return { ...demand, min, ideal, max: size === Infinity ? 0 : Math.max(ideal, Math.floor(demand.max / size)) };
}

export function automatonOf({ sequences, chains, year }: CycleModel): Automaton {
  return new Automaton(sequences, 7, year.calendar.duties, chains);
}

/** Only the musts, and of the rules' only those with these indexes. */
export function mustsIn(model: CycleModel, rules?: number[]): CycleModel {
  const isKept = ({ weight, source }: Pick<Constraint, 'weight' | 'source'>): boolean =>
    weight === HARD && (source.kind !== 'rule' || !rules || rules.includes(source.index));
  return {
    ...model,
    sequences: model.sequences.filter(isKept),
    chains: model.chains.filter(isKept),
    limits: model.limits.filter(({ form }) => isKept(form)),
  };
}
