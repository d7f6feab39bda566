import { spacingBetween } from '../../grid/model/chip/design-rules.ts';
import type { LayerPair, Metal } from './layer-pair.ts';
import { gapOf, lengthOf, widthOf } from './metal.ts';

/** The space that shapes on a pair's layers need between them, by the LEF's tables. */
export class Spacing {
  /** Per layer: those of wires and via pads. */
  private readonly movableWidths: number[][];
  private readonly reaches = [new Map<number, number>(), new Map<number, number>()];

  constructor(private readonly pair: LayerPair) {
    const kinds = [...new Set(pair.viaPads), ...(pair.newVia ? [pair.newVia] : [])];
    this.movableWidths = pair.widths.map((width, layer) => [
      ...new Set([width, ...kinds.map((pads) => widthOf(pads[layer]))]),
    ]);
  }

  /** How far from a shape any wire or via may have to stay. */
  reachOf(metal: Metal): number {
    const { layer } = metal;
    const width = widthOf(metal);
    let reach = this.reaches[layer].get(width);
    if (reach === undefined) {
      reach = Math.max(...this.movableWidths[layer].map((other) => this.between(layer, width, other, Infinity)));
      this.reaches[layer].set(width, reach);
    }
    return Math.max(reach, metal.clearance);
  }

  /** For two shapes as they lie. */
  isTooNear(a: Metal, b: Metal): boolean {
    const run = Math.max(
      Math.min(a.right, b.right) - Math.max(a.left, b.left),
      Math.min(a.top, b.top) - Math.max(a.bottom, b.bottom),
    );
    return gapOf(a, b) < this.between(a.layer, widthOf(a), widthOf(b), run);
  }

  /** What is enough wherever they lie, and however far a piece of wire goes on. It includes a NONDEFAULTRULE's. */
  most(a: Metal, b: Metal): number {
    const run = Math.min(this.longestRun(a), this.longestRun(b));
    return Math.max(this.between(a.layer, widthOf(a), widthOf(b), run), a.clearance, b.clearance);
  }

  mayBeTooNear(a: Metal, b: Metal): boolean {
    const gap = gapOf(a, b);
    return gap < this.pair.spacings[a.layer] || gap < this.most(a, b);
  }

  private longestRun(metal: Metal): number {
    return !metal.pad && widthOf(metal) === this.pair.widths[metal.layer] ? Infinity : lengthOf(metal);
  }

  private between(layer: number, width: number, otherWidth: number, run: number): number {
    return Math.max(this.pair.spacings[layer], spacingBetween(this.pair.rules[layer], width, otherWidth, run));
  }
}
