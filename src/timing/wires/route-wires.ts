import { IntList } from '../../core/int-list.ts';
import { directionBetween, tileOf, tileStep } from '../../problems/grid/model/geometry.ts';
import { EAST, type Grid, type Nets, type Route } from '../../problems/grid/model/grid.ts';
import { hasSameSegments } from '../../problems/grid/model/route-builder.ts';
import { capacitanceFactor, cutsOf, resistanceFactor, tracksOf } from '../../problems/grid/model/wire-types.ts';
import type { ExtractedNet } from '../inputs/timer-inputs.ts';
import type { GridRc } from './grid-rc.ts';
import { RcNetwork } from './rc-network.ts';
import { noteDriver, noWires, type Terminals, type WireDelays } from './wire-delays.ts';

/** Elmore delays of routes: a π per tile edge, from middle to middle, and a resistor per via. */
export class RouteWires {
  private readonly network = new RcNetwork();
  /** Per point, its node in the net at hand, plus 1. */
  private readonly nodeAt: Int32Array;
  private readonly points = new IntList();
  private last?: { route: Route; wires: WireDelays };

  constructor(
    private readonly grid: Grid,
    private readonly nets: Pick<Nets, 'pinPoint'>,
    private readonly rc: GridRc,
    private readonly terminals: Terminals,
    /** For coupling: per slot, the share of its tracks in use. */
    private readonly density?: Float32Array,
  ) {
    this.nodeAt = new Int32Array(grid.cols * grid.rows * grid.layers);
  }

  measure(route: Route): WireDelays {
    const wires = noWires(this.terminals);
    for (let net = 0; net < wires.wireFf.length; net++) this.measureNet(route, net, wires);
    return wires;
  }

  /** As `measure`, for a series of routes: only the nets that differ from the last one's are measured anew. */
  remeasure(route: Route): WireDelays {
    const { last } = this;
    const wires = last?.wires ?? noWires(this.terminals);
    for (let net = 0; net < wires.wireFf.length; net++)
      if (!last || !hasSameSegments(route, last.route, net)) this.measureNet(route, net, wires);
    this.last = { route, wires };
    return structuredClone(wires);
  }

  /** Rewrites one net's entries of `wires`. A pin that the route does not join to the driver has no delay. */
  measureNet(route: Route, net: number, wires: WireDelays): void {
    const { network, terminals } = this;
    const { firstPin, driver, otherDrivers } = terminals;
    if (driver[net] < 0) return;
    for (let pin = firstPin[net]; otherDrivers && pin < firstPin[net + 1]; pin++)
      if (otherDrivers.has(pin)) this.solveFrom(pin, route, net, wires);
    wires.wireFf[net] = this.solveFrom(driver[net], route, net, wires);
    wires.segmentPs[net] = network.segmentPs;
    for (let pin = firstPin[net]; pin < firstPin[net + 1]; pin++)
      wires.sinkSlewPs[pin] = network.slewPs(this.nodeOfPin(pin));
  }

  /** The network that `measureNet` times. */
  extract(route: Route, net: number): ExtractedNet {
    const { firstPin, driver } = this.terminals;
    this.build(route, net);
    const pinNodes = Array.from(this.nets.pinPoint.subarray(firstPin[net], firstPin[net + 1]), (point) =>
      this.node(point),
    );
    this.network.solve(pinNodes[Math.max(0, driver[net] - firstPin[net])]);
    return { ...this.network.wires(), pinNodes };
  }

  private readonly nodeOfPin = (pin: number): number => this.node(this.nets.pinPoint[pin]);

  /** Returns the capacitance of the wires. */
  private solveFrom(driver: number, route: Route, net: number, wires: WireDelays): number {
    const { network, terminals, nodeOfPin } = this;
    const { firstPin, pinFf } = terminals;
    this.build(route, net);
    for (let pin = firstPin[net]; pin < firstPin[net + 1]; pin++) network.addLoad(nodeOfPin(pin), pinFf[pin]);
    const wireFf = network.solve(nodeOfPin(driver));
    noteDriver(wires, terminals, net, driver, network, nodeOfPin);
    return wireFf;
  }

  private build(route: Route, net: number): void {
    const { points } = this;
    for (let i = 0; i < points.length; i++) this.nodeAt[points.items[i]] = 0;
    points.length = 0;
    this.network.clear();
    for (let i = route.firstSegment[net]; i < route.firstSegment[net + 1]; i++) this.addSegment(route, i);
  }

  private addSegment(route: Route, segment: number): void {
    const { grid, rc, network, density } = this;
    const from = route.from[segment];
    const to = route.to[segment];
    const first = tileOf(grid, from);
    const last = tileOf(grid, to);
    if (first === last) {
      for (let point = from; point < to; point++)
        network.join(this.node(point), this.node(point + 1), rc.viaOhms[point % grid.layers] / cutsOf(route, segment));
      return;
    }
    const layer = from % grid.layers;
    const direction = directionBetween(grid, first, last);
    const stride = tileStep(grid, direction) * grid.layers;
    const gaps = direction === EAST ? rc.columnMicrons : rc.rowMicrons;
    const tracks = tracksOf(route, segment);
    let gap = direction === EAST ? first % grid.cols : (first / grid.cols) | 0;
    for (let point = from; point < to; point += stride) {
      const microns = gaps[gap++];
      const ohms = microns * rc.ohmsPerMicron[layer] * resistanceFactor(tracks);
      const factor = capacitanceFactor(tracks, density?.[2 * point - layer + direction * grid.layers]);
      network.join(
        this.node(point),
        this.node(point + stride),
        ohms,
        microns * rc.femtofaradsPerMicron[layer] * factor,
      );
    }
  }

  private node(point: number): number {
    if (this.nodeAt[point] === 0) {
      this.nodeAt[point] = this.network.addNode() + 1;
      this.points.push(point);
    }
    return this.nodeAt[point] - 1;
  }
}
