import { z } from 'zod';
import type { Grid } from '../constraints/grid.ts';
import type { Message } from '../messages/message.ts';
import { alignRoster, linesShape, toLines } from '../plan/duties/roster.ts';
import { date, messageSchema } from '../plan/format/fields.ts';
import { fingerprint } from '../plan/format/fingerprint.ts';
import type { Plan } from '../plan/format/schema.ts';

/** The roster that is being worked on. It is kept by ids and dates, so it survives any edit of the plan. */
export const draftSchema = z.strictObject({
  start: date,
  ...linesShape,
  /** The fingerprint of the plan that it was last optimized or mended for. */
  madeFor: z.string().optional(),
});
export type Draft = z.output<typeof draftSchema>;

const VERSION_KINDS = ['run', 'change', 'published', 'edited', 'restored', 'imported'] as const;

export const occasionSchema = z.strictObject({
  kind: z.enum(VERSION_KINDS),
  reason: messageSchema,
});
/** Why a version was made. */
export type Occasion = z.output<typeof occasionSchema>;

/** Who made a version once a roster was published, and how many days ahead its nearest change to that roster lay. */
const signatureSchema = z.strictObject({ user: z.string().max(300), noticeDays: z.int().optional() });
export type Signature = z.output<typeof signatureSchema>;

export interface VersionSummary extends Occasion {
  id: number;
  createdAt: string;
  signature?: Signature;
  /** The change that made it was undone since. */
  undone?: true;
}

export interface Version extends VersionSummary {
  plan: Plan;
  draft: Draft;
}

export type WholeVersion = Omit<Version, 'id'>;

export interface PackedVersion extends Omit<VersionSummary, 'id'> {
  /** A Delta from the plan and draft of the version before, compressed, in base 64. */
  changes: string;
}

export type ListedVersion = WholeVersion | PackedVersion;

/** Its content is checked on unpacking, where the version before is known. */
export function listedVersionSchema(createdAt: z.ZodType<string>): z.ZodType<ListedVersion> {
  const content = { plan: z.unknown().optional(), draft: z.unknown().optional(), changes: z.string().optional() };
  return occasionSchema.extend({
    createdAt,
    signature: signatureSchema.optional(),
    ...content,
  }) as z.ZodType<ListedVersion>;
}

/** A plan with all that belongs to it but the logs of its runs. */
export interface PlanArchive {
  plan: Plan;
  draft?: Draft | null;
  /** Oldest first. */
  versions?: ListedVersion[];
  /** What the file holds that was not read. */
  warnings?: Message[];
}

/** What was said of the changes since the last publication that still stand, oldest first. `versions` are newest first. */
export function reasonsToPublish(versions: VersionSummary[]): Message[] {
  return versions
    .slice(
      0,
      Math.max(
        0,
        versions.findIndex(({ kind }) => kind === 'published'),
      ),
    )
    .filter(({ kind, reason, undone }) => kind !== 'edited' && !undone && !reason.key.startsWith('close.'))
    .map(({ reason }) => reason)
    .reverse();
}

export function draftFor(plan: Plan, grid: Grid): Draft {
  return { start: plan.start, ...toLines(plan, grid), madeFor: fingerprint(plan) };
}

export function gridOfDraft(plan: Plan, draft: Draft | null | undefined): Grid {
  return alignRoster(plan, draft ?? { roster: {} }, draft?.start ?? plan.start);
}

/** A plan on which two versions can be compared: the later one, with the people and shifts that only the earlier had. */
export function commonPlan(earlier: Plan, later: Plan): Plan {
  const merged = <Item extends { id: string }>(old: Item[], now: Item[]): Item[] => [
    ...now,
    ...old.filter(({ id }) => !now.some((item) => item.id === id)),
  ];
  return {
    ...later,
    employees: merged(earlier.employees, later.employees),
    shifts: merged(earlier.shifts, later.shifts).map((shift) => {
      const alongside = earlier.shifts.find(({ id }) => id === shift.id)?.alongside;
      return alongside ? { ...shift, alongside: [...alongside, ...(shift.alongside ?? [])] } : shift;
    }),
    shiftTypes: merged(earlier.shiftTypes, later.shiftTypes),
  };
}
