/** Buses as ribbons: the bits of a group take lanes side by side, which fill a GCell. */

import { type Body, postBody, slabBody, wireBody } from '../../../render/body.ts';
import { corners } from '../../../render/box.ts';
import { PALETTES } from '../../../render/palette.ts';
import { gridMaps } from '../../grid/check/demand.ts';
import { tileOf, tileXY } from '../../grid/model/geometry.ts';
import { EAST, type Grid, NORTH } from '../../grid/model/grid.ts';
import { RouteBuilder } from '../../grid/model/route-builder.ts';
import { rasterizeFloor } from '../../grid/view/floor.ts';
import { congestionField } from '../../grid/view/heat-fields.ts';
import { bitMarks } from '../model/buses.ts';
import { lineBetween } from '../model/shape.ts';
import type { BusesDesign, BusesResult } from '../types.ts';
import { stripBody } from './bodies.ts';
import type { SignalsContent } from './content.ts';

const LANES = 4;
const STRIP_WIDTH = 0.8 / LANES;
const POST_WIDTH = 0.7 * STRIP_WIDTH;

/** Per layer, the runs of GCells along a row that no wire of that layer can enter or leave. */
function blockages({ cols, rows, layers, capacity, defaultCapacity }: Grid): Body[] {
  const slabs: Body[] = [];
  for (let layer = 0; layer < layers; layer++) {
    if (defaultCapacity[EAST][layer] + defaultCapacity[NORTH][layer] === 0) continue;
    const isOpen = (x: number, y: number, way: number): boolean =>
      x >= 0 && y >= 0 && capacity[(2 * (y * cols + x) + way) * layers + layer] > 0;
    const isBlocked = (x: number, y: number): boolean =>
      x < cols && !(isOpen(x, y, EAST) || isOpen(x - 1, y, EAST) || isOpen(x, y, NORTH) || isOpen(x, y - 1, NORTH));
    for (let y = 0; y < rows; y++) {
      for (let x = 0; x < cols; x++) {
        const start = x;
        while (isBlocked(x, y)) x++;
        if (x > start)
          slabs.push(slabBody(corners({ minX: start - 0.5, minY: y - 0.5, maxX: x - 0.5, maxY: y + 0.5 }), layer));
      }
    }
  }
  return slabs;
}

/** The other nets show only in the map of congestion. */
export function drawBuses(
  design: BusesDesign,
  { route: given, leftOver, grid = design.grid }: Pick<BusesResult, 'route' | 'leftOver' | 'grid'>,
): SignalsContent {
  const { nets, chip, buses } = design;
  const route = given ?? new RouteBuilder(nets.names.length).finish();
  const isLaid = bitMarks(buses, nets.names.length, leftOver);
  const lanes = new Float32Array(nets.names.length);
  const [fixed, laid, airlines]: Body[][] = [blockages(grid), [], []];
  for (const [index, { net, pins }] of buses.flatMap(({ bits }) => [...bits.entries()])) {
    lanes[net] = ((index % LANES) + 0.5) / LANES - 0.5;
    const lane = lanes[net];
    const inLane = pins.map((pin) => ({ ...pin, x: pin.x + lane, y: pin.y + lane }));
    fixed.push(
      ...inLane.map((pin, i) => ({ ...postBody('pin', pin, STRIP_WIDTH, net), variant: i === 0 ? 'Driver' : 'Sink' })),
    );
    for (const sink of inLane.slice(1))
      airlines.push({
        ...wireBody(lineBetween(inLane[0], sink), pins[0].low, STRIP_WIDTH / 4, net),
        tint: PALETTES.light.neutral,
        variant: 'Unrouted connection',
      });
    for (let segment = route.firstSegment[net]; isLaid[net] && segment < route.firstSegment[net + 1]; segment++) {
      const ends = [route.from[segment], route.to[segment]];
      const [[x1, y1], [x2, y2]] = ends.map((point) => tileXY(grid, tileOf(grid, point)));
      const [low, high] = ends.map((point) => point % grid.layers);
      if (low === high) laid.push(stripBody({ x1, y1, x2, y2 }, low, STRIP_WIDTH, net, lane));
      else laid.push(postBody('via', { x: x1 + lane, y: y1 + lane, low, high }, POST_WIDTH, net));
    }
  }
  const bounds = { minX: -0.5, minY: -0.5, maxX: grid.cols - 0.5, maxY: grid.rows - 0.5 };
  return {
    kind: 'signals',
    wiring: { kind: 'buses', route, leftOver },
    scene: {
      bounds,
      grain: 1,
      wireWidth: 2 * STRIP_WIDTH,
      layerCount: grid.layers,
      layerNames: chip?.layerNames ?? design.layerNames,
      lattice: { box: bounds, cols: grid.cols, rows: grid.rows },
      ruling: { pitch: 1, origin: 0.5 },
      ...(chip && { floor: rasterizeFloor(chip), aspect: grid.tileHeight / grid.tileWidth }),
    },
    unit: 1,
    fixed,
    laid,
    airlines,
    strokeWidth: STRIP_WIDTH,
    lanes,
    heat: { congestion: congestionField(grid, gridMaps(grid, nets, route).usage) },
  };
}
