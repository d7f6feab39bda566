import type { Metal, PairLayout } from './layer-pair.ts';
import { viaMetal } from './metal.ts';
import { MetalIndex } from './metal-index.ts';
import type { Skeleton } from './skeleton.ts';
import type { Spacing } from './spacing.ts';

/** The metal that wires must reckon with wherever they go: what is fixed, and then the pads of the input's vias. */
export interface FixedMetal {
  /** Each shape has the reach of its spacing. */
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
  spacing: Spacing,
): FixedMetal {
  const metal: Metal[] = pair.fixed.slice();
  for (const [via, pads] of pair.viaPads.entries())
    metal.push(...viaMetal(pads, vias.x[via], vias.y[via], vias.net[via]));
  const index = new MetalIndex(metal, (own) => spacing.reachOf(own));
  const fixedCount = pair.fixed.length;
  const partOf = new Int32Array(metal.length).map((_, id) => {
    const joint = id < fixedCount ? fixedJoint[id] : viaJoint[(id - fixedCount) >> 1];
    return joint < 0 ? -1 : parts[joint];
  });
  // Such as the patch that a router adds to a pad for its area.
  for (let id = 0; id < fixedCount; id++) {
    if (partOf[id] >= 0 || metal[id].net < 0) continue;
    const pads = index.touching(metal[id]).filter((other) => other < fixedCount && fixedJoint[other] >= 0);
    if (pads.length > 0) partOf[id] = partOf[Math.min(...pads)];
  }
  return { index, fixedCount, partOf };
}
