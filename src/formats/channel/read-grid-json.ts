import { ReadError } from '../../core/errors.ts';
import { MAX_LAYERS } from '../../core/layers.ts';
import { counted } from '../../core/words.ts';
import { readJson } from '../../io/json.ts';
import { PITCH } from '../../problems/wires/model/layout.ts';
import { LayoutBuilder } from '../../problems/wires/model/layout-builder.ts';
import { packVias, type ViaRecord } from '../../problems/wires/model/records.ts';
import { headOf, type TextFile } from '../format.ts';
import { type Cells, impliedLinks, type Link } from './grid-cells.ts';
import type { RoutingFile } from './routing.ts';
import { addJoined, type StraightWire } from './straight-wires.ts';

export function isGridJson(file: TextFile): boolean {
  const head = headOf(file).replace(/^[ \t]*(\/\/|#).*/gm, '');
  return /^\s*\{/.test(head) && /"layers"\s*:\s*\[\s*(\[|\]|$)/.test(head);
}

/** The first column of a switchbox holds its left pins, and so lies at x = -1. */
export function readGridJson(file: TextFile, isSwitchbox: boolean): RoutingFile {
  const { layers, breaks = [], ...others } = readJson(file) as Record<string, unknown>;
  const cells = validCells(file, layers);
  const links = withoutBreaks(file, impliedLinks(cells), breaks);
  const place = (row: number, column: number): [number, number] => [
    column - (isSwitchbox ? 1 : 0),
    cells[0].length - 1 - row,
  ];
  const numbers = [...new Set(cells.flat(2).map(Math.abs))].filter(Boolean).sort((a, b) => a - b);
  const netOf = new Map(numbers.map((number, net) => [number, net]));
  const builder = new LayoutBuilder({ layerCount: Math.max(2, cells.length), netNames: numbers.map(String) });
  const wiresOfNet = new Map(numbers.map((number): [number, StraightWire[]] => [number, []]));
  const wired = new Set<string>();
  for (const [layer, row, column, towards] of links) {
    const [x, y] = place(row, column);
    const line = towards === 'right' ? { x1: x, y1: y, x2: x + 1, y2: y } : { x1: x, y1: y - 1, x2: x, y2: y };
    wiresOfNet.get(Math.abs(cells[layer][row][column]))?.push({ ...line, layer });
    wired.add(`${layer} ${line.x1} ${line.y1}`).add(`${layer} ${line.x2} ${line.y2}`);
  }
  for (const [number, wires] of wiresOfNet) addJoined(builder, String(number), wires);

  const vias: ViaRecord[] = [];
  let strays = 0;
  for (const { row, column, low, high, value } of stacksOf(cells)) {
    const [x, y] = place(row, column);
    for (let layer = low; layer <= high; layer++)
      if (cells[layer][row][column] < 0) builder.pin(`${value}`, [x, y], layer);
    if (low < high) vias.push({ x: x * PITCH, y: y * PITCH, net: netOf.get(value) as number, low, high });
    else if (cells[low][row][column] > 0 && !wired.has(`${low} ${x} ${y}`)) strays++;
  }
  const warnings = Object.keys(others).map((key) => `${file.name}: skipped the field "${key}".`);
  if (strays > 0) warnings.push(`${file.name}: skipped ${counted(strays, 'grid point')} that no wire or via reaches.`);
  const layout = { ...builder.build(), vias: packVias(vias) };
  return { layout, warnings, pinLines: layout.pins.map(() => null) };
}

/** Each run of layers that one net holds on one grid point. */
function* stacksOf(cells: Cells): Generator<{ row: number; column: number; low: number; high: number; value: number }> {
  for (let row = 0; row < cells[0].length; row++) {
    for (let column = 0; column < cells[0][row].length; column++) {
      const stack = cells.map((rows) => Math.abs(rows[row][column]));
      for (let low = 0, high = 0; low < stack.length; low = ++high) {
        while (stack[high + 1] === stack[low]) high++;
        if (stack[low] !== 0) yield { row, column, low, high, value: stack[low] };
      }
    }
  }
}

function validCells(file: TextFile, layers: unknown): Cells {
  const fail = (reason: string): never => {
    throw new ReadError(file.name, null, reason);
  };
  const listAt = (path: string, value: unknown, length?: number): unknown[] => {
    if (!Array.isArray(value) || value.length === 0) return fail(`${path} must be a list that is not empty.`);
    if (value.length !== (length ?? value.length))
      fail(`${path} has ${value.length} entries, but the first has ${length}.`);
    return value;
  };
  const all = listAt('layers', layers);
  if (all.length > MAX_LAYERS)
    fail(`The file has ${all.length} layers; at most ${MAX_LAYERS} can be read. Give a routing on fewer.`);
  const firstRows = listAt('layers[0]', all[0]);
  const columnCount = listAt('layers[0][0]', firstRows[0]).length;
  all.forEach((rows, layer) => {
    listAt(`layers[${layer}]`, rows, firstRows.length).forEach((values, row) => {
      const column = listAt(`layers[${layer}][${row}]`, values, columnCount).findIndex((v) => !Number.isSafeInteger(v));
      if (column >= 0)
        fail(`layers[${layer}][${row}][${column}] must be a whole number: a net, negated for a pin, or 0.`);
    });
  });
  return all as Cells;
}

function withoutBreaks(file: TextFile, links: Link[], breaks: unknown): Link[] {
  if (!Array.isArray(breaks)) throw new ReadError(file.name, null, 'breaks must be a list.');
  const kept = new Map(links.map((link) => [String(link), link]));
  const stranger = breaks.findIndex((link) => !kept.delete(String(link)));
  if (stranger < 0) return [...kept.values()];
  throw new ReadError(file.name, null, `breaks[${stranger}] does not name two neighbouring grid points of one net.`);
}
