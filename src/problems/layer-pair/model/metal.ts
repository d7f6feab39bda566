import type { Box, Line } from '../../../core/geometry/geometry.ts';
import type { LayerPair, Metal, Pad, ViaPads } from './layer-pair.ts';

/** Not a literal: the engine would see that most of those live long, and then keep the short-lived ones among them. */
class PlacedMetal implements Metal {
  constructor(
    readonly left: number,
    readonly bottom: number,
    readonly right: number,
    readonly top: number,
    readonly layer: number,
    readonly net: number,
    readonly pad: Pad | undefined,
  ) {}
}

/** A box moved by (x, y), in whole units, which the engine stores without allocating. */
export function metalAt(
  { left, bottom, right, top }: Box,
  x: number,
  y: number,
  layer: number,
  net: number,
  pad?: Pad,
): Metal {
  return new PlacedMetal((left + x) | 0, (bottom + y) | 0, (right + x) | 0, (top + y) | 0, layer, net, pad);
}

/** A wire's metal reaches half its width past each end. */
export function wireMetal(
  { x1, y1, x2, y2 }: Line,
  layer: number,
  net: number,
  { widths }: Pick<LayerPair, 'widths'>,
): Metal {
  const width = widths[layer];
  const left = (Math.min(x1, x2) - (width >> 1)) | 0;
  const bottom = (Math.min(y1, y2) - (width >> 1)) | 0;
  return new PlacedMetal(
    left,
    bottom,
    (left + Math.abs(x2 - x1) + width) | 0,
    (bottom + Math.abs(y2 - y1) + width) | 0,
    layer,
    net,
    undefined,
  );
}

export function viaMetal(pads: ViaPads, x: number, y: number, net: number): [Metal, Metal] {
  return [metalAt(pads[0], x, y, 0, net, pads[0]), metalAt(pads[1], x, y, 1, net, pads[1])];
}

/** The distance between two boxes; 0 where they touch or overlap. */
export function gapOf(a: Box, b: Box): number {
  const dx = Math.max(0, a.left - b.right, b.left - a.right);
  const dy = Math.max(0, a.bottom - b.top, b.bottom - a.top);
  return Math.sqrt(dx * dx + dy * dy);
}

export const widthOf = ({ left, bottom, right, top }: Box): number => Math.min(right - left, top - bottom);
export const lengthOf = ({ left, bottom, right, top }: Box): number => Math.max(right - left, top - bottom);
