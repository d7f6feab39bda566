import { distanceBetween } from '../../../core/geometry/geometry.ts';
import { LineIndex } from '../../../core/geometry/line-index.ts';
import { ParityUnionFind } from '../../../core/parity-union-find.ts';
import type { WireLayout } from '../model/layout.ts';
import { byNet, type Copper, wiresOf } from './copper.ts';

/** Per connected part of one net's wires, the columns in which it reaches the channel's top or bottom. */
function terminalsPerPart(wires: Copper[], top: number, pitch: number): number[][] {
  const parts = new ParityUnionFind(wires.length);
  new LineIndex(wires, () => 1).forEachPair((a, b) => {
    if (distanceBetween(wires[a], wires[b]) === 0) parts.union(a, b);
  });
  const terminals = wires.map((): number[] => []);
  wires.forEach(({ x1, y1, y2 }, wire) => {
    if (Math.min(y1, y2) <= 0 || Math.max(y1, y2) >= top) terminals[parts.find(wire)].push(x1 / pitch);
  });
  return terminals;
}

/** The most nets that the channel itself carries through one column, between the terminals that it joins. */
export function routedDensity(layout: WireLayout, tracks: number): number {
  const top = (tracks + 1) * layout.gridPitch;
  const inChannel = wiresOf(layout).filter(({ y1, y2 }) => Math.max(y1, y2) > 0 && Math.min(y1, y2) < top);
  const netsAt = new Map<number, Set<number>>();
  for (const [net, wires] of byNet(layout, inChannel).entries()) {
    for (const columns of wires.length > 0 ? terminalsPerPart(wires, top, layout.gridPitch) : []) {
      const [first, last] = [Math.min(...columns), Math.max(...columns)];
      for (let column = first; first < last && column <= last; column++) {
        netsAt.set(column, (netsAt.get(column) ?? new Set<number>()).add(net));
      }
    }
  }
  return [...netsAt.values()].reduce((most, { size }) => Math.max(most, size), 0);
}
