/** Marks what was handed in. No figure is taken from a file: the checker counts, and the optimum is worked out anew. */
import { ReadError } from '../core/errors.ts';
import { entryOf } from '../core/groups.ts';
import { counted } from '../core/words.ts';
import { HIDDEN } from '../io/unpack.ts';
import { isZip, listZip, type ZipEntry } from '../io/zip.ts';
import type { InputFile } from '../problems/design.ts';
import { checkWires } from '../problems/wires/check/check-wires.ts';
import { layoutWith } from '../problems/wires/model/layout-with.ts';
import { MOST_CLUSTERS, measuresOf } from './difficulty.ts';
import { readHomework } from './files.ts';
import { problemOfWires } from './instance.ts';
import type { Mark, Marks } from './marks.ts';
import { MOST_BYTES } from './recognise.ts';
import { type Exercise, folded, type HomeworkFile, type Key, nameOf, tidy } from './schema.ts';
import { digestOf, isIntact } from './seal.ts';

type HandedIn = Exclude<HomeworkFile, Key> & { file: string };
type Verdict = Pick<Mark, 'status' | 'note'>;

/** What the exercises are held against. */
interface Authority {
  basis: string;
  /** As far as it is known. */
  students: Pick<Key['students'][number], 'student' | 'id'>[];
  /** Null if the exercise is one that was handed out. */
  objection(exercise: Exercise): Verdict | null;
}

const NO_FIGURES = { legal: null, vias: null, optimum: null, start: null };
const ALTERED: Verdict = { status: 'altered', note: 'Its name or its wires are not those that were handed out.' };

function authorityOfKey({ title, students }: Key): Authority {
  const ownerOf = new Map(students.map(({ student, wires }) => [wires, student]));
  return {
    basis: `Checked against the key of “${title}”.`,
    students,
    objection(exercise): Verdict | null {
      const owner = ownerOf.get(digestOf(exercise.wires));
      if (owner === exercise.student) return exercise.title === title && isIntact(exercise) ? null : ALTERED;
      if (owner !== undefined) return { status: 'altered', note: `It has the wires of ${nameOf(owner)}.` };
      if (!isIntact(exercise)) return ALTERED;
      return { status: 'foreign', note: `It is from a set “${exercise.title}” that this key is not for.` };
    },
  };
}

/** Without a key, the set is the one that most students hand in. A tie leaves all in doubt. */
function authorityOfMajority(handedIn: HandedIn[]): Authority {
  const bySet = new Map<string, Map<Exercise['student'], Exercise>>();
  for (const own of handedIn.filter(isIntact)) entryOf(bySet, own.set, () => new Map()).set(own.student, own);
  const [most, next] = [...bySet.values()].sort((a, b) => b.size - a.size);
  const [model] = most && most.size !== next?.size ? most.values() : [];
  const isNumbered = typeof model?.student === 'number';
  const absent = model && !isNumbered ? model.classSize - most.size : 0;
  const unnamed =
    absent > 0 ? ` Only the key names the ${counted(absent, 'student')} of whom there is no exercise here.` : '';
  return {
    basis: model
      ? `There is no key, so the files are checked against each other: ${counted(most.size, 'exercise')} of one set “${model.title}”.${unnamed}`
      : 'There is no key, and no set has a majority, so no exercise can be trusted.',
    students: Array.from({ length: isNumbered ? model.classSize : 0 }, (_, i) => ({ student: i + 1 })),
    objection(exercise): Verdict | null {
      if (!isIntact(exercise)) return ALTERED;
      return exercise.set === model?.set
        ? null
        : { status: 'foreign', note: `It is from another set “${exercise.title}” than most.` };
    },
  };
}

/** Of the teacher's keys, the one that knows most of the exercises; of equals, the largest class. */
function keyFor(handedIn: HandedIn[], keys: Key[]): Key | undefined {
  const given = new Set(handedIn.map(({ wires }) => digestOf(wires)));
  const rated = keys.map((key) => ({ key, known: key.students.filter(({ wires }) => given.has(wires)).length }));
  rated.sort((a, b) => b.known - a.known || b.key.students.length - a.key.students.length);
  return rated[0]?.known > 0 ? rated[0].key : undefined;
}

function figuresOf(own: HandedIn): Verdict & Pick<Mark, keyof typeof NO_FIGURES> {
  const problem = problemOfWires(own.wires);
  const { clusters, pieces, layout, rules } = problem;
  const layers = own.viaduct === 'submission' ? Uint8Array.from(own.layers, (layer) => layer - 1) : pieces.inputLayer;
  if (!clusters || clusters.count > MOST_CLUSTERS) return { ...ALTERED, ...NO_FIGURES };
  if (layers.length !== pieces.inputLayer.length)
    return { status: 'altered', note: 'Its layers do not fit its wires.', ...NO_FIGURES };
  const { figures, faults } = checkWires(layoutWith(problem, layers), rules, { input: layout });
  const { optimum } = measuresOf(clusters);
  const counts = { legal: faults.length === 0, vias: figures.vias, optimum, start: layout.vias.net.length };
  if (own.viaduct === 'exercise') return { status: 'unworked', note: 'It is as it was handed out.', ...counts };
  if (faults.length > 0) return { status: 'illegal', note: faults[0].message, ...counts };
  return { status: figures.vias === optimum ? 'optimal' : 'legal', note: '', ...counts };
}

