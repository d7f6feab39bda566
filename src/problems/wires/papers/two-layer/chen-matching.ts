import { counted } from '../../../../core/words.ts';
import { isPlanar } from '../planar/embedding.ts';
import { sidesOf, withEdges } from '../planar/graph.ts';
import { CITATIONS } from './citations.ts';
import { PLAIN_COUNTS } from './plane/notation.ts';
import { PAIRING_LINES, pairOddFaces } from './plane/pair-odd-faces.ts';
import { EMBEDDING_LINE, type Embedded, RESTORING_LINE, solveInPlane } from './plane/solve-in-plane.ts';
import type { ClusterModel } from './shared/cluster-model.ts';
import type { MethodContext } from './shared/context.ts';
import { defineTwoLayer } from './shared/define-two-layer.ts';
import { aboutLinks, type LinkGraph, linkPicture, ring, spreadCandidates, weightedGraphOf } from './shared/links.ts';
import { clusterNode, describeCandidates, fixedNode } from './shared/pictures.ts';
import { fixedClusters } from './shared/switching.ts';

const lines = {
  Graph: 'G_{T}: join the clusters round each candidate by edges with its label',
  Embedding: EMBEDDING_LINE,
  'Odd faces': 'take the dual G′_{T}, whose odd vertices are the odd faces',
  Distances: `G_{w}: ${PAIRING_LINES.Distances}`,
  Matching: `MOVP: ${PAIRING_LINES.Matching}`,
  Cover: 'MOCC: delete every edge whose label lies on a matched path',
  Layers: 'two-colour what is left, into the classes C_{1} and C_{2}',
  'Fixed pins': RESTORING_LINE,
};

const NOTATION = {
  ...PLAIN_COUNTS,
  graph: 'G_{T}',
  note: 'Our c_{i} and v_{i} are the paper’s clusters s_{i} and candidates h_{i}. Signs replace its H and V types: a circuit is odd if its positive edges are.',
};

/**
 * Parallel edges stay apart, since each has its own label. The paper lets a dual path go between any two faces
 * round a candidate for one via; a ring of half-via edges gives the same distances.
 */
function labelledGraph(model: ClusterModel, coalesced: number[]): LinkGraph {
  const isCoalesced = new Set(coalesced);
  const vertexOf = (cluster: number): number => (isCoalesced.has(cluster) ? coalesced[0] : cluster);
  return {
    title: 'Labelled cluster graph',
    vertexCount: model.start.length,
    links: spreadCandidates(model, ring, (piece) => vertexOf(model.armOf[piece] >> 1)),
    vertexOf,
    nodeOf: (vertex) => (vertex === coalesced[0] ? fixedNode(model) : clusterNode(model, vertex)),
  };
}

/** Preassigned clusters become one vertex, unless that costs planarity. */
function preassignedGraph(model: ClusterModel): LinkGraph {
  const graph = labelledGraph(model, fixedClusters(model));
  return isPlanar(weightedGraphOf(graph)) ? graph : labelledGraph(model, []);
}

async function coverOddCircuits(context: MethodContext<keyof typeof lines>, embedded: Embedded): Promise<Uint8Array> {
  const { graph, plane } = embedded;
  const onPath = await pairOddFaces(context, embedded);
  const crossed = graph.links.filter((_, edge) => onPath[edge]);
  const labels = new Set(crossed.flatMap(({ candidates }) => candidates));
  const kept = [...graph.links.keys()].filter((edge) => !labels.has(graph.links[edge].candidates[0]));
  context.steps?.add('Cover', {
    caption: `The paths are the minimum odd-vertex pairing (MOVP), and meet ${describeCandidates([...labels])}. Without the ${counted(graph.links.length - kept.length, 'edge')} so labelled, the minimum odd-circuit cover (MOCC), no odd circuit is left.`,
    graph: linkPicture(context.model, graph, {
      edge: ({ candidates }) => (labels.has(candidates[0]) ? { tone: 'bad', dashed: true } : { tone: 'muted' }),
    }),
    highlights: [{ ...aboutLinks(context.model, crossed), tone: 'bad', label: 'Via' }],
  });
  const rest = withEdges(plane, kept);
  return sidesOf(rest, (edge) => rest.weights[edge] > 0);
}

export const chenMatching = defineTwoLayer({
  id: 'chen-matching',
  name: 'Chen, Kajitani and Chan: matching',
  summary: 'Covers the odd circuits of the cluster graph by pairing its odd faces along shortest paths.',
  citation: CITATIONS.chen,
  guarantee:
    'Optimal when no junction has more than three arms, and any fixed clusters can be made one vertex of a planar graph.',
  options: {
    coalesce: {
      type: 'switch',
      default: true,
      label: 'Coalesce fixed clusters',
      help: 'Make the fixed clusters one vertex if the graph stays planar. Otherwise they are forced afterwards.',
    },
  },
  lines,
  solve(context, { coalesce }) {
    const graph = coalesce ? preassignedGraph(context.model) : labelledGraph(context.model, []);
    return solveInPlane(context, graph, NOTATION, (embedded) => coverOddCircuits(context, embedded));
  },
});
