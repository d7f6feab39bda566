import { tileOf, tileXY } from '../../problems/grid/model/geometry.ts';
import type { Grid, Nets } from '../../problems/grid/model/grid.ts';

/** How many tiles from its output a gate's inputs may lie. */
const REACH = 2;

const SPAN = Array.from({ length: 2 * REACH + 1 }, (_, i) => i - REACH);
const NEAREST_FIRST = SPAN.flatMap((dx) => SPAN.map((dy) => [dx, dy])).sort(
  (a, b) => Math.hypot(...a) - Math.hypot(...b),
);

/** The sinks that are no gate's input yet: a stack per tile. */
export class FreeSinks {
  private readonly top: Int32Array;
  private readonly below: Int32Array;

  constructor(
    private readonly grid: Grid,
    private readonly pinPoint: Nets['pinPoint'],
  ) {
    this.top = new Int32Array(grid.cols * grid.rows).fill(-1);
    this.below = new Int32Array(pinPoint.length);
  }

  add(pin: number): void {
    const tile = tileOf(this.grid, this.pinPoint[pin]);
    this.below[pin] = this.top[tile];
    this.top[tile] = pin;
  }

  /** Removes and returns up to `count` of those nearest to a pin. */
  takeNear(pin: number, count: number): number[] {
    const { grid, top } = this;
    const [column, row] = tileXY(grid, tileOf(grid, this.pinPoint[pin]));
    const taken: number[] = [];
    for (let i = 0; i < NEAREST_FIRST.length && taken.length < count; i++) {
      const [x, y] = [column + NEAREST_FIRST[i][0], row + NEAREST_FIRST[i][1]];
      if (x < 0 || y < 0 || x >= grid.cols || y >= grid.rows) continue;
      const tile = y * grid.cols + x;
      for (; top[tile] >= 0 && taken.length < count; top[tile] = this.below[top[tile]]) taken.push(top[tile]);
    }
    return taken;
  }
}
