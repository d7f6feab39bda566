/** Synthetic buses with a planted routing, so that all of them can be routed. */

import type { Point } from '../../core/geometry/geometry.ts';
import { packLists } from '../../core/lists.ts';
import { Random } from '../../core/random.ts';
import { rectilinearTree } from '../../problems/buses/model/steiner.ts';
import { block } from '../../problems/grid/model/blockages.ts';
import { EAST, type Grid, type Nets, NORTH } from '../../problems/grid/model/grid.ts';
import { plainNets } from '../../problems/grid/model/plain-nets.ts';
import { UNITS_PER_TRACK, uniformGrid } from '../../problems/grid/model/uniform-grid.ts';

export interface BusOptions {
  groups: number;
  pins: number;
  widest: number;
  margin: number;
  seed: number;
}

const LAYERS = 4;
const BITS_PER_TILE = 4;
/** The planted routing takes at most so many tracks of an edge. */
const PLANTED_TRACKS = 8;
const WIDTHS = [4, 8, 8, 8, 12, 16, 16, 16, 16, 24, 32, 32, 32, 64];
const LONGEST = 60;
/** The GCells that the grid has for each group, besides a border that the widest needs. */
const TILES_PER_GROUP = 110;
const GROUPS_PER_BLOCKAGE = 200;
const SHORT_SHARE = 0.04;

/** Per bit: its pins, the driver first, and paths of straight lines that join them. */
type Drawn = { pins: Point[]; paths: Point[][] }[];

/** The drivers stand on a slant, so that a ribbon keeps its width round a bend. Its bits form up to three shapes. */
function drawGroup(width: number, mostPins: number, side: number, random: Random): Drawn {
  const reach = Math.min(LONGEST, Math.ceil(0.5 * side));
  const origin = { x: random.below(side), y: random.below(side) };
  const offset = (): number => random.pick([-1, 1]) * random.between(Math.ceil(reach / 4), reach);
  const [isHorizontalFirst, dx, dy] = [random.next() < 0.5, offset(), offset()];
  const others = Array.from({ length: random.next() < 0.5 ? random.below(mostPins - 1) : 0 }, () => ({
    x: Math.round(dx * random.next()),
    y: Math.round(dy * random.next()),
  }));
  const ends = [
    { x: dx, y: dy },
    isHorizontalFirst ? { x: dx, y: 0 } : { x: 0, y: dy },
    isHorizontalFirst ? { x: dx, y: -dy >> 1 } : { x: -dx >> 1, y: dy },
  ];
  const [shapes, tiles] = [random.pick([1, 1, 2, 2, 3]), Math.ceil(width / BITS_PER_TILE)];
  const first = random.below(2);
  const hasShortBits = tiles > 2 && random.next() < SHORT_SHARE;
  return Array.from({ length: width }, (_, bit) => {
    const step = Math.floor(bit / BITS_PER_TILE);
    const scale = hasShortBits && step === 0 ? 0.3 : 1;
    const sinks = [ends[(first + Math.floor((step * shapes) / tiles)) % ends.length], ...others];
    const pins = [{ x: 0, y: 0 }, ...sinks].map(({ x, y }) => ({
      x: origin.x + step + Math.round(scale * x),
      y: origin.y + step + Math.round(scale * y),
    }));
    const { points, parent } = rectilinearTree(pins);
    const paths = points.slice(1).map((to, i) => {
      const from = points[parent[i + 1]];
      return [from, isHorizontalFirst ? { x: to.x, y: from.y } : { x: from.x, y: to.y }, to];
    });
    return { pins, paths };
  });
}

