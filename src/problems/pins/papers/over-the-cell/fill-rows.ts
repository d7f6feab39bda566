/** Chooses among WISER's pieces, row by row and layer by layer. */

import { VERTICAL_LAYER } from '../../../wires/model/layout-builder.ts';
import { IntervalDp, type Placed, totalWeight } from '../interval-dp.ts';
import { type CellWire, otherSide, type Side, UPPER_LAYER } from './cell-wires.ts';
import type { Piece, PieceWire } from './wiser-pieces.ts';

/** Takes some of the wires that are offered over one row. */
export type Pass = <T extends CellWire>(offered: T[]) => Placed<T>[] | Promise<Placed<T>[]>;

/** The heaviest planar set on each layer over the cells, from the top. */
export function planarPasses(layerCount: number, tracks: number): Pass[] {
  const layers = layerCount > UPPER_LAYER ? [UPPER_LAYER, VERTICAL_LAYER] : [VERTICAL_LAYER];
  return layers.map(
    (layer) => (offered) => new IntervalDp(offered, tracks).choose().map((wire) => ({ ...wire, layer })),
  );
}

/** Fills one row and then the other. A piece of type III that gets only one half is barred, and the rows are refilled. */
async function fillFrom(first: Side, offered: PieceWire[], passes: Pass[]): Promise<Placed<PieceWire>[]> {
  const chosen: Placed<PieceWire>[] = [];
  for (const side of [first, otherSide(first)]) {
    for (const pass of passes) {
      const done = new Set(
        chosen.filter((wire) => wire.side === side || wire.piece.type !== 'III').map(({ piece }) => piece),
      );
      chosen.push(...(await pass(offered.filter((wire) => wire.side === side && !done.has(wire.piece)))));
    }
  }
  const halved = new Set<Piece>();
  for (const { piece } of chosen) if (piece.type === 'III' && !halved.delete(piece)) halved.add(piece);
  if (halved.size === 0) return chosen;
  const whole = offered.filter(({ piece }) => !halved.has(piece));
  return fillFrom(first, whole, passes);
}

/** The heavier result of the two orders of the rows. */
export async function fillRows(offered: PieceWire[], passes: Pass[]): Promise<Placed<PieceWire>[]> {
  const [topFirst, bottomFirst] = [await fillFrom('top', offered, passes), await fillFrom('bottom', offered, passes)];
  return totalWeight(bottomFirst) > totalWeight(topFirst) ? bottomFirst : topFirst;
}
