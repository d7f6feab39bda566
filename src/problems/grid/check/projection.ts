import { directionBetween, tileOf, tileStep } from '../model/geometry.ts';
import type { Grid, Route } from '../model/grid.ts';
import type { NetCopper } from './net-copper.ts';

/** Compares, net by net, the tile edges that a route crosses with those of the input. */
export class ProjectionComparison {
  added = 0;
  removed = 0;
  /** Per edge: `turn` if the net in hand crosses it in the input, and one more once it is seen to in the result. */
  private readonly seen: Int32Array;
  private turn = 0;

  constructor(
    private readonly grid: Grid,
    private readonly input: Route,
  ) {
    this.seen = new Int32Array(2 * grid.cols * grid.rows);
  }

  /** Counts `sign` times what differs. Returns an edge that the net did not cross in the input, or -1. */
  compare(net: number, { edges }: NetCopper, sign: number): number {
    const { seen } = this;
    this.turn += 2;
    const { turn } = this;
    let missing = this.markInput(net);
    let addedEdge = -1;
    for (let i = 0, { items, length } = edges; i < length; i++) {
      const edge = items[i];
      if (seen[edge] === turn) missing--;
      else if (seen[edge] < turn) {
        this.added += sign;
        addedEdge = edge;
      }
      seen[edge] = turn + 1;
    }
    this.removed += sign * missing;
    return addedEdge;
  }

  /** Returns the number of edges. */
  private markInput(net: number): number {
    const { grid, seen, turn } = this;
    const { firstSegment, from, to } = this.input;
    let count = 0;
    for (let segment = firstSegment[net], end = firstSegment[net + 1]; segment < end; segment++) {
      if (to[segment] - from[segment] < grid.layers) continue;
      const first = tileOf(grid, from[segment]);
      const last = tileOf(grid, to[segment]);
      const direction = directionBetween(grid, first, last);
      for (let edge = 2 * first + direction, step = 2 * tileStep(grid, direction); edge < 2 * last; edge += step) {
        if (seen[edge] !== turn) count++;
        seen[edge] = turn;
      }
    }
    return count;
  }
}
