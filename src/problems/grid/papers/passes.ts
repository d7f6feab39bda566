import type { Run } from '../../../core/algorithm/run.ts';
import type { Step } from '../../../core/steps.ts';
import { CURVE_REACH, Job } from '../../../engine/grid/constants.ts';
import type { GridKernel } from '../../../engine/grid/kernel.ts';
import { TreeSteps } from './tree-steps.ts';

/** The label DP takes some microseconds a node, and Stop is heard between calls. */
const PLACES_PER_CALL = 1024;

export interface Pass {
  phase: string;
  /** The share of the whole run that is done before and after it. */
  share: [from: number, to: number];
  /** Works through a stretch of places, and may return a count, which the pass sums. */
  work(from: number, to: number): unknown;
  /** Whether Stop may cut it short. */
  stoppable?: boolean;
  /** Records the followed net's turn, within which it calls `take`. */
  record?(followed: TreeSteps, take: () => number): void;
  /** The places, if they are not those of the kernel's order, and the followed net's among them. */
  places?: { count: number; followed: number };
}

/** Runs a method's passes over the nets on one thread, and records them, following one net. */
export class Passes {
  followed: TreeSteps | null = null;

  /** `order` has the nets that have a tree; in this kernel, nets and nodes have the problem's numbers. */
  constructor(
    readonly kernel: GridKernel,
    readonly order: Int32Array,
    readonly run: Run,
    private readonly teachingSize?: number,
  ) {
    kernel.arena.order.set(order);
    if (run.steps && order.length > 0) this.followed = TreeSteps.following(kernel, order, run, teachingSize);
  }

  /** Null unless there is something to record, so that `passes.steps?.add({ … })` builds nothing otherwise. */
  get steps(): Passes | null {
    return this.followed && this.run.steps ? this : null;
  }

  /** Before the first step: follows a net that `teaches` something, unless the user has named one or the design is large. */
  prefer(teaches: (tree: number) => boolean): void {
    if (!this.followed?.showsEveryNet || this.run.steps?.followedNet !== null) return;
    const trees = this.order.filter(teaches);
    if (trees.length > 0) this.followed = TreeSteps.following(this.kernel, trees, this.run, this.teachingSize);
  }

  get followedNet(): number | undefined {
    return this.followed?.net;
  }

  async go({ phase, share, stoppable, record, places, ...pass }: Pass): Promise<number> {
    const work = (from: number, to: number): number => Number(pass.work(from, to) ?? 0);
    const { order, run, followed } = this;
    const count = places?.count ?? order.length;
    const turn = followed && record ? (places?.followed ?? order.indexOf(followed.net)) : -1;
    let total = 0;
    for (let from = 0; from < count && !(stoppable && (await run.shouldStop())); from += PLACES_PER_CALL) {
      const to = Math.min(count, from + PLACES_PER_CALL);
      if (followed && turn >= from && turn < to) {
        total += work(from, turn);
        record?.(followed, () => {
          const own = work(turn, turn + 1);
          total += own;
          return own;
        });
        total += work(turn + 1, to);
      } else {
        total += work(from, to);
      }
      run.progress({ phase, fraction: share[0] + ((share[1] - share[0]) * to) / count });
    }
    return total;
  }

  vias(): number {
    return this.kernel.shareOnce(Job.CountVias, this.order, PLACES_PER_CALL);
  }

  /** A step that brings every net, or on a large design the followed one, to its present layers. */
  add(step: Step, layers?: Uint8Array): void {
    this.followed?.add(step, layers);
  }
}

/** Sets the congestion penalty of a slot to 1 + height / (1 + exp(slope · (capacity − demand))). */
export function setCongestionCurve({ arena }: GridKernel, height: number, slope: number): void {
  for (let room = -CURVE_REACH; room <= CURVE_REACH; room++)
    arena.congestionCurve[room + CURVE_REACH] = 1 + height / (1 + Math.exp(slope * room));
}

/** For a loop of unknown length that fills the run from `from` to `to`: the share of its nth turn, from 0. */
export function shareOfTurn(turn: number, from: number, to: number): [from: number, to: number] {
  const after = (turns: number): number => to - (to - from) * 0.8 ** turns;
  return [after(turn), after(turn + 1)];
}
