import { z } from 'zod';
import type { Preview } from './editing/commands/execute.ts';
import { commandSchema } from './editing/commands/index.ts';
import type { Work } from './editing/work.ts';
import type { Message } from './messages/message.ts';
import type { Language } from './messages/translate.ts';
import { date } from './plan/format/fields.ts';
import type { Plan } from './plan/format/schema.ts';
import type { ClosedMonth } from './report/hours/closed-month.ts';
import type { Outcome, Trace } from './report/run.ts';
import type { DescribedBackup, Loss } from './storage/backups.ts';
import type { JournalEntry, Steps } from './storage/journal.ts';
import type { PlanSummary } from './storage/plan-list.ts';
import {
  draftSchema,
  listedVersionSchema,
  occasionSchema,
  type Draft,
  type Version,
  type VersionSummary,
} from './storage/versions.ts';
import { TASK_NAMES, EXPORT_KINDS, fileSchema, type OpenedFile } from './tasks.ts';
import type { IsoDate } from './time/dates.ts';

export const IMPORT_ENDINGS = ['xlsx', 'xlsm', 'xls', 'ods', 'csv', 'tsv', 'txt', 'json', 'zip'];
export const SAMPLES = ['weeks', 'year', 'desks'] as const;

const id = z.int();
/** A call whose id was seen does nothing more, and answers as the first did. */
const commandId = z.string().min(1).max(100).optional();
const nothing = z.strictObject({});
/** Checked by parsePlan, whose messages name the field. */
const plan = z.custom<Plan>();

/** What each call takes. Everything that crosses between renderer and main is plain JSON. */
export const CALLS = {
  'plans.list': nothing,
  'plans.create': z.strictObject({
    plan,
    draft: draftSchema.nullish(),
    versions: z.array(listedVersionSchema(z.string())).optional(),
    /** The plan that the new one is to follow. */
    follows: id.optional(),
    commandId,
  }),
  'plans.createSample': z.strictObject({ name: z.enum(SAMPLES).default('weeks'), commandId }),
  'files.open': z.strictObject({ files: z.array(fileSchema) }),
  'plans.get': z.strictObject({ id }),
  'plans.open': z.strictObject({ id }),
  /** `seen` is the mark of the state that the user has before them. */
  'commands.run': z.strictObject({ planId: id, command: commandSchema, seen: id.optional() }),
  'commands.preview': z.strictObject({ planId: id, command: commandSchema }),
  /** Newest first. */
  'journal.list': z.strictObject({ planId: id, limit: z.int().positive().default(100) }),
  /** The whole state at once, for programs. It is a command like any other, but asks for no confirmation. */
  'plans.save': z.strictObject({
    id,
    revision: id,
    plan: plan.optional(),
    draft: z.strictObject({ revision: id, draft: draftSchema.nullable() }).optional(),
    /** Keeps the result as a version. */
    occasion: occasionSchema.optional(),
  }),
  'drafts.get': z.strictObject({ planId: id }),
  'versions.list': z.strictObject({ planId: id }),
  'versions.get': z.strictObject({ id }),
  /** Starts a background task; see tasks.ts. */
  'errands.start': z.strictObject({
    ticket: z.string(),
    name: z.enum(TASK_NAMES),
    input: z.unknown(),
    seconds: z.number().positive().max(86_400),
  }),
  'errands.stop': z.strictObject({ ticket: z.string() }),
  /** Says that a repair of the stored roster may soon be asked for. */
  'errands.expect': z.strictObject({ planId: id, from: date }),
  'plans.duplicate': z.strictObject({ id, name: z.string(), commandId }),
  'plans.delete': z.strictObject({ id }),
  'plans.restore': z.strictObject({ id }),
  'holidays.regions': z.strictObject({ country: z.string().optional() }),
  'holidays.suggest': z.strictObject({ region: z.string(), start: date, end: date }),
  'runs.list': z.strictObject({ planId: id }),
  'runs.get': z.strictObject({ id }),
  'runs.start': z.strictObject({
    planId: id,
    /** Start from the draft, and keep its days before a date or its filled cells. */
    fromDraft: z.boolean().optional(),
    keepBefore: date.optional(),
    keepFilled: z.boolean().optional(),
  }),
  'runs.stop': nothing,
  'runs.active': nothing,
  /** Of the draft, or of a version. */
  'files.export': z.strictObject({
    planId: id,
    kind: z.enum(EXPORT_KINDS),
    versionId: id.optional(),
    employee: z.string().optional(),
    /** Of hours and statements, as YYYY-MM. By default all. */
    month: z.string().optional(),
  }),
  'files.template': nothing,
  /** Writes the published roster's page and calendar files to a folder that exists. */
  'files.handOut': z.strictObject({ planId: id, folder: z.string() }),
  /** A window's first call. `locales` are the system's languages, best liked first. */
  'app.start': z.strictObject({ locales: z.array(z.string()) }),
  'backups.list': nothing,
  'backups.make': nothing,
  /** Chooses a second folder for backups, or none, and copies the latest there. */
  'backups.copyTo': z.strictObject({ folder: z.string() }),
  'backups.restore': z.strictObject({ name: z.string() }),
  /** After a loss: go on without a backup. */
  'backups.decline': nothing,
  'settings.get': z.strictObject({ name: z.string() }),
  'settings.set': z.strictObject({ name: z.string().max(300), value: z.json() }),
};

