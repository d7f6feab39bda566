import { ReadError } from '../../core/errors.ts';
import { PointTable } from '../../core/geometry/point-table.ts';
import { MAX_LAYERS } from '../../core/layers.ts';
import { counted } from '../../core/words.ts';
import { readJson } from '../../io/json.ts';
import { PITCH } from '../../problems/wires/model/layout.ts';
import { LayoutBuilder } from '../../problems/wires/model/layout-builder.ts';
import { packVias, type ViaRecord } from '../../problems/wires/model/records.ts';
import { headOf, type TextFile } from '../format.ts';
import { type Cells, impliedLinks, type Link, linkKey } from './grid-cells.ts';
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
  const links = linksOf(file, cells, breaks);
  const place = (row: number, column: number): [number, number] => [
    column - (isSwitchbox ? 1 : 0),
    cells[0].length - 1 - row,
  ];
  const stacks = stacksOf(cells);
  const numbers = [...new Set(stacks.map(({ value }) => value))].sort((a, b) => a - b);
  const netOf = new Map(numbers.map((number, net) => [number, net]));
  const builder = new LayoutBuilder({ layerCount: Math.max(2, cells.length), netNames: numbers.map(String) });
  const wiresOfNet = new Map(numbers.map((number): [number, StraightWire[]] => [number, []]));
  const wired = new PointTable(links.length);
  for (const [layer, row, column, towards] of links) {
    const [x, y] = place(row, column);
    const line =
      towards === 'right' ? { x1: x, y1: y, x2: x + 1, y2: y, layer } : { x1: x, y1: y - 1, x2: x, y2: y, layer };
    wiresOfNet.get(Math.abs(cells[layer][row][column]))?.push(line);
    wired.add(line.x1, line.y1, layer);
    wired.add(line.x2, line.y2, layer);
  }
  for (const [number, wires] of wiresOfNet) addJoined(builder, String(number), wires);

  const vias: ViaRecord[] = [];
  let strays = 0;
  for (const { row, column, low, high, value } of stacks) {
    const [x, y] = place(row, column);
    for (let layer = low; layer <= high; layer++)
      if (cells[layer][row][column] < 0) builder.pin(`${value}`, [x, y], layer);
    if (low < high) vias.push({ x: x * PITCH, y: y * PITCH, net: netOf.get(value) as number, low, high });
    else if (cells[low][row][column] > 0 && wired.find(x, y, low) < 0) strays++;
  }
  const warnings = Object.keys(others).map((key) => `${file.name}: skipped the field "${key}".`);
  if (strays > 0) warnings.push(`${file.name}: skipped ${counted(strays, 'grid point')} that no wire or via reaches.`);
  const layout = { ...builder.build(), vias: packVias(vias) };
  return { layout, warnings, pinLines: layout.pins.map(() => null) };
}

/** A run of layers that one net holds on one grid point. */
interface Stack {
  row: number;
  column: number;
  low: number;
  high: number;
  value: number;
}

function stacksOf(cells: Cells): Stack[] {
  const stacks: Stack[] = [];
  for (let row = 0; row < cells[0].length; row++) {
    for (let column = 0; column < cells[0][row].length; column++) {
      for (let low = 0, high = 0; low < cells.length; low = ++high) {
        const value = Math.abs(cells[low][row][column]);
        while (high + 1 < cells.length && Math.abs(cells[high + 1][row][column]) === value) high++;
        if (value !== 0) stacks.push({ row, column, low, high, value });
      }
    }
  }
  return stacks;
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

/** Those that the cells imply, but for the breaks. */
function linksOf(file: TextFile, cells: Cells, breaks: unknown): Link[] {
  if (!Array.isArray(breaks)) throw new ReadError(file.name, null, 'breaks must be a list.');
  const keys = new Set(breaks.filter(Array.isArray).map((link) => linkKey(cells, link as Link)));
  const links = impliedLinks(cells);
  const named = new Set(links.filter((link) => keys.has(linkKey(cells, link))).map(String));
  const stranger = breaks.findIndex((link) => !named.delete(String(link)));
  if (stranger < 0) return links.filter((link) => !keys.has(linkKey(cells, link)));
  throw new ReadError(file.name, null, `breaks[${stranger}] does not name two neighbouring grid points of one net.`);
}
