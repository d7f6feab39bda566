import { UsageError } from '../../../core/errors.ts';
import { layerRangeNamed, layersText } from '../../../core/layers.ts';
import { EAST, type Grid, NORTH } from './grid.ts';

/** A rectangle of tiles, counted from 0, on a range of layers, counted from 1; all bounds are included. */
export interface Blockage {
  left: number;
  bottom: number;
  right: number;
  top: number;
  lowest: number;
  highest: number;
}

export const BLOCKAGES_FORMAT = 'X,Y@LAYER or X-X,Y-Y@LAYER-LAYER in GCells, several with spaces between';
const RANGE = String.raw`(\d+)(?:-(\d+))?`;
const ENTRY = new RegExp(`^${RANGE},${RANGE}@(.+)$`);

export function parseBlockages(
  text: string,
  { cols, rows }: Pick<Grid, 'cols' | 'rows'>,
  layerNames: readonly string[],
): Blockage[] {
  return (text.match(/\S+/g) ?? []).map((entry) => {
    const refuse = (cause: string): UsageError => new UsageError(`blockages cannot hold "${entry}": ${cause}.`);
    const found = ENTRY.exec(entry);
    if (!found) throw refuse(`it takes ${BLOCKAGES_FORMAT}`);
    const range = (at: number): number[] =>
      [Number(found[at]), Number(found[at + 1] ?? found[at])].sort((a, b) => a - b);
    const [[left, right], [bottom, top]] = [range(1), range(3)];
    const layers = layerRangeNamed(found[5], layerNames);
    if (right >= cols || top >= rows) throw refuse(`the GCells run from 0,0 to ${cols - 1},${rows - 1}`);
    if (!layers) throw refuse(`the layers are ${layersText(layerNames)}`);
    return { left, bottom, right, top, lowest: layers[0] + 1, highest: layers[1] + 1 };
  });
}

export function formatBlockages(blockages: readonly Blockage[]): string {
  const range = (from: number, to: number): string => (from === to ? `${from}` : `${from}-${to}`);
  return blockages
    .map((box) => `${range(box.left, box.right)},${range(box.bottom, box.top)}@${range(box.lowest, box.highest)}`)
    .join(' ');
}

/** Takes all capacity from the edges into, out of and within the blocked tiles. */
export function block({ cols, layers, capacity }: Grid, { left, bottom, right, top, lowest, highest }: Blockage): void {
  const clear = (x: number, y: number, direction: number): void => {
    const first = (2 * (y * cols + x) + direction) * layers;
    capacity.fill(0, first + lowest - 1, first + highest);
  };
  for (let y = bottom; y <= top; y++) for (let x = Math.max(0, left - 1); x <= right; x++) clear(x, y, EAST);
  for (let y = Math.max(0, bottom - 1); y <= top; y++) for (let x = left; x <= right; x++) clear(x, y, NORTH);
}
