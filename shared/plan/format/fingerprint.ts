import { hashOf } from './digest.ts';
import { ownPart } from './own-part.ts';
import type { Plan } from './schema.ts';

const COSMETIC = new Set([
  'name',
  'code',
  'color',
  'note',
  'notes',
  'phone',
  'closedUntil',
  'region',
  'solver',
  'volunteers',
  'exceptions',
  'calls',
  'callOrder',
  'releasedUntil',
  'leaveLapsesAfter',
  'wholeLeaveAfterJune',
  'leaveKnownFrom',
  'leaveCorrections',
  'mostOnLeave',
]);

/** As JSON, without the fields that no score depends on. */
export function withoutCosmetics(plan: object): string {
  return JSON.stringify(plan, (key, value: unknown) => (COSMETIC.has(key) ? undefined : value));
}

/** Equal for plans that the same roster answers. Names, colours, pins, solver settings and linked plans do not matter. */
export function fingerprint(plan: Plan): string {
  return hashOf(withoutCosmetics({ ...ownPart(plan), pins: undefined }));
}
