import type { WireLayout } from '../../problems/wires/model/layout.ts';
import { sketch } from './small-layouts.ts';

/** How far a wire runs on past its last crossing. */
const OVERHANG = 1.2;

/** Straight nets a, b, c, … on layer 1, each given as "x,y x,y", with no grid. */
export function straightNets(...lines: string[]): WireLayout {
  const nets = lines.map((line, net) => [String.fromCharCode(97 + net), `@1 ${line}`]);
  return sketch(Object.fromEntries(nets), { gridless: true, pitch: 1000 }).build();
}

/** A net through each of `points` points on a circle and the one `step` further on: a polygon, or from 2 a star. */
export function star(points: number, radius: number, step = 1): WireLayout {
  const pointAt = (i: number): number[] => [Math.sin, Math.cos].map((of) => radius * of((2 * Math.PI * i) / points));
  const lines = Array.from({ length: points }, (_, i) => {
    const [from, to] = [pointAt(i), pointAt(i + step)];
    const extra = OVERHANG / Math.hypot(to[0] - from[0], to[1] - from[1]);
    return [-extra, 1 + extra].map((share) => from.map((start, axis) => start + share * (to[axis] - start))).join(' ');
  });
  return straightNets(...lines);
}

/** Four odd faces, which three vias pair up. */
export function ladder(): WireLayout {
  return straightNets(
    '-0.7,-1 4.2,6',
    '6,-1 6,6',
    '9.7,6 13.5,1.6',
    '-1.3,5 11.9,5',
    '-1.3,0 11.9,0',
    '4.2,-1 -0.7,6',
    '8.5,-1 8.5,6',
    '9.7,-1 13.5,3.4',
  );
}
