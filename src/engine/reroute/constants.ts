// What the host and wasm/reroute must agree on. Both compile this file, so it holds only numbers.

/** Costs are 16-bit and saturate: a via, and what cannot be reached. */
export const VIA = 64;
export const FAR = 65535;
/** The most that a via stack costs. What FAR is less this bounds the cost of a path, at some 900 vias. */
export const MAX_HEIGHT = 8191;

/**
 * In vias. A wire pays the first on an edge whose layers together have no room. A price that is as high never moves: the
 * slot has no track, or is closed to its direction.
 */
export const OVERFLOW_PRICE = 100;
export const CLOSED_PRICE = 10000;
export const MAX_PRICE = 20;

/**
 * The offsets of a cell's fields. A *cell* is all that a search needs of one GCell, in as few cache lines as can be. From
 * `Rows` on it has rows with a cost for each layer: of the cheapest way there so far, and of each of its resources.
 */
export enum Cell {
  X = 0,
  Y = 2,
  /** The next three speak of the tree in hand. A byte for each way: LINKED plus the layer of the wire, or 0. */
  Links = 4,
  Node = 8,
  /** A bit for each layer. */
  Pins = 12,
  Side = 14,
  Queued = 15,
  Rows = 16,
}

/** A cell's resources are its east edge, its north edge, and under via demand this. */
export const TILE = 2;

/**
 * A *wire* is the address of a cell, plus the way in which it leaves that cell, plus its layer. The ways are east, north,
 * west and south. A pin, and the root of a tree, have the same form without a way.
 */
export const WAY_SHIFT = 4;
export const LAYER_MASK = 15;
export const WIRE_MASK = 63;
export const LINKED = 16;

/** The offsets of the rows that a thread works in. */
export enum Row {
  /** The cost of the vias from the lowest layer up, in the cell at hand; MAX_HEIGHT less that; and that in an empty cell. */
  Heights = 0,
  Depths = 32,
  BareHeights = 64,
  /** Two rows: what the wire at hand pays beyond the common costs, east and north. */
  Own = 96,
  Departure = 160,
  Limits = 192,
  Zeros = 224,
  Bytes = 256,
}

/** Each job takes stretches of a list of trees, or of the grid's lines. */
export enum Job {
  /** Readies the cells of some lines. */
  Clear,
  /** Adds the trees' demand. */
  Lay,
  /** Gives each tree that is due its turn. Two tasks must share no cell within `margin` + 1 of their trees. */
  Reroute,
  /** Moves the prices on some lines, and the costs with them. Adds the overflow of their edges and of those edges' layers to `tally`. */
  UpdatePrices,
}

/** What a job reads from `parameters`. Costs are in vias. */
export enum Parameter {
  lengthCost,
  /** Per track beyond the capacity: what a wire pays on top of the price, and what the price then rises. */
  penalty,
  step,
  /** The share that a price loses in a step of what it has above one via. */
  fade,
  /** Whether only the trees on overflow take turns. */
  drains,
  /** Whether a layer's overflow costs OVERFLOW_PRICE too, and no tree may add any. A wire then pays `priceShare` of the price. */
  isStrict,
  priceShare,
  /** How far a search may stray from its branch's box, in GCells. */
  margin,
  /** What a new branch must save. */
  leastGain,
  /** The most turns in a row that a tree skips for having stayed where it was. */
  mostSkips,
  /** The tree whose moves go into `log`, or one of the two below. */
  logged,
  count,
}

export const NO_TREE = -1;
export const ANY_TREE = -2;
