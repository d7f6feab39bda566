import Flatbush from 'flatbush';
import type { Box, Line } from '../../../core/geometry/geometry.ts';
import type { LayerPair, Metal, ViaPads } from './layer-pair.ts';

/** A wire's metal reaches half its width past each end. */
export function wireMetal(
  { x1, y1, x2, y2 }: Line,
  layer: number,
  net: number,
  { widths }: Pick<LayerPair, 'widths'>,
): Metal {
  const half = widths[layer] / 2;
  const [left, right] = [Math.min(x1, x2) - half, Math.max(x1, x2) + half];
  return { left, bottom: Math.min(y1, y2) - half, right, top: Math.max(y1, y2) + half, layer, net };
}

export function viaMetal(pads: ViaPads, x: number, y: number, net: number): Metal[] {
  return pads.map(({ left, bottom, right, top }, layer) => {
    return { left: left + x, bottom: bottom + y, right: right + x, top: top + y, layer, net };
  });
}

/** The distance between two boxes; 0 where they touch or overlap. */
export function gapOf(a: Box, b: Box): number {
  const dx = Math.max(0, a.left - b.right, b.left - a.right);
  const dy = Math.max(0, a.bottom - b.top, b.bottom - a.top);
  return Math.sqrt(dx * dx + dy * dy);
}

export const isTooNear = (a: Box, b: Box, spacing: number): boolean => gapOf(a, b) < Math.max(spacing, 1e-9);

/** Shapes of one net that are near without touching, and not just apart along one straight wire. */
export function leavesNotch(a: Box, b: Box): boolean {
  const isInLine = a.left + a.right === b.left + b.right || a.bottom + a.top === b.bottom + b.top;
  return !isInLine && gapOf(a, b) > 0;
}

/** Finds metal on the same layer. */
export class MetalIndex {
  private readonly trees: (Flatbush | null)[];
  private readonly ids: number[][] = [[], []];

  constructor(readonly metal: readonly Metal[]) {
    for (let id = 0; id < metal.length; id++) this.ids[metal[id].layer].push(id);
    this.trees = this.ids.map((ids) => {
      if (ids.length === 0) return null;
      const tree = new Flatbush(ids.length);
      for (const id of ids) tree.add(metal[id].left, metal[id].bottom, metal[id].right, metal[id].top);
      tree.finish();
      return tree;
    });
  }

  /** The indices of what lies within `margin` along both axes. */
  near({ left, bottom, right, top, layer }: Metal, margin: number): number[] {
    const found = this.trees[layer]?.search(left - margin, bottom - margin, right + margin, top + margin) ?? [];
    for (let i = 0; i < found.length; i++) found[i] = this.ids[layer][found[i]];
    return found;
  }
}
