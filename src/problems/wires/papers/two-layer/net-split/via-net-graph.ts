import { listAt } from '../../../../../core/lists.ts';
import { ParityUnionFind } from '../../../../../core/parity-union-find.ts';
import { dartsByVertex, type Graph, NONE } from '../../planar/graph.ts';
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
  darts: number[][];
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
  const graph = { vertexCount: ground + 1, ends };
  return { ...graph, joints, armCount, differs, darts: dartsByVertex(graph), segmentOf, pieces, startLayer };
}

/** Breadth first over the subnets, from the ground. `isSplit` marks the candidates that have a via. */
export function spanningForest(graph: ViaNetGraph, isSplit: Uint8Array): Forest {
  const { vertexCount, ends, darts } = graph;
  const parent = new Int32Array(vertexCount).fill(NONE);
  const depth = new Int32Array(vertexCount);
  const layer = graph.startLayer.slice();
  const subnet = new Int32Array(vertexCount).fill(NONE);

  function descend(dart: number): void {
    const [from, to] = [ends[dart], ends[dart ^ 1]];
    parent[to] = from;
    depth[to] = depth[from] + 1;
    layer[to] = layer[from] ^ graph.differs[dart >> 1];
  }

  function spanSubnet(first: number, crossings: number[]): void {
    const members = [first];
    subnet[first] = first;
    for (const vertex of members) {
      for (const dart of darts[vertex]) {
        const next = ends[dart ^ 1];
        if (subnet[next] !== NONE || isSplit[next]) continue;
        if (dart >> 1 >= graph.armCount) crossings.push(dart);
        else {
          descend(dart);
          subnet[next] = first;
          members.push(next);
        }
      }
    }
  }

  for (let root = vertexCount - 1; root >= graph.joints.length; root--) {
    if (subnet[root] !== NONE) continue;
    const crossings: number[] = [];
    spanSubnet(root, crossings);
    for (const dart of crossings) {
      if (subnet[ends[dart ^ 1]] !== NONE) continue;
      descend(dart);
      spanSubnet(ends[dart ^ 1], crossings);
    }
  }
  return { parent, depth, layer, subnet };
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
  return up.concat(a, down.reverse());
}
