import { existsSync } from 'node:fs';
import { join, parse } from 'node:path';
import type { FileContent } from '../../shared/api.ts';
import { faultsOf, InputError } from '../../shared/messages/message.ts';
import { t } from '../../shared/messages/translate.ts';
import { fileStem, makeFolder, writeWhole } from '../exchange/files.ts';
import { unzip } from '../exchange/zip.ts';

/**
 * Each file replaces its predecessor whole, so a reader never sees half of one. One that fails stops no other. Files that lie
 * there under a `former` name are kept up to date too, since people have subscribed to them.
 */
export async function writeHandouts(
  folder: string,
  page: FileContent,
  calendars: FileContent,
  former: string[] = [],
): Promise<void> {
  const places = (own: string, nameFor: (name: string) => string): string[] => [
    ...new Set([join(folder, own), ...former.map((name) => join(folder, nameFor(name))).filter(existsSync)]),
  ];
  const pages = places(page.name, (name) => `${fileStem(name)}.html`);
  const folders = places(parse(calendars.name).name, (name) => fileStem(`${name} ${t('handout.calendars')}`));
  const files = Object.entries(unzip(Buffer.from(calendars.base64, 'base64')));
  const results = await Promise.allSettled(pages.map((file) => writeWhole(file, Buffer.from(page.base64, 'base64'))));
  for (const inner of folders) {
    const [made] = await Promise.allSettled([makeFolder(inner)]);
    const writes =
      made.status === 'fulfilled' ? files.map(([name, bytes]) => writeWhole(join(inner, name), bytes)) : [];
    results.push(made, ...(await Promise.allSettled(writes)));
  }
  const faults = results.flatMap((result) => (result.status === 'rejected' ? faultsOf(result.reason) : []));
  if (faults.length > 0) throw new InputError(faults);
}
