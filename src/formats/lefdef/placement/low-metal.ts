/** Wires on the layers that the cells themselves use, where a cell that moves could run into them. */

import type { TurnedCell } from '../cell-metal.ts';
import type { Def, Wiring } from '../def.ts';
import type { Library } from '../library.ts';
import { boxBetween, grown, placed, type Shape, shapeOn } from '../shapes.ts';

/** The highest layer on which a cell has a signal pin or an obstruction. */
export function topLayerOf({ signalPins, obstructions }: TurnedCell): number {
  return Math.max(-1, ...[...signalPins, ...obstructions].map(({ layer }) => layer));
}

/** The metal of some wiring up to layer `top`, each shape grown by its layer's spacing if `isSpaced`. */
export function lowMetal(
  { wires, vias, patches }: Wiring,
  top: number,
  { layers }: Library,
  def: Def,
  isSpaced: boolean,
): Shape[] {
  const units = (microns: number): number => microns * def.unitsPerMicron;
  const lines = wires
    .filter(({ layer }) => layer <= top)
    .map(({ layer, from, to, width }) =>
      shapeOn(layer, grown(boxBetween(from, to), (width ?? units(layers[layer].width)) / 2)),
    );
  const pads = vias.flatMap((at) =>
    at.via.shapes.filter(({ layer }) => layer <= top).map((shape) => placed(shape, at)),
  );
  const shapes = [...lines, ...pads, ...patches.filter(({ layer }) => layer <= top)];
  return isSpaced
    ? shapes.map((shape) => shapeOn(shape.layer, grown(shape, units(layers[shape.layer].spacing))))
    : shapes;
}
