import { createHash } from 'node:crypto';
import { readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join, sep } from 'node:path';
import type { Plugin } from 'vite';
import { CONTENT_POLICY, SITE_HEADERS } from '../src/cli/site-headers.ts';

const WORKER = 'service-worker.js';

/** Puts before the service worker the list of all other files. The name of an asset holds its own hash. */
function stampWorker(folder: string): void {
  const hashOf = (name: string): string =>
    createHash('sha256')
      .update(readFileSync(join(folder, name)))
      .digest('hex');
  const files = readdirSync(folder, { recursive: true, encoding: 'utf8' })
    .filter((name) => name !== WORKER && statSync(join(folder, name)).isFile())
    .map((name) => name.replaceAll(sep, '/'))
    .sort()
    .map((url) => ({ url, revision: url.startsWith('assets/') ? null : hashOf(url) }));
  const path = join(folder, WORKER);
  writeFileSync(
    path,
    `const SITE = ${JSON.stringify({ files, headers: SITE_HEADERS })};\n${readFileSync(path, 'utf8')}`,
  );
}

export function offline(source: string): Plugin {
  return {
    name: 'offline',
    apply: 'build',
    buildStart() {
      this.emitFile({ type: 'chunk', id: source, fileName: WORKER });
    },
    // A first visit to a plain host has no headers of ours.
    transformIndexHtml: () => [
      { tag: 'meta', attrs: { 'http-equiv': 'Content-Security-Policy', content: CONTENT_POLICY } },
    ],
    writeBundle: ({ dir }) => stampWorker(dir as string),
  };
}
