import { ReadError, UsageError } from '../core/errors.ts';
import type { Settings } from '../core/settings.ts';
import { counted } from '../core/words.ts';
import { styleOf } from '../io/encoding.ts';
import { databaseError, foreignFileError, isForeignBinary, isPacked } from '../io/foreign.ts';
import { baseName } from '../io/names.ts';
import { type Unpacked, unpack } from '../io/unpack.ts';
import type { Design, FileUse, InputFile } from '../problems/design.ts';
import { channelFormat } from './channel/channel-format.ts';
import { EMPTY_FILE } from './cut-off.ts';
import { type Format, headOf, type TextFile, type Writer } from './format.ts';
import { ispdFormat } from './ispd/ispd-format.ts';
import { ispd24Format } from './ispd24/ispd24-format.ts';
import { kicadFormat } from './kicad/kicad-format.ts';
import { lefDefFormat } from './lefdef/lefdef-format.ts';
import { specctraFormat } from './specctra/specctra-format.ts';

const MOST_NAMED = 8;
/** Enough to hold the first line end. */
const STYLE_BYTES = 2 ** 20;

/** A file belongs to the first format that recognises it. */
export const formats: readonly Format[] = [
  kicadFormat,
  specctraFormat,
  ispdFormat,
  ispd24Format,
  channelFormat,
  lefDefFormat,
];

export function formatOf(file: TextFile): Format | undefined {
  return isForeignBinary(file) ? undefined : formats.find((candidate) => candidate.recognises(file));
}

/** How the design's routing is written back, with the format that reads it. */
export function writerOf(design: Design): Writer & { format: Format } {
  const id = 'format' in design ? design.format : undefined;
  const writers = formats.flatMap((format) => format.writers.map((writer) => ({ ...writer, format })));
  const writer = writers.find((own) => (id ? own.id === id : own.defaultFor === design.kind));
  if (!writer) throw new UsageError(`No format writes ${design.name}.`);
  return writer;
}

/** For a file that means nothing without its design, a word for its kind. Its first 64 KB are enough. */
export function companionKind(file: TextFile): string | null {
  return formatOf(file)?.companionKind?.(file) ?? null;
}

function unknownFile(file: TextFile): ReadError {
  const foreign = foreignFileError(file);
  if (foreign) return foreign;
  if (headOf(file) === '') return new ReadError(file.name, 1, EMPTY_FILE);
  const known = formats.map(({ name }) => name).join('; ');
  const reason = `The file does not begin like any format that Viaduct reads: ${known}; .viaduct projects. Give one of these.`;
  return new ReadError(file.name, 1, reason);
}

/** Of several guide files, that which was picked by itself, or else the first by name. */
function routingStyleOf(files: TextFile[], { patches, supersedes }: Writer): Pick<Design, 'routingStyle'> {
  const [routing] = files
    .filter((file) => !patches && supersedes?.(file))
    .sort((a, b) => Number(a.bundled ?? 0) - Number(b.bundled ?? 0) || (a.name < b.name ? -1 : 1));
  return routing?.saved ? { routingStyle: styleOf(routing.saved.subarray(0, STYLE_BYTES)) } : {};
}

function namesOf(paths: string[]): string {
  const names = paths.map(baseName).sort();
  return `${names.slice(0, MOST_NAMED).join(', ')}${names.length > MOST_NAMED ? ', …' : '.'}`;
}

function nothingToRead(inputName: string, files: TextFile[], unopened: string[]): ReadError {
  const picked = files.find(({ bundled }) => !bundled);
  if (picked) return unknownFile(picked);
  const paths = [...files.map(({ name }) => name), ...unopened];
  const project = paths.find((path) => /\.viaduct(\.gz)?$/i.test(path));
  if (project)
    return new ReadError(project, null, 'A project is opened by itself, not in a zip or folder. Give that file alone.');
  const database = paths.findLast((path) => /\.odb(\.gz)?$/i.test(path));
  if (database) return databaseError(database);
  const reason = `It holds no file that Viaduct reads${paths.length > 0 ? `, only ${namesOf(paths)}` : '.'} Give the folder or zip that holds the design.`;
  return files.map(foreignFileError).find(Boolean) ?? new ReadError(inputName, null, reason);
}

/** The file that says which format the files have: that of a design, if there is one. */
export function leadOf<File extends TextFile>(files: File[]): File | undefined {
  const known = files.filter(formatOf);
  const designs = known.filter((file) => companionKind(file) === null);
  return designs.find((file) => formatOf(file)?.ignoresOtherFiles) ?? designs[0] ?? known[0];
}

function readAhead(files: TextFile[]): void {
  for (const format of formats) format.readAhead?.(files);
}

/** Reads the files of one design, given in any order; a zip stands for the files in it. */
export async function readDesign(inputs: InputFile[], rules?: Settings): Promise<Design> {
  if (inputs.length === 0) throw new UsageError('No file was given.');
  return readUnpacked(await unpack(inputs, readAhead), inputs[0].name, rules);
}

/** `inputName` is blamed if there is nothing to read. */
export async function readUnpacked(
  { files, unopened }: Unpacked,
  inputName: string,
  rules?: Settings,
): Promise<Design & { files: FileUse }> {
  const formatsOf = new Map<TextFile, Format | undefined>(files.map((file) => [file, formatOf(file)]));
  const lead = leadOf(files);
  const format = lead && formatsOf.get(lead);
  if (!format) throw nothingToRead(inputName, files, unopened);
  const unread = files.filter((file) => !file.bundled && !formatsOf.get(file));
  const isLostDesign = (file: TextFile): boolean =>
    companionKind(lead) !== null && (headOf(file) === '' || foreignFileError(file) !== undefined);
  const unreadable = unread.find(isPacked) ?? unread.find(isLostDesign);
  if (unreadable) throw unknownFile(unreadable);
  const otherFiles = files.filter((file) => formatsOf.get(file) !== format);
  for (const file of format.ignoresOtherFiles ? [] : otherFiles) {
    if (formatsOf.get(file)) {
      throw new ReadError(file.name, 1, `This is not part of the same design as ${lead.name}. Open one at a time.`);
    }
    if (!file.bundled) throw unknownFile(file);
  }
  const own = files.filter((file) => formatsOf.get(file) === format);
  const { files: use = { used: own.map(({ name }) => name) }, ...read } = await format.read(own, rules);
  const { spare = [], ...needed } = use;
  const design = {
    ...read,
    files: { ...needed, used: use.used.toSorted() },
    ...(own.some(({ saved }) => saved) && routingStyleOf(own, writerOf(read))),
  };
  const unused = [...otherFiles.map(({ name }) => name), ...spare, ...unopened];
  if (unused.length === 0) return design;
  const warning = `Left aside ${counted(unused.length, 'file')} of no use here: ${namesOf(unused)}`;
  return { ...design, warnings: [...design.warnings, warning] };
}
