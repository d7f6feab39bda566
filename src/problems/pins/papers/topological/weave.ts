/**
 * Wires for a layering of a crossing channel. A net with a via comes straight down on layer 1 and goes on along
 * layer 2. The nets of layer 2 first step left of the vias that must end up on their right. Order is kept on every
 * layer, so nothing crosses.
 */
import type { PinProblem } from '../../../wires/model/layout.ts';
import { type Wire, type Wiring, wireThrough } from '../wiring.ts';
import type { Layering } from './chords.ts';
import { Skyline } from './skyline.ts';

/** A net on its way down, with its corners so far as column, row from the top, and layer. */
interface Strand {
  net: number;
  column: number;
  target: number;
  hasVia: boolean;
  corners: [x: number, row: number, layer: number][];
}

function jog(skyline: Skyline, strand: Strand, layer: number, to: number, changesLayer = false): void {
  const from = strand.column;
  if (from === to && !changesLayer) return;
  const row = skyline.lay(layer, from, to);
  if (changesLayer) skyline.raise(0, from, row);
  strand.corners.push([from, row, changesLayer ? 0 : layer], [to, row, layer]);
  strand.column = to;
}

/** Brings all that end on one layer to their bottom pins. */
function weaveLayer(skyline: Skyline, layer: number, unsorted: Strand[]): void {
  const strands = unsorted.toSorted((a, b) => a.target - b.target);
  const starts: number[] = [];
  let limit = Infinity;
  for (let i = strands.length - 1; i >= 0; i--) {
    const { column, hasVia } = strands[i];
    starts[i] = hasVia ? column : Math.min(column, limit - 1);
    limit = Math.min(limit, starts[i]);
  }
  const exits: number[] = [];
  for (const [i, { target }] of strands.entries())
    exits[i] = Math.max(starts[i], target, (exits[i - 1] ?? -Infinity) + 1);

  for (const [i, strand] of strands.entries()) jog(skyline, strand, layer, starts[i]);
  for (const [i, strand] of [...strands.entries()].reverse()) jog(skyline, strand, layer, exits[i], strand.hasVia);
  for (const strand of strands) jog(skyline, strand, layer, strand.target);
}

export function weave({ top, bottom }: PinProblem, { layers, withVia }: Layering): Wiring {
  const strandOf = (net: number, hasVia: boolean): Strand => {
    return { net, column: top.indexOf(net), target: bottom.indexOf(net), hasVia, corners: [] };
  };
  const strands = layers.map((chords) => chords.map(({ net }) => strandOf(net, false)));
  strands[1].push(...withVia.map(({ net }) => strandOf(net, true)));
  const skyline = new Skyline();
  // The nets of layer 1 wait until the vias between them are out of the way.
  for (const layer of [...strands.keys()].reverse()) weaveLayer(skyline, layer, strands[layer]);

  const height = skyline.rows + 1;
  const wires = strands.flatMap((own, last) =>
    own.flatMap(({ net, target, corners }): Wire[] => {
      let from: [number, number] = [top.indexOf(net), height];
      return [...corners, [target, height, last]].flatMap(([x, row, layer]) => {
        const start = from;
        from = [x, height - row];
        return wireThrough(net, layer, start, from);
      });
    }),
  );
  return { tracks: skyline.rows, wires, vias: withVia.length, openNets: [] };
}
