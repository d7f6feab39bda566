import type { IncrementalKernel } from '../../../../../engine/incremental/kernel.ts';
import { LeafProgram, ROW } from '../../../../../engine/incremental/leaf-solver.ts';
import type { Segment } from './leaves.ts';

/** Via capacity is a soft constraint of the integer program, and a penalty in the semidefinite one. */
export type ViaCapacity = { as: 'rows' } | { as: 'penalty'; price: number };

/** The program of a leaf, with the loads and all wires outside frozen. Building it leaves the kernel as it was. */
export class LeafModel {
  readonly program = new LeafProgram();
  /** Those that have a choice, and the layers that each may take. */
  readonly segments: Segment[];
  readonly layers: number[][];
  /** By point. */
  private readonly viaRows = new Map<number, number>();

  constructor(
    private readonly kernel: IncrementalKernel,
    all: Segment[],
    private readonly viaCapacity: ViaCapacity,
  ) {
    const { layer, parent } = kernel.arrays;
    this.count(all, -1);
    const stuck = all.filter((segment) => this.openLayers(segment).length < 2);
    this.count(stuck, 1);
    this.segments = all.filter((segment) => !stuck.includes(segment));
    this.layers = this.segments.map((segment) => this.openLayers(segment));
    const ends = this.segments.map((segment) => segment[segment.length - 1]);
    this.segments.forEach((segment, i) => {
      const costs = this.layers[i].map((on) => this.wireCost(segment, on));
      this.program.addSegment(costs, ends.indexOf(parent[segment[0]]), this.layers[i].indexOf(layer[segment[0]]));
    });
    const junctions = new Set([...ends, ...this.segments.map(([first]) => parent[first])]);
    for (const node of junctions) kernel.exports.countStack(node, -1);
    for (let i = 0; i < ends.length; i++) this.addVias(i, ends[i]);
    this.addTracks();
    for (const node of junctions) kernel.exports.countStack(node, 1);
    this.count(this.segments, 1);
  }

  layerOf(segment: number, choice: number): number {
    return this.layers[segment][choice - this.program.firstChoice[segment]];
  }

  wireCost(segment: Segment, on: number): number {
    const { weight, microns, psPerFf, ffPerMicron, downFf } = this.kernel.arrays;
    let cost = 0;
    for (const node of segment)
      cost += weight[node] * microns[node] * psPerFf[on] * ((microns[node] * ffPerMicron[on]) / 2 + downFf[node]);
    return cost;
  }

  private count(segments: Segment[], sign: number): void {
    for (const segment of segments) for (const node of segment) this.kernel.exports.countWire(node, sign);
  }

  private openLayers(segment: Segment): number[] {
    const mask = segment.reduce((open, node) => open & this.kernel.exports.layersThatFit(node), -1);
    const layers: number[] = [];
    for (let on = 0; mask >> on !== 0; on++) if (mask & (1 << on)) layers.push(on);
    return layers;
  }

  /** Those to the segment's parent, and to the pins and the wires of other leaves at its end. */
  private addVias(segment: number, end: number): void {
    const { program } = this;
    const { parent, layer, weight, loadFf, pinAt, nextPin, pinLayer, pinWeight, pinFf, firstChild, nextSibling } =
      this.kernel.arrays;
    const [first] = this.segments[segment];
    const above = program.parent[segment];
    this.layers[segment].forEach((on, i) => {
      const choice = program.firstChoice[segment] + i;
      const load = weight[first] * loadFf[first];
      if (above < 0) this.addStack(choice, parent[first], on, layer[parent[first]], load);
      else
        this.layers[above].forEach((other, j) => {
          this.addStack(program.addProduct(choice, program.firstChoice[above] + j, 0), parent[first], on, other, load);
        });
      for (let pin = pinAt[end]; pin >= 0; pin = nextPin[pin])
        this.addStack(choice, end, on, pinLayer[pin], pinWeight[pin] * pinFf[pin]);
      for (let child = firstChild[end]; child >= 0; child = nextSibling[child])
        if (!this.segments.some((other) => other[0] === child))
          this.addStack(choice, end, on, layer[child], weight[child] * loadFf[child]);
    });
  }

  private addStack(variable: number, node: number, one: number, other: number, weightedFf: number): void {
    const { program, viaCapacity, viaRows } = this;
    const { arrays, exports, problem } = this.kernel;
    const low = Math.min(one, other);
    for (let on = low; on < Math.max(one, other); on++) {
      program.cost[variable] += weightedFf * arrays.viaPsPerFf[on];
      if (on === low) continue;
      const point = arrays.tile[node] * problem.grid.layers + on;
      const room = exports.viaRoom(arrays.tile[node], on);
      if (viaCapacity.as === 'penalty') {
        program.cost[variable] += (viaCapacity.price * arrays.passing[point]) / Math.max(1, room);
        continue;
      }
      if (!viaRows.has(point)) viaRows.set(point, program.addRow(ROW.soft, room - arrays.passing[point]));
      program.addTerm(viaRows.get(point) as number, variable, 1);
    }
  }

  /** A row for each slot that more want than it holds, and the room that wires take from vias. */
  private addTracks(): void {
    const { program, viaRows } = this;
    const { arrays, exports, problem } = this.kernel;
    const { edge, tile, parent, viasPerTrack, limit, usage } = arrays;
    const { layers } = problem.grid;
    const wishes = new Map<number, [choice: number, units: number][]>();
    this.segments.forEach((segment, i) => {
      this.layers[i].forEach((on, j) => {
        const choice = program.firstChoice[i] + j;
        const units = exports.usageOf(segment[0], on);
        for (const node of segment) {
          const slot = edge[node] * layers + on;
          if (!wishes.get(slot)?.push([choice, units])) wishes.set(slot, [[choice, units]]);
          for (const end of viaRows.size > 0 ? [node, parent[node]] : []) {
            const row = viaRows.get(tile[end] * layers + on);
            if (row !== undefined) program.addTerm(row, choice, viasPerTrack[2 * on + (edge[node] & 1)] / 2);
          }
        }
      });
    });
    const known = new Set<string>();
    for (const [slot, wished] of wishes) {
      const room = limit[slot] - usage[slot];
      if (wished.reduce((sum, [, units]) => sum + units, 0) <= room || known.has(`${room} ${wished}`)) continue;
      known.add(`${room} ${wished}`);
      // In tracks, rounded down where all are alike, which a relaxation would not do by itself.
      const track = wished[0][1];
      const areAlike = wished.every(([, units]) => units === track);
      const row = program.addRow(ROW.atMost, areAlike ? Math.floor(room / track) : room / track);
      for (const [choice, units] of wished) program.addTerm(row, choice, units / track);
    }
  }
}
