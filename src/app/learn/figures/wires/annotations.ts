/** What the two-layer methods see in a layout, for whatever layers the reader has set. */

import { boundsOf, pointLine } from '../../../../core/geometry/geometry.ts';
import type { StepGraph } from '../../../../core/steps.ts';
import { PITCH } from '../../../../problems/wires/model/layout.ts';
import { cutWeight } from '../../../../problems/wires/papers/planar/graph.ts';
import type { ClusterModel } from '../../../../problems/wires/papers/two-layer/shared/cluster-model.ts';
import {
  clusterGraph,
  linkPicture,
  ring,
  VIA,
  weightedGraphOf,
} from '../../../../problems/wires/papers/two-layer/shared/links.ts';
import { centreOf, clusterNode, signed } from '../../../../problems/wires/papers/two-layer/shared/pictures.ts';
import { viasOf } from '../../../../problems/wires/papers/two-layer/shared/switching.ts';
import { Switches } from '../../../../problems/wires/papers/two-layer/tang/switches.ts';
import type { Face } from './faces.ts';
import { bitsOf } from './problem.ts';

type GraphNode = StepGraph['nodes'][number];

/** How far a line keeps from the wire that it would hide. */
const BOW = 1.1 * PITCH;

export function gainsOf(model: ClusterModel, layers: Uint8Array): number[] {
  return [...new Switches(model, bitsOf(model, layers)).gain];
}

export function gainGraph(model: ClusterModel, layers: Uint8Array): StepGraph {
  const nodes = gainsOf(model, layers).map(
    (gain, cluster): GraphNode => ({
      ...clusterNode(model, cluster),
      label: signed(gain),
      tone: gain > 0 ? 'good' : 'muted',
    }),
  );
  return { title: 'Gains', place: 'over', nodes, edges: [] };
}

/** A step draws the outside as one distant dot, and lines to it cross wires that the trail does not. So each gets its own. */
export function withOwnExits(graph: StepGraph, inner: Face[], distance: number): StepGraph {
  const { x1, y1, x2, y2 } = boundsOf(inner.flatMap(({ outline }) => outline.map(([x, y]) => pointLine(x, y))));
  const isInside = ({ x, y }: GraphNode): boolean => x1 <= x && x <= x2 && y1 <= y && y <= y2;
  const nodes = graph.nodes.filter(isInside);
  const edges = graph.edges.map((edge) => {
    const ends = [graph.nodes[edge.from], graph.nodes[edge.to]];
    const [start, end] = isInside(ends[0]) ? ends : ends.toReversed();
    const from = nodes.indexOf(start);
    if (isInside(end)) return { ...edge, from, to: nodes.indexOf(end) };
    const [x, y] = edge.through ?? [end.x, end.y];
    const beyond = distance / Math.hypot(x - start.x, y - start.y);
    const exit = { x: x + beyond * (x - start.x), y: y + beyond * (y - start.y), label: 'out' };
    return { ...edge, from, to: nodes.push(exit) - 1, through: undefined };
  });
  return { ...graph, nodes, edges };
}

export interface Cut {
  graph: StepGraph;
  /** In vias. */
  weight: number;
  viasAtStart: number;
}

/** Bends each line away from the middle of the graph, where it would hide the wire between its ends. */
function bowed(graph: StepGraph): StepGraph {
  const [middleX, middleY] = centreOf(graph.nodes.map(({ x, y }) => [x, y]));
  const edges = graph.edges.map((edge): StepGraph['edges'][number] => {
    const [a, b] = [graph.nodes[edge.from], graph.nodes[edge.to]];
    const [x, y, acrossX, acrossY] = [(a.x + b.x) / 2, (a.y + b.y) / 2, a.y - b.y, b.x - a.x];
    const outward = acrossX * (x - middleX) + acrossY * (y - middleY) < 0 ? -1 : 1;
    const share = (outward * BOW) / Math.hypot(acrossX, acrossY);
    return { ...edge, through: [x + share * acrossX, y + share * acrossY] };
  });
  return { ...graph, edges };
}

/** Pinter's graph, cut between the clusters that have flipped since the start and the rest. */
export function cutOf(model: ClusterModel, layers: Uint8Array): Cut {
  const links = clusterGraph(model, ring);
  const side = bitsOf(model, layers).map((bit, cluster) => bit ^ model.start[cluster]);
  const graph = linkPicture(model, links, {
    node: (cluster) => ({ label: side[cluster] ? '⇅' : ' ', tone: side[cluster] ? 'focus' : undefined }),
    edge: ({ from, to }) => (side[from] === side[to] ? { tone: undefined } : { tone: 'focus', dashed: true }),
  });
  return {
    graph: bowed(graph),
    weight: cutWeight(weightedGraphOf(links), side) / VIA,
    viasAtStart: viasOf(model, model.start),
  };
}
