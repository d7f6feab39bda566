/**
 * Wires for a layering of any region, with its border unrolled into a line. A net with a via rises from its left pin
 * on layer 1, and is met from its right pin on layer 2. An arch of layer 2 leans left as far as such wires under it go.
 */
import { type Wire, type Wiring, wireThrough } from '../wiring.ts';
import type { Chord, Layering } from './chords.ts';
import { Skyline } from './skyline.ts';

const byRightEnd = (a: Chord, b: Chord): number => a.right - b.right;

function arches(skyline: Skyline, layer: number, own: Chord[], withVia: Chord[]): Wire[] {
  const reach = new Map(withVia.map((chord) => [chord, chord.left]));
  for (const chord of own.toSorted(byRightEnd)) {
    const under = [...reach].filter(([{ right }]) => chord.left < right && right < chord.right);
    reach.set(chord, Math.min(chord.left, ...under.map(([, column]) => column - 1)));
  }
  const ends = [
    ...own.map((chord) => ({ chord, column: chord.left })),
    ...[...own, ...withVia].map((chord) => ({ chord, column: chord.right })),
  ].sort((a, b) => a.column - b.column);

  const firstRow = new Map<Chord, number>();
  return ends.flatMap(({ chord, column }) => {
    const turn = reach.get(chord) as number;
    const row = turn === column ? 0 : skyline.lay(layer, turn, column);
    const leg = wireThrough(chord.net, layer, [column, 0], [column, row], [turn, row]);
    if (column === chord.left) {
      firstRow.set(chord, row);
      return leg;
    }
    const lower = firstRow.get(chord);
    if (lower === undefined) skyline.raise(0, turn, row);
    return [...leg, ...wireThrough(chord.net, lower === undefined ? 0 : layer, [turn, lower ?? 0], [turn, row])];
  });
}

export function archesOf({ layers, withVia }: Layering): Wiring {
  const skyline = new Skyline();
  // Layer 1 comes last, since its arches must clear the vias.
  const wires = [...layers.keys()]
    .reverse()
    .flatMap((layer) => arches(skyline, layer, layers[layer], layer === 1 ? withVia : []));
  return { tracks: skyline.rows, wires, vias: withVia.length, openNets: [] };
}
