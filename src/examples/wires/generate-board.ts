import { Random } from '../../core/random.ts';
import type { WireLayout } from '../../problems/wires/model/layout.ts';
import { type GridPoint, LayoutBuilder } from '../../problems/wires/model/layout-builder.ts';

export interface BoardOptions {
  nets: number;
  seed?: number;
}

const PITCH = 10_000;
const MAX_LEG = 7;
/** How far a corner strays from its lattice point. The sizes below keep neighbours clear even so. */
const JITTER = 0.28;
const SIZES = { width: 0.14 * PITCH, clearance: 0.12 * PITCH, viaDiameter: 0.3 * PITCH };

/** A synthetic gridless layout on two layers: paths on a lattice, with every corner shifted so that no angle is special. */
export function generateBoard({ nets, seed = 1 }: BoardOptions): WireLayout {
  const random = new Random(seed);
  const side = Math.ceil(4 * Math.sqrt(nets)) + MAX_LEG;
  const builder = new LayoutBuilder({ gridless: true, pitch: PITCH, ...SIZES });
  const taken = new Set<number>();
  for (let net = 1; net <= nets; ) {
    const firstLayer = random.below(2);
    const corners = randomPath(random, side, firstLayer);
    const cells = cellsOf(corners, side, firstLayer);
    if (corners.flat().some((at) => at < 0 || at >= side) || cells.some((cell) => taken.has(cell))) continue;
    for (const cell of cells) taken.add(cell);
    const stray = (at: number): number => at + JITTER * (2 * random.next() - 1);
    const points = corners.map(([x, y]): GridPoint => [stray(x), stray(y)]);
    const name = `N${net++}`;
    for (let leg = 1; leg < points.length; leg++)
      builder.wire(name, (firstLayer + leg - 1) % 2, points[leg - 1], points[leg]);
    builder.pin(name, points[0]).pin(name, points[points.length - 1]);
  }
  return builder.build();
}

/** A staircase of two to four legs. A leg on layer 0 runs along x, and one on layer 1 along y. */
function randomPath(random: Random, side: number, firstLayer: number): GridPoint[] {
  const heading = [random.pick([-1, 1]), random.pick([-1, 1])];
  const at = [random.below(side), random.below(side)];
  const corners: GridPoint[] = [[at[0], at[1]]];
  for (let leg = 0, legs = random.between(2, 4); leg < legs; leg++) {
    const axis = (firstLayer + leg) % 2;
    at[axis] += heading[axis] * random.between(2, MAX_LEG);
    corners.push([at[0], at[1]]);
  }
  return corners;
}

/** The lattice points that a path holds, each with its layer. */
function cellsOf(corners: GridPoint[], side: number, firstLayer: number): number[] {
  return corners.slice(1).flatMap(([x2, y2], leg) => {
    const [x1, y1] = corners[leg];
    const [dx, dy] = [Math.sign(x2 - x1), Math.sign(y2 - y1)];
    const length = Math.abs(x2 - x1 + y2 - y1) + 1;
    return Array.from({ length }, (_, i) => 2 * (x1 + i * dx + side * (y1 + i * dy)) + ((firstLayer + leg) % 2));
  });
}
