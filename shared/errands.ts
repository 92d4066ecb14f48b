import { z } from 'zod';
import { repairOptionsSchema, type Proposal } from './changes/repair.ts';
import { rosterSchema } from './plan/roster.ts';
import type { Plan } from './plan/schema.ts';

/** Checked by parsePlan in the process that does the work. */
const plan = z.custom<Plan>();

/** Work that runs in a process of its own, reports as it goes, can be stopped, and stores nothing. */
export const ERRANDS = {
  repair: z.strictObject({ plan, roster: rosterSchema, options: repairOptionsSchema }),
};

/** Each report replaces the one before, so the last is the result even after Stop. */
export interface Findings {
  repair: { proposals: Proposal[] };
}

export type ErrandName = keyof typeof ERRANDS;
export const ERRAND_NAMES = Object.keys(ERRANDS) as ErrandName[];
export type ErrandInput<Name extends ErrandName> = z.input<(typeof ERRANDS)[Name]>;
