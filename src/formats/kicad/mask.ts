/** Openings in the solder mask. */
import type { Shape } from '../../problems/board/model/board.ts';
import { clearanceOf } from '../../problems/board/model/clearance.ts';
import type { List } from '../sexpr/list.ts';
import { type Context, lengthAt } from './context.ts';
import { layerNamesOf } from './layers.ts';

const grown = (shapes: Shape[], margin: number): Shape[] =>
  shapes.map(({ points, radius }) => ({ points, radius: radius + Math.max(0, margin) }));

/** The outer layers on whose mask some layers of the file lie. */
export function maskSidesOf(names: readonly string[], { layers }: Context): number[] {
  const isOnBoth = names.includes('*.Mask') || names.includes('F&B.Mask');
  const sides = isOnBoth || names.includes('B.Mask') ? [0] : [];
  if (isOnBoth || names.includes('F.Mask')) sides.push(layers.front);
  return sides;
}

/** For a drawing, text, zone or track. One that is also copper has a margin round it. */
export function addOpening(item: List, shapes: Shape[], context: Context): void {
  const isCopper = context.layers.maskOf(item) !== 0;
  const margin = lengthAt(item, 'solder_mask_margin') ?? (isCopper ? context.maskMargin : 0);
  for (const layer of shapes.length > 0 ? maskSidesOf(layerNamesOf(item), context) : []) {
    context.board.maskOpenings.push({ layer, shapes: grown(shapes, margin), net: context.nets.of(item) });
  }
}

/**
 * Needs the board's rules: no other net's copper comes into an opening that ends within the pad's clearance. Every
 * opening grows by the `gap` that the project asks for between it and such copper.
 */
export function finishOpenings({ board, padOpenings }: Context, gap: number): void {
  for (const opening of board.maskOpenings) opening.shapes = grown(opening.shapes, gap);
  for (const { layer, shapes, net, margin: own, pad } of padOpenings) {
    const margin = own + gap;
    if (pad !== undefined) {
      const { layers, layerClearances, clearance } = board.pads[pad];
      const usual = layers ? clearanceOf(board, net) : board.limits.copperToHole;
      if (margin <= (layerClearances?.[layer] ?? clearance ?? usual)) continue;
    }
    board.maskOpenings.push({ layer, shapes: grown(shapes, margin), net });
  }
}
