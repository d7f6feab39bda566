import { SteinerTrees } from '../router/steiner';

/** A tree is a list of nodes, the root first and each after its parent. Its pins count from 0; a Steiner point has -1. */
export const X: i32 = 0;
export const Y: i32 = 1;
export const PARENT: i32 = 2;
export const PIN: i32 = 3;
export const NODE: i32 = 4;

/** The router's Steiner trees, between pins at any whole coordinates. */
export class TreeWriter {
  private trees: SteinerTrees;
  private nodeOf: StaticArray<i32>;

  constructor(mostPins: i32) {
    this.trees = new SteinerTrees(1, mostPins);
    this.nodeOf = new StaticArray<i32>(2 * mostPins + 1);
  }

  /** Joins the pins from `first` up to `end`, at `at` in `nodes`. Returns the number of nodes: under two per pin. */
  write(
    x: StaticArray<i32>,
    y: StaticArray<i32>,
    first: i32,
    end: i32,
    root: i32,
    nodes: StaticArray<i32>,
    at: i32,
  ): i32 {
    const trees = this.trees;
    trees.clear();
    for (let pin = first; pin < end; pin++) trees.addPoint(x[pin], y[pin]);
    trees.connect(root - first);
    for (let node = 0; node < trees.queue.size; node++) {
      const point = trees.queue.items[node];
      const own = at + NODE * node;
      this.nodeOf[point] = node;
      nodes[own + X] = trees.x[point];
      nodes[own + Y] = trees.y[point];
      nodes[own + PARENT] = this.nodeOf[trees.parent[point]];
      nodes[own + PIN] = first + point < end ? point : -1;
    }
    return trees.queue.size;
  }
}
