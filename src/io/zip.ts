import type { FileEntry } from '@zip.js/zip.js';
import { ReadError } from '../core/errors.ts';
import { FETCH_AGAIN } from '../formats/cut-off.ts';
import type { UnzipBudget } from '../formats/limits.ts';
import type { InputFile } from '../problems/design.ts';

const STORED_OR_DEFLATED = [0, 8];
/** Names are only shown and matched, never used as paths. */
const OPTIONS = { checkCrc32: true, useWebWorkers: false, filenameValidation: 'tolerant' } as const;

/** Of a Blob, only the parts that are needed are read. */
type Zip = { name: string; bytes: Uint8Array | Blob };

export interface ZipEntry {
  name: string;
  /** Unzipped. */
  size: number;
  /** Throws a ReadError. */
  read(): Promise<Uint8Array>;
}

export function isZip([p, k, kind]: Uint8Array): boolean {
  return p === 0x50 && k === 0x4b && (kind === 3 || kind === 5);
}

/** Its files, under their names in the zip. */
export async function listZip({ name: zipName, bytes }: Zip): Promise<ZipEntry[]> {
  const { BlobReader, Uint8ArrayReader, Uint8ArrayWriter, ZipReader } = await import(
    '@zip.js/zip.js/lib/zip-core-custom.js'
  );
  const fail = (reason: string): never => {
    throw new ReadError(zipName, null, reason);
  };
  const listed = await new ZipReader(
    bytes instanceof Blob ? new BlobReader(bytes) : new Uint8ArrayReader(bytes),
    OPTIONS,
  )
    .getEntries()
    .catch(() => fail(`The zip is cut off or damaged. ${FETCH_AGAIN}`));
  return listed
    .filter((entry): entry is FileEntry => !entry.directory)
    .map(({ filename: name, uncompressedSize: size, encrypted, compressionMethod, getData }) => ({
      name,
      size,
      async read(): Promise<Uint8Array> {
        if (encrypted || !STORED_OR_DEFLATED.includes(compressionMethod))
          fail(`${name} is encrypted, or packed by another method than deflate. Unzip it first.`);
        return getData(new Uint8ArrayWriter(size)).catch(() => fail(`${name} is damaged in the zip. ${FETCH_AGAIN}`));
      },
    }));
}

/** The entries that are `wanted`. None is unzipped before all their sizes are allowed. */
export async function unzip(
  zip: InputFile,
  budget: UnzipBudget,
  wanted: (name: string) => boolean,
): Promise<InputFile[]> {
  const entries = (await listZip(zip)).filter(({ name }) => wanted(name));
  for (const { size } of entries) budget.spend(zip.name, size);
  return Promise.all(entries.map(async ({ name, read }) => ({ name, bytes: await read() })));
}
