import { z } from 'zod';
import type { DateOrder } from '../../shared/import/cells/values.ts';
import { InputError, message } from '../../shared/messages/message.ts';
import { linesIn, rosterSchema, toGrid, toLines } from '../../shared/plan/duties/roster.ts';
import { faultAt } from '../../shared/plan/format/faults.ts';
import { LIMITS } from '../../shared/plan/format/fields.ts';
import { parseWith } from '../../shared/plan/format/parse.ts';
import type { Plan } from '../../shared/plan/format/schema.ts';
import { parsePlan } from '../../shared/rules/parse-plan.ts';
import {
  gridOfDraft,
  listedVersionSchema,
  type ListedVersion,
  type PlanArchive,
} from '../../shared/storage/versions.ts';
import { packVersions, unpackVersions } from '../store/version-list.ts';
import { isCurtois, readCurtois } from './curtois.ts';
import { isWorkbook, readSheets } from './sheets.ts';
import { decodeText, parseJson } from './text.ts';
import { readPlanWorkbook } from './workbook/read.ts';

/** Versions are written whole, which other programs can read, while they take no more than this. */
const WHOLE_VERSIONS_BYTES = 10 * 2 ** 20;

/** What a plan file may hold beside the plan. */
const extrasSchema = z.looseObject({
  roster: rosterSchema.optional(),
  secondLine: rosterSchema.optional(),
  versions: z.array(listedVersionSchema(z.iso.datetime())).optional(),
});

/** A plan file, a Watchbill workbook or a Curtois instance, told apart by content. */
export async function readArchive(bytes: Uint8Array, dates?: DateOrder): Promise<PlanArchive> {
  if (isWorkbook(bytes)) return readPlanWorkbook(await readSheets(bytes), dates);
  const text = decodeText(bytes);
  return isCurtois(text) ? { plan: readCurtois(text) } : parseArchive(text);
}

/** Whether it is meant as a plan file or a Curtois instance, and so is no sheet. */
export function isPlanText(bytes: Uint8Array): boolean {
  const text = isWorkbook(bytes) ? '' : decodeText(bytes);
  return /^\s*\{/.test(text) || isCurtois(text);
}

function parseArchive(text: string): PlanArchive {
  const { roster, secondLine, versions, ...fields } = parseWith(extrasSchema, parseJson(text));
  const plan = parsePlan({ ...fields, linked: undefined });
  const lines = roster && linesIn({ roster, secondLine });
  if (secondLine && !roster) throw new InputError(faultAt(['roster'], undefined, message('fix.seeFormat')));
  if (lines) toGrid(plan, lines);
  return {
    plan,
    draft: lines && { start: plan.start, ...lines },
    // They are sent on as JSON, so many of them go packed.
    versions: versions && compact(versions),
  };
}

export async function readPlan(bytes: Uint8Array, dates?: DateOrder): Promise<Plan> {
  return (await readArchive(bytes, dates)).plan;
}

/** Reads what it has written, and refuses to give a file that would not open. */
export function writeArchive({ plan, draft, versions }: PlanArchive): string {
  try {
    const text = writeJson({
      ...plan,
      ...(draft && toLines(plan, gridOfDraft(plan, draft))),
      versions: versions?.length ? compact(versions) : undefined,
    });
    // A file that arrives in base 64 is measured in threes of bytes.
    const megabytes = (3 * Math.ceil(Buffer.byteLength(text) / 3)) / 2 ** 20;
    if (megabytes > LIMITS.fileMegabytes)
      throw new InputError(message('planFile.tooBig', { size: Math.ceil(megabytes), limit: LIMITS.fileMegabytes }));
    parseArchive(text);
    return text;
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    throw new InputError(error.faults.map((fault) => message('planFile.notWritten', { fault })));
  }
}

/** Checks the versions, and gives them whole while they are small. */
function compact(versions: ListedVersion[]): ListedVersion[] {
  const whole: ListedVersion[] = [];
  let bytes = 0;
  for (const version of unpackVersions(versions)) {
    bytes += Buffer.byteLength(JSON.stringify(version));
    if (bytes > WHOLE_VERSIONS_BYTES) return packVersions(unpackVersions(versions));
    whole.push(version);
  }
  return whole;
}

/** JSON with one line for each shift, person, rule and entry, which reads and compares well. */
export function writeJson(data: object): string {
  const fields = Object.entries(JSON.parse(JSON.stringify(data)) as object).map(
    ([key, value]: [string, unknown]) => `  ${JSON.stringify(key)}: ${writeField(value)}`,
  );
  return `{\n${fields.join(',\n')}\n}\n`;
}

function writeField(value: unknown): string {
  if (typeof value !== 'object' || value === null) return JSON.stringify(value);
  const entries: [string, unknown][] = Object.entries(value);
  if (
    !entries.some(([, item]) => typeof item === 'object') &&
    !(Array.isArray(value) && JSON.stringify(value).length > 200)
  )
    return JSON.stringify(value);
  const lines = entries.map(
    ([key, item]) => `    ${Array.isArray(value) ? '' : `${JSON.stringify(key)}: `}${JSON.stringify(item)}`,
  );
  return Array.isArray(value) ? `[\n${lines.join(',\n')}\n  ]` : `{\n${lines.join(',\n')}\n  }`;
}
