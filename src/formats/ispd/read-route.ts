/**
 * The contests' route format: a block per net, in any order.
 *
 *   a 0 2                     name, id (which not all routers keep, so the name decides), and perhaps a segment count
 *   (5,5,1)-(25,5,1)          a straight wire
 *   (25,5,1)-(25,5,2)         a via stack
 *   !
 */

import { ReadError } from '../../core/errors.ts';
import { counted } from '../../core/words.ts';
import type { Grid, Nets, Route } from '../../problems/grid/model/grid.ts';
import { groupByNet } from '../../problems/grid/model/route-builder.ts';
import type { TextFile } from '../format.ts';
import { whyOffGrid } from './coordinates.ts';
import { refuseFault, type Scanned } from './scan.ts';

export interface IspdRoute {
  route: Route;
  /** Per net: the line of its first block, or 0. */
  lineOfNet: Int32Array;
  warnings: string[];
}

export const OTHER_DESIGN = 'Is this the route of another design?';

/** A block is its net's id, its line and its first segment. */
const BLOCK = 3;

/** Per block, its net and its first segment; and the lines of the blocks that are not their net's first. */
function placeBlocks(
  file: TextFile,
  nets: Nets,
  { netCount, nameOf }: Scanned,
  blocks: Int32Array,
): { stretches: Int32Array; lineOfNet: Int32Array; repeated: number[] } {
  const stretches = new Int32Array(2 * netCount);
  const lineOfNet = new Int32Array(nets.names.length);
  const repeated: number[] = [];
  let netByName: Map<string, number> | undefined;
  const netOf = (name: string): number | undefined => {
    netByName ??= new Map(nets.names.map((own, net) => [own, net]));
    return netByName.get(name);
  };
  for (let block = 0; block < netCount; block++) {
    const name = nameOf(block);
    const id = blocks[BLOCK * block];
    const line = blocks[BLOCK * block + 1];
    // Where the id is the net's place, as it mostly is, that spares a large map.
    const net = id >= 0 && nets.names[id] === name ? id : netOf(name);
    if (net === undefined) throw new ReadError(file.name, line, `The design has no net named ${name}. ${OTHER_DESIGN}`);
    if (lineOfNet[net] > 0) repeated.push(line);
    else lineOfNet[net] = line;
    stretches[2 * block] = net;
    stretches[2 * block + 1] = blocks[BLOCK * block + 2];
  }
  return { stretches, lineOfNet, repeated };
}

/** What the reader lets pass. */
function irregularities(file: TextFile, empty: Int32Array, miscounted: Int32Array, repeated: number[]): string[] {
  const found: [lines: ArrayLike<number>, text: string][] = [
    [empty, `Skipped ${counted(empty.length, 'segment')} with both ends in one GCell and layer`],
    [miscounted, `The stated number of segments is wrong for ${counted(miscounted.length, 'net')}`],
    [repeated, `Joined ${counted(repeated.length, 'further block')} to a net that already had one`],
  ];
  return found
    .filter(([lines]) => lines.length > 0)
    .map(([lines, text]) => `${text} (first at ${file.name}:${lines[0]}).`);
}

export function readIspdRoute(file: TextFile, scanned: Scanned, grid: Grid, nets: Nets): IspdRoute {
  const [from, to, blocks, empty, miscounted] = scanned.lists;
  const { stretches, lineOfNet, repeated } = placeBlocks(file, nets, scanned, blocks);
  const name = scanned.nameOf(scanned.netCount - 1);
  refuseFault(file, scanned, {
    'unended block': (scanner) => scanner.expected(`a segment or the "!" that ends net ${name}`),
    diagonal: () => `A segment of net ${name} is diagonal: it may change only one of column, row and layer.`,
    'off the grid': (_, x, y, layer) => `A segment of net ${name} ${whyOffGrid(grid, x, y, layer)}. ${OTHER_DESIGN}`,
  });
  const route = groupByNet(nets.names.length, stretches, { from, to });
  return { route, lineOfNet, warnings: irregularities(file, empty, miscounted, repeated) };
}
