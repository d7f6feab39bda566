import type { FileEntry } from '@zip.js/zip.js';
import { ReadError } from '../core/errors.ts';
import { FETCH_AGAIN } from '../formats/cut-off.ts';
import type { UnzipBudget } from '../formats/limits.ts';
import type { InputFile } from '../problems/design.ts';

const STORED_OR_DEFLATED = [0, 8];
/** Names are only shown and matched, never used as paths. */
const OPTIONS = { checkCrc32: true, useWebWorkers: false, filenameValidation: 'tolerant' } as const;

export function isZip([p, k, kind]: Uint8Array): boolean {
  return p === 0x50 && k === 0x4b && (kind === 3 || kind === 5);
}

/** The entries that are `wanted`, under their names in the zip. None is unzipped before all their sizes are allowed. */
export async function unzip(
  zip: InputFile,
  budget: UnzipBudget,
  wanted: (name: string) => boolean,
): Promise<InputFile[]> {
  const { Uint8ArrayReader, Uint8ArrayWriter, ZipReader } = await import('@zip.js/zip.js/lib/zip-core-custom.js');
  const fail = (reason: string): never => {
    throw new ReadError(zip.name, null, reason);
  };
  const listed = await new ZipReader(new Uint8ArrayReader(zip.bytes), OPTIONS)
    .getEntries()
    .catch(() => fail(`The zip is cut off or damaged. ${FETCH_AGAIN}`));
  const entries = listed.filter((entry): entry is FileEntry => wanted(entry.filename) && !entry.directory);
  for (const { filename, encrypted, compressionMethod, uncompressedSize } of entries) {
    if (encrypted || !STORED_OR_DEFLATED.includes(compressionMethod))
      fail(`${filename} is encrypted, or packed by another method than deflate. Unzip it first.`);
    budget.spend(zip.name, uncompressedSize);
  }
  const files: InputFile[] = [];
  for (const { filename: name, uncompressedSize, getData } of entries) {
    const bytes = getData(new Uint8ArrayWriter(uncompressedSize));
    files.push({ name, bytes: await bytes.catch(() => fail(`${name} is damaged in the zip. ${FETCH_AGAIN}`)) });
  }
  return files;
}
