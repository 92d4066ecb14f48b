import { readFile, rename, rm, stat, writeFile } from 'node:fs/promises';
import { InputError, message, type MessageKey } from '../../shared/messages/message.ts';
import { LIMITS } from '../../shared/plan/fields.ts';

const FAULTS: Record<string, MessageKey> = {
  EISDIR: 'fault.isFolder',
  EACCES: 'fault.locked',
  EPERM: 'fault.locked',
  EBUSY: 'fault.locked',
  EROFS: 'fault.locked',
  ENOSPC: 'fault.diskFull',
};

function explained(error: unknown, file: string, missing: MessageKey): unknown {
  const code = error instanceof Error && 'code' in error ? String(error.code) : '';
  const key = code === 'ENOENT' || code === 'ENOTDIR' ? missing : FAULTS[code];
  return key ? new InputError(message(key, { file })) : error;
}

export function assertSize(bytes: number): void {
  if (bytes > LIMITS.fileMegabytes * 2 ** 20)
    throw new InputError(message('fault.tooBig', { limit: LIMITS.fileMegabytes }));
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
    assertSize((await stat(file)).size);
    return parse(await readFile(file));
  });
}

/** Writes beside the target and then renames, so a failure leaves the old file whole. */
export async function writeWhole(file: string, content: Uint8Array | string): Promise<void> {
  const draft = `${file}.${process.pid}.tmp`;
  try {
    await writeFile(draft, content, { flush: true });
    await rename(draft, file);
  } catch (error) {
    await rm(draft, { force: true }).catch(() => undefined);
    throw explained(error, file, 'fault.noFolder');
  }
}
