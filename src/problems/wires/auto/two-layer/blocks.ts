import { addTo } from '../../../../core/groups.ts';
import type { CutGraph } from './cut-graph.ts';
import { GROUND } from './cut-problem.ts';

/** Vertices that reach the unsolved rest of the graph only through one cut vertex, which is the ground for the last. */
export interface Block {
  vertices: number[];
  cutVertex: number;
}

/** The biconnected components, by Hopcroft and Tarjan's depth-first search, without recursion. */
function biconnected(graph: CutGraph): number[][] {
  const depth = new Int32Array(graph.vertexCount).fill(-1);
  const low = new Int32Array(graph.vertexCount);
  const components: number[][] = [];
  const open: number[] = [];
  const path: { vertex: number; unseen: number[]; openAt: number }[] = [];
  const enter = (vertex: number): void => {
    depth[vertex] = low[vertex] = path.length;
    path.push({ vertex, unseen: graph.neighbours(vertex), openAt: open.push(vertex) - 1 });
  };
  for (let root = GROUND + 1; root < depth.length; root++) {
    if (depth[root] < 0 && !graph.isAlone(root)) enter(root);
    while (path.length > 0) {
      const { vertex, unseen, openAt } = path[path.length - 1];
      const next = unseen.pop();
      if (next !== undefined) {
        if (depth[next] < 0) enter(next);
        else low[vertex] = Math.min(low[vertex], depth[next]);
        continue;
      }
      path.pop();
      const parent = path.at(-1)?.vertex;
      if (parent === undefined) open.pop();
      else if (low[vertex] >= depth[parent]) components.push([parent, ...open.splice(openAt)]);
      else low[parent] = Math.min(low[parent], low[vertex]);
    }
  }
  return components;
}

/** Leaves first. Each tree of blocks ends in its largest, which has no cut vertex and so is solved only once. */
export function findBlocks(graph: CutGraph): Block[] {
  const components = biconnected(graph).sort((a, b) => b.length - a.length);
  const componentsAt = new Map<number, number[][]>();
  for (const component of components) for (const vertex of component) addTo(componentsAt, vertex, component);
  const placed = new Set<number[]>();
  const blocks: Block[] = [];
  const place = (component: number[], cutVertex: number): void => {
    if (!placed.has(component))
      blocks.push({ vertices: component.filter((vertex) => vertex !== cutVertex), cutVertex });
    placed.add(component);
  };
  let head = 0;
  for (const root of components) {
    for (place(root, GROUND); head < blocks.length; head++) {
      for (const vertex of blocks[head].vertices)
        for (const component of componentsAt.get(vertex) ?? []) place(component, vertex);
    }
  }
  return blocks.reverse();
}
