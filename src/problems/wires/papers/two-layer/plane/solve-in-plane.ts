import { counted, digits } from '../../../../../core/words.ts';
import type { PlaneGraph } from '../../planar/embedding.ts';
import { cutWeight } from '../../planar/graph.ts';
import { embedGreedily } from '../../planar/planar-subgraph.ts';
import type { ClusterModel } from '../shared/cluster-model.ts';
import type { MethodContext } from '../shared/context.ts';
import type { Switching } from '../shared/define-two-layer.ts';
import { inVias, type Link, type LinkGraph, linkPicture, VIA, weightedGraphOf } from '../shared/links.ts';
import { candidatePoint, litClusters, signed } from '../shared/pictures.ts';
import { holdsVia, viasOf } from '../shared/switching.ts';
import { cutWorking, type Notation, weightTable } from './notation.ts';
import { orient, withFixedRestored } from './orient.ts';

export type PlanePhase = 'Graph' | 'Embedding' | 'Layers' | 'Fixed pins';

/** The part of a graph that could be drawn without crossings. Link e is edge e of `plane`. */
export interface Embedded {
  graph: LinkGraph;
  plane: PlaneGraph;
}

export const PLANAR_GUARANTEE = 'Optimal when no junction has more than three arms and no layer is fixed.';
export const EMBEDDING_LINE = 'draw the graph in the plane';
export const RESTORING_LINE = 'switch back each cluster that a fixed pin holds';

function recordEmbedding(
  context: MethodContext<PlanePhase>,
  whole: LinkGraph,
  { plane }: Embedded,
  dropped: Set<Link>,
): void {
  const faces = counted(plane.faces.length, 'face');
  context.steps?.add('Embedding', {
    caption:
      dropped.size === 0
        ? `The graph is planar, and its drawing has ${faces}.`
        : `The graph is not planar. Without the ${counted(dropped.size, 'dashed edge')} it can be drawn, with ${faces}.`,
    graph: linkPicture(context.model, whole, {
      edge: (link) => (dropped.has(link) ? { tone: 'bad', dashed: true } : { tone: 'muted' }),
    }),
  });
}

/** Accounts for each of `vias`: the matching pays only for the edges that the cut leaves unsatisfied. */
function describeTotal(model: ClusterModel, { graph, plane }: Embedded, side: Uint8Array, vias: number): string {
  const unsatisfied = plane.weights.reduce((sum, weight) => sum + Math.max(0, weight), 0) - cutWeight(plane, side);
  const shares: [weight: number, cause: string][] = [
    [VIA * model.forcedVias, 'forced within a cluster'],
    [graph.cancelled ?? 0, 'where candidates between the same two clusters disagree'],
    [unsatisfied, 'on the edges that the cut leaves unsatisfied'],
  ];
  const error = shares.reduce((rest, [weight]) => rest - weight, VIA * vias);
  const terms = shares.flatMap(([weight, cause]) => (weight > 0 ? `${digits(inVias(weight))} ${cause}` : []));
  if (error !== 0)
    terms.push(`${signed(error / VIA)} for large junctions and dropped edges, which the graph miscounts`);
  return terms.length > 1 || error !== 0 ? ` That is the sum of: ${terms.join('; ')}.` : '';
}

function recordCut(
  context: MethodContext<PlanePhase>,
  embedded: Embedded,
  side: Uint8Array,
  bits: Uint8Array,
  notation: Notation,
): void {
  if (!context.steps) return;
  const { model } = context;
  const switched = [...bits.keys()].filter((cluster) => bits[cluster] !== model.start[cluster]);
  const vias = viasOf(model, bits);
  const outcome =
    switched.length === 0
      ? `No cluster switches, which leaves ${counted(vias, 'via')}.`
      : `Switching ${counted(switched.length, 'cluster')} on one side of it takes ${counted(viasOf(model, model.start), 'via')} to ${digits(vias)}.`;
  context.add('Layers', {
    caption: `The cut weighs ${signed(cutWeight(embedded.plane, side) / VIA)}. ${outcome}${describeTotal(model, embedded, side, vias)}`,
    bits,
    working: cutWorking(model, embedded.graph, side, notation),
    highlights: [litClusters(model, switched, 'focus', 'Switched')],
    // An edge passes through its via site, where a label would hide the via that this step is about.
    graph: linkPicture(model, embedded.graph, {
      node: (vertex) => ({ tone: { group: side[vertex] } }),
      edge: ({ from, to }) => ({
        label: undefined,
        ...(side[from] === side[to] ? { tone: 'muted' } : { tone: 'focus', dashed: true }),
      }),
    }),
  });
}

