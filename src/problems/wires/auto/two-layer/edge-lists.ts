import { IntList } from '../../../../core/int-list.ts';

/** A half of an edge belongs to one of its ends. Halves h and h ^ 1 make edge h >> 1. */
export const NO_HALF = -1;

/** The weighted edges of a graph that changes. Each vertex has its own in the order in which they came. */
export class EdgeLists {
  readonly degrees: Int32Array;
  private readonly firsts: Int32Array;
  private readonly lasts: Int32Array;
  /** Per half: the far end, and the halves before and after it at its own end. */
  private readonly ends: IntList;
  private readonly befores: IntList;
  private readonly afters: IntList;
  private readonly weights: number[] = [];

  constructor(vertexCount: number) {
    this.degrees = new Int32Array(vertexCount);
    this.firsts = new Int32Array(vertexCount).fill(NO_HALF);
    this.lasts = new Int32Array(vertexCount).fill(NO_HALF);
    this.ends = new IntList(4 * vertexCount);
    this.befores = new IntList(4 * vertexCount);
    this.afters = new IntList(4 * vertexCount);
  }

  first(vertex: number): number {
    return this.firsts[vertex];
  }

  after(half: number): number {
    return this.afters.items[half];
  }

  farEnd(half: number): number {
    return this.ends.items[half];
  }

  weight(half: number): number {
    return this.weights[half >> 1];
  }

  /** 0 if they have no edge. */
  between(u: number, v: number): number {
    const half = this.find(u, v);
    return half === NO_HALF ? 0 : this.weight(half);
  }

  /** Adds to the weight between two vertices, and returns what it was. An edge that comes to weigh 0 is gone. */
  add(u: number, v: number, weight: number): number {
    const half = this.find(u, v);
    if (half !== NO_HALF) {
      const old = this.weight(half);
      this.weights[half >> 1] += weight;
      if (old + weight === 0) for (let side = 0; side < 2; side++) this.unlink(half ^ side);
      return old;
    }
    if (weight !== 0) {
      this.weights.push(weight);
      this.append(u, v);
      this.append(v, u);
    }
    return 0;
  }

  /** Searches the shorter list, so a vertex of many edges costs nothing. */
  private find(u: number, v: number): number {
    const own = this.degrees[u] <= this.degrees[v] ? u : v;
    let half = this.firsts[own];
    while (half !== NO_HALF && this.farEnd(half) !== u + v - own) half = this.after(half);
    return half;
  }

  private append(vertex: number, farEnd: number): void {
    const half = this.ends.length;
    const last = this.lasts[vertex];
    this.ends.push(farEnd);
    this.befores.push(last);
    this.afters.push(NO_HALF);
    if (last === NO_HALF) this.firsts[vertex] = half;
    else this.afters.items[last] = half;
    this.lasts[vertex] = half;
    this.degrees[vertex]++;
  }

  private unlink(half: number): void {
    const vertex = this.farEnd(half ^ 1);
    const before = this.befores.items[half];
    const after = this.after(half);
    if (before === NO_HALF) this.firsts[vertex] = after;
    else this.afters.items[before] = after;
    if (after === NO_HALF) this.lasts[vertex] = before;
    else this.befores.items[after] = before;
    this.degrees[vertex]--;
  }
}
