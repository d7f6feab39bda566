import FlatQueue from 'flatqueue';
import { layersIn } from '../../../core/layers.ts';
import { listAt } from '../../../core/lists.ts';
import type { Effort } from './effort.ts';
import type { Network } from './network.ts';

/** Bounds the memory of elimination: a table takes 8 bytes an entry. */
export const MAX_TABLE = 2 ** 22;
const ENTRIES_PER_VARIABLE = 2 ** 10;
const TOO_WIDE = 1e6;

/** The order in which to eliminate some variables, and what that takes. */
export interface Plan {
  order: Int32Array;
  /** The most variables in one table. */
  width: number;
  /** Of all tables together. */
  entries: number;
}

/** Eliminating a variable links its neighbours. This picks, each time, the one that adds the fewest links. */
class MinFill {
  private readonly links: Set<number>[];
  private readonly sizes: number[];
  private readonly scores: Float64Array;
  private readonly queue = new FlatQueue<number>();

  constructor(
    network: Network,
    private readonly variables: number[],
    private readonly maxTable: number,
  ) {
    const indexOf = new Map(variables.map((variable, index) => [variable, index]));
    this.sizes = variables.map((variable) => layersIn(network.allowed[variable]).length);
    this.links = variables.map((variable) => {
      const links = new Set<number>();
      for (const other of listAt(network.neighbours, variable)) links.add(indexOf.get(other) ?? -1);
      links.delete(-1);
      return links;
    });
    this.scores = new Float64Array(variables.length).fill(-1);
    for (const index of variables.keys()) this.rescore(index);
  }

  /** Where no variable fits in a table, it leaves one out if it may, and else gives up. */
  plan(mayLeaveOut: boolean, maxEntries: number): Plan | null {
    const order: number[] = [];
    let [width, entries, work] = [0, 0, 0];
    for (let next = this.cheapest(); next !== null; next = this.cheapest()) {
      if (this.scores[next] >= TOO_WIDE) {
        if (!mayLeaveOut) return null;
        this.remove([...this.links[next]].reduce((a, b) => (this.links[b].size > this.links[a].size ? b : a)));
        continue;
      }
      order.push(this.variables[next]);
      width = Math.max(width, this.links[next].size);
      entries += this.tableSize(next);
      // A table entry costs more for a variable with many layers.
      work += this.tableSize(next) * Math.max(1, this.sizes[next] / 3) ** 2;
      if (work > maxEntries) return null;
      for (const a of this.links[next]) for (const b of this.links[next]) if (a !== b) this.links[a].add(b);
      this.remove(next);
    }
    return { order: Int32Array.from(order), width, entries };
  }

  private cheapest(): number | null {
    for (let top = this.queue.peek(); top !== undefined; top = this.queue.peek()) {
      if (this.scores[top] === this.queue.peekValue()) return top;
      this.queue.pop();
    }
    return null;
  }

  private remove(index: number): void {
    this.scores[index] = -1;
    for (const other of this.links[index]) this.links[other].delete(index);
    for (const other of this.links[index]) this.rescore(other);
  }

  /** A variable with a single layer counts as one with two, which keeps scopes short. */
  private tableSize(index: number): number {
    let size = 1;
    for (const other of this.links[index]) size *= Math.max(2, this.sizes[other]);
    return size;
  }

  private rescore(index: number): void {
    const links = this.links[index];
    let score = TOO_WIDE + links.size;
    if (this.tableSize(index) <= this.maxTable) {
      score = links.size / 64;
      for (const a of links) for (const b of links) if (a < b && !this.links[a].has(b)) score++;
    }
    if (score !== this.scores[index]) this.queue.push(index, score);
    this.scores[index] = score;
  }
}

/** The table entries that an effort grants for solving so many variables outright. */
export function entryBudget(effort: Effort, variableCount: number): number {
  return effort.exactEntries + ENTRIES_PER_VARIABLE * variableCount;
}

/** A plan for all the variables, or null if they are too wide. */
export function planAll(network: Network, variables: number[], maxEntries: number): Plan | null {
  return new MinFill(network, variables, MAX_TABLE).plan(false, maxEntries);
}

/** A plan for as many of the variables as fit in tables of the given size. */
export function planMost(network: Network, variables: number[], maxTable: number): Plan {
  return new MinFill(network, variables, maxTable).plan(true, Infinity) as Plan;
}
