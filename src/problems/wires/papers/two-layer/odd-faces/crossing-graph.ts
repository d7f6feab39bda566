import { listAt } from '../../../../../core/lists.ts';
import { ParityUnionFind } from '../../../../../core/parity-union-find.ts';
import { canHoldVia } from '../../../model/legality.ts';
import { NONE } from '../../planar/graph.ts';
import type { ClusterModel } from '../shared/cluster-model.ts';
import { type Link, type LinkGraph, ring, spreadCandidates, tie } from '../shared/links.ts';
import { dartsByPoint, jointOfDart, perimeterOrder } from '../shared/perimeter.ts';
import { jointPoint, MAX_LABELLED, nodeOver } from '../shared/pictures.ts';

/** Shares the pieces out among the crossings: each goes to the nearest one that it reaches without passing a via site. */
class Crossings {
  /** Per vertex. Wire that reaches no crossing, as at a fixed pin, has a vertex without a joint. */
  readonly vertices: { joint: number; pieces: number[] }[] = [];
  readonly vertexOfPiece: Int32Array;
  readonly perimeter: Int32Array;
  /** Per piece that joins two vertices without room for a via. */
  readonly tight: Link[];
  private readonly vertexOfJoint: Int32Array;

  constructor(private readonly model: ClusterModel) {
    this.vertexOfPiece = new Int32Array(model.armOf.length).fill(NONE);
    this.vertexOfJoint = new Int32Array(model.problem.joints.x.length).fill(NONE);
    const points = dartsByPoint(model.problem);
    this.spreadFrom(this.findCrossings(points));
    for (const piece of model.members.flat()) {
      if (this.vertexOfPiece[piece] !== NONE) continue;
      this.spreadFrom(this.claim(piece, this.vertices.push({ joint: NONE, pieces: [] }) - 1));
    }
    const vertexAt = (dart: number): number => this.vertexOfJoint[jointOfDart(model.problem, dart)];
    this.perimeter = perimeterOrder(model.problem, points, (piece) => vertexAt(2 * piece) === vertexAt(2 * piece + 1));
    this.tight = model.members.flat().flatMap((piece) => {
      const [from, to] = [vertexAt(2 * piece), vertexAt(2 * piece + 1)];
      if (from === NONE || to === NONE || from === to) return [];
      return tie(from, to, [this.perimeter[2 * piece], this.perimeter[2 * piece + 1]]);
    });
  }

  /** Where two nets cross, each has a joint. Returns those joints. */
  private findCrossings(points: number[][]): number[] {
    const crossings = points
      .map((darts) => [...new Set(darts.map((dart) => jointOfDart(this.model.problem, dart)))])
      .filter((joints) => joints.length > 1);
    for (const joints of crossings) {
      for (const joint of joints) this.vertexOfJoint[joint] = this.vertices.length;
      this.vertices.push({ joint: joints[0], pieces: [] });
    }
    return crossings.flat();
  }

  private spreadFrom(joints: number[]): void {
    for (const joint of joints) {
      for (const piece of listAt(this.model.problem.joints.arms, joint)) {
        if (this.vertexOfPiece[piece] === NONE) joints.push(...this.claim(piece, this.vertexOfJoint[joint]));
      }
    }
  }

  /** Gives a piece to a vertex, and returns the joints that the vertex gains by it. */
  private claim(piece: number, vertex: number): number[] {
    const { problem } = this.model;
    this.vertexOfPiece[piece] = vertex;
    this.vertices[vertex].pieces.push(piece);
    const gained = [problem.pieces.from[piece], problem.pieces.to[piece]].filter(
      (joint) => this.vertexOfJoint[joint] === NONE && !canHoldVia(problem, joint),
    );
    for (const joint of gained) this.vertexOfJoint[joint] = vertex;
    return gained;
  }
}

/** Ties along tight wire, and between wires that conflict without crossing. Those that close a cycle are `spare`. */
function tiesOf({ problem }: ClusterModel, crossings: Crossings): { needed: Link[]; spare: Link[] } {
  const tied = new ParityUnionFind(crossings.vertices.length);
  const needed: Link[] = [];
  const spare: Link[] = [];
  const joinsNew = (a: number, b: number): boolean => tied.find(a) !== tied.find(b) && tied.union(a, b);
  for (const link of crossings.tight) (joinsNew(link.from, link.to) ? needed : spare).push(link);
  crossings.vertexOfPiece.forEach((vertex, piece) => {
    for (const rival of listAt(problem.pieces.conflicts, piece)) {
      const other = crossings.vertexOfPiece[rival];
      if (joinsNew(vertex, other)) needed.push(tie(vertex, other));
    }
  });
  return { needed, spare };
}

/**
 * A vertex per crossing, and an edge per stretch of wire between two. Switching a vertex swaps which wire is on top.
 * Layers alternate at each corner of a face, so its corners and the start's vias on its border have the same parity:
 * counting positive edges is counting corners, and wire that ends inside a face does no harm.
 */
export function crossingGraph(model: ClusterModel): LinkGraph {
  const crossings = new Crossings(model);
  const { vertices, vertexOfPiece, perimeter } = crossings;
  const { needed, spare } = tiesOf(model, crossings);
  return {
    title: 'Crossing graph',
    vertexCount: vertices.length,
    links: [...needed, ...spreadCandidates(model, ring, (piece) => vertexOfPiece[piece], perimeter), ...spare],
    vertexOf: (cluster) => vertexOfPiece[model.members[cluster][0]],
    nodeOf(vertex) {
      const { joint, pieces } = vertices[vertex];
      const label = vertices.length <= MAX_LABELLED ? `x${vertex + 1}` : undefined;
      if (joint === NONE) return { ...nodeOver(model.problem, pieces), label };
      const [x, y] = jointPoint(model.problem, joint);
      return { x, y, label, about: { wires: pieces, points: [[x, y]] } };
    },
  };
}
