/**
 * Reads and solves the scenes ahead of the speaker, in a worker of its own, so that the open design is never touched.
 * What it finds is plain data, and is kept for as long as the lecture holds that design.
 */
import { create } from 'zustand';
import { entryOf } from '../../core/groups.ts';
import type { SavedInput } from '../../io/project/work.ts';
import { withRejected } from '../explore/board-review.ts';
import { sourceOf } from '../persistence/open-work.ts';
import { DesignSession } from '../shared/worker/design-session.ts';
import type { Assessment, OpenedDesign, Solution } from '../shared/worker/messages.ts';
import { Run } from '../shared/worker/queue.ts';
import { Cancelled } from '../shared/worker/worker-link.ts';
import type { Lecture, Scene } from './lecture.ts';
import { lectureIn, useLecture } from './lecture-store.ts';

export interface Rehearsed {
  design: OpenedDesign;
  assessment: Assessment;
  solution: Solution | null;
}

export type Outcome = Rehearsed | { failure: string };

interface Job {
  input: SavedInput;
  scene: Scene;
  key: string;
}

/** A job for a later scene may finish in this time; after it, the scene on screen goes first. */
const GRACE_MS = 400;

const outcomes = new WeakMap<SavedInput, Map<string, Outcome>>();
/** Changes with each outcome. */
export const useRehearsal = create(() => ({ count: 0 }));

function jobOf({ designs }: Lecture, scene: Scene): Job {
  return { input: designs[scene.design], scene, key: JSON.stringify([scene.rules, scene.run, scene.steps !== null]) };
}

function outcomeOfJob({ input, key }: Job): Outcome | undefined {
  return outcomes.get(input)?.get(key);
}

export function outcomeOf(lecture: Lecture, scene: Scene): Outcome | undefined {
  return outcomeOfJob(jobOf(lecture, scene));
}

/** From the scene on screen onwards, and then backwards from it. */
function nextJob(): Job | undefined {
  const state = useLecture.getState();
  const lecture = lectureIn(state);
  const scenes = [...lecture.scenes.slice(state.scene), ...lecture.scenes.slice(0, state.scene).reverse()];
  return scenes.map((scene) => jobOf(lecture, scene)).find((job) => !outcomeOfJob(job));
}

class Rehearsal {
  private readonly session = new DesignSession();
  /** What the worker holds. */
  private held: (Pick<Rehearsed, 'design' | 'assessment'> & { input: SavedInput; rules: string }) | null = null;
  private job: Job | undefined;
  private run: Run | undefined;
  private grace?: ReturnType<typeof setTimeout>;
  private isOver = false;

  async follow(): Promise<void> {
    clearTimeout(this.grace);
    if (this.job) {
      this.grace = setTimeout(() => this.giveWay(), GRACE_MS);
      return;
    }
    for (this.job = nextJob(); this.job; this.job = this.isOver ? undefined : nextJob()) {
      const { input, key } = this.job;
      const outcome = await this.rehearse(this.job).catch((error: Error) =>
        error instanceof Cancelled ? null : { failure: error.message },
      );
      if (outcome) entryOf(outcomes, input, () => new Map()).set(key, outcome);
      useRehearsal.setState(({ count }) => ({ count: count + 1 }));
    }
    this.rest();
  }

  end(): void {
    this.isOver = true;
    this.rest();
  }

  private giveWay(): void {
    const wanted = nextJob();
    const state = useLecture.getState();
    const isOnScreen = wanted?.scene === lectureIn(state).scenes[state.scene];
    if (!wanted || (isOnScreen && (wanted.input !== this.job?.input || wanted.key !== this.job.key))) this.rest();
  }

  private rest(): void {
    this.run?.abandon();
    this.session.close();
    this.held = null;
  }

  private async rehearse({ input, scene }: Job): Promise<Rehearsed> {
    const { session } = this;
    const rules = JSON.stringify(scene.rules);
    if (this.held?.input !== input || this.held.rules !== rules) {
      this.held = null;
      session.reopen(sourceOf(input), scene.rules);
      this.held = { input, rules, design: await session.describe(), assessment: await session.assess(scene.rules) };
    }
    const { design, assessment } = this.held;
    if (!scene.run) return { design, assessment, solution: null };
    const { algorithm, settings, seed, net, rejected } = scene.run;
    this.run = new Run(session, { algorithm, settings, seed, record: scene.steps ? { net } : undefined });
    const { solution } = await this.run.finished;
    return { design, assessment, solution: await withRejected(solution, new Set(rejected), session) };
  }
}

/** Returns what ends it. */
export function rehearse(): () => void {
  const rehearsal = new Rehearsal();
  const unsubscribe = useLecture.subscribe(() => void rehearsal.follow());
  void rehearsal.follow();
  return () => {
    unsubscribe();
    rehearsal.end();
  };
}
