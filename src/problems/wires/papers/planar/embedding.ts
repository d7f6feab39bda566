import { componentsOf, dartsByVertex, type Graph, NONE, type WeightedGraph } from './graph.ts';
import { leftRightSides } from './left-right.ts';
import { type PalmTree, palmTree, sortByNesting, walk } from './palm-tree.ts';

/** A graph drawn without crossings. Each face is the closed walk of its darts; each component has an outer one. */
export interface PlaneGraph extends WeightedGraph {
  faces: number[][];
}

/** The cyclic order of the darts round each vertex. */
class Rotation {
  readonly next: Int32Array;
  readonly previous: Int32Array;
  private readonly first: Int32Array;

  constructor(private readonly graph: Graph) {
    this.next = new Int32Array(graph.ends.length);
    this.previous = new Int32Array(graph.ends.length);
    this.first = new Int32Array(graph.vertexCount).fill(NONE);
  }

  insertAfter(member: number, dart: number): void {
    this.link(dart, this.next[member]);
    this.link(member, dart);
  }

  append(dart: number): void {
    const vertex = this.graph.ends[dart];
    if (this.first[vertex] === NONE) {
      this.first[vertex] = dart;
      this.link(dart, dart);
    } else this.insertAfter(this.previous[this.first[vertex]], dart);
  }

  private link(dart: number, following: number): void {
    this.next[dart] = following;
    this.previous[following] = dart;
  }
}

function rotationOf(graph: Graph, tree: PalmTree, side: Int8Array): Rotation {
  const { ends } = graph;
  // Adding 1 keeps a depth of 0 on its own side.
  for (let dart = 0; dart < ends.length; dart++) tree.nestingDepth[dart] = side[dart] * (tree.nestingDepth[dart] + 1);
  sortByNesting(tree);
  const rotation = new Rotation(graph);
  for (const darts of tree.outgoing) for (const dart of darts) rotation.append(dart);
  const leftmost = new Int32Array(graph.vertexCount);
  const currentBranch = new Int32Array(graph.vertexCount);

  function enter(dart: number): boolean {
    const to = ends[dart ^ 1];
    if (tree.parentDart[to] === dart) {
      rotation.append(dart ^ 1);
      leftmost[ends[dart]] = dart;
      currentBranch[ends[dart]] = dart;
      return true;
    }
    if (side[dart] === 1) rotation.insertAfter(currentBranch[to], dart ^ 1);
    else {
      rotation.insertAfter(rotation.previous[leftmost[to]], dart ^ 1);
      leftmost[to] = dart ^ 1;
    }
    return false;
  }

  for (const root of tree.roots) walk(root, tree.outgoing, ends, { enter });
  for (let dart = 0; dart < ends.length; dart++) if (ends[dart] === ends[dart ^ 1]) rotation.append(dart);
  return rotation;
}

function traceFaces({ next }: Rotation): number[][] {
  const faces: number[][] = [];
  const traced = new Uint8Array(next.length);
  for (let start = 0; start < next.length; start++) {
    if (traced[start]) continue;
    const face: number[] = [];
    for (let dart = start; !traced[dart]; dart = next[dart ^ 1]) {
      traced[dart] = 1;
      face.push(dart);
    }
    faces.push(face);
  }
  return faces;
}

export function isPlanar(graph: Graph): boolean {
  return leftRightSides(palmTree(graph)) !== null;
}

/** Null if the graph is not planar. */
export function embed(graph: WeightedGraph): PlaneGraph | null {
  const tree = palmTree(graph);
  const side = leftRightSides(tree);
  return side && { ...graph, faces: traceFaces(rotationOf(graph, tree, side)) };
}

/** The drawing in which the darts leave each vertex in the order of their `turns`; null if that has crossings. */
export function embedInOrder(graph: WeightedGraph, turns: readonly number[]): PlaneGraph | null {
  const rotation = new Rotation(graph);
  let isolated = 0;
  for (const darts of dartsByVertex(graph)) {
    if (darts.length === 0) isolated++;
    for (const dart of darts.sort((a, b) => turns[a] - turns[b])) rotation.append(dart);
  }
  const faces = traceFaces(rotation);
  // Euler's formula, per component; a vertex on its own has no face here.
  const isPlane = graph.vertexCount - graph.weights.length + faces.length + isolated === 2 * componentsOf(graph).count;
  return isPlane ? { ...graph, faces } : null;
}

/** A vertex per face; each edge keeps its number and weight, and joins the faces on its two sides. */
export function dualOf({ faces, ends, weights }: PlaneGraph): WeightedGraph {
  const faceOf = new Array<number>(ends.length).fill(NONE);
  faces.forEach((darts, face) => {
    for (const dart of darts) faceOf[dart] = face;
  });
  return { vertexCount: faces.length, ends: faceOf, weights };
}

/** Cuts every face of more than three sides into triangles. The new edges weigh 0 and come last. */
export function triangulate(plane: PlaneGraph): PlaneGraph {
  const ends = [...plane.ends];
  const weights = [...plane.weights];
  const faces: number[][] = [];
  for (const face of plane.faces) {
    // Each chord cuts off the two darts at the front of the walk, and takes their place at its back.
    const border = [...face];
    let front = 0;
    for (; border.length - front > 3; front += 2) {
      const chord = ends.length;
      ends.push(ends[border[front]], ends[border[front + 1] ^ 1]);
      weights.push(0);
      faces.push([border[front], border[front + 1], chord ^ 1]);
      border.push(chord);
    }
    faces.push(border.slice(front));
  }
  return { vertexCount: plane.vertexCount, ends, weights, faces };
}
