import type { StepTable, Working } from '../../../../../core/steps.ts';
import { counted, digits } from '../../../../../core/words.ts';
import { type Cell, rowOf, short } from '../../../../../core/working.ts';
import { dualOf } from '../../planar/embedding.ts';
import type { WeightedGraph } from '../../planar/graph.ts';
import { cutExcept, oddFaces } from '../../planar/max-cut.ts';
import { edgesOnPaths, type Pairing, type Path, pairOddVertices, ShortestPaths } from '../../planar/pairing.ts';
import type { MethodContext } from '../shared/context.ts';
import { inVias, VIA } from '../shared/links.ts';
import {
  briefSum,
  describeCandidates,
  type GraphNode,
  MAX_LABELLED,
  MAX_LISTED,
  namedCandidates,
  signed,
} from '../shared/pictures.ts';
import { Drawing } from './drawing.ts';
import type { Embedded } from './solve-in-plane.ts';

type PairingPhase = 'Odd faces' | 'Distances' | 'Matching';

const MAX_PATHS_RECORDED = 40;

const faceName = (face: number): string => `f${face + 1}`;

function faceTable(drawing: Drawing, { graph, plane }: Embedded, isOdd: number[]): StepTable {
  const oddFirst = [...isOdd.keys()].sort((a, b) => isOdd[b] - isOdd[a]);
  const rows = oddFirst.slice(0, MAX_LISTED).map((face, row) => {
    const links = plane.faces[face]
      .map((dart) => graph.links[dart >> 1])
      .filter(({ candidates }) => candidates.length > 0);
    const positive = links.filter(({ weight }) => weight > 0).length;
    const working = [
      `Round ${faceName(face)}:`,
      ...links
        .slice(0, MAX_LISTED)
        .map((link) => `  ${signed(link.weight / VIA)} at ${describeCandidates(link.candidates)}`),
      `A cut crosses its border an even number of times, so it ${isOdd[face] ? 'cannot' : 'can'} take just the ${counted(positive, 'positive edge')}.`,
    ];
    const count: Cell = { text: String(positive), working, tone: row === 0 ? 'focus' : null };
    return rowOf([faceName(face), links.length, count, isOdd[face] ? 'odd' : 'even'], drawing.faceNode(face).about);
  });
  return { title: 'Faces', columns: ['Face', 'Edges', 'Positive', 'Parity'], rows };
}

function pathWorking({ graph }: Embedded, { from, to, edges }: Omit<Path, 'length'>): Working {
  const links = edges.map((edge) => graph.links[edge]);
  const costs = links.map(({ weight }) => Math.abs(weight) / VIA);
  return [
    'Crossing an edge costs |w(e)|:',
    ...links
      .slice(0, MAX_LISTED)
      .map(({ candidates }, i) => `  ${short(costs[i])} at ${describeCandidates(candidates)}`),
    `d(${faceName(from)}, ${faceName(to)}) = ${briefSum(costs)}`,
  ];
}

function distanceTable(drawing: Drawing, embedded: Embedded, odd: number[], { paths }: Pairing): StepTable {
  const shown = odd.slice(0, MAX_LISTED);
  const partner = new Map(paths.flatMap(({ from, to }) => [[from, to] as const, [to, from] as const]));
  const shortest = new ShortestPaths(weightedDual(embedded));
  const rows = shown.map((from) => {
    shortest.search(from);
    const cells = shown.map((to): Cell => {
      if (to === from || shortest.distance[to] === Infinity) return '';
      const working = pathWorking(embedded, { from, to, edges: shortest.edgesTo(from, to) });
      const tone = partner.get(from) !== to ? null : from === shown[0] ? 'focus' : 'good';
      return { text: short(shortest.distance[to] / VIA), working, tone };
    });
    return rowOf([faceName(from), ...cells], drawing.faceNode(from).about);
  });
  return {
    title: shown.length < odd.length ? `Distances between the first ${shown.length} odd faces` : 'Distances',
    note: 'The coloured pairs are those that the matching will take.',
    columns: ['Face', ...shown.map(faceName)],
    rows,
  };
}

