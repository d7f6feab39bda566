import { readdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { getSystemErrorMap } from 'node:util';
import { zipSync } from 'fflate';
import { ReadError } from '../core/errors.ts';
import { sumOf } from '../core/numbers.ts';
import { MAX_PLAIN_BYTES, refuseLargeFile } from '../formats/limits.ts';
import { isNeverRead } from '../io/unpack.ts';
import type { InputFile } from '../problems/design.ts';

/** The same folder always gives the same bytes. */
const FIXED_DATE = new Date(2000, 0);

/** "no such file or directory", without Node's code and call. */
export function causeOf(error: unknown): string {
  const { errno, code, message } = error as NodeJS.ErrnoException;
  return code === 'EISDIR' ? 'it is a folder' : (getSystemErrorMap().get(errno ?? 0)?.[1] ?? message);
}

function reading<T>(path: string, work: () => T): T {
  try {
    return work();
  } catch (error) {
    if (error instanceof ReadError) throw error;
    throw new ReadError(path, null, `The file cannot be read: ${causeOf(error)}. Check the path and its permissions.`);
  }
}

/** Relative paths, without hidden files and folders. Links to files are followed, and links to folders are not. */
function filesIn(folder: string): string[] {
  const entries = reading(folder, () => readdirSync(folder, { withFileTypes: true }));
  return entries
    .filter(({ name }) => !name.startsWith('.'))
    .flatMap((entry) => {
      const path = join(folder, entry.name);
      if (entry.isDirectory()) return filesIn(path).map((inner) => `${entry.name}/${inner}`);
      return reading(path, () => statSync(path, { throwIfNoEntry: false }))?.isFile() ? [entry.name] : [];
    })
    .sort();
}

export function readFile(path: string): Uint8Array {
  return reading(path, () => {
    refuseLargeFile(path, statSync(path).size);
    return readFileSync(path);
  });
}

/** The folder stays one input: to the reader, in a project, and as a zip on its way to the page. */
function readFolder(folder: string): InputFile {
  const names = filesIn(folder);
  const sizes = names.filter((name) => !isNeverRead(name)).map((name) => statSync(join(folder, name)).size);
  if (sumOf(sizes) > MAX_PLAIN_BYTES)
    throw new ReadError(folder, null, 'The folder holds more than 1.5 GB. Name the files instead.');
  const entries = names.map((name) => ({
    name: `./${name}`,
    bytes: isNeverRead(name) ? new Uint8Array() : readFile(join(folder, name)),
  }));
  let zip: Uint8Array | undefined;
  return {
    name: folder,
    entries,
    get bytes(): Uint8Array {
      zip ??= zipSync(Object.fromEntries(entries.map(({ name, bytes }) => [name, bytes])), {
        level: 0,
        mtime: FIXED_DATE,
      });
      return zip;
    },
  };
}

export function isFolder(path: string): boolean {
  return reading(path, () => statSync(path)).isDirectory();
}

export function readInputs(paths: string[]): InputFile[] {
  return paths.map((name) =>
    reading(name, () => (isFolder(name) ? readFolder(name) : { name, bytes: readFile(name) })),
  );
}

/** The files that `paths` stand for, with folders opened. */
export function inputPaths(paths: string[]): string[] {
  return paths.flatMap((path) => (isFolder(path) ? filesIn(path).map((name) => join(path, name)) : [path]));
}
