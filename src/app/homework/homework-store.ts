import * as z from 'zod/mini';
import { create } from 'zustand';
import { UserError } from '../../core/errors.ts';
import { readHomework, readKey } from '../../homework/files.ts';
import type { Homework, Order } from '../../homework/make.ts';
import type { Marks } from '../../homework/marks.ts';
import { isHomework } from '../../homework/recognise.ts';
import { exerciseSchema, type HomeworkFile, type Key, keySchema } from '../../homework/schema.ts';
import { isIntact } from '../../homework/seal.ts';
import { keepInBrowser } from '../persistence/keep-in-browser.ts';
import { play } from '../puzzle/puzzle-store.ts';
import { bytesOf } from '../shared/bytes-of.ts';
import { download } from '../shared/download.ts';
import { WorkerLink } from '../shared/worker/worker-link.ts';
import { useShell } from '../state/shell-store.ts';
import { showDialog } from './dialog-store.ts';

interface HomeworkState {
  /** Those that were made in this browser, or given to it. */
  keys: Key[];
  made: Homework | null;
  /** What was last given to be marked. */
  handedIn: File[];
  marks: Marks | null;
  isBusy: boolean;
  failure: string | null;
}

export const useHomework = create<HomeworkState>(() => ({
  keys: [],
  made: null,
  handedIn: [],
  marks: null,
  isBusy: false,
  failure: null,
}));

let link: WorkerLink | null = null;

/** A later job takes the place of one that is under way. A failure is shown in the dialog, which covers the page's messages. */
async function inWorker(job: (own: WorkerLink) => Promise<Partial<HomeworkState>>): Promise<void> {
  link?.end();
  const own = new WorkerLink();
  link = own;
  useHomework.setState({ isBusy: true, failure: null });
  const outcome = await job(own).catch((error: Error) => ({ failure: error.message }));
  own.end();
  if (link === own) useHomework.setState({ ...outcome, isBusy: false });
}

function withKey(key: Key): Key[] {
  return [key, ...useHomework.getState().keys.filter((own) => JSON.stringify(own) !== JSON.stringify(key))];
}

export function make(order: Order): Promise<void> {
  return inWorker(async (own) => {
    const made = await own.call((remote) => remote.makeHomework(order));
    return { made, keys: withKey(keySchema.parse(made.key)) };
  });
}

/** The key that the teacher gives now is used even if it fits nothing. */
export function mark(handedIn: File[], keyFile?: File): Promise<void> {
  useHomework.setState({ handedIn, marks: null });
  return inWorker(async (own) => {
    const key = keyFile && (await readKey(await bytesOf(keyFile)));
    if (key) useHomework.setState({ keys: withKey(key) });
    if (handedIn.length === 0) return {};
    const [inputs, { keys }] = [await Promise.all(handedIn.map(bytesOf)), useHomework.getState()];
    const marks = await own.call((remote) => remote.markHomework(inputs, key ?? keys));
    // Otherwise a student could learn the optimum by marking their own work.
    return { marks: marks.title === undefined ? withoutOptima(marks) : marks };
  });
}

function withoutOptima({ rows, ...marks }: Marks): Marks {
  return {
    ...marks,
    rows: rows.map((row) => ({ ...row, optimum: null, status: row.status === 'optimal' ? 'legal' : row.status })),
  };
}

export function showWork(work: Exclude<HomeworkFile, Key>): void {
  showDialog(null);
  useShell.setState({ tab: 'puzzle' });
  play(
    { type: 'exercise', exercise: exerciseSchema.parse(work) },
    work.viaduct === 'submission' ? work.layers : undefined,
  );
}

/** The file, if there is only one and it is homework. */
async function onlyFileOf(files: File[]): Promise<HomeworkFile | null> {
  const only = files.length === 1 && (await bytesOf(files[0]));
  return only && isHomework(only.bytes) ? readHomework(only) : null;
}

/** A key that comes alone serves for what was given before. */
export async function markOrTakeKey(files: File[]): Promise<void> {
  if ((await onlyFileOf(files))?.viaduct === 'key') await mark(useHomework.getState().handedIn, files[0]);
  else if (files.length > 0) await mark(files);
}

/** One exercise or submission opens, to be worked on. More are marked. */
export async function openHomework(files: File[]): Promise<void> {
  const only = await onlyFileOf(files);
  if (only && only.viaduct !== 'key') {
    if (isIntact(only)) return showWork(only);
    throw new UserError(
      `${files[0].name}: This was changed after it was handed out, and would get no marks. Open the file that you were given.`,
    );
  }
  useShell.setState({ tab: 'puzzle' });
  showDialog('mark');
  await markOrTakeKey(files);
}

/** With a byte-order mark, without which Excel garbles accents. */
export function downloadCsv(name: string, text: string): void {
  download(name, `\ufeff${text}`);
}

keepInBrowser({
  name: 'homework-keys',
  store: useHomework,
  schema: z.array(keySchema),
  save: ({ keys }) => keys,
  restore: (keys) => useHomework.setState({ keys }),
});
