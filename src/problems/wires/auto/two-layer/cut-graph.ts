import { type CutProblem, GROUND, type Term } from './cut-problem.ts';

/**
 * A cut problem that can be edited. An edge of weight w costs w when its ends differ, so a negative one wants them
 * to. A term on three vertices is exactly a triangle of half weights; only those on four or more remain junctions.
 */
export class CutGraph {
  /** Per vertex: its neighbours other than the ground, with the weights. */
  readonly edges: Map<number, number>[];
  /** Per vertex: the weight of its edge to the ground. */
  readonly ties: Float64Array;
  readonly junctions: Term[][];
  /** The cost if every edge and junction were satisfied: a lower bound, which each edit keeps true. */
  floor = 0;

  constructor({ vertexCount, terms }: CutProblem) {
    this.edges = Array.from({ length: vertexCount }, () => new Map());
    this.ties = new Float64Array(vertexCount);
    this.junctions = Array.from({ length: vertexCount }, () => []);
    for (const term of terms) this.addTerm(term);
  }

  addEdge(u: number, v: number, weight: number): void {
    const isTie = u === GROUND || v === GROUND;
    const old = isTie ? this.ties[u + v] : (this.edges[u].get(v) ?? 0);
    const sum = old + weight;
    this.floor += Math.min(0, sum) - Math.min(0, old);
    if (isTie) {
      this.ties[u + v] = sum;
    } else if (sum === 0) {
      this.edges[u].delete(v);
      this.edges[v].delete(u);
    } else {
      this.edges[u].set(v, sum);
      this.edges[v].set(u, sum);
    }
  }

  /** Adds a cost for two arms that disagree. */
  addPair(a: number, b: number, weight: number): void {
    const isOdd = ((a ^ b) & 1) === 1;
    if (isOdd) this.floor += weight;
    if (a >> 1 !== b >> 1) this.addEdge(a >> 1, b >> 1, isOdd ? -weight : weight);
  }

  /** Takes out a vertex's edges, its tie included, and returns them. */
  detach(vertex: number): [neighbour: number, weight: number][] {
    const edges: [number, number][] = [];
    this.edges[vertex].forEach((weight, neighbour) => {
      edges.push([neighbour, weight]);
    });
    if (this.ties[vertex] !== 0) edges.push([GROUND, this.ties[vertex]]);
    for (let i = 0; i < edges.length; i++) this.addEdge(vertex, edges[i][0], -edges[i][1]);
    return edges;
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
      for (const [neighbour, weight] of this.detach(vertex)) {
        terms.push({ arms: [2 * vertex, 2 * neighbour + Number(weight < 0)], weight: Math.abs(weight) });
      }
    }
    this.floor = floor;
    return terms;
  }

  /** Without the ground. */
  neighbours(vertex: number): number[] {
    const joined = this.junctions[vertex].flatMap(({ arms }) => arms.map((arm) => arm >> 1));
    return [...this.edges[vertex].keys(), ...joined.filter((other) => other !== vertex && other !== GROUND)];
  }

  private addTerm({ arms: given, weight }: Term): void {
    const arms =
      given.length === 2 && given[0] !== given[1] ? given : given.filter((arm, i) => given.indexOf(arm) === i);
    if (arms.some((arm) => arms.includes(arm ^ 1))) {
      this.floor += weight;
    } else if (arms.length === 2) {
      this.addPair(arms[0], arms[1], weight);
    } else if (arms.length === 3) {
      for (let i = 0; i < 3; i++) this.addPair(arms[i], arms[(i + 1) % 3], weight / 2);
    } else if (arms.length > 3) {
      const junction = { arms, weight };
      for (const arm of arms) if (arm >> 1 !== GROUND) this.junctions[arm >> 1].push(junction);
    }
  }
}
