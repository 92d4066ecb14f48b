import type { IsoDate } from '../../time/dates.ts';
import type { Canvas } from '../cells/canvas.ts';
import type { Layout } from '../description.ts';
import type { ChosenBlock } from '../layout/choose-blocks.ts';
import type { Double } from './doubles.ts';
import type { Entry } from './entry.ts';
import type { Word } from './meanings.ts';
import type { Name, Stay } from './people.ts';

/** What is made of a file's cells. */
export interface Interpretation {
  canvases: Canvas[];
  /** By sheet and cell, whether it was used. */
  used: Uint8Array[];
  /** Of the main sheet, with the layouts that it may have. */
  sheet: number;
  layout: Layout;
  layouts: Layout[];
  blocks: ChosenBlock[];
  /** The days that the blocks in use cover, in order. */
  dates: IsoDate[];
  names: Map<string, Name>;
  /** By name, the first or last day of newcomers whom only some of the tables list. */
  stays: Map<string, Stay>;
  words: Map<string, Word>;
  doubles: Map<string, Double>;
  /** The duties and absences that are imported, under their main names and words. */
  entries: Entry[];
  /** Those whose word is not understood or not imported. Their days stay as they are. */
  unread: Entry[];
}
