import { join, parse } from 'node:path';
import type { FileContent } from '../../shared/api.ts';
import { faultsOf, InputError } from '../../shared/messages/message.ts';
import { makeFolder, writeWhole } from '../exchange/files.ts';
import { unzip } from '../exchange/zip.ts';

/** Each file replaces its predecessor whole, so a reader never sees half of one. One that fails stops no other. */
export async function writeHandouts(folder: string, page: FileContent, calendars: FileContent): Promise<void> {
  const inner = join(folder, parse(calendars.name).name);
  const files = Object.entries(unzip(Buffer.from(calendars.base64, 'base64')));
  const results = await Promise.allSettled([
    writeWhole(join(folder, page.name), Buffer.from(page.base64, 'base64')),
    makeFolder(inner),
  ]);
  if (results[1].status === 'fulfilled')
    results.push(...(await Promise.allSettled(files.map(([name, bytes]) => writeWhole(join(inner, name), bytes)))));
  const faults = results.flatMap((result) => (result.status === 'rejected' ? faultsOf(result.reason) : []));
  if (faults.length > 0) throw new InputError(faults);
}
