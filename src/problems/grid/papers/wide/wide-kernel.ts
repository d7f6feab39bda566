import { groupByKey, listAt } from '../../../../core/lists.ts';
import { Job, MAX_LAYERS } from '../../../../engine/grid/constants.ts';
import { numbersOf } from '../../../../engine/grid/edges.ts';
import type { GridKernel } from '../../../../engine/grid/kernel.ts';
import { type Electrics, meanDelayWeights } from '../../../../engine/grid/sinks.ts';
import type { Lists } from '../../../wires/model/problem.ts';
import { trackPitch } from '../../model/grid.ts';

/** Of a net's cost; see wasm/grid/papers/wide.ts. */
export interface Weights {
  delay: number;
  via: number;
  fill?: number;
  spare?: number;
  overflow?: number;
  isStrict?: boolean;
}

/** The kernel counts in picoseconds, so delay cannot weigh nothing. */
export const LEAST_DELAY_WEIGHT = 1e-9;

/** What VPT and NDR add to the grid kernel, in which tree i is net i. A *wire* is a node of the kernel. */
export class WideKernel {
  /** The nets that have trees, in the order of the next pass. */
  readonly queue: Int32Array;
  readonly netOf: Int32Array;
  /** The wires, by the number of their row. */
  readonly crossings: Lists;
  /** Those in force. */
  weights: Weights = { delay: 1, via: 0 };

  constructor(readonly base: GridKernel) {
    const { arena, problem, resources, ports, widths, options } = base;
    const { grid, nets } = problem;
    this.queue = numbersOf(base.trees.marksOf(problem.trees));
    this.netOf = new Int32Array(arena.nodeSlots.length);
    for (const net of this.queue) this.netOf.fill(net, arena.firstNodes[net], arena.firstNodes[net + 1]);
    const { demand, flatCapacity } = resources.limits;
    this.crossings = groupByKey(
      arena.nodeSlots.map((slot) => slot / ports.plainLanes),
      demand.length,
    );
    for (let row = 1; row < demand.length; row++)
      arena.flatDensities[(row * ports.plainLanes) >> 2] =
        demand[row] / Math.max(widths.partsPerTrack, flatCapacity[row]);
    for (let layer = 0; layer < grid.layers; layer++) {
      const [east, north] = grid.defaultCapacity.map((units) => units[layer] / trackPitch(grid, layer));
      const sizes = [
        Math.max(1, east) * widths.partsPerTrack,
        Math.max(1, north) * widths.partsPerTrack,
        Math.max(1, 2 * (east + north)),
      ];
      for (const [kind, size] of sizes.entries()) arena.unblocked[kind * MAX_LAYERS + layer] = size;
    }
    base.sinks.weigh(meanDelayWeights(nets, (options.electrics as Electrics).terminals));
    this.usePillars(false);
  }

  weigh(weights: Weights): void {
    const { delay, via, fill = 0, spare = 0, overflow = 0, isStrict = false } = weights;
    this.weights = weights;
    const inPs = (weight: number): number => weight / Math.max(delay, LEAST_DELAY_WEIGHT);
    this.base.exports.weighCongestion(inPs(via), inPs(fill), inPs(spare), inPs(overflow), isStrict);
  }

  /** Whether widened wires have via pillars at their ends. These take room in tiles, which are counted afresh. */
  usePillars(hasPillars: boolean): void {
    const { base } = this;
    base.set({ hasPillars });
    base.ports.writeStacks(base.arena, (base.options.electrics as Electrics).rc, hasPillars ? 'own' : 'none');
    if (!base.options.parts?.includes('tiles')) return;
    base.resources.emptyTiles(base.problem, 0);
    // A net within one tile has its vias from the start, and `liftTree` takes them off.
    base.shareOnce(Job.AddToTiles, this.queue, this.queue.length + 1);
  }

  wiresOf(net: number): number[] {
    return Array.from({ length: this.base.trees.sizeOf(net) - 1 }, (_, i) => this.base.arena.firstNodes[net] + 1 + i);
  }

  /** The wire's place in its row, which rises with its layer. */
  slotOf(wire: number): number {
    return this.base.arena.nodeSlots[wire] + (this.base.arena.nodeLanes[wire] % this.base.ports.plainLanes);
  }

  /** Whether a slot has overflow that the plane does not force. */
  isIllegal(slot: number): boolean {
    const { rooms, layerAllowances, edgeAllowances } = this.base.arena;
    if (rooms[slot] >= 0) return false;
    const row = slot - (slot % this.base.ports.plainLanes);
    let overflow = 0;
    for (let other = row; other < row + this.base.ports.plainLanes; other++) overflow -= Math.min(0, rooms[other]);
    return -rooms[slot] > layerAllowances[row >> 2] || overflow > edgeAllowances[row >> 2];
  }

  offends(wire: number): boolean {
    return this.isIllegal(this.slotOf(wire));
  }

  hasOffence(net: number): boolean {
    const { firstNodes } = this.base.arena;
    for (let wire = firstNodes[net] + 1; wire < firstNodes[net + 1]; wire++) if (this.offends(wire)) return true;
    return false;
  }

  /** Counts the illegal slots, and adds to their history. That of the others may be forgotten. */
  raiseHistory(step = 0, forgets = false): number {
    const { history } = this.base.arena;
    let count = 0;
    for (let slot = 0; slot < this.base.resources.firstTileSlot; slot++) {
      if (this.isIllegal(slot)) {
        history[slot] += step;
        count++;
      } else if (forgets) history[slot] = 0;
    }
    return count;
  }

  /** The wires of a row, by rising downstream capacitance. */
  ranked(row: number): Int32Array {
    const { downstreamFf } = this.base.arena;
    return listAt(this.crossings, row).toSorted((a, b) => downstreamFf[a] - downstreamFf[b] || a - b);
  }

  /** Returns what gives a net back the layers, sizes and delay that it has now. */
  remember(net: number): () => void {
    const { arena, exports } = this.base;
    const lanes = arena.nodeLanes.slice(arena.firstNodes[net], arena.firstNodes[net + 1]);
    const delay = arena.delaysPs[net];
    return () => {
      exports.liftTree(net);
      arena.nextLanes.set(lanes, arena.firstNodes[net]);
      exports.layTree(net);
      arena.delaysPs[net] = delay;
    };
  }
}
