import type { GridProblem, Trees } from './grid.ts';

/** Trees in preorder from their drivers. A net keeps its range of nodes. */
export interface DriverTrees extends Trees {
  /** Per node: the given node that has the same edge, or the given root. Null where no tree had to be turned. */
  wire: Int32Array | null;
}

/** Each ancestor of `top` becomes the last child of the one below it, which keeps the nodes in preorder. */
function hangFrom(top: number, net: number, given: Trees, hung: Trees, wire: Int32Array): void {
  const [root, end] = given.firstNode.subarray(net, net + 2);
  const placeOf = new Int32Array(end - root);
  let next = root;
  const add = (node: number, parent: number, edgeOf: number): void => {
    placeOf[node - root] = next;
    hung.parent[next] = parent < 0 ? -1 : placeOf[parent - root];
    hung.edge[next] = given.edge[edgeOf];
    for (const field of ['tile', 'pinLow', 'pinHigh'] as const) hung[field][next] = given[field][node];
    wire[next++] = edgeOf;
  };
  for (let head = top, below = -1, after = top + 1; head >= 0; below = head, head = given.parent[head]) {
    add(head, below, below < 0 ? root : below);
    for (let node = head + 1; node < below; node++) add(node, given.parent[node], node);
    for (; after < end && given.parent[after] >= head; after++) add(after, given.parent[after], after);
  }
}

/** `drivers` has a pin per net; one below the net's first pin stands for that, which is where trees are rooted already. */
export function hangFromDrivers(
  { grid, nets, trees }: Pick<GridProblem, 'grid' | 'nets' | 'trees'>,
  drivers: Int32Array,
): DriverTrees {
  const { firstNode, tile } = trees;
  let hung: DriverTrees = { ...trees, wire: null };
  for (let net = 0; net < drivers.length; net++) {
    if (drivers[net] <= nets.firstPin[net] || firstNode[net] === firstNode[net + 1]) continue;
    const top = tile.indexOf(Math.floor(nets.pinPoint[drivers[net]] / grid.layers), firstNode[net]);
    if (top === firstNode[net]) continue;
    if (!hung.wire) hung = { ...structuredClone(trees), wire: tile.map((_, node) => node) };
    hangFrom(top, net, trees, hung, hung.wire as Int32Array);
  }
  return hung;
}
