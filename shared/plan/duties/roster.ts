import { z } from 'zod';
import type { Grid } from '../../constraints/grid.ts';
import { InputError, message, type Message } from '../../messages/message.ts';
import { addDays, daysBetween, type IsoDate } from '../../time/dates.ts';
import { faultAt } from '../format/faults.ts';
import type { Plan } from '../format/schema.ts';
import { codeOf, nameOf } from '../names.ts';
import { Alphabet, isAlongside } from './alphabet.ts';

/** As stored and exchanged: employee id to a shift id or null for each date. */
export const rosterSchema = z.record(z.string(), z.array(z.string().nullable()));
export type Roster = z.output<typeof rosterSchema>;

/** On a day with two duties, `roster` holds the work and `secondLine` the other. Only plans with pairs have one. */
export const linesShape = { roster: rosterSchema, secondLine: rosterSchema.optional() };
export type Lines = z.output<z.ZodObject<typeof linesShape>>;

function daysOf(plan: Plan): number {
  return daysBetween(plan.start, plan.end) + 1;
}

function toLine(plan: Plan, alphabet: Alphabet, grid: Grid, line: 0 | 1): Roster {
  const days = daysOf(plan);
  const ids = alphabet.members.map((_, duty) => alphabet.idOf(duty, line));
  const row = (employee: number): (string | null)[] =>
    Array.from(grid.subarray(employee * days, (employee + 1) * days), (duty) => ids[duty]);
  return Object.fromEntries(plan.employees.map(({ id }, employee) => [id, row(employee)]));
}

export function toLines(plan: Plan, grid: Grid): Lines {
  const alphabet = new Alphabet(plan.shifts);
  return {
    roster: toLine(plan, alphabet, grid, 0),
    ...(alphabet.hasPairs && { secondLine: toLine(plan, alphabet, grid, 1) }),
  };
}

/** Only the lines of something that holds more. */
export function linesIn({ roster, secondLine }: Lines): Lines {
  return { roster, ...(secondLine && { secondLine }) };
}

/** Lays a roster that begins on `start` over the plan. People, dates and shifts that the plan lacks are left out. */
export function alignRoster(plan: Plan, { roster, secondLine = {} }: Lines, start: IsoDate): Grid {
  const days = daysOf(plan);
  const offset = daysBetween(start, plan.start);
  const alphabet = new Alphabet(plan.shifts);
  const grid = new Uint8Array(plan.employees.length * days);
  for (const [employee, { id }] of plan.employees.entries()) {
    if (!Object.hasOwn(roster, id)) continue;
    const second = Object.hasOwn(secondLine, id) ? secondLine[id] : [];
    for (let day = 0; day < days; day++)
      grid[employee * days + day] = alphabet.fromIds(roster[id][day + offset], second[day + offset]);
  }
  return grid;
}

/** Reads a roster that must fit the plan exactly. */
export function toGrid(plan: Plan, lines: Lines): Grid {
  const { roster, secondLine = {} } = lines;
  const faults = [
    ...missingRows(plan, roster),
    ...misfits(plan, 'roster', roster),
    ...misfits(plan, 'secondLine', secondLine),
    ...Object.entries(secondLine).flatMap(([id, row]) => pairFaults(plan, id, plan.start, roster[id] ?? [], row)),
  ];
  if (faults.length > 0) throw new InputError(faults);
  return alignRoster(plan, lines, plan.start);
}

/** Each day of one person on which the two lines hold shifts that do not go together. */
export function pairFaults(
  plan: Plan,
  employee: string,
  from: IsoDate,
  first: (string | null)[],
  second: (string | null)[],
): Message[] {
  return second.flatMap((id, day) => {
    const [one, other] = id ? [first[day], id].map((own) => plan.shifts.find((shift) => shift.id === own)) : [];
    if (!one || !other || isAlongside(one, other)) return [];
    const name = nameOf(plan.employees.find((person) => person.id === employee) ?? { id: employee });
    return message('fault.pair', { name, when: { date: addDays(from, day) }, one: codeOf(one), other: codeOf(other) });
  });
}

function missingRows(plan: Plan, roster: Roster): Message[] {
  return plan.employees
    .filter(({ id }) => !Object.hasOwn(roster, id))
    .map(({ id }) => faultAt(['roster', id], undefined, message('fix.rosterRow', { days: daysOf(plan) })));
}

function* misfits(plan: Plan, line: keyof Lines, roster: Roster): Generator<Message> {
  const days = daysOf(plan);
  const shifts = plan.shifts.map(({ id }) => id);
  const employees = new Set(plan.employees.map(({ id }) => id));

  for (const [id, row] of Object.entries(roster)) {
    if (!employees.has(id)) yield message('fault.stranger', { id });
    else if (row.length !== days) yield message('fault.rowLength', { id, found: row.length, days });
    for (const [day, shift] of row.entries()) {
      if (shift === null || shifts.includes(shift)) continue;
      yield faultAt([line, id, day], shift, message('fix.oneOf', { choices: [...shifts, 'null'].join(', ') }));
    }
  }
}
