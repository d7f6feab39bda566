/** The grid's own router and layer assignment, for nets that have no route yet. */

import { defineAlgorithm } from '../../../core/algorithm/algorithm.ts';
import type { Run } from '../../../core/algorithm/run.ts';
import { resolveSettings } from '../../../core/settings.ts';
import type { Stroke } from '../../../core/steps.ts';
import { counted } from '../../../core/words.ts';
import { Session } from '../../../run/session.ts';
import type { GridDesign } from '../../design.ts';
import { gridAuto } from '../../grid/auto/auto.ts';
import { tileOf, tileXY } from '../../grid/model/geometry.ts';
import type { Grid, Route } from '../../grid/model/grid.ts';
import { mixedRoute } from '../../grid/model/set-aside.ts';
import { assign } from '../../grid/run/handler.ts';
import { gridRuleSpecs } from '../../grid/run/rules.ts';
import { bitMarks } from '../model/buses.ts';

/**
 * Routes the nets that are marked 1 on the capacity of `grid`. The design is under its rules already. Every other net
 * is shrunk to a point meanwhile, so that all keep their numbers.
 */
export async function routeOrdinarily(
  design: GridDesign,
  grid: Grid,
  marks: Uint8Array,
  protect: boolean,
  run: Run,
): Promise<Route> {
  const { nets, chip } = design;
  const pinPoint = nets.pinPoint.slice();
  marks.forEach((mark, net) => {
    if (!mark) pinPoint.fill(pinPoint[nets.firstPin[net]], nets.firstPin[net], nets.firstPin[net + 1]);
  });
  const resources = chip?.resources && {
    ...chip.resources,
    capacity: chip.resources.capacity.map((units, slot) => units - design.grid.capacity[slot] + grid.capacity[slot]),
  };
  const rest: GridDesign = {
    ...design,
    ...(chip && { chip: { ...chip, resources, mendedRoute: undefined } }),
    grid,
    nets: { ...nets, pinPoint },
    route: null,
    problem: null,
    timerInputs: undefined,
  };
  // Under any other range of layers than that which was read, the grid would be made anew.
  const asRead = { protect, 'max-layer': resources ? resources.highestLayer + 1 : null };
  const settings = resolveSettings({ ...gridAuto.options, ...gridRuleSpecs(rest) }, asRead);
  const { route } = await assign(rest, new Session(gridAuto, settings, run.limits));
  await run.shouldStop();
  return mixedRoute(marks, route as Route);
}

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
  async solve({ design, grid, buses }, _, run) {
    const marks = bitMarks(buses, design.nets.names.length);
    const route = await routeOrdinarily(design, grid, marks, false, run);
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
