import { dualOf, embed, type PlaneGraph } from './embedding.ts';
import { cutWeight, sidesOf, type WeightedGraph } from './graph.ts';
import { minimumTJoin } from './t-join.ts';

export interface Cut {
  /** Per vertex, 0 or 1. */
  side: Uint8Array;
  weight: number;
}

/**
 * An edge of positive weight is satisfied if it is cut, and any other if it is not. A cut crosses each face's border an even
 * number of times, so a face with an odd number of positive darts has an unsatisfied edge. Per face, 1 if so.
 */
export function oddFaces({ faces, weights }: PlaneGraph): number[] {
  return faces.map((darts) => darts.filter((dart) => weights[dart >> 1] > 0).length % 2);
}

/** The cut that satisfies every edge but those marked, which are a T-join of the odd faces. */
export function cutExcept(graph: WeightedGraph, unsatisfied: Uint8Array): Cut {
  const side = sidesOf(graph, (edge) => graph.weights[edge] > 0 !== (unsatisfied[edge] === 1));
  return { side, weight: cutWeight(graph, side) };
}

/** A heaviest cut for whole weights of either sign; null if the graph is not planar. */
export async function planarMaxCut(graph: WeightedGraph): Promise<Cut | null> {
  const plane = embed(graph);
  if (!plane) return null;
  const { inJoin } = await minimumTJoin({ ...dualOf(plane), weights: graph.weights.map(Math.abs) }, oddFaces(plane));
  return cutExcept(graph, inJoin);
}
