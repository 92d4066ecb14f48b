import { z } from 'zod';
import type { Message } from '../messages/message.ts';
import { count, date } from '../plan/format/fields.ts';
import { preferenceSchema } from '../plan/format/schema.ts';
import type { Change } from '../report/changes.ts';
import type { OpenShift } from '../report/verdict/breaches.ts';
import type { Conflict } from '../report/verdict/conflict.ts';

export const repairOptionsSchema = z.strictObject({
  /** The first day that may change. */
  from: date,
  /** A change in so many days from then on counts several times. */
  protectDays: count.default(0),
  fewerPeople: z.boolean().default(false),
  /** So many more cells may change, if that makes the roster fairer. */
  extraChanges: count.default(0),
  proposals: z.int().min(1).max(3).default(1),
  /** Wishes that must be met. */
  grants: z.array(preferenceSchema).default([]),
});
export type RepairOptions = z.output<typeof repairOptionsSchema>;

export interface Proposal {
  changes: Change[];
  openShifts: OpenShift[];
  objective: number;
  /** Whether no repair breaks fewer rules or, with as many, leaves fewer shifts open or, with as many, disturbs less. */
  proven: boolean;
  /** Musts that stay broken: in the past or among pins, or because nothing can mend them. */
  violations: Message[];
  /** How many of those lie outside the past and the pins. */
  broken: number;
  conflicts: Conflict[];
}
