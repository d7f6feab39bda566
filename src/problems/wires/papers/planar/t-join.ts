import { minimumPerfectMatching } from '../../../../engine/matching.ts';
import { dartsByVertex, type WeightedGraph } from './graph.ts';

/** The graph in which a T-join is a perfect matching. Its vertex d is dart d, and its first edges are the originals. */
export interface GadgetGraph extends WeightedGraph {
  /** Each is a complete graph of weight 0 on at most four vertices, and stands for (part of) an original vertex. */
  gadgets: { vertex: number; members: number[] }[];
}

export interface TJoin {
  /** Per edge: 1 if it is in the join. */
  inJoin: Uint8Array;
  gadgetGraph: GadgetGraph;
  /** Edges of `gadgetGraph`. */
  matching: number[];
}

const GADGET_SIZE = 4;

/**
 * A complete gadget can match any even number of its members among themselves, so it fixes only the parity of the
 * edges matched outward. A spare member changes that parity. A vertex of high degree becomes a tree of gadgets.
 */
function buildGadgets(graph: WeightedGraph, isOdd: ArrayLike<number>, rotation: number[][]): GadgetGraph {
  let vertexCount = graph.ends.length;
  const ends = graph.ends.map((_, dart) => dart);
  const gadgets: GadgetGraph['gadgets'] = [];
  rotation.forEach((darts, vertex) => {
    const ports = [...darts];
    if (ports.length % 2 !== isOdd[vertex]) ports.push(vertexCount++);
    let front = 0;
    for (; ports.length - front > GADGET_SIZE; front += GADGET_SIZE - 1) {
      gadgets.push({ vertex, members: [...ports.slice(front, front + GADGET_SIZE - 1), vertexCount] });
      ends.push(vertexCount, vertexCount + 1);
      ports.push(vertexCount + 1);
      vertexCount += 2;
    }
    gadgets.push({ vertex, members: ports.slice(front) });
  });
  for (const { members } of gadgets) {
    for (let i = 0; i < members.length; i++) for (let j = 0; j < i; j++) ends.push(members[j], members[i]);
  }
  const weights = Array.from({ length: ends.length / 2 }, (_, edge) => graph.weights[edge] ?? 0);
  return { vertexCount, ends, weights, gadgets };
}

/**
 * The lightest set of edges that meets each vertex an odd number of times where `isOdd` is 1, and an even number
 * where it is 0. Weights may have either sign. Each component must hold an even number of odd vertices.
 * `rotation` lists the darts of each vertex; neighbours in it share a gadget.
 */
export async function minimumTJoin(
  graph: WeightedGraph,
  isOdd: ArrayLike<number>,
  rotation = dartsByVertex(graph),
): Promise<TJoin> {
  const gadgetGraph = buildGadgets(graph, isOdd, rotation);
  const matching = await minimumPerfectMatching(gadgetGraph.vertexCount, gadgetGraph.ends, gadgetGraph.weights);
  if (!matching) throw new Error('A component holds an odd number of odd vertices.');
  const inJoin = new Uint8Array(graph.weights.length);
  for (const edge of matching) if (edge < inJoin.length) inJoin[edge] = 1;
  return { inJoin, gadgetGraph, matching };
}
