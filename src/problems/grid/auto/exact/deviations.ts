import { groupByKey, listAt } from '../../../../core/lists.ts';
import { CLOSED } from '../../../../engine/grid/constants.ts';
import type { GridKernel } from '../../../../engine/grid/kernel.ts';
import type { Lists } from '../../../wires/model/problem.ts';
import type { Trees } from '../../model/grid.ts';

/** Prices are whole numbers, of which this is a via. */
export const UNIT = 1 << 20;

/**
 * Connected wires of a net that all leave their lanes of the base solution. Every assignment is the base with
 * deviations that share no vertex, and their vias add up.
 */
export interface Deviation {
  /** The vertex nearest the root. Each wire is named by the node at its far end. */
  top: number;
  wires: number[];
  lanes: number[];
  addedVias: number;
}

/** A legal solution, and the cheapest ways to depart from it at given prices. Slots are the kernel's. */
export class Base {
  readonly trees: Trees;
  /** Per node. */
  readonly lanes: Uint8Array;
  /** Per slot: by how many wires its use may rise, and (as a number up to 0) fall. */
  readonly rise: Int32Array;
  readonly fall: Int32Array;
  readonly rowLanes: number;
  /** Per node: a bit for each lane that is open to its wire, and for each that the present branch leaves it. */
  readonly usable: Uint16Array;
  readonly allowed: Uint16Array;
  readonly netOf: Int32Array;
  private readonly firstSlot: Int32Array;
  private readonly open: number[][];
  private readonly children: Lists;
  private readonly wiresOfRow: Lists;
  /** Per node of the net in hand, and lane: the least cost from there on, and the children's lanes in 4 bits each. */
  private costs = new Float64Array(0);
  private picks = new Uint16Array(0);
  private pick = 0;

  constructor(
    kernel: GridKernel,
    readonly vias: number,
  ) {
    const { resources, ports } = kernel;
    const { trees } = kernel.problem;
    const { capacities, allowance } = resources.limits;
    const count = trees.edge.length;
    [this.trees, this.open, this.rowLanes] = [trees, ports.open, ports.plainLanes];
    const rows = trees.edge.map((edge) => (edge < 0 ? 0 : resources.edges.rowOf[edge]));
    this.firstSlot = rows.map((row) => row * this.rowLanes);
    this.wiresOfRow = groupByKey(rows, allowance.length);
    this.children = groupByKey(
      trees.parent.map((parent) => (parent < 0 ? count : parent)),
      count + 1,
    );
    this.lanes = kernel
      .layers()
      .map((layer, node) => (rows[node] > 0 ? ports.open[trees.edge[node] & 1].indexOf(layer) : 0));
    this.netOf = new Int32Array(count);
    for (let net = 0; net < trees.firstNode.length - 1; net++)
      this.netOf.fill(net, trees.firstNode[net], trees.firstNode[net + 1]);
    this.rise = new Int32Array(capacities.length);
    this.fall = new Int32Array(capacities.length);
    const usable = new Uint16Array(allowance.length);
    capacities.forEach((capacity, slot) => {
      const row = Math.floor(slot / this.rowLanes);
      if (capacity === CLOSED) return;
      this.rise[slot] = capacity + allowance[row];
      this.fall[slot] = allowance[row] > 0 ? capacity : 0;
      usable[row] |= 1 << (slot % this.rowLanes);
    });
    this.usable = Uint16Array.from(rows, (row) => usable[row]);
    this.allowed = this.usable.slice();
    for (let node = 0; node < count; node++) {
      if (rows[node] === 0) continue;
      this.rise[this.slotOf(node)]--;
      this.fall[this.slotOf(node)]--;
    }
  }

  slotOf(wire: number, lane = this.lanes[wire]): number {
    return this.firstSlot[wire] + lane;
  }

  layerOf(wire: number, lane: number): number {
    return this.open[this.trees.edge[wire] & 1][lane];
  }

  /** 1 if the present branch forbids the lane. */
  breaches(wire: number, lane = this.lanes[wire]): number {
    return 1 - ((this.allowed[wire] >> lane) & 1);
  }

  /** The most that a legal solution can pay for a slot beyond what the base does. */
  worthOf(slot: number, price: number): number {
    return price * (price > 0 ? this.rise : this.fall)[slot];
  }

  isLegalWith(deviations: Deviation[]): boolean {
    const added = new Map<number, number>();
    const add = (slot: number, wires: number): unknown => added.set(slot, wires + (added.get(slot) ?? 0));
    for (const { wires, lanes } of deviations) {
      for (const [i, wire] of wires.entries()) {
        add(this.slotOf(wire, lanes[i]), 1);
        add(this.slotOf(wire), -1);
      }
    }
    const vertices = deviations.flatMap(({ top, wires }) => [top, ...wires]);
    const fits = [...added].every(([slot, wires]) => wires <= this.rise[slot] && wires >= this.fall[slot]);
    return fits && new Set(vertices).size === vertices.length;
  }

