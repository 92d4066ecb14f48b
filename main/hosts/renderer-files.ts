import { readFile } from 'node:fs/promises';
import { extname, join } from 'node:path';

const TYPES: Record<string, string> = {
  '.html': 'text/html; charset=utf-8',
  '.js': 'text/javascript',
  '.css': 'text/css',
  '.svg': 'image/svg+xml',
  '.woff2': 'font/woff2',
};

const POLICY =
  "default-src 'none'; script-src 'self'; style-src 'self'; font-src 'self'; img-src 'self' data:; connect-src 'self'; base-uri 'none'; form-action 'none'; frame-ancestors 'none'";

/** A file of the built renderer. Only plain names in its folder or in `assets` are served, so no path can lead outside. */
export async function rendererFile(
  root: string,
  path: string,
): Promise<{ body: Uint8Array<ArrayBuffer>; headers: Record<string, string> } | undefined> {
  const name = path || 'index.html';
  if (!/^(assets\/)?\w[\w.-]*$/.test(name) || !TYPES[extname(name)]) return undefined;
  const body = await readFile(join(root, name)).catch(() => undefined);
  const headers = {
    'Content-Type': TYPES[extname(name)],
    'Content-Security-Policy': POLICY,
    'X-Content-Type-Options': 'nosniff',
    'Referrer-Policy': 'no-referrer',
  };
  return body && { body, headers };
}
