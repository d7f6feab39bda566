/** The figures of a placement that need no timer. */

import { sumOf } from '../../../core/numbers.ts';
import { steinerTree } from '../../../engine/steiner.ts';
import { abusOf, densityPenalty } from '../model/density.ts';
import {
  cellsWhere,
  distanceMoved,
  hasMoved,
  type PinPlaces,
  type PlacedChip,
  type Placement,
  pinPlaces,
  REGISTER,
} from '../model/placement.ts';
import { treeLength } from '../model/steiner-wires.ts';
import type { PlacementFigures } from '../model/task.ts';

const toPlaces = (value: number, places: number): number => Number(value.toFixed(places));

function halfPerimeter(places: PinPlaces, first: number, end: number): number {
  const extent = (values: Int32Array): number => {
    let [low, high] = [values[first], values[first]];
    for (let pin = first; pin < end; pin++) [low, high] = [Math.min(low, values[pin]), Math.max(high, values[pin])];
    return high - low;
  };
  return end > first ? extent(places.x) + extent(places.y) : 0;
}

/** Builds every net's Steiner tree afresh, and shows it to `visit`. */
export function lengthFigures(chip: PlacedChip, placement: Placement, visit?: (net: number, tree: Int32Array) => void) {
  const { nets, isClock, unitsPerMicron } = chip;
  const places = pinPlaces(chip, placement);
  const netLengths = new Float64Array(isClock.length);
  const [steiner, boxes] = [
    [0, 0],
    [0, 0],
  ];
  for (let net = 0; net < netLengths.length; net++) {
    const [first, end] = [nets.firstPin[net], nets.firstPin[net + 1]];
    const tree = steinerTree(places.x, places.y, first, end);
    netLengths[net] = treeLength(tree);
    steiner[isClock[net]] += netLengths[net];
    boxes[isClock[net]] += halfPerimeter(places, first, end);
    visit?.(net, tree);
  }
  const [signalLength, clockLength, signalHalfPerimeter, clockHalfPerimeter] = [...steiner, ...boxes].map((length) =>
    toPlaces(length / unitsPerMicron, 3),
  );
  return { netLengths, figures: { signalLength, clockLength, signalHalfPerimeter, clockHalfPerimeter } };
}

export function densityFigures(fills: Float64Array, target: number) {
  const abus = abusOf(fills);
  const [abu2, abu5, abu10, abu20] = abus.map((abu) => toPlaces(abu, 4));
  return { abu2, abu5, abu10, abu20, densityPenalty: toPlaces(densityPenalty(abus, target), 5) };
}

export function displacementFigures(chip: PlacedChip, placement: Placement) {
  const moved = cellsWhere(chip, (_, cell) => hasMoved(placement, chip.input, cell));
  const distances = moved.map((cell) => distanceMoved(placement, chip.input, cell) / chip.unitsPerMicron);
  return {
    movedCells: moved.length,
    movedRegisters: moved.filter((cell) => chip.roles[cell] === REGISTER).length,
    meanDisplacement: toPlaces(sumOf(distances) / Math.max(1, moved.length), 3),
    maxDisplacement: toPlaces(
      distances.reduce((most, own) => Math.max(most, own), 0),
      4,
    ),
  };
}

/** That of the ICCAD 2015 contest. A term whose input has no violation counts 0. */
export function contestQuality(before: PlacementFigures, after: PlacementFigures): number {
  const gain = (key: 'tnsPs' | 'worstSlackPs' | 'holdTnsPs' | 'worstHoldSlackPs'): number => {
    const [from, to] = [before, after].map((figures) => Math.min(0, figures[key] ?? 0));
    return from < 0 ? 100 * (1 - to / from) : 0;
  };
  const gains = 10 * gain('tnsPs') + 5 * gain('worstSlackPs') + 2 * gain('holdTnsPs') + gain('worstHoldSlackPs');
  return toPlaces(Math.max(0, gains * (1 - (after.densityPenalty - before.densityPenalty))), 1);
}
