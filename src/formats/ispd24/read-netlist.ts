/**
 * The nets (`.net`) of the ISPD 2024 and 2025 contests. A pin is a list of access points (layer, column, row), all
 * counted from 0, any one of which will do.
 *
 *   Net0
 *   (
 *   [(0, 0, 0), (0, 1, 0)]
 *   u1/A, -0.02, [(0, 3, 3)]      in 2025, after the pin's name and slack
 *   )
 */

import { IntList } from '../../core/int-list.ts';
import type { Grid } from '../../problems/grid/model/grid.ts';
import type { TextFile } from '../format.ts';
import { Scanner } from '../scanner.ts';

export interface Netlist {
  netByName: Map<string, number>;
  firstPin: Int32Array;
  /** Pin p has the points from firstAccess[p] up to firstAccess[p + 1]. */
  firstAccess: Int32Array;
  accessPoint: Int32Array;
  /** Whether the pins have names and slacks, as in 2025. */
  hasNamedPins: boolean;
}

function readAccessPoint(scanner: Scanner, { cols, rows, layers }: Grid, netName: string): number {
  scanner.symbol('(');
  const layer = scanner.digits('the layer of an access point');
  scanner.symbol(',');
  const x = scanner.digits('the column of an access point');
  scanner.symbol(',');
  const y = scanner.digits('the row of an access point');
  scanner.symbol(')');
  if (Math.min(layer, x, y) < 0 || layer >= layers || x >= cols || y >= rows) {
    scanner.fail(
      `The access point (${layer}, ${x}, ${y}) of net ${netName} is outside the grid, which ends at (${layers - 1}, ${cols - 1}, ${rows - 1}). Is the .cap file that of another design?`,
    );
  }
  return (y * cols + x) * layers + layer;
}

function readPin(scanner: Scanner, grid: Grid, netName: string, points: IntList): void {
  scanner.symbol('[');
  points.push(readAccessPoint(scanner, grid, netName));
  while (scanner.sees(',')) {
    scanner.symbol(',');
    points.push(readAccessPoint(scanner, grid, netName));
  }
  scanner.symbol(']');
  scanner.endLine();
}

/** Passes a pin's name and slack. */
function skipLabel(scanner: Scanner, netName: string): void {
  const expected = `a pin's access points or the ")" that ends net ${netName}`;
  while (!scanner.sees('[')) scanner.word(expected);
}

export function readNetlist(file: TextFile, grid: Grid): Netlist {
  const scanner = new Scanner(file);
  const netByName = new Map<string, number>();
  const [firstPin, firstAccess, points] = [new IntList(), new IntList(), new IntList()];
  let hasNamedPins = false;
  while (!scanner.atEnd) {
    const name = scanner.word('the name of a net');
    if (netByName.has(name)) scanner.fail(`There is already a net named ${name}, and routes go by name.`);
    netByName.set(name, netByName.size);
    firstPin.push(firstAccess.length);
    scanner.endLine();
    scanner.symbol('(');
    scanner.endLine();
    while (!scanner.sees(')')) {
      if (!scanner.sees('[')) {
        hasNamedPins = true;
        skipLabel(scanner, name);
      }
      firstAccess.push(points.length);
      readPin(scanner, grid, name, points);
    }
    scanner.symbol(')');
    scanner.endLine();
  }
  firstPin.push(firstAccess.length);
  firstAccess.push(points.length);
  return {
    netByName,
    firstPin: firstPin.toArray(),
    firstAccess: firstAccess.toArray(),
    accessPoint: points.toArray(),
    hasNamedPins,
  };
}