export interface Holiday {
  date: IsoDate;
  name: string;
}

export interface Answers {
  'plans.list': PlanSummary[];
  'plans.create': StoredPlan;
  'plans.createSample': StoredPlan;
  'files.open': OpenedFile[];
  'plans.get': StoredPlan;
  'plans.open': OpenPlan;
  'commands.run': Receipt;
  'commands.preview': Preview;
  'journal.list': JournalEntry[];
  'plans.save': { revision: number; draftRevision: number };
  'drafts.get': StoredDraft;
  'versions.list': VersionSummary[];
  'versions.get': Version;
  'errands.start': null;
  'errands.stop': null;
  'errands.expect': null;
  'plans.duplicate': StoredPlan;
  'plans.delete': null;
  'plans.restore': null;
  'holidays.regions': { code: string; name: string }[];
  /** The days that are free for only some hours, or in only some districts, are the user's to choose. */
  'holidays.suggest': { holidays: Holiday[]; halfDays: Holiday[]; inDistricts: Holiday[]; timeZone: string | null };
  'runs.list': RunSummary[];
  'runs.get': { run: Run; plan: Plan };
  'runs.start': Run;
  'runs.stop': null;
  'runs.active': Run | null;
  'files.export': FileContent;
  'files.template': FileContent;
  'files.handOut': null;
  'app.start': About;
  'backups.list': DescribedBackup[];
  'backups.make': null;
  'backups.copyTo': null;
  'backups.restore': null;
  'backups.decline': null;
  'settings.get': unknown;
  'settings.set': null;
}

export type CallName = keyof typeof CALLS;
export type Input<Name extends CallName> = z.output<(typeof CALLS)[Name]>;
export type Handlers = { [Name in CallName]: (input: Input<Name>) => Answers[Name] | Promise<Answers[Name]> };

/** Errors travel as values, since Electron keeps only the message of one thrown across processes. */
export type Reply<Answer = unknown> = { answer: Answer } | { faults: Message[] };

export type AppEvent =
  | { type: 'run'; run: Run }
  | { type: 'errand'; ticket: string; findings?: unknown; finished: boolean; faults?: Message[] }
  | { type: 'fault'; faults: Message[] }
  | { type: 'changed'; planId: number; mark: number }
  /** A plan that this one is linked to has changed, and with it what this one reads from there. */
  | { type: 'neighbour'; planId: number }
  /** Every plan may have changed. */
  | { type: 'restored' }
  /** The language is settled, so that a host can name its menus. */
  | { type: 'language' }
  /** The rest come from a host's own menus and dialogs. */
  | { type: 'command'; command: MenuCommand }
  | { type: 'files'; files: FileContent[] };

export type MenuCommand =
  'plans' | 'new' | 'settings' | 'help' | 'undo' | 'redo' | 'print' | 'exportWorkbook' | 'exportPlan';

export interface About {
  language: { chosen: Language | null; system: Language };
  version: string;
  dataFolder: string;
  loss: Loss | null;
  /** The main process's clock, in milliseconds since 1970. */
  time: number;
}

/** What a host gives the renderer. Calls, replies and events are JSON text, so both hosts carry the same values. */
export interface Bridge {
  call(name: CallName, input: string): Promise<string>;
  listen(listener: (event: string) => void): void;
  /** Replies with whether the file was saved; the user may decline. */
  saveFile(name: string, base64: string): Promise<string>;
  /** Only where the host can write the page as a PDF by itself. */
  savePdf?(name: string): Promise<string>;
  /** Opens that PDF in the system's viewer, where the host has no print preview of its own. */
  showPdf?(name: string): Promise<string>;
  /** Replies with a folder that the user picks, or null. Only where the host has a dialog for it. */
  pickFolder?(): Promise<string>;
}

export interface FileContent {
  name: string;
  base64: string;
}

export interface StoredPlan {
  id: number;
  /** Rises with each save. A save must name the revision that it builds on. */
  revision: number;
  plan: Plan;
}

/** All that a window needs to show a plan, and to apply commands to it ahead. */
export interface OpenPlan extends Steps {
  /** Rises with each command. It is the id of the journal's latest entry. */
  mark: number;
  work: Work;
  isPublished: boolean;
  /** The published roster, if it can be read. */
  published: Draft | null;
  closed: ClosedMonth[];
  time: number;
  /** If it is linked: its own id and those of the others in the order of their dates, and the days that they span. */
  chain?: { ids: number[]; first: IsoDate; last: IsoDate };
}

export interface Receipt extends Steps {
  /** Nothing is stored for a command that was seen before, that changes nothing, or whose effects are not confirmed. */
  status: 'done' | 'repeated' | 'unchanged' | 'unconfirmed';
  mark: number;
  /** Of the state that is stored now, so that a window can tell whether it shows the same. */
  digest: string;
  notice?: Message;
}

/** The draft has a revision of its own, since a run that ends replaces it while the plan is being edited. */
export interface StoredDraft {
  revision: number;
  draft: Draft | null;
}

export interface Run {
  id: number;
  planId: number;
  startedAt: string;
  timeLimit: number;
  wantedGap: number;
  finished: boolean;
  outcome: Outcome;
  trace: Trace;
}

export type RunSummary = Pick<Run, 'id' | 'startedAt'> & Pick<Outcome, 'status' | 'objective' | 'gap' | 'seconds'>;
