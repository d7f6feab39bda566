import { directionBetween, tileOf, tileStep } from '../model/geometry.ts';
import type { Grid, Route } from '../model/grid.ts';

/** Compares, net by net, the tile edges that two routes cross. */
export class ProjectionComparison {
  added = 0;
  removed = 0;
  /** Per edge: the last net seen to cross it in the input, and in the result. */
  private readonly inputNet: Int32Array;
  private readonly resultNet: Int32Array;

  constructor(
    private readonly grid: Grid,
    private readonly input: Route,
    private readonly result: Route,
  ) {
    this.inputNet = new Int32Array(2 * grid.cols * grid.rows).fill(-1);
    this.resultNet = this.inputNet.slice();
  }

  /** Returns an edge that the net did not cross in the input, or -1. */
  compare(net: number): number {
    let addedEdge = -1;
    this.forEachEdge(this.input, net, this.inputNet, () => this.removed++);
    this.forEachEdge(this.result, net, this.resultNet, (edge) => {
      if (this.inputNet[edge] === net) {
        this.removed--;
      } else {
        this.added++;
        addedEdge = edge;
      }
    });
    return addedEdge;
  }

  private forEachEdge(route: Route, net: number, lastNet: Int32Array, visitOnce: (edge: number) => void): void {
    const { grid } = this;
    for (let segment = route.firstSegment[net]; segment < route.firstSegment[net + 1]; segment++) {
      const first = tileOf(grid, route.from[segment]);
      const last = tileOf(grid, route.to[segment]);
      const direction = directionBetween(grid, first, last);
      for (let edge = 2 * first + direction; edge < 2 * last; edge += 2 * tileStep(grid, direction)) {
        if (lastNet[edge] !== net) visitOnce(edge);
        lastNet[edge] = net;
      }
    }
  }
}
