import FlatQueue from 'flatqueue';
import { invertLists, packLists } from '../../../../core/lists.ts';
import type { Lists } from '../../model/problem.ts';
import { GROUND } from './cut-problem.ts';

/**
 * A cycle with an odd number of marked edges; an entry is 2 * edge + mark. No cut can cut just the marked ones, so
 * the sum of x over the unmarked and of 1 - x over the marked edges is at least 1.
 */
export type OddCycle = number[];

/** Prefers short cycles among equally violated ones. */
const HOP = 1e-7;

/** Shortest paths in two copies of the graph, where a marked edge leads to the other copy. A node is 2 * vertex + copy. */
export class CycleFinder {
  /** Nodes settled by all searches so far. */
  work = 0;
  private readonly edgesAt: Lists;
  private readonly distance: Float64Array;
  private readonly cameBy: Int32Array;
  /** Per node: twice the number of the last search to reach it, plus 1 once settled. */
  private readonly visit: Int32Array;
  private searches = 0;
  private readonly queue = new FlatQueue<number>();

  constructor(
    vertexCount: number,
    private readonly ends: [number, number][],
    private readonly minViolation = 1e-3,
  ) {
    this.edgesAt = invertLists(packLists(ends), vertexCount);
    this.distance = new Float64Array(2 * vertexCount);
    this.cameBy = new Int32Array(2 * vertexCount);
    this.visit = new Int32Array(2 * vertexCount);
  }

  /** A cycle shorter than 1, among the `reach` nodes nearest to the source. `lengths` are per entry of a cycle. */
  near(source: number, lengths: Float64Array, reach: number): OddCycle | null {
    const { distance, visit, queue } = this;
    const settled = 2 * ++this.searches + 1;
    queue.clear();
    this.offer(2 * source, 0, -1);
    for (let left = reach, node = queue.pop(); left > 0 && node !== undefined; node = queue.pop()) {
      if (visit[node] === settled) continue;
      visit[node] = settled;
      left--;
      this.work++;
      if (visit[node ^ 1] === settled && distance[node] + distance[node ^ 1] < 1 - this.minViolation)
        return this.close(node);
      // The ground has very many edges, and a cycle through it is found by reaching both its copies.
      if (node >> 1 !== GROUND) this.expand(node, lengths);
    }
    return null;
  }

  private expand(node: number, lengths: Float64Array): void {
    const { first, items } = this.edgesAt;
    for (let i = first[node >> 1]; i < first[(node >> 1) + 1]; i++) {
      const edge = items[i];
      const next = this.across(node, 2 * edge);
      this.offer(next, this.distance[node] + HOP + lengths[2 * edge], 2 * edge);
      this.offer(next ^ 1, this.distance[node] + HOP + lengths[2 * edge + 1], 2 * edge + 1);
    }
  }

  private across(node: number, step: number): number {
    const ends = this.ends[step >> 1];
    return 2 * (ends[0] + ends[1] - (node >> 1)) + ((node ^ step) & 1);
  }

  private offer(node: number, distance: number, step: number): void {
    const isKnown = this.visit[node] >= 2 * this.searches;
    if (distance >= (isKnown ? this.distance[node] : 1 - this.minViolation)) return;
    this.visit[node] = 2 * this.searches;
    this.distance[node] = distance;
    this.cameBy[node] = step;
    this.queue.push(node, distance);
  }

  /** The paths to both copies of a vertex, less the stem that they share. */
  private close(node: number): OddCycle {
    const [there, back] = [node, node ^ 1].map((end) => {
      const steps: number[] = [];
      for (let at = end; this.cameBy[at] >= 0; at = this.across(at, this.cameBy[at])) steps.push(this.cameBy[at]);
      return steps;
    });
    while (there.at(-1) === back.at(-1)) {
      there.pop();
      back.pop();
    }
    return [...there, ...back].sort((a, b) => a - b);
  }
}