  wiresBeside(slot: number): Int32Array {
    return listAt(this.wiresOfRow, Math.floor(slot / this.rowLanes));
  }

  /** The net's cheapest allowed lanes, and what they cost more than the base, which is mostly 0 or less. */
  cheapest(net: number, prices: Float64Array): { change: number; deviations: Deviation[] } {
    const { trees, rowLanes, lanes, allowed } = this;
    const [root, end] = [trees.firstNode[net], trees.firstNode[net + 1]];
    if (this.costs.length < (end - root) * rowLanes) {
      this.costs = new Float64Array((end - root) * rowLanes);
      this.picks = new Uint16Array(this.costs.length);
    }
    const { costs, picks } = this;
    const { first } = this.children;
    for (let node = end - 1; node > root; node--) {
      const layers = this.open[trees.edge[node] & 1];
      for (let lane = 0, at = (node - root) * rowLanes; lane < layers.length; lane++, at++) {
        costs[at] = Infinity;
        if (!((allowed[node] >> lane) & 1)) continue;
        const low = Math.min(trees.pinLow[node], layers[lane]);
        const high = Math.max(trees.pinHigh[node], layers[lane]);
        costs[at] = prices[this.firstSlot[node] + lane] + this.join(root, first[node], first[node + 1], low, high);
        picks[at] = this.pick;
      }
    }
    this.join(root, first[root], first[root + 1], trees.pinLow[root], trees.pinHigh[root]);
    picks[0] = this.pick;
    const deviations = this.trace(root, end);
    let change = 0;
    for (const { wires, lanes: others, addedVias } of deviations) {
      change += UNIT * addedVias;
      for (const [i, wire] of wires.entries())
        change += prices[this.slotOf(wire, others[i])] - prices[this.slotOf(wire, lanes[wire])];
    }
    return { change, deviations };
  }

  /** The least cost of a stack and the children from `at` up to `end`. Of equals, it takes the base's lane. */
  private join(root: number, at: number, end: number, low: number, high: number): number {
    let [least, pick] = [at === end ? UNIT * (high - low) : Infinity, 0];
    if (at < end) {
      const child = this.children.items[at];
      const layers = this.open[this.trees.edge[child] & 1];
      const row = (child - root) * this.rowLanes;
      for (let lane = 0; lane < layers.length; lane++) {
        if (this.costs[row + lane] === Infinity) continue;
        const from = Math.min(low, layers[lane]);
        const to = Math.max(high, layers[lane]);
        const isLast = at + 1 === end;
        const cost = this.costs[row + lane] + (isLast ? UNIT * (to - from) : this.join(root, at + 1, end, from, to));
        if (cost > least || (cost === least && lane !== this.lanes[child])) continue;
        least = cost;
        pick = lane | (isLast ? 0 : this.pick << 4);
      }
    }
    this.pick = pick;
    return least;
  }

  private trace(root: number, end: number): Deviation[] {
    const { trees, lanes } = this;
    const { first, items } = this.children;
    const deviations: Deviation[] = [];
    const moved = new Map<number, { lane: number; deviation: Deviation }>();
    for (let node = root; node < end; node++) {
      const own = moved.size > 0 ? moved.get(node) : undefined;
      const lane = own?.lane ?? lanes[node];
      let deviation = own?.deviation;
      let pick = this.picks[(node - root) * this.rowLanes + lane];
      for (let at = first[node]; at < first[node + 1]; at++, pick >>= 4) {
        if ((pick & 15) === lanes[items[at]]) continue;
        deviation ??= deviations[deviations.push({ top: node, wires: [], lanes: [], addedVias: 0 }) - 1];
        deviation.wires.push(items[at]);
        deviation.lanes.push(pick & 15);
        moved.set(items[at], { lane: pick & 15, deviation });
      }
      if (!deviation) continue;
      const wires = [...(node > root ? [node] : []), ...listAt(this.children, node)];
      const viasOn = (layers: number[]): number =>
        Math.max(trees.pinHigh[node], ...layers) - Math.min(trees.pinLow[node], ...layers);
      deviation.addedVias +=
        viasOn(wires.map((wire) => this.layerOf(wire, moved.get(wire)?.lane ?? lanes[wire]))) -
        viasOn(wires.map((wire) => this.layerOf(wire, lanes[wire])));
    }
    return deviations;
  }
}
