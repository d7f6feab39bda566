/**
 * The routing resources (`.cap`) of the ISPD 2024 and 2025 global routing contests:
 *
 *   3 5 4                  layers, columns, rows
 *   0.5 4 0.3 0.3 0.3      the cost of wire, of a via, and of overflow on each layer
 *   150 200 200 150        the length of each edge along x; the next line has those along y
 *   metal1 0 20            per layer: name, direction (0 is horizontal) and least length,
 *   10 10 10 10 0          then per row, from y = 0, the tracks from each tile to the next in that direction
 */

import { MAX_LAYERS } from '../../core/layers.ts';
import { quoted } from '../../io/names.ts';
import { EAST, type Grid, NORTH } from '../../problems/grid/model/grid.ts';
import type { TextFile } from '../format.ts';
import { refuseHugeGrid } from '../ispd/read-grid.ts';
import { Scanner } from '../scanner.ts';
import { DECIMAL } from '../units.ts';

export interface Resources {
  grid: Grid;
  layerNames: string[];
}

const MAX_AMOUNT = 1e9;

function readAmounts(scanner: Scanner, count: number, what: string): number[] {
  const amounts: number[] = [];
  for (let last = '', amount = 0; amounts.length < count; amounts.push(amount)) {
    const text = scanner.word(what);
    // Most GCells have the capacity of their neighbour.
    if (text === last) continue;
    last = text;
    amount = Number(text);
    if (!DECIMAL.test(text) || text[0] === '-' || !(amount <= MAX_AMOUNT))
      scanner.fail(`Expected ${what}, a number from 0 to ${MAX_AMOUNT}, but found ${quoted(text)}.`);
  }
  if (count > 0) scanner.endLine();
  return amounts;
}

/** The model's tiles are all alike, and only the outer ones differ in the contests' designs. */
function readTileSize(scanner: Scanner, tiles: number, axis: string): number | undefined {
  const lengths = readAmounts(scanner, tiles - 1, `one of the ${tiles - 1} edge lengths along ${axis}`);
  return tiles > 1 ? Math.max(1, Math.round(lengths.sort((a, b) => a - b)[lengths.length >> 1])) : undefined;
}

/** Returns the layer's name. A fraction of a track carries no wire, and the contests allow none on the lowest layer. */
function readLayer(scanner: Scanner, grid: Grid, layer: number, earlierNames: string[]): string {
  const { cols, rows, layers, capacity, defaultCapacity } = grid;
  const name = scanner.word(`the name of layer ${layer + 1} of ${layers}`);
  const direction = scanner.integer(`the direction of layer ${name}`, EAST, NORTH);
  if (earlierNames.includes(name)) scanner.fail(`There is already a layer named ${name}.`);
  readAmounts(scanner, 1, `the least wire length of layer ${name}`);
  for (let y = 0; y < rows; y++) {
    const row = readAmounts(
      scanner,
      cols,
      `${cols === 1 ? 'the capacity' : `one of the ${cols} capacities`} in a row of layer ${name}`,
    );
    if (layer === 0 || (direction === NORTH && y === rows - 1)) continue;
    for (let x = 0; x < (direction === EAST ? cols - 1 : cols); x++) {
      capacity[(2 * (y * cols + x) + direction) * layers + layer] = row[x];
      defaultCapacity[direction][layer] = Math.max(defaultCapacity[direction][layer], row[x], 1);
    }
  }
  return name;
}

export function readResources(file: TextFile): Resources {
  const scanner = new Scanner(file);
  const layers = scanner.integer('a number of layers', 3, MAX_LAYERS);
  const cols = scanner.integer('a number of columns', 1);
  const rows = scanner.integer('a number of rows', 1);
  refuseHugeGrid(scanner, cols, rows, layers);
  scanner.endLine();
  readAmounts(scanner, 2 + layers, `one of the ${2 + layers} costs`);
  const width = readTileSize(scanner, cols, 'x');
  const height = readTileSize(scanner, rows, 'y');
  const grid: Grid = {
    cols,
    rows,
    layers,
    originX: 0,
    originY: 0,
    tileWidth: width ?? height ?? 1,
    tileHeight: height ?? width ?? 1,
    minWidth: new Int32Array(layers).fill(1),
    minSpacing: new Int32Array(layers),
    defaultCapacity: [new Int32Array(layers), new Int32Array(layers)],
    capacity: new Int32Array(2 * cols * rows * layers),
  };
  const layerNames: string[] = [];
  for (let layer = 0; layer < layers; layer++) layerNames.push(readLayer(scanner, grid, layer, layerNames));
  if (!scanner.atEnd) scanner.expected('the end of the file after the last layer');
  return { grid, layerNames };
}
