import { NONE } from './graph.ts';
import { type PalmTree, walk } from './palm-tree.ts';

/** Back darts that lie on one side, chained from `high` to `low` by `reference`. */
interface Interval {
  low: number;
  high: number;
}

/** Two intervals that must lie on opposite sides. */
interface ConflictPair {
  left: Interval;
  right: Interval;
}

const emptyInterval = (): Interval => ({ low: NONE, high: NONE });
const isEmpty = ({ high }: Interval): boolean => high === NONE;
const swapped = ({ left, right }: ConflictPair): ConflictPair => ({ left: right, right: left });

/**
 * The left-right criterion of de Fraysseix and Rosenstiehl: a graph is planar exactly when its back darts can be
 * put to the left and right of the tree so that no two that would cross share a side. Linear time.
 */
class LeftRightTest {
  planar = true;
  /** Per dart: 1 if it lies on the side of its `reference` (the right, without one), else -1. */
  private readonly side: Int8Array;
  private readonly reference: Int32Array;
  private readonly lowestReturn: Int32Array;
  private readonly stackBottom: Int32Array;
  private readonly stack: ConflictPair[] = [];

  constructor(private readonly tree: PalmTree) {
    const dartCount = tree.ends.length;
    this.side = new Int8Array(dartCount).fill(1);
    this.reference = new Int32Array(dartCount).fill(NONE);
    this.lowestReturn = new Int32Array(dartCount);
    this.stackBottom = new Int32Array(dartCount);
  }

  enter(dart: number): boolean {
    if (!this.planar) return false;
    this.stackBottom[dart] = this.stack.length;
    if (this.tree.parentDart[this.tree.ends[dart ^ 1]] === dart) return true;
    this.lowestReturn[dart] = dart;
    this.stack.push({ left: emptyInterval(), right: { low: dart, high: dart } });
    this.integrate(dart);
    return false;
  }

  leave(dart: number): void {
    if (!this.planar) return;
    const { ends, lowpoint, height } = this.tree;
    this.dropReturnsTo(ends[dart]);
    if (lowpoint[dart] < height[ends[dart]]) {
      const { left, right } = this.top();
      const leftIsHigher = !isEmpty(left) && (isEmpty(right) || lowpoint[left.high] > lowpoint[right.high]);
      this.reference[dart] = leftIsHigher ? left.high : right.high;
    }
    this.integrate(dart);
  }

  /** Turns the relative sides into absolute ones. */
  resolveSides(): Int8Array {
    const { side, reference } = this;
    const chain: number[] = [];
    for (let start = 0; start < side.length; start++) {
      for (let dart = start; reference[dart] !== NONE; dart = reference[dart]) chain.push(dart);
      for (let dart = chain.pop(); dart !== undefined; dart = chain.pop()) {
        side[dart] *= side[reference[dart]];
        reference[dart] = NONE;
      }
    }
    return side;
  }

  private top(): ConflictPair {
    return this.stack[this.stack.length - 1];
  }

  private pop(): ConflictPair {
    return this.stack.pop() as ConflictPair;
  }

  /** Sets the returns of `dart` against those of the darts that left its vertex before it. */
  private integrate(dart: number): void {
    const { ends, lowpoint, height, parentDart, outgoing } = this.tree;
    const vertex = ends[dart];
    if (lowpoint[dart] >= height[vertex]) return;
    if (dart === outgoing[vertex][0]) {
      this.lowestReturn[parentDart[vertex]] = this.lowestReturn[dart];
      return;
    }
    const merged = { left: emptyInterval(), right: emptyInterval() };
    this.planar = this.mergeOwnReturns(dart, parentDart[vertex], merged) && this.mergeConflicting(dart, merged);
    if (!isEmpty(merged.left) || !isEmpty(merged.right)) this.stack.push(merged);
  }

  private mergeOwnReturns(dart: number, parent: number, merged: ConflictPair): boolean {
    const { lowpoint } = this.tree;
    while (this.stack.length > this.stackBottom[dart]) {
      const { left, right } = isEmpty(this.top().left) ? this.pop() : swapped(this.pop());
      if (!isEmpty(left)) return false;
      if (lowpoint[right.low] > lowpoint[parent]) this.extend(merged.right, right);
      else this.reference[right.low] = this.lowestReturn[parent];
    }
    return true;
  }

  private mergeConflicting(dart: number, merged: ConflictPair): boolean {
    const { lowpoint } = this.tree;
    const crosses = (interval: Interval): boolean => !isEmpty(interval) && lowpoint[interval.high] > lowpoint[dart];
    while (this.stack.length > 0 && (crosses(this.top().left) || crosses(this.top().right))) {
      const { left, right } = crosses(this.top().right) ? swapped(this.pop()) : this.pop();
      if (crosses(right)) return false;
      this.extend(merged.right, right);
      this.extend(merged.left, left);
    }
    return true;
  }

  private extend(interval: Interval, below: Interval): void {
    if (isEmpty(below)) return;
    if (isEmpty(interval)) interval.high = below.high;
    else this.reference[interval.low] = below.high;
    interval.low = below.low;
  }

  private lowest({ left, right }: ConflictPair): number {
    const reach = (interval: Interval): number => (isEmpty(interval) ? Infinity : this.tree.lowpoint[interval.low]);
    return Math.min(reach(left), reach(right));
  }

  private dropReturnsTo(vertex: number): void {
    while (this.stack.length > 0 && this.lowest(this.top()) === this.tree.height[vertex]) {
      const { left } = this.pop();
      if (!isEmpty(left)) this.side[left.low] = -1;
    }
    if (this.stack.length === 0) return;
    const { left, right } = this.top();
    this.trim(left, right, vertex);
    this.trim(right, left, vertex);
  }

  private trim(interval: Interval, opposite: Interval, vertex: number): void {
    while (!isEmpty(interval) && this.tree.ends[interval.high ^ 1] === vertex) {
      interval.high = this.reference[interval.high];
    }
    if (!isEmpty(interval) || interval.low === NONE) return;
    this.reference[interval.low] = opposite.low;
    this.side[interval.low] = -1;
    interval.low = NONE;
  }
}

/** Per dart of the tree, 1 for right and -1 for left; null if the graph is not planar. */
export function leftRightSides(tree: PalmTree): Int8Array | null {
  const test = new LeftRightTest(tree);
  for (const root of tree.roots) walk(root, tree.outgoing, tree.ends, test);
  return test.planar ? test.resolveSides() : null;
}
