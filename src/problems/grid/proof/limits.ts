/** The overflow rules of docs/methods/grid.md as limits on each slot, worked out anew from the problem. */

import { type GridProblem, trackPitch, wireUsage } from '../model/grid.ts';

const MOST_PARTS = 16;

/** All amounts are in parts of a track. */
export class Limits {
  /** Per track: 1 if no net is wide, else the first number from 2 that makes all widths whole, or else 16. */
  readonly parts: number;
  /** Per edge: by how much its wires, each at its narrowest, exceed the capacity of all its layers together. */
  readonly excess: Float64Array;
  /** Per direction: the layers that run that way; all if none does. */
  private readonly directed: number[][];
  /** The same per layer, then direction. */
  private readonly runs: Uint8Array;
  private readonly worstExcess: number;

  constructor(private readonly problem: GridProblem) {
    const { grid, nets, trees } = problem;
    const layers = [...Array(grid.layers).keys()];
    this.directed = grid.defaultCapacity.map((usual) =>
      layers.filter((layer) => usual[layer] > 0 || usual.every((units) => units <= 0)),
    );
    this.runs = new Uint8Array(2 * grid.layers).map((_, at) => Number(this.directed[at & 1].includes(at >> 1)));
    const widths = [...new Set(nets.minWidth)];
    const partsOf = (width: number): number[] =>
      layers.map((layer) => (wireUsage(grid, layer, width) * this.parts) / trackPitch(grid, layer));
    this.parts = widths.some((width) => width > Math.min(...grid.minWidth)) ? 2 : 1;
    while (this.parts < MOST_PARTS && !widths.flatMap(partsOf).every(Number.isInteger)) this.parts++;

    this.excess = new Float64Array(2 * grid.cols * grid.rows);
    nets.minWidth.forEach((width, net) => {
      const narrowest = Math.ceil(Math.min(...partsOf(width)));
      for (let node = trees.firstNode[net] + 1; node < trees.firstNode[net + 1]; node++)
        this.excess[trees.edge[node]] += narrowest;
    });
    this.excess = this.excess.map((wires, edge) =>
      layers.reduce((left, layer) => Math.max(0, left - this.capacity(edge, layer)), wires),
    );
    this.worstExcess = this.excess.reduce((most, own) => Math.max(most, own), 0);
  }

  /** Rounded down, which only allows more. */
  width(net: number, layer: number): number {
    const { grid, nets } = this.problem;
    return Math.floor((wireUsage(grid, layer, nets.minWidth[net]) * this.parts) / trackPitch(grid, layer));
  }

  capacity(edge: number, layer: number): number {
    const { grid } = this.problem;
    return Math.max(0, Math.floor((grid.capacity[edge * grid.layers + layer] * this.parts) / trackPitch(grid, layer)));
  }

  isOpen(edge: number, layer: number): boolean {
    return this.runs[2 * layer + (edge & 1)] === 1 || this.capacity(edge, layer) > 0;
  }

  /** The most that a slot may hold. */
  most(edge: number, layer: number): number {
    const share = Math.ceil(this.worstExcess / this.parts / this.directed[edge & 1].length) * this.parts;
    return this.capacity(edge, layer) + Math.min(this.excess[edge], share);
  }

  /** Where equal wires overflow an edge, a free track on one layer would mean too much overflow on the others. */
  least(edge: number, layer: number): number {
    return this.parts === 1 && this.excess[edge] > 0 ? this.capacity(edge, layer) : 0;
  }
}