/** The same exercise in two files of a kind, or the same typed name on two exercises. */
function twinsOf(own: HandedIn, accepted: HandedIn[], names: Map<HandedIn, string>): string[] {
  const isTwin = (other: HandedIn): boolean =>
    other.student === own.student || (typeof own.student === 'number' && names.get(other) === names.get(own));
  return accepted
    .filter((other) => other !== own && other.viaduct === own.viaduct && isTwin(other))
    .map(({ file }) => file);
}

function shownName(own: HandedIn): string {
  const typed = typeof own.student === 'number' && own.viaduct === 'submission' && tidy(own.name ?? '');
  return typed || tidy(nameOf(own.student));
}

/** A zip's own name is left out, unless it has to tell its files from others. */
async function entriesIn(input: InputFile, isOneOfMany: boolean): Promise<ZipEntry[]> {
  const { name, bytes } = input;
  const plain = [{ name, size: bytes.length, read: async () => bytes }];
  if (!isZip(bytes) || /\.(docx|xlsx|pptx|od[tsp])$/i.test(name)) return plain;
  const entries = await listZip(input).catch((error) => {
    if (!isOneOfMany) throw error;
    return [{ name: '', size: 0, read: () => Promise.reject(error) }];
  });
  return entries
    .filter((entry) => !HIDDEN.test(entry.name))
    .map((entry) => ({
      ...entry,
      name: [isOneOfMany && name, entry.name.replace(/^\.\//, '')].filter(Boolean).join('/'),
    }));
}

async function readAll(inputs: InputFile[]): Promise<{ handedIn: HandedIn[]; strays: Mark[] }> {
  const handedIn: HandedIn[] = [];
  const strays: Mark[] = [];
  const stray = (file: string, note: string): unknown =>
    strays.push({ name: '', file, status: 'unreadable', note, ...NO_FIGURES });
  for (const input of inputs) {
    for (const { name: file, size, read } of await entriesIn(input, inputs.length > 1)) {
      try {
        const own = await readHomework({ name: file, bytes: size > MOST_BYTES ? new Uint8Array() : await read() });
        if (own.viaduct !== 'key') handedIn.push({ ...own, file });
        else
          stray(file, 'A key among the submissions is not used, since a student could have made it. Give yours apart.');
      } catch (error) {
        if (!(error instanceof ReadError)) throw error;
        stray(file, error.line === null ? error.reason : `Line ${error.line}: ${error.reason}`);
      }
    }
  }
  return { handedIn, strays };
}

/** `inputs` are files, or zips of them. `keys` is the key to use, or those of the teacher's among which to look for it. */
export async function markHomework(inputs: InputFile[], keys: Key | Key[]): Promise<Marks> {
  const { handedIn, strays } = await readAll(inputs);
  const key = Array.isArray(keys) ? keyFor(handedIn, keys) : keys;
  const { basis, students, objection } = key ? authorityOfKey(key) : authorityOfMajority(handedIn);
  const objections = new Map(handedIn.map((own) => [own, objection(own)]));
  const accepted = handedIn.filter((own) => !objections.get(own));
  const names = new Map(accepted.map((own) => [own, folded(shownName(own))]));
  const places = new Map(students.map(({ student, id }, place) => [student, { id, place }]));
  const idOf = (student: Exercise['student']): string | undefined =>
    typeof student === 'number' ? String(student) : places.get(student)?.id;

  const marked = handedIn.map((own) => {
    const { file, student } = own;
    const about = { name: shownName(own), id: idOf(student), file };
    const refused = objections.get(own);
    if (refused) return { student, mark: { ...about, ...refused, ...NO_FIGURES } };
    const mark: Mark = { ...about, ...figuresOf(own), work: own };
    const twins = twinsOf(own, accepted, names);
    if (twins.length === 0 || mark.status === 'altered') return { student, mark };
    const others = twins.slice(0, 3).join(', ') + (twins.length > 3 ? ', …' : '');
    return {
      student,
      mark: { ...mark, status: 'twice' as const, note: `Also handed in as ${others}. ${mark.note}`.trim() },
    };
  });
  const present = new Set(handedIn.map(({ student }) => student));
  const missing = students
    .filter(({ student }) => !present.has(student))
    .map(({ student }) => {
      const mark: Mark = {
        name: nameOf(student),
        id: idOf(student),
        status: 'missing',
        note: 'Nothing readable was handed in.',
        ...NO_FIGURES,
      };
      return { student, mark };
    });
  const placeOf = (student: Exercise['student']): number => places.get(student)?.place ?? students.length;
  const rows = [...marked, ...missing].sort((a, b) => placeOf(a.student) - placeOf(b.student));
  return { title: key?.title, basis, rows: [...rows.map(({ mark }) => mark), ...strays] };
}
