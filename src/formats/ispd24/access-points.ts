import { directionBetween, tileOf, tileStep } from '../../problems/grid/model/geometry.ts';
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

/** Of each of a net's pins, the access point that is on the route, or else the nearest to the net's middle and to a usable layer. */
function chooseNearest(
  grid: Grid,
  { firstPin, firstAccess, accessPoint }: Netlist,
  net: number,
  pinPoint: Int32Array,
  netAt: Int32Array,
): void {
  const [first, end] = [firstPin[net], firstPin[net + 1]];
  let [sumX, sumY] = [0, 0];
  for (let pin = first; pin < end; pin++) {
    const tile = tileOf(grid, pinPoint[pin]);
    sumX += tile % grid.cols;
    sumY += Math.floor(tile / grid.cols);
  }
  const [midX, midY] = [sumX / (end - first), sumY / (end - first)];
  for (let pin = first; pin < end; pin++) {
    for (let access = firstAccess[pin], least = Infinity; access < firstAccess[pin + 1]; access++) {
      const point = accessPoint[access];
      const tile = tileOf(grid, point);
      const distance = Math.abs((tile % grid.cols) - midX) + Math.abs(Math.floor(tile / grid.cols) - midY);
      const cost = netAt[point] === net ? -1 : distance + Number(point % grid.layers === 0);
      if (cost >= least) continue;
      least = cost;
      pinPoint[pin] = point;
    }
  }
}

/**
 * Gives each pin one of its access points. The contests count a net as open unless some copper touches its pins, so
 * where all of them share a point, one is put on the next layer, and the via between them is part of the result.
 */
export function chooseAccessPoints(grid: Grid, netlist: Netlist, route: Route | null): Nets {
  const { netByName, firstPin, firstAccess, accessPoint } = netlist;
  const pinPoint = firstAccess.subarray(0, -1).map((access) => accessPoint[access]);
  const netAt = new Int32Array(grid.cols * grid.rows * grid.layers).fill(-1);
  for (let net = 0; net < netByName.size; net++) {
    const [first, end] = [firstPin[net], firstPin[net + 1]];
    if (route) markRoute(grid, route, net, netAt);
    if (firstAccess[end] - firstAccess[first] > end - first) chooseNearest(grid, netlist, net, pinPoint, netAt);
    const point = pinPoint[first];
    let pin = first + 1;
    while (pin < end && pinPoint[pin] === point) pin++;
    if (pin < end || end - first < 2) continue;
    const layer = point % grid.layers;
    pinPoint[first + 1] += layer === grid.layers - 1 || (layer > 0 && netAt[point - 1] === net) ? -1 : 1;
  }
  return plainNets([...netByName.keys()], { first: firstPin, items: pinPoint });
}
