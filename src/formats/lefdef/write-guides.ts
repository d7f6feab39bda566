import { ByteWriter } from '../../io/byte-writer.ts';
import type { GridDesign } from '../../problems/design.ts';
import type { Chip } from '../../problems/grid/model/chip/chip.ts';
import { pinCount, strideOf, tileOf, tileXY } from '../../problems/grid/model/geometry.ts';
import type { Grid, Nets, Route } from '../../problems/grid/model/grid.ts';
import { hasSameSegments } from '../../problems/grid/model/route-builder.ts';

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

/** A net's wires and vias, however they are cut into segments. */
function stepsOf(grid: Grid, { firstSegment, from, to }: Route, net: number): Set<number> {
  const steps = new Set<number>();
  for (let segment = firstSegment[net]; segment < firstSegment[net + 1]; segment++) {
    const stride = strideOf(grid, from[segment], to[segment]);
    const axis = stride === 1 ? 0 : stride === grid.layers ? 1 : 2;
    for (let point = from[segment]; point < to[segment]; point += stride) steps.add(3 * point + axis);
  }
  return steps;
}

function isSame(grid: Grid, route: Route, other: Route, net: number): boolean {
  if (hasSameSegments(route, other, net)) return true;
  const [ours, theirs] = [stepsOf(grid, route, net), stepsOf(grid, other, net)];
  return ours.size === theirs.size && [...ours].every((step) => theirs.has(step));
}

/** Guides for every net of two pins or more. A net whose route has not changed gets its own back, patches and all. */
export function writeGuides({ grid, nets, route: input, ...design }: GridDesign, route: Route): Uint8Array {
  const { columnBorders, rowBorders, layerNames, writtenNetNames = nets.names, guides } = design.chip as Chip;
  const out = new ByteWriter(TYPICAL_SEGMENT_BYTES * route.from.length);
  const line = (left: number, bottom: number, right: number, top: number, layer: number): void => {
    out.integer(left).text(' ').integer(bottom).text(' ').integer(right).text(' ').integer(top).text(' ');
    out.text(layerNames[layer]).text('\n');
  };
  for (const net of new Set([...(guides?.order ?? []), ...nets.names.keys()])) {
    const own = guides?.rectangles.subarray(5 * guides.first[net], 5 * guides.first[net + 1]) ?? [];
    if (own.length === 0 && pinCount(nets, net) < 2) continue;
    out.text(writtenNetNames[net]).text('\n(\n');
    if (own.length > 0 && input && isSame(grid, route, input, net)) {
      for (let i = 0; i < own.length; i += 5) line(own[i], own[i + 1], own[i + 2], own[i + 3], own[i + 4]);
    } else {
      for (const [from, to] of rectanglesOf(grid, nets, route, net)) {
        const [left, bottom] = tileXY(grid, tileOf(grid, from));
        const [right, top] = tileXY(grid, tileOf(grid, to));
        line(
          columnBorders[left],
          rowBorders[bottom],
          columnBorders[right + 1],
          rowBorders[top + 1],
          from % grid.layers,
        );
      }
    }
    out.text(')\n');
  }
  return out.finish();
}
