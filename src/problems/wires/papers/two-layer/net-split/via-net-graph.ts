import { groupByKey, listAt } from '../../../../../core/lists.ts';
import { ParityUnionFind } from '../../../../../core/parity-union-find.ts';
import type { Lists } from '../../../model/problem.ts';
import { type Graph, NONE } from '../../planar/graph.ts';
import type { ClusterModel } from '../shared/cluster-model.ts';

/**
 * Chang and Du's via-net graph. Its vertices are the candidates, then the *segments* of wire between candidates,
 * and last a ground on layer 1, which carries the fixed layers. Arms join candidates to segments within a net;
 * the edges after them, the *crossings*, join nets to each other and to the ground.
 */
export interface ViaNetGraph extends Graph {
  /** Per candidate. */
  joints: number[];
  armCount: number;
  /** Per edge: 1 if its ends must differ in layer. */
  differs: number[];
  /** Per vertex: the far ends of its arms. And those of its crossings, doubled, plus 1 if they must differ. */
  arms: Lists;
  crossings: Lists;
  /** Per piece. */
  segmentOf: Int32Array;
  /** Per vertex. */
  pieces: number[][];
  startLayer: Uint8Array;
}

/** Spans each subnet, a part of a net between vias, and then the crossings between subnets. */
export interface Forest {
  parent: Int32Array;
  depth: Int32Array;
  layer: Uint8Array;
  /** Per vertex: the first vertex of its subnet, or NONE for a candidate with a via. */
  subnet: Int32Array;
}

function findSegments({ problem }: ClusterModel, joints: number[]): { count: number; setOf: Int32Array } {
  const isCandidate = new Set(joints);
  const joined = new ParityUnionFind(problem.pieces.net.length);
  for (const joint of problem.joints.x.keys()) {
    const arms = listAt(problem.joints.arms, joint);
    if (!isCandidate.has(joint)) for (const piece of arms) joined.union(arms[0], piece);
  }
  return joined.label();
}

export function viaNetGraph(model: ClusterModel, startLayers: Uint8Array): ViaNetGraph {
  const { problem } = model;
  const joints = [...model.sites.map(({ joint }) => joint), ...model.forcedJoints];
  const segments = findSegments(model, joints);
  const segmentOf = segments.setOf.map((segment) => joints.length + segment);
  const ground = joints.length + segments.count;
  const pieces = Array.from({ length: ground + 1 }, (): number[] => []);
  const startLayer = new Uint8Array(ground + 1);
  const ends = joints.flatMap((joint, candidate) =>
    [...listAt(problem.joints.arms, joint)].flatMap((piece) => [candidate, segmentOf[piece]]),
  );
  const armCount = ends.length / 2;
  const differs = new Array<number>(armCount).fill(0);
  const known = new Set<number>();
  function addCrossing(a: number, b: number, differ: number): void {
    if (a > b || known.has(a * (ground + 1) + b)) return;
    known.add(a * (ground + 1) + b);
    ends.push(a, b);
    differs.push(differ);
  }
  segmentOf.forEach((segment, piece) => {
    pieces[segment].push(piece);
    startLayer[segment] = startLayers[piece];
    for (const rival of listAt(problem.pieces.conflicts, piece)) addCrossing(segment, segmentOf[rival], 1);
    if (problem.pieces.allowed[piece] !== 0b11) addCrossing(segment, ground, startLayers[piece]);
  });
  const vertexCount = ground + 1;
  const farEnds = ends.map((_, dart) =>
    dart < 2 * armCount ? ends[dart ^ 1] : 2 * ends[dart ^ 1] + differs[dart >> 1],
  );
  const [arms, crossings] = [
    [0, 2 * armCount],
    [2 * armCount, ends.length],
  ].map(([from, to]) => groupByKey(ends.slice(from, to), vertexCount, farEnds.slice(from, to)));
  return { vertexCount, ends, joints, armCount, differs, arms, crossings, segmentOf, pieces, startLayer };
}

/** Spans a graph again and again as its nets are split, in the same arrays. */
export class SpanningForest implements Forest {
  readonly parent: Int32Array;
  readonly depth: Int32Array;
  readonly layer: Uint8Array;
  readonly subnet: Int32Array;
  /** The vertices in the order in which they are reached. */
  private readonly order: Int32Array;
  private reached = 0;

  /** `isSplit` marks the candidates that have a via. */
  constructor(
    private readonly graph: ViaNetGraph,
    private readonly isSplit: Uint8Array,
  ) {
    [this.parent, this.depth, this.subnet, this.order] = [0, 1, 2, 3].map(() => new Int32Array(graph.vertexCount));
    this.layer = new Uint8Array(graph.vertexCount);
  }

  /** Breadth first over the subnets, from the ground. */
  span(): Forest {
    const { graph, subnet, order, layer } = this;
    const { first, items } = graph.crossings;
    subnet.fill(NONE);
    this.reached = 0;
    for (let root = graph.vertexCount - 1, head = 0; root >= graph.joints.length; root--) {
      if (subnet[root] === NONE) this.spanSubnet(root, NONE, graph.startLayer[root]);
      for (; head < this.reached; head++) {
        const vertex = order[head];
        for (let i = first[vertex]; i < first[vertex + 1]; i++)
          if (subnet[items[i] >> 1] === NONE) this.spanSubnet(items[i] >> 1, vertex, layer[vertex] ^ (items[i] & 1));
      }
    }
    return this;
  }

  private spanSubnet(entry: number, from: number, ownLayer: number): void {
    const { parent, depth, layer, subnet, order, isSplit } = this;
    const { first, items } = this.graph.arms;
    let end = this.reached;
    parent[entry] = from;
    depth[entry] = from === NONE ? 0 : depth[from] + 1;
    subnet[entry] = entry;
    order[end++] = entry;
    for (let head = this.reached; head < end; head++) {
      const vertex = order[head];
      layer[vertex] = ownLayer;
      for (let i = first[vertex]; i < first[vertex + 1]; i++) {
        const next = items[i];
        if (subnet[next] !== NONE || isSplit[next]) continue;
        parent[next] = vertex;
        depth[next] = depth[vertex] + 1;
        subnet[next] = entry;
        order[end++] = next;
      }
    }
    this.reached = end;
  }
}

/** The vertices from a to b along the forest, in order. */
export function treePath({ parent, depth }: Forest, a: number, b: number): number[] {
  const up: number[] = [];
  const down: number[] = [];
  while (a !== b) {
    if (depth[a] >= depth[b]) {
      up.push(a);
      a = parent[a];
    } else {
      down.push(b);
      b = parent[b];
    }
  }
  up.push(a);
  while (down.length > 0) up.push(down.pop() as number);
  return up;
}
