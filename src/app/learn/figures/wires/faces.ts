import { viaSpan } from '../../../../problems/wires/model/legality.ts';
import { dualOf } from '../../../../problems/wires/papers/planar/embedding.ts';
import { cutExcept, oddFaces } from '../../../../problems/wires/papers/planar/max-cut.ts';
import { embedGreedily } from '../../../../problems/wires/papers/planar/planar-subgraph.ts';
import { crossingGraph } from '../../../../problems/wires/papers/two-layer/odd-faces/crossing-graph.ts';
import { Drawing } from '../../../../problems/wires/papers/two-layer/plane/drawing.ts';
import { orient } from '../../../../problems/wires/papers/two-layer/plane/orient.ts';
import { type ClusterModel, layersOf } from '../../../../problems/wires/papers/two-layer/shared/cluster-model.ts';
import { weightedGraphOf } from '../../../../problems/wires/papers/two-layer/shared/links.ts';
import { centreOf, type Point } from '../../../../problems/wires/papers/two-layer/shared/pictures.ts';

export interface Face {
  outline: Point[];
  centre: Point;
  /** Null for the outside. */
  corners: number | null;
  /** Those that the reader has placed on its rim. */
  vias: number;
  isOdd: boolean;
}

/** The wire between two crossings. */
export interface Side {
  joint: number;
  faces: number[];
}

/** The faces that `nmn-odd-faces` works on, for a connected layout of two-pin nets with room between all crossings. */
export class FaceMap {
  readonly faces: Face[];
  readonly sides: Side[];
  private readonly graph;
  private readonly plane;

  constructor(private readonly model: ClusterModel) {
    this.graph = crossingGraph(model);
    const { links } = this.graph;
    const turns = links.flatMap((link) => link.turns);
    this.plane = embedGreedily(weightedGraphOf(this.graph), turns).plane;
    const { outlines, outerFaces } = new Drawing(model, this.graph, this.plane);
    this.faces = oddFaces(this.plane).map((parity, face) => ({
      outline: outlines[face],
      centre: centreOf(outlines[face]),
      corners: outerFaces.includes(face) ? null : this.plane.faces[face].length,
      vias: 0,
      isOdd: parity === 1,
    }));
    const { ends } = dualOf(this.plane);
    this.sides = links.map(({ candidates }, side) => ({
      joint: model.sites[candidates[0]].joint,
      faces: ends.slice(2 * side, 2 * side + 2),
    }));
  }

  /** Per side, 1 if these layers put a via on it. */
  viasOf(layers: Uint8Array): Uint8Array {
    return Uint8Array.from(this.sides, ({ joint }) => Number(viaSpan(this.model.problem.joints, layers, joint) !== 0));
  }

  /** The faces, each with the parity of its corners and its vias together. */
  with(vias: Uint8Array): Face[] {
    const touched = this.sides.flatMap(({ faces }, side) => (vias[side] ? faces : []));
    return this.faces.map((face, i) => {
      const count = touched.filter((other) => other === i).length;
      return { ...face, vias: count, isOdd: face.isOdd !== (count % 2 === 1) };
    });
  }

  /** The layers that have just these vias, which must leave no face odd. */
  layersWith(vias: Uint8Array): Uint8Array {
    const { side } = cutExcept(this.plane, vias);
    const bits = orient(this.model, (cluster) => side[this.graph.vertexOf(cluster)]);
    return layersOf(this.model, bits);
  }
}
