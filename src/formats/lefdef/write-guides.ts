import { ByteWriter } from '../../io/byte-writer.ts';
import type { Chip } from '../../problems/grid/model/chip/chip.ts';
import { pinCount, tileOf, tileXY } from '../../problems/grid/model/geometry.ts';
import type { Grid, Nets, Route } from '../../problems/grid/model/grid.ts';

const TYPICAL_SEGMENT_BYTES = 64;

/** A rectangle per wire, and one of a single tile for each pin and for each layer of a via stack that has no other. */
function rectanglesOf(grid: Grid, nets: Nets, route: Route, net: number): [from: number, to: number][] {
  const singles = new Set(nets.pinPoint.subarray(nets.firstPin[net], nets.firstPin[net + 1]));
  const wires: [number, number][] = [];
  const stacked: number[] = [];
  for (let segment = route.firstSegment[net]; segment < route.firstSegment[net + 1]; segment++) {
    const [from, to] = [route.from[segment], route.to[segment]];
    if (tileOf(grid, from) !== tileOf(grid, to)) wires.push([from, to]);
    else for (let point = from; point <= to; point++) stacked.push(point);
  }
  const wireEnds = new Set(wires.flat());
  for (const point of stacked) if (!wireEnds.has(point)) singles.add(point);
  return [...Array.from(singles, (point): [number, number] => [point, point]), ...wires];
}

/** Guides for every net of two pins or more. */
export function writeGuides(grid: Grid, nets: Nets, chip: Chip, route: Route): Uint8Array {
  const { columnBorders, rowBorders, layerNames, writtenNetNames = nets.names } = chip;
  const out = new ByteWriter(TYPICAL_SEGMENT_BYTES * route.from.length);
  for (const [net, name] of writtenNetNames.entries()) {
    if (pinCount(nets, net) < 2) continue;
    out.text(name).text('\n(\n');
    for (const [from, to] of rectanglesOf(grid, nets, route, net)) {
      const [left, bottom] = tileXY(grid, tileOf(grid, from));
      const [right, top] = tileXY(grid, tileOf(grid, to));
      for (const side of [columnBorders[left], rowBorders[bottom], columnBorders[right + 1], rowBorders[top + 1]]) {
        out.integer(side).text(' ');
      }
      out.text(layerNames[from % grid.layers]).text('\n');
    }
    out.text(')\n');
  }
  return out.finish();
}
