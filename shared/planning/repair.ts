import { z } from 'zod';
import type { Message } from '../messages/message.ts';
import type { Lines } from '../plan/duties/roster.ts';
import { count, date } from '../plan/format/fields.ts';
import { preferenceSchema, type Plan } from '../plan/format/schema.ts';
import type { Change } from '../report/changes.ts';
import type { Conflict } from '../report/verdict/conflict.ts';
import type { OpenShift } from '../report/verdict/open-time.ts';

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
  /** In minutes since 1970. With it, what has begun by then stays. */
  now: z.int().optional(),
  /** Broken musts and open shifts that were there before, and are not this repair's business. */
  known: z.record(z.string(), z.number()).optional(),
  /** Looks only for the small repair that may need exceptions, or for that and for leaving the time open beside the others. */
  exceptions: z.enum(['only', 'too']).optional(),
});
export type RepairOptions = z.output<typeof repairOptionsSchema>;

export type RepairRequest = Lines & { plan: Plan; options: z.input<typeof repairOptionsSchema> };

export interface Proposal {
  changes: Change[];
  openShifts: OpenShift[];
  objective: number;
  /** Whether no repair breaks fewer rules or, with as many, leaves fewer shifts open or, with as many, disturbs less. */
  proven: boolean;
  /** Musts that stay broken: in the past, among pins or as accepted, or because nothing can mend them. */
  violations: Message[];
  /** How many of those lie outside the past and the pins. */
  broken: number;
  conflicts: Conflict[];
}

export interface Repairs {
  /** Each breaks as few musts as can be. */
  proposals: Proposal[];
  /** It changes only the days that would be open. `exceptions` are the musts that it breaks for that. */
  small?: Proposal & { exceptions: Message[] };
  /** It only takes out the duties that cannot be worked. */
  open?: Proposal;
}
