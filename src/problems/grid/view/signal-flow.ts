import { NetCopper } from '../check/net-copper.ts';
import { type Circuit, INPUT, OUTPUT } from '../model/chip/chip.ts';
import type { Grid, Nets, Route } from '../model/grid.ts';

/** What the scene shows of a timer's findings. */
export interface NetTiming {
  /** Per net: the pin that drives it, or -1. */
  driverPin: Int32Array;
  /** Per net: the mean Elmore delay of its sinks. Null without wires. */
  netDelayPs: Float32Array | null;
  /** Per pin: that of the worst path through it, and Infinity if there is none. Null without a netlist. */
  pinSlackPs: Float32Array | null;
  pinHoldSlackPs?: Float32Array | null;
  /** Whether the slacks are those of a generated netlist. */
  synthetic?: boolean;
}

/** Per net: a cell's output or an input port, or -1. */
export function driverPins({ firstPin }: Wiring['nets'], { pinDirection, pinInstance }: Circuit): Int32Array {
  return firstPin.subarray(1).map((end, net) => {
    for (let pin = firstPin[net]; pin < end; pin++)
      if (pinDirection[pin] === (pinInstance[pin] < 0 ? INPUT : OUTPUT)) return pin;
    return -1;
  });
}

export interface Wiring {
  grid: Grid;
  nets: Pick<Nets, 'firstPin' | 'pinPoint'>;
  route: Route;
}

/** Follows the copper of one net at a time, away from a pin. */
export class SignalFlow {
  /** Per point; valid for the points of the net last given to `spread`. */
  readonly slackAt: Float32Array;
  private readonly copper: NetCopper;

  constructor(private readonly wiring: Wiring) {
    const { cols, rows, layers } = wiring.grid;
    this.copper = new NetCopper(wiring.grid);
    this.slackAt = new Float32Array(cols * rows * layers);
  }

  /** The points that a net's copper and pins lie on. Some may come twice. */
  pointsOf(net: number): number[] {
    const { nets, route } = this.wiring;
    this.copper.load(route, net);
    const { items, length } = this.copper.points;
    const points = Array.from(nets.pinPoint.subarray(nets.firstPin[net], nets.firstPin[net + 1]));
    for (let i = 0; i < length; i++) points.push(items[i]);
    return points;
  }

  /**
   * Gives each point of a net the worst slack of the pins that it feeds, and returns those points.
   * Copper that the driver does not reach takes the worst slack of the net.
   */
  spread(net: number, driver: number, pinSlackPs: Float32Array): number[] {
    const { copper, slackAt } = this;
    const { firstPin, pinPoint } = this.wiring.nets;
    const [first, end] = [firstPin[net], firstPin[net + 1]];
    const points = this.pointsOf(net);
    if (first === end) return [];
    copper.flood(pinPoint[Math.max(first, driver)]);
    const worst = pinSlackPs.subarray(first, end).reduce((least, slack) => Math.min(least, slack));
    for (const point of points) slackAt[point] = copper.isReached(point) ? Infinity : worst;
    for (let pin = first; pin < end; pin++) slackAt[pinPoint[pin]] = Infinity;
    for (let pin = first; pin < end; pin++) slackAt[pinPoint[pin]] = Math.min(slackAt[pinPoint[pin]], pinSlackPs[pin]);
    for (let i = copper.reached.length - 1; i > 0; i--) {
      const feeder = copper.reached.items[copper.reachedFrom.items[i]];
      slackAt[feeder] = Math.min(slackAt[feeder], slackAt[copper.reached.items[i]]);
    }
    return points;
  }

  /** The points from one pin of a net to another, both included; null if no copper joins them. */
  way(net: number, fromPin: number, toPin: number): number[] | null {
    const { copper } = this;
    const { nets, route } = this.wiring;
    copper.load(route, net);
    copper.flood(nets.pinPoint[fromPin]);
    const { reached, reachedFrom } = copper;
    const points: number[] = [];
    const last = reached.items.subarray(0, reached.length).indexOf(nets.pinPoint[toPin]);
    for (let i = last; i >= 0; i = reachedFrom.items[i]) points.push(reached.items[i]);
    return last < 0 ? null : points.reverse();
  }
}
