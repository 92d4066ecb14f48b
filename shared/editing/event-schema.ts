import { z } from 'zod';
import { count, date, id, label, messageSchema } from '../plan/format/fields.ts';
import { preferenceSchema } from '../plan/format/schema.ts';
import { changeSchema } from '../report/changes.ts';
import { fixSchema } from '../report/verdict/conflict.ts';

const dates = z.object({ from: date, to: date });
const own = { employee: id, ...dates.shape };
const changes = z.array(changeSchema);

/** Something that happens to a plan once its roster is made. */
export const eventSchema = z.discriminatedUnion('kind', [
  z.object({ kind: z.literal('absence'), ...own, reason: id, releasesPins: z.boolean().optional() }),
  z.object({ kind: z.literal('recover'), ...own, changes }),
  /** The manager's own choice of who steps in. */
  z.object({ kind: z.literal('standIn'), employee: id, from: date, changes }),
  z.object({ kind: z.literal('moveVacation'), ...own, old: dates }),
  z.object({ kind: z.literal('cancelAbsence'), ...own }),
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
