import { mkdir } from 'node:fs/promises';
import { open, readFile, realpath, rm, stat, writeFile } from 'node:fs/promises';
import { isAbsolute, resolve } from 'node:path';
import { setTimeout as pause } from 'node:timers/promises';
import { InputError, message, type MessageKey } from '../../shared/messages/message.ts';
import { assertFileSize } from '../../shared/plan/format/fields.ts';
import { renameWithRetries } from '../store/rename.ts';

const FAULTS: Record<string, MessageKey> = {
  EISDIR: 'fault.isFolder',
  EACCES: 'fault.locked',
  EPERM: 'fault.locked',
  EBUSY: 'fault.locked',
  EROFS: 'fault.locked',
  ENOSPC: 'fault.diskFull',
  EDQUOT: 'fault.diskFull',
  ENAMETOOLONG: 'fault.badPath',
  ELOOP: 'fault.badPath',
};

function explained(error: unknown, file: string, missing: MessageKey): unknown {
  const code = error instanceof Error && 'code' in error ? String(error.code) : '';
  const key = code === 'ENOENT' || code === 'ENOTDIR' ? missing : FAULTS[code];
  return key ? new InputError(message(key, { file })) : error;
}

/** Runs `work`, naming `file` in any fault that it finds. */
export async function inFile<T>(file: string, work: () => T | Promise<T>): Promise<T> {
  try {
    return await work();
  } catch (error) {
    if (error instanceof InputError)
      throw new InputError(error.faults.map((fault) => message('fault.inFile', { file, fault })));
    throw explained(error, file, 'fault.noFile');
  }
}

export function readWith<T>(file: string, parse: (bytes: Buffer) => T | Promise<T>): Promise<T> {
  return inFile(file, async () => {
    assertFileSize(file, (await stat(file)).size);
    return parse(await readFile(file));
  });
}

/** Under whatever names: through a link, a hard link, or in another letter case where that makes no difference. */
export async function isSameFile(one: string, other: string): Promise<boolean> {
  const [a, b] = await Promise.all([one, other].map((file) => stat(file, { bigint: true }).catch(() => undefined)));
  if (!a || !b) return false;
  // Some network drives do not number their files.
  if (a.ino > 0n && b.ino > 0n) return a.dev === b.dev && a.ino === b.ino;
  const [first, second] = await Promise.all([one, other].map((file) => realpath(file).catch(() => resolve(file))));
  return process.platform === 'win32' ? first.toLowerCase() === second.toLowerCase() : first === second;
}

function draftOf(file: string): string {
  return `${file}.${process.pid}.tmp`;
}

/** Tries what `writeWhole` will do, since permissions alone say little, on Windows least of all. */
export async function assertCanWrite(file: string): Promise<void> {
  const existing = await stat(file).catch(() => undefined);
  if (existing?.isDirectory()) throw new InputError(message('fault.isFolder', { file }));
  try {
    await writeFile(draftOf(file), '');
    await rm(draftOf(file), { force: true });
    // Only there does a file that is open in Excel, or read-only, stop a rename.
    if (existing && process.platform === 'win32') await (await open(file, 'r+')).close();
  } catch (error) {
    throw explained(error, file, 'fault.noFolder');
  }
}

/** Writes beside the target and then renames, so a failure leaves the old file whole. */
export async function writeWhole(file: string, content: Uint8Array | string): Promise<void> {
  const draft = draftOf(file);
  try {
    await writeFile(draft, content, { flush: true });
    await renameWithRetries(draft, file);
  } catch (error) {
    await rm(draft, { force: true }).catch(() => undefined);
    throw explained(error, file, 'fault.noFolder');
  }
}

const REACH_MS = 10_000;

/** A folder is never made here: that would hide a drive that is not plugged in. A share that is gone can hang. */
export async function assertReachable(folder: string): Promise<void> {
  const found =
    isAbsolute(folder) &&
    (await Promise.race([stat(folder).catch(() => undefined), pause(REACH_MS, undefined, { ref: false })]));
  if (!found || !found.isDirectory()) throw new InputError(message('fault.unreachable', { folder }));
}

export async function makeFolder(folder: string): Promise<void> {
  await mkdir(folder, { recursive: true }).catch((error: unknown) =>
    Promise.reject(explained(error, folder, 'fault.noFolder')),
  );
}

/** A name that Windows accepts for a file. A device's name is refused with any ending too. */
export function fileStem(name: string): string {
  const stem = name
    .replace(/[\\/:*?"<>|\p{Cc}]/gu, ' ')
    .replace(/\s+/g, ' ')
    .slice(0, 100)
    .replace(/^[ .]+|[ .]+$/g, '');
  return /^(con|prn|aux|nul|com[\d¹²³]|lpt[\d¹²³]|) *(\.|$)/i.test(stem) ? `Watchbill ${stem}`.trim() : stem;
}
