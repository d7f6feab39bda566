import base64, { type Exports } from './generated/rc.ts';

import { embeddedKernel, setAddresses, setGlobals } from './kernel.ts';
import { inOwnMemory, type Take } from './shared-memory.ts';

/** What routes need beside a network. */
export interface RouteSizes {
  cols: number;
  rows: number;
  layers: number;
  nets: number;
  pins: number;
  segments: number;
  /** Only with coupling. */
  slots: number;
}

const NO_ROUTES: RouteSizes = { cols: 0, rows: 0, layers: 0, nets: 0, pins: 0, segments: 0, slots: 0 };
/** The values that an entry of a route's `sizes` can have. */
export const SEGMENT_SIZES = 11;

const start = embeddedKernel<Exports>(base64);

function layOut(room: number, { cols, rows, layers, nets, pins, segments, slots }: RouteSizes, take: Take) {
  const doubles = (length: number): Float64Array => take<Float64Array>(Float64Array, length);
  const ints = (length: number): Int32Array => take<Int32Array>(Int32Array, length);
  return {
    /** The network. Per node, its capacitance; per end of a resistor, its node; per resistor, its own values. */
    groundFf: doubles(room),
    nodeOfEnd: ints(2 * room),
    ohms: doubles(room),
    ownFf: doubles(room),
    /** Per node, once solved: its delay; its capacitance and all beyond; the squares of the delays on its way, summed. */
    delayPs: doubles(room),
    downstreamFf: doubles(room),
    squares: doubles(room),
    /** Per node: the end at its parent of the resistor that leads to it, or -1. The ends at a node form a linked list. */
    parentEnd: ints(room),
    firstEnd: ints(room),
    nextEnd: ints(2 * room),
    order: ints(room),
    /** The `farFf`, `farPs` and `segmentPs` of the network. */
    totals: doubles(3),

    /** Per node of a route's network, its point; a hash table of those; and per pin of the net, its node. */
    points: ints(room),
    slotOfNode: ints(room),
    nodeOfSlot: ints(4 * room),
    pinNodes: ints(room),

    /** As in GridRc. */
    ohmsPerMicron: doubles(layers),
    femtofaradsPerMicron: doubles(layers),
    viaOhms: doubles(layers),
    columnMicrons: doubles(cols),
    rowMicrons: doubles(rows),
    /** Per size of a segment. The capacitance is the second, plus the third times the slot's density. */
    resistanceFactors: doubles(SEGMENT_SIZES),
    capacitanceFactors: doubles(SEGMENT_SIZES),
    couplingFactors: doubles(SEGMENT_SIZES),
    cuts: doubles(SEGMENT_SIZES),
    density: take<Float32Array>(Float32Array, slots),

    /** As in Terminals, Nets and Route; and the nets to measure. */
    firstPin: ints(nets + 1),
    driver: ints(nets),
    pinPoint: ints(pins),
    pinFf: doubles(pins),
    firstSegment: ints(nets + 1),
    segmentFrom: ints(segments),
    segmentTo: ints(segments),
    segmentSizes: take<Uint8Array>(Uint8Array, segments),
    queue: ints(nets),

    /** As in WireDelays. */
    wireFf: doubles(nets),
    farFf: doubles(nets),
    farPs: doubles(nets),
    segmentPs: doubles(nets),
    sinkPs: doubles(pins),
    sinkSlewPs: doubles(pins),
  };
}

export type RcKernel = ReturnType<typeof layOut> & { exports: Exports };

/** The kernel `wasm/rc`, for networks of up to `room` nodes and resistors, which is a power of 2. */
export function rcKernel(room: number, sizes = NO_ROUTES): RcKernel {
  const { memory, ...arrays } = inOwnMemory((take) => layOut(room, sizes, take));
  const exports = start(memory);
  setAddresses(exports, arrays);
  setGlobals(exports, { room, cols: sizes.cols, layers: sizes.layers, isCoupled: Number(sizes.slots > 0) });
  return { ...arrays, exports };
}
