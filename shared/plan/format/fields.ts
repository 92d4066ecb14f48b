import { z } from 'zod';
import { InputError, isMessageKey, message, type Message } from '../../messages/message.ts';
import { HOURS_PATTERN, isShiftHours } from '../../time/clock.ts';
import { hasFarYear, isIsoDate } from '../../time/dates.ts';

// The renderer's content security policy forbids the code that zod would generate.
z.config({ jitless: true });

/** Far above real use; they keep a mistaken file from exhausting memory. */
export const LIMITS = {
  days: 1100,
  employees: 2000,
  shifts: 100,
  /** Shifts and permitted pairs together, since a cell is one byte. */
  duties: 250,
  rules: 10_000,
  patternDays: 2100,
  /** So that no season meets itself in the next year. */
  seasonDays: 300,
  fileMegabytes: 50,
  /** A plan file with hundreds of whole versions is larger than any spreadsheet. */
  planFileMegabytes: 250,
  cells: 20_000_000,
};

export function assertFileSize(name: string, bytes: number): void {
  const limit = /\.json$/i.test(name) ? LIMITS.planFileMegabytes : LIMITS.fileMegabytes;
  if (bytes > limit * 2 ** 20) throw new InputError(message('fault.tooBig', { limit }));
}

// Each `error` names the catalogue message that says how to fix the value.
export const id = z
  .string()
  .max(80)
  .refine((text) => text.trim() !== '' && text !== '__proto__', { error: 'fix.id' });
export const label = z.string().max(200);
export const date = z
  .string()
  .refine(isIsoDate, { error: ({ input }) => (hasFarYear(String(input)) ? 'fix.year' : 'fix.date') });
export const hours = z.string().regex(HOURS_PATTERN, { error: 'fix.hours' });
export const timeOfDay = z.string().regex(/^([01]\d|2[0-3]):[0-5]\d$/, { error: 'fix.timeOfDay' });
export const shiftHours = z.string().refine(isShiftHours, { error: 'fix.shiftHours' });
export const messageSchema = z.custom<Message>((value) =>
  isMessageKey(String((value as Partial<Message> | null)?.key)),
);
export const count = z.int().min(0).max(100_000);
export const amount = z.number().min(0).max(1_000_000);
export const share = z.number().min(0).max(1);
/** 1 is Monday and 7 is Sunday, as in ISO 8601. */
export const weekday = z.int().min(1).max(7);
