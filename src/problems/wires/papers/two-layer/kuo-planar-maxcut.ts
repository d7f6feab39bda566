import { counted } from '../../../../core/words.ts';
import { short } from '../../../../core/working.ts';
import { dualOf, triangulate } from '../planar/embedding.ts';
import { sidesOf } from '../planar/graph.ts';
import { minimumTJoin, type TJoin } from '../planar/t-join.ts';
import { CITATIONS } from './citations.ts';
import { Drawing } from './plane/drawing.ts';
import {
  EMBEDDING_LINE,
  type Embedded,
  PLANAR_GUARANTEE,
  RESTORING_LINE,
  solveInPlane,
} from './plane/solve-in-plane.ts';
import type { MethodContext } from './shared/context.ts';
import { defineTwoLayer } from './shared/define-two-layer.ts';
import { clique, clusterGraph, VIA } from './shared/links.ts';
import { signed } from './shared/pictures.ts';

const lines = {
  Graph: 'G_{c}: spread each candidate over the pairs of its clusters',
  Embedding: EMBEDDING_LINE,
  Triangulation: 'G_{t}: cut every face into triangles by edges of weight 0',
  Dual: 'G_{d}: take the dual, in which every vertex has three edges',
  Gadgets: 'G′: replace each dual vertex by a triangle of weight 0',
  Matching: 'find a minimum complete matching M; the edges E_{d} − M form cycles',
  Layers: 'the cycles are the cut: switch one side',
  'Fixed pins': RESTORING_LINE,
};
const NOTATION = {
  graph: 'G_{c}',
  candidates: 'v',
  vias: 'δ',
  note: 'Of the v candidates between two clusters, δ hold a via.',
};
type KuoContext = MethodContext<keyof typeof lines>;

function recordConstruction(
  context: KuoContext,
  { graph, plane }: Embedded,
  { inJoin, gadgetGraph, matching }: TJoin,
): void {
  const drawing = new Drawing(context.model, graph, plane);
  const edges = [...plane.weights.keys()];
  const isChord = (edge: number): boolean => edge >= graph.links.length;
  context.steps?.add('Triangulation', {
    caption: `Adding ${counted(edges.length - graph.links.length, 'edge')} of weight 0 leaves no face with more than three sides: that is G_{t}.`,
    graph: {
      title: 'Triangulation G_{t}',
      place: 'over',
      nodes: Array.from({ length: graph.vertexCount }, (_, vertex) => graph.nodeOf(vertex)),
      edges: edges.map((edge) => {
        const about = drawing.about([edge]);
        const [from, to] = plane.ends.slice(2 * edge, 2 * edge + 2);
        return {
          from,
          to,
          about,
          through: about.points[0],
          dashed: isChord(edge),
          tone: isChord(edge) ? 'focus' : 'muted',
        };
      }),
    },
  });
  context.steps?.add('Dual', {
    caption: `Its dual G_{d} has ${counted(plane.faces.length, 'vertex', 'vertices')} and ${counted(edges.length, 'edge')}.`,
    graph: drawing.dual(
      'Dual graph G_{d}',
      edges,
      () => ({}),
      (edge) => ({ tone: 'muted', dashed: isChord(edge) }),
    ),
  });
  context.steps?.add('Gadgets', {
    caption: `With a triangle for each dual vertex, the graph G′ has ${counted(gadgetGraph.vertexCount, 'vertex', 'vertices')} and ${counted(gadgetGraph.weights.length, 'edge')}.`,
    graph: drawing.gadgets('G′', gadgetGraph),
  });
  const total = (some: number[]): number => some.reduce((sum, edge) => sum + plane.weights[edge], 0) / VIA;
  const weigh = (some: number[]): string => signed(total(some));
  context.steps?.add('Matching', {
    caption: `The minimum complete matching M weighs ${weigh(edges.filter((edge) => inJoin[edge]))}, of ${weigh(edges)} in all.`,
    graph: drawing.gadgets('Matching M', gadgetGraph, matching),
  });
  const cut = edges.filter((edge) => !inJoin[edge]);
  context.steps?.add('Matching', {
    caption: `That leaves ${counted(cut.length, 'dual edge')} in E_{d} − M: they form cycles and weigh ${weigh(cut)}.`,
    graph: drawing.cycles(cut),
    working: [
      'w(E_{d} − M) = w(E_{d}) − w(M)',
      `  = ${short(total(edges))} − (${short(total(edges) - total(cut))}) = ${short(total(cut))}`,
    ],
  });
}

/** A cut takes none or two of a triangle's sides, so one or three stay uncut: those that a perfect matching takes. */
async function cutByTriangles(context: KuoContext, { graph, plane: drawn }: Embedded): Promise<Uint8Array> {
  const plane = triangulate(drawn);
  const uncut = await minimumTJoin(
    dualOf(plane),
    plane.faces.map((sides) => sides.length % 2),
  );
  if (context.steps) recordConstruction(context, { graph, plane }, uncut);
  return sidesOf(plane, (edge) => !uncut.inJoin[edge]);
}

export const kuoPlanarMaxCut = defineTwoLayer({
  id: 'kuo-planar-maxcut',
  name: 'Kuo, Chern and Shih: planar maximum cut',
  summary: 'Triangulates the cluster graph, so that its maximum cut is one perfect matching in a sparse graph.',
  citation: CITATIONS.kuo,
  guarantee: PLANAR_GUARANTEE,
  lines,
  solve: (context) =>
    solveInPlane(context, clusterGraph(context.model, clique), NOTATION, (drawn) => cutByTriangles(context, drawn)),
});
