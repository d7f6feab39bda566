import { MAX_LAYERS } from '../../core/layers.ts';
import { defaultCapacities } from '../../problems/grid/model/geometry.ts';
import type { Grid } from '../../problems/grid/model/grid.ts';
import { gridExcess } from '../limits.ts';
import type { Scanner } from '../scanner.ts';

/** Keeps the usage of an edge within 32 bits. */
export const MAX_WIDTH = 1_000_000;

export function refuseHugeGrid(scanner: Scanner, cols: number, rows: number, layers: number): void {
  const excess = gridExcess(cols, rows, layers);
  if (excess) scanner.fail(excess);
}

function readPerLayer(scanner: Scanner, title: string, layers: number, max?: number): Int32Array {
  scanner.keywords(title);
  const values = new Int32Array(layers).map((_, layer) =>
    scanner.integer(`the ${title} of layer ${layer + 1}`, 0, max),
  );
  scanner.endLine();
  return values;
}

function readLayeredHeader(scanner: Scanner, cols: number, rows: number): Omit<Grid, 'capacity'> {
  const layers = scanner.integer('a number of layers', 2, MAX_LAYERS);
  refuseHugeGrid(scanner, cols, rows, layers);
  scanner.endLine();
  const north = readPerLayer(scanner, 'vertical capacity', layers);
  const east = readPerLayer(scanner, 'horizontal capacity', layers);
  const widthLine = scanner.line;
  const minWidth = readPerLayer(scanner, 'minimum width', layers, MAX_WIDTH);
  const minSpacing = readPerLayer(scanner, 'minimum spacing', layers, MAX_WIDTH);
  const weightless = minWidth.findIndex((width, layer) => width + minSpacing[layer] === 0);
  if (weightless >= 0) {
    scanner.fail(`Layer ${weightless + 1} has neither width nor spacing, so its tracks cannot be counted.`, widthLine);
  }
  readPerLayer(scanner, 'via spacing', layers);
  const originX = scanner.integer('the x of the lower left corner');
  const originY = scanner.integer('the y of the lower left corner');
  const tileWidth = scanner.integer('a GCell width', 1);
  const tileHeight = scanner.integer('a GCell height', 1);
  scanner.endLine();
  const defaultCapacity: Grid['defaultCapacity'] = [east, north];
  return { cols, rows, layers, originX, originY, tileWidth, tileHeight, minWidth, minSpacing, defaultCapacity };
}

function readPlanarHeader(scanner: Scanner, cols: number, rows: number): Omit<Grid, 'capacity'> {
  refuseHugeGrid(scanner, cols, rows, 2);
  scanner.endLine();
  const [north] = readPerLayer(scanner, 'vertical capacity', 1);
  const [east] = readPerLayer(scanner, 'horizontal capacity', 1);
  return {
    cols,
    rows,
    layers: 2,
    originX: 0,
    originY: 0,
    tileWidth: 1,
    tileHeight: 1,
    minWidth: Int32Array.of(1, 1),
    minSpacing: Int32Array.of(0, 0),
    defaultCapacity: [Int32Array.of(east, 0), Int32Array.of(0, north)],
  };
}

/** Reads the lines before the nets. A `planar` file is in the ISPD 1998 form, which knows no layers. */
export function readGrid(scanner: Scanner): { grid: Grid; planar: boolean } {
  scanner.keywords('grid');
  const cols = scanner.integer('a number of columns', 1);
  const rows = scanner.integer('a number of rows', 1);
  const planar = scanner.atLineEnd;
  const header = planar ? readPlanarHeader(scanner, cols, rows) : readLayeredHeader(scanner, cols, rows);
  return { grid: { ...header, capacity: defaultCapacities(header) }, planar };
}
