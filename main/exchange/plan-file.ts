import { z } from 'zod';
import type { DateOrder } from '../../shared/import/values.ts';
import { parsePlan, parseWith } from '../../shared/plan/parse.ts';
import { rosterSchema, toGrid, toRoster } from '../../shared/plan/roster.ts';
import type { Plan } from '../../shared/plan/schema.ts';
import { draftSchema, gridOfDraft, occasionSchema, type PlanArchive } from '../../shared/versions.ts';
import { isCurtois, readCurtois } from './curtois.ts';
import { isWorkbook, readSheets } from './sheets.ts';
import { decodeText, parseJson } from './text.ts';
import { readPlanWorkbook } from './workbook/read.ts';

/** What a plan file may hold beside the plan. */
const extrasSchema = z.looseObject({
  roster: rosterSchema.optional(),
  versions: z
    .array(occasionSchema.extend({ createdAt: z.iso.datetime(), draft: draftSchema, plan: z.unknown() }))
    .optional(),
});

/** A plan file, a Watchbill workbook or a Curtois instance, told apart by content. */
export async function readArchive(bytes: Uint8Array, dates?: DateOrder): Promise<PlanArchive> {
  if (isWorkbook(bytes)) return readPlanWorkbook(await readSheets(bytes), dates);
  const text = decodeText(bytes);
  if (isCurtois(text)) return { plan: readCurtois(text) };
  const { roster, versions, ...fields } = parseWith(extrasSchema, parseJson(text));
  const plan = parsePlan(fields);
  if (roster) toGrid(plan, roster);
  return {
    plan,
    draft: roster && { start: plan.start, roster },
    versions: versions?.map((version) => ({ ...version, plan: parsePlan(version.plan) })),
  };
}

export async function readPlan(bytes: Uint8Array, dates?: DateOrder): Promise<Plan> {
  return (await readArchive(bytes, dates)).plan;
}

export function writeArchive({ plan, draft, versions }: PlanArchive): string {
  return writeJson({
    ...plan,
    roster: draft ? toRoster(plan, gridOfDraft(plan, draft)) : undefined,
    versions: versions?.length ? versions : undefined,
  });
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
