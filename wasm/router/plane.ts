// The 2D grid and what its edges cost. tile = y * cols + x; edge = 2 * tile + direction, to the east or north.
export const EAST: i32 = 0;
export const NORTH: i32 = 1;

const SECOND_STAGE: i32 = 2;
const REFINEMENT: i32 = 3;
/** More than any detour, so that refinement never trades overflow for length. */
const OVERFLOW_COST: f64 = 1e6;
/** For an edge that no layer can carry the wire over. It outweighs overflow, so a blockage is the last resort. */
const BLOCKED_COST: f64 = 1e8;
/** Beyond this the logistic function is as good as flat. */
const MAX_EXPONENT: f64 = 12;

/** The crowding is tabulated for so many parts of a track on either side of a full edge. */
const TABULATED: i32 = 256;

/** A rectangle of tiles, borders included. */
export class Box {
  left: i32 = 0;
  bottom: i32 = 0;
  right: i32 = 0;
  top: i32 = 0;

  set(left: i32, bottom: i32, right: i32, top: i32): void {
    this.left = left;
    this.bottom = bottom;
    this.right = right;
    this.top = top;
  }

  clear(): void {
    this.set(i32.MAX_VALUE, i32.MAX_VALUE, -1, -1);
  }

  include(x: i32, y: i32): void {
    this.set(min(this.left, x), min(this.bottom, y), max(this.right, x), max(this.top, y));
  }

  holds(x: i32, y: i32): bool {
    return x >= this.left && x <= this.right && y >= this.bottom && y <= this.top;
  }
}

export class Plane {
  /** Per edge, in parts of a track. */
  capacity: StaticArray<i32>;
  demand: StaticArray<i32>;
  /** Per edge: the capacity of its roomiest layer, and the wires on it that are wider than that. */
  widest: StaticArray<i32>;
  blocked: StaticArray<i32>;
  /** Per edge: the rounds that it ended overflowed. */
  history: StaticArray<i32>;
  /** Per edge: what one more wire of one track pays. */
  cost: StaticArray<f64>;
  bendCost: f64 = 1;
  /** Tiles visited so far: a clock that is the same on every machine. */
  work: i64 = 0;
  private stage: i32 = 1;
  private historyScale: f64 = 1;
  private penalty: f64 = 0;
  private slope: f64 = 1;
  private crowding: StaticArray<f64> = new StaticArray<f64>(2 * TABULATED);

  constructor(
    public cols: i32,
    public rows: i32,
    public partsPerTrack: i32,
  ) {
    const edges = 2 * cols * rows;
    this.capacity = new StaticArray<i32>(edges);
    this.demand = new StaticArray<i32>(edges);
    this.widest = new StaticArray<i32>(edges);
    this.blocked = new StaticArray<i32>(edges);
    this.history = new StaticArray<i32>(edges);
    this.cost = new StaticArray<f64>(edges);
  }

  setCosts(stage: i32, round: i32, penalty: f64, slope: f64, bendCost: f64): void {
    this.stage = stage;
    this.historyScale = 1 / (stage === SECOND_STAGE ? Math.log(round) + 1 : <f64>round);
    this.penalty = penalty;
    this.slope = slope;
    this.bendCost = bendCost;
    for (let i = 0; i < 2 * TABULATED; i++) this.crowding[i] = this.crowdingAt(i - TABULATED);
    for (let edge = 0; edge < this.cost.length; edge++) this.cost[edge] = this.price(edge, this.partsPerTrack);
  }

  /** What a wire that takes `parts` pays for the edge. Never less than 1. */
  costOf(edge: i32, parts: i32): f64 {
    return parts === this.partsPerTrack ? this.cost[edge] : this.price(edge, parts);
  }

  /** Lays a wire, or with negative `parts` lifts it. */
  use(edge: i32, parts: i32): void {
    this.demand[edge] += parts;
    if (abs(parts) > this.widest[edge]) this.blocked[edge] += parts > 0 ? 1 : -1;
    this.cost[edge] = this.price(edge, this.partsPerTrack);
  }

  isOverflowed(edge: i32): bool {
    return this.demand[edge] > this.capacity[edge] || this.blocked[edge] > 0;
  }

  edgeBetween(tile: i32, neighbour: i32): i32 {
    return 2 * min(tile, neighbour) + (abs(tile - neighbour) === this.cols ? NORTH : EAST);
  }

  /** The eastern or northern tile of an edge. */
  farEnd(edge: i32): i32 {
    return (edge >> 1) + (edge & 1 ? this.cols : 1);
  }

  private crowdingAt(excess: i32): f64 {
    // The step is centred between the last wire that fits and the first that does not.
    const exponent = (this.slope * (<f64>excess - 0.5)) / this.partsPerTrack;
    return exponent < -MAX_EXPONENT ? 0 : this.penalty / (1 + Math.exp(-exponent));
  }

  private price(edge: i32, parts: i32): f64 {
    if (parts > this.widest[edge]) return BLOCKED_COST;
    const excess = this.demand[edge] + parts - this.capacity[edge];
    const crowding = abs(excess) < TABULATED ? this.crowding[excess + TABULATED] : this.crowdingAt(excess);
    const present = 1 + (crowding * parts) / this.partsPerTrack;
    if (this.stage === REFINEMENT) return present + OVERFLOW_COST * max(0, min(parts, excess));
    const past = this.historyScale * this.history[edge];
    return (1 + (this.stage === SECOND_STAGE ? past * past : past)) * present;
  }
}
