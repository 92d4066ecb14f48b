import { deflateSync, inflateSync } from 'node:zlib';
import { z } from 'zod';
import type { State } from '../../../shared/import/changes/change.ts';
import type { Sheet } from '../../../shared/import/cells/sheet.ts';
import { parsePlan } from '../../../shared/rules/parse-plan.ts';
import { draftSchema } from '../../../shared/storage/versions.ts';
import type { Workbook } from './excel.ts';

export const STATE_SHEET = 'Watchbill';
const TAG = 'watchbill-export';
/** Some programs cut longer texts when they save an .xls. */
const CELL_LENGTH = 250;
const MOST_BYTES = 80 * 2 ** 20;

/** What a workbook was written from. `marks` are the kinds of absence that its roster shows, each with its text. */
export interface ExportedState extends State {
  marks: [kind: string, text: string][];
}

const stateSchema = z.object({
  plan: z.unknown(),
  draft: draftSchema.nullish(),
  marks: z.array(z.tuple([z.string(), z.string()])),
});

/** A hidden sheet by which an import tells what was edited in the file. */
export function addExportedState(book: Workbook, { plan, ...rest }: ExportedState): void {
  const packed = deflateSync(JSON.stringify({ plan: { ...plan, linked: undefined }, ...rest })).toString('base64');
  const sheet = book.addWorksheet(STATE_SHEET, { state: 'veryHidden' });
  sheet.addRow([TAG]);
  for (let at = 0; at < packed.length; at += CELL_LENGTH) sheet.addRow([packed.slice(at, at + CELL_LENGTH)]);
}

export function isStateSheet({ rows }: Sheet): boolean {
  return rows[0]?.[0] === TAG;
}

/** Undefined if the sheet is damaged, which its checksum shows. */
export function readExportedState({ rows }: Sheet): ExportedState | undefined {
  try {
    const packed = Buffer.from(
      rows.slice(1).reduce((text, [part = '']) => text + part, ''),
      'base64',
    );
    const state = stateSchema.parse(JSON.parse(inflateSync(packed, { maxOutputLength: MOST_BYTES }).toString()));
    return { ...state, plan: parsePlan(state.plan) };
  } catch {
    return undefined;
  }
}
