import { type CutProblem, GROUND, type Term } from './cut-problem.ts';
import { EdgeLists, NO_HALF } from './edge-lists.ts';

export interface Edge {
  neighbour: number;
  weight: number;
}

const NO_JUNCTIONS: Term[] = [];

/**
 * A cut problem that can be edited. An edge of weight w costs w when its ends differ, so a negative one wants them
 * to. A term on three vertices is exactly a triangle of half weights; only those on four or more remain junctions.
 */
export class CutGraph {
  readonly vertexCount: number;
  /** Those that do not end in the ground. */
  readonly edges: EdgeLists;
  /** Per vertex: the weight of its edge to the ground. */
  readonly ties: Float64Array;
  readonly junctions: Term[][];
  /** The cost if every edge and junction were satisfied: a lower bound, which each edit keeps true. */
  floor = 0;

  constructor({ vertexCount, terms }: CutProblem) {
    this.vertexCount = vertexCount;
    this.edges = new EdgeLists(vertexCount);
    this.ties = new Float64Array(vertexCount);
    this.junctions = new Array<Term[]>(vertexCount).fill(NO_JUNCTIONS);
    for (const term of terms) {
      if (term.arms.length === 2) this.addPair(term.arms[0], term.arms[1], term.weight);
      else this.addJunction(term);
    }
  }

  addEdge(u: number, v: number, weight: number): void {
    const isTie = u === GROUND || v === GROUND;
    const old = isTie ? this.ties[u + v] : this.edges.add(u, v, weight);
    if (isTie) this.ties[u + v] += weight;
    this.floor += Math.min(0, old + weight) - Math.min(0, old);
  }

  /** Adds a cost for two arms that disagree. */
  addPair(a: number, b: number, weight: number): void {
    const isOdd = ((a ^ b) & 1) === 1;
    if (isOdd) this.floor += weight;
    if (a >> 1 !== b >> 1) this.addEdge(a >> 1, b >> 1, isOdd ? -weight : weight);
  }

  /** Takes out a vertex's edges, its tie included, and returns them. */
  detach(vertex: number): Edge[] {
    const { edges, ties } = this;
    const own = new Array<Edge>(edges.degrees[vertex] + (ties[vertex] === 0 ? 0 : 1));
    for (let i = 0; i < own.length; i++) {
      const half = edges.first(vertex);
      const neighbour = half === NO_HALF ? GROUND : edges.farEnd(half);
      const weight = half === NO_HALF ? ties[vertex] : edges.weight(half);
      own[i] = { neighbour, weight };
      this.addEdge(vertex, neighbour, -weight);
    }
    return own;
  }

  /** Takes out everything at these vertices, as terms that cost what it adds to the floor. */
  extract(vertices: number[]): Term[] {
    const { floor } = this;
    const terms: Term[] = [...new Set(vertices.flatMap((vertex) => this.junctions[vertex]))];
    for (const junction of terms) {
      for (const arm of junction.arms)
        this.junctions[arm >> 1] = this.junctions[arm >> 1].filter((j) => j !== junction);
    }
    for (const vertex of vertices) {
      for (const { neighbour, weight } of this.detach(vertex)) {
        terms.push({ arms: [2 * vertex, 2 * neighbour + Number(weight < 0)], weight: Math.abs(weight) });
      }
    }
    this.floor = floor;
    return terms;
  }

  /** Without the ground. */
  neighbours(vertex: number): number[] {
    const { edges } = this;
    const found: number[] = [];
    for (let half = edges.first(vertex); half !== NO_HALF; half = edges.after(half)) found.push(edges.farEnd(half));
    for (const { arms } of this.junctions[vertex])
      for (const arm of arms) if (arm >> 1 !== vertex && arm >> 1 !== GROUND) found.push(arm >> 1);
    return found;
  }

  isAlone(vertex: number): boolean {
    return this.edges.degrees[vertex] === 0 && this.junctions[vertex].length === 0;
  }

  private addJunction({ arms: given, weight }: Term): void {
    const arms = given.filter((arm, i) => given.indexOf(arm) === i);
    if (arms.some((arm) => arms.includes(arm ^ 1))) {
      this.floor += weight;
    } else if (arms.length === 2) {
      this.addPair(arms[0], arms[1], weight);
    } else if (arms.length === 3) {
      for (let i = 0; i < 3; i++) this.addPair(arms[i], arms[(i + 1) % 3], weight / 2);
    } else if (arms.length > 3) {
      const junction = { arms, weight };
      for (const vertex of arms.map((arm) => arm >> 1)) {
        if (this.junctions[vertex] !== NO_JUNCTIONS) this.junctions[vertex].push(junction);
        else if (vertex !== GROUND) this.junctions[vertex] = [junction];
      }
    }
  }
}
