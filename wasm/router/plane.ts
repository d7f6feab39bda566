// The 2D grid and what its edges cost. tile = y * cols + x; edge = 2 * tile + direction, to the east or north.
export const EAST: i32 = 0;
export const NORTH: i32 = 1;

const SECOND_STAGE: i32 = 2;
const REFINEMENT: i32 = 3;
const NEGOTIATION: i32 = 4;

/** Costs are whole numbers, and an empty edge costs this much. */
export const UNIT: i32 = 256;
/** More than any detour, so that refinement never trades overflow for length. */
const OVERFLOW_COST: f32 = 131072;
/** For an edge that no layer can carry the wire over. It outweighs overflow, so a blockage is the last resort. */
const BLOCKED_COST: i32 = 1 << 22;

/** In negotiation a full edge costs so many edges of wire more, and this share of its history. */
const FULL_PENALTY: f32 = 2;
const FULL_SHARE: f32 = 0.2;

/** The crowding is tabulated for so many parts of a track on either side of a full edge. */
const TABULATED: i32 = 1024;

export class Plane {
  /** Per edge, in parts of a track. */
  capacity: StaticArray<i32>;
  demand: StaticArray<i32>;
  /** Per edge: the capacity of its roomiest layer, and the wires on it that are wider than that. */
  widest: StaticArray<i32>;
  blocked: StaticArray<i32>;
  /** Per edge: what the rounds that it ended overflowed have added up to. */
  history: StaticArray<f32>;
  /** Per direction and tile: what one more wire of one track pays. A vector may be read from any entry. */
  cost: StaticArray<i32>;
  tiles: i32;
  bendCost: i32 = UNIT;
  private stage: i32 = 1;
  private historyScale: f32 = 1;
  private crowding: StaticArray<f32> = new StaticArray<f32>(2 * TABULATED + 1);

  constructor(
    public cols: i32,
    public rows: i32,
    public partsPerTrack: i32,
  ) {
    const edges = 2 * cols * rows;
    this.tiles = cols * rows;
    this.capacity = new StaticArray<i32>(edges);
    this.demand = new StaticArray<i32>(edges);
    this.widest = new StaticArray<i32>(edges);
    this.blocked = new StaticArray<i32>(edges);
    this.history = new StaticArray<f32>(edges);
    this.cost = new StaticArray<i32>(edges + 4);
  }

  get forbidsOverflow(): bool {
    return this.stage === REFINEMENT;
  }

  /** It takes effect with `reprice`. */
  setCosts(stage: i32, round: i32, penalty: f64, slope: f64, bendCost: f64): void {
    this.stage = stage;
    this.historyScale = <f32>(1 / (stage === SECOND_STAGE ? Math.log(round) + 1 : <f64>round));
    this.bendCost = <i32>(UNIT * bendCost);
    for (let excess = -TABULATED; excess <= TABULATED; excess++) {
      // The step is centred between the last wire that fits and the first that does not.
      const exponent = (slope * (<f64>excess - 0.5)) / this.partsPerTrack;
      this.crowding[excess + TABULATED] = <f32>((UNIT * penalty) / (1 + Math.exp(-exponent)) / this.partsPerTrack);
    }
  }

  reprice(edge: i32): void {
    const parts = this.partsPerTrack;
    const demand = this.demand[edge];
    this.cost[(edge & 1) * this.tiles + (edge >> 1)] = inline.always(this.price(edge, parts, demand));
  }

  /** What a wire that takes `parts` pays for the edge, on top of `others`. Never less than UNIT. */
  price(edge: i32, parts: i32, others: i32): i32 {
    if (parts > this.widest[edge]) return BLOCKED_COST;
    const excess = others + parts - this.capacity[edge];
    const crowding = this.crowding[max(-TABULATED, min(TABULATED, excess)) + TABULATED] * <f32>parts;
    const past = this.historyScale * this.history[edge];
    let cost = <f32>UNIT + crowding;
    if (this.stage === NEGOTIATION) cost += <f32>UNIT * (past + (excess > 0 ? FULL_PENALTY + FULL_SHARE * past : 0));
    else if (this.stage === REFINEMENT) cost += OVERFLOW_COST * <f32>max(0, min(parts, excess));
    else cost *= 1 + (this.stage === SECOND_STAGE ? past * past : past);
    return cost < <f32>(BLOCKED_COST / 2) ? <i32>cost : BLOCKED_COST / 2;
  }

  /** What a wire adds to the edge's overflow, on top of `others`. A blockage counts for more than all else. */
  overflowBy(edge: i32, parts: i32, others: i32): i32 {
    return parts > this.widest[edge] ? 1 << 16 : max(0, min(parts, others + parts - this.capacity[edge]));
  }

  /** Lays a wire, or with negative `parts` lifts it. */
  use(edge: i32, parts: i32): void {
    this.demand[edge] += parts;
    if (abs(parts) > this.widest[edge]) this.blocked[edge] += parts > 0 ? 1 : -1;
  }

  isOverflowed(edge: i32): bool {
    return this.demand[edge] > this.capacity[edge] || this.blocked[edge] > 0;
  }

  edgeBetween(tile: i32, neighbour: i32): i32 {
    return 2 * min(tile, neighbour) + <i32>(abs(tile - neighbour) === this.cols);
  }

  /** The eastern or northern tile of an edge. */
  farEnd(edge: i32): i32 {
    return (edge >> 1) + select<i32>(this.cols, 1, edge & 1);
  }
}
