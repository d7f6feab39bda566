import base64, { type Exports } from '../generated/timer.ts';

import { embeddedKernel, setAddresses, setGlobals } from '../kernel.ts';
import { inOwnMemory, type Take } from '../shared-memory.ts';

export type TimerSizes = Record<
  | 'patches'
  | 'nets'
  | 'pins'
  | 'arcs'
  | 'driveArcs'
  | 'peers'
  | 'connections'
  | 'states'
  | 'links'
  | 'offsets'
  | 'fromOthers',
  number
>;

const start = embeddedKernel<Exports>(base64);

function layOut(sizes: TimerSizes, take: Take) {
  const { nets, pins, arcs, states, links } = sizes;
  const vertices = 2 * pins;
  const doubles = (length: number): Float64Array => take<Float64Array>(Float64Array, length);
  const ints = (length: number): Int32Array => take<Int32Array>(Int32Array, length);
  const bytes = (length: number): Uint8Array => take<Uint8Array>(Uint8Array, length);
  const side = () => ({
    /** Per arc, and then per arc of a driving cell: the patches last used of its delay and its slew; -1 without a table. */
    lastPatches: ints(2 * (arcs + sizes.driveArcs)),
    /** Per net and edge, the load of its pins. */
    pinsFf: doubles(2 * nets),
    /** Per vertex: its slew under an ideal clock. */
    idealSlewPs: doubles(vertices),
    /** Per vertex of an input: its driving cell's arc plus 1; the slew before that, or its own; what its load adds there. */
    driveArcs: ints(vertices),
    driveSlewPs: doubles(vertices),
    drivePs: doubles(vertices),
    arcPs: doubles(arcs),
    slewPs: doubles(vertices),
    offsetPs: doubles(sizes.offsets),
    clockDerates: doubles(arcs),
    dataDerates: doubles(arcs),
    /** Per state: its time, and the link that set it. */
    arrivalPs: doubles(states),
    worstLink: ints(states),
    /** Per pin: 1 if its wires, or a slew before it, changed; if its data are to be timed anew; if they have been. */
    isStale: bytes(pins),
    isDue: bytes(pins),
    isRetimed: bytes(pins),
  });
  return {
    patches: doubles(sizes.patches),
    /** Per pin: its PinKind, its net, and for a further driver where its wires are in `fromOthers`. */
    pinKinds: bytes(pins),
    netOf: ints(pins),
    otherStarts: ints(pins),
    firstPin: ints(nets + 1),
    /** As in TimingGraph, whose `fanOut` is the last two. */
    order: ints(pins),
    firstArc: ints(vertices + 1),
    arcFrom: ints(arcs),
    traits: bytes(arcs),
    firstAfter: ints(pins + 1),
    pinsAfter: ints(sizes.connections),
    /** Per arc to one of several drivers in parallel: the vertex and the like arc of each. */
    firstPeer: ints(arcs + 1),
    peers: ints(sizes.peers),
    /** As in PathGraph. */
    stateVertex: ints(states),
    firstState: ints(vertices),
    endState: ints(vertices),
    firstLink: ints(states + 1),
    linkFrom: ints(links),
    linkArc: ints(links),

    /** As in WireDelays: those last timed. */
    wireFf: doubles(nets),
    farFf: doubles(nets),
    farPs: doubles(nets),
    sinkPs: doubles(pins),
    fromOthers: doubles(sizes.fromOthers),

    /** Per state, with the sign of the side. */
    required: doubles(states),
    /** Per vertex. */
    slacks: doubles(vertices),
    flows: doubles(vertices),
    slewFlows: doubles(vertices),
    /** Per arc into the vertex at hand. */
    shares: doubles(arcs),
    /** As in Gradient. */
    perSinkPs: doubles(pins),
    perNetFf: doubles(nets),
    shielding: doubles(nets),
    slopes: doubles(2),
    /** Room for a list of pins. */
    list: ints(pins),
    sides: { early: side(), late: side() },
  };
}

type Layout = ReturnType<typeof layOut>;

/** What the kernel is told on turning to a side. */
export interface TimerSide {
  arrays: Layout['sides']['late'];
  scalars: Record<'sign' | 'deratesClocks' | 'deratesData', number>;
}

/** The kernel `wasm/timer` and its arrays. Pages that a run never touches cost nothing. */
export class TimerKernel {
  readonly arrays: Omit<Layout, 'sides' | 'list'>;
  readonly list: Int32Array;
  readonly sides: Layout['sides'];
  private readonly exports: Exports;
  private side?: TimerSide;

  constructor(sizes: TimerSizes, scalars: Record<'firstData' | 'slewPerElmore' | 'rampPerSlew', number>) {
    const { memory, sides, list, ...arrays } = inOwnMemory((take) => layOut(sizes, take));
    this.arrays = arrays;
    this.sides = sides;
    this.list = list;
    this.exports = start(memory);
    setAddresses(this.exports, arrays);
    setGlobals(this.exports, { ...scalars, pins: sizes.pins, states: sizes.states });
  }

  /** Its functions, which work on this side until another is asked for. */
  on(side: TimerSide): Exports {
    if (side !== this.side) {
      setAddresses(this.exports, side.arrays);
      setGlobals(this.exports, side.scalars);
      this.side = side;
    }
    return this.exports;
  }
}
