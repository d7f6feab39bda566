import { ByteWriter } from '../../io/byte-writer.ts';
import { defaultCapacities, pinCount, tileStep, tileXY } from '../../problems/grid/model/geometry.ts';
import { EAST, type Grid, type Nets, NORTH } from '../../problems/grid/model/grid.ts';
import { PointWriter } from './coordinates.ts';

const BYTES_PER_PIN = 24;

function headerOf(grid: Grid): string {
  return [
    `grid ${grid.cols} ${grid.rows} ${grid.layers}`,
    `vertical capacity ${grid.defaultCapacity[NORTH].join(' ')}`,
    `horizontal capacity ${grid.defaultCapacity[EAST].join(' ')}`,
    `minimum width ${grid.minWidth.join(' ')}`,
    `minimum spacing ${grid.minSpacing.join(' ')}`,
    // The model has no via spacing, because nothing in the contests' rules uses it.
    `via spacing ${grid.minSpacing.join(' ')}`,
    `${grid.originX} ${grid.originY} ${grid.tileWidth} ${grid.tileHeight}`,
  ].join('\n');
}

function writeAdjustments(out: ByteWriter, grid: Grid): void {
  const adjusted: number[] = [];
  defaultCapacities(grid).forEach((units, slot) => {
    if (units !== grid.capacity[slot]) adjusted.push(slot);
  });
  out.text(`\n${adjusted.length}\n`);
  for (const slot of adjusted) {
    const edge = Math.floor(slot / grid.layers);
    const layer = (slot % grid.layers) + 1;
    const from = tileXY(grid, edge >> 1).join(' ');
    const to = tileXY(grid, (edge >> 1) + tileStep(grid, edge & 1)).join(' ');
    out.text(`${from} ${layer} ${to} ${layer} ${grid.capacity[slot]}\n`);
  }
}

/** A `.gr` file, with each pin in the middle of its tile. */
export function writeIspdDesign(grid: Grid, nets: Nets): Uint8Array {
  const out = new ByteWriter(BYTES_PER_PIN * nets.pinPoint.length);
  out.text(`${headerOf(grid)}\n\nnum net ${nets.names.length}\n`);
  const pins = new PointWriter(grid, ['', ' ', '\n']);
  nets.names.forEach((name, net) => {
    out.text(name).text(` ${nets.ids[net]} ${pinCount(nets, net)} ${nets.minWidth[net]}\n`);
    for (let pin = nets.firstPin[net]; pin < nets.firstPin[net + 1]; pin++) {
      pins.write(out, nets.pinPoint[pin]);
    }
  });
  writeAdjustments(out, grid);
  return out.finish();
}
