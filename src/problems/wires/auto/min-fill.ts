import FlatQueue from 'flatqueue';
import { layersIn } from '../../../core/layers.ts';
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
  private readonly links: number[][];
  private readonly sizes: number[];
  private readonly scores: Float64Array;
  private readonly queue = new FlatQueue<number>();
  /** A variable is marked if its entry is `stamp`. */
  private readonly marks: Int32Array;
  private stamp = 0;

  constructor(
    network: Network,
    private readonly variables: number[],
    private readonly maxTable: number,
  ) {
    const indexOf = new Map<number, number>();
    for (let index = 0; index < variables.length; index++) indexOf.set(variables[index], index);
    const { first, items } = network.neighbours;
    this.marks = new Int32Array(variables.length);
    // A variable with a single layer counts as one with two, which keeps scopes short.
    this.sizes = variables.map((variable) => Math.max(2, layersIn(network.allowed[variable]).length));
    this.links = variables.map((variable) => {
      const links: number[] = [];
      this.stamp++;
      for (let i = first[variable]; i < first[variable + 1]; i++) {
        const other = indexOf.get(items[i]);
        if (other !== undefined) this.linkOnce(links, other);
      }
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
        this.remove(this.links[next].reduce((a, b) => (this.links[b].length > this.links[a].length ? b : a)));
        continue;
      }
      order.push(this.variables[next]);
      width = Math.max(width, this.links[next].length);
      entries += this.tableSize(next);
      // A table entry costs more for a variable with many layers.
      work += this.tableSize(next) * Math.max(1, this.sizes[next] / 3) ** 2;
      if (work > maxEntries) return null;
      this.linkAll(this.links[next]);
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

  private mark(variables: number[]): void {
    const { marks } = this;
    const stamp = ++this.stamp;
    for (let i = 0; i < variables.length; i++) marks[variables[i]] = stamp;
  }

  /** `links` are the marked ones. */
  private linkOnce(links: number[], other: number): void {
    if (this.marks[other] !== this.stamp) links.push(other);
    this.marks[other] = this.stamp;
  }

  private linkAll(variables: number[]): void {
    for (let a = 0; a < variables.length; a++) {
      const links = this.links[variables[a]];
      this.mark(links);
      for (let b = 0; b < variables.length; b++) if (a !== b) this.linkOnce(links, variables[b]);
    }
  }

  private remove(index: number): void {
    this.scores[index] = -1;
    for (const other of this.links[index]) {
      const links = this.links[other];
      for (let at = links.indexOf(index) + 1; at < links.length; at++) links[at - 1] = links[at];
      links.pop();
    }
    for (const other of this.links[index]) this.rescore(other);
  }

  /** How many pairs of these are not linked. */
  private fillOf(variables: number[]): number {
    this.mark(variables);
    const { marks, stamp } = this;
    let ends = 0;
    for (let a = 0; a < variables.length; a++) {
      const links = this.links[variables[a]];
      for (let b = 0; b < links.length; b++) ends += +(marks[links[b]] === stamp);
    }
    return (variables.length * (variables.length - 1) - ends) / 2;
  }

  private tableSize(index: number): number {
    let size = 1;
    for (const other of this.links[index]) size *= this.sizes[other];
    return size;
  }

  private rescore(index: number): void {
    const links = this.links[index];
    const fits = this.tableSize(index) <= this.maxTable;
    const score = fits ? links.length / 64 + this.fillOf(links) : TOO_WIDE + links.length;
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
