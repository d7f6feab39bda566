import type { Box, Line } from '../../../core/geometry/geometry.ts';
import type { LayerPair, Metal } from './layer-pair.ts';
import { wireMetal } from './metal.ts';
import { MetalIndex } from './metal-index.ts';
import type { Spacing } from './spacing.ts';

const POINT: Line = { x1: 0, y1: 0, x2: 0, y2: 0 };

/** Finds wires that may take either layer. One search serves both. */
export class WireIndex {
  private readonly index: MetalIndex<{ length: number; at(id: number): Metal }>;

  constructor(count: number, onLowerLayer: (id: number) => Metal, pair: LayerPair, spacing: Spacing) {
    const reaches = pair.widths.map(
      (width, layer) => spacing.reachOf(wireMetal(POINT, layer, -1, pair)) + Math.max(0, width - pair.widths[0]),
    );
    const reach = Math.max(...reaches);
    this.index = new MetalIndex({ length: count, at: onLowerLayer }, () => reach);
  }

  /** All that could be too near a shape in this box, or a wire along it, on either layer. */
  near(box: Box): number[] {
    return this.index.near(box, 0);
  }
}
