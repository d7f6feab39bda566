import type { IncrementalKernel } from '../../../../../engine/incremental/kernel.ts';

/** Wires of a straight run, from the driver's side, that take one layer together. */
export type Segment = number[];

/** The tiles from `left` and `bottom` up to, but without, `right` and `top`. */
export interface Box {
  left: number;
  bottom: number;
  right: number;
  top: number;
}

export interface Leaf extends Box {
  /** Parents first. */
  segments: Segment[];
}

/** A run is cut where its layer changes, or the layers with a free track do. */
export function segmentsOf(kernel: IncrementalKernel, nets: number[], byRuns: boolean): Segment[] {
  const { onward, parent, layer } = kernel.arrays;
  const { layersThatFit } = kernel.exports;
  const goesOn = (node: number): boolean =>
    byRuns &&
    onward[node] >= 0 &&
    layer[onward[node]] === layer[node] &&
    layersThatFit(onward[node]) === layersThatFit(node);
  const segments: Segment[] = [];
  for (const first of kernel.wiresOf(nets)) {
    if (goesOn(parent[first])) continue;
    const segment = [first];
    for (let node = first; goesOn(node); node = onward[node]) segment.push(onward[node]);
    segments.push(segment);
  }
  return segments;
}

/** The quadtree's leaves that have segments. A segment lies where its middle does; a crowded tile makes several leaves. */
export function leavesOf({ problem, arrays }: IncrementalKernel, all: Segment[], size: number): Leaf[] {
  const { cols, rows } = problem.grid;
  const leaves: Leaf[] = [];
  const split = (box: Box, segments: Segment[]): void => {
    const { left, bottom, right, top } = box;
    if (segments.length <= size || (right - left === 1 && top - bottom === 1)) {
      for (let first = 0; first < segments.length; first += size)
        leaves.push({ ...box, segments: segments.slice(first, first + size) });
      return;
    }
    const [x, y] = [(left + right + 1) >> 1, (bottom + top + 1) >> 1];
    const quarters: Segment[][] = [[], [], [], []];
    for (const segment of segments) {
      const tile = arrays.edge[segment[segment.length >> 1]] >> 1;
      quarters[Number(tile % cols >= x) + 2 * Number(tile >= y * cols)].push(segment);
    }
    quarters.forEach((inside, i) => {
      split(
        { left: i & 1 ? x : left, right: i & 1 ? right : x, bottom: i & 2 ? y : bottom, top: i & 2 ? top : y },
        inside,
      );
    });
  };
  split({ left: 0, bottom: 0, right: cols, top: rows }, all);
  return leaves;
}
