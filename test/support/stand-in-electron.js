import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { NtExecutable, NtExecutableResource, Resource } from 'resedit';

/** What @electron/fuses looks for, then the wire's version, its length, and every fuse switched on. */
const FUSE_WIRE = Buffer.from(`dL7pKGdnNz796PbbjQWNKmHXBZaB9tsX\x01\x09${'1'.repeat(9)}`);
const US_ENGLISH = { lang: 1033, codepage: 1200 };

/** Fills a folder with an electron.exe that has no code, which is enough for electron-builder to pack around. */
export function writeStandIn(folder) {
  const program = NtExecutable.createEmpty(false, false);
  const resources = NtExecutableResource.from(program);
  const version = Resource.VersionInfo.createEmpty();
  version.lang = US_ENGLISH.lang;
  version.setStringValues(US_ENGLISH, { ProductName: 'Electron' });
  version.outputToResourceEntries(resources.entries);
  resources.entries.push({ type: 10, id: 1, ...US_ENGLISH, bin: Uint8Array.from(FUSE_WIRE).buffer });
  resources.outputResource(program);
  for (const inner of ['resources', 'locales']) mkdirSync(join(folder, inner), { recursive: true });
  writeFileSync(join(folder, 'electron.exe'), Buffer.from(program.generate()));
  for (const locale of ['en-US', 'de', 'ja']) writeFileSync(join(folder, 'locales', `${locale}.pak`), '');
}
