import type { IsoDate } from '../../time/dates.ts';
import type { FigureRole } from '../description.ts';
import type { DayRun } from '../layout/day-runs.ts';

/** After a word's text in its key, where the word stands among `otherEntries`. */
export const OTHER = '\n';

/** One person's duty or absence on one day, as the file spells it. */
export interface Entry {
  name: string;
  date: IsoDate;
  word: string;
  sheet: number;
  cells: number[];
  /** What the file says beside the word. */
  hours?: string;
  dutyName?: string;
  /** The word heads a line of names or ticks. */
  isHeaded?: boolean;
  /** What its cell says beside the code. */
  task?: string;
  /** Which half of the day it is for, by its place in a cell with two words or by its column. */
  half?: number;
  isApproved?: boolean;
}

export interface Person {
  sheet: number;
  cell: number;
  /** The days that the file speaks of for them. */
  dates: Set<IsoDate>;
  /** They have a row or column of their own. */
  hasLine: boolean;
  group?: string;
  figures: Partial<Record<FigureRole, number>>;
}

/** The entries under one run of dates. */
export interface Block {
  sheet: number;
  run: DayRun;
  dates: Set<IsoDate>;
  entries: Entry[];
  people: Map<string, Person>;
  /** The cells that gave headings to its entries. */
  headings: Set<number>;
  /** Filled cells under a day that does not exist, or with half of a time. */
  loose: number[];
  /** Whether blank cells say that someone is free. A list names only what there is. */
  isGrid: boolean;
}
