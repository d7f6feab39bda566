/**
 * The design format of the ISPD 2007 and 2008 global routing contests:
 *
 *   grid 3 3 2                columns, rows, layers
 *   vertical capacity 0 2     and likewise per layer: horizontal capacity, minimum width, minimum spacing, via spacing
 *   0 0 10 10                 lower left corner, tile width and height
 *   num net 1
 *   a 0 2 1                   name, id, pins, minimum width; then "x y layer" for each pin
 *   0                         capacity adjustments, a line each
 */

import type { Grid, Nets } from '../../problems/grid/model/grid.ts';
import type { TextFile } from '../format.ts';
import { Scanner } from '../scanner.ts';
import { whyOffGrid } from './coordinates.ts';
import { MAX_WIDTH, readGrid } from './read-grid.ts';
import { refuseFault, scanIspd } from './scan.ts';

export interface IspdDesign {
  grid: Grid;
  nets: Nets;
  warnings: string[];
}

/** The lines before the nets, which are all that a route needs to be scanned. */
export interface IspdHeader {
  grid: Grid;
  planar: boolean;
  netCount: number;
  /** Where the nets begin. */
  end: number;
}

export function readIspdHeader(file: TextFile): IspdHeader {
  const scanner = new Scanner(file);
  const { grid, planar } = readGrid(scanner);
  scanner.keywords('num net');
  const netCount = scanner.integer('the number of nets', 0);
  scanner.endLine();
  return { grid, planar, netCount, end: scanner.offset };
}

export async function readIspdDesign(file: TextFile, { grid, planar, netCount, end }: IspdHeader): Promise<IspdDesign> {
  const scanned = await scanIspd(file, grid, { start: end, numbers: [netCount, Number(planar), MAX_WIDTH] });
  const names = new Array<string>(scanned.netCount);
  for (let net = 0; net < names.length; net++) names[net] = scanned.nameOf(net);
  refuseFault(file, scanned, {
    'missing net': (scanner) => scanner.expected(netCount === 1 ? 'the net' : `the next of the ${netCount} nets`),
    'repeated name': (_, net) => `There is already a net named ${names[net]}, and routes are matched to nets by name.`,
    'off the grid': (_, x, y, layer) => `A pin of net ${names.at(-1)} ${whyOffGrid(grid, x, y, layer)}.`,
    'not adjacent': () => 'A capacity adjustment must name two adjacent GCells on one layer.',
  });
  const [ids, minWidth, firstPin, pinPoint, adjustments] = scanned.lists;
  for (let i = 0, { capacity } = grid; i < adjustments.length; i += 2) capacity[adjustments[i]] = adjustments[i + 1];
  const warnings = planar
    ? ['The design has no layers; it is read as two, the first horizontal, with all pins on it.']
    : [];
  return { grid, nets: { names, ids, minWidth, firstPin, pinPoint }, warnings };
}
