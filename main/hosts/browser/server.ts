import { randomBytes, timingSafeEqual } from 'node:crypto';
import { once } from 'node:events';
import { createServer, type IncomingMessage, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { text } from 'node:stream/consumers';
import { InputError, message } from '../../../shared/messages/message.ts';
import { LIMITS } from '../../../shared/plan/format/fields.ts';
import { openApp, type AppOptions } from '../../app/app.ts';
import { rendererFile } from '../renderer-files.ts';

const LOOPBACK = '127.0.0.1';
/** The largest file, in base 64. */
const LARGEST_CALL = 1.4 * LIMITS.planFileMegabytes * 2 ** 20;

export interface ServerOptions extends Omit<AppOptions, 'emit'> {
  rendererFolder: string;
  /** 0 takes any free port. */
  port: number;
}

/** Serves the app to a browser on this computer. The token is the first part of every path. */
export async function startServer({
  rendererFolder,
  port,
  ...options
}: ServerOptions): Promise<{ url: string; close(): Promise<void> }> {
  const token = randomBytes(24).toString('base64url');
  const listeners = new Set<ServerResponse>();
  const app = openApp({
    ...options,
    emit: (event) => listeners.forEach((listener) => listener.write(`data: ${event}\n\n`)),
  });

  const answer = async (request: IncomingMessage, response: ServerResponse): Promise<unknown> => {
    const [, given = '', ...rest] = (request.url ?? '').split('?')[0].split('/');
    const path = rest.join('/');
    if (!isOwn(request, host()) || !isSame(given, token)) return response.writeHead(403).end();
    if (request.method === 'POST' && path.startsWith('call/')) {
      if (!(Number(request.headers['content-length']) <= LARGEST_CALL)) return response.writeHead(413).end();
      const reply = await app.call(path.slice('call/'.length), await text(request));
      return response.writeHead(200, { 'Content-Type': 'application/json' }).end(reply);
    }
    if (request.method !== 'GET') return response.writeHead(405).end();
    if (rest.length === 0) return response.writeHead(302, { Location: `/${token}/` }).end();
    if (path === 'events') {
      response.writeHead(200, { 'Content-Type': 'text/event-stream', 'Cache-Control': 'no-store' }).flushHeaders();
      listeners.add(response);
      return response.on('close', () => listeners.delete(response));
    }
    const file = await rendererFile(rendererFolder, path);
    return file ? response.writeHead(200, file.headers).end(file.body) : response.writeHead(404).end();
  };

  const server = createServer((request, response) => void answer(request, response).catch(() => response.destroy()));
  const host = (): string => `${LOOPBACK}:${(server.address() as AddressInfo).port}`;
  try {
    await once(server.listen(port, LOOPBACK), 'listening');
  } catch {
    await app.close();
    throw new InputError(message('fault.port', { port: String(port) }));
  }
  return {
    url: `http://${host()}/${token}/`,
    async close() {
      await app.close();
      server.close();
      server.closeAllConnections();
    },
  };
}

/** Host defeats DNS rebinding, and Origin keeps other sites' pages out. */
function isOwn({ headers }: IncomingMessage, host: string): boolean {
  return headers.host === host && (headers.origin === undefined || headers.origin === `http://${host}`);
}

function isSame(given: string, token: string): boolean {
  const [a, b] = [Buffer.from(given), Buffer.from(token)];
  return a.length === b.length && timingSafeEqual(a, b);
}
