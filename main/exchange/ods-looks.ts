import type { CellObject, WorkBook } from '@e965/xlsx';
import { STRUCK, type Fill, type Styled } from './looks.ts';

const TAGS = /<table:table(?:-(column|row|cell))?(?:\s[^<>]*)?>|<table:covered-table-cell(?:\s[^<>]*)?>/g;
/** Blank cells beyond a sheet's content matter only as the swatches of a key. */
const MARGIN = 3;

const attribute = (tag: string, name: string): string | undefined =>
  new RegExp(`[\\s:]${name}="([^"]*)"`).exec(tag)?.[1];

/** The library reads no styles of OpenDocument, so its sheets get their fills, struck fonts and hidden lines here, in its own form. */
export function addOdsLooks(book: WorkBook, content: string): void {
  const styles = content
    .split('<style:style ')
    .slice(1)
    .map((text) => ` ${text.split('</style:style>', 1)[0]}`);
  const [plain, struck] = [false, true].map((isStruck) =>
    styles
      .filter((style) => /line-through-style="(?!none)/.test(style) === isStruck)
      .map((style): [string | undefined, Fill] => {
        const rgb = /background-color="#([\da-f]{6})"/i.exec(style)?.[1];
        return [attribute(style, 'name'), rgb ? { patternType: 'solid', fgColor: { rgb } } : {}];
      }),
  );
  (book as Styled).Styles = { Fills: [{ patternType: STRUCK }, ...struck.map(([, fill]) => fill)] };
  const fills = new Map([...plain, ...struck]);
  let [index, top, rows, column, width] = [-1, 0, 0, 0, 0];
  let defaults: (string | undefined)[] = [];
  for (const [tag, kind = tag.includes('covered-') ? 'cell' : 'table'] of content.matchAll(TAGS)) {
    if (kind === 'table') [index, top, rows, defaults] = [index + 1, 0, 0, []];
    const sheet = book.Sheets[book.SheetNames[index]];
    const data = sheet?.['!data'];
    if (!data) continue;
    if (kind === 'table') width = data.reduce((most, cells) => Math.max(most, cells.length), 0) + MARGIN;
    const repeats = Number(attribute(tag, 'number-(?:rows|columns)-repeated') ?? 1);
    const hidden = /visibility="(collapse|filter)"/.test(tag);
    if (kind === 'column')
      for (const end = Math.min(width, defaults.length + repeats); defaults.length < end;)
        (sheet['!cols'] ??= [])[defaults.push(attribute(tag, 'default-cell-style-name')) - 1] = { hidden };
    if (kind === 'row') [top, rows, column] = [top + rows, repeats, 0];
    if (kind === 'row' && hidden) (sheet['!rows'] ??= [])[top] = { hidden };
    if (kind !== 'cell') continue;
    // A row with a name is never repeated, and no other has entries.
    for (let at = column; data[top] && at < Math.min(width, column + repeats); at++) {
      const fill = fills.get(attribute(tag, 'style-name') ?? defaults[at]);
      if (fill) Object.assign((data[top][at] ??= { t: 'z' } satisfies CellObject), { s: fill });
    }
    column += repeats;
  }
}
