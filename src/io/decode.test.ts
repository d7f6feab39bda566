import { gzipSync } from 'node:zlib';
import { afterEach, beforeEach, describe, expect, test, vi } from 'vitest';
import { decode } from './decode.ts';

const text = 'grid 2 2 2\nnét 1\n';
const decoded = async (bytes) => Buffer.from((await decode({ name: 'f', bytes })).bytes).toString();
const manyLines = Array.from({ length: 20_000 }, (_, i) => `line ${i * 7919}\n`).join('');

test.each([
  ['plain', Buffer.from(text)],
  ['with a byte-order mark', Buffer.from(`\ufeff${text}`)],
  ['with CRLF', Buffer.from(text.replaceAll('\n', '\r\n'))],
  ['with CR', Buffer.from(text.replaceAll('\n', '\r'))],
  ['as UTF-16LE', Buffer.from(`\ufeff${text}`, 'utf16le')],
  ['as UTF-16BE', Buffer.from(`\ufeff${text}`, 'utf16le').swap16()],
  ['as UTF-16 without a mark', Buffer.from(text, 'utf16le')],
  ['gzipped', gzipSync(text)],
  ['gzipped in two members', Buffer.concat([gzipSync(text.slice(0, 5)), gzipSync(text.slice(5))])],
  ['as gzipped UTF-16 with CRLF', gzipSync(Buffer.from(`\ufeff${text.replaceAll('\n', '\r\n')}`, 'utf16le'))],
])('a file saved %s gives the same text', async (_, bytes) => {
  expect(await decoded(bytes)).toBe(text);
});

test('a cut-off gzip file is refused, at about the line where it ends', async () => {
  const zipped = gzipSync(manyLines);
  const error = await decoded(zipped.subarray(0, zipped.length / 2)).catch((thrown) => thrown);

  expect(error.reason).toMatch(/cut off/);
  expect(error.line).toBeGreaterThan(8000);
  expect(error.line).toBeLessThan(12_000);
});

test('a gzip file with a wrong checksum is refused', async () => {
  const zipped = gzipSync(text);
  zipped[zipped.length - 6] ^= 1;

  await expect(decoded(zipped)).rejects.toThrow(/damaged/);
});

describe('without Node’s zlib, as in a browser', () => {
  beforeEach(() => {
    vi.spyOn(process, 'getBuiltinModule').mockReturnValue(undefined);
  });
  afterEach(() => vi.restoreAllMocks());

  test.each([manyLines, text.repeat(20_000)])('member %# is unzipped, however far it has shrunk', async (plain) => {
    expect(await decoded(gzipSync(plain))).toBe(plain);
  });

  test('so are several members, and a wrong checksum is found', async () => {
    const zipped = Buffer.concat([gzipSync(manyLines), gzipSync(text), gzipSync(manyLines)]);

    expect(await decoded(zipped)).toBe(manyLines + text + manyLines);
    zipped[zipped.length - 6] ^= 1;
    await expect(decoded(zipped)).rejects.toThrow(/damaged/);
  });
});
