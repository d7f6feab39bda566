import { directionBetween, tileOf, tileStep, tileXY } from '../../problems/grid/model/geometry.ts';
import type { Grid, Nets, Route } from '../../problems/grid/model/grid.ts';
import { plainNets } from '../../problems/grid/model/plain-nets.ts';
import type { Netlist } from './read-netlist.ts';

/** Sets `netAt` for each point of the net's route. */
function markRoute(grid: Grid, { firstSegment, from, to }: Route, net: number, netAt: Int32Array): void {
  for (let segment = firstSegment[net]; segment < firstSegment[net + 1]; segment++) {
    const [first, last] = [tileOf(grid, from[segment]), tileOf(grid, to[segment])];
    const step = first === last ? 1 : grid.layers * tileStep(grid, directionBetween(grid, first, last));
    for (let point = from[segment]; point <= to[segment]; point += step) netAt[point] = net;
  }
}

/** The access point that costs least: one on the route, or else the nearest to the net's middle and to a usable layer. */
function costsOf(grid: Grid, points: Int32Array, isOnRoute: (point: number) => boolean): (point: number) => number {
  const places = Array.from(points, (point) => tileXY(grid, tileOf(grid, point)));
  const [midX, midY] = [0, 1].map((axis) => places.reduce((sum, place) => sum + place[axis], 0) / places.length);
  return (point) => {
    if (isOnRoute(point)) return -1;
    const [x, y] = tileXY(grid, tileOf(grid, point));
    return Math.abs(x - midX) + Math.abs(y - midY) + Number(point % grid.layers === 0);
  };
}

/**
 * Gives each pin one of its access points. The contests count a net as open unless some copper touches its pins, so
 * where all of them share a point, one is put on the next layer, and the via between them is part of the result.
 */
export function chooseAccessPoints(grid: Grid, netlist: Netlist, route: Route | null): Nets {
  const { netByName, firstPin, firstAccess, accessPoint } = netlist;
  const pinPoint = firstAccess.subarray(0, -1).map((access) => accessPoint[access]);
  const netAt = new Int32Array(route ? grid.cols * grid.rows * grid.layers : 0).fill(-1);
  for (let net = 0; net < netByName.size; net++) {
    const [first, end] = [firstPin[net], firstPin[net + 1]];
    const own = pinPoint.subarray(first, end);
    const isOnRoute = (point: number): boolean => netAt[point] === net;
    if (route) markRoute(grid, route, net, netAt);
    if (firstAccess[end] - firstAccess[first] > own.length) {
      const costOf = costsOf(grid, own, isOnRoute);
      for (let pin = first; pin < end; pin++) {
        const choices = accessPoint.subarray(firstAccess[pin], firstAccess[pin + 1]);
        pinPoint[pin] = choices.reduce((best, point) => (costOf(point) < costOf(best) ? point : best));
      }
    }
    if (own.length > 1 && own.every((point) => point === own[0])) {
      const layer = own[0] % grid.layers;
      own[1] += layer === grid.layers - 1 || (layer > 0 && isOnRoute(own[0] - 1)) ? -1 : 1;
    }
  }
  return plainNets([...netByName.keys()], { first: firstPin, items: pinPoint });
}
