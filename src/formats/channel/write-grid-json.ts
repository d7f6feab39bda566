import { UsageError } from '../../core/errors.ts';
import { boundsOf, pointLine } from '../../core/geometry/geometry.ts';
import { PITCH, type WireLayout } from '../../problems/wires/model/layout.ts';
import { describePlace } from '../../problems/wires/model/places.ts';
import { unpackVias } from '../../problems/wires/model/records.ts';
import { type Cells, impliedLinks, type Link, linkKey } from './grid-cells.ts';
import { wiresOnGrid } from './routing.ts';
import { isHorizontal } from './straight-wires.ts';

/** Neighbouring points of one net that now share a layer, but no wire, are listed under `breaks`. */
export function writeGridJson(layout: WireLayout): Uint8Array {
  if (layout.obstacles.length > 0) throw new UsageError('A .grid.json file cannot hold obstacles.');
  const { cells, links } = fillCells(layout);
  const breaks = impliedLinks(cells).filter((link) => !links.delete(linkKey(cells, link)));
  if (links.size > 0) throw new UsageError('A .grid.json file cannot hold a wire from pin to pin along the border.');
  const layers = cells.map((rows) => ` [\n${rows.map((values) => `  [${values.join(', ')}]`).join(',\n')}\n ]`);
  const breakField = breaks.length > 0 ? `,\n"breaks": ${JSON.stringify(breaks)}` : '';
  return new TextEncoder().encode(`{"layers": [\n${layers.join(',\n')}\n]${breakField}}\n`);
}

function fillCells(layout: WireLayout): { cells: Cells; links: Set<number> } {
  const wires = wiresOnGrid(layout);
  const box = boundsOf([pointLine(0, 0), ...wires, ...layout.pins.map(({ x, y }) => pointLine(x / PITCH, y / PITCH))]);
  const cells: Cells = Array.from({ length: layout.layerCount }, () =>
    Array.from({ length: box.y2 - box.y1 + 1 }, () => new Array(box.x2 - box.x1 + 1).fill(0)),
  );
  const numbers = layout.netNames.map(Number);
  const links = new Set<number>();
  for (const wire of wires) {
    const { layer } = wire;
    const [lastRow, lastColumn] = [box.y2 - wire.y1, wire.x2 - box.x1];
    for (let row = box.y2 - wire.y2; row <= lastRow; row++) {
      for (let column = wire.x1 - box.x1; column <= lastColumn; column++) {
        cells[layer][row][column] = numbers[wire.net];
        const link: Link = [layer, row, column, isHorizontal(wire) ? 'right' : 'down'];
        if (row < lastRow || column < lastColumn) links.add(linkKey(cells, link));
      }
    }
  }
  const rowsAt = (y: number): number[][] => cells.map((rows) => rows[box.y2 - y / PITCH]);
  for (const { x, y, net, low, high } of unpackVias(layout.vias)) {
    for (const values of rowsAt(y).slice(low, high + 1)) values[x / PITCH - box.x1] = numbers[net];
  }
  for (const { x, y, net, layers } of layout.pins) {
    const [rows, column] = [rowsAt(y), x / PITCH - box.x1];
    const values =
      rows.find((row) => Math.abs(row[column]) === numbers[net]) ??
      rows.find((row, layer) => row[column] === 0 && layers & (1 << layer)) ??
      rows.find((row) => row[column] === 0);
    if (!values) throw new UsageError(`Other nets cover the pin at ${describePlace(layout, x, y)} on every layer.`);
    values[column] = -numbers[net];
  }
  return { cells, links };
}
