import type { Metal, PairLayout } from './layer-pair.ts';
import { MetalIndex, viaMetal } from './metal.ts';
import type { Skeleton } from './skeleton.ts';

/** The metal that wires must reckon with wherever they go: what is fixed, and then the pads of the input's vias. */
export interface FixedMetal {
  index: MetalIndex;
  fixedCount: number;
  /**
   * Per shape: the part of its net to which a centre line ties it, or -1. Where metal of two parts touches, that
   * touch may be all that connects them, so it has to stay.
   */
  partOf: Int32Array;
}

export function fixedMetalOf(
  { layout: { vias }, pair }: PairLayout,
  { partOf: parts, fixedJoint, viaJoint }: Skeleton,
): FixedMetal {
  const pads: Metal[] = pair.viaPads.flatMap((shape, via) => viaMetal(shape, vias.x[via], vias.y[via], vias.net[via]));
  const index = new MetalIndex(pair.fixed.concat(pads));
  const fixedCount = pair.fixed.length;
  const partOf = Int32Array.from(
    index.metal,
    (_, id) => parts[id < fixedCount ? fixedJoint[id] : viaJoint[(id - fixedCount) >> 1]] ?? -1,
  );
  // Such as the patch that a router adds to a pad for its area.
  for (const [id, joint] of fixedJoint.entries()) {
    if (joint < 0) continue;
    for (const other of index.near(pair.fixed[id], 0)) {
      if (partOf[other] < 0 && index.metal[other].net === pair.fixed[id].net) partOf[other] = parts[joint];
    }
  }
  return { index, fixedCount, partOf };
}
