import { cellTables } from '../../constraints/cells.ts';
import { HARD, indexesOf, ofForm, type Constraint, type HeadsForm } from '../../constraints/forms.ts';
import type { Grid } from '../../constraints/grid.ts';
import { cellsOf } from '../../constraints/measure.ts';
import { isHard, type Breach } from '../../constraints/score.ts';
import { message, type Message } from '../../messages/message.ts';
import type { PlanContext } from '../../plan/context.ts';
import { nameOf } from '../../plan/names.ts';
import { Hourly } from '../../plan/needs/hourly.ts';
import type { CompiledPlan } from '../../rules/compile.ts';
import { united, type Span } from '../../time/clock.ts';
import { describeDemand, formatHours, withDemandScope } from '../sentences.ts';
import type { Conflict } from './conflict.ts';

/** A breach of demand by the hour, with all of that day's hours that miss the same figure. */
export function describeShortHours(context: PlanContext, grid: Grid, breach: Breach, index: number): Message {
  const { constraint, found: own = 0 } = breach;
  const hourly = Hourly.of(context)[index];
  const { min, max, carried = 0, span, isBeside } = constraint as HeadsForm;
  const [found, isOver] = [own + carried, own > max];
  const limit = isOver ? (hourly.entry.max ?? 0) : min + carried;
  const missed = isBeside
    ? []
    : hourly.headsOn(grid, breach.from).filter(({ heads }) => (isOver ? heads > limit : heads < limit));
  const spans = missed.length > 0 ? united(missed.map(({ start, end }) => ({ start, end }))) : [span];
  const key = isOver ? 'over' : isBeside ? 'beside' : isHard(breach) ? 'short' : 'notIdeal';
  const isEven = missed.every(({ heads }) => heads === found);
  return message(`demand.${key}`, {
    hours: withDemandScope(
      context.plan,
      hourly.entry,
      spans.map((one) => hoursOf(context, one)),
    ),
    found: isEven ? found : message(isOver ? 'demand.upTo' : 'demand.downTo', { found }),
    limit,
  });
}

function hoursOf({ calendar }: PlanContext, span: Span): string {
  return formatHours(calendar.hoursAt([span]));
}

/** Hours for which too few people, or too few places on shifts, exist at all. Days that are alike are told together. */
export function shortOfHeads(problem: CompiledPlan): Conflict[] {
  const { context, calendar } = problem;
  const { plan } = context;
  const required = ofForm(problem, 'heads').filter(
    ({ weight, min, isSettled }) => weight === HARD && min > 0 && !isSettled,
  );
  const spells: { key: string; from: number; to: number; lack: Lack }[] = [];
  for (const forms of Map.groupBy(required, ({ source, day }) => JSON.stringify([source, day])).values()) {
    const lack = forms.map((form) => lackIn(problem, form)).find(Boolean);
    if (!lack) continue;
    const [{ day }, key, last] = [forms[0], JSON.stringify(lack), spells.at(-1)];
    if (last?.key === key && last.to === day - 1) last.to = day;
    else spells.push({ key, from: day, to: day, lack });
  }
  return spells.map(({ from, to, lack: { index, absences, isOfShifts, ...figures } }) => {
    const absent = plan.employees.filter(({ id }) => absences.some((one) => plan.absences[one].employee === id));
    const when = { date: calendar.dates[from], to: calendar.dates[to] };
    const demand = describeDemand(plan, Hourly.of(context)[index].entry);
    const parts = [
      message(isOfShifts ? 'shortfall.places' : 'shortfall.hours', { when, demand, ...figures }),
      ...(absent.length > 0 ? [message('shortfall.absent', { names: absent.map(nameOf) })] : []),
    ];
    const text = message('sentence', { text: { inTurn: parts } });
    return { text, from: when.date, to: when.to, absences, employees: absent.map(({ id }) => id) };
  });
}

interface Lack {
  index: number;
  hours: string;
  available: number;
  /** The shifts have no room, whoever is there. */
  isOfShifts: boolean;
  absences: number[];
}

function lackIn(problem: CompiledPlan, form: Constraint<HeadsForm>): Lack | undefined {
  const { context, calendar } = problem;
  const { allowed } = cellTables(problem);
  const { min, carried = 0, terms, span } = form;
  const [index] = indexesOf([form.source], 'demand');
  const hourly = Hourly.of(context)[index];
  const facts = { index, hours: hoursOf(context, span) };
  const stretch = hourly.stretchesOn(form.day).find(({ start }) => start === span.start);
  // Changed times can bring someone from any shift.
  const isPlain = terms.every(({ employees }) => employees === hourly.employees);
  const room = stretch && isPlain ? hourly.roomOn(stretch.places) : Infinity;
  if (room < min) return { ...facts, available: room + carried, isOfShifts: true, absences: [] };
  const cells = cellsOf(problem, form);
  const able = cells.filter(({ employee, day, duties }) =>
    duties.some((counts, duty) => counts && allowed[(employee * calendar.days + day) * calendar.duties + duty]),
  );
  if (able.length >= min) return undefined;
  const sources = ofForm(problem, 'cell')
    .filter(({ employee, from, to }) =>
      cells.some((cell) => cell.employee === employee && from <= cell.day && cell.day <= to),
    )
    .map(({ source }) => source);
  const people = new Set(able.map(({ employee }) => employee));
  return { ...facts, available: people.size + carried, isOfShifts: false, absences: indexesOf(sources, 'absence') };
}
