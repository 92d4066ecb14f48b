import { z } from 'zod';
import { message, type Message } from '../messages/message.ts';
import type { Lines } from '../plan/duties/roster.ts';
import { amount, share } from '../plan/format/fields.ts';
import type { Plan } from '../plan/format/schema.ts';

/** `typical` draws vacations and sickness; `plan` takes the plan's own absences. */
export const ABSENCE_MODELS = ['typical', 'plan', 'none'] as const;

export const staffingOptionsSchema = z.strictObject({
  personCost: amount.default(100),
  /** By shift type. One that is not listed costs `licenseCost`. */
  licenseCosts: z.array(z.tuple([z.string(), amount])).default([]),
  licenseCost: amount.default(5),
  absences: z.enum(ABSENCE_MODELS).default('typical'),
  sickRate: share.default(0.03),
});
export type StaffingOptions = z.output<typeof staffingOptionsSchema>;

export interface TeamFigures {
  people: number;
  /** How many hold each license, by shift type. */
  licenses: number[];
  cost: number;
  /** For each person, over the plan. */
  duties: number;
  hours: number;
  weekends: number;
  nights: number;
  /** The share met; null without wishes. */
  wishes: number | null;
  /** The share of duties that have a stand-in, and the stand-ins of an average duty, counting up to three. */
  covered: number;
  standIns: number;
  open: number;
}

export interface TeamOption extends TeamFigures, Lines {
  /** Today's team; the licenses mixed as today; or as few licenses as will do. */
  mix: 'current' | 'usual' | 'lean';
  /** For a lean mix: no cheaper one of this size works. */
  cheapest?: boolean;
  objective: number;
  plan: Plan;
}

export interface StaffingFindings {
  done: number;
  /** Smallest team first. Each has a roster that fills every shift and breaks no must. */
  options: TeamOption[];
  /** `among` says which team of one fewer was tried. */
  smallest?: { people: number; oneFewer: 'impossible' | 'not-found'; among?: Message };
  /** Why there is no smallest team. */
  none?: Message;
  current?: TeamFigures;
  /** Single hires and trainings for today's team, the most helpful first. */
  steps: (TeamFigures & { text: Message })[];
}

/** What the search says about the size of the team: a verdict, and whom it is about. */
export function verdictOf({ smallest, none = message('staffing.outOfTime') }: StaffingFindings): Message[] {
  if (!smallest) return [none];
  return [
    message(`staffing.${smallest.oneFewer}`, { count: smallest.people }),
    ...(smallest.among ? [smallest.among] : []),
  ];
}
