/** The buses of a grid design, routed from their pins so that the bits of each look alike. */

import { sumOf } from '../../core/numbers.ts';
import { counted } from '../../core/words.ts';
import { Damage, MISFIT } from '../../io/project/errors.ts';
import { loadRoute, saveRoute } from '../../io/project/route.ts';
import type { Design, GridDesign } from '../design.ts';
import { mixedRoute } from '../grid/model/set-aside.ts';
import { requireKind } from '../kinds.ts';
import type { Problem } from '../problem.ts';
import { busAlgorithms } from './catalogue.ts';
import { bitMarks, findBuses } from './model/buses.ts';
import { onceEach } from './model/groups.ts';
import { assign, check, measure } from './run/handler.ts';
import { busRuleSpecs, OTHER_NETS } from './run/rules.ts';
import { type BusesDesign, type BusesResult, type BusesWiring, gridDesignOf } from './types.ts';
import { drawBuses } from './view/draw.ts';

const busesOf = onceEach(findBuses);

function posed(design: GridDesign): BusesDesign {
  const { buses, warnings } = busesOf(design);
  const format = design.format ?? 'ispd-route';
  return { ...design, kind: 'buses', problemKind: 'buses', format, buses, warnings: [...warnings, ...design.warnings] };
}

export const problem: Problem<BusesDesign, BusesResult> = {
  title: 'the buses of a chip or grid',
  algorithms: busAlgorithms,
  netNames: ({ nets }) => nets.names,
  facts: ({ grid, chip, buses }) => ({
    extent: [
      `${counted(sumOf(buses.map(({ bits }) => bits.length)), 'bit')} in ${counted(buses.length, 'group')}`,
      `${grid.cols} × ${grid.rows} GCells`,
    ],
    lengthUnit: 'GCells',
    chip,
    isRoutedFromPins: true,
  }),

  ruleSpecs: (design) => busRuleSpecs(gridDesignOf(design)),
  ruleHelp: { 'buses, besides protect, the layer range, derating and blockages': OTHER_NETS },
  pose(design: Design, rules) {
    requireKind(rules, 'buses');
    return design.kind === 'grid' ? posed(design) : (design as BusesDesign);
  },

  refusals: () => Object.fromEntries(busAlgorithms.map(({ id }) => [id, null])),
  check,
  assign,
  measure,
  noResult: () => ({ route: null }),
  describeStart: () => null,
  whyNotWritten: ({ report }) =>
    report.settings['other-nets'] ? null : 'It routes the buses alone. Set other-nets=true, and run again.',

  store: ({ route, leftOver }) => (route ? { route: saveRoute(route), own: { leftOver } } : {}),
  async restore({ grid, nets }, { route, own }) {
    if (!route) return null;
    const { leftOver } = Object(own);
    if (!Array.isArray(leftOver) || !leftOver.every((net) => Number.isInteger(net) && net in nets.names))
      throw new Damage(MISFIT);
    return { kind: 'buses', route: await loadRoute(route, grid, nets.names.length), leftOver };
  },
  async readResult(design, ...files) {
    const { route, movedPins } = await (await import('../grid/read-route.ts')).readRoute(
      gridDesignOf(design),
      ...files,
    );
    return { kind: 'buses', route, movedPins, leftOver: [] };
  },

  drawInput: (design) => drawBuses(design, { route: design.route, leftOver: [] }),
  drawResult: (design, result) => result.route && drawBuses(design, result),
  details: (_, { movedPins }) => ({ movedPins }),
  async countChanges({ grid, nets, buses }, wiring, baseline) {
    const bitsOf = ({ route, leftOver }: BusesWiring) =>
      mixedRoute(bitMarks(buses, nets.names.length, leftOver), route);
    return (await import('../grid/view/changes.ts')).routeChanges(grid, bitsOf(wiring), bitsOf(baseline));
  },
};
