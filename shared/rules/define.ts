import { z } from 'zod';
import type { DutySet, Form } from '../constraints/forms.ts';
import type { Calendar, DayRange } from '../plan/calendar.ts';
import type { PlanContext } from '../plan/context.ts';
import { amount, date, id } from '../plan/fields.ts';

/** What every rule may carry besides its own blanks. */
const common = {
  enabled: z.boolean().optional(),
  /** The cost of each breach. A rule without one is a must. */
  weight: amount.optional(),
  employees: z.array(id).optional(),
  from: date.optional(),
  to: date.optional(),
};

/** The fields with which a rule picks duties. With none of them it picks all. */
export const selection = { types: z.array(id).optional(), shifts: z.array(id).optional() };
export type Selection = z.output<z.ZodObject<typeof selection>>;

export function ruleShape<Kind extends string, Shape extends z.ZodRawShape>(
  kind: Kind,
  shape: Shape,
): z.ZodObject<{ kind: z.ZodLiteral<Kind> } & typeof common & Shape, z.core.$strict> {
  return z.strictObject({ kind: z.literal(kind), ...common, ...shape });
}

/** How a blank of the rule's sentence is shown and edited. It fills the field of the same name unless noted. */
export type Blank =
  | { type: 'number'; min?: number; step?: number }
  /** Fills `min` and `max`. */
  | { type: 'range'; step?: number }
  /** Fills the fields of `selection`. */
  | { type: 'selection' }
  | { type: 'sequence' };

/** Whom and when a rule concerns, resolved against the plan. */
export interface Scope {
  context: PlanContext;
  calendar: Calendar;
  employees: number[];
  days: DayRange;
}

export interface RuleDefinition<Schema extends z.ZodType = z.ZodType> {
  schema: Schema;
  family: 'counts' | 'runs' | 'rest' | 'weekends';
  /** The blanks of the sentence `rule.<kind>` in the message catalogue. */
  blanks: Record<string, Blank>;
  /** The rule as it first appears when the user adds it. */
  example(shifts: string[]): z.output<Schema>;
  compile(rule: z.output<Schema>, scope: Scope): Iterable<Form>;
}

export function defineRule<Schema extends z.ZodType>(definition: RuleDefinition<Schema>): RuleDefinition<Schema> {
  return definition;
}

export function selectDuties({ context }: Scope, { types, shifts }: Selection): DutySet {
  return context.dutiesWhere((shift) => (types?.includes(shift.type) ?? true) && (shifts?.includes(shift.id) ?? true));
}
