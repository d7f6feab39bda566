import type { StepTable } from '../../../../../core/steps.ts';
import { counted, digits } from '../../../../../core/words.ts';
import { dualOf } from '../../planar/embedding.ts';
import type { WeightedGraph } from '../../planar/graph.ts';
import { cutExcept, oddFaces } from '../../planar/max-cut.ts';
import { edgesOnPaths, type Pairing, pairOddVertices } from '../../planar/pairing.ts';
import type { MethodContext } from '../shared/context.ts';
import { inVias } from '../shared/links.ts';
import { type GraphNode, MAX_LABELLED } from '../shared/pictures.ts';
import { Drawing } from './drawing.ts';
import type { Embedded } from './solve-in-plane.ts';

type PairingPhase = 'Odd faces' | 'Distances' | 'Matching';

const MAX_FACES_IN_TABLE = 12;
const MAX_PATHS_RECORDED = 40;

const faceName = (face: number): string => `f${face + 1}`;

function distanceTable(drawing: Drawing, odd: number[], distances: WeightedGraph, { paths }: Pairing): StepTable {
  const shown = odd.slice(0, MAX_FACES_IN_TABLE);
  const cells = shown.map(() => shown.map((): string | number => ''));
  distances.weights.forEach((length, pair) => {
    const [i, j] = [distances.ends[2 * pair], distances.ends[2 * pair + 1]];
    if (j >= shown.length) return;
    cells[i][j] = inVias(length);
    cells[j][i] = inVias(length);
  });
  const partner = new Map(paths.flatMap(({ from, to }) => [[from, to] as const, [to, from] as const]));
  return {
    title: shown.length < odd.length ? `Distances between the first ${shown.length} odd faces` : 'Distances',
    columns: ['Face', ...shown.map(faceName)],
    rows: shown.map((face, i) => ({
      cells: [faceName(face), ...cells[i]],
      cellTones: [null, ...shown.map((other) => (partner.get(face) === other ? 'good' : null))],
      about: drawing.faceNode(face).about,
    })),
  };
}

function recordPairing(
  context: MethodContext<PairingPhase>,
  { graph, plane }: Embedded,
  isOdd: number[],
  pairing: Pairing,
): void {
  const drawing = new Drawing(context.model, graph, plane);
  const odd = [...isOdd.keys()].filter((face) => isOdd[face]);
  const { paths, distances } = pairing;
  const faceStyle = (face: number): Partial<GraphNode> =>
    isOdd[face] ? { tone: 'bad', label: odd.length <= MAX_LABELLED ? faceName(face) : undefined } : { tone: 'muted' };
  const crossable = [...graph.links.keys()].filter((edge) => graph.links[edge].candidates.length > 0);
  const dual = drawing.dual('Dual graph', crossable, faceStyle, () => ({ tone: 'muted', dashed: true }));
  const merged = context.model.forcedVias > 0 ? ' The faces round a forced via count as one.' : '';
  context.steps?.add('Odd faces', {
    caption:
      odd.length === 0
        ? 'No face is odd, so one choice of layers suits every edge, and there is nothing to match.'
        : `${digits(odd.length)} of the ${counted(isOdd.length, 'face')} are odd: no choice of layers suits every edge round them.${merged}`,
    graph: dual,
  });
  if (odd.length === 0) return;
  context.steps?.add('Distances', {
    caption: distances
      ? `Shortest paths in the dual give the distance in vias for ${counted(distances.weights.length, 'pair')} of odd faces.`
      : `${counted(odd.length, 'odd face')} are too many for a table of distances; they are matched in the dual itself.`,
    graph: dual,
    table: distances ? distanceTable(drawing, odd, distances, pairing) : undefined,
  });
  for (const { from, to, edges, length } of paths.slice(0, MAX_PATHS_RECORDED)) {
    context.steps?.add('Matching', {
      caption: `Faces ${faceName(from)} and ${faceName(to)} are matched: their path crosses ${counted(edges.length, 'edge')} and costs ${counted(inVias(length), 'via')}.`,
      defines: [from, to].map((face) => {
        const { x, y } = drawing.faceNode(face);
        return { text: faceName(face), points: [[x, y]] };
      }),
      graph: drawing.dual('Dual path', edges, faceStyle, () => ({ tone: 'focus' })),
      highlights: [{ ...drawing.about(edges), tone: 'focus', label: 'Crossed candidate' }],
    });
  }
  const crossed = paths.flatMap(({ edges }) => edges);
  const total = paths.reduce((sum, { length }) => sum + length, 0);
  context.steps?.add('Matching', {
    caption: `The lightest matching has ${counted(paths.length, 'path')}, costing ${counted(inVias(total), 'via')} in all.`,
    graph: drawing.dual('Matched paths', crossed, faceStyle, () => ({ tone: 'focus' })),
  });
}

export const PAIRING_LINES = {
  Distances: 'find the shortest dual path between each two odd faces',
  Matching: 'pair the odd faces by a minimum perfect matching',
};

/** Hadlock's method. Per edge: 1 if it lies on the matched paths, and so is left unsatisfied. */
export async function pairOddFaces(context: MethodContext<PairingPhase>, embedded: Embedded): Promise<Uint8Array> {
  const { plane } = embedded;
  const isOdd = oddFaces(plane);
  const pairing = await pairOddVertices({ ...dualOf(plane), weights: plane.weights.map(Math.abs) }, isOdd);
  if (context.steps) recordPairing(context, embedded, isOdd, pairing);
  return edgesOnPaths(plane.weights.length, pairing.paths);
}

/** Per vertex, its side of the cut that leaves only the edges on the matched paths unsatisfied. */
export async function cutByPairing(context: MethodContext<PairingPhase>, embedded: Embedded): Promise<Uint8Array> {
  return cutExcept(embedded.plane, await pairOddFaces(context, embedded)).side;
}
