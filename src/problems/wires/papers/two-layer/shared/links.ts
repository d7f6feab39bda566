import type { StepGraph, Things } from '../../../../../core/steps.ts';
import type { WeightedGraph } from '../../planar/graph.ts';
import type { ClusterModel } from './cluster-model.ts';
import { dartsByPoint, perimeterOrder } from './perimeter.ts';
import { candidatePoint, clusterNode, type GraphNode, MAX_LABELLED, signed } from './pictures.ts';
import { layerOfArm } from './switching.ts';

/** One via, in weights. Halves, quarters, sixths and ninths of it are whole. */
export const VIA = 36;

/** A weight in vias, as it is shown. */
export function inVias(weight: number): number {
  return Number((weight / VIA).toFixed(2));
}

/** What switching just one of two vertices would save, counted from the start. */
export interface Link {
  from: number;
  to: number;
  weight: number;
  /** Those that it stands for; none if it is a tie that must hold. */
  candidates: number[];
  /** Its places in the layout's counter-clockwise order round `from` and round `to`. */
  turns: [number, number];
}

/** Via minimization as a maximum cut: the vertices on one side switch layers. */
export interface LinkGraph {
  title: string;
  vertexCount: number;
  /** If they are not planar, the later ones are dropped. */
  links: Link[];
  /** The weight lost in summing parallel links of opposite sign: vias that no cut saves, and no link shows. */
  cancelled?: number;
  /** The vertex with which a cluster switches. */
  vertexOf(cluster: number): number;
  nodeOf(vertex: number): GraphNode;
}

/** Where an arm of a candidate leads. */
export interface End {
  vertex: number;
  /** At the start. */
  layer: number;
  /** Its number among the candidate's arms. */
  arm: number;
  /** Its place round the vertex. The links of an arm fan out between this number and the next. */
  turn: number;
}

/** How a method spreads the cost of a candidate's via over pairs of its arms. */
export type Spread = (ends: End[], candidate: number) => Link[];

/** More than the arms of any junction. */
const FAN = 64;

function linkEnds(a: End, b: End, share: number, candidate: number): Link {
  const turn = (own: End, other: End): number => own.turn + ((other.arm - own.arm + FAN) % FAN) / FAN;
  const weight = a.layer === b.layer ? -share : share;
  return { from: a.vertex, to: b.vertex, weight, candidates: [candidate], turns: [turn(a, b), turn(b, a)] };
}

/** Holds two vertices together. It outweighs the vias of any layout, and sums of it are still exact. */
export function tie(from: number, to: number, turns: [number, number] = [0, 0]): Link {
  return { from, to, weight: -(2 ** 30), candidates: [], turns };
}

/** Half a via between neighbouring arms. Exact up to three arms; beyond, alternating layers are overcharged. */
export const ring: Spread = (ends, candidate) => {
  if (ends.length === 2) return [linkEnds(ends[0], ends[1], VIA, candidate)];
  return ends.map((end, i) => linkEnds(end, ends[(i + 1) % ends.length], VIA / 2, candidate));
};

/** Every pair of arms, weighted so that an even split costs one via. Exact up to three arms; beyond, it undercharges. */
export const clique: Spread = (ends, candidate) => {
  const share = Math.max(1, Math.round(VIA / (Math.floor(ends.length / 2) * Math.ceil(ends.length / 2))));
  return ends.flatMap((end, i) => ends.slice(i + 1).map((other) => linkEnds(end, other, share, candidate)));
};

/** `perimeter` orders the darts round each vertex; by default, round each cluster. */
export function spreadCandidates(
  model: ClusterModel,
  spread: Spread,
  vertexAt: (piece: number) => number,
  perimeter = perimeterOrder(model.problem, dartsByPoint(model.problem), () => true),
): Link[] {
  return model.sites.flatMap(({ pieces }, candidate) => {
    const ends = pieces.map((piece, arm) => ({
      vertex: vertexAt(piece),
      layer: layerOfArm(model.armOf[piece], model.start),
      arm,
      // A piece between two sites has no perimeter, and its two arms may come in either order.
      turn: perimeter[2 * piece] || perimeter[2 * piece + 1] || candidate,
    }));
    return spread(ends, candidate);
  });
}

/** Sums parallel links, and drops those that cancel. The heaviest come first. */
function mergeLinks(links: Link[]): Link[] {
  const merged = new Map<string, Link>();
  for (const link of links) {
    const key = `${Math.min(link.from, link.to)} ${Math.max(link.from, link.to)}`;
    const sum = merged.get(key) ?? { ...link, weight: 0, candidates: [] };
    sum.weight += link.weight;
    sum.candidates.push(...link.candidates);
    merged.set(key, sum);
  }
  return [...merged.values()]
    .filter(({ weight }) => weight !== 0)
    .sort((a, b) => Math.abs(b.weight) - Math.abs(a.weight));
}

/** A vertex per cluster, and one link per pair of clusters that meet. */
export function clusterGraph(model: ClusterModel, spread: Spread): LinkGraph {
  const parallel = spreadCandidates(model, spread, (piece) => model.armOf[piece] >> 1);
  const links = mergeLinks(parallel);
  const size = (some: Link[]): number => some.reduce((sum, { weight }) => sum + Math.abs(weight), 0);
  return {
    title: 'Cluster graph',
    vertexCount: model.start.length,
    links,
    cancelled: (size(parallel) - size(links)) / 2,
    vertexOf: (cluster) => cluster,
    nodeOf: (cluster) => clusterNode(model, cluster),
  };
}

export function weightedGraphOf({ vertexCount, links }: LinkGraph): WeightedGraph {
  return { vertexCount, ends: links.flatMap(({ from, to }) => [from, to]), weights: links.map(({ weight }) => weight) };
}

export function aboutLinks(model: ClusterModel, links: readonly Link[]): Required<Pick<Things, 'points'>> {
  return { points: links.flatMap(({ candidates }) => candidates.map((candidate) => candidatePoint(model, candidate))) };
}

/** The given links and their vertices. A link of positive weight is 'good', and a tie is 'muted'. */
export function linkPicture(
  model: ClusterModel,
  graph: LinkGraph,
  { links = graph.links, node, edge }: LinkStyle = {},
): StepGraph {
  const vertices = [...new Set(links.flatMap(({ from, to }) => [from, to]))];
  const numberOf = new Map(vertices.map((vertex, number) => [vertex, number]));
  const edges = links.map((link): StepGraph['edges'][number] => {
    const about = aboutLinks(model, [link]);
    const ends = { from: numberOf.get(link.from) as number, to: numberOf.get(link.to) as number };
    if (link.candidates.length === 0) return { ...ends, tone: 'muted', ...edge?.(link) };
    const label = vertices.length <= MAX_LABELLED ? signed(link.weight / VIA) : undefined;
    return { ...ends, label, tone: link.weight > 0 ? 'good' : 'bad', through: about.points[0], about, ...edge?.(link) };
  });
  const nodes = vertices.map((vertex) => ({ ...graph.nodeOf(vertex), ...node?.(vertex) }));
  return { title: graph.title, place: 'over', nodes, edges };
}

interface LinkStyle {
  links?: readonly Link[];
  node?(vertex: number): Partial<GraphNode>;
  edge?(link: Link): Partial<StepGraph['edges'][number]>;
}
