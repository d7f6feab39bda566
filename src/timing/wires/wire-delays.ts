import { FAR_FIELDS } from '../../engine/timer/constants.ts';
import type { RcNetwork } from './rc-network.ts';

/** The two ends of every net, as wires see them. */
export interface Terminals {
  firstPin: Int32Array;
  /** Per net, the pin from which delays count; -1 if nothing drives it. */
  driver: Int32Array;
  /** Per pin, the load that it puts on its net. */
  pinFf: Float64Array;
  /** For each further driver of a net, by its pin: where its wires are in `WireDelays.fromOthers`. */
  otherDrivers?: Map<number, { net: number; start: number }>;
}

/** All that the timer needs to know of the wires. */
export interface WireDelays {
  /** Per net, without its pins. */
  wireFf: Float64Array;
  /** Per net: the part of its load that resistance shields from the driver, and its lag. Both 0 for a lumped load. */
  farFf: Float64Array;
  farPs: Float64Array;
  /** Per pin, the Elmore delay from its net's driver. */
  sinkPs: Float64Array;
  /** For each further driver of a net: its own `farFf` and `farPs`, and then the delay to each pin of the net. */
  fromOthers: Float64Array;
  /** For the report, and only from routes. Per net: the delays of all its wires and vias, summed. */
  segmentPs: Float64Array;
  /** Likewise, per pin: the 10-90% slew that a step at the driver has there. */
  sinkSlewPs: Float64Array;
}

type Drivers = Pick<Terminals, 'firstPin' | 'otherDrivers'>;

export function fromOthersLength({ firstPin, otherDrivers }: Drivers): number {
  const last = [...(otherDrivers?.values() ?? [])].at(-1);
  return last ? last.start + FAR_FIELDS + firstPin[last.net + 1] - firstPin[last.net] : 0;
}

export function noWires(terminals: Drivers): WireDelays {
  const { firstPin } = terminals;
  const fromOthers = new Float64Array(fromOthersLength(terminals));
  const nets = firstPin.length - 1;
  const [wireFf, farFf, farPs, segmentPs] = [0, 1, 2, 3].map(() => new Float64Array(nets));
  const [sinkPs, sinkSlewPs] = [0, 1].map(() => new Float64Array(firstPin[nets]));
  return { wireFf, farFf, farPs, sinkPs, fromOthers, segmentPs, sinkSlewPs };
}

/** Notes what a network that was solved from `driver` tells of its net. `nodeOf` is -1 for a pin that it lacks. */
export function noteDriver(
  wires: WireDelays,
  { firstPin, otherDrivers }: Terminals,
  net: number,
  driver: number,
  { farFf, farPs, delayPs }: RcNetwork,
  nodeOf: (pin: number) => number,
): void {
  const other = otherDrivers?.get(driver);
  if (other) wires.fromOthers.set([farFf, farPs], other.start);
  else {
    wires.farFf[net] = farFf;
    wires.farPs[net] = farPs;
  }
  const delays = other ? wires.fromOthers : wires.sinkPs;
  const shift = other ? other.start + FAR_FIELDS - firstPin[net] : 0;
  for (let pin = firstPin[net]; pin < firstPin[net + 1]; pin++) {
    const node = nodeOf(pin);
    delays[shift + pin] = node < 0 ? 0 : delayPs[node];
  }
}

/** Without a netlist, a net's first pin drives it and the others are no load. */
export function bareTerminals({ firstPin }: Pick<Terminals, 'firstPin'>): Terminals {
  const driver = firstPin.slice(0, -1);
  for (let net = 0; net < driver.length; net++) if (driver[net] === firstPin[net + 1]) driver[net] = -1;
  return { firstPin, driver, pinFf: new Float64Array(firstPin[firstPin.length - 1]) };
}

/** Per net, the mean Elmore delay of its sinks. */
export function netDelays(
  { firstPin }: Pick<Terminals, 'firstPin'>,
  { sinkPs }: Pick<WireDelays, 'sinkPs'>,
): Float64Array {
  const delays = new Float64Array(firstPin.length - 1);
  for (let net = 0; net < delays.length; net++) {
    for (let pin = firstPin[net]; pin < firstPin[net + 1]; pin++) delays[net] += sinkPs[pin];
    delays[net] /= Math.max(1, firstPin[net + 1] - firstPin[net] - 1);
  }
  return delays;
}
