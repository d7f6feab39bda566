/** The regions into which the wires of two layers cut a box, seen from above, and the cheapest way through them. */

import FlatQueue from 'flatqueue';
import { EAST, type Maze, NO_CELL, SOUTH } from '../maze/maze.ts';

export const BOTH_LAYERS = 0b11;

/** Connected points that are free on the same layers: on both in a region, and on one along a wire that borders regions. */
export interface Zone {
  /** Bit mask. */
  free: number;
  /** Cells of layer 1. */
  points: number[];
  centre: [x: number, y: number];
  neighbours: Set<Zone>;
}

/** The zones that can be reached from `start`, and that of each of their points. `freeAt` gives the free layers of a point. */
export function findZones(
  maze: Maze,
  start: number,
  freeAt: (point: number) => number,
): { zones: Zone[]; zoneAt: (point: number) => Zone | undefined } {
  const zones: Zone[] = [];
  /** Counts from 1. */
  const numberOf = new Int32Array(maze.size / maze.layers);
  const zoneAt = (point: number): Zone | undefined => (numberOf[point] > 0 ? zones[numberOf[point] - 1] : undefined);
  const seeds = freeAt(start) ? [start] : [];
  for (const seed of seeds) {
    if (numberOf[seed] > 0) continue;
    const zone: Zone = { free: freeAt(seed), points: [seed], centre: [0, 0], neighbours: new Set() };
    numberOf[seed] = zones.push(zone);
    for (const point of zone.points) {
      zone.centre[0] += maze.x(point);
      zone.centre[1] += maze.y(point);
      for (let direction = EAST; direction <= SOUTH; direction++) {
        const next = maze.neighbour(point, direction);
        if (next === NO_CELL || numberOf[next] === zones.length) continue;
        const known = zoneAt(next);
        const free = known?.free ?? freeAt(next);
        if (!(free & zone.free)) continue;
        if (known) {
          known.neighbours.add(zone);
          zone.neighbours.add(known);
        } else if (free !== zone.free) seeds.push(next);
        else {
          numberOf[next] = zones.length;
          zone.points.push(next);
        }
      }
    }
    zone.centre = [zone.centre[0] / zone.points.length, zone.centre[1] / zone.points.length];
  }
  return { zones, zoneAt };
}

/** Nodes are a zone and a layer. A step costs the distance between centres, and a change of layer within a region `viaCost`. */
export function cheapestWay(start: Zone, goal: Zone, viaCost: number): Zone[] | null {
  interface Node {
    zone: Zone;
    layer: number;
    before: Node | null;
  }
  const open = new FlatQueue<Node>();
  const reached = [new Set<Zone>(), new Set<Zone>()];
  const offer = (zone: Zone, layer: number, before: Node | null, cost: number): void => {
    if (zone.free & (1 << layer) && !reached[layer].has(zone)) open.push({ zone, layer, before }, cost);
  };
  for (const layer of [0, 1]) offer(start, layer, null, 0);
  while (open.length > 0) {
    const [cost, node] = [open.peekValue() as number, open.pop() as Node];
    const { zone, layer } = node;
    if (zone === goal) {
      const way: Zone[] = [];
      for (let own: Node | null = node; own; own = own.before) way.push(own.zone);
      return [...new Set(way.reverse())];
    }
    if (reached[layer].has(zone)) continue;
    reached[layer].add(zone);
    offer(zone, 1 - layer, node, cost + viaCost);
    for (const next of zone.neighbours)
      offer(
        next,
        layer,
        node,
        cost + Math.abs(next.centre[0] - zone.centre[0]) + Math.abs(next.centre[1] - zone.centre[1]),
      );
  }
  return null;
}
