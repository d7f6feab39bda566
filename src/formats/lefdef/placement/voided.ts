/** What a DEF loses when cells move: wiring, and fillers. */

import { boxIndex } from '../../../core/geometry/box-index.ts';
import { entryOf } from '../../../core/groups.ts';
import { listAt } from '../../../core/lists.ts';
import {
  boxOfCell,
  cellsWhere,
  FILLER,
  hasMoved,
  type Placement,
} from '../../../problems/placement/model/placement.ts';
import type { PlacementDesign } from '../../../problems/placement/types.ts';
import { CellMetal, type TurnedCell } from '../cell-metal.ts';
import type { Net } from '../def.ts';
import type { Shape } from '../shapes.ts';
import { lowMetal, topLayerOf } from './low-metal.ts';
import type { PlacementSource } from './read-placement.ts';

export function movedCells({ placed }: PlacementDesign, placement: Placement): number[] {
  return cellsWhere(placed, (_, cell) => hasMoved(placement, placed.input, cell));
}

/** Whether it has wiring that a router has made, and can make again. */
export function isRouted({ isPower, first, end }: Net): boolean {
  return !isPower && end.paths > first.paths;
}

/** The routed nets that have a pin on a moved cell, or metal within the spacing of such a cell on a layer that it uses. */
export function voidedNets(design: PlacementDesign, placement: Placement): number[] {
  const { def, library } = design.source as PlacementSource;
  const { placed } = design;
  const moved = design.hasWiring ? movedCells(design, placement) : [];
  if (moved.length === 0) return [];
  const metal = new CellMetal(def);
  const known = new Map<TurnedCell, number>();
  const tops = moved.map((cell) =>
    entryOf(known, metal.of(cell) as TurnedCell, () => topLayerOf(metal.of(cell) as TurnedCell)),
  );
  const top = Math.max(...known.values());
  const movedAt = boxIndex(moved.map((cell) => boxOfCell(placed, placement, cell)));
  const hitsCell = (shape: Shape): boolean => movedAt(shape).some((i) => shape.layer <= tops[i]);
  const cellsOfNets = { first: placed.nets.firstPin, items: placed.pinCell };
  return [...def.nets.keys()].filter(
    (net) =>
      isRouted(def.nets[net]) &&
      (listAt(cellsOfNets, net).some((cell) => cell >= 0 && hasMoved(placement, placed.input, cell)) ||
        lowMetal(def.wiring.of(def.nets[net]), top, library, def, true).some(hitsCell)),
  );
}

/** The fillers that a moved cell now covers. */
export function coveredFillers(design: PlacementDesign, placement: Placement): number[] {
  const { placed } = design;
  const movedAt = boxIndex(movedCells(design, placement).map((cell) => boxOfCell(placed, placement, cell)));
  return cellsWhere(
    placed,
    (role, cell) => role === FILLER && movedAt(boxOfCell(placed, placed.input, cell)).length > 0,
  );
}
