import type { Fault, GridFigures } from '../../../core/faults.ts';
import { tileOf, tileXY } from '../model/geometry.ts';
import type { Grid, Nets, Route } from '../model/grid.ts';
import { segmentCount } from '../model/route-builder.ts';
import { NETS_PER_SLICE } from './demand.ts';
import { LOOSE, MOVED, OPEN, SIZED } from './findings.ts';
import { NetCopper } from './net-copper.ts';
import { RouteTally, type TallyOptions } from './route-tally.ts';

const MAX_FAULTS = 100;

export interface GridCheck {
  figures: GridFigures;
  /** Opens and moved wires, one of each per net at most. A long list is cut short; the figures count all. */
  faults: Fault[];
  /** Nets with copper that is not joined to their pins, although the pins are joined to each other. */
  netsWithLooseCopper: number[];
}

export interface GridCheckOptions extends TallyOptions {
  /** Nets whose opens are counted, but are no fault of this route. */
  mayBeOpen?: (net: number) => boolean;
  /** Moved wires are counted, but are no fault. */
  mayMove?: boolean;
  /** Further figures, from the route's usage per slot. */
  ofUsage?: (usage: Int32Array) => Partial<GridFigures>;
}

function faultAt(
  grid: Grid,
  tile: number,
  net: number,
  kind: Fault['kind'],
  describe: (place: string) => string,
): Fault {
  const [x, y] = tileXY(grid, tile);
  return { kind, message: describe(`GCell (${x}, ${y})`), nets: [net], x, y };
}

function openFault(grid: Grid, nets: Nets, net: number, pinPoint: number, isRouted: boolean): Fault {
  const layer = (pinPoint % grid.layers) + 1;
  const cause = isRouted ? 'its wires do not join its first pin to the one' : 'it has no route to its pin';
  return faultAt(
    grid,
    tileOf(grid, pinPoint),
    net,
    'open',
    (place) => `Net ${nets.names[net]} is open: ${cause} in ${place} on layer ${layer}.`,
  );
}

function movedFault(grid: Grid, nets: Nets, net: number, edge: number): Fault {
  const describe = (place: string): string => `Net ${nets.names[net]} has a wire from ${place} that the input lacks.`;
  return faultAt(grid, edge >> 1, net, 'moved', describe);
}

function sizeFault(grid: Grid, nets: Nets, net: number, { widened, pillars }: NetCopper): Fault {
  const isWire = widened.length > 0;
  const tile = isWire ? tileOf(grid, widened.items[0]) >> 1 : tileOf(grid, pillars.items[0]);
  const describe = (place: string): string =>
    `Net ${nets.names[net]} has a ${isWire ? 'widened wire' : 'via pillar'} in ${place}, but wide-wires is false.`;
  return faultAt(grid, tile, net, isWire ? 'layer' : 'via', describe);
}

/** By the nets of a design: the last tally of a route by itself, and the last beside an input. */
const remembered = new WeakMap<Nets, RouteTally[]>();

/**
 * From now on, checking a route of these nets counts only the nets in which it differs from the last. That takes
 * memory, and routes that were checked must not be changed in place.
 */
export function rememberChecks(nets: Nets): void {
  if (!remembered.has(nets)) remembered.set(nets, []);
}

/** Tallies that `checkAhead` has begun. */
const begun = new WeakMap<Route, RouteTally>();

/** Work that spares `checkGrid` its counting. Each call does a millisecond or two, and says whether more is left. */
export function checkAhead(grid: Grid, nets: Nets, route: Route, options: TallyOptions): () => boolean {
  if (remembered.get(nets)?.[0]) return () => false;
  begun.set(route, new RouteTally(grid, nets, route, options));
  return () => begun.get(route)?.countOn(NETS_PER_SLICE) ?? false;
}

function tallyOf(grid: Grid, nets: Nets, route: Route, options: TallyOptions): RouteTally {
  const tallies = remembered.get(nets);
  const which = options.input ? 1 : 0;
  const last = begun.get(route) ?? tallies?.[which];
  begun.delete(route);
  const tally = last?.moveTo(grid, nets, route, options) ? last : new RouteTally(grid, nets, route, options);
  tally.countOn();
  if (tallies) tallies[which] = tally;
  tally.demand.offerFor(route);
  return tally;
}

/** Measures any 3D route from its segments alone. */
export function checkGrid(grid: Grid, nets: Nets, route: Route, options: GridCheckOptions = {}): GridCheck {
  const { mayBeOpen, mayMove, rules } = options;
  const tally = tallyOf(grid, nets, route, options);
  const faulty = OPEN | (mayMove ? 0 : MOVED) | (rules && !rules.wideWires ? SIZED : 0);
  const faults: Fault[] = [];
  const netsWithLooseCopper: number[] = [];
  for (let net = 0, { findings } = tally; net < findings.length; net++) {
    if (findings[net] & LOOSE) netsWithLooseCopper.push(net);
    const found = findings[net] & faulty;
    if (found === 0 || faults.length >= MAX_FAULTS) continue;
    const { addedEdge, unjoinedPin } = tally.load(net);
    if (found & SIZED) faults.push(sizeFault(grid, nets, net, tally.copper));
    if (found & MOVED) faults.push(movedFault(grid, nets, net, addedEdge));
    if (found & OPEN && !mayBeOpen?.(net))
      faults.push(openFault(grid, nets, net, unjoinedPin, segmentCount(route, net) > 0));
  }
  const figures = { ...tally.figures(grid, rules?.wideWires === true), ...options.ofUsage?.(tally.demand.usage) };
  return { figures, faults: faults.slice(0, MAX_FAULTS), netsWithLooseCopper };
}

/** That figure alone, which is quick where few nets have segments. */
export function countVias(grid: Grid, route: Route): number {
  const copper = new NetCopper(grid);
  let vias = 0;
  for (let net = 0; net + 1 < route.firstSegment.length; net++) {
    if (segmentCount(route, net) === 0) continue;
    copper.load(route, net);
    vias += copper.vias.length;
  }
  return vias;
}
