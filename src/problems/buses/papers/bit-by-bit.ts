import { defineAlgorithm } from '../../../core/algorithm/algorithm.ts';
import type { Stroke } from '../../../core/steps.ts';
import { counted } from '../../../core/words.ts';
import { tileOf, tileXY } from '../../grid/model/geometry.ts';
import type { Grid, Route } from '../../grid/model/grid.ts';

function strokesOf(grid: Grid, { firstSegment, from, to }: Route, net: number): Stroke[] {
  const strokes: Stroke[] = [];
  for (let id = firstSegment[net]; id < firstSegment[net + 1]; id++) {
    const [start, end] = [from[id], to[id]].map((point) => tileOf(grid, point));
    if (start !== end)
      strokes.push({ id, net, layer: from[id] % grid.layers, from: tileXY(grid, start), to: tileXY(grid, end) });
  }
  return strokes;
}

export const bitByBit = defineAlgorithm({
  id: 'bit-by-bit',
  kind: 'buses',
  name: 'Ordinary router',
  summary: 'The baseline: nctu-gr-2d and the grid’s auto route each bit like any other net.',
  citation: null,
  guarantee: 'Joins the pins of every bit; overflow may remain.',
  movesWires: true,
  usesSeed: true,
  pseudocode: ['route every bit in the plane by nctu-gr-2d, and assign its layers by auto'],
  async solve({ grid, buses, routeOrdinarily }, _, run) {
    const route = await routeOrdinarily();
    for (const { name, bits } of buses) {
      run.steps?.add({
        phase: 'Routing',
        line: 0,
        caption: `Each of the ${counted(bits.length, 'bit')} of ${name} has its own route, whatever those of the others are.`,
        names: [{ text: name, nets: bits.map(({ net }) => net) }],
        draw: bits.flatMap(({ net }) => strokesOf(grid, route, net)),
      });
    }
    return { route };
  },
});
