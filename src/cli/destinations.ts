/** What a flag may write, and where. All of it is settled before any solving. */
import { realpathSync, statSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { isRouting } from '../formats/channel/channel-format.ts';
import type { TextFile } from '../formats/format.ts';
import { companionKind, formatOf } from '../formats/formats.ts';
import { kicadFormat } from '../formats/kicad/kicad-format.ts';
import { findProject } from '../formats/project/recognise.ts';
import { isNeverRead, unpack } from '../formats/unpack.ts';
import { isZip } from '../formats/zip.ts';
import type { Design, InputFile } from '../model/design.ts';
import { UsageError } from '../model/errors.ts';
import { inputPaths, readInputs } from './files.ts';
import { requireWritable } from './output.ts';

export interface Content {
  what: string;
  /** The usual one first. */
  endings: string[];
  /** Whether an input holds no more than an earlier form of this, and so may be replaced by it. */
  supersedes?: (input: TextFile) => boolean;
}

const isA = (kind: string) => (file: TextFile) => companionKind(file) === kind;
const contestRoute: Content = {
  what: 'an ISPD 2024 or 2025 route',
  endings: ['route', 'guide'],
  supersedes: isA('route'),
};

export const CONTENTS = {
  'ispd-route': { what: 'an ISPD route', endings: ['route'], supersedes: isA('route') },
  ispd24: contestRoute,
  ispd25: contestRoute,
  guides: { what: 'route guides', endings: ['guide'], supersedes: isA('guides') },
  def: { what: 'a DEF', endings: ['def'] },
  'channel-route': { what: 'a channel routing', endings: ['route'], supersedes: isRouting },
  'channel-grid': { what: 'a channel routing in JSON', endings: ['json'], supersedes: isRouting },
  kicad: {
    what: 'a KiCad board',
    endings: ['kicad_pcb'],
    supersedes: (file) => formatOf(file) === kicadFormat && companionKind(file) === null,
  },
  specctra: { what: 'a Specctra session', endings: ['ses'], supersedes: isA('session') },
  project: { what: 'a project', endings: ['viaduct'], supersedes: (file) => findProject([file]) !== undefined },
  spef: { what: 'SPEF', endings: ['spef'] },
  slacks: { what: 'CSV', endings: ['csv'] },
} satisfies Record<string, Content>;

/** An ending that names no format, such as .out or .txt, suits any content. */
const TAKEN_ENDINGS = new Set([
  ...Object.values(CONTENTS).flatMap(({ endings }) => endings),
  ...'gr cap net lef tlef lib sdc dsn kicad_pro kicad_dru kicad_prl kicad_sch kicad_mod brd gbr drl'.split(' '),
  ...'svg html jpg xlsx bz2 xz zst 7z'.split(' '),
]);

export interface Destination {
  flag: string;
  path: string;
  content: Content;
}

/** The destination of a flag, if it was given. */
export function destination(flag: string, path: string | undefined, content: Content): Destination[] {
  return path === undefined ? [] : [{ flag, path, content }];
}

export function routingContent(design: Design): Content {
  return CONTENTS[design.kind === 'pins' ? 'channel-route' : (design.format ?? 'ispd-route')];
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
