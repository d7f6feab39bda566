/** Formats that users may well bring, but that are not read. */
import { ReadError } from '../core/errors.ts';
import { headOf, type TextFile } from '../formats/format.ts';

const UNPACK = 'Unpack it first; gzip and zip are read.';
const CHIP = 'Give the chip as LEF and DEF.';
const BOARD = 'Give the board as a .kicad_pcb, or as a Specctra design and session.';
const DESIGN = 'Give the design’s own files, such as a .kicad_pcb, or LEF and DEF.';
const HOMEWORK = 'It is no design: drop it on the page, or give it to "viaduct mark".';
const SPREADSHEET = 'Save a pin list or a table of layer RC as CSV.';

/** What it is, how it begins, and what to do instead. */
type Foreign = [what: string, start: RegExp, advice: string];

export const EXPORT_FROM_OPENROAD =
  'In OpenROAD, load the .odb of the global routing (5_1_grt.odb in OpenROAD-flow-scripts) with "read_db FILE.odb", and run ' +
  '"write_def design.def; write_guides design.guide". Give those two with the platform’s folder, which has the LEF files.';
const DATABASE: Foreign = ['an OpenDB database', /^454854414244414e/, EXPORT_FROM_OPENROAD];

/** Matched against the first bytes in hexadecimal. */
const BINARY: Foreign[] = [
  ['a bzip2 file', /^425a683.(314159|177245)/, UNPACK],
  ['an xz file', /^fd377a585a00/, UNPACK],
  ['a Zstandard file', /^28b52ffd/, UNPACK],
  ['an LZ4 file', /^04224d18/, UNPACK],
  ['a compress (.Z) file', /^1f9d/, UNPACK],
  ['a 7z archive', /^377abcaf271c/, UNPACK],
  ['a RAR archive', /^526172211a07/, UNPACK],
  ['a tar archive', /^.{514}7573746172(00|202000)/, UNPACK],
  ['an archive within an archive', /^(504b0304|1f8b08)/, UNPACK],
  ['a GDSII layout', /^00060002/, CHIP],
  ['an OASIS layout', /^2553454d492d4f41534953/, CHIP],
  DATABASE,
  ['an Altium or old Microsoft Office document', /^d0cf11e0a1b11ae1/, BOARD],
  ['a PDF document', /^255044462d/, DESIGN],
  ['a picture', /^(89504e47|ffd8ff|474946383[79]61)/, DESIGN],
  ['UTF-32 text', /^(fffe0000|0000feff|(..000000){4}|(000000..){4})/, 'Save it as UTF-8.'],
];

const TEXT: Foreign[] = [
  ['a file of homework', /^\{\s*"viaduct": "(exercise|submission|key)"/, HOMEWORK],
  ['a Gerber plot', /^(G04.*\*$|%(FS[LT][AI]X|MO(MM|IN)\*|TF\.))/m, BOARD],
  ['an Excellon drill file', /^M48\s*$/m, BOARD],
  ['an Eagle design', /<!DOCTYPE eagle|<eagle\s/, BOARD],
  ['an IPC-2581 design', /<IPC-2581\s/, BOARD],
  ['an Altium design', /^\|RECORD=/, BOARD],
  ['a PADS design', /^[!*]PADS-/, BOARD],
  ['a KiCad schematic', /^(\(kicad_sch\s|EESchema )/, BOARD],
  ['a KiCad footprint, library or netlist', /^\((footprint|module|kicad_symbol_lib|export)\s/, BOARD],
  ['a board of KiCad 3 or older', /^PCBNEW-BOARD/, 'Save it with a newer KiCad.'],
  ['a Verilog netlist', /^\s*module\s+\S+\s*[(;#]/m, CHIP],
  ['an SDF delay file', /^\(\s*DELAYFILE\b/, 'Give Liberty and SDC files for timing.'],
  ['a SPICE netlist', /^\.subckt\s/im, CHIP],
  ['a Magic layout', /^magic\ntech /, CHIP],
  ['a Bookshelf placement', /^UCLA (nodes|nets|pl|scl|wts)\b/, CHIP],
  ['an RTF document', /^\{\\rtf/, 'Save it as plain text.'],
  ['a web page', /^<(!DOCTYPE html|html)\b/i, 'Download the raw file instead.'],
  ['a Git LFS pointer', /^version https:\/\/git-lfs/, 'Fetch the file itself with "git lfs pull".'],
];

const OFFICE: Foreign = ['an office document', /^(\[Content_Types\]\.xml|META-INF\/manifest\.xml)$/, SPREADSHEET];
const MAGIC_BYTES = 265;

function refusal(name: string, [what, , advice]: Foreign): ReadError {
  return new ReadError(name, null, `This is ${what}, which Viaduct does not read. ${advice}`);
}

function binaryKind({ bytes, saved = bytes }: TextFile): Foreign | undefined {
  const hex = Array.from(saved.subarray(0, MAGIC_BYTES), (byte) => byte.toString(16).padStart(2, '0')).join('');
  return BINARY.find(([, start]) => start.test(hex));
}

/** Its signature is surer than any name, or any text within. */
export function isForeignBinary(file: TextFile): boolean {
  return binaryKind(file) !== undefined;
}

/** It may hide a part of the design, and so is never just left aside. */
export function isPacked(file: TextFile): boolean {
  return binaryKind(file)?.[2] === UNPACK;
}

export function databaseError(name: string): ReadError {
  return refusal(name, DATABASE);
}

/** Names the file's format, if it is one that we know. */
export function foreignFileError(file: TextFile): ReadError | undefined {
  const head = headOf(file);
  const kind = binaryKind(file) ?? TEXT.find(([, start]) => start.test(head));
  return kind && refusal(file.name, kind);
}

/** Spreadsheets and letters are zips, known by the name of an entry. */
export function refuseOfficeDocument(zipName: string, entryName: string): void {
  if (OFFICE[1].test(entryName)) throw refusal(zipName, OFFICE);
}
