import type { GridPins, PlaneRouting } from '../../../core/algorithm/algorithm.ts';
import { PartRun } from '../../../core/algorithm/part-run.ts';
import type { Run } from '../../../core/algorithm/run.ts';
import { resolveSettings } from '../../../core/settings.ts';
import { digits } from '../../../core/words.ts';
import type { Session } from '../../../run/session.ts';
import type { GridDesign } from '../../design.ts';
import { flattenChip } from '../model/chip/chip-problem.ts';
import { flatten } from '../model/flatten.ts';
import { namedNets } from '../model/flatten-warnings.ts';
import { MAX_ROUTED_PINS, pinCount } from '../model/geometry.ts';
import type { Route } from '../model/grid.ts';
import { segmentCount } from '../model/route-builder.ts';
import { nctuGr2d } from '../papers/nctu/nctu-gr.ts';
import { routerOptions } from '../papers/nctu/options.ts';
import type { RoutedDesign } from './measure.ts';

/** The ISPD 2007 and 2008 contests leave huge nets out, and their capacities reckon with that. */
function netsToSkip({ routesEveryNet, chip, nets, route }: GridDesign): number[] {
  if (routesEveryNet || chip) return [];
  const isSkipped = (net: number): boolean =>
    pinCount(nets, net) > MAX_ROUTED_PINS && !(route && segmentCount(route, net) > 0);
  return [...nets.names.keys()].filter(isSkipped);
}

/** Before a method that only assigns layers, the router has its default options and its quick schedule, and the steps are that method's. */
async function routeFor(session: Session, pins: GridPins, run: Run): Promise<PlaneRouting> {
  const chosen = session.chosen('grid');
  if (chosen.route) return chosen.route(pins, resolveSettings(chosen.options, session.settings), run);
  const { routeFromPins } = await import('../papers/nctu/router.ts');
  return routeFromPins(pins, resolveSettings(routerOptions, {}), new PartRun(run, [0, 1], false), true);
}

export function withRoute(design: GridDesign, route: Route): RoutedDesign {
  return { ...design, route, problem: (design.chip ? flattenChip : flatten)(design.grid, design.nets, route).problem };
}

/** The design with new 2D routes from its pins, and what the user should know of them. */
export async function routeInPlane(
  design: GridDesign,
  session: Session,
): Promise<{ design: RoutedDesign; notes: string[] }> {
  const { grid, nets } = design;
  const skipped = netsToSkip(design);
  const pins = { grid, nets, skipped: new Set(skipped) };
  const name = session.chosen('grid').route ? undefined : 'plane routes';
  const { route, notes = [] } = await session.routing((run) => routeFor(session, pins, run), name);
  const origin = design.route
    ? 'The routes were made anew from the pins.'
    : `The design came without routes, so ${nctuGr2d.id} routed it in 2D first.`;
  const leftOut = `Left unrouted, as the contest allows: ${namedNets(nets, skipped)} of more than ${digits(MAX_ROUTED_PINS)} pins.`;
  return {
    design: withRoute(design, route),
    notes: [`${origin} A lower bound holds for these routes only.`, ...(skipped.length > 0 ? [leftOut] : []), ...notes],
  };
}
