import { z } from 'zod';
import { message, type Message } from '../messages/message.ts';
import type { PatternLines } from '../plan/duties/patterns.ts';
import { LIMITS } from '../plan/format/fields.ts';
import type { Plan } from '../plan/format/schema.ts';
import { weeklyCover } from '../plan/needs/usual-mix.ts';
import { describeRule } from '../report/sentences.ts';
import { compileModelYear } from '../rules/cycle.ts';

export const MOST_WEEKS = LIMITS.patternDays / 7;
export const MOST_ROTATIONS = 5;

export const rotationOptionsSchema = z.strictObject({
  /** One crew stands in each. */
  weeks: z.int().min(1).max(MOST_WEEKS),
  crewSize: z.int().min(1).max(LIMITS.employees).default(1),
  /** By default all. */
  shifts: z.array(z.string()).optional(),
  /** How many rotations are wanted. */
  count: z.int().min(1).max(MOST_ROTATIONS).default(MOST_ROTATIONS),
});
export type RotationOptions = z.output<typeof rotationOptionsSchema>;

/** From a Monday. Its objective is what one turn costs in shoulds, and in hours off the contract. */
export interface Rotation extends PatternLines {
  objective: number;
}

export interface RotationFindings {
  /** `optimal` only at an objective of 0, and `impossible` only with a proof. */
  status: 'optimal' | 'feasible' | 'incomplete' | 'impossible';
  /** The best first. */
  rotations: Rotation[];
  /** By index: with a proof, rules that clash with the cover; otherwise those that the closest try breaks. */
  rules: number[];
  /** The nearest number of weeks for which one was found. */
  nearest?: number;
  /** From 0 to 1. */
  done: number;
}

/** As many as the team gives, but no more than some shift needs. */
export function usualCrewSize(plan: Plan, people: number, weeks: number): number {
  const cover = weeklyCover(compileModelYear({ ...plan, rules: [] }, { id: '' }).context);
  const most = Math.max(...cover.flatMap((days) => days.map(({ ideal }) => ideal)));
  return Math.max(1, Math.min(Math.floor(people / weeks), most));
}

/** Why there is no rotation, and what to try. */
export function explainNone(plan: Plan, weeks: number, { status, rules, nearest }: RotationFindings): Message[] {
  const lead =
    status !== 'impossible'
      ? rules.length > 0
        ? 'design.noneFound'
        : 'design.noTime'
      : rules.length > 0
        ? 'design.clash'
        : 'design.tooFew';
  return [
    message(lead, { count: weeks }),
    ...rules.map((index) => describeRule(plan, plan.rules[index])),
    ...(nearest ? [message('design.nearest', { count: nearest })] : []),
  ];
}
