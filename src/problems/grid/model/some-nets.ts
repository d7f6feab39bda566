import type { Trees } from './grid.ts';

/** An unbroken stretch of nodes that remains: its place in the old numbering, and its start in the new. */
type Stretch = [from: number, to: number, at: number];

function stretchesOf(all: Int32Array, some: Int32Array): Stretch[] {
  const stretches: Stretch[] = [];
  let first = 0;
  for (let net = 0; net < all.length; net++) {
    if (net + 1 < all.length && all[net + 1] - all[net] === some[net + 1] - some[net]) continue;
    if (all[net] > all[first]) stretches.push([all[first], all[net], some[first]]);
    first = net + 1;
  }
  return stretches;
}

/** Values per node, without those of the nets that have nodes by `all`, and none by `some`. Both are a `firstNode`. */
export function nodesOf<Values extends Int32Array | Uint8Array>(
  values: Values,
  all: Int32Array,
  some: Int32Array,
  stretches = stretchesOf(all, some),
): Values {
  const left = new (values.constructor as new (length: number) => Values)(some[some.length - 1]);
  for (const [from, to, at] of stretches) left.set(values.subarray(from, to), at);
  return left;
}

function firstNodeOf(all: Int32Array, marks: Uint8Array, wanted: number): Int32Array {
  const firstNode = new Int32Array(all.length);
  for (let net = 0; net < marks.length; net++) {
    firstNode[net + 1] = firstNode[net] + (marks[net] === wanted ? all[net + 1] - all[net] : 0);
  }
  return firstNode;
}

function cutTo(trees: Trees, firstNode: Int32Array): Trees {
  const all = trees.firstNode;
  const stretches = stretchesOf(all, firstNode);
  const [parent, tile, edge] = [trees.parent, trees.tile, trees.edge].map((values) =>
    nodesOf(values, all, firstNode, stretches),
  );
  const [pinLow, pinHigh] = [trees.pinLow, trees.pinHigh].map((values) => nodesOf(values, all, firstNode, stretches));
  for (const [from, to, at] of stretches) if (from > at) shiftParents(parent, at, at + to - from, from - at);
  return { firstNode, parent, tile, edge, pinLow, pinHigh };
}

/** The same trees, but that a net has no nodes unless its mark is `wanted`. */
export function treesOf(trees: Trees, marks: Uint8Array, wanted: number): Trees {
  return cutTo(trees, firstNodeOf(trees.firstNode, marks, wanted));
}

/** Likewise, but the nodes are copied only once they are read. An update under locks needs just `firstNode`. */
export function lazyTreesOf(trees: Trees, marks: Uint8Array, wanted: number): Trees {
  const firstNode = firstNodeOf(trees.firstNode, marks, wanted);
  let made: Trees | undefined;
  const cut = (): Trees => (made ??= cutTo(trees, firstNode));
  const lazily = (key: keyof Trees): [string, PropertyDescriptor] => [key, { enumerable: true, get: () => cut()[key] }];
  const arrays = (['parent', 'tile', 'edge', 'pinLow', 'pinHigh'] as const).map(lazily);
  return Object.defineProperties({ firstNode }, Object.fromEntries(arrays)) as Trees;
}

function shiftParents(parent: Int32Array, from: number, to: number, shift: number): void {
  for (let node = from; node < to; node++) parent[node] = Math.max(-1, parent[node] - shift);
}
