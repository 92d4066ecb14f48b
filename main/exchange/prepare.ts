import { zipSync } from 'fflate';
import { withStruckFills } from './looks.ts';
import { CellBudget } from './sparse-sheet.ts';
import { unzip } from './zip.ts';

const LINK = /<(?:\w+:)?hyperlink [^<>]*>/g;
const COLUMNS = /<(?:\w+:)?col [^<>]*>/g;
const MOST_COLUMNS = 2000;
/** BrtHLink and BrtColInfo, in a sheet of an .xlsb. */
const RANGE_RECORDS = [0x1ee, 0x3c];

const bufferOf = (bytes: Uint8Array): Buffer => Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);

/**
 * The spreadsheet library makes a cell for each one that a link, a column's format or a repetition covers, and a few bytes can cover a
 * whole sheet. Links and vast formats mean nothing here and are taken out; repetitions are counted first. Struck fonts are made
 * visible on the way.
 */
export function prepared(archive: Uint8Array): Uint8Array {
  const files = unzip(archive);
  let isChanged = false;
  for (const [path, bytes] of Object.entries(files)) {
    const content = bufferOf(bytes);
    if (path === 'content.xml') assertFewRepeats(content.toString('latin1'));
    else if (/(^|\/)styles\.xml$/.test(path)) files[path] = withStruckFills(content);
    else if (/sheets\/[^/]+\.bin$/i.test(path)) files[path] = withoutRangeRecords(content);
    else if (/\.xml$/i.test(path)) files[path] = withoutVastTags(content);
    isChanged ||= files[path].length !== bytes.length;
  }
  return isChanged ? zipSync(files, { level: 0 }) : archive;
}

function withoutVastTags(content: Buffer): Buffer {
  if (!content.includes('hyperlink ') && !content.includes('col ')) return content;
  let columns = 0;
  const unlessVast = (tag: string): string => {
    const [first, last] = ['min', 'max'].map((name) => Number(new RegExp(`\\s${name}=.(\\d+)`).exec(tag)?.[1] ?? 0));
    return (columns += Math.max(0, last - first)) > MOST_COLUMNS ? '' : tag;
  };
  return Buffer.from(content.toString('latin1').replace(LINK, '').replace(COLUMNS, unlessVast), 'latin1');
}

/** Each record starts with its type and its length, in seven bits a byte. */
function withoutRangeRecords(sheet: Buffer): Buffer {
  const kept: Buffer[] = [];
  let [from, at] = [0, 0];
  const number = (): number => {
    let value = 0;
    for (let scale = 1, more = true; more && at < sheet.length; scale *= 128, at++)
      [value, more] = [value + (sheet[at] % 128) * scale, sheet[at] >= 128];
    return value;
  };
  while (at < sheet.length) {
    const [start, type, length] = [at, number(), number()];
    at += length;
    if (!RANGE_RECORDS.includes(type)) continue;
    kept.push(sheet.subarray(from, start));
    from = at;
  }
  return Buffer.concat([...kept, sheet.subarray(from)]);
}

/** In OpenDocument. Cells without content cost nothing. */
export function assertFewRepeats(xml: string): void {
  const budget = new CellBudget();
  let rows = 1;
  for (const [tag, kind] of xml.matchAll(/<(?:\w+:)?table-(row|cell)(?:\s[^<>]*)?>/g)) {
    const repeats = Number(/number-(?:rows|columns)-repeated="(\d+)"/.exec(tag)?.[1] ?? 1);
    if (kind === 'row') rows = repeats;
    else if (!tag.endsWith('/>') || tag.includes('value-type')) budget.takeCells(rows * repeats);
  }
}
