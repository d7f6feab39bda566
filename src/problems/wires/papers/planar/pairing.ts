import FlatQueue from 'flatqueue';
import { minimumPerfectMatching } from '../../../../engine/matching.ts';
import { dartsByVertex, NONE, type WeightedGraph } from './graph.ts';
import { minimumTJoin } from './t-join.ts';

export interface Path {
  from: number;
  to: number;
  edges: number[];
  length: number;
}

export interface Pairing {
  /** One shortest path per matched pair. */
  paths: Path[];
  /** The distances offered to the matching, as a graph on the list of odd vertices; null if there were too many. */
  distances: WeightedGraph | null;
}

/** Beyond this the table of distances, which is quadratic, takes longer than all else. */
const MAX_ODD_IN_TABLE = 150;

export class ShortestPaths {
  readonly distance: Float64Array;
  private readonly arrival: Int32Array;
  private readonly darts: number[][];

  constructor(private readonly graph: WeightedGraph) {
    this.darts = dartsByVertex(graph);
    this.distance = new Float64Array(graph.vertexCount);
    this.arrival = new Int32Array(graph.vertexCount);
  }

  /** Dijkstra's algorithm, as far as `goal` if there is one. */
  search(source: number, goal = NONE): void {
    const { distance, graph } = this;
    const queue = new FlatQueue<number>();
    distance.fill(Infinity)[source] = 0;
    queue.push(source, 0);
    while (queue.length > 0) {
      const reached = queue.peekValue() as number;
      const vertex = queue.pop() as number;
      if (vertex === goal) return;
      if (reached > distance[vertex]) continue;
      for (const dart of this.darts[vertex]) {
        const next = graph.ends[dart ^ 1];
        const length = reached + graph.weights[dart >> 1];
        if (length >= distance[next]) continue;
        distance[next] = length;
        this.arrival[next] = dart;
        queue.push(next, length);
      }
    }
  }

  between(from: number, to: number): Path {
    this.search(from, to);
    return { from, to, edges: this.edgesTo(from, to), length: this.distance[to] };
  }

  /** After a search that began at `from`. */
  edgesTo(from: number, to: number): number[] {
    const edges: number[] = [];
    for (let at = to; at !== from; at = this.graph.ends[this.arrival[at]]) edges.push(this.arrival[at] >> 1);
    return edges.reverse();
  }
}

async function pairByDistances(graph: WeightedGraph, odd: number[]): Promise<Pairing> {
  const shortest = new ShortestPaths(graph);
  const ends: number[] = [];
  const weights: number[] = [];
  odd.forEach((source, i) => {
    shortest.search(source);
    for (let j = i + 1; j < odd.length; j++) {
      if (shortest.distance[odd[j]] === Infinity) continue;
      ends.push(i, j);
      weights.push(shortest.distance[odd[j]]);
    }
  });
  const matching = await minimumPerfectMatching(odd.length, ends, weights);
  if (!matching) throw new Error('A component holds an odd number of odd vertices.');
  const paths = matching.map((pair) => shortest.between(odd[ends[2 * pair]], odd[ends[2 * pair + 1]]));
  return { paths, distances: { vertexCount: odd.length, ends, weights } };
}

/** A lightest T-join falls apart into shortest paths that pair the odd vertices most cheaply. */
async function pairByTJoin(graph: WeightedGraph, isOdd: readonly number[]): Promise<Pairing> {
  const { inJoin } = await minimumTJoin(graph, isOdd);
  const darts = dartsByVertex(graph);
  const unpaired = Uint8Array.from(isOdd);
  const paths: Path[] = [];
  for (let from = 0; from < graph.vertexCount; from++) {
    if (!unpaired[from]) continue;
    unpaired[from] = 0;
    const path: Path = { from, to: from, edges: [], length: 0 };
    while (!unpaired[path.to]) {
      const dart = darts[path.to].pop() as number;
      if (!inJoin[dart >> 1]) continue;
      inJoin[dart >> 1] = 0;
      path.edges.push(dart >> 1);
      path.length += graph.weights[dart >> 1];
      path.to = graph.ends[dart ^ 1];
    }
    unpaired[path.to] = 0;
    paths.push(path);
  }
  return { paths, distances: null };
}

/** Hadlock's step: pairs the odd vertices along paths of least total length. No weight is negative. */
export function pairOddVertices(
  graph: WeightedGraph,
  isOdd: readonly number[],
  maxOddInTable = MAX_ODD_IN_TABLE,
): Promise<Pairing> {
  const odd = [...isOdd.keys()].filter((vertex) => isOdd[vertex]);
  return odd.length <= maxOddInTable ? pairByDistances(graph, odd) : pairByTJoin(graph, isOdd);
}

/** Per edge: 1 if an odd number of the paths use it. */
export function edgesOnPaths(edgeCount: number, paths: readonly Path[]): Uint8Array {
  const used = new Uint8Array(edgeCount);
  for (const { edges } of paths) for (const edge of edges) used[edge] ^= 1;
  return used;
}
