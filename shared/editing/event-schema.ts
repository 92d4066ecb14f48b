import { z } from 'zod';
import { count, date, hours, id, label, messageSchema, shiftHours } from '../plan/format/fields.ts';
import { preferenceSchema } from '../plan/format/schema.ts';
import { retimingSchema } from '../plan/hours/real-times.ts';
import { changeSchema } from '../report/changes.ts';
import { fixSchema } from '../report/verdict/conflict.ts';

const dates = z.object({ from: date, to: date });
const own = { employee: id, ...dates.shape };
const changes = z.array(changeSchema);

/** Something that happens to a plan once its roster is made. */
export const eventSchema = z.discriminatedUnion('kind', [
  z.object({
    kind: z.literal('absence'),
    ...own,
    reason: id,
    releasesPins: z.boolean().optional(),
    /** The first day's duty loses only these hours. */
    part: z.object({ shift: id, hours }).optional(),
  }),
  /** Someone stays longer, or comes late. */
  z.object({ kind: z.literal('times'), employee: id, from: date, shift: id, hours: shiftHours }),
  z.object({ kind: z.literal('recover'), ...own, changes, times: retimingSchema.optional() }),
  /** The manager's own choice of who steps in. */
  z.object({ kind: z.literal('standIn'), employee: id, from: date, changes, inPlaceOf: id.optional() }),
  /** The changes of these two give work on the days that come free. */
  z.object({ kind: z.literal('moveVacation'), ...own, old: dates, changes: changes.optional() }),
  z.object({ kind: z.literal('cancelAbsence'), ...own, hours: hours.optional(), changes: changes.optional() }),
  z.object({ kind: z.literal('wish'), ...own, work: z.boolean(), shift: id.optional() }),
  /** A wish that the plan already has. */
  z.object({ kind: z.literal('grant'), wish: preferenceSchema }),
  /** With `back`, they also exchange those dates, as with one weekend for another. */
  z.object({ kind: z.literal('swap'), ...own, partner: id, back: dates.optional() }),
  z.object({ kind: z.literal('cover'), ...dates.shape, shift: id, heads: count }),
  z.object({
    kind: z.literal('join'),
    employee: id,
    name: label,
    fte: z.number(),
    licenses: z.array(id),
    from: date,
    licensedFrom: date.optional(),
  }),
  z.object({ kind: z.literal('leave'), employee: id, last: date }),
  z.object({ kind: z.literal('license'), employee: id, type: id, from: date }),
  z.object({ kind: z.literal('fix'), fix: fixSchema, text: messageSchema }),
]);
