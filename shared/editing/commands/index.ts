import { z } from 'zod';
import { ABSENCE_COMMANDS } from './absences.ts';
import { ADJUSTMENT_COMMANDS } from './adjustments.ts';
import { CHANGE_COMMANDS } from './changes.ts';
import { CONTRACT_COMMANDS } from './contract.ts';
import type { Definition } from './define.ts';
import { DEMAND_COMMANDS } from './demand.ts';
import { DESK_COMMANDS } from './desks.ts';
import { LINK_COMMANDS } from './links.ts';
import { MONTH_COMMANDS } from './months.ts';
import { PATTERN_COMMANDS } from './patterns.ts';
import { PLAN_COMMANDS } from './plan.ts';
import { INNER_COMMANDS, REPLACING_COMMANDS } from './replace.ts';
import { ROSTER_COMMANDS } from './roster.ts';
import { RULE_COMMANDS } from './rules.ts';
import { SEASON_COMMANDS } from './seasons.ts';
import { SHIFT_COMMANDS } from './shifts.ts';
import { SKILL_COMMANDS } from './skills.ts';
import { TEAM_COMMANDS } from './team.ts';

const OFFERED = {
  ...PLAN_COMMANDS,
  ...TEAM_COMMANDS,
  ...CONTRACT_COMMANDS,
  ...SHIFT_COMMANDS,
  ...DESK_COMMANDS,
  ...DEMAND_COMMANDS,
  ...SKILL_COMMANDS,
  ...RULE_COMMANDS,
  ...PATTERN_COMMANDS,
  ...ABSENCE_COMMANDS,
  ...ROSTER_COMMANDS,
  ...CHANGE_COMMANDS,
  ...ADJUSTMENT_COMMANDS,
  ...MONTH_COMMANDS,
  ...SEASON_COMMANDS,
  ...LINK_COMMANDS,
  ...REPLACING_COMMANDS,
};

/** Every way in which a plan can change, by kind. */
export const COMMANDS = { ...OFFERED, ...INNER_COMMANDS };

type OrdersOf<Table> = {
  [Kind in keyof Table]: Table[Kind] extends Definition<infer Shape>
    ? { kind: Kind } & (keyof Shape extends never ? unknown : z.output<z.ZodObject<Shape>>)
    : never;
}[keyof Table];

interface Envelope {
  /** A command whose id was seen does nothing. */
  id: string;
  /** The `confirmation` of a preview, once the user has agreed to its effect on the past. */
  confirmed?: string;
}

/** What a screen asks for. With an id it is a command. */
export type Order = OrdersOf<typeof OFFERED>;
export type Command = Order & Envelope;
export type AnyCommand = OrdersOf<typeof COMMANDS> & Envelope;

/** These read what only the main process holds, or cannot be undone, so the page does not apply them ahead. */
export const STORED_KINDS: Order['kind'][] = [
  'undo',
  'redo',
  'version.restore',
  'roster.publish',
  'month.close',
  'month.reopen',
  'plan.follow',
  'plan.unfollow',
];

const envelope = { id: z.string().min(1).max(100), confirmed: z.string().optional() };
const [first, ...others] = Object.entries(OFFERED).map(([kind, { fields }]) =>
  z.strictObject({ ...fields, ...envelope, kind: z.literal(kind) }),
);

export const commandSchema = z.discriminatedUnion('kind', [
  first,
  ...others,
]) as z.ZodType<unknown> as z.ZodType<Command>;
