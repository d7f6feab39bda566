import type { Grid } from '../model/grid.ts';
import { viaRoom } from '../model/via-capacity.ts';
import type { NetCopper } from './net-copper.ts';

/** Counts the vias that pass through each point, to hold them against model/grid/via-capacity.ts. */
export class StackedVias {
  private readonly passing: Int32Array;
  /** Per point: the last turn whose net had a via from there upward. */
  private readonly rising: Int32Array;
  private turn = 0;

  constructor(private readonly grid: Grid) {
    this.passing = new Int32Array(grid.cols * grid.rows * grid.layers);
    this.rising = new Int32Array(this.passing.length);
  }

  add({ vias, pillars }: NetCopper, sign: number): void {
    const turn = ++this.turn;
    for (let i = 0; i < vias.length; i++) this.rising[vias.items[i]] = turn;
    for (let i = 0; i < vias.length; i++) {
      const top = vias.items[i] + 1;
      if (this.rising[top] === turn) this.passing[top] += sign;
    }
    // Between two vias, a stack is as thick as the larger of them.
    let lastTop = -1;
    let lastCuts = 1;
    for (let i = 0; i < pillars.length; i += 2) {
      const bottom = pillars.items[i];
      const cuts = pillars.items[i + 1];
      if (bottom % this.grid.layers > 0 && this.rising[bottom - 1] === turn)
        this.passing[bottom] += sign * Math.max(0, cuts - (bottom === lastTop ? lastCuts : 1));
      if (this.rising[bottom + 1] === turn) this.passing[bottom + 1] += sign * (cuts - 1);
      lastTop = bottom + 1;
      lastCuts = cuts;
    }
  }

  /** `usage` is that of all wires, per slot. */
  overflow(grid: Grid, usage: Int32Array): number {
    const { passing } = this;
    const roomAt = viaRoom(grid, usage);
    let overflow = 0;
    for (let point = 0; point < passing.length; point++)
      if (passing[point] > 0) overflow += Math.max(0, passing[point] - roomAt(point));
    return overflow;
  }
}
