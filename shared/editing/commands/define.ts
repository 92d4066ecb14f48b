import { z } from 'zod';
import type { Message } from '../../messages/message.ts';
import { entryKey } from '../../plan/format/digest.ts';
import { date, id } from '../../plan/format/fields.ts';
import type { Plan } from '../../plan/format/schema.ts';
import { gone, type Edit } from './edit.ts';

/** The journal's sentence, or how to make it once the new plan has been checked. */
export type Sentence = Message | ((plan: Plan) => Message);

export interface Definition<Shape extends z.ZodRawShape = z.ZodRawShape> {
  fields: Shape;
  apply(edit: Edit, command: z.output<z.ZodObject<Shape>>): Sentence;
}

export function defineCommand<Shape extends z.ZodRawShape>(
  fields: Shape,
  apply: Definition<Shape>['apply'],
): Definition<Shape> {
  return { fields, apply };
}

/** Some fields with their new values. Null clears one, since JSON has no undefined. */
export type Patch<Item> = { [Field in keyof Item]?: Item[Field] | null };

export function patchOf<Shape extends z.ZodRawShape, Field extends keyof Shape & string>(
  { shape }: z.ZodObject<Shape>,
  names: readonly Field[],
): z.ZodType<Patch<Pick<z.output<z.ZodObject<Shape>>, Field & keyof z.output<z.ZodObject<Shape>>>>> {
  // A default would fill in a field that the patch leaves alone.
  const plain = (field: z.core.$ZodType): z.core.$ZodType => (field instanceof z.ZodDefault ? field.unwrap() : field);
  return z.strictObject(Object.fromEntries(names.map((name) => [name, z.nullish(plain(shape[name]))]))) as never;
}

/** The values of a patch as the plan holds them. */
export function valuesOf<Item extends object>(patch: Patch<Item>): Partial<Item> {
  return Object.fromEntries(Object.entries(patch).map(([name, value]) => [name, value ?? undefined])) as Partial<Item>;
}

/** The `entryKey` of an entry that has no id. */
export const entry = z.string();

export function indexOfEntry(list: object[] | undefined, key: string): number {
  const index = list?.findIndex((one) => entryKey(one) === key) ?? -1;
  if (index < 0) throw gone();
  return index;
}

/** The day on which new terms begin: by default the first that is not worked. The plan's first day corrects the past too. */
export const termsFrom = date.optional();
export const cell = z.strictObject({ employee: id, date });
/** A day off has no shifts, and a pair has two. */
export const dutyCell = cell.extend({ shifts: z.array(id).max(2) });
export const on = z.boolean();
