import { z } from 'zod';
import type { State } from './import/changes/change.ts';
import type { Sheet } from './import/cells/sheet.ts';
import { linesShape, rosterSchema } from './plan/duties/roster.ts';
import { date } from './plan/format/fields.ts';
import type { Plan } from './plan/format/schema.ts';
import { repairOptionsSchema, type Repairs } from './planning/repair.ts';
import { rotationOptionsSchema, type RotationFindings } from './planning/rotation.ts';
import { staffingOptionsSchema, type StaffingFindings } from './planning/staffing.ts';
import { stressOptionsSchema, type StressFindings } from './planning/stress.ts';
import type { VacationFindings } from './planning/vacations.ts';
import type { ClosedMonth } from './report/hours/closed-month.ts';
import type { CalendarHistory } from './storage/calendars.ts';
import type { PlanArchive } from './storage/versions.ts';

/** Checked by parsePlan in the process that does the work. */
const plan = z.custom<Plan>();

export const fileSchema = z.strictObject({ name: z.string(), base64: z.string() });
export const EXPORT_KINDS = [
  'plan',
  'workbook',
  'duties',
  'calendars',
  'forms',
  'hours',
  'hoursCsv',
  'statements',
  'compliance',
  'wall',
  'page',
] as const;
export type ExportKind = (typeof EXPORT_KINDS)[number];

/** One plan's part of what people are given. */
export interface HandedOut extends Pick<PlanArchive, 'plan' | 'draft'> {
  calendars?: CalendarHistory;
  sequence?: number;
}

/** What a file is made from. Calendar files also need to know what earlier ones said. */
export interface ExportSource extends PlanArchive {
  calendars?: CalendarHistory;
  /** For the page and the calendars: all that they cover, in turn. By default the plan alone. */
  parts?: HandedOut[];
  name?: string;
  /** When the roster was published, unless it is a draft. */
  publishedAt?: string;
  closed?: ClosedMonth[];
  /** The app's clock, in milliseconds since 1970. */
  time?: number;
}

/** A whole plan, or sheets that are still to be made sense of. */
export interface OpenedFile {
  name: string;
  sheets: Sheet[];
  archive?: PlanArchive;
  /** Of a Watchbill workbook: what it was exported from, and the ids of people whom only its roster names. */
  base?: State;
  newcomers?: string[];
}

/** Work that runs in a process of its own, reports as it goes, can be stopped, and stores nothing. */
export const TASKS = {
  repair: z.strictObject({ plan, ...linesShape, options: repairOptionsSchema }),
  /** With `from`, no day before it changes, and no vacation moves into or out of those days. */
  vacations: z.strictObject({ plan, ...linesShape, roster: rosterSchema.optional(), from: date.optional() }),
  staffing: z.strictObject({ plan, options: staffingOptionsSchema }),
  stress: z.strictObject({ plan, ...linesShape, options: stressOptionsSchema }),
  rotation: z.strictObject({ plan, options: rotationOptionsSchema }),
  open: z.strictObject({ files: z.array(fileSchema) }),
  export: z.strictObject({
    kind: z.enum(EXPORT_KINDS),
    archive: z.custom<ExportSource>(),
    employee: z.string().optional(),
    month: z.string().optional(),
    sequence: z.int().optional(),
  }),
};

/** Each report replaces the one before, so the last is the result even after Stop. */
export interface Findings {
  repair: Repairs;
  vacations: VacationFindings;
  staffing: StaffingFindings;
  stress: StressFindings;
  rotation: RotationFindings;
  open: OpenedFile[];
  export: z.output<typeof fileSchema>;
}

export type TaskName = keyof typeof TASKS;
export const TASK_NAMES = Object.keys(TASKS) as TaskName[];
export type TaskInput<Name extends TaskName> = z.input<(typeof TASKS)[Name]>;
