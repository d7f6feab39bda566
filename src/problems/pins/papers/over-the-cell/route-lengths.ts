import FlatQueue from 'flatqueue';
import { addTo } from '../../../../core/groups.ts';
import type { Wire } from '../wiring.ts';
import type { Piece } from './wiser-pieces.ts';

/** Per piece, the length of the shortest way from pin to pin along the wires of its net, in a channel of `tracks` tracks. */
export function routeLengths(pieces: Piece[], wires: Wire[], tracks: number): Map<Piece, number> {
  const keyOf = (net: number, x: number, y: number): string => `${net} ${x} ${y}`;
  const steps = new Map<string, [to: string, length: number][]>();
  for (const { net, from, to } of wires) {
    const [dx, dy] = [Math.sign(to[0] - from[0]), Math.sign(to[1] - from[1])];
    for (let [x, y] = from; x !== to[0] || y !== to[1]; x += dx, y += dy) {
      const [a, b] = [keyOf(net, x, y), keyOf(net, x + dx, y + dy)];
      addTo(steps, a, [b, Math.hypot(dx, dy)]);
      addTo(steps, b, [a, Math.hypot(dx, dy)]);
    }
  }
  const lengthOf = ({ trunk: { net, left, right }, ends }: Piece): number => {
    const [start, goal] = [left, right].map((x, end) => keyOf(net, x, ends[end] === 'top' ? tracks + 1 : 0));
    const reached = new Set<string>();
    const open = new FlatQueue<string>();
    for (open.push(start, 0); open.length > 0; ) {
      const [length, point] = [open.peekValue() as number, open.pop() as string];
      if (point === goal) return length;
      if (reached.has(point)) continue;
      reached.add(point);
      for (const [next, step] of steps.get(point) ?? []) open.push(next, length + step);
    }
    return Infinity;
  };
  return new Map(pieces.map((piece) => [piece, lengthOf(piece)]));
}
