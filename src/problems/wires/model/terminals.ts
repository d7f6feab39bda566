/** Pins that are metal of a cell, and so join the wires that reach them. */

import { crossingOf, type Line, type Point, pointLine } from '../../../core/geometry/geometry.ts';
import { LineIndex } from '../../../core/geometry/line-index.ts';
import { entryOf, groupBy } from '../../../core/groups.ts';
import { highestOf, lowestOf } from '../../../core/layers.ts';
import { ParityUnionFind } from '../../../core/parity-union-find.ts';
import type { Pin, Terminal, WireLayout } from './layout.ts';
import { rounded, touches } from './network.ts';
import { type ViaRecord, viaThrough } from './records.ts';

export const TERMINALS_UNMODELLED =
  'Its wires meet on the terminals of cells, which the methods for wires do not model.';

interface Metal extends Line {
  net: number;
  /** Bit mask. */
  layers: number;
  terminal?: Terminal;
}

export function isTerminal(pin: Pin): pin is Terminal {
  return pin.strip !== undefined;
}

export function hasTerminals({ pins }: Pick<WireLayout, 'pins'>): boolean {
  return pins.some(isTerminal);
}

/** Whether two terminals are contacts of one strip, which joins them within the cell. */
export function shareStrip(a?: Terminal, b?: Terminal): boolean {
  return !!a && !!b && a.x === b.x && a.strip[0] === b.strip[0] && a.strip[1] === b.strip[1];
}

const byPlace = (a: Point, b: Point): number => a.x - b.x || a.y - b.y;

/** The first point that two lines have in common. */
function meetingOf(a: Line, b: Line): Point | undefined {
  const crossing = crossingOf(a, b);
  if (crossing) return rounded(crossing);
  return [a, b]
    .flatMap(({ x1, y1, x2, y2 }) => [
      { x: x1, y: y1 },
      { x: x2, y: y2 },
    ])
    .filter(({ x, y }) => touches(a, x, y) && touches(b, x, y))
    .sort(byPlace)[0];
}

function viasOfNet(metal: Metal[], net: number): ViaRecord[] {
  const parts = new ParityUnionFind(metal.length);
  const meetings: (Point & { a: number; b: number; layers: number; rank: number })[] = [];
  const reachOf = ({ terminal, ...line }: Metal): Line =>
    terminal ? { ...line, y1: terminal.strip[0], y2: terminal.strip[1] } : line;
  new LineIndex(metal.map(reachOf), () => 1).forEachPair((a, b) => {
    const [first, second] = [metal[a], metal[b]];
    const at = meetingOf(first, second);
    const layers = first.layers | second.layers;
    if (shareStrip(first.terminal, second.terminal) || (at && first.layers & second.layers)) parts.union(a, b);
    else if (at) {
      const rank = 2 * (highestOf(layers) - lowestOf(layers)) + Number(!first.terminal && !second.terminal);
      meetings.push({ ...at, a, b, layers, rank });
    }
  });
  const vias = new Map<string, Point & { layers: number }>();
  for (const { x, y, a, b, layers } of meetings.sort(
    (p, q) => p.rank - q.rank || byPlace(p, q) || p.layers - q.layers,
  )) {
    if (parts.find(a) === parts.find(b)) continue;
    parts.union(a, b);
    entryOf(vias, `${x} ${y}`, () => ({ x, y, layers })).layers |= layers;
  }
  return Array.from(vias.values(), ({ x, y, layers }) => viaThrough(x, y, net, layers));
}

/**
 * Wires of a net that leave one terminal on different layers lie above each other without needing a via. So a layout
 * with terminals has one only where it joins what is still apart: the shortest first, then on terminals, then from the left.
 */
export function neededVias(wires: (Line & { net: number; layer: number })[], pins: Pin[]): ViaRecord[] {
  const metal: Metal[] = [
    ...wires.map((wire) => ({ ...wire, layers: 1 << wire.layer })),
    ...pins.filter(isTerminal).map((terminal) => {
      const { x, y, net, layers } = terminal;
      return { ...pointLine(x, y), net, layers, terminal };
    }),
  ];
  return [...groupBy(metal, ({ net }) => net)].flatMap(([net, own]) => viasOfNet(own, net));
}
