import { protocol, session } from 'electron';
import { built } from '../built.ts';
import { rendererFile } from '../renderer-files.ts';

export const HOME = new URL('app://watchbill/');

export function isOwn(address: string | undefined): boolean {
  // Node gives a custom scheme the origin "null", so the parts are compared.
  const url = URL.parse(address ?? '');
  return url?.protocol === HOME.protocol && url.host === HOME.host;
}

/** Due before the app is ready. */
export function registerScheme(): void {
  protocol.registerSchemesAsPrivileged([{ scheme: 'app', privileges: { standard: true, secure: true } }]);
}

/** Pages get the built renderer's files, and nothing else from the disk or the network. */
export function serveRenderer(): void {
  const { defaultSession } = session;
  protocol.handle('app', async ({ url }) => {
    const file = isOwn(url) ? await rendererFile(built('renderer'), new URL(url).pathname.slice(1)) : undefined;
    return file ? new Response(file.body, { headers: file.headers }) : new Response(null, { status: 404 });
  });
  defaultSession.webRequest.onBeforeRequest(({ url }, answer) => answer({ cancel: /^(https?|wss?|file):/.test(url) }));
  // The spellchecker would download dictionaries.
  defaultSession.setSpellCheckerEnabled(false);
  const isNeeded = (permission: string): boolean => permission === 'clipboard-sanitized-write';
  defaultSession.setPermissionRequestHandler((_page, permission, answer) => answer(isNeeded(permission)));
  defaultSession.setPermissionCheckHandler((_page, permission) => isNeeded(permission));
}
