/** KiCad keeps a board's rules in two files that lie beside it, under its name. */
import { existsSync, readFileSync, statSync } from 'node:fs';
import { companionKind } from '../formats/formats.ts';
import { type UnpackedFile, unpack } from '../io/unpack.ts';
import type { Design, InputFile } from '../problems/design.ts';
import { readInputs } from './files.ts';
import { writeNewFile } from './output.ts';

const COMPANIONS = { 'KiCad project': '.kicad_pro', 'KiCad rules': '.kicad_dru' };
const BOARD = /\.kicad_pcb(\.gz)?$/i;
const PROJECT = /\.kicad_pro(\.gz)?$/i;

const isFile = (path: string): boolean => existsSync(path) && statSync(path).isFile();
const ofKind = (files: UnpackedFile[], kind: string): UnpackedFile | undefined =>
  files.find((file) => companionKind(file) === kind);

/** The paths of a named board's project and rules, but for a kind that was given. Rules go with a given project first. */
async function besideBoard(given: InputFile[]): Promise<string[]> {
  const board = given.find(({ name }) => BOARD.test(name));
  if (!board) return [];
  const { files } = await unpack(given.filter((file) => file !== board));
  const project = given.find(({ name }) => PROJECT.test(name));
  const stems = [...(project ? [project.name.replace(PROJECT, '')] : []), board.name.replace(BOARD, '')];
  return Object.entries(COMPANIONS)
    .filter(([kind]) => !ofKind(files, kind))
    .flatMap(([, ending]) => stems.flatMap((stem) => [stem + ending, `${stem}${ending}.gz`]).find(isFile) ?? []);
}

/** The files at `paths` and those that a board brings along, with a sentence that names the latter. */
export async function gatherInputs(paths: string[]): Promise<{ files: InputFile[]; notes: string[] }> {
  const given = readInputs(paths);
  const found = await besideBoard(given);
  const notes = found.length > 0 ? [`Also read ${found.join(' and ')}, as KiCad does.`] : [];
  return { files: [...given, ...readInputs(found)], notes };
}

/**
 * Without its project and rules, KiCad would check and refill the written board under default rules. So they are
 * copied to its name, but never over a file. Returns the paths written, and a warning for each that differs.
 */
export async function copyBoardRules(
  design: Design,
  inputs: InputFile[],
  out: string,
): Promise<{ written: string[]; warnings: string[] }> {
  const [written, warnings]: string[][] = [[], []];
  if (!BOARD.test(out) || !isFile(out)) return { written, warnings };
  const used = (await unpack(inputs)).files.filter(({ name }) => design.files?.used.includes(name));
  for (const [kind, ending] of Object.entries(COMPANIONS)) {
    const file = ofKind(used, kind);
    const bytes = file?.saved ?? file?.bytes;
    const path = out.replace(BOARD, ending);
    const isOwnSource = file?.name === `${path}.gz`;
    if (bytes && !isOwnSource && writeNewFile(path, bytes)) written.push(path);
    else if (isFile(path) && !(bytes && readFileSync(path).equals(bytes)))
      warnings.push(`${path} was left as it is. KiCad will take it for ${out}, but this result was not made under it.`);
  }
  return { written, warnings };
}
