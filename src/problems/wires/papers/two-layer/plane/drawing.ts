import type { StepGraph, Things } from '../../../../../core/steps.ts';
import { dualOf, type PlaneGraph } from '../../planar/embedding.ts';
import { componentsOf } from '../../planar/graph.ts';
import type { GadgetGraph } from '../../planar/t-join.ts';
import type { ClusterModel } from '../shared/cluster-model.ts';
import { aboutLinks, type LinkGraph } from '../shared/links.ts';
import { centreOf, type GraphNode, type Point } from '../shared/pictures.ts';

type EdgeStyle = Partial<StepGraph['edges'][number]>;

interface Margins {
  below: number;
  above: number;
}

/** An outer face with more sides is drawn once per dual edge, since edges to one point would hide the layout. */
const MAX_SIDES_TO_ONE_POINT = 16;
/** How far above its component the outer face is drawn, as a share of the component's height. */
const OUTER_MARGIN = 0.2;
/** How far the members of a gadget move from their face towards their edges. */
const GADGET_SPREAD = 0.4;

function areaOf(outline: Point[]): number {
  const twice = outline.reduce((sum, [x, y], i) => {
    const [nextX, nextY] = outline[(i + 1) % outline.length];
    return sum + x * nextY - nextX * y;
  }, 0);
  return Math.abs(twice / 2);
}

/** Two heights, just below and just above an outline. */
function marginsOf(outline: Point[]): Margins {
  const top = outline.reduce((highest, [, y]) => Math.max(highest, y), -Infinity);
  const bottom = outline.reduce((lowest, [, y]) => Math.min(lowest, y), Infinity);
  return { below: bottom - OUTER_MARGIN * (top - bottom), above: top + OUTER_MARGIN * (top - bottom) };
}

/** Places the faces and dual edges of a plane graph over the layout. Edge e is link e, or a chord added after them. */
export class Drawing {
  /** Per face: its corners, with a point on each edge between them. */
  readonly outlines: Point[][];
  /** In each component, the face that encloses most. */
  readonly outerFaces: number[];
  private readonly faceOf: readonly number[];
  private readonly edgePoints: Point[];
  private readonly facePoints: Point[];
  private readonly longOuterFaces = new Map<number, Margins>();

  constructor(
    private readonly model: ClusterModel,
    private readonly graph: LinkGraph,
    private readonly plane: PlaneGraph,
  ) {
    const corners = Array.from({ length: plane.vertexCount }, (_, vertex): Point => {
      const { x, y } = graph.nodeOf(vertex);
      return [x, y];
    });
    const { ends, faces, weights } = plane;
    this.faceOf = dualOf(plane).ends;
    this.edgePoints = weights.map(
      (_, edge) => this.about([edge]).points[0] ?? centreOf([corners[ends[2 * edge]], corners[ends[2 * edge + 1]]]),
    );
    this.outlines = faces.map((darts) => darts.flatMap((dart) => [corners[ends[dart]], this.edgePoints[dart >> 1]]));
    this.facePoints = this.outlines.map(centreOf);
    this.outerFaces = this.largestFaces(this.outlines.map(areaOf));
    for (const face of this.outerFaces) {
      const margins = marginsOf(this.outlines[face]);
      this.facePoints[face][1] = margins.above;
      if (faces[face].length > MAX_SIDES_TO_ONE_POINT) this.longOuterFaces.set(face, margins);
    }
  }

  /** The candidates on some edges. */
  about(edges: readonly number[]): Required<Pick<Things, 'points'>> {
    return aboutLinks(
      this.model,
      edges.flatMap((edge) => this.graph.links[edge] ?? []),
    );
  }

  faceNode(face: number): GraphNode {
    const [x, y] = this.facePoints[face];
    return { x, y, about: this.about(this.plane.faces[face].map((dart) => dart >> 1)) };
  }

  /** Part of the dual graph: the given edges and the faces that they join. */
  dual(
    title: string,
    edges: readonly number[],
    faceStyle: (face: number) => Partial<GraphNode>,
    edgeStyle: (edge: number) => EdgeStyle,
  ): StepGraph {
    const nodes: GraphNode[] = [];
    const numberOf = new Map<number, number>();
    const nodeAt = (dart: number): number => {
      const face = this.faceOf[dart];
      const outside = this.outsideNode(dart);
      if (outside || !numberOf.has(face)) {
        numberOf.set(face, nodes.push({ ...(outside ?? this.faceNode(face)), ...faceStyle(face) }) - 1);
      }
      return numberOf.get(face) as number;
    };
    return {
      title,
      place: 'over',
      nodes,
      edges: edges.map((edge) => ({
        from: nodeAt(2 * edge),
        to: nodeAt(2 * edge + 1),
        through: this.edgePoints[edge],
        about: this.about([edge]),
        ...edgeStyle(edge),
      })),
    };
  }

  /** The cycles of the dual that make up a cut. */
  cycles(cut: readonly number[]): StepGraph {
    const [plain, lit] = [() => ({}), (): EdgeStyle => ({ tone: 'focus' })];
    return this.dual('Dual cycles', cut, plain, lit);
  }

  /** The dual with each face opened into its gadgets, and the matching if there is one yet. */
  gadgets(title: string, { vertexCount, ends, weights, gadgets }: GadgetGraph, matching: number[] = []): StepGraph {
    const nodes = new Array<GraphNode>(vertexCount);
    for (const { vertex: face, members } of gadgets) {
      const ports = members.filter((member) => member < this.faceOf.length).map((dart) => this.edgePoints[dart >> 1]);
      const outside = members[0] < this.faceOf.length ? this.outsideNode(members[0]) : null;
      const centre: Point = outside ? [outside.x, outside.y] : this.facePoints[face];
      for (const member of members) {
        const target = member < this.faceOf.length ? this.edgePoints[member >> 1] : centreOf([centre, ...ports]);
        const [x, y] = centre.map((at, axis) => at + GADGET_SPREAD * (target[axis] - at));
        nodes[member] = { x, y, tone: 'muted', about: { points: ports } };
      }
    }
    const matched = new Set(matching);
    const edges = weights.map((_, edge): StepGraph['edges'][number] => ({
      from: ends[2 * edge],
      to: ends[2 * edge + 1],
      tone: matched.has(edge) ? 'focus' : 'muted',
      ...(edge < this.edgePoints.length
        ? { through: this.edgePoints[edge], about: this.about([edge]) }
        : { dashed: true }),
    }));
    return { title, place: 'over', nodes, edges };
  }

  /** Stands for a long outer face beside one of its darts; null for any other face. */
  private outsideNode(dart: number): GraphNode | null {
    const margins = this.longOuterFaces.get(this.faceOf[dart]);
    if (!margins) return null;
    const [x, y] = this.edgePoints[dart >> 1];
    const { below, above } = margins;
    return { x, y: y - below < above - y ? below : above, about: this.about([dart >> 1]) };
  }

  private largestFaces(areas: number[]): number[] {
    const { setOf } = componentsOf(dualOf(this.plane));
    const largest = new Map<number, number>();
    areas.forEach((area, face) => {
      if (area >= areas[largest.get(setOf[face]) ?? face]) largest.set(setOf[face], face);
    });
    return [...largest.values()];
  }
}
