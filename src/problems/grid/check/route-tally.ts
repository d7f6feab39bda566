import type { GridFigures } from '../../../core/faults.ts';
import { needsRoute, pinCount } from '../model/geometry.ts';
import type { Grid, Nets, ProcessRules, Route } from '../model/grid.ts';
import { segmentCount } from '../model/route-builder.ts';
import { AntennaChecker } from './antennas.ts';
import { Demand } from './demand.ts';
import { NetCopper } from './net-copper.ts';
import { ProjectionComparison } from './projection.ts';
import { StackedVias } from './stacked-vias.ts';
import { TileDemand } from './tile-demand.ts';

/** What is counted besides edges and vias. */
export interface TallyOptions {
  /** The route whose projection this one must keep to. */
  input?: Route;
  rules?: ProcessRules;
  countsViaOverflow?: boolean;
}

/** What may be found of a net, a bit each. */
export const [OPEN, LOOSE, MOVED, SIZED, ANTENNA] = [1, 2, 4, 8, 16];

/** Beyond this share of the segments, taking nets out and in again costs more than counting anew. */
const MOST_CHANGED = 0.45;

function differs(route: Route, other: Route, net: number): boolean {
  if (segmentCount(route, net) !== segmentCount(other, net)) return true;
  const { from, to, sizes } = route;
  const shift = other.firstSegment[net] - route.firstSegment[net];
  for (let i = route.firstSegment[net], end = route.firstSegment[net + 1]; i < end; i++) {
    if (from[i] !== other.from[i + shift] || to[i] !== other.to[i + shift]) return true;
    if ((sizes?.[i] ?? 0) !== (other.sizes?.[i + shift] ?? 0)) return true;
  }
  return false;
}

/**
 * The sums over a route's nets, which do not depend on capacities. It can go on to another route by counting only the
 * nets whose segments differ.
 */
export class RouteTally {
  /** Per net. */
  readonly findings: Uint8Array;
  readonly demand: Demand;
  readonly copper: NetCopper;
  private readonly projection?: ProjectionComparison;
  private readonly gauge?: AntennaChecker;
  private readonly tiles?: TileDemand;
  private readonly stacks?: StackedVias;
  private counted = 0;
  private readonly sized = { widenedLength: 0, viaPillars: 0 };

  constructor(
    private readonly grid: Grid,
    private readonly nets: Nets,
    private route: Route,
    private readonly options: TallyOptions,
    mapsVias: boolean,
  ) {
    const { input, rules, countsViaOverflow } = options;
    this.findings = new Uint8Array(nets.names.length);
    this.copper = new NetCopper(grid);
    this.demand = new Demand(grid, nets, mapsVias);
    if (input) this.projection = new ProjectionComparison(grid, input);
    if (rules?.antennaLimit != null) this.gauge = new AntennaChecker(grid, nets);
    if (rules?.viaDemand) this.tiles = new TileDemand(grid, nets);
    if (countsViaOverflow) this.stacks = new StackedVias(grid);
  }

  /** Counts up to so many further nets, and returns whether any are left. The other methods need all to be counted. */
  countOn(nets = Infinity): boolean {
    const end = Math.min(this.findings.length, this.counted + nets);
    for (let net = this.counted; net < end; net++) this.add(net);
    this.counted = end;
    return end < this.findings.length;
  }

  /** False, and nothing changes, if this counts other things or a new tally would be quicker. */
  moveTo(grid: Grid, nets: Nets, route: Route, options: TallyOptions): boolean {
    const keyOf = (own: Grid, { pinPoint }: Nets, { input, rules, countsViaOverflow }: TallyOptions): unknown[] => [
      ...[own.cols, own.rows, own.minWidth, own.minSpacing, pinPoint, input],
      ...[rules?.antennaLimit ?? null, Boolean(rules?.viaDemand), Boolean(countsViaOverflow)],
    ];
    const key = keyOf(this.grid, this.nets, this.options);
    if (keyOf(grid, nets, options).some((part, index) => part !== key[index])) return false;
    this.countOn();
    const changed: number[] = [];
    for (let net = 0, segments = 0; route !== this.route && net < this.findings.length; net++) {
      if (!differs(route, this.route, net)) continue;
      changed.push(net);
      segments += segmentCount(route, net);
      if (segments > MOST_CHANGED * route.from.length) return false;
    }
    for (const net of changed) this.count(net, -1);
    this.route = route;
    for (const net of changed) this.add(net);
    return true;
  }

  /** Under the capacities of `grid`. */
  figures(grid: Grid, mayBeWide: boolean): GridFigures {
    const { demand, projection, findings } = this;
    let openNets = 0;
    let antennaViolations = 0;
    for (let net = 0; net < findings.length; net++) {
      if (findings[net] & OPEN) openNets++;
      if (findings[net] & ANTENNA) antennaViolations++;
    }
    return {
      ...demand.figures(grid),
      openNets,
      addedEdges: projection?.added ?? 0,
      removedEdges: projection?.removed ?? 0,
      projectionUnchanged: !projection?.added,
      ...(this.gauge && { antennaViolations }),
      ...this.tiles?.figures(grid),
      ...((mayBeWide || this.route.sizes) && this.sized),
      ...(this.stacks && { viaOverflow: this.stacks.overflow(grid, demand.usage) }),
    };
  }

  /** Loads a net into `copper`. Returns an edge that it did not cross in the input, or -1. */
  load(net: number, sign = 0): number {
    this.copper.load(this.route, net);
    return this.projection ? this.projection.compare(net, this.copper, sign) : -1;
  }

  /** Of the net that is loaded: the point of a pin that is not joined to the first, or -1. */
  unjoinedPin(net: number): number {
    const { firstPin, pinPoint } = this.nets;
    this.copper.start(pinPoint[firstPin[net]]);
    for (let pin = firstPin[net] + 1; pin < firstPin[net + 1]; pin++)
      if (!this.copper.isJoined(pinPoint[pin])) return pinPoint[pin];
    return -1;
  }

  /** Returns what `load` does. */
  private count(net: number, sign: number): number {
    const { copper, sized } = this;
    const addedEdge = this.load(net, sign);
    this.demand.add(net, copper, sign);
    this.tiles?.add(net, copper, sign);
    this.stacks?.add(copper, sign);
    sized.widenedLength += sign * (copper.widened.length >> 1);
    sized.viaPillars += sign * (copper.pillars.length >> 1);
    return addedEdge;
  }

  private add(net: number): void {
    const { grid, nets, copper } = this;
    let found = this.count(net, 1) >= 0 ? MOVED : 0;
    if (copper.widened.length + copper.pillars.length > 0) found |= SIZED;
    if (this.gauge?.worstBeyond(this.options.rules?.antennaLimit as number, net, copper)) found |= ANTENNA;
    if (segmentCount(this.route, net) > 0 ? pinCount(nets, net) > 0 : needsRoute(grid, nets, net))
      found |= this.unjoinedPin(net) >= 0 ? OPEN : copper.isAllJoined ? 0 : LOOSE;
    this.findings[net] = found;
  }
}
