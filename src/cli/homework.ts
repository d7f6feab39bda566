import { existsSync, mkdirSync, readFileSync } from 'node:fs';
import { readdir } from 'node:fs/promises';
import { dirname, join, resolve } from 'node:path';
import { UsageError } from '../core/errors.ts';
import { counted, figureText } from '../core/words.ts';
import { readClassList, type Student } from '../homework/class-list.ts';
import { fileText, readKey } from '../homework/files.ts';
import { describeLevel, type Level, MOST_CHARACTERS, randomSeed } from '../homework/levels.ts';
import { linksCsv, makeHomework } from '../homework/make.ts';
import { markHomework } from '../homework/mark.ts';
import { COLUMNS, marksCsv, tallyOf } from '../homework/marks.ts';
import type { Key } from '../homework/schema.ts';
import { causeOf, readFile, readInputs } from './files.ts';
import { requireWritable, writeOutput } from './output.ts';
import { columns, print, printError } from './terminal.ts';

const KEY_ENDING = '.key.json';

export interface ExerciseFlags {
  out: string;
  count?: number;
  names?: string;
  seed?: number;
  level: Level;
  title: string;
  links?: string;
}

async function classOf({ names, count }: ExerciseFlags): Promise<Student[] | number> {
  if (names === undefined) {
    if (count === undefined)
      throw new UsageError('Give the class: --count for numbered exercises, or --names for a list.');
    return count;
  }
  const { students, warnings } = await readClassList({ name: names, bytes: readFile(names) });
  for (const warning of warnings) printError(warning);
  if (count !== undefined && count !== students.length)
    throw new UsageError(`${names} lists ${counted(students.length, 'student')}, but --count is ${count}.`);
  return students;
}

function pageAt(address: string): string {
  const url = URL.canParse(address) ? new URL(address) : null;
  if (url && /^https?:$/.test(url.protocol)) return url.origin + url.pathname;
  throw new UsageError('--links takes the http or https address at which your students find Viaduct.');
}

/** Writes nothing if that would change any file. */
function writeAllNew(folder: string, files: [path: string, text: string][]): void {
  const fresh = files.filter(([path]) => !existsSync(path));
  const changed = files.find(([path, text]) => existsSync(path) && !Buffer.from(text).equals(readFile(path)));
  if (changed)
    throw new UsageError(`${changed[0]} exists and would change, so nothing was written. Name another folder.`);
  try {
    mkdirSync(folder, { recursive: true });
  } catch (error) {
    throw new UsageError(`The folder ${folder} cannot be made: ${causeOf(error)}. Name another place.`);
  }
  for (const [path] of [...fresh.slice(0, 1), ...fresh.slice(-1)]) requireWritable(path);
  for (const [path, text] of fresh) writeOutput(path, Buffer.from(text));
}

/** The key and the links lie beside the folder, so that all in it can be handed out. */
export async function exercisesCommand(flags: ExerciseFlags): Promise<void> {
  const { out, level, title, seed = randomSeed() } = flags;
  if (out === '') throw new UsageError('--out needs the name of a folder.');
  if (title.length > MOST_CHARACTERS) throw new UsageError(`--title has at most ${MOST_CHARACTERS} characters.`);
  const page = flags.links === undefined ? null : pageAt(flags.links);
  const homework = makeHomework({ title, seed, level, students: await classOf(flags) });
  const [keyPath, linksPath] = [KEY_ENDING, '.links.csv'].map((ending) => resolve(out) + ending);
  const files = homework.files.map(({ name, text }): [string, string] => [join(out, name), text]);
  if (page) files.push([linksPath, await linksCsv(homework, page)]);
  writeAllNew(out, [[keyPath, fileText(homework.key)], ...files]);
  print(
    [
      `Wrote ${counted(homework.files.length, `${level} exercise`)} to ${out}, from seed ${seed}. All are synthetic.`,
      describeLevel(level),
      ...(page ? [`Wrote their links to ${linksPath}`] : []),
      `Wrote the key to ${keyPath}`,
      'Keep the key and the seed to yourself. A student can still run a solver on an exercise.',
    ].join('\n'),
  );
}

/** What cannot be read there is no key of this folder's, and the marks say so if none is found. */
async function keysBeside(path: string): Promise<Key[]> {
  const folder = dirname(resolve(path));
  const keys = (await readdir(folder).catch(() => []))
    .filter((name) => name.endsWith(KEY_ENDING))
    .map(async (name) => readKey({ name, bytes: readFileSync(join(folder, name)) }));
  return (await Promise.allSettled(keys)).flatMap((read) => (read.status === 'fulfilled' ? read.value : []));
}

export async function markCommand(paths: string[], { key, csv }: { key?: string; csv?: boolean }): Promise<void> {
  const inputs = readInputs(paths);
  const keys = key === undefined ? await keysBeside(paths[0]) : await readKey({ name: key, bytes: readFile(key) });
  const marks = await markHomework(inputs, keys);
  if (marks.rows.length === 0) throw new UsageError(`${paths.join(', ')} holds no files.`);
  const summary = [
    `${tallyOf(marks)
      .map(([status, count]) => `${count} ${status}`)
      .join(', ')}.`,
    marks.basis,
    ...(marks.title === undefined ? ['Give --key to be certain.'] : []),
  ].join(' ');
  if (csv) {
    print(marksCsv(marks).trimEnd());
    return printError(summary);
  }
  const cells = marks.rows.map((row) =>
    COLUMNS.map((column) => row[column] ?? '').map((cell) => (typeof cell === 'string' ? cell : figureText(cell))),
  );
  print([...columns([[...COLUMNS], ...cells], 'text'), '', summary].join('\n'));
}
