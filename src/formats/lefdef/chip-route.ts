import { ReadError } from '../../core/errors.ts';
import { digits } from '../../core/words.ts';
import { flattenChip, isLocal, localStack } from '../../problems/grid/model/chip/chip-problem.ts';
import { flattenWarnings, namedNets } from '../../problems/grid/model/flatten-warnings.ts';
import { directionBetween, spansTiles, tileOf, tileXY } from '../../problems/grid/model/geometry.ts';
import type { Grid, GridProblem, Nets, Route } from '../../problems/grid/model/grid.ts';
import { isJog, trackLayer } from '../../problems/grid/model/jogs.ts';
import { RouteBuilder } from '../../problems/grid/model/route-builder.ts';
import { fewNetsWarning } from '../cut-off.ts';
import { bridgeOver, gapsBetween } from './bridges.ts';
import type { Link } from './net-cover.ts';
import type { RoutedNets } from './net-routes.ts';
import { type Guide, OTHER_DESIGN } from './read-guides.ts';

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
function refuseForeignGuides({ nets, routes }: RoutedNets, guides: Map<number, Guide>): void {
  const broken = [...guides].filter(([net]) => routes[net]?.pieces);
  if (broken.length < MIN_FOREIGN_NETS || 2 * broken.length <= guides.size) return;
  const [[net, { file, line }]] = broken;
  const share = `${digits(broken.length)} of the ${digits(guides.size)} nets`;
  throw new ReadError(
    file,
    line,
    `The guide of net ${nets.names[net]} misses its pins, as in ${share}. ${OTHER_DESIGN}`,
  );
}

/**
 * A wire on a layer that is closed, or does not run its way, is planned on the nearest layer that does, as detailed
 * routers plan it. A jog stays.
 */
function planned(grid: Grid, segment: Link): Link[] {
  const [from, to] = segment;
  const [first, last, layer] = [tileOf(grid, from), tileOf(grid, to), from % grid.layers];
  if (first === last || isJog(grid, from, to)) return [segment];
  const rise = trackLayer(grid, directionBetween(grid, first, last), layer) - layer;
  if (rise === 0) return [segment];
  return [
    [from, from + rise],
    [from + rise, to + rise],
    [to, to + rise],
  ];
}

function localLinks(grid: Grid, nets: Nets, net: number): Link[] {
  if (!isLocal(grid, nets, net)) return [];
  const bottom = tileOf(grid, nets.pinPoint[nets.firstPin[net]]) * grid.layers;
  const [low, high] = localStack(grid, nets, net);
  return low < high ? [[bottom + low, bottom + high]] : [];
}

function gapWarning(grid: Grid, name: string, gap: Link, guide: Guide | undefined): string {
  const [from, to] = gap.map(
    (point) => `GCell (${tileXY(grid, tileOf(grid, point)).join(', ')}) on layer ${(point % grid.layers) + 1}`,
  );
  const what = guide ? `${guide.file}:${guide.line}: The guide of net ${name} has` : `The wires of net ${name} have`;
  return `${what} a gap between ${from} and ${to}. Assigning layers bridges it.`;
}

function withBridges(
  grid: Grid,
  { nets, routes }: RoutedNets,
  guides: Map<number, Guide>,
  missing: number[],
): ChipRoute {
  const [given, mended] = [0, 1].map(() => new RouteBuilder(nets.names.length));
  const broken: number[] = [];
  const warnings: string[] = [];
  const bridge = (net: number, gaps: Link[]): void => {
    for (const gap of gaps) for (const link of bridgeOver(grid, gap)) mended.add(net, ...link);
  };
  for (const [net, found] of routes.entries()) {
    for (const link of found?.segments.length
      ? found.segments.flatMap((own) => planned(grid, own))
      : localLinks(grid, nets, net)) {
      given.add(net, ...link);
      mended.add(net, ...link);
    }
    const pieces = found?.pieces;
    if (!pieces) continue;
    const gaps = gapsBetween(grid, [...pieces.keys()], (point) => pieces.get(point) as number);
    bridge(net, gaps);
    if (broken.push(net) <= GAPS_NAMED) warnings.push(gapWarning(grid, nets.names[net], gaps[0], guides.get(net)));
  }
  for (const net of missing) {
    const pins = nets.pinPoint.subarray(nets.firstPin[net], nets.firstPin[net + 1]);
    bridge(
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
  const [route, mendedRoute] = [given.finish(), mended.finish()];
  const { problem, cleanup } = flattenChip(grid, nets, mendedRoute);
  warnings.push(...flattenWarnings(grid, nets, mendedRoute, cleanup));
  return { route, problem, warnings, ...(broken.length + missing.length > 0 && { mendedRoute }) };
}

/** The route as it came, gaps and all, and trees in which each gap is bridged. Neither, if the design needs routing. */
export function chipRoute(grid: Grid, routed: RoutedNets, guides: Map<number, Guide>): ChipRoute {
  const { nets, routes } = routed;
  refuseForeignGuides(routed, guides);
  const spanning = [...routes.keys()].filter((net) => spansTiles(grid, nets, net));
  const missing = spanning.filter((net) => !routes[net]);
  if (guides.size > 0 || 2 * missing.length <= spanning.length) {
    const bridged = withBridges(grid, routed, guides, missing);
    const [first] = guides.values();
    const unguided = spanning.filter((net) => !guides.has(net)).length;
    if (first) bridged.warnings.push(...fewNetsWarning(first.file, unguided, spanning.length));
    return bridged;
  }
  const wired = spanning.filter((net) => routes[net]);
  const warnings = ['The route guides (.guide) are missing; they would add the global route of your flow.'];
  if (wired.length > 0)
    warnings.push(
      `Most nets have no wires, so those of ${namedNets(nets, wired)} are not used, unless they are fixed.`,
    );
  const partial = wired.length > 0 ? withBridges(grid, routed, guides, []) : null;
  return { route: null, problem: null, partialRoute: partial?.mendedRoute ?? partial?.route ?? undefined, warnings };
}
