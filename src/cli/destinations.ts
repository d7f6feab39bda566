/** What a flag may write, and where. All of it is settled before any solving. */
import { realpathSync, statSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { UsageError } from '../core/errors.ts';
import type { Output } from '../formats/format.ts';
import { formatOf, formats } from '../formats/formats.ts';
import { findProject } from '../io/project/recognise.ts';
import { isNeverRead, unpack } from '../io/unpack.ts';
import { isZip } from '../io/zip.ts';
import type { InputFile } from '../problems/design.ts';
import { inputPaths, readInputs } from './files.ts';
import { requireWritable } from './output.ts';

/** What the flags write, besides the routing of a design. */
export const CONTENTS = {
  project: { what: 'a project', endings: ['viaduct'], supersedes: (file) => findProject([file]) !== undefined },
  spef: { what: 'SPEF', endings: ['spef'] },
  certificate: { what: 'a certificate', endings: ['json'] },
  table: { what: 'CSV', endings: ['csv'] },
} satisfies Record<string, Output>;

/** An ending that names no format, such as .out or .txt, suits any content. */
const TAKEN_ENDINGS = new Set([
  ...[...formats, ...formats.flatMap(({ writers }) => writers), ...Object.values(CONTENTS)].flatMap(
    (own) => own.endings,
  ),
  ...'brd gbr drl svg html jpg xlsx bz2 xz zst 7z'.split(' '),
]);

export interface Destination {
  flag: string;
  path: string;
  content: Output;
}

/** The destination of a flag, if it was given. */
export function destination(flag: string, path: string | undefined, content: Output): Destination[] {
  return path === undefined ? [] : [{ flag, path, content }];
}

/** The same for every name of one file, whether it exists yet or not. */
function identityOf(path: string): string {
  const file = statSync(path, { bigint: true, throwIfNoEntry: false });
  return file ? `${file.dev}:${file.ino}` : join(realpathSync(dirname(path)), basename(path));
}

function refuseForeignEnding({ flag, path, content: { what, endings } }: Destination): void {
  const ending = /\.([^./\\]+?)(\.gz)?$/.exec(path.toLowerCase())?.[1] ?? '';
  if (endings.includes(ending) || !(TAKEN_ENDINGS.has(ending) || isNeverRead(path))) return;
  throw new UsageError(`${flag} writes ${what} here, but .${ending} names another format. End it in .${endings[0]}.`);
}

/** Throws if the file is an input that would be lost. Returns whether it is one that is rightly replaced. */
async function replacesInput({ flag, path, content }: Destination, inputs: string[]): Promise<boolean> {
  const identity = identityOf(path);
  const input = inputPaths(inputs).find((own) => identityOf(own) === identity);
  if (input === undefined) return false;
  const [given] = readInputs([input]);
  const file = isZip(given.bytes) ? undefined : (await unpack([given])).files[0];
  if (file && content.supersedes?.(file)) return true;
  // A folder also holds files that are no input, such as the table of an earlier run.
  if (file && !inputs.includes(input) && !formatOf(file) && !findProject([file])) return false;
  throw new UsageError(`${flag} would replace the design's file ${input} with ${content.what}. Name another file.`);
}

/** Needs no design, and so can fail before a long read. */
export function requirePlaces(paths: Record<string, string | undefined>): void {
  const flagOf = new Map<string, string>();
  for (const [flag, path] of Object.entries(paths)) {
    if (path === undefined) continue;
    if (path === '') throw new UsageError(`${flag} needs a file name.`);
    requireWritable(path);
    const other = flagOf.get(identityOf(path));
    if (other) throw new UsageError(`${flag} needs a file of its own, but ${other} names ${path} too.`);
    flagOf.set(identityOf(path), flag);
  }
}

/** `files` are named by the paths that they were read from. */
export async function requireSafe(destinations: Destination[], files: InputFile[]): Promise<void> {
  const inputs = files.map(({ name }) => name);
  for (const own of destinations) if (!(await replacesInput(own, inputs))) refuseForeignEnding(own);
}
