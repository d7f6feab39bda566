/** A drawing and its answer as layouts, for the board to draw. A tile is a grid point there. */

import type { Fault } from '../../core/faults.ts';
import type { Point } from '../../core/geometry/geometry.ts';
import { layoutOfDrawing } from '../../formats/drawing/design-of.ts';
import type { DrawnProblem } from '../../formats/drawing/drawing.ts';
import { tileOf, tileXY } from '../../problems/grid/model/geometry.ts';
import type { Grid, Route } from '../../problems/grid/model/grid.ts';
import { checkWires } from '../../problems/wires/check/check-wires.ts';
import { PITCH, type WireLayout } from '../../problems/wires/model/layout.ts';
import {
  packSegments,
  packVias,
  type SegmentRecord,
  unpackSegments,
  unpackVias,
  type ViaRecord,
} from '../../problems/wires/model/records.ts';
import { defaultRules } from '../../problems/wires/model/rules.ts';
import { lanesOf } from './picking.ts';
import type { Answer } from './use-answer.ts';

interface Copper {
  segments: SegmentRecord[];
  vias: ViaRecord[];
}

const NO_COPPER: Copper = { segments: [], vias: [] };

function copperOfLayout({ segments, vias }: WireLayout): Copper {
  return { segments: unpackSegments(segments), vias: unpackVias(vias) };
}

function copperOfRoute(grid: Grid, { firstSegment, from, to }: Route): Copper {
  const copper: Copper = { segments: [], vias: [] };
  const placeOf = (point: number): number[] => [
    ...tileXY(grid, tileOf(grid, point)).map((at) => at * PITCH),
    point % grid.layers,
  ];
  for (let net = 0; net < firstSegment.length - 1; net++) {
    for (let i = firstSegment[net]; i < firstSegment[net + 1]; i++) {
      const [[x1, y1, low], [x2, y2, high]] = [placeOf(from[i]), placeOf(to[i])];
      if (low < high) copper.vias.push({ x: x1, y: y1, net, low, high });
      else copper.segments.push({ x1, y1, x2, y2, net, layer: low, width: 0, clearance: 0 });
    }
  }
  return copper;
}

/** The answer's copper for those nets of `drawing` that have not changed since, so that an edit makes nothing flicker. */
function solvedCopper(drawing: DrawnProblem, answer: Answer | null): Copper {
  const result = answer?.solution.drawing;
  if (!answer || (result?.kind !== 'grid' && result?.kind !== 'layout')) return NO_COPPER;
  const { segments, vias } =
    result.kind === 'grid' ? copperOfRoute(result.picture.grid, result.picture.route) : copperOfLayout(result.layout);
  const netNow = answer.drawing.nets.map((net) => drawing.nets.indexOf(net));
  const kept = <Item extends { net: number }>(items: Item[]): Item[] =>
    items.map((item) => ({ ...item, net: netNow[item.net] })).filter(({ net }) => net >= 0);
  return { segments: kept(segments), vias: kept(vias) };
}

function inLane<Item extends Point>(item: Item, lane: number): Item {
  const shift = Math.round(lane * PITCH);
  return { ...item, x: item.x + shift, y: item.y + shift };
}

function layoutInLanes(layout: WireLayout, { segments, vias }: Copper, lanes: number[]): WireLayout {
  const shifted = <Item extends Point & { net: number }>(item: Item): Item => inLane(item, lanes[item.net]);
  const lines = segments.map((line) => {
    const by = Math.round(lanes[line.net] * PITCH);
    return { ...line, x1: line.x1 + by, y1: line.y1 + by, x2: line.x2 + by, y2: line.y2 + by };
  });
  return {
    ...layout,
    segments: packSegments(lines),
    vias: packVias(vias.map(shifted)),
    pins: layout.pins.map(shifted),
  };
}

/** The wires as drawn, without layers, and those that the answer gives layers to. */
export function pictureOf(drawing: DrawnProblem, answer: Answer | null): { drawn: WireLayout; solved: WireLayout } {
  const layout = layoutOfDrawing(drawing);
  const lanes = lanesOf(drawing);
  return {
    drawn: layoutInLanes(layout, copperOfLayout(layout), lanes),
    solved: layoutInLanes(layout, solvedCopper(drawing, answer), lanes),
  };
}

/** The nets whose wires do not yet join all their pins, whatever the layers. */
export function openNetsOf(drawing: DrawnProblem): Fault[] {
  return checkWires(layoutOfDrawing(drawing), defaultRules(drawing.layers)).faults.filter(
    ({ kind }) => kind === 'open',
  );
}

/** Faults, moved to where their nets are drawn. */
export function inLanes(faults: Fault[], drawing: DrawnProblem): Fault[] {
  const lanes = lanesOf(drawing);
  return faults.map((fault) => inLane(fault, lanes[fault.nets[0]]));
}
