/** Synthetic buses across a die of 2 cm. Most run east or west, so that light crosses other light only so often. */

import type { Point } from '../../core/geometry/geometry.ts';
import { clamp } from '../../core/numbers.ts';
import { Random } from '../../core/random.ts';
import type { Grid, Nets } from '../../problems/grid/model/grid.ts';
import { uniformGrid } from '../../problems/grid/model/uniform-grid.ts';
import { busNets } from './generate-buses.ts';

/** In GCells, 200 to the centimetre. */
const SIDE = 400;
const BORDER = 12;
const LENGTHS = [90, 370];
/** About so many groups run north or south, and the others drift across about so many of their neighbours. */
const CROSSWISE_GROUPS = 6;
const NEIGHBOURS_CROSSED = 14;
const WIDE_SHARE = 0.03;
const BITS_PER_ROW = 6;

function drawGroup(groups: number, isWide: boolean, random: Random): Point[][] {
  const length = random.between(LENGTHS[0], LENGTHS[1]);
  const from = { x: random.between(BORDER, SIDE - BORDER - length), y: random.between(BORDER, SIDE - BORDER) };
  const spread = Math.min(SIDE / 2, (NEIGHBOURS_CROSSED * SIDE) / groups);
  const drift = spread * (2 * random.next() - 1);
  const to = { x: from.x + length, y: from.y + drift };
  const [driver, sink] = random.next() < 0.5 ? [from, to] : [to, from];
  const branches = Array.from({ length: random.pick([0, 0, 0, 1, 1, 2]) }, (_, i) => {
    const along = 0.85 - 0.35 * i - 0.2 * random.next();
    const aside = Math.min(70, spread) * random.pick([-1, 1]) * (0.3 + 0.7 * random.next());
    return { x: driver.x + along * (sink.x - driver.x), y: driver.y + along * (sink.y - driver.y) + aside };
  });
  const isCrosswise = random.next() < Math.min(0.3, CROSSWISE_GROUPS / groups);
  const inside = (at: number): number => Math.round(clamp(at, 1, SIDE - BORDER));
  const places = [driver, sink, ...branches].map(({ x, y }) => (isCrosswise ? [y, x] : [x, y]).map(inside));
  const width = isWide ? random.between(40, 64) : 2 + Math.floor(29 * random.next() ** 3);
  return Array.from({ length: width }, (_, bit) =>
    places.map(([x, y]) => ({ x: x + Math.floor(bit / BITS_PER_ROW), y: y + (bit % BITS_PER_ROW) })),
  );
}

export function generateOptics({ groups, seed }: { groups: number; seed: number }): { grid: Grid; nets: Nets } {
  const random = new Random(seed);
  const grid = uniformGrid(SIDE, SIDE, [32, 32]);
  const drawn = Array.from({ length: groups }, (_, group) =>
    drawGroup(groups, group === 0 || random.next() < WIDE_SHARE, random),
  );
  return { grid, nets: busNets(drawn, grid) };
}
