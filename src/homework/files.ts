import { ReadError } from '../core/errors.ts';
import { decode } from '../io/decode.ts';
import { readJson } from '../io/json.ts';
import { Damage, requireKnownVersion } from '../io/project/errors.ts';
import { SIGNATURE } from '../io/project/recognise.ts';
import { isZip } from '../io/zip.ts';
import type { InputFile } from '../problems/design.ts';
import { isHomework } from './recognise.ts';
import { fileSchema, type HomeworkFile, type Key, VERSION } from './schema.ts';

/** Of each of the two parts of a file's name. At four bytes each, they still fit any file system. */
const MOST_LETTERS = 28;

/** A field to a line. */
export function fileText({ viaduct, ...fields }: HomeworkFile): string {
  const lines = Object.entries({ viaduct, version: VERSION, ...fields }).flatMap(([name, value]) =>
    value === undefined ? [] : `  "${name}": ${JSON.stringify(value)}`,
  );
  return `{\n${lines.join(',\n')}\n}\n`;
}

/** Letters and digits of any script, and nothing that a shell, a path or a spreadsheet would act on. */
export function fileStem(...parts: string[]): string {
  const words = parts.flatMap(
    (part) =>
      [...part]
        .slice(0, MOST_LETTERS)
        .join('')
        .match(/[\p{L}\p{M}\p{N}]+/gu) ?? [],
  );
  return words.join('-') || 'homework';
}

function whatElse({ name, bytes }: InputFile): string {
  if (isZip(bytes) || /\.zip$/i.test(name))
    return 'This is a zip or an office document, and is not opened here. Unpack a zip first.';
  if (/\.viaduct$/i.test(name) || new TextDecoder().decode(bytes.subarray(0, SIGNATURE.length)) === SIGNATURE)
    return 'This is a project, and not what “Save submission” writes.';
  return 'This is no exercise or submission.';
}

/** Throws a ReadError. */
export async function readHomework(given: InputFile): Promise<HomeworkFile> {
  const fail = (reason: string): never => {
    throw new ReadError(given.name, null, reason);
  };
  const file = await decode(given);
  if (!isHomework(file.bytes)) fail(whatElse(given));
  const json = readJson(file) as { version?: unknown };
  try {
    requireKnownVersion(given.name, json.version, VERSION);
  } catch (error) {
    throw error instanceof Damage ? fail(`This is damaged: ${error.message}.`) : error;
  }
  const { data, error } = fileSchema.safeParse(json);
  return data ?? fail(`This is damaged: ${error.issues[0].path.join('.')} is missing or wrong.`);
}

export async function readKey(file: InputFile): Promise<Key> {
  const read = isHomework((await decode(file)).bytes) ? await readHomework(file) : null;
  if (read?.viaduct === 'key') return read;
  throw new ReadError(file.name, null, 'This is no key. The key was saved with the exercises, and ends in .key.json.');
}
