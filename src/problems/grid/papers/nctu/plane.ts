import type { GridPins } from '../../../../core/algorithm/algorithm.ts';
import { IntList } from '../../../../core/int-list.ts';
import { classifyWidths } from '../../../../engine/grid/widths.ts';
import type { PlanarProblem, RouterKernel } from '../../../../engine/router.ts';
import { tileOf, tileStep } from '../../model/geometry.ts';
import { type Grid, type Route, trackPitch } from '../../model/grid.ts';
import { RouteBuilder } from '../../model/route-builder.ts';

/** Keeps a sum over the layers within 32 bits. */
const MAX_TRACKS = 1_000_000;

/** A design pressed flat. It has only the nets that span tiles. */
export interface Plane extends PlanarProblem {
  /** Per net: its index in the design. */
  designNet: Int32Array;
}

/** Only whole tracks count, since what is left over on several layers does not add up to a wire. */
function planarCapacity(grid: Grid, partsPerTrack: number): Pick<Plane, 'capacity' | 'widest'> {
  const capacity = new Int32Array(2 * grid.cols * grid.rows);
  const widest = new Int32Array(capacity.length);
  for (let edge = 0, slot = 0; edge < capacity.length; edge++) {
    for (let layer = 0; layer < grid.layers; layer++, slot++) {
      if (grid.capacity[slot] === 0) continue;
      const tracks = Math.min(MAX_TRACKS, grid.capacity[slot] / trackPitch(grid, layer));
      capacity[edge] += Math.floor(tracks) * partsPerTrack;
      widest[edge] = Math.max(widest[edge], Math.floor(tracks * partsPerTrack));
    }
  }
  return { capacity, widest };
}

export function planeOf({ grid, nets, skipped }: GridPins): Plane {
  const widths = classifyWidths(grid, nets);
  const isUsable = (layer: number): boolean => grid.defaultCapacity.some((units) => units[layer] > 0);
  const partsOfClass = widths.parts.map((parts) =>
    Math.ceil(Math.max(widths.partsPerTrack, ...parts.filter((_, layer) => isUsable(layer)))),
  );
  const lastNetAt = new Int32Array(grid.cols * grid.rows).fill(-1);
  const [designNet, parts, firstPin, pinTile] = [new IntList(), new IntList(), new IntList(), new IntList()];
  firstPin.push(0);
  for (let net = 0; net < nets.names.length; net++) {
    if (skipped.has(net)) continue;
    const start = pinTile.length;
    for (let pin = nets.firstPin[net]; pin < nets.firstPin[net + 1]; pin++) {
      const tile = tileOf(grid, nets.pinPoint[pin]);
      if (lastNetAt[tile] !== net) pinTile.push(tile);
      lastNetAt[tile] = net;
    }
    if (pinTile.length < start + 2) {
      pinTile.length = start;
      continue;
    }
    designNet.push(net);
    parts.push(partsOfClass[widths.classOfNet[net]]);
    firstPin.push(pinTile.length);
  }
  return {
    cols: grid.cols,
    rows: grid.rows,
    partsPerTrack: widths.partsPerTrack,
    ...planarCapacity(grid, widths.partsPerTrack),
    designNet: designNet.toArray(),
    parts: parts.toArray(),
    firstPin: firstPin.toArray(),
    pinTile: pinTile.toArray(),
  };
}

/** Calls `visit` for each straight run of a tree whose edges are listed depth first, with its lesser tile first. */
export function forEachRun(
  grid: Grid,
  edges: Int32Array,
  visit: (from: number, to: number, direction: number) => void,
): void {
  for (let first = 0, last = 0; first < edges.length; first = ++last) {
    const direction = edges[first] & 1;
    const step = tileStep(grid, direction);
    const stride = edges[first + 1] - edges[first];
    while (Math.abs(stride) === 2 * step && edges[last + 1] - edges[last] === stride) last++;
    visit(Math.min(edges[first], edges[last]) >> 1, (Math.max(edges[first], edges[last]) >> 1) + step, direction);
  }
}

/** The kernel's trees on the lowest layer of each direction. A net within one tile gets the via stack of its pins. */
export function liftRoutes({ grid, nets, skipped }: GridPins, { designNet }: Plane, kernel: RouterKernel): Route {
  const lowest = grid.defaultCapacity.map((units) => Math.max(0, units.findIndex(Boolean)));
  const route = new RouteBuilder(nets.names.length);
  for (let net = 0, planar = 0; net < nets.names.length; net++) {
    if (designNet[planar] === net) {
      forEachRun(grid, kernel.edgesOf(planar++), (from, to, direction) =>
        route.add(net, from * grid.layers + lowest[direction], to * grid.layers + lowest[direction]),
      );
    } else if (!skipped.has(net)) {
      const points = nets.pinPoint.slice(nets.firstPin[net], nets.firstPin[net + 1]).sort();
      if (points[0] < points[points.length - 1]) route.add(net, points[0], points[points.length - 1]);
    }
  }
  return route.finish();
}
