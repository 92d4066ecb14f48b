import { join } from 'node:path';

/** A file of the build. Every bundle of the main process lies in dist/main. */
export function built(...path: string[]): string {
  return join(import.meta.dirname, '..', ...path);
}
