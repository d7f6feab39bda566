import { accessSync, constants, lstatSync, realpathSync, renameSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { UsageError } from '../core/errors.ts';
import { causeOf } from './files.ts';

export const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;
/** Four times as fast as zlib's default on a route, for a file that is a twelfth larger. */
const GZIP_LEVEL = 4;

function writing(path: string, work: () => void): void {
  try {
    work();
  } catch (error) {
    throw new UsageError(`${path} cannot be written: ${causeOf(error)}. Name another place.`);
  }
}

/** While a listener is set, a signal waits for synchronous work to end. */
function uninterrupted(work: () => void): void {
  const wait = (): void => {};
  for (const signal of SIGNALS) process.on(signal, wait);
  try {
    work();
  } finally {
    for (const signal of SIGNALS) process.off(signal, wait);
  }
}

function temporaryBeside(path: string): string {
  return join(dirname(path), `.${basename(path).slice(0, 50)}.${crypto.randomUUID()}.tmp`);
}

/** Fails now, rather than after a long run. It makes a file there, since permissions do not tell all. */
export function requireWritable(path: string): void {
  writing(path, () => {
    const existing = statSync(path, { throwIfNoEntry: false });
    if (existing?.isDirectory() || /[\\/]$/.test(path)) throw new Error('it is a folder');
    if (existing) accessSync(path, constants.W_OK);
    if (existing && !existing.isFile()) return;
    const probe = temporaryBeside(existing ? realpathSync(path) : path);
    uninterrupted(() => {
      writeFileSync(probe, '', { flag: 'wx' });
      rmSync(probe);
    });
  });
}

function replaceFile(path: string, bytes: Uint8Array, mode?: number): void {
  const temporary = temporaryBeside(path);
  try {
    writeFileSync(temporary, bytes, { flag: 'wx', mode });
    renameSync(temporary, path);
  } finally {
    rmSync(temporary, { force: true });
  }
}

/** Afterwards the file is either whole or as it was. */
export function writeOutput(path: string, plain: Uint8Array): void {
  const bytes = /\.gz$/i.test(path) ? gzipSync(plain, { level: GZIP_LEVEL }) : plain;
  writing(path, () => {
    const existing = statSync(path, { throwIfNoEntry: false });
    // A rename would replace a pipe or a device instead of feeding it.
    if (existing && !existing.isFile()) writeFileSync(path, bytes);
    else uninterrupted(() => replaceFile(existing ? realpathSync(path) : path, bytes, existing?.mode));
  });
}

/** Returns false, and writes nothing, if the name is taken. */
export function writeNewFile(path: string, bytes: Uint8Array): boolean {
  if (lstatSync(path, { throwIfNoEntry: false })) return false;
  writeOutput(path, bytes);
  return true;
}
