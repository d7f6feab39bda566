import { ParityUnionFind } from '../../../../core/parity-union-find.ts';

/**
 * An undirected graph; loops and parallel edges are allowed. Edge e has the *darts* 2e and 2e + 1:
 * dart d leaves `ends[d]` and enters `ends[d ^ 1]`.
 */
export interface Graph {
  vertexCount: number;
  ends: readonly number[];
}

/** Weights are whole numbers, one per edge. */
export interface WeightedGraph extends Graph {
  weights: readonly number[];
}

export const NONE = -1;

/** Per vertex, the darts that leave it. */
export function dartsByVertex({ vertexCount, ends }: Graph): number[][] {
  const darts = Array.from({ length: vertexCount }, (): number[] => []);
  for (let dart = 0; dart < ends.length; dart++) darts[ends[dart]].push(dart);
  return darts;
}

/** The same vertices with only the given edges, renumbered in that order. */
export function withEdges(graph: WeightedGraph, edges: readonly number[]): WeightedGraph {
  const ends: number[] = [];
  for (const edge of edges) ends.push(graph.ends[2 * edge], graph.ends[2 * edge + 1]);
  return { vertexCount: graph.vertexCount, ends, weights: edges.map((edge) => graph.weights[edge]) };
}

/**
 * Puts each vertex on side 0 or 1, so that an edge runs between the sides exactly when `isCut` says so; every cycle
 * must hold an even number of such edges. The first vertex of each component is on side 0.
 */
export function sidesOf(graph: Graph, isCut: (edge: number) => boolean): Uint8Array {
  const ties = new ParityUnionFind(graph.vertexCount);
  for (let dart = 0; dart < graph.ends.length; dart += 2)
    ties.union(graph.ends[dart], graph.ends[dart + 1], Number(isCut(dart >> 1)));
  const side = new Uint8Array(graph.vertexCount);
  for (const set of ties.sets()) for (const vertex of set) side[vertex] = ties.parity(vertex) ^ ties.parity(set[0]);
  return side;
}

export function cutWeight({ ends, weights }: WeightedGraph, side: Uint8Array): number {
  return weights.reduce((sum, weight, edge) => sum + weight * (side[ends[2 * edge]] ^ side[ends[2 * edge + 1]]), 0);
}

/** Per vertex, the number of its connected component. */
export function componentsOf({ vertexCount, ends }: Graph): { count: number; setOf: Int32Array } {
  const joined = new ParityUnionFind(vertexCount);
  for (let dart = 0; dart < ends.length; dart += 2) joined.union(ends[dart], ends[dart + 1]);
  return joined.label();
}
