import { counted } from '../../../../core/words.ts';
import { dualOf } from '../planar/embedding.ts';
import { sidesOf } from '../planar/graph.ts';
import { minimumTJoin, type TJoin } from '../planar/t-join.ts';
import { CITATIONS } from './citations.ts';
import { Drawing } from './plane/drawing.ts';
import { PLAIN_COUNTS } from './plane/notation.ts';
import { EMBEDDING_LINE, type Embedded, PLANAR_GUARANTEE, solveInPlane } from './plane/solve-in-plane.ts';
import type { ClusterModel } from './shared/cluster-model.ts';
import type { MethodContext } from './shared/context.ts';
import { defineTwoLayer } from './shared/define-two-layer.ts';
import { clusterGraph, type End, type LinkGraph, ring, type Spread, tie, VIA } from './shared/links.ts';
import { briefSum, candidatePoint, fixedNode, signed } from './shared/pictures.ts';
import { fixedClusters } from './shared/switching.ts';

const lines = {
  Graph: 'G_{R}: contract the conflicts; make each larger junction a chain of three-way ones',
  Embedding: EMBEDDING_LINE,
  Gadgets: 'split the dual’s vertices to degree four at most, and make each a K_{4}',
  Matching: 'find a heaviest perfect matching; its dual edges form cycles',
  Layers: 'the cycles are the cut: switch one side',
  'Fixed pins': 'repair each pin on the wrong layer with added vias',
};
const NOTATION = {
  ...PLAIN_COUNTS,
  graph: 'G_{R}',
  note: 'A cluster is the paper’s component of criticals that conflict. A dot is a point critical inside a junction.',
};
type LiersContext = MethodContext<keyof typeof lines>;

/** Turns a junction into a chain of three-way ones, linked by new vertices: the paper's point criticals. */
export function chain(newVertex: (candidate: number) => number): Spread {
  return (ends, candidate) => {
    const junctions: End[][] = [];
    let rest = ends;
    while (rest.length > 3) {
      const point = { ...rest[0], vertex: newVertex(candidate) };
      junctions.push([rest[0], rest[1], point]);
      rest = [point, ...rest.slice(2)];
    }
    return [...junctions, rest].flatMap((junction) => ring(junction, candidate));
  };
}

function reducedConflictGraph(model: ClusterModel): LinkGraph {
  const clusterCount = model.start.length;
  const pointCriticals: number[] = [];
  const graph = clusterGraph(
    model,
    chain((candidate) => clusterCount + pointCriticals.push(candidate) - 1),
  );
  return {
    ...graph,
    title: 'Reduced conflict graph',
    vertexCount: clusterCount + pointCriticals.length,
    nodeOf(vertex) {
      if (vertex < clusterCount) return graph.nodeOf(vertex);
      const [x, y] = candidatePoint(model, pointCriticals[vertex - clusterCount]);
      return { x, y, tone: 'muted', about: { points: [[x, y]] } };
    },
  };
}

/** The ties come last, so they are dropped first if the graph is not planar. */
function withSuperVertex(model: ClusterModel, graph: LinkGraph): LinkGraph {
  const fixed = fixedClusters(model);
  if (fixed.length === 0) return graph;
  const superVertex = graph.vertexCount;
  return {
    ...graph,
    vertexCount: superVertex + 1,
    links: [...graph.links, ...fixed.map((cluster) => tie(superVertex, cluster))],
    nodeOf: (vertex) => (vertex === superVertex ? fixedNode(model) : graph.nodeOf(vertex)),
  };
}

function recordMatching(
  context: LiersContext,
  { graph, plane }: Embedded,
  { inJoin, gadgetGraph, matching }: TJoin,
): void {
  const drawing = new Drawing(context.model, graph, plane);
  const cut = [...inJoin.keys()].filter((edge) => inJoin[edge]);
  const weight = cut.reduce((sum, edge) => sum + plane.weights[edge], 0);
  context.steps?.add('Gadgets', {
    caption: `The dual, with ${counted(plane.faces.length, 'vertex', 'vertices')}, becomes ${counted(gadgetGraph.gadgets.length, 'gadget')}. A perfect matching leaves each by an even number of edges.`,
    graph: drawing.gadgets('K_{4} gadgets', gadgetGraph),
  });
  context.steps?.add('Matching', {
    caption: `The heaviest perfect matching has ${counted(matching.length, 'edge')} and weighs ${signed(weight / VIA)}.`,
    graph: drawing.gadgets('Matching', gadgetGraph, matching),
  });
  context.steps?.add('Matching', {
    caption: `Shrinking the gadgets again leaves cycles of ${counted(cut.length, 'dual edge')} in all.`,
    graph: drawing.cycles(cut),
    working: [
      'Edges inside a gadget weigh 0.',
      `Σ w(e) on the cycles = ${briefSum(cut.map((edge) => plane.weights[edge] / VIA))}`,
    ],
  });
}

/** The cuts of a plane graph are the subgraphs of its dual in which every degree is even. */
async function cutByEvenSubgraph(context: LiersContext, embedded: Embedded): Promise<Uint8Array> {
  const { plane } = embedded;
  const negated = { ...dualOf(plane), weights: plane.weights.map((weight) => -weight) };
  const cycles = await minimumTJoin(negated, new Uint8Array(plane.faces.length), plane.faces);
  if (context.steps) recordMatching(context, embedded, cycles);
  return sidesOf(plane, (edge) => cycles.inJoin[edge] === 1);
}

export const liersMaxCut = defineTwoLayer({
  id: 'liers-maxcut',
  name: 'Liers, Nieberg and Pardella: maximum cut',
  summary: 'Cuts the reduced conflict graph by matching in K4 gadgets, then repairs the pins that the cut ignored.',
  citation: CITATIONS.liers,
  guarantee: `${PLANAR_GUARANTEE} With fixed pins it can be worse than the input.`,
  options: {
    'super-vertex': {
      type: 'switch',
      default: false,
      label: 'Super-vertex',
      help: 'Tie fixed pins to one extra vertex as far as the graph stays planar, and repair only the rest.',
    },
  },
  lines,
  solve(context, options) {
    const graph = reducedConflictGraph(context.model);
    const whole = options['super-vertex'] ? withSuperVertex(context.model, graph) : graph;
    return solveInPlane(context, whole, NOTATION, (embedded) => cutByEvenSubgraph(context, embedded));
  },
});