function weightedDual({ plane }: Embedded): WeightedGraph {
  return { ...dualOf(plane), weights: plane.weights.map(Math.abs) };
}

function recordPairing(
  context: MethodContext<PairingPhase>,
  embedded: Embedded,
  isOdd: number[],
  pairing: Pairing,
): void {
  const { graph, plane } = embedded;
  const drawing = new Drawing(context.model, graph, plane);
  const odd = [...isOdd.keys()].filter((face) => isOdd[face]);
  const { paths, distances } = pairing;
  const faceStyle = (face: number): Partial<GraphNode> =>
    isOdd[face]
      ? { tone: 'bad', label: odd.length <= MAX_LABELLED ? faceName(face) : undefined }
      : { tone: 'muted', label: isOdd.length <= MAX_LISTED ? faceName(face) : undefined };
  const crossable = [...graph.links.keys()].filter((edge) => graph.links[edge].candidates.length > 0);
  const dual = drawing.dual('Dual graph', crossable, faceStyle, () => ({ tone: 'muted', dashed: true }));
  const { sites } = context.model;
  const merged = context.model.forcedVias > 0 ? ' The faces round a forced via count as one.' : '';
  context.steps?.add('Odd faces', {
    caption:
      odd.length === 0
        ? 'No face is odd, so one choice of layers suits every edge, and there is nothing to match.'
        : `${digits(odd.length)} of the ${counted(isOdd.length, 'face')} are odd: no choice of layers suits every edge round them.${merged}`,
    graph: dual,
    names: sites.length <= MAX_LISTED ? namedCandidates(context.model, sites.keys()) : [],
    table: faceTable(drawing, embedded, isOdd),
  });
  if (odd.length === 0) return;
  context.steps?.add('Distances', {
    caption: distances
      ? `Shortest paths in the dual give the distance in vias for ${counted(distances.weights.length, 'pair')} of odd faces.`
      : `${counted(odd.length, 'odd face')} are too many for a table of distances; they are matched in the dual itself.`,
    graph: dual,
    table: distances ? distanceTable(drawing, embedded, odd, pairing) : undefined,
  });
  for (const { from, to, edges, length } of paths.slice(0, MAX_PATHS_RECORDED)) {
    context.steps?.add('Matching', {
      caption: `Faces ${faceName(from)} and ${faceName(to)} are matched: their path crosses ${counted(edges.length, 'edge')} and costs ${counted(inVias(length), 'via')}.`,
      defines: [from, to].map((face) => {
        const { x, y } = drawing.faceNode(face);
        return { text: faceName(face), points: [[x, y]] };
      }),
      working: pathWorking(embedded, { from, to, edges }),
      graph: drawing.dual('Dual path', edges, faceStyle, () => ({ tone: 'focus' })),
      highlights: [{ ...drawing.about(edges), tone: 'focus', label: 'Crossed candidate' }],
    });
  }
  const crossed = paths.flatMap(({ edges }) => edges);
  const total = paths.reduce((sum, { length }) => sum + length, 0);
  context.steps?.add('Matching', {
    caption: `The lightest matching has ${counted(paths.length, 'path')}, costing ${counted(inVias(total), 'via')} in all.`,
    working: [`Σ d over the pairs = ${briefSum(paths.map(({ length }) => length / VIA))}`],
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
  const pairing = await pairOddVertices(weightedDual(embedded), isOdd);
  if (context.steps) recordPairing(context, embedded, isOdd, pairing);
  return edgesOnPaths(plane.weights.length, pairing.paths);
}

/** Per vertex, its side of the cut that leaves only the edges on the matched paths unsatisfied. */
export async function cutByPairing(context: MethodContext<PairingPhase>, embedded: Embedded): Promise<Uint8Array> {
  return cutExcept(embedded.plane, await pairOddFaces(context, embedded)).side;
}
