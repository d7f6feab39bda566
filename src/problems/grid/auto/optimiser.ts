import type { GridTask, TimingAim } from '../../../core/algorithm/algorithm.ts';
import { Job, NO_LANE, Verdict } from '../../../engine/grid/constants.ts';
import { numbersOf, openLayers } from '../../../engine/grid/edges.ts';
import type { GridKernel } from '../../../engine/grid/kernel.ts';
import type { GridProblem, Trees } from '../model/grid.ts';
import type { Incumbent, Solution } from './incumbent.ts';
import type { Objective } from './objective.ts';
import type { LagrangianRelaxation, Snapshot } from './relaxation.ts';
import type { Effort } from './schedules.ts';
import { ViaBound } from './via-bound.ts';

export interface Request {
  objective: 'vias' | TimingAim['objective'];
  /** Of timing against vias: above 0, and at most 1. */
  weight: number;
  effort: Effort;
}

/** An edit that concerns more of the nodes than this is taken to concern all, which saves sorting them out. */
const MOST_OF_THE_NODES = 0.6;
const ROWS_FOR_HELPERS = 50_000;
/** The engine optimises a function only between calls. */
const TREES_PER_TASK = 1024;

export function allTreesOf(problem: GridProblem): Trees {
  return problem.unlockedTrees ?? problem.trees;
}

/** All that must be the same for one run to update another, but for the trees and the open layers. */
function keyOf({ rules, fixedSettings }: GridTask, request: Request): string {
  return JSON.stringify([request, rules, fixedSettings]);
}

/**
 * What lasts from one run of `auto` to the next. It can take the same trees under other capacities and locks, and then
 * works only on the trees that meet a changed edge: the others cost what they did, at prices that stay.
 */
export class Optimiser {
  readonly kernel: GridKernel;
  readonly viaBound: ViaBound;
  /** What the trees and rows out of focus add. */
  rest = { dualValue: 0, vias: 0 };
  /** Of the last run. */
  best!: Solution;
  /** In an update: the layers, and where tiles or timing shape them the prices, from which negotiation goes on, and the changed rows. */
  private start: (Snapshot & { prices: Float32Array | null; window: Int32Array }) | null = null;

  /** Unless it `isTimedExactly`, some net is timed from another pin than its driver. */
  constructor(
    readonly relaxation: LagrangianRelaxation,
    readonly objective: Objective,
    readonly request: Request,
    readonly isTimedExactly: boolean,
  ) {
    this.kernel = relaxation.kernel;
    this.viaBound = new ViaBound(this.kernel);
  }

  /** Ends a run, whose best layers the kernel has by now. */
  settle({ verdicts, lanes, rooms, ...best }: Incumbent): void {
    this.best = best;
    this.kernel.arena.verdicts.set(verdicts);
  }

  /** The edges that an edit changes; null if this is no edit, or opens another layer. */
  editOf(task: GridTask, request: Request): Int32Array | null {
    const { problem, resources, ports, widths } = this.kernel;
    const [mine, other] = [allTreesOf(problem), allTreesOf(task)];
    if (
      keyOf(task, request) !== keyOf(problem, this.request) ||
      mine.edge !== other.edge ||
      mine.pinLow !== other.pinLow
    )
      return null;
    if (mine.pinHigh !== other.pinHigh && mine.pinHigh.some((layer, node) => layer !== other.pinHigh[node]))
      return null;
    const open = task.grid === problem.grid ? [] : openLayers(task.grid, widths.partsPerTrack);
    const isAsOpen = open.every((layers, way) => layers.every((layer) => ports.open[way].includes(layer)));
    return isAsOpen ? resources.edges.changedBetween(problem, task) : null;
  }

  /** Goes from the settled problem to this one. Starts helpers if the edit is large enough to repay that. */
  takeOver(task: GridTask, edges: Int32Array, threads: number): void {
    const { kernel, relaxation, viaBound } = this;
    const { arena, resources } = kernel;
    kernel.forgetLists();
    const window = resources.readLimits(task, edges);
    if (window.length > ROWS_FOR_HELPERS) kernel.startHelpers(threads);
    const [wasFree, isFree] = [kernel.problem, task].map(({ trees }) => kernel.trees.marksOf(trees));
    kernel.problem = task;
    const concerned = this.treesOn(wasFree, isFree);
    const isLocal = kernel.trees.cut(concerned).nodes <= MOST_OF_THE_NODES * arena.nodeLanes.length;
    const rim = isLocal ? this.rimOf(concerned) : [];

    const negotiated = viaBound.held && !task.rules?.viaDemand ? null : arena.prices.slice();
    if (viaBound.held) arena.prices.set(viaBound.held.prices);
    this.rest = { dualValue: 0, vias: 0 };
    if (isLocal) {
      // The kernel still has the old limits, so that the share of these trees in the old totals can be measured.
      const old = relaxation.focusOn(
        concerned.filter((tree) => wasFree[tree]),
        window,
        rim,
      );
      this.rest.vias = this.best.vias - kernel.share(Job.CountVias, old.trees);
      if (viaBound.held) this.rest.dualValue = viaBound.held.dualValue - relaxation.dualValue(old, 1);
    }
    resources.writeLimits(window);
    const locked = concerned.filter((tree) => !isFree[tree]);
    for (const tree of locked) arena.nextLanes.fill(NO_LANE, arena.firstNodes[tree] + 1, arena.firstNodes[tree + 1]);
    kernel.shareOnce(Job.Commit, locked, locked.length + 1);

    relaxation.focusOnAll();
    if (isLocal)
      relaxation.focus = relaxation.focusOn(
        concerned.filter((tree) => isFree[tree]),
        window,
        rim,
      );
    viaBound.forget(isLocal ? concerned : null);
    for (const tree of concerned) arena.verdicts[tree] = Verdict.Safe;
    this.start = { ...relaxation.snapshot(), prices: negotiated, window };
  }

  /** Before negotiation: an update goes on from the last result, and not from its own price passes. */
  resume(): void {
    if (!this.start) return;
    this.relaxation.restore(this.start);
    if (this.start.prices) {
      this.kernel.arena.prices.set(this.start.prices);
      this.kernel.resources.writeLimits(this.start.window);
    }
    this.start = null;
  }

  /** On the rows that have changed. A tree within one tile has no wire, and still comes and goes with its lock. */
  private treesOn(wasFree: Uint8Array, isFree: Uint8Array): Int32Array {
    const { found } = this.kernel.arena;
    this.kernel.shareOnce(Job.FindTrees, numbersOf(wasFree), TREES_PER_TASK);
    for (let tree = 0; tree < found.length; tree++)
      found[tree] = (found[tree] & wasFree[tree]) | (wasFree[tree] ^ isFree[tree]);
    return numbersOf(found);
  }

  /** The rows of these trees that have not changed. */
  private rimOf(trees: Int32Array): number[] {
    const { changed, firstNodes, nodeSlots } = this.kernel.arena;
    const rim: number[] = [];
    for (const tree of trees) {
      for (let node = firstNodes[tree] + 1; node < firstNodes[tree + 1]; node++) {
        if (!changed[nodeSlots[node] >> 2]) rim.push(nodeSlots[node]);
        changed[nodeSlots[node] >> 2] = 1;
      }
    }
    return rim;
  }
}
