import type { WorkBook, WorkSheet } from '@e965/xlsx';
import type { Sheet } from '../../shared/import/cells/sheet.ts';
import { widthOf } from './sparse-sheet.ts';

/** As the library gives them, which its types leave out. */
export interface Fill {
  patternType?: string;
  fgColor?: { rgb?: string; indexed?: number; theme?: number; tint?: number };
}
export type Styled = WorkBook & { Styles?: { Fills?: Fill[] } };

/** No program writes this pattern, so it can part the workbook's own fills from their struck twins. */
export const STRUCK = 'struck';
const WHITE = /^(FFFFFF|theme 0 0|index (1|9|64|65))$/;

const section = (name: string): RegExp => new RegExp(`(<(?:\\w+:)?${name}\\b[^<>]*>)([^]*?)(</(?:\\w+:)?${name}>)`);

/**
 * The library tells a cell's fill, but not its font. So each fill gets a twin further down the list, and the formats whose
 * font is struck through get the twin.
 */
export function withStruckFills(styles: Buffer): Buffer {
  const xml = styles.toString('latin1');
  const itemsIn = (list: string, item: string): string[] =>
    (section(list).exec(xml)?.[2] ?? '').split(new RegExp(`<(?:\\w+:)?${item}[\\s/>]`)).slice(1);
  const struck = itemsIn('fonts', 'font').map((font) => /[<:]strike\b(?![^<>]*val=.(0|false))/.test(font));
  const count = itemsIn('fills', 'fill').length;
  if (!struck.includes(true) || count === 0) return styles;
  const idIn = (format: string, name: string): number => Number(new RegExp(`${name}=.(\\d+)`).exec(format)?.[1] ?? 0);
  const moved = (format: string): string =>
    struck[idIn(format, 'fontId')]
      ? format.replace(/\sfillId=.\d+./, '').replace(/\s/, ` fillId="${idIn(format, 'fillId') + count + 1}" `)
      : format;
  const patched = xml
    .replace(section('fills'), `$1$2<fill><patternFill patternType="${STRUCK}"/></fill>$2$3`)
    .replace(section('cellXfs'), (formats) => formats.replace(/<(?:\w+:)?xf\s[^<>]*>/g, moved));
  return Buffer.from(patched, 'latin1');
}

function colourOf({ patternType = 'none', fgColor }: Fill): string | undefined {
  if (!fgColor || ['none', 'gray125'].includes(patternType)) return undefined;
  const { rgb, indexed, theme, tint = 0 } = fgColor;
  const colour =
    theme === undefined
      ? (rgb?.slice(-6).toUpperCase() ?? `index ${indexed}`)
      : `theme ${theme} ${Number(tint.toFixed(2))}`;
  return WHITE.test(colour) ? undefined : theme && rgb ? rgb.slice(-6).toUpperCase() : colour;
}

/** What a sheet says without words, as far as it has content and two cells beyond, where the swatches of a key may lie. */
export function looksOf(
  { Styles }: Styled,
  sheet: WorkSheet | undefined,
  { rows, origins }: Pick<Sheet, 'rows' | 'origins'>,
): Pick<Sheet, 'struck' | 'fills' | 'hiddenLines'> {
  const all = Styles?.Fills ?? [];
  const parting = all.findIndex(({ patternType }) => patternType === STRUCK);
  const twins = new Set(parting < 0 ? [] : all.slice(parting));
  const colours = new Map<Fill, string | undefined>();
  const [struck, fills] = [[] as [number, number][], new Map<string, [number, number][]>()];
  const ownRows = origins?.rows ?? [...rows.keys()];
  const ownColumns = origins?.columns ?? [...Array(widthOf(rows) + 2).keys()];
  for (const [row, at] of ownRows.entries()) {
    const cells = sheet?.['!data']?.[at];
    for (let column = 0; cells && column < ownColumns.length && ownColumns[column] < cells.length; column++) {
      const fill = cells[ownColumns[column]]?.s as Fill | undefined;
      if (!fill) continue;
      if (twins.has(fill) && rows[row][column]) struck.push([row, column]);
      const colour = colours.has(fill) ? colours.get(fill) : colours.set(fill, colourOf(fill)).get(fill);
      if (colour) (fills.get(colour) ?? fills.set(colour, []).get(colour))?.push([row, column]);
    }
  }
  const hidden = (own: number[], lines?: ({ hidden?: boolean } | undefined)[]): number[] =>
    own.flatMap((at, index) => (lines?.[at]?.hidden ? index : []));
  const hiddenLines = { rows: hidden(ownRows, sheet?.['!rows']), columns: hidden(ownColumns, sheet?.['!cols']) };
  return {
    ...(struck.length > 0 && { struck }),
    ...(fills.size > 0 && { fills: Object.fromEntries(fills) }),
    ...(hiddenLines.rows.length + hiddenLines.columns.length > 0 && { hiddenLines }),
  };
}
