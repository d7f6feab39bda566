import { spacingBetween } from '../../grid/model/chip/design-rules.ts';
import type { LayerPair, Metal } from './layer-pair.ts';
import { gapOf, widthOf } from './metal.ts';

/** The space that shapes on a pair's layers need between them, by the LEF's tables. */
export class Spacing {
  /** Per layer: those of wires and via pads. */
  private readonly movableWidths: number[][];
  private readonly reaches = [new Map<number, number>(), new Map<number, number>()];

  constructor(private readonly pair: Pick<LayerPair, 'widths' | 'spacings' | 'rules' | 'viaPads' | 'newVia'>) {
    const kinds = [...pair.viaPads, ...(pair.newVia ? [pair.newVia] : [])];
    this.movableWidths = pair.widths.map((width, layer) => [
      ...new Set([width, ...kinds.map((pads) => widthOf(pads[layer]))]),
    ]);
  }

  /** How far from a shape of this width any wire or via may have to stay. */
  readonly reachOf = (layer: number, width: number): number => {
    let reach = this.reaches[layer].get(width);
    if (reach === undefined) {
      reach = Math.max(...this.movableWidths[layer].map((other) => this.between(layer, width, other, Infinity)));
      this.reaches[layer].set(width, reach);
    }
    return reach;
  };

  /** For two shapes as they lie. */
  isTooNear(a: Metal, b: Metal): boolean {
    const run = Math.max(
      Math.min(a.right, b.right) - Math.max(a.left, b.left),
      Math.min(a.top, b.top) - Math.max(a.bottom, b.bottom),
    );
    return gapOf(a, b) < this.between(a.layer, widthOf(a), widthOf(b), run);
  }

  between(layer: number, width: number, otherWidth: number, run: number): number {
    return Math.max(this.pair.spacings[layer], spacingBetween(this.pair.rules[layer], width, otherWidth, run));
  }
}
