import { BARRED, Label as Field, LANE_BITS } from './constants.ts';
import type { GridKernel } from './kernel.ts';

/** In the kernel's order. */
export const PRUNINGS = ['pairwise', 'dpiap'] as const;

export interface LabelOptions {
  pruning: (typeof PRUNINGS)[number];
  tau: number;
  /** In vias. */
  separatorCost: number;
}

/** One way to assign a subtree, with the edge to its parent. Layers count from 1, as in Liu and Li's paper. */
export interface Label {
  /** Counted from the tree's root. */
  node: number;
  layer: number;
  /** In vias. */
  cost: number;
  /** AL, TW and LS: the length and top layer of the open antenna, and the lowest separator. */
  length: number;
  top: number;
  separator: number;
}

export function assignLongNetsByLabels(kernel: GridKernel, { pruning, tau, separatorCost }: LabelOptions): void {
  kernel.exports.setLabelOptions(PRUNINGS.indexOf(pruning), tau, separatorCost);
}

/**
 * The labels on edges that the last run of the label DP kept, as wasm/grid/labels.ts lays them out. Each comes with the
 * labels of its children that it was made of.
 */
export function readLabels({ arena, exports }: GridKernel): Map<Label, Label[]> {
  const memory = new DataView(arena.memory.buffer);
  const labels = new Map<Label, Label[]>();
  const labelAt = new Map<number, Label>();
  const leaf = arena.scratch[0].pool.byteOffset;
  const partsOf = (at: number): Label[] => {
    const label = labelAt.get(at);
    if (label || at <= leaf) return label ? [label] : [];
    return [Field.First, Field.Second].flatMap((field) => partsOf(memory.getUint32(at + field, true)));
  };
  for (let at = leaf; at < exports.labelsEnd() >>> 0; at += Field.Bytes) {
    const tag = memory.getUint32(at + Field.Second, true);
    if (tag % 2 === 0) continue;
    const label = {
      node: tag >>> (LANE_BITS + 1),
      layer: memory.getUint8(at + Field.Low) + 1,
      cost: memory.getFloat32(at + Field.Cost, true),
      length: memory.getUint16(at + Field.Length, true),
      top: memory.getUint8(at + Field.Top),
      separator: memory.getUint8(at + Field.Separator),
    };
    labelAt.set(at, label);
    labels.set(label, partsOf(memory.getUint32(at + Field.First, true)));
  }
  return labels;
}

/** AS-SLA on one tree at the edge costs last filled, without moving its wires: its least cost, or null if nothing is safe. */
export function leastSafeCost(kernel: GridKernel, tree: number): number | null {
  const least = kernel.exports.tabulateLabels(tree);
  return least < BARRED ? least : null;
}
