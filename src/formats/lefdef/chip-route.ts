import { ReadError } from '../../core/errors.ts';
import { digits } from '../../core/words.ts';
import { flattenChip, isLocal, localStack } from '../../problems/grid/model/chip/chip-problem.ts';
import { flattenWarnings, namedNets } from '../../problems/grid/model/flatten-warnings.ts';
import { directionBetween, spansTiles, tileOf, tileXY } from '../../problems/grid/model/geometry.ts';
import { EAST, type Grid, type GridProblem, type Nets, NORTH, type Route } from '../../problems/grid/model/grid.ts';
import { isJog, trackLayer } from '../../problems/grid/model/jogs.ts';
import { RouteBuilder, segmentCount } from '../../problems/grid/model/route-builder.ts';
import { fewNetsWarning } from '../cut-off.ts';
import { bridgeOver, gapsBetween, type Link } from './bridges.ts';
import type { RoutedNets } from './net-routes.ts';
import { type Guides, OTHER_DESIGN } from './read-guides.ts';

/** With fewer broken nets than this, a small design is taken to have gaps rather than foreign guides. */
const MIN_FOREIGN_NETS = 5;
const GAPS_NAMED = 10;

export interface ChipRoute {
  route: Route | null;
  problem: GridProblem | null;
  mendedRoute?: Route;
  /** In a design that needs routing, the wires that it has. */
  partialRoute?: Route;
  warnings: string[];
}

/** Net names such as _001_ recur from design to design, so names alone do not show that guides belong. */
function refuseForeignGuides({ nets, pieces }: RoutedNets, { order, fileOf, lineOf }: Guides): void {
  const broken = order.filter((net) => pieces.has(net));
  if (broken.length < MIN_FOREIGN_NETS || 2 * broken.length <= order.length) return;
  const [net] = broken;
  const share = `${digits(broken.length)} of the ${digits(order.length)} nets`;
  throw new ReadError(
    fileOf[net] as string,
    lineOf[net],
    `The guide of net ${nets.names[net]} misses its pins, as in ${share}. ${OTHER_DESIGN}`,
  );
}

/**
 * A wire on a layer that is closed, or does not run its way, is planned on the nearest layer that does, as detailed
 * routers plan it. A jog stays.
 */
function addPlanned(route: RouteBuilder, grid: Grid, net: number, from: number, to: number): void {
  const first = tileOf(grid, from);
  const last = tileOf(grid, to);
  const layer = from % grid.layers;
  const stays = first === last || isJog(grid, from, to);
  const rise = stays ? 0 : trackLayer(grid, directionBetween(grid, first, last), layer) - layer;
  if (rise !== 0) route.add(net, from, from + rise);
  route.add(net, from + rise, to + rise);
  if (rise !== 0) route.add(net, to, to + rise);
}

function keepsToOpenLayers(
  { layers, cols, defaultCapacity }: Grid,
  { firstSegment, from, to }: Route,
  net: number,
): boolean {
  for (let i = firstSegment[net]; i < firstSegment[net + 1]; i++) {
    const step = to[i] - from[i];
    if (step >= layers && defaultCapacity[step < layers * cols ? EAST : NORTH][from[i] % layers] === 0) return false;
  }
  return true;
}

function plannedRoute(grid: Grid, { nets, route }: RoutedNets): Route {
  const planned = new RouteBuilder(nets.names.length, route.from.length + nets.names.length);
  for (let net = 0; net < nets.names.length; net++) {
    if (keepsToOpenLayers(grid, route, net)) planned.copy(route, net);
    else {
      for (let i = route.firstSegment[net]; i < route.firstSegment[net + 1]; i++)
        addPlanned(planned, grid, net, route.from[i], route.to[i]);
    }
    if (segmentCount(route, net) > 0 || !isLocal(grid, nets, net)) continue;
    const bottom = tileOf(grid, nets.pinPoint[nets.firstPin[net]]) * grid.layers;
    const [low, high] = localStack(grid, nets, net);
    if (low < high) planned.add(net, bottom + low, bottom + high);
  }
  return planned.finish();
}

