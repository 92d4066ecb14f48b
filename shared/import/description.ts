import { z } from 'zod';
import { DATE_ORDERS } from './cells/values.ts';

/** What is read. Two cells of `times` give a start and an end, and the words of `otherEntries` have meanings of their own. */
export const ENTRY_ROLES = ['entries', 'otherEntries', 'times'] as const;
/** Figures about the person of their line. */
export const FIGURE_ROLES = ['balance', 'percentage', 'weeklyHours', 'entitlement'] as const;
/** What says whose, when and what the entries of its row or column are. An entry itself holds what its headings leave out. */
export const HEADING_ROLES = [
  'date',
  'person',
  'duty',
  'until',
  'weekday',
  'week',
  'month',
  'year',
  'firstName',
  'group',
  'dutyName',
  'hours',
  'status',
  ...FIGURE_ROLES,
] as const;
/** A cell is `none` until something is known of it, and `skip` once it is known to be no part of the roster. */
export const ROLES = ['none', 'skip', 'legend', ...ENTRY_ROLES, ...HEADING_ROLES] as const;
export type CellRole = (typeof ROLES)[number];
export type HeadingRole = (typeof HEADING_ROLES)[number];
export type FigureRole = (typeof FIGURE_ROLES)[number];

export const DIRECTIONS = ['row', 'column'] as const;
export type Direction = (typeof DIRECTIONS)[number];

const index = z.int().min(0);
const markSchema = z.object({
  sheet: index,
  top: index,
  bottom: index,
  left: index,
  right: index,
  role: z.enum(ROLES),
  /** Headings along a row head the columns. By default the mark's longer side. */
  along: z.enum(DIRECTIONS).optional(),
  /** It is about whole rows or columns, however long they are. */
  whole: z.enum(DIRECTIONS).optional(),
  /** The first text of its row or column, by which it is found again in the next file. */
  anchor: z.string().optional(),
  /** The same for its top, bottom, left and right line. */
  edges: z.array(z.string()).optional(),
});
/** Gives a role to a rectangle of cells. A later mark paints over an earlier one. */
export type CellMark = z.output<typeof markSchema>;

/** The ways in which a sheet may be laid out: where the days run and what heads the lines, a list, a board for each day, or no guess at all. */
export const LAYOUTS = ['row.person', 'column.person', 'row.duty', 'column.duty', 'list', 'board', 'none'] as const;
export type Layout = (typeof LAYOUTS)[number];

/** What a word of one file stands for. `new` makes a shift of it, and `same` takes another word's meaning. */
export const meaningSchema = z.discriminatedUnion('kind', [
  z.object({ kind: z.enum(['off', 'ignore', 'unknown']) }),
  z.object({ kind: z.literal('shift'), id: z.string(), second: z.string().optional() }),
  z.object({
    kind: z.literal('new'),
    hours: z.string(),
    name: z.string().optional(),
    isOnCall: z.boolean().optional(),
  }),
  z.object({ kind: z.literal('absence'), absence: z.string() }),
  z.object({ kind: z.literal('same'), word: z.string() }),
]);
export type Meaning = z.output<typeof meaningSchema>;

/** Who a name of one file is: an employee's id, one of these, or SAME_AS followed by another name of the file. */
export const NEW_PERSON = '+';
export const NOBODY = '';
export const SAME_AS = '\n';

/** Of two duties on one day, the word that stays, or both. */
export const BOTH = '';

/** What a sheet's checks can find, and the user can take note of. */
export const FINDINGS = ['title', 'totals', 'slips', 'stays'] as const;
export type Finding = (typeof FINDINGS)[number];

/** All that the user has said about a file. With the marks that detection proposes, it describes the reading. */
export const correctionsSchema = z.object({
  layout: z.enum(LAYOUTS).optional(),
  marks: z.array(markSchema).default([]),
  /** The one table that is read. Its role says nothing. */
  only: markSchema.optional(),
  settled: z.array(z.enum(FINDINGS)).default([]),
  /** Whether people whom only some tables list join and leave the team then. */
  stays: z.boolean().optional(),
  order: z.enum(DATE_ORDERS).optional(),
  /** Whether dates a week apart stand for whole weeks. */
  weekly: z.boolean().optional(),
  /** By the cell of a block's first date. */
  blocks: z.record(z.string(), z.object({ used: z.boolean().optional(), first: z.string().optional() })).default({}),
  codes: z.array(z.tuple([z.string(), meaningSchema])).default([]),
  people: z.array(z.tuple([z.string(), z.string()])).default([]),
  doubles: z.array(z.tuple([z.string(), z.string()])).default([]),
});
export type Corrections = z.output<typeof correctionsSchema>;

/** Stated by the file, the plan or the user; likely; or in need of the user's word. */
export type Certainty = 'read' | 'guessed' | 'open';

/** Sets one pair of a list of corrections. */
export function correct<Value>(pairs: [string, Value][], key: string, value: Value): [string, Value][] {
  return [...pairs.filter(([other]) => other !== key), [key, value]];
}
