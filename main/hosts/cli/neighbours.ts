import type { Grid } from '../../../shared/constraints/grid.ts';
import { between } from '../../../shared/editing/chain/link.ts';
import type { DateOrder } from '../../../shared/import/cells/values.ts';
import { InputError, message } from '../../../shared/messages/message.ts';
import { toLines } from '../../../shared/plan/duties/roster.ts';
import type { Plan } from '../../../shared/plan/format/schema.ts';
import type { Draft } from '../../../shared/storage/versions.ts';
import { isSameFile, readWith } from '../../exchange/files.ts';
import { readArchive } from '../../exchange/plan-file.ts';

export interface NeighbourFlags {
  previous?: string;
  next?: string;
  dates?: DateOrder;
  out?: string;
}

/** The plan with what it reads from the files of `--previous` and `--next`. `grid` is its roster, if it has one. */
export async function withNeighbours(
  plan: Plan,
  grid: Grid | undefined,
  { previous, next, dates, out }: NeighbourFlags,
): Promise<Plan> {
  const read = async (file?: string): Promise<{ plan: Plan; draft: Draft } | undefined> => {
    if (file === undefined) return undefined;
    if (out && (await isSameFile(out, file))) throw new InputError(message('fault.sameFile', { file: out }));
    const { plan: own, draft } = await readWith(file, (bytes) => readArchive(bytes, dates));
    if (!draft) throw new InputError(message('link.noRoster', { file }));
    return { plan: { ...own, name: own.name || file }, draft };
  };
  const draft = grid ? { start: plan.start, ...toLines(plan, grid) } : null;
  return between({ plan, draft }, await read(previous), await read(next));
}
