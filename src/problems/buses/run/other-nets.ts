/** What buses owe to the rest of the design: room before they are routed, and a whole route afterwards. */

import { defineAlgorithm } from '../../../core/algorithm/algorithm.ts';
import type { LeftAlone } from '../../../core/left-alone.ts';
import type { Settings } from '../../../core/settings.ts';
import type { Session } from '../../../run/session.ts';
import type { GridDesign } from '../../design.ts';
import { flatten } from '../../grid/model/flatten.ts';
import type { Grid, Route } from '../../grid/model/grid.ts';
import { slotOf } from '../../grid/model/jogs.ts';
import { RouteBuilder, segmentCount } from '../../grid/model/route-builder.ts';
import { forEachCrossing, gridBeside, limitsUnder, mixedRoute, usageOf } from '../../grid/model/set-aside.ts';
import { assign } from '../../grid/run/handler.ts';
import { withHeadroom } from '../../grid/run/protect/headroom.ts';
import { isProtected } from '../../grid/run/protect/rule.ts';
import { routeOrdinarily } from './ordinary.ts';

export const opposite = (marks: Uint8Array): Uint8Array => marks.map((mark) => 1 - mark);

export const routedIn = (route: Route, marks: Uint8Array): Uint8Array =>
  marks.map((mark, net) => Number(mark && segmentCount(route, net) > 0));

/** The capacity that is left by the wires that other nets have already, and on a chip by a detailed router's needs. */
export function roomForBits(design: GridDesign, isBit: Uint8Array, rules: Settings): Grid {
  const { grid, nets, chip } = design;
  const given = design.route ?? chip?.protectedParts?.partialRoute ?? new RouteBuilder(isBit.length).finish();
  const room = isProtected(design, rules)
    ? withHeadroom(design, design.problem ?? flatten(grid, nets, given).problem, given)
    : grid;
  return gridBeside(room, nets, mixedRoute(opposite(isBit), given));
}

/** For a design without routes: the ordinary router does all but the bits that are `laid`. */
export async function routeRest(
  design: GridDesign,
  bits: Route,
  laid: Uint8Array,
  rules: Settings,
  session: Session,
): Promise<Route> {
  if (!laid.includes(0)) return bits;
  const room = gridBeside(design.grid, design.nets, bits);
  return mixedRoute(
    laid,
    bits,
    await routeOrdinarily(design, room, opposite(laid), isProtected(design, rules), session),
  );
}

/** For a routed design: all but the bits that are `laid` stay. So do those that would then overflow more than the input. */
export function besideInput(design: GridDesign, input: Route, bits: Route, laid: Uint8Array): Route {
  const { grid, nets } = design;
  const limitOf = limitsUnder(grid, usageOf(grid, nets, input));
  const route = mixedRoute(laid, bits, input);
  const usage = usageOf(grid, nets, route);
  const fitting = laid.slice();
  laid.forEach((mark, net) => {
    if (!mark) return;
    forEachCrossing(grid, bits, net, (edge, layer) => {
      const slot = slotOf(grid, edge, layer);
      if (usage[slot] > limitOf(slot)) fitting[net] = 0;
    });
  });
  return fitting.every((mark, net) => mark === laid[net]) ? route : besideInput(design, input, bits, fitting);
}

/** Has the grid's protections put back the bits of a routed chip that would harm slack or antennas. Its rules are not yet applied. */
export async function underProtections(
  design: GridDesign,
  route: Route,
  rules: Settings,
  session: Session,
): Promise<{ route: Route; leftAlone?: LeftAlone[] }> {
  if (!isProtected(design, rules)) return { route };
  const given = defineAlgorithm({
    id: 'buses',
    kind: 'grid',
    name: '',
    summary: '',
    citation: null,
    guarantee: '',
    pseudocode: [],
    movesWires: true,
    solve: async ({ inputLayers }) => ({ layers: inputLayers, moved: route }),
  });
  const safe = await assign(design, session.beside(given, rules));
  return { route: safe.route as Route, leftAlone: safe.findings.leftAlone };
}
