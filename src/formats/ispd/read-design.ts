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

import { IntList } from '../../core/int-list.ts';
import type { Grid, Nets } from '../../problems/grid/model/grid.ts';
import type { TextFile } from '../format.ts';
import { NameIndex } from '../name-index.ts';
import { linePattern, Scanner } from '../scanner.ts';
import { pointAt, whyOffGrid } from './coordinates.ts';
import { MAX_WIDTH, readAdjustments, readGrid } from './read-grid.ts';

export interface IspdDesign {
  grid: Grid;
  nets: Nets;
  netByName: Pick<NameIndex, 'get'>;
  warnings: string[];
}

/** A stated number of nets may be wrong, so room for more than these is made only as they come. */
const MOST_EXPECTED = 2 ** 20;
const PIN = linePattern('# # #');
const pin = new Int32Array(3);

function readPin(scanner: Scanner, grid: Grid, planar: boolean, netName: string): number {
  const isPlain = !planar && scanner.matches(PIN, pin);
  const x = isPlain ? pin[0] : scanner.integer('the x of a pin');
  const y = isPlain ? pin[1] : scanner.integer('the y of a pin');
  const layer = isPlain ? pin[2] : planar ? 1 : scanner.integer('the layer of a pin');
  const point = pointAt(grid, x, y, layer);
  if (point < 0) scanner.fail(`A pin of net ${netName} ${whyOffGrid(grid, x, y, layer)}.`);
  scanner.endLine();
  return point;
}

function readNets(scanner: Scanner, grid: Grid, planar: boolean): Pick<IspdDesign, 'nets' | 'netByName'> {
  scanner.keywords('num net');
  const count = scanner.integer('the number of nets', 0);
  scanner.endLine();
  const expected = Math.min(count, MOST_EXPECTED);
  const netByName = new NameIndex(expected);
  const [ids, widths, firstPin, pinPoint] = [1, 1, 1, 4].map((each) => new IntList(each * expected + 1));
  const nextNet = count === 1 ? 'the net' : `the next of the ${count} nets`;
  firstPin.push(0);
  for (let net = 0; net < count; net++) {
    const name = scanner.word(nextNet);
    ids.push(scanner.integer('the id of a net'));
    const pins = scanner.integer('the number of pins of a net', 0);
    widths.push(planar ? 1 : scanner.integer('the minimum width of a net', 0, MAX_WIDTH));
    if (!netByName.add(name)) {
      scanner.fail(`There is already a net named ${name}, and routes are matched to nets by name.`);
    }
    scanner.endLine();
    for (let i = 0; i < pins; i++) pinPoint.push(readPin(scanner, grid, planar, name));
    firstPin.push(pinPoint.length);
  }
  const nets = {
    names: netByName.names,
    ids: ids.toArray(),
    minWidth: widths.toArray(),
    firstPin: firstPin.toArray(),
    pinPoint: pinPoint.toArray(),
  };
  return { nets, netByName };
}

export function readIspdDesign(file: TextFile): IspdDesign {
  const scanner = new Scanner(file);
  const { grid, planar } = readGrid(scanner);
  const { nets, netByName } = readNets(scanner, grid, planar);
  if (!planar) readAdjustments(scanner, grid);
  if (!scanner.atEnd) scanner.expected(`the end of the file after the last ${planar ? 'net' : 'capacity adjustment'}`);
  const warnings = planar
    ? ['The design has no layers; it is read as two, the first horizontal, with all pins on it.']
    : [];
  return { grid, nets, netByName, warnings };
}
