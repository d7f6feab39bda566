import { once } from 'node:events';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { get } from 'node:http';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { textFile } from '../../test/support/ispd-text.ts';
import { createAppServer, LOOPBACK, listen } from './server.ts';

const folder = mkdtempSync(join(tmpdir(), 'viaduct-server-'));
const app = join(folder, 'app');
const server = createAppServer(app, [textFile('designs/chip.gr', 'grid')]);
let port = 0;

async function request(path, headers = {}) {
  const [response] = await once(get({ host: LOOPBACK, port, path, headers, agent: false }), 'response');
  return { status: response.statusCode, headers: response.headers, body: await text(response) };
}

beforeAll(async () => {
  mkdirSync(app);
  writeFileSync(join(app, 'index.html'), 'page');
  writeFileSync(join(folder, 'app-notes.txt'), 'beside the page');
  port = await listen(server, [0]);
});

afterAll(() => {
  server.close();
  rmSync(folder, { recursive: true });
});

test('the page is served on loopback, cross-origin isolated', async () => {
  expect(server.address().address).toBe('127.0.0.1');
  expect(await request('/?theme=dark')).toMatchObject({
    body: 'page',
    headers: { 'cross-origin-opener-policy': 'same-origin', 'cross-origin-embedder-policy': 'require-corp' },
  });
});

test('the opened files are listed by their own names, and served', async () => {
  expect(JSON.parse((await request('/opened.json')).body).files).toEqual([{ name: 'chip.gr', url: './opened/0' }]);
  expect((await request('/opened/0')).body).toBe('grid');
});

test.each(['/opened/1', '/../app-notes.txt', '/%2e%2e%2fapp-notes.txt', '/%zz'])('%s is not found', async (path) => {
  expect((await request(path)).status).toBe(404);
});

test('a request under another host name is refused', async () => {
  expect((await request('/opened/0', { host: 'localhost.example' })).status).toBe(403);
  expect((await request('/opened/0', { host: `localhost:${port}` })).status).toBe(200);
});

test('a port that is taken gives way to the next, or is an error', async () => {
  const second = createAppServer(app, []);

  await expect(listen(second, [port])).rejects.toThrow(/already in use/);
  expect(await listen(second, [port, 0])).not.toBe(port);
  second.close();
});
