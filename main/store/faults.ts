import { InputError, message } from '../../shared/messages/message.ts';
import { DamagedValue } from './packing.ts';

function codeOf(error: unknown): string {
  return error instanceof Error && 'code' in error ? String(error.code) : '';
}

export function isDamage(error: unknown): boolean {
  return /^SQLITE_(CORRUPT|NOTADB)/.test(codeOf(error));
}

/** What the user can do about a failure of the disk or the database. Any other error is returned as it is. */
export function explainStorage(error: unknown, file: string): unknown {
  if (error instanceof DamagedValue) return new InputError(message('fault.damagedValue'));
  if (isDamage(error)) return new InputError(message('fault.damagedDatabase', { file }));
  if (/^(SQLITE_FULL|ENOSPC|EDQUOT)/.test(codeOf(error))) return new InputError(message('fault.diskFull', { file }));
  if (/^SQLITE_IOERR/.test(codeOf(error))) return new InputError(message('fault.cannotWrite', { file }));
  if (/^(SQLITE_(BUSY|READONLY|CANTOPEN)|EACCES|EPERM|EBUSY|EROFS)/.test(codeOf(error)))
    return new InputError(message('fault.locked', { file }));
  return error;
}
