import { listAt } from '../../../../../core/lists.ts';
import { sumOf } from '../../../../../core/numbers.ts';
import type { Highlight, Named, StepGraph, Things, Tone } from '../../../../../core/steps.ts';
import { andList, counted } from '../../../../../core/words.ts';
import { summed } from '../../../../../core/working.ts';
import { describeNetsOf } from '../../../model/places.ts';
import type { WireProblem } from '../../../model/problem.ts';
import type { ClusterModel } from './cluster-model.ts';
import { fixedClusters, holdsVia } from './switching.ts';

export type Point = [x: number, y: number];
export type GraphNode = StepGraph['nodes'][number];

/** A graph of more nodes than this is shown in part, or without labels. */
export const MAX_LABELLED = 60;
/** Of a table's rows, and of a sum's terms. */
export const MAX_LISTED = 12;
/** Clusters are lit in this many tones, in turn. */
const CLUSTER_TONES = 12;

export function jointPoint({ joints }: WireProblem, joint: number): Point {
  return [joints.x[joint], joints.y[joint]];
}

export function candidatePoint({ problem, sites }: ClusterModel, candidate: number): Point {
  return jointPoint(problem, sites[candidate].joint);
}

export function centreOf(points: readonly Point[]): Point {
  const mean = (axis: number): number => points.reduce((sum, point) => sum + point[axis], 0) / points.length;
  return [mean(0), mean(1)];
}

export function nodeOver(problem: WireProblem, wires: number[]): GraphNode {
  const { from, to } = problem.pieces;
  const [x, y] = centreOf(wires.flatMap((piece) => [jointPoint(problem, from[piece]), jointPoint(problem, to[piece])]));
  return { x, y, about: { wires } };
}

export function clusterName(cluster: number): string {
  return `c${cluster + 1}`;
}

export function candidateName(candidate: number): string {
  return `v${candidate + 1}`;
}

/** "v1, v4 and v5", or their number if they are many. */
export function describeCandidates(candidates: readonly number[]): string {
  if (candidates.length > MAX_LISTED) return counted(candidates.length, 'candidate');
  return andList(candidates.map(candidateName)) || 'no candidate';
}

export function namedCandidates(model: ClusterModel, candidates: Iterable<number>): Named[] {
  return Array.from(candidates, (at) => ({ text: candidateName(at), points: [candidatePoint(model, at)] }));
}

export function candidatesWithVia({ candidates }: ClusterModel, bits: Uint8Array): number[] {
  return [...candidates.keys()].filter((candidate) => holdsVia(candidates[candidate], bits));
}

/** "cluster c3 (nets a and b)". */
export function describeCluster({ problem, members }: ClusterModel, cluster: number): string {
  return `cluster ${clusterName(cluster)} (${describeNetsOf(problem, members[cluster])})`;
}

export function aboutClusters({ members }: ClusterModel, clusters: readonly number[]): Things {
  return { wires: clusters.flatMap((cluster) => members[cluster]) };
}

export function litClusters(model: ClusterModel, clusters: readonly number[], tone: Tone, label: string): Highlight {
  return { ...aboutClusters(model, clusters), tone, label };
}

export function clusterNode(model: ClusterModel, cluster: number): GraphNode {
  const label = model.members.length <= MAX_LABELLED ? clusterName(cluster) : undefined;
  return { ...nodeOver(model.problem, model.members[cluster]), label, tone: { group: cluster % CLUSTER_TONES } };
}

/** One node for all the fixed clusters, of which there is at least one. */
export function fixedNode(model: ClusterModel): GraphNode {
  const wires = fixedClusters(model).flatMap((cluster) => model.members[cluster]);
  return { ...nodeOver(model.problem, wires), label: 'fixed', tone: 'focus' };
}

export function clusterHighlights(model: ClusterModel): Highlight[] {
  const clusters = [...model.members.keys()];
  return clusters.slice(0, CLUSTER_TONES).map((group) => {
    const sameTone = clusters.filter((cluster) => cluster % CLUSTER_TONES === group);
    return { ...aboutClusters(model, sameTone), tone: { group } };
  });
}

/** A node per piece that has a conflict, and an edge per conflict. */
export function conflictGraph(problem: WireProblem): StepGraph {
  const { conflicts, net } = problem.pieces;
  const graph: StepGraph = { title: 'Conflict graph', place: 'over', nodes: [], edges: [] };
  const nodeOf = new Int32Array(net.length);
  for (let piece = 0; piece < net.length; piece++) {
    const rivals = listAt(conflicts, piece);
    if (rivals.length > 0) nodeOf[piece] = graph.nodes.push(nodeOver(problem, [piece])) - 1;
    for (const rival of rivals.filter((other) => other < piece)) {
      graph.edges.push({ from: nodeOf[rival], to: nodeOf[piece], tone: 'bad', about: { wires: [rival, piece] } });
    }
  }
  return graph;
}

/** Some candidates, each joined to its clusters. An arm on layer 2 is dashed. */
export function armGraph(
  model: ClusterModel,
  bits: Uint8Array,
  candidates: Iterable<number>,
  decorate: (cluster: number) => Partial<GraphNode> = () => ({}),
): StepGraph {
  const title = 'Clusters and via candidates; dashed arms are on layer 2';
  const graph: StepGraph = { title, place: 'over', nodes: [], edges: [] };
  const nodeOf = new Map<number, number>();
  for (const candidate of candidates) {
    const arms = model.candidates[candidate];
    const [x, y] = candidatePoint(model, candidate);
    const tone = holdsVia(arms, bits) ? 'focus' : 'muted';
    const from = graph.nodes.push({ x, y, tone, about: { points: [[x, y]] } }) - 1;
    arms.forEach((arm, i) => {
      const cluster = arm >> 1;
      const to = nodeOf.get(cluster) ?? graph.nodes.push({ ...clusterNode(model, cluster), ...decorate(cluster) }) - 1;
      nodeOf.set(cluster, to);
      const about = { wires: [model.sites[candidate].pieces[i]] };
      graph.edges.push({ from, to, tone, dashed: bits[cluster] !== (arm & 1), about });
    });
  }
  return graph;
}

/** "+2", "0", "−1.5". */
export function signed(value: number): string {
  const size = Number(Math.abs(value).toFixed(2));
  return size === 0 ? '0' : `${value > 0 ? '+' : '−'}${size}`;
}

/** "2 + 1 = 3", or only the total if the terms are many. */
export function briefSum(terms: number[]): string {
  return summed(terms.length > MAX_LISTED ? [sumOf(terms)] : terms);
}
