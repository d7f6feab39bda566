import type { GridFigures } from '../../../core/faults.ts';
import { needsRoute } from '../model/geometry.ts';
import type { Grid, Nets, ProcessRules, Route } from '../model/grid.ts';
import { segmentCount } from '../model/route-builder.ts';
import { AntennaChecker } from './antennas.ts';
import { Demand } from './demand.ts';
import { ANTENNA, OPEN } from './findings.ts';
import type { NetCopper } from './net-copper.ts';
import { StackedVias } from './stacked-vias.ts';
import { TileDemand } from './tile-demand.ts';

/** What is counted besides edges and vias. */
export interface TallyOptions {
  /** The route whose projection this one must keep to. */
  input?: Route;
  rules?: ProcessRules;
  countsViaOverflow?: boolean;
}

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
  private readonly gauge?: AntennaChecker;
  private readonly tiles?: TileDemand;
  private readonly stacks?: StackedVias;
  private counted = 0;

  constructor(
    private readonly grid: Grid,
    private readonly nets: Nets,
    private route: Route,
    private readonly options: TallyOptions,
  ) {
    const { input, rules, countsViaOverflow } = options;
    this.findings = new Uint8Array(nets.names.length);
    this.demand = new Demand(grid, nets, false, { pins: nets, input });
    this.copper = this.demand.copper;
    if (rules?.antennaLimit != null) this.gauge = new AntennaChecker(grid, nets);
    if (rules?.viaDemand) this.tiles = new TileDemand(grid, nets);
    if (countsViaOverflow) this.stacks = new StackedVias(grid);
  }

  /** Counts up to so many further nets, and returns whether any are left. The other methods need all to be counted. */
  countOn(nets = Infinity): boolean {
    const end = Math.min(this.findings.length, this.counted + nets);
    this.count(this.counted, end, 1);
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
    for (const net of changed) this.count(net, net + 1, -1);
    this.route = route;
    for (const net of changed) this.count(net, net + 1, 1);
    return true;
  }

  /** Under the capacities of `grid`. */
  figures(grid: Grid, mayBeWide: boolean): GridFigures {
    const { demand, findings } = this;
    const { kernel } = demand;
    const sized = { widenedLength: kernel.read('widenedLength'), viaPillars: kernel.read('viaPillars') };
    let openNets = 0;
    let antennaViolations = 0;
    for (let net = 0; net < findings.length; net++) {
      if (findings[net] & OPEN) openNets++;
      if (findings[net] & ANTENNA) antennaViolations++;
    }
    return {
      ...demand.figures(grid),
      openNets,
      addedEdges: kernel.read('addedEdges'),
      removedEdges: kernel.read('removedEdges'),
      projectionUnchanged: kernel.read('addedEdges') === 0,
      ...(this.gauge && { antennaViolations }),
      ...this.tiles?.figures(grid),
      ...((mayBeWide || this.route.sizes) && sized),
      ...(this.stacks && { viaOverflow: this.stacks.overflow(grid, demand.usage) }),
    };
  }

  /** Loads a net into `copper`. Returns an edge that it did not cross in the input, and the point of a pin that is not joined to its first; or -1. */
  load(net: number): { addedEdge: number; unjoinedPin: number } {
    const { demand } = this;
    demand.add(this.route, net, net + 1, 0);
    this.copper.fetch();
    return { addedEdge: demand.kernel.read('addedEdge'), unjoinedPin: demand.kernel.read('unjoinedPin') };
  }

  private count(first: number, end: number, sign: number): void {
    const { grid, nets, route, findings, copper, tiles, stacks, gauge } = this;
    const limit = this.options.rules?.antennaLimit as number;
    const visit = (net: number): void => {
      tiles?.add(net, copper, sign);
      stacks?.add(copper, sign);
      if (sign > 0 && gauge?.worstBeyond(limit, net, copper)) findings[net] = ANTENNA;
    };
    findings.fill(0, first, end);
    this.demand.add(route, first, end, sign, (tiles ?? stacks ?? gauge) && visit);
    for (let net = first, found = this.demand.findings; net < end; net++) {
      const mayStayOpen = found[net] & OPEN && segmentCount(route, net) === 0 && !needsRoute(grid, nets, net);
      findings[net] |= mayStayOpen ? found[net] & ~OPEN : found[net];
    }
  }
}
