import Flatbush from 'flatbush';
import { tick } from '../deadline.ts';
import type { Box, Line } from './geometry.ts';

/** Up to this many boxes, looking at each is quicker than asking a tree. */
const FEW_BOXES = 48;

/** Finds lines by their bounding boxes. */
export class LineIndex {
  private readonly boxes: Box[];
  private tree: Flatbush | null = null;

  /** `margin` grows the box of each line. */
  constructor(lines: readonly Line[], margin: (index: number) => number) {
    this.boxes = lines.map((line, i) => boxRound(line, margin(i)));
  }

  /** The lines whose boxes come within `reach` of the box of `line`. */
  near(line: Line, reach: number): number[] {
    return this.meeting(boxRound(line, reach));
  }

  /** Visits once each pair of lines whose boxes meet, with a < b. */
  forEachPair(visit: (a: number, b: number) => void): void {
    if (this.meanDepth() <= FEW_BOXES) this.sweep(visit);
    else {
      this.boxes.forEach((box, a) => {
        for (const b of this.meeting(box)) if (a < b) visit(a, b);
      });
    }
  }

  private meeting(box: Box): number[] {
    tick();
    if (this.boxes.length > FEW_BOXES) {
      this.tree ??= treeOf(this.boxes);
      return this.tree.search(box.left, box.bottom, box.right, box.top);
    }
    const found: number[] = [];
    for (let i = 0; i < this.boxes.length; i++) if (meet(box, this.boxes[i])) found.push(i);
    return found;
  }

  /** How many boxes a vertical line cuts, on average: few in a channel, however long it is. */
  private meanDepth(): number {
    const left = this.boxes.reduce((least, box) => Math.min(least, box.left), Infinity);
    const right = this.boxes.reduce((most, box) => Math.max(most, box.right), -Infinity);
    return this.boxes.reduce((sum, box) => sum + box.right - box.left, 0) / (right - left);
  }

  private sweep(visit: (a: number, b: number) => void): void {
    const { boxes } = this;
    const order = boxes.map((_, i) => i).sort((a, b) => boxes[a].left - boxes[b].left);
    order.forEach((a, rank) => {
      tick();
      for (let next = rank + 1; next < order.length && boxes[order[next]].left <= boxes[a].right; next++) {
        const b = order[next];
        if (meet(boxes[a], boxes[b])) visit(Math.min(a, b), Math.max(a, b));
      }
    });
  }
}

/** Rounded outward to integers, which the engine stores without allocating. */
export function boxRound({ x1, y1, x2, y2 }: Line, by: number): Box {
  return {
    left: Math.floor(Math.min(x1, x2) - by),
    bottom: Math.floor(Math.min(y1, y2) - by),
    right: Math.floor(Math.max(x1, x2) + by) + 1,
    top: Math.floor(Math.max(y1, y2) + by) + 1,
  };
}

export function meet(a: Box, b: Box): boolean {
  return a.bottom <= b.top && b.bottom <= a.top && a.left <= b.right && b.left <= a.right;
}

function treeOf(boxes: Box[]): Flatbush {
  const tree = new Flatbush(boxes.length);
  for (const { left, bottom, right, top } of boxes) tree.add(left, bottom, right, top);
  tree.finish();
  return tree;
}
