import type { Random } from '../../core/random.ts';
import { directionBetween, tileStep } from '../../problems/grid/model/geometry.ts';
import type { Grid } from '../../problems/grid/model/grid.ts';
import { UNITS_PER_TRACK } from '../../problems/grid/model/uniform-grid.ts';

const Z_SHAPES_TRIED = 4;
const BEND_COST = 1;
const CROWDING_COST = 2;
const FULL_EDGE_COST = 1000;

/** Routes in the plane with L and Z shapes, away from crowded edges. */
export class PatternRouter {
  /** Per edge, over all layers. */
  private readonly tracks: Int32Array;
  private readonly used: Int32Array;

  constructor(
    private readonly grid: Grid,
    private readonly random: Random,
  ) {
    this.tracks = new Int32Array(2 * grid.cols * grid.rows);
    this.used = new Int32Array(this.tracks.length);
    grid.capacity.forEach((units, slot) => {
      this.tracks[Math.floor(slot / grid.layers)] += units / UNITS_PER_TRACK;
    });
  }

  /** The edges of a tree through the tiles, grown from the first by joining the others, nearest first. */
  plan([root, ...others]: number[]): number[] {
    const tree = new Set([root]);
    const edges: number[] = [];
    for (const pin of others.sort((a, b) => this.distance(root, a) - this.distance(root, b))) {
      let target = root;
      for (const tile of tree) if (this.distance(pin, tile) < this.distance(pin, target)) target = tile;
      // No other tile of the tree is as near, so no shortest path to it closes a cycle.
      this.walk(this.cheapestShape(pin, target), (edge, tile) => {
        edges.push(edge);
        tree.add(tile);
      });
    }
    return edges;
  }

  fits(edges: number[]): boolean {
    return edges.every((edge) => this.used[edge] < this.tracks[edge]);
  }

  commit(edges: number[]): void {
    for (const edge of edges) this.used[edge]++;
  }

  private distance(a: number, b: number): number {
    const { cols } = this.grid;
    return Math.abs((a % cols) - (b % cols)) + Math.abs(Math.floor(a / cols) - Math.floor(b / cols));
  }

  /** A shape is its corner tiles, ends included. */
  private cheapestShape(from: number, to: number): number[] {
    const { cols } = this.grid;
    const [x1, y1, x2, y2] = [from % cols, Math.floor(from / cols), to % cols, Math.floor(to / cols)];
    if (x1 === x2 || y1 === y2) return [from, to];
    const shapes = [
      [from, y1 * cols + x2, to],
      [from, y2 * cols + x1, to],
    ];
    for (let i = 0; i < Z_SHAPES_TRIED / 2; i++) {
      const x = this.random.between(Math.min(x1, x2), Math.max(x1, x2));
      const y = this.random.between(Math.min(y1, y2), Math.max(y1, y2));
      shapes.push([from, y1 * cols + x, y2 * cols + x, to], [from, y * cols + x1, y * cols + x2, to]);
    }
    const costs = shapes.map((shape) => this.costOf(shape));
    return shapes[costs.indexOf(Math.min(...costs))];
  }

  private costOf(corners: number[]): number {
    let cost = BEND_COST * corners.length;
    this.walk(corners, (edge) => {
      const load = (this.used[edge] + 1) / this.tracks[edge];
      cost += load > 1 ? FULL_EDGE_COST : CROWDING_COST * load * load;
    });
    return cost;
  }

  /** Visits each edge along the corners, with the tile that it leaves. */
  private walk(corners: number[], visit: (edge: number, tile: number) => void): void {
    for (let i = 1; i < corners.length; i++) {
      const [from, to] = [corners[i - 1], corners[i]];
      const direction = directionBetween(this.grid, Math.min(from, to), Math.max(from, to));
      const step = Math.sign(to - from) * tileStep(this.grid, direction);
      for (let tile = from; tile !== to; tile += step) visit(2 * Math.min(tile, tile + step) + direction, tile);
    }
  }
}
