import type { Fault, GridFigures } from '../../../core/faults.ts';
import { needsRoute, pinCount, tileOf, tileXY } from '../model/geometry.ts';
import type { Grid, Nets, ProcessRules, Route } from '../model/grid.ts';
import { segmentCount } from '../model/route-builder.ts';
import { AntennaChecker } from './antennas.ts';
import { Demand } from './demand.ts';
import { NetCopper } from './net-copper.ts';
import { ProjectionComparison } from './projection.ts';
import { StackedVias } from './stacked-vias.ts';
import { TileDemand } from './tile-demand.ts';

const MAX_FAULTS = 100;

export interface GridCheck {
  figures: GridFigures;
  /** Opens and moved wires, one of each per net at most. A long list is cut short; the figures count all. */
  faults: Fault[];
  /** Nets with copper that is not joined to their pins, although the pins are joined to each other. */
  netsWithLooseCopper: number[];
}

export interface GridCheckOptions {
  /** The route whose projection this one must keep to. */
  input?: Route;
  /** Nets whose opens are counted, but are no fault of this route. */
  mayBeOpen?: (net: number) => boolean;
  /** Moved wires are counted, but are no fault. */
  mayMove?: boolean;
  rules?: ProcessRules;
  countsViaOverflow?: boolean;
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

/** The point of a pin that the flood did not reach, or -1. */
function unreachedPin({ firstPin, pinPoint }: Nets, net: number, copper: NetCopper): number {
  for (let pin = firstPin[net]; pin < firstPin[net + 1]; pin++) {
    if (!copper.isReached(pinPoint[pin])) return pinPoint[pin];
  }
  return -1;
}

/** Measures any 3D route from its segments alone. */
export function checkGrid(
  grid: Grid,
  nets: Nets,
  route: Route,
  { input, mayBeOpen, mayMove, rules, countsViaOverflow }: GridCheckOptions = {},
): GridCheck {
  const copper = new NetCopper(grid);
  const demand = new Demand(grid, nets);
  const projection = input && new ProjectionComparison(grid, input, route);
  const antennaLimit = rules?.antennaLimit ?? null;
  const gauge = antennaLimit === null ? null : new AntennaChecker(grid, nets);
  const tiles = rules?.viaDemand ? new TileDemand(grid, nets) : null;
  const stacks = countsViaOverflow ? new StackedVias(grid) : null;
  const faults: Fault[] = [];
  const netsWithLooseCopper: number[] = [];
  const sized = { widenedLength: 0, viaPillars: 0 };
  let openNets = 0;
  let antennaViolations = 0;

  for (let net = 0; net < nets.names.length; net++) {
    copper.load(route, net);
    demand.add(net, copper);
    tiles?.add(net, copper);
    stacks?.add(net, copper);
    sized.widenedLength += copper.widened.length / 2;
    sized.viaPillars += copper.pillars.length / 2;
    if (rules && !rules.wideWires && faults.length < MAX_FAULTS && copper.widened.length + copper.pillars.length > 0)
      faults.push(sizeFault(grid, nets, net, copper));
    if (antennaLimit !== null && gauge?.worstBeyond(antennaLimit, net, copper)) antennaViolations++;
    const addedEdge = projection ? projection.compare(net) : -1;
    if (addedEdge >= 0 && !mayMove && faults.length < MAX_FAULTS) faults.push(movedFault(grid, nets, net, addedEdge));

    const isRouted = segmentCount(route, net) > 0;
    if (isRouted ? pinCount(nets, net) === 0 : !needsRoute(grid, nets, net)) continue;
    const isOnePiece = copper.flood(nets.pinPoint[nets.firstPin[net]]);
    const pin = unreachedPin(nets, net, copper);
    if (pin >= 0) {
      openNets++;
      if (faults.length < MAX_FAULTS && !mayBeOpen?.(net)) faults.push(openFault(grid, nets, net, pin, isRouted));
    } else if (!isOnePiece) {
      netsWithLooseCopper.push(net);
    }
  }

  const addedEdges = projection?.added ?? 0;
  const removedEdges = projection?.removed ?? 0;
  const figures = {
    ...demand.figures(),
    openNets,
    addedEdges,
    removedEdges,
    projectionUnchanged: addedEdges === 0,
    ...(gauge && { antennaViolations }),
    ...tiles?.figures(),
    ...((rules?.wideWires || route.sizes) && sized),
    ...(stacks && { viaOverflow: stacks.overflow(demand.usage) }),
  };
  return { figures, faults, netsWithLooseCopper };
}
