import { dartsByVertex, type Graph, NONE } from './graph.ts';

/** A depth-first forest: tree darts point away from the root, and back darts towards it. Loops are left out. */
export interface PalmTree {
  ends: readonly number[];
  roots: number[];
  /** Per vertex. */
  height: Int32Array;
  parentDart: Int32Array;
  outgoing: number[][];
  /** Per dart: the least height that a back dart reaches from it or from the subtree beyond it. */
  lowpoint: Int32Array;
  /** Per dart: of two darts that leave a vertex on one side, that of less depth lies outside the other. */
  nestingDepth: Int32Array;
}

interface Visitor {
  /** Whether to go down the dart. */
  enter(dart: number): boolean;
  /** Called on coming back up. */
  leave?(dart: number): void;
}

/** Depth first along `darts`, with a stack of its own, since a layout's paths are too long for recursion. */
export function walk(root: number, darts: number[][], ends: readonly number[], visitor: Visitor): void {
  const path: number[] = [];
  const cursors = [0];
  while (cursors.length > 0) {
    const depth = path.length;
    const vertex = depth === 0 ? root : ends[path[depth - 1] ^ 1];
    if (cursors[depth] < darts[vertex].length) {
      const dart = darts[vertex][cursors[depth]++];
      if (!visitor.enter(dart)) continue;
      path.push(dart);
      cursors.push(0);
    } else {
      cursors.pop();
      const finished = path.pop();
      if (finished !== undefined) visitor.leave?.(finished);
    }
  }
}

export function sortByNesting({ outgoing, nestingDepth }: PalmTree): void {
  for (const darts of outgoing) if (darts.length > 1) darts.sort((a, b) => nestingDepth[a] - nestingDepth[b]);
}

export function palmTree(graph: Graph): PalmTree {
  const { vertexCount, ends } = graph;
  const height = new Int32Array(vertexCount).fill(NONE);
  const parentDart = new Int32Array(vertexCount).fill(NONE);
  const outgoing = Array.from({ length: vertexCount }, (): number[] => []);
  const lowpoint = new Int32Array(ends.length);
  const secondLowpoint = new Int32Array(ends.length);
  const nestingDepth = new Int32Array(ends.length);
  const oriented = new Uint8Array(ends.length / 2);

  function leave(dart: number): void {
    nestingDepth[dart] = 2 * lowpoint[dart] + Number(secondLowpoint[dart] < height[ends[dart]]);
    const parent = parentDart[ends[dart]];
    if (parent === NONE) return;
    const higher = lowpoint[dart] === lowpoint[parent] ? vertexCount : Math.max(lowpoint[dart], lowpoint[parent]);
    secondLowpoint[parent] = Math.min(secondLowpoint[parent], secondLowpoint[dart], higher);
    lowpoint[parent] = Math.min(lowpoint[parent], lowpoint[dart]);
  }

  function enter(dart: number): boolean {
    const from = ends[dart];
    const to = ends[dart ^ 1];
    if (oriented[dart >> 1] || from === to) return false;
    oriented[dart >> 1] = 1;
    outgoing[from].push(dart);
    lowpoint[dart] = height[from];
    secondLowpoint[dart] = height[from];
    if (height[to] === NONE) {
      parentDart[to] = dart;
      height[to] = height[from] + 1;
      return true;
    }
    lowpoint[dart] = height[to];
    leave(dart);
    return false;
  }

  const darts = dartsByVertex(graph);
  const roots: number[] = [];
  for (let root = 0; root < vertexCount; root++) {
    if (height[root] !== NONE) continue;
    height[root] = 0;
    roots.push(root);
    walk(root, darts, ends, { enter, leave });
  }
  const tree = { ends, roots, height, parentDart, outgoing, lowpoint, nestingDepth };
  sortByNesting(tree);
  return tree;
}
