import { groupByKey } from '../../core/lists.ts';
import type { Circuit } from '../../problems/grid/model/chip/chip.ts';
import type { Nets } from '../../problems/grid/model/grid.ts';
import type { Lists } from '../../problems/wires/model/problem.ts';
import type { Constraints } from './constraints.ts';
import type { Library } from './library.ts';

/** Extracted RC networks. Nodes are numbered within their net; a net that was not extracted has none. */
export interface Parasitics {
  firstNode: Int32Array;
  /** Per node, with coupling capacitors grounded. */
  femtofarads: Float64Array;
  firstResistor: Int32Array;
  /** Per resistor. */
  from: Int32Array;
  to: Int32Array;
  ohms: Float64Array;
  /** Per pin of the design: its node, or -1. */
  pinNode: Int32Array;
  /** Whether the capacitances hold those of the cells' pins already. */
  includesPins: boolean;
}

/** The wires of one net, without the loads of its pins. */
export interface ExtractedNet {
  /** Per node. */
  femtofarads: number[];
  resistors: { from: number; to: number; ohms: number }[];
  /** Per pin of the net, its node. */
  pinNodes: number[];
}

/** What the timer needs beside the circuit. */
export interface TimerInputs {
  library: Library;
  constraints: Constraints;
  spef?: Parasitics;
}

export interface Netlist {
  circuit: Circuit;
  nets: Pick<Nets, 'names' | 'firstPin'>;
}

/** `instance/pin`, or the name of a port. */
export function pinName({ instanceNames, pinInstance, pinNames }: Circuit, pin: number): string {
  return pinInstance[pin] < 0 ? pinNames[pin] : `${instanceNames[pinInstance[pin]]}/${pinNames[pin]}`;
}

/** Per pin, its net. */
export function netsOfPins({ firstPin }: Pick<Netlist['nets'], 'firstPin'>): Int32Array {
  const netOf = new Int32Array(firstPin[firstPin.length - 1]);
  for (let net = 0; net + 1 < firstPin.length; net++) netOf.fill(net, firstPin[net], firstPin[net + 1]);
  return netOf;
}

/** Per instance, its connected pins; and in one more list, the ports. */
export function pinsOfInstances({ cellOf, pinInstance }: Circuit): Lists {
  const owners = pinInstance.slice();
  for (let pin = owners.indexOf(-1); pin >= 0; pin = owners.indexOf(-1, pin)) owners[pin] = cellOf.length;
  return groupByKey(owners, cellOf.length + 1);
}
