/** Runs the entries of a comparison side by side. Each thread reads the designs for itself, and takes jobs from one counter. */

import { realpathSync, statSync } from 'node:fs';
import { parentPort, Worker, workerData } from 'node:worker_threads';
import { UserError } from '../core/errors.ts';
import type { Settings } from '../core/settings.ts';
import type { Design } from '../problems/design.ts';
import { runOptionsOf } from '../run/assign.ts';
import { runEntry } from '../run/compare/compare.ts';
import type { PlannedEntry } from '../run/compare/plan.ts';
import type { AssignOptions, Report } from '../run/result.ts';
import { SharedWork } from '../run/shared-work.ts';
import { Designs } from './opened.ts';
import { withProgress } from './terminal.ts';

/** One run of an algorithm. Plain data. */
export interface Job extends Pick<PlannedEntry, 'algorithm' | 'settings'> {
  paths: string[];
  label: string;
  seed: number;
}

export interface JobFlags extends Pick<AssignOptions, 'threads' | 'timeLimit'> {
  jobs?: number;
}

type Done = { report: Report } | { error: string; isUsers: boolean };

interface Queue {
  jobs: Job[];
  set: Settings;
  options: Pick<AssignOptions, 'threads' | 'timeLimit'>;
  /** Shared: the first job that no thread has taken. */
  next: Int32Array;
}

/** A run takes about so many times the memory that the program has once it has read the designs. */
const RUN_TO_READ_MEMORY = 3;

/** With a line of progress. */
export async function reportOf(
  design: Design,
  label: string,
  entry: Pick<PlannedEntry, 'algorithm' | 'settings'>,
  options: AssignOptions,
): Promise<Report> {
  const { report } = await withProgress((show) => {
    show?.({ phase: label, fraction: 0 });
    return runEntry(design, entry, {
      ...options,
      onProgress: (progress) => show?.({ ...progress, phase: `${label}: ${progress.phase}` }),
    });
  });
  return report;
}

function* claimed({ jobs, next }: Queue): Generator<number> {
  for (let job = Atomics.add(next, 0, 1); job < jobs.length; job = Atomics.add(next, 0, 1)) yield job;
}

async function work(
  { jobs, options }: Queue,
  turns: Iterable<number>,
  designs: Designs,
  onDone: (job: number, done: Done) => void,
): Promise<void> {
  const shared = new SharedWork();
  for (const turn of turns) {
    const { paths, label, seed, ...entry } = jobs[turn];
    try {
      const { design } = await designs.open(paths);
      onDone(turn, { report: await reportOf(design, label, entry, { ...options, seed, shared }) });
    } catch (error) {
      onDone(turn, { error: (error as Error).message, isUsers: error instanceof UserError });
    }
  }
}

/** What the program does when it is started as a worker. It takes no job before it is ready for the first. */
export async function serveJobs(): Promise<void> {
  const queue: Queue = workerData;
  const designs = new Designs(queue.set);
  const first = queue.jobs[Atomics.load(queue.next, 0)];
  if (first) await designs.open(first.paths);
  await work(queue, claimed(queue), designs, (job, done) => parentPort?.postMessage([job, done]));
}

/** By default each run has two cores, so that its time is its own. Under a time limit, fewer would cost it quality. */
function threadCount(jobs: Job[], cores: number, flags: JobFlags): number {
  const asked = flags.jobs ?? (flags.timeLimit === undefined ? Math.floor(cores / 2) : 1);
  const affordable = 1 + Math.floor(process.availableMemory() / (RUN_TO_READ_MEMORY * process.memoryUsage.rss()));
  // A pipe can be read only once.
  const isPiped = jobs.some(({ paths }) => paths.some((path) => statSync(path).isFIFO()));
  return isPiped ? 1 : Math.max(1, Math.min(asked, cores, affordable, jobs.length));
}

/** Per job, a function that gives its report, or throws what the job did. */
export async function runJobs(jobs: Job[], designs: Designs, flags: JobFlags): Promise<(() => Report)[]> {
  const { threads: cores, timeLimit } = runOptionsOf(flags);
  const count = threadCount(jobs, cores, flags);
  const options = { threads: Math.floor(cores / count), timeLimit };
  const queue: Queue = { jobs, set: designs.set, options, next: new Int32Array(new SharedArrayBuffer(4)) };
  const results = new Map<number, Done>();
  const program = realpathSync(process.argv[1]);
  const workers = Array.from({ length: count - 1 }, () => new Worker(program, { workerData: queue }));
  let onProgress = (): void => {};
  let running = workers.length;
  for (const worker of workers) {
    worker.on('message', ([job, done]: [number, Done]) => results.set(job, done) && onProgress());
    worker.on('error', () => {}).on('exit', () => running-- && onProgress());
  }
  const keep = (job: number, done: Done): void => void results.set(job, done);
  await work(queue, claimed(queue), designs, keep);
  while (running > 0 && results.size < jobs.length) {
    await new Promise<void>((resolve) => {
      onProgress = resolve;
    });
  }
  for (const worker of workers) void worker.terminate();
  // A worker that ran out of memory has left its job undone.
  const undone = [...jobs.keys()].filter((job) => !results.has(job));
  await work(queue, undone, designs, keep);
  return jobs.map((_, job) => () => {
    const done = results.get(job) as Done;
    if ('report' in done) return done.report;
    throw new (done.isUsers ? UserError : Error)(done.error);
  });
}
