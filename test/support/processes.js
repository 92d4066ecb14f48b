import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';

/** Whether these helpers work here. They read /proc. */
export const onLinux = process.platform === 'linux';

export function childrenOf(pid) {
  return readFileSync(`/proc/${pid}/task/${pid}/children`, 'utf8').split(' ').filter(Boolean).map(Number);
}

/** One that has ended and is not yet reaped is not alive. */
export function isAlive(pid) {
  try {
    return !/^State:\s+Z/m.test(readFileSync(`/proc/${pid}/status`, 'utf8'));
  } catch {
    return false;
  }
}

/** From now on the process's writes fail, as on a full disk. Returns the function that makes room again. */
export function fillDiskOf(pid) {
  const limit = (bytes) => execFileSync('prlimit', [`--pid=${pid}`, `--fsize=${bytes}:`]);
  limit(1);
  return () => limit('unlimited');
}
