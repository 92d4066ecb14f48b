import { join } from 'node:path';
import electronLog from 'electron-log/node.js';

export const LOG_FILE = 'watchbill.log';

export type Log = Pick<Console, 'info' | 'warn' | 'error'>;

/** For finding out what went wrong. At 1 MB it becomes watchbill.old.log, and a new one begins. */
export function openLog(folder: string): Log {
  const log = electronLog.create({ logId: folder });
  log.transports.file.resolvePathFn = () => join(folder, LOG_FILE);
  log.transports.console.level = 'error';
  return log;
}
