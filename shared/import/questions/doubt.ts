import type { Message } from '../../messages/message.ts';
import type { CellRef } from '../cells/table.ts';
import type { Finding } from '../description.ts';
import type { ChosenBlock } from '../layout/choose-blocks.ts';

/** Why cells are left out. */
export const CAUSES = ['loose', 'lookalike', 'struck', 'hidden', 'declined'] as const;
export type Cause = (typeof CAUSES)[number];

/** Something that the user must decide. Until then the reading goes by its best guess. */
export type Doubt = { text: Message; at?: CellRef } & (
  | { about: 'layout' | 'order' | 'weekly' | Finding }
  | { about: 'dates' | 'block'; blocks: ChosenBlock[] }
  | { about: 'word' | 'person' | 'double'; key: string }
  /** Cells that are left out for one cause but may be entries, line by line. */
  | { about: 'cells'; cause: Cause; lines: CellRef[][] }
);
