import { writeLink } from '../io/project/link.ts';
import type { Work } from '../io/project/work.ts';
import { csvText } from '../run/csv.ts';
import type { Student } from './class-list.ts';
import { fileStem, fileText } from './files.ts';
import { drawWires } from './instance.ts';
import type { Level } from './levels.ts';
import { type Exercise, type Key, nameOf, tidy } from './schema.ts';
import { digestOf, sealed } from './seal.ts';

export interface Order {
  title: string;
  seed: number;
  level: Level;
  /** The class, or how many exercises to number. */
  students: Student[] | number;
}

export interface Homework {
  exercises: Exercise[];
  /** One per exercise, under names that differ on any file system. */
  files: { name: string; text: string }[];
  key: Key;
}

/** A student's wires follow from the title, the seed, the level and their own name, and not from the rest of the class. */
export function makeHomework({ title: typed, seed, level, students }: Order): Homework {
  const title = tidy(typed);
  const listed =
    typeof students === 'number'
      ? Array.from({ length: students }, (_, i) => ({ student: i + 1 }))
      : students.map(({ name, id }) => ({ student: name, id }));
  const drawn = new Set<string>();
  const unsealed = listed.map(({ student }) => {
    for (let attempt = 0; ; attempt++) {
      const wires = drawWires(level, Number.parseInt(digestOf([title, seed, student, attempt]).slice(0, 8), 16));
      if (drawn.size < drawn.add(wires.join()).size) return { title, student, classSize: listed.length, wires };
    }
  });
  const exercises = sealed(unsealed);
  const files = exercises.map((exercise, i) => {
    const number = String(i + 1).padStart(String(listed.length).length, '0');
    const stem = typeof exercise.student === 'number' ? fileStem(title, number) : fileStem(number, exercise.student);
    return { name: `${stem}.exercise.json`, text: fileText({ viaduct: 'exercise', ...exercise }) };
  });
  const entries = listed.map((entry, i) => ({ ...entry, wires: digestOf(exercises[i].wires) }));
  return { exercises, files, key: { viaduct: 'key', title, seed, level, students: entries } };
}

/** A row per student, for a mail merge. `page` is the address of the app. */
export async function linksCsv({ exercises, key }: Homework, page: string): Promise<string> {
  const rows = exercises.map(async (exercise, i) => {
    const puzzle = { puzzle: { type: 'exercise', exercise }, flip: 'cluster' };
    const work: Work = { input: null, rules: {}, results: [], tab: 'puzzle', tabs: { puzzle } };
    return [nameOf(exercise.student), key.students[i].id ?? null, page + (await writeLink(work))];
  });
  return csvText([['name', 'id', 'link'], ...(await Promise.all(rows))]);
}