function restoreFixed(
  context: MethodContext<PlanePhase>,
  free: Uint8Array,
): Required<Pick<Switching, 'bits' | 'notes'>> {
  const { model } = context;
  const bits = withFixedRestored(model, free);
  const restored = [...bits.keys()].filter((cluster) => bits[cluster] !== free[cluster]);
  if (restored.length === 0) return { bits, notes: [] };
  const repairs = [...model.candidates.keys()].filter(
    (candidate) => holdsVia(model.candidates[candidate], bits) && !holdsVia(model.candidates[candidate], free),
  );
  const outcome =
    `The cut put ${counted(restored.length, 'cluster')} against a fixed pin or an obstacle; ` +
    `switching back takes ${counted(viasOf(model, free), 'via')} to ${viasOf(model, bits)}.`;
  context.steps?.add('Fixed pins', {
    caption: outcome,
    bits,
    highlights: [
      litClusters(model, restored, 'focus', 'Switched back'),
      { points: repairs.map((candidate) => candidatePoint(model, candidate)), tone: 'bad', label: 'Repair via' },
    ],
  });
  return { bits, notes: [`${outcome} The method’s guarantee does not cover fixed layers.`] };
}

/** Why the maximum cut need not be the fewest vias, even with every pin free. */
function inexactness(candidates: number[][], dropped: Set<Link>): string[] {
  const junctions = candidates.filter((arms) => arms.length > 3).length;
  const lost = [...dropped].filter((link) => link.candidates.length > 0).length;
  return [
    junctions > 0 && `The layout has ${counted(junctions, 'junction')} of four arms or more`,
    lost > 0 && `The graph is not planar, and was solved without ${counted(lost, 'edge')}`,
  ].flatMap((cause) => (cause ? `${cause}, so the method’s guarantee does not apply.` : []));
}

/**
 * What the planar methods share: drawing the graph, turning its maximum cut into layers, obeying fixed pins,
 * and saying what was proved. `maximumCut` gives the side of each vertex.
 */
export async function solveInPlane(
  context: MethodContext<PlanePhase>,
  whole: LinkGraph,
  notation: Notation,
  maximumCut: (embedded: Embedded) => Promise<Uint8Array>,
): Promise<Switching> {
  const { model } = context;
  context.steps?.add('Graph', {
    caption:
      `${whole.title}: ${counted(whole.vertexCount, 'vertex', 'vertices')} and ${counted(whole.links.length, 'edge')}. ` +
      'An edge’s weight w(e) is the vias saved by switching one of its ends.' +
      (whole.cancelled
        ? ` Candidates between the same two clusters that disagree cancel out; they cost ${counted(inVias(whole.cancelled), 'via')} whatever the cut.`
        : ''),
    graph: linkPicture(model, { ...whole, title: `${whole.title} ${notation.graph}`.trim() }),
    table: weightTable(model, whole, notation),
  });
  context.progress('Embedding', 0.1, model.start);
  const { plane, kept } = embedGreedily(
    weightedGraphOf(whole),
    whole.links.flatMap(({ turns }) => turns),
  );
  const embedded = { plane, graph: { ...whole, links: kept.map((edge) => whole.links[edge]) } };
  const dropped = new Set(whole.links);
  for (const link of embedded.graph.links) dropped.delete(link);
  recordEmbedding(context, whole, embedded, dropped);
  if (await context.run.shouldStop()) return { bits: model.start };

  context.progress('Layers', 0.5);
  const side = await maximumCut(embedded);
  const free = orient(model, (cluster) => side[whole.vertexOf(cluster)]);
  recordCut(context, embedded, side, free, notation);
  const { bits, notes } = restoreFixed(context, free);
  const doubts = inexactness(model.candidates, dropped);
  if (doubts.length > 0) return { bits, notes: [...doubts, ...notes] };
  // Fixing layers can only add vias, so the bound outlasts the repair.
  return { bits, notes, lowerBound: viasOf(model, model.start) - cutWeight(plane, side) / VIA };
}
