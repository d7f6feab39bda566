import { sumOf } from '../core/numbers.ts';
import type { TextFile } from '../formats/format.ts';
import { UnzipBudget } from '../formats/limits.ts';
import type { InputFile } from '../problems/design.ts';
import { decode } from './decode.ts';
import { refuseOfficeDocument } from './foreign.ts';
import { isZip, unzip } from './zip.ts';

export const HIDDEN = /(^|\/)(\.[^./]|__MACOSX\/)/;
const NEVER_READ = /\.(gds2?|oas|odb|mag|sdf|v|png|webp|pdf|zip|tar|tgz|viaduct)(\.gz)?$/i;

/** Layouts, pictures and the like, which fill a flow's folder and are not worth unpacking. */
export function isNeverRead(name: string): boolean {
  return NEVER_READ.test(name);
}

async function entriesOf(zip: InputFile, budget: UnzipBudget, unopened: string[] = []): Promise<InputFile[]> {
  const pathOf = (name: string): string => `${zip.name.replace(/[\\/]$/, '')}/${name.replace(/^\.\//, '')}`;
  const isWanted = (name: string): boolean => {
    refuseOfficeDocument(zip.name, name);
    if (name.endsWith('/') || HIDDEN.test(name)) return false;
    if (isNeverRead(name)) unopened.push(pathOf(name));
    return !isNeverRead(name);
  };
  const entries = zip.entries?.filter(({ name }) => isWanted(name)) ?? (await unzip(zip, budget, isWanted));
  return entries.map(({ name, bytes }) => ({ name: pathOf(name), bytes, bundled: true }));
}

function budgetOf(input: InputFile): UnzipBudget {
  return new UnzipBudget(sumOf((input.entries ?? [input]).map(({ bytes }) => bytes.length)));
}

/** The files that an input stands for, as they were saved. */
export async function filesIn(input: InputFile, budget = budgetOf(input), unopened?: string[]): Promise<InputFile[]> {
  return input.entries || isZip(input.bytes) ? entriesOf(input, budget, unopened) : [input];
}

export interface UnpackedFile extends TextFile {
  /** The file before it was decoded. */
  given: InputFile;
}

export interface Unpacked {
  files: UnpackedFile[];
  /** The names of what was left in the zips. */
  unopened: string[];
}

/** The text of every file, those in zips included. `meanwhile` gets all others while the last is still being unzipped. */
export async function unpack(inputs: InputFile[], meanwhile?: (files: TextFile[]) => void): Promise<Unpacked> {
  const unopened: string[] = [];
  const open = async (input: InputFile): Promise<UnpackedFile[]> => {
    const budget = budgetOf(input);
    const decoded = (await filesIn(input, budget, unopened)).map(async (given) => ({
      ...(await decode(given, budget)),
      ...(given.bundled && { bundled: true }),
      ...(input.stored && { stored: true }),
      ...(input.ignoresLattice && { ignoresLattice: true }),
      given,
    }));
    return Promise.all(decoded);
  };
  const done: UnpackedFile[][] = [];
  const opened = inputs.map(async (input) => {
    const files = await open(input);
    if (done.push(files) === inputs.length - 1) meanwhile?.(done.flat());
    return files;
  });
  return { files: (await Promise.all(opened)).flat(), unopened };
}