/** A straight ribbon whose second row of bits goes round a GCell. Only a split object can pass that. */
function drawBlocked(side: number, random: Random): { drawn: Drawn; blocked: Point } {
  const [x, y, length] = [random.below(side), random.below(side), Math.min(LONGEST, side >> 1)];
  const drawn = Array.from({ length: 3 * BITS_PER_TILE }, (_, bit) => {
    const step = Math.floor(bit / BITS_PER_TILE);
    const pins = [x, x + length].map((at) => ({ x: at + step, y: y + step }));
    return { pins, paths: [[pins[0], ...(step === 1 ? pins.map((pin) => ({ x: pin.x, y })) : []), pins[1]]] };
  });
  return { drawn, blocked: { x: x + (length >> 1), y: y + 1 } };
}

/** The slot of each track that the bits would take with the lower of their layers; null if they leave the grid. */
function useOf(drawn: Drawn, lower: number, side: number): number[] | null {
  const use: number[] = [];
  for (const path of drawn.flatMap(({ paths }) => paths)) {
    if (path.some(({ x, y }) => Math.min(x, y) < 0 || Math.max(x, y) >= side)) return null;
    for (const [i, to] of path.slice(1).entries()) {
      const [a, b] = [path[i], to].map(({ x, y }) => y * side + x);
      const [way, stride] = path[i].y === to.y ? [EAST, 1] : [NORTH, side];
      for (let tile = Math.min(a, b); tile < Math.max(a, b); tile += stride)
        use.push((2 * tile + way) * LAYERS + lower + ((lower ^ way) & 1));
    }
  }
  return use;
}

/** From the pins of each bit of each group, which lie on the lowest layer. */
export function busNets(groups: Point[][][], { cols, layers }: Grid): Nets {
  const names = groups.flatMap((bits, group) => bits.map((_, bit) => `bus${group}[${bit}]`));
  return plainNets(names, packLists(groups.flat().map((pins) => pins.map(({ x, y }) => (y * cols + x) * layers))));
}

/** `planted` is per slot, in tracks. */
export function generateBuses({ groups, pins, widest, margin, seed }: BusOptions): {
  grid: Grid;
  nets: Nets;
  planted: Int32Array;
} {
  const random = new Random(seed);
  const tiles = TILES_PER_GROUP * groups * (1 + (pins - 2) / 16);
  const side = Math.max(16, Math.ceil(Math.sqrt(tiles)), Math.ceil((2 * widest) / BITS_PER_TILE));
  const grid = uniformGrid(side, side, new Array(LAYERS).fill(PLANTED_TRACKS + margin));
  const planted = new Int32Array(grid.capacity.length);
  const plant = (drawn: Drawn, lower = random.below(LAYERS - 1)): boolean => {
    const use = useOf(drawn, lower, side);
    if (!use) return false;
    const full = use.findIndex((slot) => ++planted[slot] > grid.capacity[slot] / UNITS_PER_TRACK - margin);
    for (let i = 0; i <= full; i++) planted[use[i]]--;
    return full < 0;
  };
  const all: Drawn[] = [];
  while (all.length < Math.ceil(groups / GROUPS_PER_BLOCKAGE)) {
    const { drawn, blocked } = drawBlocked(side, random);
    // Earlier ribbons must not run through the blockage, so each keeps to a stretch of rows.
    const isApart = all.every(
      ([
        {
          pins: [first],
        },
      ]) => Math.abs(first.y - blocked.y) > 4 || Math.abs(first.x - blocked.x) > 2 * LONGEST,
    );
    if (!isApart || !plant(drawn)) continue;
    block(grid, { left: blocked.x, right: blocked.x, bottom: blocked.y, top: blocked.y, lowest: 1, highest: LAYERS });
    all.push(drawn);
  }
  // A group that finds no room is drawn anew, and in the end narrower.
  for (let width = widest, tries = 1; all.length < groups; tries++) {
    const drawn = drawGroup(Math.max(2, width >> Math.floor(tries / 500)), pins, side, random);
    if (!plant(drawn)) continue;
    all.push(drawn);
    [width, tries] = [Math.min(widest, random.pick(WIDTHS)), 0];
  }
  return {
    grid,
    planted,
    nets: busNets(
      all.map((drawn) => drawn.map((bit) => bit.pins)),
      grid,
    ),
  };
}
