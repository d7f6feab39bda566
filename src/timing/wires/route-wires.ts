import { type RcKernel, rcKernel, SEGMENT_SIZES } from '../../engine/rc.ts';
import { FAR_FIELDS } from '../../engine/timer/constants.ts';
import type { Grid, Nets, Route } from '../../problems/grid/model/grid.ts';
import { hasSameSegments } from '../../problems/grid/model/route-builder.ts';
import {
  capacitanceFactor,
  cutsOf,
  resistanceFactor,
  tracksOf,
  WIDE_WIRE,
} from '../../problems/grid/model/wire-types.ts';
import type { ExtractedNet } from '../inputs/timer-inputs.ts';
import type { GridRc } from './grid-rc.ts';
import { noWires, type Terminals, type WireDelays } from './wire-delays.ts';

const FIRST_ROOM = 4096;
const MEASURED = ['wireFf', 'farFf', 'farPs', 'segmentPs', 'sinkPs', 'sinkSlewPs'] as const;
const EVERY_SIZE = { sizes: Uint8Array.from({ length: SEGMENT_SIZES }, (_, size) => size) };

/** Elmore delays of routes: a π per tile edge, from middle to middle, and a resistor per via. */
export class RouteWires {
  private kernel?: RcKernel;
  private room = FIRST_ROOM;
  /** The route that the kernel holds, and that whose delays it holds. */
  private loaded?: Route;
  private measured?: Route;

  constructor(
    private readonly grid: Grid,
    private readonly nets: Pick<Nets, 'pinPoint'>,
    private readonly rc: GridRc,
    private readonly terminals: Terminals,
    /** For coupling: per slot, the share of its tracks in use. */
    private readonly density?: Float32Array,
  ) {}

  /**
   * Only the nets that differ from those of the last route are measured anew. A pin that the route does not join to the
   * driver has no delay.
   */
  measure(route: Route): WireDelays {
    const wires = noWires(this.terminals);
    while (!this.measureInto(wires, route)) this.widen();
    return wires;
  }

  /** The network that `measure` times. */
  extract(route: Route, net: number): ExtractedNet {
    const { firstPin, driver } = this.terminals;
    const solve = (): number => this.load(route).exports.measureFrom(net, Math.max(driver[net], firstPin[net]));
    let nodes = solve();
    for (; nodes < 0; nodes = solve()) this.widen();
    this.measured = undefined;
    const { parentEnd, nodeOfEnd, ohms, ownFf, pinNodes } = this.load(route);
    const femtofarads = Array<number>(nodes).fill(0);
    const resistors: ExtractedNet['resistors'] = [];
    for (let to = 0; to < nodes; to++) {
      const end = parentEnd[to];
      if (end < 0) continue;
      femtofarads[to] += ownFf[end >> 1] / 2;
      femtofarads[nodeOfEnd[end]] += ownFf[end >> 1] / 2;
      resistors.push({ from: nodeOfEnd[end], to, ohms: ohms[end >> 1] });
    }
    return { femtofarads, resistors, pinNodes: [...pinNodes.subarray(0, firstPin[net + 1] - firstPin[net])] };
  }

  /** False if some net has no room in the kernel. */
  private measureInto(wires: WireDelays, route: Route): boolean {
    const kernel = this.load(route);
    const { firstPin, driver, otherDrivers } = this.terminals;
    for (const [pin, { net, start }] of otherDrivers ?? []) {
      if (kernel.exports.measureFrom(net, pin) < 0) return false;
      wires.fromOthers.set([kernel.farFf[net], kernel.farPs[net]], start);
      wires.fromOthers.set(kernel.sinkPs.subarray(firstPin[net], firstPin[net + 1]), start + FAR_FIELDS);
      kernel.exports.measureFrom(net, driver[net]);
    }
    if (!kernel.exports.measureQueue(this.queueChanged(kernel.queue, route))) return false;
    this.measured = route;
    for (const name of MEASURED) wires[name].set(kernel[name]);
    return true;
  }

  private queueChanged(queue: Int32Array, route: Route): number {
    const { measured } = this;
    const { driver } = this.terminals;
    let count = 0;
    for (let net = 0; net < driver.length; net++)
      if (driver[net] >= 0 && !(measured && hasSameSegments(route, measured, net))) queue[count++] = net;
    return count;
  }

  private widen(): void {
    this.room *= 8;
    this.kernel = undefined;
  }

  private load(route: Route): RcKernel {
    if (!this.kernel || route.from.length > this.kernel.segmentFrom.length) this.kernel = this.open(route);
    const { kernel } = this;
    if (route === this.loaded) return kernel;
    this.loaded = route;
    kernel.firstSegment.set(route.firstSegment);
    kernel.segmentFrom.set(route.from);
    kernel.segmentTo.set(route.to);
    kernel.segmentSizes.fill(0, 0, route.from.length).set(route.sizes ?? []);
    return kernel;
  }

  /** Pages that are never touched cost nothing, so there is room for a route of twice the segments. */
  private open(route: Route): RcKernel {
    const { grid, rc, terminals, density } = this;
    const { cols, rows, layers } = grid;
    const [nets, pins, segments] = [terminals.driver.length, terminals.pinFf.length, 2 * route.from.length];
    const kernel = rcKernel(this.room, { cols, rows, layers, nets, pins, segments, slots: density?.length ?? 0 });
    for (const name of ['ohmsPerMicron', 'femtofaradsPerMicron', 'viaOhms', 'columnMicrons', 'rowMicrons'] as const)
      kernel[name].set(rc[name]);
    for (const name of ['firstPin', 'driver', 'pinFf'] as const) kernel[name].set(terminals[name]);
    kernel.pinPoint.set(this.nets.pinPoint);
    kernel.density.set(density ?? []);
    for (let size = 0; size < SEGMENT_SIZES; size++) {
      const tracks = Math.min(WIDE_WIRE, tracksOf(EVERY_SIZE, size));
      kernel.resistanceFactors[size] = resistanceFactor(tracks);
      kernel.capacitanceFactors[size] = capacitanceFactor(tracks, density && 0);
      kernel.couplingFactors[size] = capacitanceFactor(tracks, 1) - capacitanceFactor(tracks, 0);
      kernel.cuts[size] = cutsOf(EVERY_SIZE, size);
    }
    this.loaded = this.measured = undefined;
    return kernel;
  }
}
