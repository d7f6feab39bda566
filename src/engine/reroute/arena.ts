import { DIGIT_BITS, MAX_LAYERS } from '../grid/constants.ts';
import { inSharedMemory, type Take } from '../shared-memory.ts';
import { Parameter, Row } from './constants.ts';

export interface ArenaSizes {
  cols: number;
  rows: number;
  rowBytes: number;
  cellBytes: number;
  resourceCount: number;
  widthClasses: number;
  trees: number;
  pins: number;
  /** The room for the nodes of all trees, and for those of the largest. */
  nodes: number;
  largestTree: number;
  threads: number;
}

const LOG_LENGTH = 1 << 18;
/** A search ends when its front has taken each GCell about this often, or this many in all. */
const VISITS_PER_TILE = 8;
const MOST_VISITS = 1 << 22;
const MOST_TASKS = 256;

function layOut(sizes: ArenaSizes, take: Take) {
  const { cols, rows, rowBytes, trees, pins, largestTree } = sizes;
  const floats = (length: number): Float32Array => take<Float32Array>(Float32Array, length);
  const ints = (length: number): Int32Array => take<Int32Array>(Int32Array, length);
  const wires = (length: number): Uint32Array => take<Uint32Array>(Uint32Array, length);
  const bytes = (length: number): Uint8Array => take<Uint8Array>(Uint8Array, length);
  const slots = ((cols + 1) * rows * sizes.resourceCount * rowBytes) / 2;
  return {
    parameters: floats(Parameter.count),
    tally: ints(2),
    log: ints(LOG_LENGTH),
    /** What a job works through, and where its tasks begin. */
    list: ints(Math.max(trees, rows + 2)),
    /** For wasm/grid/regions.ts. */
    keys: ints(trees),
    sortSpare: ints(trees + 2 ** DIGIT_BITS),
    bounds: ints(MOST_TASKS + rows + 3),

    cells: bytes((cols + 1) * (rows + 2) * sizes.cellBytes),
    /** Per cell from the grid's first, resource and lane of a row: capacity less demand, as in wasm/grid, and the price. */
    rooms: take<Int16Array>(Int16Array, slots),
    prices: floats(slots),
    /** Per width class and layer: the parts of a track that a wire takes. */
    widths: ints(sizes.widthClasses * MAX_LAYERS),
    /** Per direction and layer, of one edge; and per layer, of the vias from the lowest up to it. */
    wireKiloOhms: floats(2 * MAX_LAYERS),
    wireFf: floats(2 * MAX_LAYERS),
    stackKiloOhms: floats(MAX_LAYERS),

    /** Per tree: where its room in `storedWires` begins, and how much of it is in use; its least and its greatest x and y. */
    firstWires: ints(trees + 1),
    sizes: ints(trees),
    boxes: take<Uint16Array>(Uint16Array, 4 * trees),
    widthRows: ints(trees),
    /** How many turns it may skip after its last, and how many of those are left; whether a search has changed it. */
    streaks: bytes(trees),
    skips: bytes(trees),
    isRerouted: bytes(trees),
    firstPins: ints(trees + 1),
    drivers: wires(trees),
    /** In vias: what a femtofarad on it costs; and per pin, what a picosecond does. */
    loadWeights: floats(trees),
    pinWeights: floats(pins),
    pinFf: floats(pins),
    pins: wires(pins),
    /** Each tree in preorder from its first pin. */
    storedWires: wires(sizes.nodes),

    scratch: Array.from({ length: sizes.threads }, () => ({
      scratch: bytes(Row.Bytes),
      /** Of the tree in hand: its wires, and the first of each branch; the two paths, and the two parts, of a search. */
      wires: wires(largestTree),
      branches: wires(largestTree),
      oldPath: wires(largestTree),
      newPath: wires(largestTree),
      members: wires(largestTree + 1),
      /** A row per node. By the layer of its wire: the cost of its subtree, and the span of its stack. */
      subtreeCosts: bytes(largestTree * rowBytes),
      subtreeSpans: bytes(largestTree * rowBytes),
      queue: wires(4 * largestTree + 16 + Math.min(MOST_VISITS, VISITS_PER_TILE * cols * rows)),
      aheadInX: take<Uint16Array>(Uint16Array, cols + 2),
      aheadInY: take<Uint16Array>(Uint16Array, rows + 2),
      /** Per node. At and below it: weight and load. From the driver to it: resistance, the same times weight, and delay. */
      weightsBelow: floats(largestTree),
      loadsBelow: floats(largestTree),
      kiloOhmsAbove: floats(largestTree),
      weightedAbove: floats(largestTree),
      delays: floats(largestTree),
      sharedKiloOhms: floats(largestTree),
      tapCosts: floats(largestTree),
    })),
  };
}

/** The arrays of wasm/reroute/state.ts, as views of one shared memory. */
export type Arena = ReturnType<typeof layOut> & { memory: WebAssembly.Memory };

export function createArena(sizes: ArenaSizes): Arena {
  return inSharedMemory((take) => layOut(sizes, take));
}

/** Where a thread's arrays lie, by the names of the kernel's globals. */
export function addressesIn({ memory, scratch, list, bounds, sortSpare, cells, ...shared }: Arena, thread: number) {
  const views = Object.entries({ ...shared, ...scratch[thread] });
  return Object.fromEntries(views.map(([name, view]) => [name, view.byteOffset]));
}