function gapWarning(grid: Grid, { names }: Nets, net: number, gap: Link, { fileOf, lineOf }: Guides): string {
  const [from, to] = gap.map(
    (point) => `GCell (${tileXY(grid, tileOf(grid, point)).join(', ')}) on layer ${(point % grid.layers) + 1}`,
  );
  const what = fileOf[net]
    ? `${fileOf[net]}:${lineOf[net]}: The guide of net ${names[net]} has`
    : `The wires of net ${names[net]} have`;
  return `${what} a gap between ${from} and ${to}. Assigning layers bridges it.`;
}

function bridged(grid: Grid, route: Route, gapsOf: Map<number, Link[]>): Route {
  const netCount = route.firstSegment.length - 1;
  const mended = new RouteBuilder(netCount, route.from.length + netCount);
  for (let net = 0; net < netCount; net++) {
    mended.copy(route, net);
    for (const gap of gapsOf.get(net) ?? []) for (const link of bridgeOver(grid, gap)) mended.add(net, ...link);
  }
  return mended.finish();
}

function withBridges(grid: Grid, routed: RoutedNets, guides: Guides, missing: number[]): ChipRoute {
  const { nets } = routed;
  const broken = [...routed.pieces.keys()];
  const warnings: string[] = [];
  const gapsOf = new Map<number, Link[]>();
  for (const [net, pieces] of routed.pieces) {
    const gaps = gapsBetween(grid, [...pieces.keys()], (point) => pieces.get(point) as number);
    if (gapsOf.set(net, gaps).size <= GAPS_NAMED) warnings.push(gapWarning(grid, nets, net, gaps[0], guides));
  }
  for (const net of missing) {
    const pins = nets.pinPoint.subarray(nets.firstPin[net], nets.firstPin[net + 1]);
    gapsOf.set(
      net,
      gapsBetween(grid, [...pins], (point) => point),
    );
  }
  if (broken.length > GAPS_NAMED) warnings.push(`There are more gaps in ${namedNets(nets, broken.slice(GAPS_NAMED))}.`);
  if (missing.length > 0) {
    warnings.push(
      `There is neither a guide nor a wire for ${namedNets(nets, missing)}. Assigning layers joins the pins by L shapes; nctu-gr-2d routes all nets anew.`,
    );
  }
  const route = plannedRoute(grid, routed);
  const mendedRoute = gapsOf.size > 0 ? bridged(grid, route, gapsOf) : route;
  const { problem, cleanup } = flattenChip(grid, nets, mendedRoute);
  warnings.push(...flattenWarnings(grid, nets, mendedRoute, cleanup));
  return { route, problem, warnings, ...(gapsOf.size > 0 && { mendedRoute }) };
}

/** The route as it came, gaps and all, and trees in which each gap is bridged. Neither, if the design needs routing. */
export function chipRoute(grid: Grid, routed: RoutedNets, guides: Guides): ChipRoute {
  const { nets, isRouted } = routed;
  refuseForeignGuides(routed, guides);
  const spanning = [...isRouted.keys()].filter((net) => spansTiles(grid, nets, net));
  const missing = spanning.filter((net) => !isRouted[net]);
  const guideFile = guides.fileOf[guides.order[0]];
  if (guideFile || 2 * missing.length <= spanning.length) {
    const whole = withBridges(grid, routed, guides, missing);
    const unguided = spanning.filter((net) => !guides.fileOf[net]).length;
    if (guideFile) whole.warnings.push(...fewNetsWarning(guideFile, unguided, spanning.length));
    return whole;
  }
  const wired = spanning.filter((net) => isRouted[net]);
  const warnings = ['The route guides (.guide) are missing; they would add the global route of your flow.'];
  if (wired.length > 0)
    warnings.push(
      `Most nets have no wires, so those of ${namedNets(nets, wired)} are not used, unless they are fixed.`,
    );
  const partial = wired.length > 0 ? withBridges(grid, routed, guides, []) : null;
  return { route: null, problem: null, partialRoute: partial?.mendedRoute ?? partial?.route ?? undefined, warnings };
}
