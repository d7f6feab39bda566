// What the host and wasm/grid must agree on. Both compile this file, so it holds only numbers.

/**
 * The price of a closed slot, and the cost of a lane that may not be taken. It is finite, so that no difference is NaN,
 * and its low bits read as 64 vias in the via DP, which is more than any way round.
 */
export const BARRED = 1.2874576408567955e30;
export const NO_LANE = 255;
export const MAX_LAYERS = 16;
/** Rooms are 16-bit. */
export const MAX_PARTS = 30000;
/** The given capacity of a slot in which no wire may lie. */
export const CLOSED = -1;

/** A node's shape is its lowest pin layer, or NO_PIN, and these three fields. */
export const NO_PIN = 16;
export const PIN_HIGH_SHIFT = 5;
export const DIRECTION_SHIFT = 9;
export const CHILDREN_SHIFT = 10;

/** The via DP counts in integers: a via, the bits below its unit of price, and where a tag holds the vias. */
export const FIXED_VIA = 1 << 23;
export const TAG_BITS = 12;
export const TAG_VIAS_SHIFT = 8;
export const PRICE_UNITS = FIXED_VIA >> TAG_BITS;
/** Adding this rounds a single-precision number of vias to that unit. */
export const ROUNDER = (3 << 22) / PRICE_UNITS;
/** In vias: the most that the via DP lets a track's price be, and an open lane cost. */
export const MAX_VIA_PRICE = 20;
export const MAX_EDGE_COST = 30;
/**
 * A junction is the address of a table. For a node of two children it also has bit 0, and from SECOND_CHILD_SHIFT up how
 * many nodes later the second comes. Where that is too many, or with more children, it is just NO_TABLE.
 */
export const SECOND_CHILD_SHIFT = 25;
export const NO_TABLE = 2;
/** Trees go through the via DP in batches of about this many nodes, which about fit the first cache. */
export const BATCH_NODES = 768;

/** Prices move in stretches of so many rows, which fit that cache too. */
export const STRETCH_ROWS = 512;

/** Trees are packed in lots: those that begin within this many nodes. */
export const STAGED_NODES = 1 << 16;
/** Capacities are read in lots too. */
export const STAGED_EDGES = 1 << 15;

/**
 * A tree's key in wasm/grid/regions.ts: its stage, its region, and its place on a Z-curve of so many bits each way, on
 * which neighbours meet the same cache lines. Keys are sorted a digit at a time.
 */
export const DEPTH = 3;
export const PLACE_BITS = 7;
export const REGION_SHIFT = 2 * PLACE_BITS;
export const STAGE_SHIFT = REGION_SHIFT + 2 * DEPTH;
export const DIGIT_BITS = 11;

/** The units of a tile whose cost is tabulated. */
export const MAX_UNITS = 16;
/** The room, in tracks either way, that the table of congestion penalties covers. */
export const CURVE_REACH = 32;

/** The lines per node and lane of wasm/grid/widened-bound.ts. */
export const CHORDS = 8;

export const MAX_BINS = 1024;
export const MAX_RIVALS = 32768;
export const LANE_BITS = 5;

/** The offsets of a label's fields. See wasm/grid/labels.ts. */
export enum Label {
  Cost = 0,
  Length = 4,
  Top = 6,
  Separator = 7,
  /** The lowest and highest layer of the wires at the subtree's root. */
  Low = 8,
  High = 9,
  /** Whether the open antenna holds a gate. */
  Gate = 10,
  Kept = 11,
  /** The two labels that it was merged from; or the label below an edge, and its node, LANE_BITS of lane and a 1. */
  First = 12,
  Second = 16,
  Bytes = 20,
}

/** What a wire costs on a lane. */
export enum Cost {
  /** `weight` times the price. Nets do not see each other. */
  Prices,
  /** The price, moved by `weight` times its scale for each track that the slot would be over or under its limit. */
  Penalties,
  /** `weight` times the price where the two overflow rules allow the wire. */
  Rules,
  /** Liu and Li's congestion penalty times 1 + the square of the slot's history. */
  History,
}

/** Jobs that threads share. Each works through a list, of trees or of rows, and returns a sum. */
export enum Job {
  /** Gives each tree its cheapest lanes. Unless by prices, two tasks must share no tile. */
  Solve,
  /** The same, for the trees on an edge that overflows. */
  Repair,
  /** The least cost at the prices, less the price of the tracks held. */
  Bound,
  /** The weighted delay of the present lanes. */
  Time,
  CountVias,
  /** Moves the wires to `nextLanes`. */
  Commit,
  AddToTiles,
  /** Adds to `straightWires`. Two tasks must share no tile. */
  CountStraightWires,
  /** Marks in `found` the trees on a row that is marked in `changed`. */
  FindTrees,
  /** Packs the trees that are staged, and writes `givenLayers`. */
  Pack,
  UnpackLayers,
  /** On edges whose capacities are staged, and on rows; see wasm/grid/limits.ts. */
  ReadLimits,
  WriteLimits,
  /** GAP-LA's DP. */
  Spans,
  /** Returns the sum of price times (use − limit) beforehand. */
  UpdatePrices,
  /** Sets the `scales` and `couplings` of rows for prices in vias, the scales at `weight` times the usual. */
  ScaleRows,
  /** The use beyond capacity, and beyond what the overflow rules allow. */
  Overflow,
  Excess,
}

/** What a job reads from `parameters`. Costs are in the objective's unit: vias, or picoseconds. */
export enum Parameter {
  cost,
  weight,
  viaCost,
  /** A price moves on the scale of its row, plus this share of itself. */
  proportion,
  maxPrice,
  /** A price update's step, the weight of the past in its running mean, and the most tracks of excess that count. */
  step,
  momentum,
  clip,
  /** Whether the rows of a job are those of tiles. */
  areTiles,
  /** Whether tiles are priced; the most that a unit of one costs; and what its overflow costs under the rules. */
  pricesTiles,
  maxTilePrice,
  tileOverflowCost,
  hasPillars,
  keepsAntennas,
  /** The longest limit for which lengths are tabulated; beyond it, labels are quicker. At most 100. */
  longestTabulated,
  /** A net keeps safe lanes that have grown dearer by at most this many vias. Below 0, every net is solved afresh. */
  tolerance,
  /** Whether a net that the rules leave no safe lanes takes some in spite of them, for others to make way. */
  insists,
  /** The most turns in a row that a net skips for having stayed where it was. */
  mostSkips,
  /** Whether `nextLanes` are unpacked, and not `nodeLanes`. */
  unpacksNext,
  /** Whether limits are written for the first time. */
  isFresh,
  /** Whether two threads may meet on an edge. */
  isContended,
  /** Whether a price update is preconditioned; see wasm/grid/price-update.ts. */
  isPreconditioned,
  count,
}

/** What the antenna limit made of a net. */
export enum Verdict {
  /** Its premium is exact. */
  Safe,
  /** Safe, at a premium that proves nothing. */
  Estimated,
  Violating,
  /** No choice of open layers is safe. */
  Hopeless,
}
