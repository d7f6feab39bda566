import { once } from 'node:events';
import type { Server } from 'node:http';
import type { AddressInfo } from 'node:net';
import { basename } from 'node:path';
import sirv from 'sirv';
import { UsageError } from '../core/errors.ts';
import type { InputFile } from '../problems/design.ts';
import { causeOf } from './files.ts';
import { SITE_HEADERS } from './site-headers.ts';

export const LOOPBACK = '127.0.0.1';

/** Any port, so that a forwarded one works. Another name means that a foreign site has pointed its own at us. */
const OWN_HOST = /^(127\.0\.0\.1|localhost|\[::1\])(:\d+)?$/i;

const HEADERS = new Headers({
  ...SITE_HEADERS,
  'Cross-Origin-Resource-Policy': 'same-origin',
  'X-Content-Type-Options': 'nosniff',
  'Cache-Control': 'no-cache',
});

/**
 * Serves the built page and the opened files, and nothing else. The caller makes it listen.
 * `opened.json` lists the files. By its `launch`, a page that is reloaded knows whether it has opened them already.
 */
export function createAppServer(appFolder: string, files: InputFile[]): Server {
  const listed = files.map(({ name }, index) => ({ name: basename(name), url: `./opened/${index}` }));
  const list = JSON.stringify({ launch: crypto.randomUUID(), files: listed });
  const opened = new Map(files.map(({ bytes }, index) => [`/opened/${index}`, bytes]));
  // In `dev` mode it looks at the folder for each request, and so outlasts a new build.
  const serveApp = sirv(appFolder, { dev: true, etag: true });
  // An import would load the module for every command.
  return process.getBuiltinModule('node:http').createServer((request, response) => {
    const reply = (status: number, type: string, body?: Uint8Array | string): void => {
      response.writeHead(status, { 'Content-Type': type }).end(body);
    };
    const [path] = (request.url ?? '/').split('?');
    response.setHeaders(HEADERS);
    if (!OWN_HOST.test(request.headers.host ?? ''))
      reply(403, 'text/plain', `Viaduct answers only as localhost or ${LOOPBACK}.`);
    else if (path === '/opened.json') reply(200, 'application/json', list);
    else if (opened.has(path)) reply(200, 'application/octet-stream', opened.get(path));
    else serveApp(request, response);
  });
}

/** Listens on the first of `ports` that is free, and returns it. */
export async function listen(server: Server, [port, ...fallbacks]: number[]): Promise<number> {
  try {
    await once(server.listen(port, LOOPBACK), 'listening');
    return (server.address() as AddressInfo).port;
  } catch (error) {
    if (fallbacks.length > 0) return listen(server, fallbacks);
    throw new UsageError(`Port ${port} cannot be used: ${causeOf(error)}. Give another with --port.`);
  }
}
