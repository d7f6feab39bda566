import type { Fault } from '../../../core/faults.ts';
import { distanceBetween, distanceToPoint, type Point, pointLine } from '../../../core/geometry/geometry.ts';
import { LineIndex } from '../../../core/geometry/line-index.ts';
import { groupBy } from '../../../core/groups.ts';
import { ParityUnionFind } from '../../../core/parity-union-find.ts';
import type { Pin, WireLayout } from '../model/layout.ts';
import type { WireRules } from '../model/rules.ts';
import { isTerminal, shareStrip } from '../model/terminals.ts';
import { byNet, type Copper, faultAt, layerNumber, toleranceOf } from './copper.ts';

export interface Connections {
  /** Opens, and wires that reach a fixed pin on another layer. */
  faults: Fault[];
  /** Per net: into how many unconnected parts its wires and pins fall. */
  parts: number[];
}

/** Copper connects where centre lines meet on a common layer. A pin is no via: it connects to one wire. */
export function traceConnections(layout: WireLayout, rules: WireRules, copper: Copper[]): Connections {
  const pinsOfNet = byNet(layout, layout.pins);
  const faults: Fault[] = [];
  const parts = byNet(layout, copper).map((own, net) => {
    const pins = pinsOfNet[net];
    const { wiresAtPin, pointPerPart } = traceNet(own, pins, toleranceOf(layout));
    if (pointPerPart.length > 1) {
      const what = `Net ${layout.netNames[net]} is open: it falls into ${pointPerPart.length} parts, one of them`;
      faults.push(faultAt(layout, 'open', [net], pointPerPart[1], what));
    }
    if (rules.pinsFixed) faults.push(...pins.flatMap((pin, i) => pinLayerFaults(layout, pin, wiresAtPin[i])));
    return pointPerPart.length;
  });
  return { faults, parts };
}

function traceNet(copper: Copper[], pins: Pin[], tolerance: number): { wiresAtPin: Copper[][]; pointPerPart: Point[] } {
  const sets = new ParityUnionFind(copper.length + pins.length);
  const index = new LineIndex(copper, () => tolerance);
  index.forEachPair((a, b) => {
    const shareLayer = ((copper[a].layers || -1) & (copper[b].layers || -1)) !== 0;
    if (shareLayer && distanceBetween(copper[a], copper[b]) <= tolerance) sets.union(a, b);
  });
  const terminals = new Map(copper.flatMap(({ terminal }, i) => (terminal ? [[terminal, i]] : [])));
  for (const column of groupBy(terminals, ([{ x }]) => x).values()) {
    for (const [a, i] of column) for (const [b, j] of column) if (shareStrip(a, b)) sets.union(i, j);
  }
  const pointOfPart = new Map<number, Point>();
  const wiresAtPin = pins.map((pin, i) => {
    if (isTerminal(pin)) {
      pointOfPart.set(sets.find(terminals.get(pin) as number), pin);
      return [];
    }
    const wires = index
      .near(pointLine(pin.x, pin.y), 0)
      .filter((wire) => !copper[wire].isVia && distanceToPoint(copper[wire], pin.x, pin.y) <= tolerance);
    pointOfPart.set(sets.find(wires[0] ?? copper.length + i), pin);
    return wires.map((wire) => copper[wire]);
  });
  copper.forEach(({ isVia, x1, y1 }, wire) => {
    if (!isVia && !pointOfPart.has(sets.find(wire))) pointOfPart.set(sets.find(wire), { x: x1, y: y1 });
  });
  return { wiresAtPin, pointPerPart: [...pointOfPart.values()] };
}

function pinLayerFaults(layout: WireLayout, pin: Pin, wires: Copper[]): Fault[] {
  return wires
    .filter(({ layers }) => layers & ~pin.layers)
    .map(({ layers }) => {
      const what = `Net ${layout.netNames[pin.net]} lies on layer ${layerNumber(layers)}, which its fixed pin forbids,`;
      return faultAt(layout, 'layer', [pin.net], pin, what);
    });
}
