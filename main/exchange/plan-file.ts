import { parsePlan } from '../../shared/plan/parse.ts';
import type { Plan } from '../../shared/plan/schema.ts';
import { isCurtois, readCurtois } from './curtois.ts';
import { decodeText, parseJson } from './text.ts';

export function readPlan(bytes: Uint8Array): Plan {
  const text = decodeText(bytes);
  return isCurtois(text) ? readCurtois(text) : parsePlan(parseJson(text));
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
